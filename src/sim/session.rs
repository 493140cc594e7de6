//! A simulation that somebody is watching: it takes requests and says what has changed.

use std::collections::VecDeque;

use super::debug::{History, Moment, PauseReason, RunEnding, RunTarget, SharedTimeline, StopMonitor, Timeline};
use super::protocol::{Playback, Request, Rewind, Snapshot, Tap, Update, focused};
use super::{Command, Simulation};
use crate::controller::{Controller, Event, Port, Surroundings, TaskId};

/// Events that nobody collects are dropped beyond this many, oldest first.
const MAX_PENDING_EVENTS: usize = 20_000;

/// Of the port's commands that wait for the present. Any more are dropped, as a full buffer would drop them.
const MAX_HELD_COMMANDS: usize = 20_000;

pub struct Session {
    history: History,
    timeline: SharedTimeline,
    monitor: StopMonitor,
    playback: Playback,
    tap: Option<Tap>,
    /// What the port has sent while an earlier moment was shown. Only the person watching may discard the future.
    held: VecDeque<Command>,
    paused: bool,
    pause_at: Option<u64>,
    reason: Option<PauseReason>,
    focus: Option<TaskId>,
    /// The line at which it last paused, and so must not pause again when it goes on.
    last_pause: Option<(Moment, TaskId)>,
    events: VecDeque<(Moment, Event)>,
    /// Only the latest, since nobody may be collecting them.
    ending: Option<(Moment, RunEnding)>,
    branched: Option<Moment>,
    latest_memory_revision: u64,
    handled: u64,
    /// Something other than the clock has changed since the last update.
    changed: bool,
    deadlocked: bool,
}

impl Session {
    pub fn new(simulation: Simulation) -> Self {
        Self {
            latest_memory_revision: simulation.controller().memory().revision(),
            history: History::new(simulation),
            timeline: SharedTimeline::default(),
            monitor: StopMonitor::default(),
            playback: Playback::Times(1.0),
            tap: None,
            held: VecDeque::new(),
            paused: false,
            pause_at: None,
            reason: None,
            focus: None,
            last_pause: None,
            events: VecDeque::new(),
            ending: None,
            branched: None,
            handled: 0,
            changed: false,
            deadlocked: false,
        }
    }

    pub fn timeline(&self) -> SharedTimeline {
        self.timeline.clone()
    }

    fn controller(&self) -> &Controller {
        self.history.simulation().controller()
    }

    pub fn handle(&mut self, request: Request) {
        if !matches!(request, Request::Remote(..)) {
            self.handled += 1;
        }
        self.changed = true;
        match request {
            Request::Tap(tap) => self.tap = Some(tap),
            Request::Command(command) => self.apply(command),
            Request::Remote(command, _done) => {
                if self.held.len() < MAX_HELD_COMMANDS {
                    self.held.push_back(command);
                }
                // The sender waits for `_done` to be dropped.
                self.apply_held();
            }
            Request::Playback(playback) => self.playback = playback,
            Request::Pause(true) => self.pause(None),
            Request::Pause(false) => self.resume(None),
            Request::RunTo(tick) => self.pause_at = Some(tick),
            Request::Stops(stops) => self.monitor.set_stops(stops, self.history.simulation().controller()),
            Request::Focus(task) => self.focus = Some(task),
            Request::Go(target) => self.resume(Some(target)),
            Request::Launch(entry, target) => {
                self.apply(Command::Launch(entry, Port::Console));
                self.paused = false;
                self.last_pause = None;
                self.resume(target);
            }
            Request::Rewind(rewind) => self.rewind(rewind),
            Request::Reset => {
                // Reset keeps the latest positions and globals, also while an earlier moment is shown.
                self.history.seek(Moment::LATEST);
                self.replace(self.history.simulation().reset());
            }
            Request::Replace(simulation) => self.replace(*simulation),
        }
        self.apply_held();
    }

    fn apply_held(&mut self) {
        while !self.history.is_in_the_past()
            && let Some(command) = self.held.pop_front()
        {
            self.apply(command);
        }
    }

    fn replace(&mut self, simulation: Simulation) {
        self.history = History::new(simulation);
        *self.timeline.lock() = Timeline::default();
        for (moment, _) in &mut self.events {
            *moment = Moment::default();
        }
        self.ending = None;
        self.branched = None;
        self.last_pause = None;
        self.focus = None;
        self.resume(None);
        self.collect_events(true);
    }

    fn apply(&mut self, command: Command) {
        let now = self.history.now();
        if self.history.is_in_the_past() {
            self.timeline.lock().forget_after(now, self.history.simulation());
            self.events.retain(|(moment, _)| *moment <= now);
            self.branched = Some(self.branched.map_or(now, |earlier| earlier.min(now)));
        }
        // A pause with nothing under way would only keep the command from having any visible effect.
        if self.is_still() {
            self.paused = false;
        }
        let was_under_way = self.is_under_way();
        self.history.apply(command);
        self.monitor.refresh(self.history.simulation().controller());
        self.collect_events(true);
        if was_under_way && !self.is_under_way() {
            self.timeline.lock().note_tasks(now, self.history.simulation());
            self.note_ending(true);
        }
    }

    /// Whether a program is running, or a move that one has left behind.
    fn is_under_way(&self) -> bool {
        self.controller().tasks().next().is_some() || self.controller().axes().is_moving()
    }

    fn note_ending(&mut self, was_stopped: bool) {
        let now = self.history.now();
        if let Some(ending) = self.timeline.lock().note_ending(now, was_stopped) {
            self.ending = Some((now, ending));
            self.changed = true;
        }
    }

    fn notice_finish(&mut self) {
        if !self.is_under_way() {
            self.note_ending(false);
        }
    }

    fn pause(&mut self, reason: Option<PauseReason>) {
        self.last_pause = self.controller().next_task().map(|task| (self.history.now(), task.id));
        self.paused = true;
        self.reason = reason;
        self.changed = true;
    }

    fn resume(&mut self, target: Option<RunTarget>) {
        let controller = self.history.simulation().controller();
        self.monitor
            .aim(target, focused(controller, self.focus).filter(|_| self.paused));
        self.monitor.refresh(controller);
        self.paused = false;
        self.reason = None;
    }

    fn rewind(&mut self, rewind: Rewind) {
        let moment = match rewind {
            Rewind::To(moment) => Some(moment),
            Rewind::OneLine => self.history.last_line(self.focus),
            Rewind::LastWrite(location) => self.history.last_write(location),
        };
        let Some(moment) = moment else {
            self.reason = Some(PauseReason::NothingEarlier);
            return;
        };
        self.history.seek(moment);
        self.pause(None);
        self.focus = self.controller().next_task().map(|task| task.id).or(self.focus);
        if !self.history.is_in_the_past() && self.is_still() {
            self.resume(None);
        }
    }

    /// How fast time should pass now. `None` while it stands still.
    pub fn pace(&self) -> Option<Playback> {
        match self.playback {
            _ if self.paused => None,
            _ if self.pause_at.is_some() => Some(Playback::Fastest),
            // Jogging is always in real time, and so is an idle controller's clock.
            _ if self.controller().axes().is_jogging() || self.is_idle() => Some(Playback::Times(1.0)),
            playback => Some(playback),
        }
    }

    /// Runs the rest of a tick, unless there is a reason to pause on the way.
    pub fn tick(&mut self) {
        if self.pause_at.take_if(|tick| self.history.now().tick >= *tick).is_some() {
            self.pause(None);
            return;
        }
        while self.run_line() {
            if self.paused {
                return;
            }
        }
        let is_new = !self.history.is_in_the_past();
        let simulation = self.history.simulation();
        let busy = self.history.now().lines > 0 || !simulation.is_at_rest() || simulation.cell().has_running_machine();
        if is_new {
            self.timeline.lock().note_tasks(self.history.now(), simulation);
            self.notice_finish();
        }
        self.history.end_tick();
        if is_new {
            self.timeline
                .lock()
                .note_cell(self.history.now(), self.history.simulation());
        }
        if busy || !is_new {
            self.changed = true;
        }
        self.check_stops(is_new);
        if is_new {
            self.notice_finish();
        }

        let deadlocked = !busy
            && self.controller().is_deadlocked(Surroundings {
                inputs_may_change: true,
                attended: true,
            });
        if deadlocked && !self.deadlocked && is_new {
            self.publish(Event::Diagnostic(Port::Console, self.controller().explain_deadlock()));
        }
        self.deadlocked = deadlocked;
        self.apply_held();
    }

    /// Runs a line, or pauses before it. False if the tick has no more.
    fn run_line(&mut self) -> bool {
        let now = self.history.now();
        let is_new = !self.history.is_in_the_past();
        let controller = self.history.simulation().controller();
        let Some(task) = controller.next_task() else {
            return false;
        };
        let id = task.id;
        let may_stop = task.is_between_lines() && self.last_pause != Some((now, task.id));
        if is_new {
            self.timeline.lock().note_turn(now, task);
        }
        match self.monitor.before_line(controller, task).filter(|_| may_stop) {
            Some(reason) => self.pause(Some(reason)),
            None => {
                self.history.run_line();
                self.check_stops(is_new);
            }
        }
        if self.paused {
            self.focus = Some(id);
        }
        true
    }

    fn check_stops(&mut self, is_new: bool) {
        let fault = (self.collect_events(is_new) && self.monitor.stops_on_fault()).then_some(PauseReason::Fault);
        if let Some(reason) = fault.or(self.monitor.after_change(self.history.simulation().controller())) {
            self.pause(Some(reason));
        }
    }

    /// Passes on the events, unless they are repeats. Says whether one was a fault.
    fn collect_events(&mut self, is_new: bool) -> bool {
        let events: Vec<_> = self.history.take_events().collect();
        let has_fault = events
            .iter()
            .any(|event| matches!(event, Event::Diagnostic(_, it) if it.is_error()));
        if is_new {
            for event in events {
                self.publish(event);
            }
            self.latest_memory_revision = self.controller().memory().revision();
        }
        has_fault
    }

    fn publish(&mut self, event: Event) {
        if let Some(tap) = &mut self.tap {
            tap(&event);
        }
        if let Event::Diagnostic(_, diagnostic) = &event {
            self.timeline.lock().note_trouble(self.history.now(), diagnostic);
        }
        if self.events.len() == MAX_PENDING_EVENTS {
            self.events.pop_front();
        }
        self.events.push_back((self.history.now(), event));
        self.changed = true;
    }

    fn is_still(&self) -> bool {
        self.history.simulation().is_at_rest() && self.controller().tasks().next().is_none()
    }

    /// Whether only a request can make anything but the clock change.
    pub fn is_idle(&self) -> bool {
        let simulation = self.history.simulation();
        let controller = self.controller();
        simulation.is_at_rest()
            && self.pause_at.is_none()
            && !self.history.is_in_the_past()
            && !simulation.scripted_input.has_inputs()
            && !simulation.cell().has_running_machine()
            && (controller.tasks().all(|task| task.is_paused() || task.is_asking())
                || controller.is_deadlocked(Surroundings {
                    inputs_may_change: false,
                    attended: false,
                }))
    }

    pub fn snapshot(&self) -> Snapshot {
        let Simulation {
            controller,
            cell,
            scripted_input,
        } = self.history.simulation().clone();
        Snapshot {
            was_taught_later: controller.memory().revision() != self.latest_memory_revision,
            controller,
            cell,
            scripted_input,
            at_rest: self.history.simulation().is_at_rest(),
            paused: self.paused,
            reason: self.reason.clone(),
            focus: self.focus,
            now: self.history.now(),
            start: self.history.start(),
            end: self.history.end(),
            handled: self.handled,
        }
    }

    /// Whether it has nothing to do or to tell until a request comes.
    pub fn is_dormant(&self) -> bool {
        (self.paused || self.is_idle()) && !self.changed
    }

    pub fn has_changed(&self) -> bool {
        self.changed
    }

    pub fn take_update(&mut self) -> Update {
        self.changed = false;
        Update {
            snapshot: self.snapshot(),
            branched: self.branched.take(),
            events: self.events.drain(..).collect(),
            ending: self.ending.take(),
        }
    }
}
