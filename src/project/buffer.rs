//! A file that is being edited: its text here, and what was last seen on disk.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Document, Encoding, Files, Problem, file_name, free_name, problem, unwritable};
use crate::lang::{SourceFile, msg};

#[derive(Clone, Debug)]
pub struct Buffer {
    pub path: PathBuf,
    /// Named as the editor's tab is.
    pub source: Arc<SourceFile>,
    /// `None` if there is no file yet.
    on_disk: Option<Arc<SourceFile>>,
    encoding: Encoding,
    edited: bool,
    /// The file changed outside while there were edits here. Saving is refused until the user has chosen.
    pub conflict: bool,
}

/// What a look at the disk found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DiskChange {
    Reloaded,
    Conflict,
    Deleted,
}

impl Buffer {
    pub fn of(Document { path, source, encoding }: Document) -> Self {
        let named = SourceFile::new(file_name(&path), source.text());
        Self {
            path,
            source: named,
            on_disk: Some(source),
            encoding,
            edited: false,
            conflict: false,
        }
    }

    pub fn fresh(path: PathBuf, text: &str) -> Self {
        let source = SourceFile::new(file_name(&path), text);
        Self {
            path,
            source,
            on_disk: None,
            encoding: Encoding::default(),
            edited: true,
            conflict: false,
        }
    }

    pub fn name(&self) -> &str {
        &self.source.name
    }

    pub fn text(&self) -> &str {
        self.source.text()
    }

    pub fn set_text(&mut self, text: impl Into<String>) {
        self.source = SourceFile::new(self.name(), text);
        self.edited = self.on_disk.as_ref().is_none_or(|saved| saved.text() != self.text());
    }

    pub fn is_edited(&self) -> bool {
        self.edited
    }

    /// Takes on a change made outside, unless that would lose edits.
    pub fn look_at_disk(&mut self, files: &Files) -> Option<DiskChange> {
        if !files.exists(&self.path) {
            self.edited = true;
            return self.on_disk.take().map(|_| DiskChange::Deleted);
        }
        let found = files.read_text(&self.path).ok();
        let text = found.as_ref().map(|document| document.source.text());
        if text.is_some() && text == self.on_disk.as_ref().map(|saved| saved.text()) {
            self.conflict = false;
            return None;
        }
        match found {
            Some(document) if !self.edited || document.source.text() == self.text() => {
                self.take(document);
                Some(DiskChange::Reloaded)
            }
            _ if self.conflict => None,
            _ => {
                self.conflict = true;
                Some(DiskChange::Conflict)
            }
        }
    }

    /// Drops the edits for what is on disk.
    pub fn reload(&mut self, files: &Files) -> Result<(), Problem> {
        self.take(files.read_text(&self.path)?);
        Ok(())
    }

    fn take(&mut self, document: Document) {
        let source = SourceFile::new(self.name(), document.source.text());
        *self = Self {
            source,
            ..Self::of(document)
        };
    }

    pub fn save(&mut self, files: &Files) -> Result<(), Problem> {
        self.look_at_disk(files);
        if self.conflict {
            return Err(problem(msg!("changed-outside", name = self.name())));
        }
        if self.edited { self.overwrite(files) } else { Ok(()) }
    }

    pub fn overwrite(&mut self, files: &Files) -> Result<(), Problem> {
        files.save(&self.path, &self.encoding.encode(self.text()))?;
        self.on_disk = Some(Arc::clone(&self.source));
        self.edited = false;
        self.conflict = false;
        Ok(())
    }

    pub fn rename(&mut self, files: &Files, name: &str) -> Result<(), Problem> {
        let path = self.path.with_file_name(name);
        if self.on_disk.is_some() {
            files
                .rename(&self.path, &path)
                .map_err(|error| unwritable(&path, &error))?;
        }
        self.path = path;
        self.source = SourceFile::new(name, self.text());
        Ok(())
    }

    /// Refuses a file that holds changes which this buffer lacks.
    pub fn delete_file(&mut self, files: &Files) -> Result<(), Problem> {
        self.look_at_disk(files);
        if self.conflict {
            return Err(problem(msg!("changed-outside", name = self.name())));
        }
        if self.on_disk.is_some() {
            files
                .remove(&self.path)
                .map_err(|error| unwritable(&self.path, &error))?;
        }
        Ok(())
    }

    /// Writes again what [`Self::delete_file`] removed.
    pub fn restore_file(&self, files: &Files) -> Result<(), Problem> {
        match &self.on_disk {
            Some(saved) => files.save(&self.path, &self.encoding.encode(saved.text())),
            None => Ok(()),
        }
    }

    /// The same text, to be saved in another folder beside `others`.
    pub fn moved_to(&self, folder: &Path, others: &[Self]) -> Self {
        let stem = self.path.file_stem().unwrap_or_default().to_string_lossy();
        let is_taken = |name: &str| {
            others
                .iter()
                .any(|other| other.name().to_lowercase() == name.to_lowercase())
        };
        // Only some extensions count as programs in a folder.
        let name = free_name(&stem, ".acl", is_taken);
        Self {
            encoding: self.encoding,
            ..Self::fresh(folder.join(name), self.text())
        }
    }
}
