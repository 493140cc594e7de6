//! The past of a simulation, as copies of it and the commands that came in between.
//!
//! Any moment is the copy before it, run forwards. Running on from the past repeats the recorded commands; a new
//! command forgets what came after.

use std::collections::VecDeque;

use super::traced::{Moment, Traced};
use crate::controller::{Event, Location, TaskId};
use crate::sim::{Command, Simulation};

/// Beyond this, the oldest chapters are forgotten.
const MAX_BYTES: usize = 96 << 20;

/// The work between two copies, which bounds the time of a seek. The unit is one program line.
const CHAPTER_WORK: usize = 40_000;
const IDLE_TICK_WORK: usize = 4;
const MOVING_TICK_WORK: usize = 100;
const FALLING_WORK_PER_CUBE: usize = 50;
const COMMAND_WORK: usize = 200;

struct Chapter {
    start: Traced,
    commands: Vec<(Moment, Command)>,
    bytes: usize,
}

pub struct History {
    /// Never empty.
    chapters: VecDeque<Chapter>,
    bytes: usize,
    present: Traced,
    /// The present's chapter, and how many of its commands have been applied.
    chapter: usize,
    applied: usize,
    /// The latest moment that has been reached.
    end: Moment,
    /// Since the last chapter began.
    work: usize,
}

impl History {
    pub fn new(simulation: Simulation) -> Self {
        let present = Traced::new(simulation);
        let chapters = [Chapter {
            start: present.clone(),
            commands: Vec::new(),
            bytes: 0,
        }]
        .into();
        Self {
            chapters,
            bytes: 0,
            end: present.now(),
            present,
            chapter: 0,
            applied: 0,
            work: 0,
        }
    }

    pub fn simulation(&self) -> &Simulation {
        &self.present.simulation
    }

    pub fn start(&self) -> Moment {
        self.chapters[0].start.now()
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
            self.chapters.truncate(self.chapter + 1);
            self.chapters[self.chapter].commands.truncate(self.applied);
            self.bytes = self.chapters.iter().map(|chapter| chapter.bytes).sum();
            (self.end, self.work) = (self.now(), CHAPTER_WORK);
        }
        self.present.simulation.apply(&command);
        // Compiling takes as long as a chapter may.
        let work = if matches!(command, Command::Load(_)) {
            CHAPTER_WORK
        } else {
            COMMAND_WORK + command.bytes()
        };
        self.chapters[self.chapter].bytes += command.bytes();
        (self.bytes, self.applied) = (self.bytes + command.bytes(), self.applied + 1);
        self.chapters[self.chapter].commands.push((self.end, command));
        self.record(work);
    }

    /// False if the tick has no more lines.
    pub fn run_line(&mut self) -> bool {
        let ran = self.present.run_line();
        ran.then(|| self.arrive(1));
        ran
    }

    pub fn end_tick(&mut self) {
        let simulation = self.simulation();
        let work = match simulation.is_at_rest() {
            true => IDLE_TICK_WORK,
            false if simulation.cell().is_at_rest() => MOVING_TICK_WORK,
            false => MOVING_TICK_WORK + FALLING_WORK_PER_CUBE * simulation.cell().cubes().len(),
        };
        self.present.end_tick();
        self.arrive(work);
    }

    /// Goes as near to a moment as the history reaches. Events on the way are dropped, as they were heard once.
    pub fn seek(&mut self, target: Moment) {
        let target = target.clamp(self.start(), self.end);
        let chapter = self.chapters.partition_point(|chapter| chapter.start.now() <= target) - 1;
        if chapter != self.chapter || target < self.now() {
            (self.present, self.chapter, self.applied) = (self.chapters[chapter].start.clone(), chapter, 0);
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
        self.take_events().for_each(drop);
    }

    fn arrive(&mut self, work: usize) {
        if self.now() <= self.end {
            return self.repeat_commands();
        }
        self.end = self.now();
        self.record(work);
    }

    fn repeat_commands(&mut self) {
        let now = self.now();
        loop {
            match self.chapters[self.chapter].commands.get(self.applied) {
                Some((due, command)) if *due <= now => {
                    self.present.simulation.apply(command);
                    self.applied += 1;
                }
                None if self
                    .chapters
                    .get(self.chapter + 1)
                    .is_some_and(|next| next.start.now() <= now) =>
                {
                    (self.chapter, self.applied) = (self.chapter + 1, 0);
                }
                _ => return,
            }
        }
    }

    fn record(&mut self, work: usize) {
        self.work += work;
        if self.work >= CHAPTER_WORK {
            self.begin_chapter();
        }
    }

    /// For the latest moment only.
    pub fn begin_chapter(&mut self) {
        let bytes = self.present.bytes_beyond(&self.chapters[self.chapter].start);
        self.chapters.push_back(Chapter {
            start: self.present.clone(),
            commands: Vec::new(),
            bytes,
        });
        self.bytes += bytes;
        while self.bytes > MAX_BYTES && self.chapters.len() > 2 {
            self.bytes -= self.chapters.pop_front().map_or(0, |oldest| oldest.bytes);
        }
        (self.chapter, self.applied, self.work) = (self.chapters.len() - 1, 0, 0);
    }
}
