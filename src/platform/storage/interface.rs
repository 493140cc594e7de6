//! What a place that keeps files must be able to do.

use std::fmt::Debug;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileType {
    File,
    Folder,
    /// A device or a pipe.
    Other,
}

/// Changes whenever a file's contents do. Sorts by the time of that change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stamp {
    pub(super) modified: u128,
    pub(super) length: u64,
}

impl Stamp {
    /// On a disk, since 1970.
    pub fn seconds(self) -> u64 {
        (self.modified / 1_000_000_000) as u64
    }

    pub fn is_later_than(self, other: Self) -> bool {
        self.modified > other.modified
    }
}

pub trait Storage: Debug + Send + Sync {
    /// The file's first `max_bytes` bytes, or all of a shorter one.
    fn read(&self, path: &Path, max_bytes: u64) -> io::Result<Vec<u8>>;

    /// Replaces a file in one step: whatever happens on the way, it holds either the old bytes or the new.
    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()>;

    /// Empties a file and opens it, for output that is too long to hold in memory first.
    fn stream(&self, path: &Path) -> io::Result<Box<dyn Write>>;

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()>;

    /// Removes a file.
    fn remove(&self, path: &Path) -> io::Result<()>;

    /// Creates a folder, and those above it.
    fn create_folder(&self, path: &Path) -> io::Result<()>;

    /// Removes an empty folder.
    fn remove_folder(&self, path: &Path) -> io::Result<()>;

    /// What is directly in a folder, in no particular order. Each path starts with `folder`.
    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>>;

    /// `None` if nothing is there.
    fn file_type(&self, path: &Path) -> Option<FileType>;

    fn stamp(&self, path: &Path) -> Option<Stamp>;

    /// The one spelling that all paths to the same file share. `None` if nothing is there.
    fn canonical(&self, path: &Path) -> Option<PathBuf>;

    fn exists(&self, path: &Path) -> bool {
        self.file_type(path).is_some()
    }

    fn is_file(&self, path: &Path) -> bool {
        self.file_type(path) == Some(FileType::File)
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.file_type(path) == Some(FileType::Folder)
    }
}
