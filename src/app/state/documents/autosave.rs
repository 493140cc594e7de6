//! The recovery file, which holds unsaved work in case the program is killed.

use std::path::Path;

use crate::project::recovery::Recovery;
use crate::project::workspace::Workspace;
use crate::project::{Files, Problem};

#[derive(Default)]
pub struct Autosave {
    /// What the file holds.
    stored: Option<Recovery>,
    /// The file is an earlier run's, and must not be replaced until the user has said whether to recover it.
    is_on_offer: bool,
}

impl Autosave {
    /// Starts on a newly opened project, and gives what an earlier run left of it.
    pub fn start(&mut self, files: &Files, path: &Path) -> Result<Option<Recovery>, Problem> {
        let found = Recovery::load(files, path);
        self.stored = None;
        // A file that cannot be read is kept too, so that the user can pick the text out of it.
        self.is_on_offer = !matches!(found, Ok(None));
        found
    }

    pub fn end_offer(&mut self, offered: Recovery) {
        self.is_on_offer = false;
        self.stored = Some(offered);
    }

    pub fn is_behind(&self, workspace: &Workspace) -> bool {
        !self.is_on_offer && !Recovery::is_current(self.stored.as_ref(), workspace)
    }

    /// `None` removes the file. After a failure, it tries again only when there is something else to store.
    pub fn store(&mut self, files: &Files, path: &Path, recovery: Option<Recovery>) -> Result<(), Problem> {
        if self.is_on_offer || recovery == self.stored {
            return Ok(());
        }
        self.stored = recovery;
        match &self.stored {
            Some(recovery) => recovery.store(files, path),
            None => {
                _ = files.remove(path);
                Ok(())
            }
        }
    }

    /// Removes the file that the project had before it moved, if this run wrote it.
    pub fn forget(&mut self, files: &Files, old_path: &Path) {
        if self.stored.take().is_some() {
            _ = files.remove(old_path);
        }
    }
}
