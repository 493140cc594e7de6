//! `scorbot new`

use std::path::PathBuf;

use super::Exit;
use super::report::Reporter;
use crate::grading::{self, Exercise};
use crate::lang::msg;
use crate::project::built_in::{EXAMPLES, Template};
use crate::project::{Files, Problem, path_name, problem};

/// Create a project, empty or from a built-in example or an exercise
#[derive(clap::Args)]
#[command(after_help = "Example:\n  scorbot new lab1 --from pick-and-place")]
pub struct New {
    folder: PathBuf,

    /// An example (pick-and-place, tower, pallet, curve, semaphore, trigger, gravity-feeder, rotary-table, slidebase,
    /// er-vii), or an exercise as for `grade`
    #[arg(long, value_name = "NAME")]
    from: Option<String>,
}

impl New {
    pub(super) fn execute(self, reporter: &Reporter) -> Result<Exit, Problem> {
        let files = Files::on_disk();
        let template = match self.from.as_deref() {
            None => Template::empty(),
            Some(name)
                if grading::BUILT_IN.contains(&name) || (!EXAMPLES.contains(&name) && files.exists(name.as_ref())) =>
            {
                Exercise::open(&files, name)?.starter()?
            }
            Some(name) => Template::find(name).map_err(|_| {
                let known = [&EXAMPLES[..], &grading::BUILT_IN[..]].concat();
                problem(msg!("unknown-example", name = name, known = known.join(", "))).suggesting(name, known)
            })?,
        };
        template.create(&files, &self.folder)?;
        reporter.say(&msg!("created-project", path = path_name(&self.folder)));
        Ok(Exit::Success)
    }
}
