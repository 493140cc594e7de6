//! The workbench's end of the link to the simulation, and the latest snapshot from it.

use std::sync::Arc;
use std::time::Duration;

use crate::app::background::Background;
use crate::controller::{Controller, Event, MemoryPatch};
use crate::lang::{Place, SourceFile, msg};
use crate::planner::PlanMoment;
use crate::project::{Problem, Project, problem};
use crate::sim::debug::{Moment, RunEnding, SharedTimeline};
use crate::sim::{Command, Link, Playback, Request, Rewind, Session, Simulation, Snapshot};

pub struct SimClient {
    link: Link,
    snapshot: Snapshot,
    /// A world that the views show in its place, until anything is asked of the real one.
    imagined: Option<(Arc<PlanMoment>, Snapshot)>,
    playback: Playback,
    is_dead: bool,
    /// Updates from before this request belong to a run that has been reset or replaced.
    restarted_at: u64,
    /// The text that the controller has, or has been sent.
    loaded: Vec<Arc<SourceFile>>,
    /// The revision of the controller's memory that the project has.
    memory_revision: u64,
    /// The number of the last request that patched the memory.
    patched_at: u64,
}

/// What came with a new snapshot.
pub struct SimNews {
    pub events: Vec<(Moment, Event)>,
    pub ending: Option<(Moment, RunEnding)>,
    /// The run has taken another course from this earlier moment.
    pub branched: Option<Moment>,
    /// Positions or globals are no longer those that the project has.
    pub memory_change: Option<MemoryChange>,
    /// This snapshot or the one before is of the past, where the controller may have had other text.
    pub has_travelled: bool,
}

pub enum MemoryChange {
    /// By a command, to the controller that is given here.
    Commanded(Box<Controller>),
    /// By a new course from an earlier moment.
    Branched,
    /// By [`SimClient::patch_memory`].
    Patched,
}

impl SimClient {
    /// Starts a simulation with nothing in it.
    pub fn start(background: &Background) -> Result<(Self, SharedTimeline), Problem> {
        let blank = Project::default();
        let (simulation, _) = blank.switch_on(&blank.setup(None)?);
        let session = Session::new(simulation);
        let snapshot = session.snapshot();
        let timeline = session.timeline();
        let link = Link::start(session, background.concurrency(), background.waker())
            .map_err(|error| problem(msg!("no-window_display", why = error.to_string())))?;
        let client = Self {
            link,
            snapshot,
            imagined: None,
            playback: Playback::Times(1.0),
            is_dead: false,
            restarted_at: 0,
            loaded: Vec::new(),
            memory_revision: 0,
            patched_at: 0,
        };
        Ok((client, timeline))
    }

    pub fn snapshot(&self) -> &Snapshot {
        &self.snapshot
    }

    /// What the views draw.
    pub fn pictured(&self) -> &Snapshot {
        self.imagined.as_ref().map_or(&self.snapshot, |(_, snapshot)| snapshot)
    }

    pub fn imagined(&self) -> Option<&Arc<PlanMoment>> {
        self.imagined.as_ref().map(|(moment, _)| moment)
    }

    pub fn imagine(&mut self, moment: Option<Arc<PlanMoment>>) {
        self.imagined = moment.map(|moment| (Arc::clone(&moment), Session::new(moment.world.clone()).snapshot()));
    }

    pub fn controller(&self) -> &Controller {
        &self.snapshot.controller
    }

    pub fn playback(&self) -> Playback {
        self.playback
    }

    /// Whether the simulation's thread has panicked.
    pub fn is_dead(&self) -> bool {
        self.is_dead
    }

    /// Whether any program has a task.
    pub fn is_running(&self) -> bool {
        self.controller().tasks().next().is_some()
    }

    /// Whether a program is running or something is moving, paused or not.
    pub fn is_busy(&self) -> bool {
        self.is_running() || !self.snapshot.at_rest
    }

    /// Whether the snapshot shows the effect of everything that has been asked for.
    pub fn is_up_to_date(&self) -> bool {
        self.is_dead || self.snapshot.handled >= self.link.sent()
    }

    /// The line of each task.
    pub fn running_lines(&self) -> impl Iterator<Item = Place> {
        self.controller().tasks().map(|task| self.controller().place_of(task))
    }

    /// The line at which the world, or else one program, is paused.
    pub fn paused_line(&self) -> Option<Place> {
        let focus = self.snapshot.focus().filter(|_| self.snapshot.paused);
        let task = focus.or_else(|| self.controller().tasks().find(|task| task.is_suspended()))?;
        Some(self.controller().place_of(task))
    }

    pub fn request(&mut self, request: Request) {
        self.imagined = None;
        self.link.request(request);
    }

    pub fn command(&mut self, command: Command) {
        self.imagined = None;
        self.link.command(command);
    }

    /// An earlier moment is left first, since a change there would forget all that came after it.
    pub fn patch_memory(&mut self, patch: Arc<MemoryPatch>) {
        if self.snapshot.is_in_the_past() {
            self.request(Request::Rewind(Rewind::To(Moment::LATEST)));
        }
        self.command(Command::PatchMemory(patch));
        self.patched_at = self.link.sent();
    }

    /// For attaching a second client.
    pub fn link_mut(&mut self) -> &mut Link {
        &mut self.link
    }

    pub fn set_playback(&mut self, playback: Playback) {
        self.playback = playback;
        self.request(Request::Playback(playback));
    }

    /// Also ends a pause, so that what was stopped can come to rest.
    pub fn halt(&mut self, how: Command) {
        self.command(how);
        self.request(Request::Pause(false));
    }

    pub fn reset(&mut self) {
        self.restart(Request::Reset);
    }

    pub fn replace(&mut self, simulation: Simulation) {
        self.loaded.clone_from(&simulation.controller().image().files);
        self.snapshot = Session::new(simulation.clone()).snapshot();
        self.memory_revision = simulation.controller().memory().revision();
        self.restart(Request::Replace(Box::new(simulation)));
    }

    fn restart(&mut self, request: Request) {
        self.request(request);
        self.restarted_at = self.link.sent();
    }

    pub fn has_loaded(&self, sources: &[Arc<SourceFile>]) -> bool {
        self.loaded.len() == sources.len() && self.loaded.iter().zip(sources).all(|(a, b)| Arc::ptr_eq(a, b))
    }

    pub fn load(&mut self, sources: Vec<Arc<SourceFile>>) {
        self.loaded.clone_from(&sources);
        self.command(Command::Load(sources));
    }

    /// Notes that the controller has this text without having been sent it.
    pub fn assume_loaded(&mut self, sources: Vec<Arc<SourceFile>>) {
        self.loaded = sources;
    }

    /// Gives a simulation without a thread its turn. Says how soon it needs the next.
    pub fn poll(&mut self) -> Option<Duration> {
        self.link.poll()
    }

    /// Takes in the next snapshot, if one has come.
    pub fn receive(&mut self) -> Option<SimNews> {
        let update = loop {
            match self.link.updates.try_recv() {
                Ok(update) if update.snapshot.handled >= self.restarted_at => break update,
                Ok(_) => {}
                Err(error) => {
                    self.is_dead = error.is_disconnected();
                    return None;
                }
            }
        };
        let before = std::mem::replace(&mut self.snapshot, update.snapshot);
        let is_in_the_past = self.snapshot.is_in_the_past();
        let revision = self.controller().memory().revision();
        let teaching_was_undone = update.branched.is_some() && before.was_taught_later;
        let has_travelled = is_in_the_past || before.is_in_the_past();
        let mut memory_change = None;
        if !is_in_the_past && (revision != self.memory_revision || teaching_was_undone) {
            self.memory_revision = revision;
            memory_change = Some(if before.handled < self.patched_at {
                MemoryChange::Patched
            } else if update.branched.is_some() {
                MemoryChange::Branched
            } else {
                MemoryChange::Commanded(Box::new(before.controller))
            });
        }
        Some(SimNews {
            events: update.events,
            ending: update.ending,
            branched: update.branched,
            memory_change,
            has_travelled,
        })
    }
}
