//! The one place that reads files and the one place that writes them.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use super::{Document, Encoding, Problem, problem};
use crate::lang::{SourceFile, msg};

pub const MAX_FILE_MB: u64 = 8;
pub const MAX_LINES: usize = 200_000;

pub fn name(path: &Path) -> String {
    path.display().to_string()
}

pub fn unreadable(path: &Path, error: &io::Error) -> Problem {
    problem(msg!("unreadable_io", path = name(path), why = error.to_string()))
}

pub fn unwritable(path: &Path, error: &io::Error) -> Problem {
    problem(msg!("unwritable", path = name(path), why = error.to_string()))
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Problem> {
    let mut bytes = Vec::new();
    let most = MAX_FILE_MB << 20;
    File::open(path)
        .and_then(|file| file.take(most + 1).read_to_end(&mut bytes))
        .map_err(|error| unreadable(path, &error))?;
    if bytes.len() as u64 > most {
        return Err(problem(msg!("limit_file", path = name(path), most = MAX_FILE_MB)));
    }
    Ok(bytes)
}

pub fn read(path: &Path) -> Result<Document, Problem> {
    let bytes = read_bytes(path)?;
    let (text, encoding) =
        Encoding::decode(&bytes).ok_or_else(|| problem(msg!("unreadable_binary", path = name(path))))?;
    if text.lines().count() > MAX_LINES {
        return Err(problem(msg!("limit_lines", path = name(path), most = MAX_LINES)));
    }
    Ok(Document {
        path: path.to_owned(),
        source: SourceFile::new(name(path), text),
        encoding,
    })
}

/// Replaces a file in one step: whatever happens on the way, it holds either the old bytes or the new.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Problem> {
    replace(path, bytes).map_err(|error| unwritable(path, &error))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // A device or a pipe, such as /dev/stdout, must be written to and not replaced.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, bytes);
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    // Made by hand, since a temporary file's usual permissions are too strict for one that stays.
    let create = |path: &Path| File::create_new(path);
    let mut file = tempfile::Builder::new().prefix(".saving-").make_in(folder, create)?;
    file.as_file_mut().write_all(bytes)?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|error| error.error)
}

pub fn create_folder(path: &Path) -> Result<(), Problem> {
    fs::create_dir_all(path).map_err(|error| unwritable(path, &error))
}

pub fn create_empty_folder(path: &Path) -> Result<(), Problem> {
    if fs::read_dir(path).is_ok_and(|mut entries| entries.next().is_some()) {
        return Err(problem(msg!("folder-not-empty", path = name(path))));
    }
    create_folder(path)
}
