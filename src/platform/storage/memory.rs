//! Files that are kept in memory: those of a browser, an archive or a test.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, ErrorKind, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::interface::{FileType, Stamp, Storage};

/// Clones share the same files. A relative path counts from the root.
#[derive(Clone, Debug, Default)]
pub struct InMemory(Arc<Mutex<Tree>>);

#[derive(Debug, Default)]
struct Tree {
    /// By canonical path. The root has no node.
    nodes: BTreeMap<PathBuf, Node>,
    writes: u128,
    /// The files that have been written or removed since [`InMemory::take_changes`].
    changed: BTreeSet<PathBuf>,
}

/// A file as it is now.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileChange {
    pub path: PathBuf,
    /// `None` if it has been removed.
    pub bytes: Option<Vec<u8>>,
}

#[derive(Debug)]
enum Node {
    Folder,
    File { bytes: Vec<u8>, modified: u128 },
}

/// The path from the root, without any `.` or `..`.
fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::from("/");
    for component in path.components() {
        match component {
            Component::Normal(name) => normal.push(name),
            Component::ParentDir => {
                normal.pop();
            }
            Component::Prefix(_) | Component::RootDir | Component::CurDir => {}
        }
    }
    normal
}

impl Tree {
    fn file_type(&self, normal: &Path) -> Option<FileType> {
        match self.nodes.get(normal) {
            Some(Node::File { .. }) => Some(FileType::File),
            Some(Node::Folder) => Some(FileType::Folder),
            None if normal.parent().is_none() => Some(FileType::Folder),
            None => None,
        }
    }

    fn require_folder(&self, normal: &Path) -> io::Result<()> {
        match self.file_type(normal) {
            Some(FileType::Folder) => Ok(()),
            Some(FileType::File | FileType::Other) => Err(ErrorKind::NotADirectory.into()),
            None => Err(ErrorKind::NotFound.into()),
        }
    }

    fn bytes(&self, normal: &Path) -> io::Result<&[u8]> {
        match self.nodes.get(normal) {
            Some(Node::File { bytes, .. }) => Ok(bytes),
            _ if self.file_type(normal).is_some() => Err(ErrorKind::IsADirectory.into()),
            _ => Err(ErrorKind::NotFound.into()),
        }
    }

    fn put(&mut self, normal: PathBuf, bytes: Vec<u8>) -> io::Result<()> {
        if self.file_type(&normal) == Some(FileType::Folder) {
            return Err(ErrorKind::IsADirectory.into());
        }
        self.require_folder(normal.parent().unwrap_or(&normal))?;
        self.writes += 1;
        self.changed.insert(normal.clone());
        self.nodes.insert(
            normal,
            Node::File {
                bytes,
                modified: self.writes,
            },
        );
        Ok(())
    }
}

impl InMemory {
    fn tree(&self) -> MutexGuard<'_, Tree> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// For whoever keeps a lasting copy of the files.
    pub fn take_changes(&self) -> Vec<FileChange> {
        let mut tree = self.tree();
        let paths = std::mem::take(&mut tree.changed).into_iter();
        paths
            .map(|path| FileChange {
                bytes: tree.bytes(&path).ok().map(<[u8]>::to_vec),
                path,
            })
            .collect()
    }

    /// Takes on a change that the lasting copy has already.
    pub fn mirror(&self, FileChange { path, bytes }: &FileChange) -> io::Result<()> {
        match bytes {
            Some(bytes) => {
                self.create_folder(path.parent().unwrap_or(path))?;
                self.write(path, bytes)?;
            }
            None => {
                self.remove(path)?;
                // The lasting copy knows a folder only by its files.
                for folder in path.ancestors().skip(1) {
                    if self.remove_folder(folder).is_err() {
                        break;
                    }
                }
            }
        }
        self.tree().changed.remove(&normalize(path));
        Ok(())
    }
}

impl Storage for InMemory {
    fn read(&self, path: &Path, max_bytes: u64) -> io::Result<Vec<u8>> {
        let tree = self.tree();
        let bytes = tree.bytes(&normalize(path))?;
        let length = usize::try_from(max_bytes).map_or(bytes.len(), |max| max.min(bytes.len()));
        Ok(bytes[..length].to_vec())
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        self.tree().put(normalize(path), bytes.to_vec())
    }

    fn stream(&self, path: &Path) -> io::Result<Box<dyn Write>> {
        self.write(path, &[])?;
        Ok(Box::new(Appender {
            storage: self.clone(),
            path: normalize(path),
        }))
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        let from = normalize(from);
        let to = normalize(to);
        let mut tree = self.tree();
        let bytes = tree.bytes(&from)?.to_vec();
        if from != to {
            tree.put(to, bytes)?;
            tree.nodes.remove(&from);
            tree.changed.insert(from);
        }
        Ok(())
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        let normal = normalize(path);
        let mut tree = self.tree();
        tree.bytes(&normal)?;
        tree.nodes.remove(&normal);
        tree.changed.insert(normal);
        Ok(())
    }

    fn create_folder(&self, path: &Path) -> io::Result<()> {
        let normal = normalize(path);
        let mut tree = self.tree();
        let missing: Vec<_> = normal
            .ancestors()
            .take_while(|folder| tree.file_type(folder).is_none())
            .collect();
        if let Some(existing) = normal.ancestors().nth(missing.len()) {
            tree.require_folder(existing)?;
        }
        tree.nodes
            .extend(missing.into_iter().map(|folder| (folder.to_owned(), Node::Folder)));
        Ok(())
    }

    fn remove_folder(&self, path: &Path) -> io::Result<()> {
        if !self.list(path)?.is_empty() {
            return Err(ErrorKind::DirectoryNotEmpty.into());
        }
        self.tree().nodes.remove(&normalize(path));
        Ok(())
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        let normal = normalize(folder);
        let tree = self.tree();
        tree.require_folder(&normal)?;
        let inside = tree.nodes.keys().filter(|path| path.parent() == Some(&normal));
        Ok(inside.filter_map(|path| Some(folder.join(path.file_name()?))).collect())
    }

    fn file_type(&self, path: &Path) -> Option<FileType> {
        self.tree().file_type(&normalize(path))
    }

    fn stamp(&self, path: &Path) -> Option<Stamp> {
        Some(match self.tree().nodes.get(&normalize(path))? {
            Node::File { bytes, modified } => Stamp {
                modified: *modified,
                length: bytes.len() as u64,
            },
            Node::Folder => Stamp { modified: 0, length: 0 },
        })
    }

    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        self.exists(path).then(|| normalize(path))
    }
}

struct Appender {
    storage: InMemory,
    path: PathBuf,
}

impl Write for Appender {
    fn write(&mut self, more: &[u8]) -> io::Result<usize> {
        let Tree { nodes, writes, changed } = &mut *self.storage.tree();
        let Some(Node::File { bytes, modified }) = nodes.get_mut(&self.path) else {
            return Err(ErrorKind::NotFound.into());
        };
        bytes.extend_from_slice(more);
        *writes += 1;
        *modified = *writes;
        changed.insert(self.path.clone());
        Ok(more.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
