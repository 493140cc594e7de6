//! What a copy of the simulation does if nobody interferes.

use nalgebra::Point3;

use crate::controller::{Event, Surroundings, Task};
use crate::lang::{Diagnostic, Place};
use crate::sim::Simulation;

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

impl Preview {
    pub fn of(mut simulation: Simulation, max_ticks: u64) -> Self {
        let start = simulation.controller().time();
        let mut path = vec![simulation.cell().tip()];
        let mut warnings = Vec::new();
        let ending = loop {
            simulation.run_lines(u32::MAX);
            let heard = simulation.take_events().filter_map(|event| {
                if let Event::Diagnostic(_, it) = event {
                    Some(it)
                } else {
                    None
                }
            });
            let (faults, warned): (Vec<_>, Vec<_>) = heard.partition(Diagnostic::is_error);
            warnings.extend(warned.into_iter().take(MAX_WARNINGS - warnings.len()));
            if let Some(fault) = faults.into_iter().next() {
                break Ending::Fault(fault.into());
            }
            if let Some(ending) = standstill(&simulation) {
                break ending;
            }
            if simulation.controller().time() - start >= max_ticks {
                break Ending::Endless;
            }
            simulation.end_tick();
            let tip = simulation.cell().tip();
            path.extend(
                path.last()
                    .is_some_and(|last| (tip - last).norm() >= PATH_STEP_MM)
                    .then_some(tip),
            );
        };
        path.push(simulation.cell().tip());
        Self {
            path,
            ticks: simulation.controller().time() - start,
            warnings,
            ending,
        }
    }
}

fn standstill(simulation: &Simulation) -> Option<Ending> {
    let controller = Some(simulation.controller()).filter(|_| simulation.is_at_rest())?;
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
