//! The one way to a file that the command line names for output. It keeps a slip of the hand from destroying work.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::lang::msg;
use crate::project::{Files, Problem, holds_program, path_name, problem, unwritable};

/// Paths below these stand for files that the caller has opened, perhaps to append to.
const OPEN_FILES: [&str; 4] = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OutputKind {
    /// Marks, a trace or a picture, which no program can be an earlier version of.
    Report,
    Programs,
}

pub struct OutputFile(PathBuf);

impl OutputFile {
    /// Refuses one of the `inputs`, and also somebody's work that was not named as one: the shell gives
    /// `--csv class/*` the first submission.
    pub fn claim(path: &Path, kind: OutputKind, inputs: &[impl AsRef<Path>]) -> Result<Self, Problem> {
        let files = Files::on_disk();
        if files.is_file(path) && inputs.iter().any(|input| is_same_file(input.as_ref(), path)) {
            return Err(problem(msg!("export-over-source", path = path_name(path))));
        }
        let full = files.full_path(path);
        let is = |wanted: &str| {
            full.extension()
                .is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
        };
        let is_work = is("toml") || is("zip") || (kind == OutputKind::Report && holds_program(&files, &full));
        if files.is_folder(path) || (files.is_file(path) && is_work) {
            return Err(problem(msg!("output-over-work", path = path_name(path))));
        }
        Ok(Self(path.to_owned()))
    }

    /// For a command with two outputs.
    pub fn require_other_than(&self, other: &Self) -> Result<(), Problem> {
        let absolute = |output: &Self| std::path::absolute(&output.0).ok();
        let is_same = absolute(self) == absolute(other) || is_same_file(&self.0, &other.0);
        if is_same && !self.is_callers() {
            return Err(problem(msg!("output-twice", path = path_name(&self.0))));
        }
        Ok(())
    }

    /// Replaces the file in one step.
    pub fn save(&self, bytes: &[u8]) -> Result<(), Problem> {
        if !self.is_callers() {
            return Files::on_disk().save(&self.0, bytes);
        }
        let mut stream = self.stream()?;
        stream
            .write_all(bytes)
            .and_then(|()| stream.flush())
            .map_err(|error| self.unwritable(&error))
    }

    /// For output that is too long to hold in memory first.
    pub fn stream(&self) -> Result<Box<dyn Write>, Problem> {
        if !self.is_callers() {
            return Files::on_disk()
                .stream(&self.0)
                .map_err(|error| self.unwritable(&error));
        }
        // Standard output has its own place in the file, which a second opening would not move on.
        if is_same_file(&self.0, Path::new("/dev/stdout")) {
            return Ok(Box::new(io::stdout()));
        }
        let file = File::options().append(true).open(&self.0);
        Ok(Box::new(file.map_err(|error| self.unwritable(&error))?))
    }

    pub fn unwritable(&self, error: &io::Error) -> Problem {
        unwritable(&self.0, error)
    }

    fn is_callers(&self) -> bool {
        OPEN_FILES.iter().any(|open| self.0.starts_with(open))
    }
}

/// Through links of either kind.
#[cfg(unix)]
fn is_same_file(first: &Path, second: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let identity = |path: &Path| path.metadata().ok().map(|metadata| (metadata.dev(), metadata.ino()));
    identity(first).is_some_and(|first| Some(first) == identity(second))
}

#[cfg(not(unix))]
fn is_same_file(first: &Path, second: &Path) -> bool {
    let files = Files::on_disk();
    files
        .canonical(first)
        .is_some_and(|first| Some(first) == files.canonical(second))
}
