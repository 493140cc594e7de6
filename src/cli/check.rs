//! `scorbot check`

use std::path::PathBuf;

use super::report::{Reporter, print_json};
use super::{Exit, Workcell};
use crate::lab;
use crate::lang::{Diagnostic, missing_declarations, msg};
use crate::project::Problem;

/// Report errors without running anything
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  scorbot check lab1 --lab\n  scorbot check capture.txt --declare")]
pub struct Check {
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,

    /// Also report what the real controller would refuse, as errors, and what may surprise in the lab
    #[arg(long)]
    lab: bool,

    /// Add declarations for all undeclared names to the top of the first file, as a captured listing needs
    #[arg(long)]
    declare: bool,

    /// Print the diagnostics as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    workcell: Workcell,
}

impl Check {
    pub(super) fn execute(self, reporter: &Reporter) -> Result<Exit, Problem> {
        let checked = self.diagnostics();
        if self.json {
            let listed = checked.as_ref().map_or_else(
                |problem| std::slice::from_ref(&**problem),
                |(diagnostics, _)| diagnostics,
            );
            print_json(&serde_json::json!({ "diagnostics": reporter.json(listed) }));
        }
        let (diagnostics, missing) = checked?;
        let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
        if !self.json {
            reporter.show(&diagnostics);
            if missing > 1 {
                reporter.say(&msg!("offer-declare", count = missing));
            }
            reporter.say(&msg!(
                "check-summary",
                errors = errors,
                warnings = diagnostics.len() - errors
            ));
        }
        Ok(if errors == 0 { Exit::Success } else { Exit::Failure })
    }

    /// With the number of undeclared names.
    fn diagnostics(&self) -> Result<(Vec<Diagnostic>, usize), Problem> {
        if self.declare {
            self.add_declarations()?;
        }
        let (project, setup) = self.workcell.open(&self.paths)?;
        project.require_sources()?;
        let (simulation, mut compiled) = project.switch_on(&setup);
        let missing = missing_declarations(&compiled).len();
        if let Err(error) = project.entry().check(&compiled.image) {
            compiled.diagnostics.push(*error);
        }
        if self.lab {
            compiled
                .diagnostics
                .extend(lab::findings(&compiled.image, simulation.controller()));
        }
        Ok((compiled.diagnostics, missing))
    }

    fn add_declarations(&self) -> Result<(), Problem> {
        let (project, setup) = self.workcell.open(&self.paths)?;
        let declarations = missing_declarations(&project.switch_on(&setup).1);
        let Some(first) = project.documents.first().filter(|_| !declarations.is_empty()) else {
            return Ok(());
        };
        project.files.save(
            &first.path,
            &first
                .encoding
                .encode(&format!("{}\n\n{}", declarations.join("\n"), first.source.text())),
        )
    }
}
