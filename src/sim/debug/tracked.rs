//! A simulation that remembers when things last happened, so that going back to them takes no search.

use std::collections::BTreeMap;

use crate::controller::{Location, TaskId};
use crate::robot::TICKS_PER_SECOND;
use crate::sim::Simulation;

/// A point between two program lines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Moment {
    pub tick: u64,
    /// How many of the tick's lines have run.
    pub lines: u32,
}

impl Moment {
    pub const LATEST: Self = Self::start_of(u64::MAX);

    pub const fn start_of(tick: u64) -> Self {
        Self { tick, lines: 0 }
    }

    pub const fn end_of(tick: u64) -> Self {
        Self { tick, lines: u32::MAX }
    }

    pub fn seconds(self) -> f64 {
        self.tick as f64 / TICKS_PER_SECOND
    }
}

#[derive(Clone)]
pub(super) struct Tracked {
    pub simulation: Simulation,
    lines: u32,
    /// When any task, and when each running one, last began a line.
    pub last_line: Option<Moment>,
    pub last_lines: BTreeMap<TaskId, Moment>,
    pub last_writes: BTreeMap<Location, Moment>,
}

impl Tracked {
    pub fn new(simulation: Simulation) -> Self {
        Self {
            simulation,
            lines: 0,
            last_line: None,
            last_lines: BTreeMap::new(),
            last_writes: BTreeMap::new(),
        }
    }

    pub fn now(&self) -> Moment {
        Moment {
            tick: self.simulation.controller().time(),
            lines: self.lines,
        }
    }

    /// False if the tick has no more lines.
    pub fn run_line(&mut self) -> bool {
        let now = self.now();
        let controller = self.simulation.controller();
        let Some(task) = controller.next_task() else {
            return false;
        };
        if task.is_between_lines() {
            self.last_line = Some(now);
            self.last_lines.insert(task.id, now);
        }
        self.last_writes
            .extend(controller.writes_of(task).map(|location| (location, now)));
        self.lines += self.simulation.run_lines(1);
        true
    }

    pub fn end_tick(&mut self) {
        self.simulation.end_tick();
        if std::mem::take(&mut self.lines) > 0 {
            self.last_lines
                .retain(|id, _| self.simulation.controller().tasks().any(|task| task.id == *id));
        }
    }

    /// Roughly how much memory this takes beyond what it shares with an earlier copy.
    pub fn bytes_beyond(&self, earlier: &Self) -> usize {
        let mine = &self.simulation;
        let theirs = &earlier.simulation;
        size_of::<Self>()
            + 2 * size_of::<(Location, Moment)>() * self.last_writes.len()
            + mine.controller().bytes_beyond(theirs.controller())
            + mine.cell().bytes_beyond(theirs.cell())
    }
}
