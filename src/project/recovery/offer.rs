//! Unsaved work that another run has left.

use std::path::{Path, PathBuf};

use super::slots::RecoverySlots;
use super::unsaved::{Recovery, Replaced};
use crate::platform::Stamp;
use crate::project::workspace::Workspace;
use crate::project::{Files, Problem, file_name, parse};

#[derive(Clone, Debug, PartialEq)]
pub struct Offer {
    /// The only project that it may be restored into.
    pub project: RecoverySlots,
    pub recovery: Recovery,
    path: PathBuf,
    stamp: Option<Stamp>,
}

impl Offer {
    pub fn read(files: &Files, project: &RecoverySlots, path: &Path) -> Result<Self, Problem> {
        Ok(Self {
            project: project.clone(),
            stamp: files.stamp(path),
            recovery: parse(&files.read_text(path)?.source)?,
            path: path.to_owned(),
        })
    }

    /// The names of the files that it would replace, and that have been edited or saved since it was written.
    pub fn newer_files(&self, workspace: &Workspace) -> Vec<String> {
        let is_newer = |file: &Replaced| {
            let stamps = workspace.files().stamp(&file.path).zip(self.stamp);
            file.is_edited || stamps.is_some_and(|(file, offer)| file.is_later_than(offer))
        };
        let replaced = self.recovery.replaced(workspace).into_iter();
        replaced.filter(is_newer).map(|file| file_name(&file.path)).collect()
    }

    /// Removes its file, unless a window that is still open has written more into that.
    pub fn withdraw(&self, files: &Files) {
        if files.stamp(&self.path) == self.stamp {
            _ = files.remove(&self.path);
        }
    }
}
