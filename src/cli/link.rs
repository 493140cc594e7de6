//! `scorbot link`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::Exit;
use super::report::Reporter;
use crate::grading::{self, EXERCISE_FILE, Exercise};
use crate::lang::{Diagnostic, msg};
use crate::project::bundle::{Bundle, link};
use crate::project::{Files, MANIFEST_FILE, Problem, Project, file_name, path_name};
use crate::share;

/// Print an address that opens a copy of a project, or an exercise, in the browser version
#[derive(clap::Args)]
#[command(after_help = "\
The address holds the whole project: nothing is uploaded. An exercise goes without its solution.

Examples:
  scorbot link lab1 --base https://example.org/scorbot/
  scorbot link week2/exercise.toml --base https://example.org/scorbot/")]
pub struct Link {
    /// A project, an ACL file, or an exercise as for `grade`
    path: PathBuf,

    /// The address of the browser version
    #[arg(long, value_name = "URL")]
    base: String,
}

impl Link {
    pub(super) fn execute(self, reporter: &Reporter) -> Result<Exit, Problem> {
        let address = link::write(&pack(&Files::on_disk(), &self.path)?, &self.base)?;
        _ = writeln!(io::stdout(), "{address}");
        if address.len() > link::SAFE_LETTERS {
            reporter.show(&[Diagnostic::warning(msg!("long-link", length = address.len()))]);
        }
        Ok(Exit::Success)
    }
}

fn pack(files: &Files, path: &Path) -> Result<Bundle, Problem> {
    let path = match path.parent() {
        Some(folder) if path.ends_with(MANIFEST_FILE) => &folder.join("."),
        _ => path,
    };
    if is_exercise(files, path) {
        return share::pack_exercise(&Exercise::open(files, &path_name(path))?);
    }
    let project = Project::open(files, &[path])?;
    project.require_sources()?;
    // The link would be of no use without these.
    project.setup(None)?;
    Exercise::of(&project)?;
    let mut named = files.full_path(path);
    if !files.is_folder(path) {
        named.set_extension("");
    }
    share::pack_project(&project, &file_name(&named))
}

/// A folder that is both counts as an exercise, so that a teacher does not give its solution away.
fn is_exercise(files: &Files, path: &Path) -> bool {
    if files.is_folder(path) {
        files.exists(&path.join(EXERCISE_FILE))
    } else if files.exists(path) {
        path.extension().is_some_and(|extension| extension == "toml")
    } else {
        grading::BUILT_IN.contains(&path_name(path).as_str())
    }
}
