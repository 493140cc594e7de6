//! Runs a submission through an exercise's cases.

use std::sync::Arc;

use super::tracks::Tracks;
use super::witness::Witness;
use super::{Case, CaseMark, Exercise, Mark, Shortfall, judge};
use crate::controller::{Entry, Options};
use crate::lang::ir::program::Image;
use crate::lang::ir::symbols::Symbol;
use crate::lang::syntax::BlockKind;
use crate::lang::{Compiled, Diagnostic, Place, msg};
use crate::platform::Work;
use crate::project::Project;
use crate::sim::{Batch, BatchRun, Command, Setup, Simulation};

/// A program with a hundred errors has one reason to fail, not a hundred.
const MAX_ERRORS: usize = 3;

fn errors(diagnostics: impl IntoIterator<Item = Diagnostic>) -> Vec<Shortfall> {
    diagnostics
        .into_iter()
        .filter(Diagnostic::is_error)
        .take(MAX_ERRORS)
        .map(Shortfall::from)
        .collect()
}

/// For several programs among which the first is started only for want of a MAIN.
fn missing_main(entry: &Entry, image: &Image) -> Option<Diagnostic> {
    let started = entry.program(image).filter(|_| *entry == Entry::Usual)?;
    let script_runs_one = image
        .scripts()
        .flat_map(|script| &script.mentions)
        .any(|it| matches!(it.symbol, Symbol::Program(_)));
    let is_by_chance = started.kind == BlockKind::Program && started.name != "MAIN" && image.programs().count() > 1;
    (is_by_chance && !script_runs_one).then(|| {
        Diagnostic::warning(msg!("no-main", name = &started.name))
            .at(Place::whole_line(&started.file, started.first_line))
    })
}

impl Exercise {
    /// A fresh controller with the exercise's robot, and the case's scene, inputs and replies. What an earlier run
    /// has left in the globals is no part of an answer.
    pub fn stage(&self, case: &Case, project: &Project) -> (Simulation, Compiled) {
        let setup = Setup {
            model: Arc::clone(&self.model),
            scene: Arc::clone(&case.scene),
            options: Options::default(),
        };
        let mut project = project.clone();
        project.manifest.zero_globals();
        let (mut simulation, compiled) = project.switch_on(&setup);
        simulation.apply(&Command::ScriptInput {
            inputs: case.inputs.clone(),
            replies: case.replies.clone(),
        });
        (simulation, compiled)
    }
}

/// Runs a project through an exercise's cases, a tick at a time.
pub struct Marking {
    exercise: Exercise,
    project: Project,
    marks: Vec<CaseMark>,
    running: Option<CaseRun>,
    keeps_tracks: bool,
}

struct CaseRun {
    simulation: Simulation,
    batch: BatchRun,
    witness: Witness,
    /// From before the run. Like the run's own, they are told only as causes of a failure.
    warnings: Vec<Diagnostic>,
}

impl Marking {
    pub fn new(exercise: Exercise, project: Project) -> Self {
        Self {
            exercise,
            project,
            marks: Vec::new(),
            running: None,
            keeps_tracks: false,
        }
    }

    pub fn keeping_tracks(self, keeps_tracks: bool) -> Self {
        Self { keeps_tracks, ..self }
    }

    /// The error is why the project cannot run at all.
    fn start(&self, case: &Case) -> Result<CaseRun, Vec<Shortfall>> {
        let (mut simulation, compiled) = self.exercise.stage(case, &self.project);
        let entry = self.project.entry();
        let no_entry = entry.check(&compiled.image).err().map(|error| *error);
        let reasons = errors(compiled.diagnostics.iter().cloned().chain(no_entry));
        if !reasons.is_empty() {
            return Err(reasons);
        }
        let mut warnings = compiled.diagnostics;
        warnings.splice(..0, missing_main(&entry, &compiled.image));
        let batch = Batch {
            entry,
            max_ticks: case.max_ticks,
        }
        .start(&mut simulation);
        let mut witness = Witness::new(&case.goals, &compiled.image);
        witness.tracks = self.keeps_tracks.then(Tracks::default);
        Ok(CaseRun {
            simulation,
            batch,
            witness,
            warnings,
        })
    }
}

impl CaseRun {
    fn tick(&mut self, case: &Case) -> Option<CaseMark> {
        let outcome = self.batch.tick(&mut self.simulation, &mut self.witness)?;
        let controller = self.simulation.controller();
        let tampering = controller.tampering().cloned();
        let mut reasons = errors(tampering.into_iter().chain(outcome.diagnostics.iter().cloned()));
        reasons.extend(judge::failures(
            &case.goals,
            &self.simulation,
            &self.witness,
            &outcome.diagnostics,
        ));
        if !reasons.is_empty() {
            let warnings = self
                .warnings
                .drain(..)
                .chain(outcome.diagnostics.into_iter().filter(|it| !it.is_error()));
            let causes: Vec<_> = warnings
                .map(Shortfall::from)
                .filter(|cause| !reasons.contains(cause))
                .take(MAX_ERRORS)
                .collect();
            reasons.splice(..0, causes);
        }
        Some(CaseMark {
            ticks: controller.time(),
            max_points: case.points,
            tracks: self.witness.tracks.take(),
            reasons,
        })
    }
}

impl Work for Marking {
    type Output = Mark;

    fn step(&mut self) -> Option<Mark> {
        let Some(case) = self.exercise.cases.get(self.marks.len()) else {
            return Some(Mark {
                cases: std::mem::take(&mut self.marks),
                is_readable: true,
            });
        };
        match &mut self.running {
            Some(run) => {
                self.marks.push(run.tick(case)?);
                self.running = None;
            }
            None => match self.start(case) {
                Ok(run) => self.running = Some(run),
                Err(reasons) => self.marks.push(CaseMark {
                    ticks: 0,
                    max_points: case.points,
                    reasons,
                    tracks: None,
                }),
            },
        }
        None
    }
}
