//! What a session is asked, and what it answers.

use super::debug::{Moment, PauseReason, RunEnding, RunTarget, Stops};
use super::scripted_input::ScriptedInput;
use super::{Command, Simulation};
use crate::cell::Cell;
use crate::controller::{Controller, Entry, Event, Location, Task, TaskId};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Playback {
    /// A multiple of real time.
    Times(f64),
    Fastest,
}

pub type Tap = Box<dyn FnMut(&Event) + Send + Sync>;

pub enum Request {
    Command(Command),
    Playback(Playback),
    /// Freezes the whole world, or lets it go on.
    Pause(bool),
    /// Hurries to a tick, and pauses there.
    RunTo(u64),
    Stops(Stops),
    /// Says which task the steps are about.
    Focus(TaskId),
    Go(RunTarget),
    /// Starts the project, and heads for the target before any tick has run.
    Launch(Entry, Option<RunTarget>),
    Rewind(Rewind),
    Reset,
    /// Has every event shown to a listener at once, on the simulation's thread.
    Tap(Tap),
    /// From a client that keeps no count of its requests. The sender is dropped when it has been done.
    Remote(Command, Option<crossbeam_channel::Sender<()>>),
    /// Switches off, and on again as another simulation.
    Replace(Box<Simulation>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rewind {
    To(Moment),
    OneLine,
    /// To just before the line that wrote it.
    LastWrite(Location),
}

/// The state at one moment, for showing.
#[derive(Clone)]
pub struct Snapshot {
    pub controller: Controller,
    pub cell: Cell,
    pub(super) scripted_input: ScriptedInput,
    pub at_rest: bool,
    pub paused: bool,
    /// Why, if it was not a request that paused it.
    pub reason: Option<PauseReason>,
    pub(super) focus: Option<TaskId>,
    pub now: Moment,
    /// How far the history reaches.
    pub start: Moment,
    pub end: Moment,
    /// A person has changed variables or positions between now and the end.
    pub was_taught_later: bool,
    /// How many requests had been handled by then.
    pub handled: u64,
}

impl Snapshot {
    pub fn simulation(&self) -> Simulation {
        Simulation {
            controller: self.controller.clone(),
            cell: self.cell.clone(),
            scripted_input: self.scripted_input.clone(),
        }
    }

    pub fn is_in_the_past(&self) -> bool {
        self.now < self.end
    }

    /// The task that steps are about.
    pub fn focus(&self) -> Option<&Task> {
        focused(&self.controller, self.focus)
    }
}

pub(super) fn focused(controller: &Controller, id: Option<TaskId>) -> Option<&Task> {
    controller
        .tasks()
        .find(|task| Some(task.id) == id)
        .or_else(|| controller.tasks().next())
}

pub struct Update {
    pub snapshot: Snapshot,
    /// The run has taken another course at this moment, so the events that were sent of later ones are void.
    pub branched: Option<Moment>,
    pub events: Vec<(Moment, Event)>,
    pub ending: Option<(Moment, RunEnding)>,
}
