//! The computer's own file system.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, UNIX_EPOCH};

use super::interface::{FileType, Stamp, Storage};

#[derive(Clone, Copy, Debug)]
pub struct Disk;

impl Storage for Disk {
    fn read(&self, path: &Path, max_bytes: u64) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        File::open(path)?.take(max_bytes).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let old = fs::metadata(path).ok();
        // A device or a pipe, such as /dev/stdout, must be written to and not replaced.
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return fs::write(path, bytes);
        }
        if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        let path = self.canonical(path).unwrap_or_else(|| path.to_owned());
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
        let mut finished = file.into_temp_path();
        patiently(|| fs::rename(&finished, &path), is_blocked)?;
        finished.disable_cleanup(true);
        Ok(())
    }

    fn stream(&self, path: &Path) -> io::Result<Box<dyn Write>> {
        Ok(Box::new(File::create(path)?))
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        patiently(|| fs::rename(from, to), is_blocked)
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        patiently(|| fs::remove_file(path), is_blocked)
    }

    fn create_folder(&self, path: &Path) -> io::Result<()> {
        fs::create_dir_all(path)
    }

    fn remove_folder(&self, path: &Path) -> io::Result<()> {
        fs::remove_dir(path)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        Ok(fs::read_dir(folder)?.flatten().map(|entry| entry.path()).collect())
    }

    fn file_type(&self, path: &Path) -> Option<FileType> {
        let metadata = fs::metadata(path).ok()?;
        Some(if metadata.is_dir() {
            FileType::Folder
        } else if metadata.is_file() {
            FileType::File
        } else {
            FileType::Other
        })
    }

    fn stamp(&self, path: &Path) -> Option<Stamp> {
        let metadata = fs::metadata(path).ok()?;
        let modified = metadata.modified().ok()?.duration_since(UNIX_EPOCH).unwrap_or_default();
        Some(Stamp {
            modified: modified.as_nanos(),
            length: metadata.len(),
        })
    }

    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        // The standard library's answer would start with `\\?\` on Windows.
        dunce::canonicalize(path).ok()
    }
}

/// Under Windows a file cannot be replaced while a virus scanner, an indexer or a cloud drive is reading it.
fn is_blocked(error: &io::Error) -> bool {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    const LOCK_VIOLATION: i32 = 33;
    cfg!(windows)
        && matches!(
            error.raw_os_error(),
            Some(ACCESS_DENIED | SHARING_VIOLATION | LOCK_VIOLATION)
        )
}

/// Tries again for about a second, for as long as the failure may pass.
fn patiently(mut attempt: impl FnMut() -> io::Result<()>, may_pass: fn(&io::Error) -> bool) -> io::Result<()> {
    for wait_ms in [5, 10, 20, 40, 80, 160, 320, 640] {
        match attempt() {
            Err(error) if may_pass(&error) => std::thread::sleep(Duration::from_millis(wait_ms)),
            outcome => return outcome,
        }
    }
    attempt()
}

#[cfg(test)]
mod tests {
    use std::io::ErrorKind::{NotFound, ResourceBusy};

    use super::*;

    #[test]
    fn only_a_failure_that_may_pass_is_tried_again() {
        let after = |failures: &[io::ErrorKind]| {
            let mut failures = failures.iter();
            let attempt = || failures.next().map_or(Ok(()), |&kind| Err(kind.into()));
            patiently(attempt, |error| error.kind() == ResourceBusy).map_err(|error| error.kind())
        };
        assert_eq!(after(&[ResourceBusy, ResourceBusy]), Ok(()));
        assert_eq!(after(&[ResourceBusy, NotFound]), Err(NotFound));
        assert_eq!(after(&[ResourceBusy; 100]), Err(ResourceBusy));
    }
}
