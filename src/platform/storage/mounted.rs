//! A storage in which one path, that of a zip, stands for a folder that can only be read.

use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::interface::{FileType, Stamp, Storage};
use super::memory::InMemory;

#[derive(Debug)]
pub struct Mounted {
    outside: Arc<dyn Storage>,
    at: PathBuf,
    inside: InMemory,
}

impl Mounted {
    pub fn new(outside: Arc<dyn Storage>, at: PathBuf, inside: InMemory) -> Self {
        Self { outside, at, inside }
    }

    /// The storage that holds a path, and what the path is called there.
    fn holder<'a>(&self, path: &'a Path) -> (&dyn Storage, &'a Path) {
        match path.strip_prefix(&self.at) {
            Ok(rest) => (&self.inside, rest),
            Err(_) => (&*self.outside, path),
        }
    }

    fn writable(&self, path: &Path) -> io::Result<&dyn Storage> {
        if path.starts_with(&self.at) {
            return Err(ErrorKind::ReadOnlyFilesystem.into());
        }
        Ok(&*self.outside)
    }
}

impl Storage for Mounted {
    fn read(&self, path: &Path, max_bytes: u64) -> io::Result<Vec<u8>> {
        let (storage, path) = self.holder(path);
        storage.read(path, max_bytes)
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        self.writable(path)?.write(path, bytes)
    }

    fn stream(&self, path: &Path) -> io::Result<Box<dyn Write>> {
        self.writable(path)?.stream(path)
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        self.writable(from)?;
        self.writable(to)?.rename(from, to)
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        self.writable(path)?.remove(path)
    }

    fn create_folder(&self, path: &Path) -> io::Result<()> {
        self.writable(path)?.create_folder(path)
    }

    fn remove_folder(&self, path: &Path) -> io::Result<()> {
        self.writable(path)?.remove_folder(path)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        let (storage, path) = self.holder(folder);
        let paths = storage.list(path)?;
        Ok(paths
            .iter()
            .filter_map(|path| Some(folder.join(path.file_name()?)))
            .collect())
    }

    fn file_type(&self, path: &Path) -> Option<FileType> {
        let (storage, path) = self.holder(path);
        storage.file_type(path)
    }

    fn stamp(&self, path: &Path) -> Option<Stamp> {
        let (storage, path) = self.holder(path);
        storage.stamp(path)
    }

    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        match path.strip_prefix(&self.at) {
            Ok(rest) => {
                let inside = self.inside.canonical(rest)?;
                Some(self.at.join(inside.strip_prefix("/").ok()?))
            }
            Err(_) => self.outside.canonical(path),
        }
    }
}
