//! A project's scene or manifest while it is being edited, beside what was last seen of its file.

use std::path::Path;
use std::sync::Arc;

use serde::Serialize;

use super::{Files, Problem, file_name, free_name, problem, to_text};
use crate::lang::{Message, SourceFile, msg};

#[derive(Clone, Debug, Default)]
pub struct TomlFile<T> {
    pub value: T,
    saved: T,
    /// The file's bytes when it was last read or written.
    seen: Option<Vec<u8>>,
    /// The file is damaged, or was changed outside while there were edits. It is left as it is until the user has chosen.
    protected: bool,
}

type Reader<T> = fn(&Arc<SourceFile>) -> Result<T, Problem>;

impl<T: Clone + PartialEq + Serialize + Default> TomlFile<T> {
    pub(super) fn of(value: T) -> Self {
        Self {
            saved: value.clone(),
            value,
            seen: None,
            protected: false,
        }
    }

    /// Takes a value from elsewhere, which counts as saved until it is edited.
    pub fn assume(&mut self, value: T) {
        self.saved = value.clone();
        self.value = value;
    }

    pub(super) fn is_edited(&self) -> bool {
        self.value != self.saved
    }

    /// Whether the user must choose between the value and the file.
    pub(super) fn is_disputed(&self) -> bool {
        self.protected
    }

    /// Ends a dispute in favour of the value. What the file held stays beside it.
    pub(super) fn overwrite(&mut self, files: &Files, path: &Path) -> Result<(), Problem> {
        if files.exists(path) {
            let folder = path.parent().unwrap_or(path);
            let name = free_name(&file_name(path), ".old", |name| files.exists(&folder.join(name)));
            files.save(&folder.join(name), &files.read_bytes(path)?)?;
        }
        self.write(files, path)
    }

    fn write(&mut self, files: &Files, path: &Path) -> Result<(), Problem> {
        let bytes = to_text(&self.value)?.into_bytes();
        files.save(path, &bytes)?;
        self.saved = self.value.clone();
        self.seen = Some(bytes);
        self.protected = false;
        Ok(())
    }

    /// Ends a dispute in favour of the file.
    pub(super) fn reload(&mut self, files: &Files, path: &Path, read: Reader<T>) -> Result<(), Problem> {
        self.assume(read(&files.read_text(path)?.source)?);
        self.seen = files.read_bytes(path).ok();
        self.protected = false;
        Ok(())
    }

    /// Reads the file if it has changed. Says whether the value was replaced.
    pub(super) fn look_at_disk(&mut self, files: &Files, path: &Path, read: Reader<T>) -> Result<bool, Problem> {
        let bytes = files.exists(path).then(|| files.read_bytes(path).unwrap_or_default());
        if bytes == self.seen {
            return Ok(false);
        }
        self.seen = bytes;
        self.protected = self.seen.is_some();
        if self.seen.is_none() {
            self.saved = T::default();
            return Ok(false);
        }
        let value = read(&files.read_text(path)?.source)?;
        if self.is_edited() && value != self.value {
            return Err(problem(msg!("changed-outside_part", name = file_name(path))));
        }
        self.assume(value);
        self.protected = false;
        Ok(true)
    }

    /// Gives a warning if the value had to be saved beside its file.
    pub(super) fn save(&mut self, files: &Files, path: &Path) -> Result<Option<Message>, Problem> {
        if !self.is_edited() && self.seen.is_some() {
            return Ok(None);
        }
        if files.exists(path) && files.read_bytes(path).ok() != self.seen {
            self.protected = true;
        }
        if !self.protected {
            self.write(files, path)?;
            return Ok(None);
        }
        let beside = path.with_extension("toml.new");
        files.save(&beside, to_text(&self.value)?.as_bytes())?;
        Ok(Some(msg!(
            "saved-beside",
            name = file_name(path),
            beside = file_name(&beside)
        )))
    }
}
