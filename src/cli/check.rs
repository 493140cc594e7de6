//! `scorbot check`

use std::path::PathBuf;
use std::sync::Arc;

use super::report::{Reporter, print_json};
use super::{Exit, Workcell};
use crate::lab;
use crate::lang::fix::{self, Fixed};
use crate::lang::{Diagnostic, SourceFile, msg};
use crate::project::{Problem, Project};

/// Report errors without running anything
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  scorbot check lab1 --lab\n  scorbot check lab1 --fix\n  scorbot check capture.txt --declare"
)]
pub struct Check {
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,

    /// Also report what the real controller would refuse, as errors, and what may surprise in the lab
    #[arg(long)]
    lab: bool,

    /// Make every mend that is certain, and save the files
    #[arg(long)]
    fix: bool,

    /// Add declarations for all undeclared names, as a captured listing needs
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
        let checked = self.mend(reporter).and_then(|()| self.diagnostics());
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
            let fixable = diagnostics.iter().filter(|diagnostic| diagnostic.fix.is_some()).count();
            if fixable > 0 {
                reporter.say(&msg!("offer-fix", count = fixable));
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
        let (project, setup) = self.workcell.open(&self.paths)?;
        project.require_sources()?;
        let (simulation, mut compiled) = project.switch_on(&setup);
        let missing = compiled.missing.len();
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

    fn mend(&self, reporter: &Reporter) -> Result<(), Problem> {
        // A mend may bring up what it hid.
        const MAX_ROUNDS: usize = 10;
        if !(self.fix || self.declare) {
            return Ok(());
        }
        let (mut project, setup) = self.workcell.open(&self.paths)?;
        let before = project.sources();
        let mut count = 0;
        for _ in 0..if self.fix { MAX_ROUNDS } else { 0 } {
            let diagnostics = project.switch_on(&setup).1.diagnostics;
            // Of blocks that end on one line, the later is the inner, and must be closed first.
            let fixed = fix::apply(
                diagnostics
                    .iter()
                    .rev()
                    .filter_map(|diagnostic| diagnostic.fix.as_deref()),
            );
            if fixed.count == 0 {
                break;
            }
            count += fixed.count;
            take_on(&mut project, fixed);
        }
        if self.declare {
            let missing = project.switch_on(&setup).1.missing;
            take_on(&mut project, fix::apply(missing.iter().map(|name| &name.edits[..])));
            for guess in missing.iter().filter_map(|name| name.guess.as_ref()) {
                reporter.say(guess);
            }
        }
        for (document, _) in project
            .documents
            .iter()
            .zip(before)
            .filter(|(document, old)| document.source != *old)
        {
            project
                .files
                .save(&document.path, &document.encoding.encode(document.source.text()))?;
        }
        if self.fix {
            reporter.say(&msg!("fixed", count = count));
        }
        Ok(())
    }
}

fn take_on(project: &mut Project, fixed: Fixed) {
    for (old, text) in fixed.texts {
        if let Some(document) = project
            .documents
            .iter_mut()
            .find(|document| Arc::ptr_eq(&document.source, &old))
        {
            document.source = SourceFile::new(&old.name, text);
        }
    }
}
