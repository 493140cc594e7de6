//! A simulation that somebody is watching: it takes requests and says what has changed.

use std::collections::VecDeque;
use std::sync::Arc;

use super::{Command, Simulation};
use crate::cell::{Cube, Scene};
use crate::controller::{Controller, Event, Outside, Port};

/// Events that nobody collects are dropped beyond this many, oldest first.
const MOST_PENDING_EVENTS: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Playback {
    /// A multiple of real time.
    Times(f64),
    Fastest,
}

pub enum Request {
    Command(Command),
    Playback(Playback),
    /// Switches off, and on again as another simulation.
    Replace(Box<Simulation>),
}

/// The state at one moment, for showing.
#[derive(Clone, Debug)]
pub struct Snapshot {
    pub controller: Controller,
    pub scene: Arc<Scene>,
    pub cubes: Vec<Cube>,
    pub at_rest: bool,
    /// How many requests had been handled by then.
    pub handled: u64,
}

pub struct Update {
    pub snapshot: Snapshot,
    pub events: Vec<Event>,
}

pub struct Session {
    simulation: Simulation,
    pub playback: Playback,
    events: VecDeque<Event>,
    handled: u64,
    /// Something other than the clock has changed since the last update.
    changed: bool,
    deadlocked: bool,
}

impl Session {
    pub fn new(simulation: Simulation) -> Self {
        let playback = Playback::Times(1.0);
        Self { simulation, playback, events: VecDeque::new(), handled: 0, changed: false, deadlocked: false }
    }

    pub fn handle(&mut self, request: Request) {
        match request {
            Request::Command(command) => self.simulation.apply(&command),
            Request::Playback(playback) => self.playback = playback,
            Request::Replace(simulation) => self.simulation = *simulation,
        }
        (self.handled, self.changed) = (self.handled + 1, true);
        self.collect_events();
    }

    pub fn tick(&mut self) {
        let busy = self.simulation.run_lines(u32::MAX) > 0 || !self.simulation.is_at_rest();
        self.simulation.end_tick();
        self.changed |= busy;
        self.collect_events();

        let controller = self.simulation.controller();
        let deadlocked = !busy && controller.is_deadlocked(Outside { inputs_may_change: true, attended: true });
        if deadlocked && !self.deadlocked {
            self.events.push_back(Event::Diagnostic(Port::Console, controller.explain_deadlock()));
            self.changed = true;
        }
        self.deadlocked = deadlocked;
    }

    /// Whether only a request can make anything but the clock change.
    pub fn is_idle(&self) -> bool {
        let controller = self.simulation.controller();
        self.simulation.is_at_rest()
            && (controller.tasks().all(|task| task.suspended || task.is_asking())
                || controller.is_deadlocked(Outside { inputs_may_change: false, attended: false }))
    }

    fn collect_events(&mut self) {
        let before = self.events.len();
        self.events.extend(self.simulation.take_events());
        self.changed |= self.events.len() > before;
        self.events.drain(..self.events.len().saturating_sub(MOST_PENDING_EVENTS));
    }

    pub fn snapshot(&self) -> Snapshot {
        let cell = self.simulation.cell();
        Snapshot {
            controller: self.simulation.controller().clone(),
            scene: Arc::clone(cell.scene()),
            cubes: cell.cubes().to_vec(),
            at_rest: self.simulation.is_at_rest(),
            handled: self.handled,
        }
    }

    pub fn has_changed(&self) -> bool {
        self.changed
    }

    pub fn take_update(&mut self) -> Update {
        self.changed = false;
        Update { snapshot: self.snapshot(), events: self.events.drain(..).collect() }
    }
}
