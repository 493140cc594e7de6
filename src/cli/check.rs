//! `scorbot check`

use std::path::PathBuf;

use super::report::{Reporter, print_json};
use super::{Exit, Workcell};
use crate::lang::{Diagnostic, msg};
use crate::project::Problem;

/// Report errors without running anything
#[derive(clap::Args)]
#[command(after_help = "Example:\n  scorbot check lab1 --json")]
pub struct Check {
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,

    /// Print the diagnostics as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    workcell: Workcell,
}

impl Check {
    pub(super) fn execute(self, reporter: &Reporter) -> Result<Exit, Problem> {
        let diagnostics = self.diagnostics();
        if self.json {
            let listed = diagnostics.as_deref().unwrap_or_else(|problem| std::slice::from_ref(problem));
            print_json(&serde_json::json!({ "diagnostics": reporter.json(listed) }));
        }
        let diagnostics = diagnostics?;
        let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
        if !self.json {
            reporter.show(&diagnostics);
            reporter.say(&msg!("check-summary", errors = errors, warnings = diagnostics.len() - errors));
        }
        Ok(if errors == 0 { Exit::Success } else { Exit::Failure })
    }

    fn diagnostics(&self) -> Result<Vec<Diagnostic>, Problem> {
        let (project, setup) = self.workcell.open(&self.paths)?;
        project.require_sources()?;
        Ok(project.switch_on(&setup).1.diagnostics)
    }
}
