//! A bundle as a zip file.

use std::io::{Cursor, Read, Write};
use std::path::{Path, PathBuf};

use zip::result::{ZipError, ZipResult};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::contents::Bundle;
use crate::lang::{Message, msg};
use crate::platform::{InMemory, Mounted};
use crate::project::files::{Files, path_name};
use crate::project::problem::{Problem, problem};

/// Hidden ones count too, so this is far more than a bundle holds.
const MAX_ENTRIES: usize = 20_000;

pub fn has_extension(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("zip"))
}

pub fn is_zip(files: &Files, path: &Path) -> bool {
    has_extension(path) && files.is_file(path)
}

pub fn open(files: &Files, path: &Path) -> Result<Bundle, Problem> {
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    read(&name, &files.read_bytes(path)?).map_err(|why| problem(msg!("bad-zip", path = path_name(path), why = why)))
}

/// The same files, except that each zip among the paths is a folder that can only be read.
pub fn mount(files: &Files, paths: &[impl AsRef<Path>]) -> Result<Files, Problem> {
    let mut mounted = files.clone();
    for path in paths.iter().map(AsRef::as_ref) {
        if is_zip(&mounted, path) {
            let inside = InMemory::default();
            open(files, path)?.unpack(&Files::new(inside.clone()), Path::new("/"))?;
            mounted = Files::new(Mounted::new(mounted.storage(), PathBuf::from(path), inside));
        }
    }
    Ok(mounted)
}

pub fn read(name: &str, bytes: &[u8]) -> Result<Bundle, Message> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(explain)?;
    if archive.len() > MAX_ENTRIES {
        return Err(super::contents::too_large());
    }
    let mut bundle = Bundle::new(name);
    // The sizes that a zip declares may be lies, so it is the bytes that are counted, those of hidden files too.
    let mut allowance = 4 * bundle.room() as u64;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(explain)?;
        let path = entry.name().map_err(explain)?.into_owned();
        if entry.is_symlink() {
            return Err(msg!("bundle-symlink", path = path));
        }
        if entry.is_dir() {
            continue;
        }
        let mut contents = Vec::new();
        let mut limited = entry.take(allowance);
        limited.read_to_end(&mut contents).map_err(|_| msg!("bundle-damaged"))?;
        allowance = limited.limit();
        if allowance == 0 {
            return Err(super::contents::too_large());
        }
        bundle.add(&path, contents)?;
    }
    bundle.drop_outer_folders();
    if bundle.files().len() == 0 {
        return Err(msg!("bundle-empty"));
    }
    Ok(bundle)
}

pub fn explain(error: ZipError) -> Message {
    match error {
        ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) | ZipError::InvalidPassword => {
            msg!("bundle-unsupported")
        }
        _ => msg!("bundle-damaged"),
    }
}

pub fn write(bundle: &Bundle) -> Result<Vec<u8>, Problem> {
    compress(bundle).map_err(|error| problem(msg!("unwritable", path = bundle.name(), why = error.to_string())))
}

fn compress(bundle: &Bundle) -> ZipResult<Vec<u8>> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, bytes) in bundle.files() {
        writer.start_file(path, SimpleFileOptions::default())?;
        writer.write_all(bytes)?;
    }
    Ok(writer.finish()?.into_inner())
}
