//! Runs a submission through an exercise's cases.

use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::sync::Arc;

use super::witness::Witness;
use super::{Case, Exercise, judge};
use crate::controller::Options;
use crate::lang::{Compiled, Diagnostic, Message, msg};
use crate::project::{Files, Project};
use crate::sim::{Batch, Command, Setup, Simulation};
use crate::wording::Language;

/// A program with a hundred errors has one reason to fail, not a hundred.
const MAX_ERRORS: usize = 3;

#[derive(Clone, Debug)]
pub struct Mark {
    pub cases: Vec<CaseMark>,
}

#[derive(Clone, Debug)]
pub struct CaseMark {
    pub ticks: u64,
    /// Empty if it passed.
    pub reasons: Vec<Reason>,
}

#[derive(Clone, Debug)]
pub enum Reason {
    Error(Box<Diagnostic>),
    Goal(Message),
}

impl Reason {
    pub fn words(&self, language: Language) -> String {
        match self {
            Self::Error(error) => language.located(error),
            Self::Goal(message) => language.say(message),
        }
    }
}

impl CaseMark {
    pub fn passed(&self) -> bool {
        self.reasons.is_empty()
    }
}

impl Mark {
    pub fn passed(&self) -> bool {
        self.cases.iter().all(CaseMark::passed)
    }

    pub fn cases_passed(&self) -> usize {
        self.cases.iter().filter(|case| case.passed()).count()
    }
}

fn errors(diagnostics: impl IntoIterator<Item = Diagnostic>) -> Vec<Reason> {
    diagnostics
        .into_iter()
        .filter(Diagnostic::is_error)
        .take(MAX_ERRORS)
        .map(|error| Reason::Error(Box::new(error)))
        .collect()
}

impl Exercise {
    /// Whatever is wrong with a submission, even a bug of ours, fails that submission alone.
    pub fn mark_path(&self, files: &Files, path: &Path) -> Mark {
        let attempt = || {
            Project::open_programs(files, &[path])
                .and_then(|project| project.require_sources().map(|()| self.mark(&project)))
        };
        let outcome = panic::catch_unwind(AssertUnwindSafe(attempt))
            .unwrap_or_else(|_| Err(crate::project::problem(msg!("marking-crashed"))));
        outcome.unwrap_or_else(|problem| Mark {
            cases: vec![
                CaseMark {
                    ticks: 0,
                    reasons: errors([*problem])
                };
                self.cases.len()
            ],
        })
    }

    pub fn mark(&self, project: &Project) -> Mark {
        Mark {
            cases: self.cases.iter().map(|case| self.mark_case(case, project)).collect(),
        }
    }

    /// A fresh controller with the exercise's robot, and the case's scene, inputs and replies.
    pub fn stage(&self, case: &Case, project: &Project) -> (Simulation, Compiled) {
        let setup = Setup {
            model: Arc::clone(&self.model),
            scene: Arc::clone(&case.scene),
            options: Options::default(),
        };
        let (mut simulation, compiled) = project.switch_on(&setup);
        simulation.apply(&Command::ScriptInput {
            inputs: case.inputs.clone(),
            replies: case.replies.clone(),
        });
        (simulation, compiled)
    }

    fn mark_case(&self, case: &Case, project: &Project) -> CaseMark {
        let (mut simulation, compiled) = self.stage(case, project);
        let reasons = errors(
            compiled
                .diagnostics
                .into_iter()
                .chain(project.entry().check(&compiled.image).err().map(|error| *error)),
        );
        if !reasons.is_empty() {
            return CaseMark { ticks: 0, reasons };
        }
        let mut witness = Witness::new(&case.goals);
        let outcome = Batch {
            entry: project.entry(),
            max_ticks: case.max_ticks,
        }
        .run(&mut simulation, &mut witness);
        let mut reasons = errors(
            simulation
                .controller()
                .tampering()
                .cloned()
                .into_iter()
                .chain(outcome.diagnostics),
        );
        reasons.extend(
            judge::failures(&case.goals, &simulation, &witness)
                .into_iter()
                .map(Reason::Goal),
        );
        CaseMark {
            ticks: simulation.controller().time(),
            reasons,
        }
    }
}
