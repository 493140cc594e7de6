//! `scorbot run --json` as a job, for a web page.

use std::ops::ControlFlow;

use super::run::RunReport;
use crate::controller::Output;
use crate::lang::Diagnostic;
use crate::platform::Work;
use crate::project::{Problem, Project};
use crate::sim::{Batch, BatchRun, Host, Outcome, Simulation, Status, Transcript};
use crate::wording::Language;

/// Gives the report's JSON.
pub struct ReportedRun {
    simulation: Simulation,
    /// What compiling has found.
    compiling: Vec<Diagnostic>,
    /// `None` if the project cannot run.
    batch: Option<BatchRun>,
    terminal: Unattended,
}

impl ReportedRun {
    pub fn new(project: &Project) -> Result<Self, Problem> {
        let (mut simulation, compiled) = project.switch_on(&project.setup(None)?);
        let mut batch = None;
        if !compiled.has_errors() {
            let entry = project.entry();
            entry.check(&compiled.image)?;
            let max_ticks = crate::robot::ticks(Batch::USUAL_MAX_SECONDS);
            batch = Some(Batch { entry, max_ticks }.start(&mut simulation));
        }
        Ok(Self {
            simulation,
            compiling: compiled.diagnostics,
            batch,
            terminal: Unattended::default(),
        })
    }
}

impl Work for ReportedRun {
    type Output = serde_json::Result<String>;

    fn step(&mut self) -> Option<Self::Output> {
        let mut outcome = Outcome {
            status: Status::Invalid,
            diagnostics: Vec::new(),
        };
        if let Some(batch) = &mut self.batch {
            outcome = batch.tick(&mut self.simulation, &mut self.terminal)?;
        }
        outcome.diagnostics.splice(..0, self.compiling.drain(..));
        outcome.diagnostics.extend(self.terminal.0.warning());
        let report = RunReport::new(&self.simulation, &outcome, &self.terminal.0, Language::English);
        Some(serde_json::to_string(&report))
    }
}

/// A terminal at which nobody types.
#[derive(Default)]
pub struct Unattended(Transcript);

impl Host for Unattended {
    fn output(&mut self, output: Output) -> ControlFlow<()> {
        self.0.push(&Language::English.printed(output).unwrap_or_default());
        ControlFlow::Continue(())
    }
}
