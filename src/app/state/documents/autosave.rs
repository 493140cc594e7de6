//! This window's recovery file, which holds its unsaved work in case the program is killed.

use std::path::PathBuf;

use crate::platform::Stamp;
use crate::project::recovery::{Recovery, RecoverySlots};
use crate::project::workspace::Workspace;
use crate::project::{Files, Problem};

#[derive(Default)]
pub struct Autosave {
    /// What was last stored, or tried to be.
    stored: Option<Recovery>,
    file: Option<OwnFile>,
}

struct OwnFile {
    path: PathBuf,
    stamp: Option<Stamp>,
}

impl Autosave {
    pub fn is_behind(&self, workspace: &Workspace) -> bool {
        !Recovery::is_current(self.stored.as_ref(), workspace) || self.has_lost_its_file(workspace.files())
    }

    /// Another window on the same project may remove the file, or take its name.
    fn has_lost_its_file(&self, files: &Files) -> bool {
        self.file
            .as_ref()
            .is_some_and(|file| files.stamp(&file.path) != file.stamp)
    }

    /// After a failure, it tries again only when there is something else to store.
    pub fn store(&mut self, workspace: &Workspace, slots: &RecoverySlots) -> Result<(), Problem> {
        let files = workspace.files();

        let Some(recovery) = Recovery::of(workspace) else {
            self.discard(files);
            return Ok(());
        };
        if self.has_lost_its_file(files) {
            self.file = None;
        }
        let path = self
            .file
            .as_ref()
            .map_or_else(|| slots.free(files), |file| file.path.clone());
        self.stored.insert(recovery).store(files, &path)?;
        self.file = Some(OwnFile {
            stamp: files.stamp(&path),
            path,
        });
        Ok(())
    }

    pub fn discard(&mut self, files: &Files) {
        if !self.has_lost_its_file(files)
            && let Some(file) = &self.file
        {
            _ = files.remove(&file.path);
        }
        *self = Self::default();
    }
}
