//! Files from a stranger, checked so that they can be written into a folder on any system and stay inside it.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use crate::lang::{Message, SourceFile, msg};
use crate::project::files::{Files, MAX_FILE_MB};
use crate::project::problem::{Problem, problem};

pub const MAX_BYTES: usize = (2 * MAX_FILE_MB as usize) << 20;
pub const MAX_FILES: usize = 1200;
const MAX_PATH_BYTES: usize = 200;
const MAX_NAME_LETTERS: usize = 40;

/// Windows takes these for devices, in any folder and with any extension.
const DEVICES: [&str; 6] = ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"];
const NUMBERED_DEVICES: [&str; 2] = ["COM", "LPT"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bundle {
    name: String,
    /// By their paths inside the folder, with `/` between the parts.
    files: BTreeMap<String, Vec<u8>>,
}

impl Bundle {
    /// `name` is changed as far as it must be to name a folder.
    pub fn new(name: &str) -> Self {
        let plain = name
            .chars()
            .map(|letter| if is_forbidden(letter) { '-' } else { letter });
        let short: String = plain.take(MAX_NAME_LETTERS).collect();
        let name = short.trim_matches(['.', ' ', '~']);
        Self {
            name: if is_portable_name(name) { name } else { "project" }.to_owned(),
            files: BTreeMap::new(),
        }
    }

    pub fn of(name: &str, texts: &[Arc<SourceFile>]) -> Result<Self, Problem> {
        let mut bundle = Self::new(name);
        for file in texts {
            bundle.add_text(&file.name, file.text())?;
        }
        Ok(bundle)
    }

    pub fn add_text(&mut self, path: &str, text: &str) -> Result<(), Problem> {
        self.add(path, text.into())
            .map_err(|why| problem(msg!("cannot-pack", name = &self.name, why = why)))
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn files(&self) -> impl ExactSizeIterator<Item = (&str, &[u8])> {
        self.files.iter().map(|(path, bytes)| (path.as_str(), bytes.as_slice()))
    }

    /// How many more bytes it can take.
    pub fn room(&self) -> usize {
        MAX_BYTES - self.files.values().map(Vec::len).sum::<usize>()
    }

    /// Whether a file at this path would clash with another, on a system that ignores case.
    pub fn is_taken(&self, path: &str) -> bool {
        let new = format!("{}/", path.to_lowercase());
        self.files.keys().any(|old| {
            let old = format!("{}/", old.to_lowercase());
            old.starts_with(&new) || new.starts_with(&old)
        })
    }

    /// Hidden files, and what macOS adds to a zip, are passed over.
    pub fn add(&mut self, path: &str, bytes: Vec<u8>) -> Result<(), Message> {
        let parts: Vec<_> = path.split(['/', '\\']).filter(|part| *part != ".").collect();
        let shown: String = path.chars().take(MAX_PATH_BYTES).collect();
        let is_absolute = parts
            .first()
            .is_none_or(|first| first.is_empty() || first.ends_with(':'));
        if is_absolute || parts.contains(&"..") {
            return Err(msg!("bundle-escapes", path = shown));
        }
        if parts.iter().any(|part| part.starts_with('.') || *part == "__MACOSX") {
            return Ok(());
        }
        let path = parts.join("/");
        if path.len() > MAX_PATH_BYTES || !parts.into_iter().all(is_portable_name) {
            return Err(msg!("bundle-bad-name", path = shown));
        }
        if self.is_taken(&path) {
            return Err(msg!("bundle-twice", path = shown));
        }
        if self.files.len() == MAX_FILES || bytes.len() > self.room() {
            return Err(too_large());
        }
        self.files.insert(path, bytes);
        Ok(())
    }

    /// Makes the folder that holds all the files the top one, since people zip a folder as often as its contents.
    pub fn drop_outer_folders(&mut self) {
        while let Some(first) = self.files.keys().next()
            && let Some((outer, _)) = first.split_once('/')
            && self.files.keys().all(|path| path.starts_with(&format!("{outer}/")))
        {
            let length = outer.len() + 1;
            let files = std::mem::take(&mut self.files).into_iter();
            self.files = files.map(|(path, bytes)| (path[length..].to_owned(), bytes)).collect();
        }
    }

    /// Refuses a folder that has anything in it.
    pub fn unpack(&self, files: &Files, folder: &Path) -> Result<(), Problem> {
        files.ensure_empty_folder(folder)?;
        for (path, bytes) in self.files() {
            let path = folder.join(path);
            files.ensure_folder(path.parent().unwrap_or(folder))?;
            files.save(&path, bytes)?;
        }
        Ok(())
    }
}

pub fn too_large() -> Message {
    msg!("bundle-too-large", megabytes = MAX_BYTES >> 20, files = MAX_FILES)
}

fn is_forbidden(letter: char) -> bool {
    letter.is_control() || r#"/\:*?"<>|"#.contains(letter)
}

/// Whether every system takes this as the name of one plain, visible file or folder.
pub fn is_portable_name(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default().trim_end().to_uppercase();
    let is_numbered_device = NUMBERED_DEVICES
        .iter()
        .filter_map(|device| stem.strip_prefix(device))
        .any(|number| number.chars().count() == 1 && number.starts_with(char::is_numeric));
    let is_device = is_numbered_device || DEVICES.contains(&stem.as_str());
    !(stem.is_empty() || is_device || name.ends_with(['.', ' ']) || name.contains(is_forbidden))
}
