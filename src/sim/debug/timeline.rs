//! What a timeline and its plots show: a summary of the past that can be read without going there.

use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use nalgebra::Point3;

use super::{Moment, Track};
use crate::controller::{Activity, Task};
use crate::lang::action::Bank;
use crate::lang::{Diagnostic, Place, msg};
use crate::robot::Counts;
use crate::sim::Simulation;

const MAX_LANES: usize = 24;
/// Over an hour of movement.
const MAX_STEPS: usize = 1 << 19;

/// Written by the simulation's thread, and read by the window.
#[derive(Clone, Default)]
pub struct SharedTimeline(Arc<Mutex<Timeline>>);

impl SharedTimeline {
    pub fn lock(&self) -> MutexGuard<'_, Timeline> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[derive(Default)]
pub struct Timeline {
    pub lanes: Vec<Lane>,
    /// Inputs and outputs. Bit 0 is line 1.
    pub signals: [Track<u16>; 2],
    /// The lines that have ever been on.
    pub used_signals: [u16; 2],
    pub markers: Track<Marker>,
    pub arm: Track<Step, MAX_STEPS>,
    /// The moments at which a program started while none was running.
    runs: Track<()>,
    /// The moments at which those runs were over.
    endings: Track<()>,
    /// The last tick in which anything happened.
    last_busy: u64,
    held: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RunEnding {
    pub ticks: u64,
    pub cause: EndingCause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EndingCause {
    Finished,
    Fault,
    Stopped,
}

/// One program's runs. `None` while it does not run.
pub struct Lane {
    pub name: String,
    pub entries: Track<Option<LaneEntry>>,
}

#[derive(Clone, Debug)]
pub struct LaneEntry {
    pub activity: Activity,
    pub place: Place,
    /// The RUN or TRIGGER that started it, if a person did not.
    pub started_at: Option<Arc<Place>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub counts: Counts,
    pub tip: Point3<f32>,
}

#[derive(Clone, Debug)]
pub struct Marker {
    pub kind: MarkerKind,
    pub what: Box<Diagnostic>,
}

/// In rising order of urgency.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum MarkerKind {
    Grasp,
    Release,
    Warning,
    Fault,
}

impl MarkerKind {
    pub fn is_trouble(self) -> bool {
        self >= Self::Warning
    }
}

impl Timeline {
    /// From the start of the run that a moment belongs to, until all was still or the next run began.
    pub fn run_around(&self, moment: Moment) -> Range<u64> {
        let start = self.runs.until(moment).next_back().map_or(0, |(start, ())| start.tick);
        let next = self.runs.during(&(moment.tick + 1..u64::MAX)).next();
        start..next.map_or(self.last_busy + 1, |(next, ())| next.tick).max(start + 1)
    }

    pub fn last_busy(&self) -> u64 {
        self.last_busy
    }

    /// Where the fingertips have been in a moment's run, latest first.
    pub fn trail(&self, moment: Moment) -> impl Iterator<Item = Point3<f64>> {
        self.arm
            .during(&(self.run_around(moment).start + 1..moment.tick + 1))
            .rev()
            .map(|(_, step)| step.tip.cast())
    }

    /// The latest faults and warnings of a moment's run, so far.
    pub fn troubles(&self, now: Moment) -> Vec<Diagnostic> {
        const MAX: usize = 100;
        let markers = self.markers.during(&(self.run_around(now).start..now.tick + 1));
        let troubles = markers
            .rev()
            .filter(|(moment, marker)| *moment <= now && marker.kind.is_trouble())
            .take(MAX);
        let mut troubles: Vec<_> = troubles.map(|(_, marker)| Diagnostic::clone(&marker.what)).collect();
        troubles.reverse();
        troubles
    }

    /// `simulation` is as it was at that moment.
    pub fn forget_after(&mut self, moment: Moment, simulation: &Simulation) {
        for lane in &mut self.lanes {
            lane.entries.forget_after(moment);
        }
        for signals in &mut self.signals {
            signals.forget_after(moment);
        }
        self.markers.forget_after(moment);
        self.arm.forget_after(moment);
        self.runs.forget_after(moment);
        self.endings.forget_after(moment);
        self.last_busy = self.last_busy.min(moment.tick);
        self.held = held(simulation).cloned();
    }

    /// For when no program is left. Gives the run that this ends, if one was under way.
    pub fn note_ending(&mut self, moment: Moment, was_stopped: bool) -> Option<RunEnding> {
        let (start, ()) = *self.runs.until(moment).next_back()?;
        if self
            .endings
            .until(moment)
            .next_back()
            .is_some_and(|(ended, ())| *ended >= start)
        {
            return None;
        }
        self.endings.push(moment, ());
        let mut markers = self.markers.during(&(start.tick..moment.tick + 1));
        let cause = if was_stopped {
            EndingCause::Stopped
        } else if markers.any(|(at, marker)| *at >= start && marker.kind == MarkerKind::Fault) {
            EndingCause::Fault
        } else {
            EndingCause::Finished
        };
        Some(RunEnding {
            ticks: moment.tick - start.tick,
            cause,
        })
    }

    pub fn note_trouble(&mut self, moment: Moment, diagnostic: &Diagnostic) {
        let kind = if diagnostic.is_error() {
            MarkerKind::Fault
        } else {
            MarkerKind::Warning
        };
        self.markers.push(
            moment,
            Marker {
                kind,
                what: diagnostic.clone().into(),
            },
        );
        self.last_busy = moment.tick;
    }

    /// For a task that is about to run, since it may end before the tick does.
    pub fn note_turn(&mut self, moment: Moment, task: &Task) {
        let is_idle = |lane: &Lane| matches!(lane.entries.last(), None | Some(None));
        if self.lanes.iter().all(is_idle) {
            self.runs.push(moment, ());
        }
        if self.lanes.iter().all(|lane| lane.name != task.program().title()) {
            if self.lanes.len() >= MAX_LANES
                && let Some(idle) = self.lanes.iter().position(is_idle)
            {
                self.lanes.remove(idle);
            }
            self.lanes.push(Lane {
                name: task.program().title().into(),
                entries: Track::default(),
            });
        }
        let is_starting = |lane: &&mut Lane| lane.name == task.program().title() && is_idle(lane);
        if let Some(lane) = self.lanes.iter_mut().find(is_starting) {
            lane.entries.push(moment, Some(LaneEntry::of(task)));
        }
        self.last_busy = moment.tick;
    }

    /// For when a tick's lines have run.
    pub fn note_tasks(&mut self, moment: Moment, simulation: &Simulation) {
        let controller = simulation.controller();
        // A starved task has had no turn, and still needs its lane.
        for task in controller.tasks().filter(|task| task.wait().is_none()) {
            self.note_turn(moment, task);
        }
        for Lane { name, entries } in &mut self.lanes {
            let task = controller.tasks().find(|task| task.program().title() == name);
            let is_same = match (entries.last().and_then(Option::as_ref), task) {
                (Some(entry), Some(task)) => entry.still_describes(task),
                (entry, task) => entry.is_none() && task.is_none(),
            };
            if !is_same {
                entries.push(moment, task.map(LaneEntry::of));
            }
        }
        for bank in [Bank::In, Bank::Out] {
            let bits = controller.io().bits(bank);
            let track = &mut self.signals[bank as usize];
            if track.last() != Some(&bits) {
                track.push(moment, bits);
                self.used_signals[bank as usize] |= bits;
                self.last_busy = moment.tick;
            }
        }
    }

    /// For when a tick has ended.
    pub fn note_cell(&mut self, moment: Moment, simulation: &Simulation) {
        let controller = simulation.controller();
        let counts = simulation.controller().axes().true_counts();
        if self.arm.last().is_none_or(|step| step.counts != counts) {
            self.arm.push(
                moment,
                Step {
                    counts,
                    tip: simulation.cell().tip().cast(),
                },
            );
        }
        if held(simulation) != self.held.as_ref() {
            let released = std::mem::replace(&mut self.held, held(simulation).cloned());
            let released = released.map(|cube| (MarkerKind::Release, msg!("mark-release", cube = cube)));
            let grasped = self
                .held
                .as_ref()
                .map(|cube| (MarkerKind::Grasp, msg!("mark-grasp", cube = cube)));
            for (kind, message) in released.into_iter().chain(grasped) {
                let what = Diagnostic::warning(message)
                    .at(controller.axes().fingers().place())
                    .into();
                self.markers.push(moment, Marker { kind, what });
            }
        }
        if !simulation.is_at_rest() || controller.tasks().next().is_some() {
            self.last_busy = moment.tick;
        }
    }
}

fn held(simulation: &Simulation) -> Option<&String> {
    simulation
        .cell()
        .pieces()
        .iter()
        .find(|cube| cube.held)
        .map(|cube| &cube.name)
}

impl LaneEntry {
    fn of(task: &Task) -> Self {
        let place = task.frame().program.place(task.frame().address);
        Self {
            activity: task.activity(),
            place,
            started_at: task.started_at.clone(),
        }
    }

    /// While a task runs, its line changes all the time, and is not worth a new entry.
    fn still_describes(&self, task: &Task) -> bool {
        let program = &task.frame().program;
        let is_same_line =
            self.place.line == program.line(task.frame().address) && Arc::ptr_eq(&self.place.file, &program.file);
        self.activity == task.activity() && (is_same_line || self.activity == Activity::Running)
    }
}
