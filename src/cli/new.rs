//! `scorbot new`

use std::path::PathBuf;

use super::Exit;
use super::report::Reporter;
use crate::lang::msg;
use crate::project::built_in::Template;
use crate::project::{Problem, disk};

/// Create a project, empty or from a built-in example
#[derive(clap::Args)]
#[command(after_help = "Example:\n  scorbot new lab1 --from pick-and-place")]
pub struct New {
    folder: PathBuf,

    /// pick-and-place, tower, pallet, curve, semaphore or trigger
    #[arg(long, value_name = "NAME")]
    from: Option<String>,
}

impl New {
    pub(super) fn execute(self, reporter: &Reporter) -> Result<Exit, Problem> {
        self.from.as_deref().map_or_else(|| Ok(Template::empty()), Template::find)?.create(&self.folder)?;
        reporter.say(&msg!("created-project", path = disk::name(&self.folder)));
        Ok(Exit::Success)
    }
}
