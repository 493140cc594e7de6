//! What all panels share: the open project, the latest snapshot, and the line to the simulation.

mod news;

use std::sync::Arc;

use super::background::Background;
use super::debugging::{Debugging, View};
use super::dialogs::Dialog;
use super::documents::{Autosave, Destination};
use super::layout::Panel;
use super::locale::language;
use super::log::Log;
use super::panels::editor::Edit;
use super::practice::Watching;
use crate::cell::Scene;
use crate::controller::{Controller, Entry, PanelCommand, Port};
use crate::grading::Exercise;
use crate::lang::commands::Keyword;
use crate::lang::{self, Compiled, Diagnostic, Message, Place, SourceFile, msg};
use crate::platform::Concurrency;
use crate::project::settings::{Folders, Settings};
use crate::project::workspace::Workspace;
use crate::project::{Problem, Project, explain_scene, problem};
use crate::serial::{Endpoint, Server};
use crate::sim::debug::RunTarget;
use crate::sim::{Command, Link, Playback, Request, Session, Simulation, Snapshot};

/// Something that one panel asks of another, or of the window. It is done once the panels have been drawn.
pub enum Intent {
    Show(Panel),
    GoTo(Place),
    OpenTab(String),
    Edit(Edit),
    Help(Option<Keyword>),
    Dialog(Dialog),
    /// Asks first, if there is unsaved work.
    Leave(Destination),
    Tour,
    ResetLayout,
}

/// The last thing worth a line in the status bar.
#[derive(Clone, Debug)]
pub enum Notice {
    Remark(Message),
    Trouble(Diagnostic),
}

pub struct Bench {
    pub workspace: Workspace,
    pub settings: Settings,
    pub folders: Folders,
    pub autosave: Autosave,
    pub background: Background,

    link: Link,
    pub snapshot: Snapshot,
    /// Updates from before this request belong to a simulation that has been replaced.
    replaced_at: u64,
    pub playback: Playback,
    pub is_dead: bool,
    /// The command line's choice, which goes before the project's.
    pub robot: Option<String>,

    /// The editor's text, compiled.
    pub checked: Compiled,
    loaded: Vec<Arc<SourceFile>>,
    /// How many of the controller's teachings the project has taken over.
    memory_revision: u64,

    pub exercise: Option<Arc<Exercise>>,
    pub watching: Option<Watching>,
    pub show_ghosts: bool,

    pub server: Option<Server>,
    pub log: Log,
    pub notice: Option<Notice>,
    /// The faults and warnings of the current run.
    pub troubles: Vec<Diagnostic>,
    /// The pendant's last reply.
    pub pendant_says: Option<String>,
    pub debugging: Debugging,
    pub selected_cube: Option<String>,
    pub intents: Vec<Intent>,
}

impl Bench {
    pub fn new(
        workspace: Workspace,
        settings: Settings,
        folders: Folders,
        concurrency: Concurrency,
    ) -> Result<Self, Problem> {
        let background = Background::new(concurrency);
        let blank = Project::default();
        let session = Session::new(blank.switch_on(&blank.setup(None)?).0);
        let snapshot = session.snapshot();

        let debugging = Debugging::new(session.timeline());
        let link = Link::start(session, concurrency, background.waker());
        Ok(Self {
            link: link.map_err(|error| problem(msg!("no-window_display", why = error.to_string())))?,
            autosave: Autosave::new(workspace.files().clone(), &background),
            workspace,
            settings,
            folders,
            background,
            snapshot,
            replaced_at: 0,
            playback: Playback::Times(1.0),
            is_dead: false,
            robot: None,
            checked: Compiled::default(),
            loaded: Vec::new(),
            memory_revision: 0,
            exercise: None,
            watching: None,
            show_ghosts: true,
            server: None,
            log: Log::default(),
            notice: None,
            troubles: Vec::new(),
            pendant_says: None,
            debugging,
            selected_cube: None,
            intents: Vec::new(),
        })
    }

    pub fn poll(&mut self) -> Option<std::time::Duration> {
        self.link.poll()
    }

    pub fn controller(&self) -> &Controller {
        &self.snapshot.controller
    }

    pub fn is_running(&self) -> bool {
        self.controller().tasks().next().is_some()
    }

    /// Whether the snapshot shows the effect of everything that has been asked for.
    pub fn is_up_to_date(&self) -> bool {
        self.is_dead || self.snapshot.handled >= self.link.sent()
    }

    pub fn request(&mut self, request: Request) {
        self.link.request(request);
    }

    pub fn command(&mut self, command: Command) {
        // A stray key must not wipe the future of a rewound run, or move the arm by surprise when it goes on.
        let is_frozen = self.snapshot.paused && (self.is_running() || !self.snapshot.at_rest);
        match command {
            Command::Jog(Some(_)) if is_frozen => self.remark(msg!("jog-while-paused")),
            Command::Jog(None) if self.snapshot.is_in_the_past() => {}
            command => self.link.command(command),
        }
    }

    pub fn direct(&mut self, command: PanelCommand) {
        self.sync_sources();
        self.command(Command::Panel(command));
    }

    /// Opens the virtual serial port, or closes it.
    pub fn serve(&mut self, endpoint: Option<&Endpoint>) {
        self.server = None;
        self.sync_sources();
        let started = endpoint.map(|endpoint| Server::start(endpoint, &mut self.link));
        self.server = started.and_then(|started| self.attempt(started));
    }

    /// What the controller does at power-on.
    pub fn run_auto(&mut self) {
        if self.controller().memory().reserved_program("AUTO").is_some() {
            self.command(Command::Launch(Entry::Auto, Port::Console));
        }
    }

    pub fn set_playback(&mut self, playback: Playback) {
        self.playback = playback;
        self.request(Request::Playback(playback));
    }

    /// Switches on a fresh controller with the project in it.
    pub fn power_on(&mut self) {
        let mut project = self.workspace.project();
        let setup = project.setup(self.robot.as_deref()).or_else(|problem| {
            self.report(*problem);
            project.manifest.robot = None;
            self.robot = None;
            project.setup(None)
        });
        let Ok(setup) = setup else { return };
        let (simulation, compiled) = project.switch_on(&crate::sim::Setup {
            options: self.settings.options(),
            ..setup
        });
        self.replace_simulation(simulation);
        self.checked = compiled;
        self.watching = None;
    }

    pub fn replace_simulation(&mut self, simulation: Simulation) {
        self.loaded.clone_from(&simulation.controller().image().files);
        self.snapshot = Session::new(simulation.clone()).snapshot();
        self.memory_revision = simulation.controller().memory().revision();
        self.start_afresh(Request::Replace(Box::new(simulation)));
    }

    fn start_afresh(&mut self, request: Request) {
        self.request(request);
        self.replaced_at = self.link.sent();
        self.troubles.clear();
        self.log.start_afresh();
        self.debugging.view = View::Run;
    }

    pub fn reset_cell(&mut self) {
        self.notice = None;
        let Some(Watching { mut memory, .. }) = self.watching.take() else {
            self.start_afresh(Request::Reset);
            return self.run_auto();
        };
        // Going back to the project's own memory is no edit.
        std::mem::swap(&mut self.workspace.manifest.value, &mut memory);
        self.power_on();
        self.workspace.manifest.value = memory;
    }

    /// The project as Save would write it: with the positions and globals that the controller has now.
    pub fn project(&self) -> Project {
        let mut project = self.workspace.project();
        match &self.watching {
            Some(watching) => project.manifest.clone_from(&watching.memory),
            // The project has what was taught last, which a look at the past must not undo.
            None if self.snapshot.is_in_the_past() => {}
            None => project.manifest.take_memory(self.controller()),
        }
        project
    }

    /// Whether a cube is one of the project's scene, not a feeder's or a watched case's.
    pub fn owns_cube(&self, name: &str) -> bool {
        self.watching.is_none() && self.workspace.scene.value.cubes.iter().any(|spec| spec.name == name)
    }

    /// Compiles the editor's text.
    pub fn check(&mut self) {
        self.checked = lang::compile(&self.workspace.sources(), &self.controller().memory().symbols_to_keep());
    }

    pub fn is_checked(&self) -> bool {
        are_same(&self.checked.image.files, &self.workspace.sources())
    }

    /// Gives the controller the editor's text, unless that has errors. Says whether the controller has it.
    pub fn sync_sources(&mut self) -> bool {
        if !self.is_checked() {
            self.check();
        }
        let sound = !self.checked.has_errors();
        if sound && !are_same(&self.loaded, &self.checked.image.files) {
            self.reload();
        }
        sound
    }

    fn reload(&mut self) {
        self.loaded = self.workspace.sources();
        self.command(Command::Load(self.loaded.clone()));
    }

    /// Gets ready for a program to start. If the text has errors, leads to the first one instead.
    pub fn prepare_run(&mut self) -> bool {
        self.check();
        if let Some(error) = self
            .checked
            .diagnostics
            .iter()
            .find(|diagnostic| diagnostic.is_error())
            .cloned()
        {
            self.intents.extend(
                error
                    .place
                    .clone()
                    .map(Intent::GoTo)
                    .into_iter()
                    .chain([Intent::Show(Panel::Problems)]),
            );
            self.notice = Some(Notice::Trouble(error));
            return false;
        }
        self.reload();
        if !self.is_running() {
            self.troubles.clear();
            self.debugging.view = View::Run;
            self.notice = None;
        }
        true
    }

    pub fn launch(&mut self, target: Option<RunTarget>) {
        let entry = self.workspace.project().entry();
        if self.prepare_run() && self.attempt(entry.check(&self.checked.image)).is_some() {
            self.send_stops();
            self.request(Request::Launch(entry, target));
        }
    }

    /// Stops things. A world that was paused goes on, so that what was stopped comes to rest.
    pub fn halt(&mut self, how: Command) {
        self.command(how);
        self.request(Request::Pause(false));
    }

    /// The line of each task.
    pub fn running_lines(&self) -> impl Iterator<Item = Place> {
        self.controller().tasks().map(|task| self.controller().place_of(task))
    }

    /// The line at which the world, or else one program, is paused.
    pub fn paused_line(&self) -> Option<Place> {
        let focus = self.snapshot.focus().filter(|_| self.snapshot.paused);
        focus
            .or_else(|| self.controller().tasks().find(|task| task.is_suspended()))
            .map(|task| self.controller().place_of(task))
    }

    /// Applies an edit to the scene, or says why not.
    pub fn edit_scene(&mut self, edit: impl FnOnce(&mut Scene)) -> bool {
        let mut scene = Scene::clone(&self.workspace.scene.value);
        edit(&mut scene);
        match scene.validate() {
            Ok(()) => self.set_scene(Arc::new(scene)),
            Err(error) => {
                self.notice = Some(Notice::Trouble(Diagnostic::error(msg!(
                    "scene-refused",
                    why = explain_scene(error)
                ))));
                return false;
            }
        }
        self.notice = None;
        true
    }

    pub fn set_scene(&mut self, scene: Arc<Scene>) {
        self.workspace.scene.value = Arc::clone(&scene);
        self.command(Command::SetScene(scene));
    }

    pub fn remark(&mut self, message: Message) {
        self.notice = Some(Notice::Remark(message));
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.log.diagnostic(&diagnostic, language());
        self.notice = Some(Notice::Trouble(diagnostic));
    }

    pub fn attempt<T>(&mut self, outcome: Result<T, Problem>) -> Option<T> {
        outcome.map_err(|problem| self.report(*problem)).ok()
    }
}

fn are_same(first: &[Arc<SourceFile>], second: &[Arc<SourceFile>]) -> bool {
    first.len() == second.len()
        && first
            .iter()
            .zip(second)
            .all(|(first, second)| Arc::ptr_eq(first, second))
}
