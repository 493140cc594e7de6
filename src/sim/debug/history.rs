//! The past of a simulation, as copies of it and the commands that came in between.
//!
//! Any moment is the copy before it, run forwards. Running on from the past repeats the recorded commands; a new
//! command forgets what came after.

use std::collections::VecDeque;

use super::tracked::{Moment, Tracked};
use crate::controller::{Event, Location, TaskId};
use crate::sim::{Command, Simulation};

/// Beyond this, the oldest checkpoints are forgotten.
const MAX_BYTES: usize = 96 << 20;

/// The work between two copies, which bounds the time of a seek. The unit is one program line.
const CHECKPOINT_WORK: usize = 40_000;
const IDLE_TICK_WORK: usize = 4;
const MOVING_TICK_WORK: usize = 100;
const FALLING_WORK_PER_CUBE: usize = 50;
const COMMAND_WORK: usize = 200;

struct Checkpoint {
    start: Tracked,
    commands: Vec<(Moment, Command)>,
    bytes: usize,
}

pub struct History {
    /// Never empty.
    checkpoints: VecDeque<Checkpoint>,
    bytes: usize,
    present: Tracked,
    /// The last checkpoint before the present, and how many of its commands have been applied.
    checkpoint: usize,
    applied: usize,
    /// The latest moment that has been reached.
    end: Moment,
    /// Since the last checkpoint.
    work: usize,
}

impl History {
    pub fn new(simulation: Simulation) -> Self {
        let present = Tracked::new(simulation);
        let checkpoints = [Checkpoint {
            start: present.clone(),
            commands: Vec::new(),
            bytes: 0,
        }]
        .into();
        Self {
            checkpoints,
            bytes: 0,
            end: present.now(),
            present,
            checkpoint: 0,
            applied: 0,
            work: 0,
        }
    }

    pub fn simulation(&self) -> &Simulation {
        &self.present.simulation
    }

    pub fn start(&self) -> Moment {
        self.checkpoints[0].start.now()
    }

    pub fn now(&self) -> Moment {
        self.present.now()
    }

    pub fn end(&self) -> Moment {
        self.end
    }

    pub fn is_in_the_past(&self) -> bool {
        self.now() < self.end
    }

    /// When a task last began a line; or when any did, if that one has ended or has not begun yet.
    pub fn last_line(&self, task: Option<TaskId>) -> Option<Moment> {
        task.and_then(|task| self.present.last_lines.get(&task).copied())
            .or(self.present.last_line)
    }

    pub fn last_write(&self, location: Location) -> Option<Moment> {
        self.present.last_writes.get(&location).copied()
    }

    pub fn take_events(&mut self) -> impl Iterator<Item = Event> {
        self.present.simulation.take_events()
    }

    pub fn apply(&mut self, command: Command) {
        if self.is_in_the_past() {
            self.checkpoints.truncate(self.checkpoint + 1);
            self.checkpoints[self.checkpoint].commands.truncate(self.applied);
            self.bytes = self.checkpoints.iter().map(|checkpoint| checkpoint.bytes).sum();
            self.end = self.now();
            self.work = CHECKPOINT_WORK;
        }
        self.present.simulation.apply(&command);
        // Compiling is slow, so a seek should never have to repeat it.
        let work = if matches!(command, Command::Load(_)) {
            CHECKPOINT_WORK
        } else {
            COMMAND_WORK + command.bytes()
        };
        self.checkpoints[self.checkpoint].bytes += command.bytes();
        self.bytes += command.bytes();
        self.applied += 1;
        self.checkpoints[self.checkpoint].commands.push((self.end, command));
        self.record(work);
    }

    /// False if the tick has no more lines.
    pub fn run_line(&mut self) -> bool {
        let ran = self.present.run_line();
        if ran {
            self.arrive(1);
        }
        ran
    }

    pub fn end_tick(&mut self) {
        let simulation = self.simulation();
        let work = if simulation.is_at_rest() {
            IDLE_TICK_WORK
        } else if simulation.cell().is_at_rest() {
            MOVING_TICK_WORK
        } else {
            MOVING_TICK_WORK + FALLING_WORK_PER_CUBE * simulation.cell().pieces().len()
        };
        self.present.end_tick();
        self.arrive(work);
    }

    /// Goes as near to a moment as the history reaches. Events on the way are dropped: they were reported the first time.
    pub fn seek(&mut self, target: Moment) {
        let target = target.clamp(self.start(), self.end);
        let checkpoint = self
            .checkpoints
            .partition_point(|checkpoint| checkpoint.start.now() <= target)
            - 1;
        if checkpoint != self.checkpoint || target < self.now() {
            self.present = self.checkpoints[checkpoint].start.clone();
            self.checkpoint = checkpoint;
            self.applied = 0;
            self.repeat_commands();
        }
        while self.now() < target {
            if self.run_line() {
                continue;
            } else if self.now().tick == target.tick {
                break;
            }
            self.end_tick();
        }
        drop(self.take_events());
    }

    fn arrive(&mut self, work: usize) {
        if self.now() <= self.end {
            self.repeat_commands();
            return;
        }
        self.end = self.now();
        self.record(work);
    }

    fn repeat_commands(&mut self) {
        let now = self.now();
        loop {
            match self.checkpoints[self.checkpoint].commands.get(self.applied) {
                Some((due, command)) if *due <= now => {
                    self.present.simulation.apply(command);
                    self.applied += 1;
                }
                None if self
                    .checkpoints
                    .get(self.checkpoint + 1)
                    .is_some_and(|next| next.start.now() <= now) =>
                {
                    self.checkpoint += 1;
                    self.applied = 0;
                }
                _ => return,
            }
        }
    }

    fn record(&mut self, work: usize) {
        self.work += work;
        if self.work >= CHECKPOINT_WORK {
            self.add_checkpoint();
        }
    }

    /// For the latest moment only.
    pub fn add_checkpoint(&mut self) {
        let bytes = self.present.bytes_beyond(&self.checkpoints[self.checkpoint].start);
        self.checkpoints.push_back(Checkpoint {
            start: self.present.clone(),
            commands: Vec::new(),
            bytes,
        });
        self.bytes += bytes;
        while self.bytes > MAX_BYTES && self.checkpoints.len() > 2 {
            self.bytes -= self.checkpoints.pop_front().map_or(0, |oldest| oldest.bytes);
        }
        self.checkpoint = self.checkpoints.len() - 1;
        self.applied = 0;
        self.work = 0;
    }
}
