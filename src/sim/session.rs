//! A simulation that somebody is watching: it takes requests and says what has changed.

use std::collections::VecDeque;

use nalgebra::Point3;

use super::{Command, Simulation};
use crate::cell::Cell;
use crate::controller::{Controller, Event, Outside, Port};

/// Events that nobody collects are dropped beyond this many, oldest first.
const MOST_PENDING_EVENTS: usize = 20_000;

/// In ticks of movement.
pub const LONGEST_TRAIL: usize = 3000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Playback {
    /// A multiple of real time.
    Times(f64),
    Fastest,
}

pub type Tap = Box<dyn FnMut(&Event) + Send>;

pub enum Request {
    Command(Command),
    Playback(Playback),
    /// Freezes the whole world, or lets it go on.
    Pause(bool),
    /// Hurries to a tick, and pauses there.
    RunTo(u64),
    Reset,
    /// Has every event shown to a listener at once, on the simulation's thread.
    Tap(Tap),
    /// From a client that keeps no count of its requests. The sender is dropped when it has been done.
    Remote(Command, Option<crossbeam_channel::Sender<()>>),
    /// Switches off, and on again as another simulation.
    Replace(Box<Simulation>),
}

/// The state at one moment, for showing.
#[derive(Clone)]
pub struct Snapshot {
    pub controller: Controller,
    pub cell: Cell,
    pub at_rest: bool,
    pub paused: bool,
    /// How many requests had been handled by then.
    pub handled: u64,
}

pub struct Update {
    pub snapshot: Snapshot,
    pub events: Vec<Event>,
    /// Where the fingertips have been since the last update.
    pub trail: Vec<Point3<f64>>,
}

pub struct Session {
    simulation: Simulation,
    playback: Playback,
    tap: Option<Tap>,
    paused: bool,
    pause_at: Option<u64>,
    trail: VecDeque<Point3<f64>>,
    events: VecDeque<Event>,
    handled: u64,
    /// Something other than the clock has changed since the last update.
    changed: bool,
    deadlocked: bool,
}

impl Session {
    pub fn new(simulation: Simulation) -> Self {
        let playback = Playback::Times(1.0);
        Self {
            simulation,
            playback,
            tap: None,
            paused: false,
            pause_at: None,
            trail: VecDeque::new(),
            events: VecDeque::new(),
            handled: 0,
            changed: false,
            deadlocked: false,
        }
    }

    pub fn handle(&mut self, request: Request) {
        self.handled += u64::from(!matches!(request, Request::Remote(..)));
        match request {
            Request::Tap(tap) => self.tap = Some(tap),
            Request::Command(command) => self.simulation.apply(&command),
            Request::Remote(command, _done) => {
                self.simulation.apply(&command);
                self.collect_events();
            }
            Request::Playback(playback) => self.playback = playback,
            Request::Pause(paused) => self.paused = paused,
            Request::RunTo(tick) => self.pause_at = Some(tick),
            Request::Reset => (self.simulation, self.paused) = (self.simulation.reset(), false),
            Request::Replace(simulation) => (self.simulation, self.paused) = (*simulation, false),
        }
        self.changed = true;
        self.collect_events();
    }

    /// How fast time should pass now. `None` while it stands still.
    pub fn pace(&self) -> Option<Playback> {
        match self.playback {
            _ if self.paused => None,
            _ if self.pause_at.is_some() => Some(Playback::Fastest),
            // A held key must not fling the arm, and an idle controller has nothing to hurry through.
            _ if self.simulation.controller().is_jogging() || self.is_idle() => Some(Playback::Times(1.0)),
            playback => Some(playback),
        }
    }

    pub fn tick(&mut self) {
        if self.pause_at.take_if(|tick| self.simulation.controller().time() >= *tick).is_some() {
            (self.paused, self.changed) = (true, true);
            return;
        }
        let before = self.simulation.controller().true_counts();
        let busy = self.simulation.run_lines(u32::MAX) > 0
            || !self.simulation.is_at_rest()
            || self.simulation.cell().is_running_a_belt();
        self.simulation.end_tick();
        self.changed |= busy;
        self.collect_events();

        let controller = self.simulation.controller();
        if controller.true_counts() != before {
            self.trail.push_back(self.simulation.cell().tip());
            self.trail.drain(..self.trail.len().saturating_sub(LONGEST_TRAIL));
        }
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
            && self.pause_at.is_none()
            && !self.simulation.cues.has_inputs()
            && !self.simulation.cell().is_running_a_belt()
            && (controller.tasks().all(|task| task.is_paused() || task.is_asking())
                || controller.is_deadlocked(Outside { inputs_may_change: false, attended: false }))
    }

    fn collect_events(&mut self) {
        let before = self.events.len();
        self.events.extend(self.simulation.take_events());
        self.tap.iter_mut().for_each(|tap| self.events.range(before..).for_each(tap));
        self.changed |= self.events.len() > before;
        self.events.drain(..self.events.len().saturating_sub(MOST_PENDING_EVENTS));
    }

    pub fn snapshot(&self) -> Snapshot {
        Snapshot {
            controller: self.simulation.controller().clone(),
            cell: self.simulation.cell().clone(),
            at_rest: self.simulation.is_at_rest(),
            paused: self.paused,
            handled: self.handled,
        }
    }

    pub fn has_changed(&self) -> bool {
        self.changed
    }

    pub fn take_update(&mut self) -> Update {
        self.changed = false;
        Update {
            snapshot: self.snapshot(),
            events: self.events.drain(..).collect(),
            trail: self.trail.drain(..).collect(),
        }
    }
}
