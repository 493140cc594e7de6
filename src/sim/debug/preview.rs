//! What a copy of the simulation does if nobody interferes.

use nalgebra::Point3;

use crate::controller::{Event, Surroundings, Task};
use crate::lang::{Diagnostic, Place};
use crate::platform::Work;
use crate::sim::{Command, Simulation};

const MAX_WARNINGS: usize = 5;
const PATH_STEP_MM: f64 = 4.0;

#[derive(Clone, Debug)]
pub struct Preview {
    /// Of the fingertips.
    pub path: Vec<Point3<f64>>,
    /// From now until the ending.
    pub ticks: u64,
    pub warnings: Vec<Diagnostic>,
    pub ending: Ending,
}

#[derive(Clone, Debug)]
pub enum Ending {
    Finished,
    Fault(Box<Diagnostic>),
    /// For an input or an answer, or for ever.
    Waits(Option<Place>),
    Endless,
}

/// Works a preview out, a tick at a time.
pub struct Previewing {
    simulation: Simulation,
    /// The command that starts the run. It is put off until the first step, since it may compile a whole project.
    preparation: Vec<Command>,
    first_tick: u64,
    max_ticks: u64,
    path: Vec<Point3<f64>>,
    warnings: Vec<Diagnostic>,
}

impl Previewing {
    pub fn new(simulation: Simulation, preparation: Vec<Command>, max_ticks: u64) -> Self {
        Self {
            first_tick: simulation.controller().time(),
            path: vec![simulation.cell().tip()],
            warnings: Vec::new(),
            simulation,
            preparation,
            max_ticks,
        }
    }

    fn ticks(&self) -> u64 {
        self.simulation.controller().time() - self.first_tick
    }

    fn tick(&mut self) -> Option<Ending> {
        self.simulation.run_lines(u32::MAX);
        let mut fault = None;
        for event in self.simulation.take_events() {
            match event {
                Event::Diagnostic(_, error) if error.is_error() => fault = fault.or(Some(error)),
                Event::Diagnostic(_, warning) if self.warnings.len() < MAX_WARNINGS => self.warnings.push(warning),
                _ => {}
            }
        }
        if let Some(fault) = fault {
            return Some(Ending::Fault(fault.into()));
        }
        if let Some(ending) = standstill(&self.simulation) {
            return Some(ending);
        }
        if self.ticks() >= self.max_ticks {
            return Some(Ending::Endless);
        }
        self.simulation.end_tick();
        let tip = self.simulation.cell().tip();
        if self.path.last().is_some_and(|last| (tip - last).norm() >= PATH_STEP_MM) {
            self.path.push(tip);
        }
        None
    }
}

impl Work for Previewing {
    type Output = Preview;

    fn step(&mut self) -> Option<Preview> {
        for command in self.preparation.drain(..) {
            self.simulation.apply(&command);
        }
        let ending = self.tick()?;
        self.path.push(self.simulation.cell().tip());
        Some(Preview {
            path: std::mem::take(&mut self.path),
            ticks: self.ticks(),
            warnings: std::mem::take(&mut self.warnings),
            ending,
        })
    }
}

fn standstill(simulation: &Simulation) -> Option<Ending> {
    if !simulation.is_at_rest() {
        return None;
    }
    let controller = simulation.controller();
    let Some(first) = controller.tasks().next() else {
        return Some(Ending::Finished);
    };
    let is_stuck = controller.is_deadlocked(Surroundings {
        inputs_may_change: simulation.scripted_input.has_inputs(),
        attended: false,
    });
    let asker = controller
        .tasks()
        .find(|task| task.is_asking() && !simulation.scripted_input.has_replies());
    asker.or(is_stuck.then_some(first)).map(Task::place).map(Ending::Waits)
}
