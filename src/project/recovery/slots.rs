//! Where a project's recovery files are. Each window writes one of its own, so that none replaces another's.

use std::path::PathBuf;

use crate::project::settings::Folders;
use crate::project::workspace::Workspace;
use crate::project::{Files, file_name, free_name, path_name};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RecoverySlots {
    folder: PathBuf,
    /// What the files' names start with.
    key: String,
}

impl RecoverySlots {
    pub fn of(folders: &Folders, workspace: &Workspace) -> Self {
        Self::named(folders, &workspace.path().map_or_else(|| workspace.title(), path_name))
    }

    /// `project` is a full path, or an example's name.
    pub fn named(folders: &Folders, project: &str) -> Self {
        // FNV-1a, because the standard hasher may change between releases and the files must be found again.
        let hash = project.bytes().fold(0xCBF2_9CE4_8422_2325_u64, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3)
        });
        Self {
            folder: folders.recovery.clone(),
            key: format!("{hash:016x}"),
        }
    }

    #[cfg(test)]
    pub fn first(&self) -> PathBuf {
        self.folder.join(format!("{}.toml", self.key))
    }

    pub fn free(&self, files: &Files) -> PathBuf {
        let is_taken = |name: &str| files.exists(&self.folder.join(name));
        self.folder.join(free_name(&self.key, ".toml", is_taken))
    }

    /// Oldest first.
    pub fn used(&self, files: &Files) -> Vec<PathBuf> {
        let mut paths = files.list(&self.folder).unwrap_or_default();
        paths.retain(|path| file_name(path).starts_with(&self.key) && file_name(path).ends_with(".toml"));
        paths.sort_by_cached_key(|path| files.stamp(path));
        paths
    }
}
