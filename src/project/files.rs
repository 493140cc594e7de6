//! Reading and writing a storage's files: within our limits, as text, and with errors that name the path.

use std::io;
use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Encoding, Problem, problem};
use crate::lang::{Diagnostic, SourceFile, msg};
use crate::platform::{InMemory, Storage};

pub const MAX_FILE_MB: u64 = 8;
pub const MAX_LINES: usize = 200_000;

/// A text file as it was read.
#[derive(Clone, Debug)]
pub struct Document {
    pub path: PathBuf,
    pub source: Arc<SourceFile>,
    pub encoding: Encoding,
}

impl Document {
    /// That its code page is only a guess, if it is.
    pub fn warning(&self) -> Option<Diagnostic> {
        let page = self.encoding.assumed()?;
        Some(Diagnostic::warning(msg!(
            "code-page",
            path = &self.source.name,
            page = page
        )))
    }
}

/// A handle to a storage. The default one is empty, and in memory.
#[derive(Clone, Debug)]
pub struct Files(Arc<dyn Storage>);

impl Default for Files {
    fn default() -> Self {
        Self::new(InMemory::default())
    }
}

impl Deref for Files {
    type Target = dyn Storage;

    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}

impl Files {
    pub fn new(storage: impl Storage + 'static) -> Self {
        Self(Arc::new(storage))
    }

    #[cfg(not(target_family = "wasm"))]
    pub fn on_disk() -> Self {
        Self::new(crate::platform::Disk)
    }

    pub fn storage(&self) -> Arc<dyn Storage> {
        Arc::clone(&self.0)
    }

    pub fn read_bytes(&self, path: &Path) -> Result<Vec<u8>, Problem> {
        let max_bytes = MAX_FILE_MB << 20;
        let bytes = self
            .0
            .read(path, max_bytes + 1)
            .map_err(|error| unreadable(path, &error))?;
        if bytes.len() as u64 > max_bytes {
            return Err(problem(msg!("limit_file", path = path_name(path), most = MAX_FILE_MB)));
        }
        Ok(bytes)
    }

    pub fn read_text(&self, path: &Path) -> Result<Document, Problem> {
        let Some((text, encoding)) = Encoding::decode(&self.read_bytes(path)?) else {
            return Err(problem(msg!("unreadable_binary", path = path_name(path))));
        };
        if text.lines().count() > MAX_LINES {
            return Err(problem(msg!("limit_lines", path = path_name(path), most = MAX_LINES)));
        }
        Ok(Document {
            path: path.to_owned(),
            source: SourceFile::new(path_name(path), text),
            encoding,
        })
    }

    /// Whatever happens on the way, the file holds either the old bytes or the new.
    pub fn save(&self, path: &Path, bytes: &[u8]) -> Result<(), Problem> {
        self.0.write(path, bytes).map_err(|error| unwritable(path, &error))
    }

    pub fn ensure_folder(&self, path: &Path) -> Result<(), Problem> {
        self.0.create_folder(path).map_err(|error| unwritable(path, &error))
    }

    /// Refuses a folder that has anything in it.
    pub fn ensure_empty_folder(&self, path: &Path) -> Result<(), Problem> {
        if self.0.list(path).is_ok_and(|inside| !inside.is_empty()) {
            return Err(problem(msg!("folder-not-empty", path = path_name(path))));
        }
        self.ensure_folder(path)
    }

    /// Copies a file, or a folder with all that is in it.
    pub fn copy(&self, from: &Path, to: &Path) -> Result<(), Problem> {
        if !self.is_folder(from) {
            self.ensure_folder(to.parent().unwrap_or(to))?;
            return self.save(to, &self.read_bytes(from)?);
        }
        let inside = self.list(from).map_err(|error| unreadable(from, &error))?;
        self.ensure_folder(to)?;
        // A copy that is made inside its original must not be copied again.
        for path in inside.iter().filter(|path| !to.starts_with(path)) {
            self.copy(path, &to.join(file_name(path)))?;
        }
        Ok(())
    }

    /// Removes a file, or a folder with all that is in it.
    pub fn remove_all(&self, path: &Path) -> Result<(), Problem> {
        let failed = |error| unwritable(path, &error);
        if !self.is_folder(path) {
            return self.remove(path).map_err(failed);
        }
        for inside in self.list(path).map_err(failed)? {
            self.remove_all(&inside)?;
        }
        self.remove_folder(path).map_err(failed)
    }

    /// The canonical path if the file exists, and else the one given.
    pub fn full_path(&self, path: &Path) -> PathBuf {
        self.0.canonical(path).unwrap_or_else(|| path.to_owned())
    }
}

/// A path as messages show it.
pub fn path_name(path: &Path) -> String {
    path.display().to_string()
}

pub fn file_name(path: &Path) -> String {
    path.file_name()
        .unwrap_or(path.as_os_str())
        .to_string_lossy()
        .into_owned()
}

pub fn unreadable(path: &Path, error: &io::Error) -> Problem {
    problem(msg!("unreadable_io", path = path_name(path), why = error.to_string()))
}

pub fn unwritable(path: &Path, error: &io::Error) -> Problem {
    problem(msg!("unwritable", path = path_name(path), why = error.to_string()))
}
