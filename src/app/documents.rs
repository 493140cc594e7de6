//! Opening, saving and leaving projects, and the chores that keep work safe in between.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::background::Background;
use super::bench::{Bench, Intent};
use super::dialogs::Dialog;
use crate::lang::{Diagnostic, SourceFile, msg};
use crate::platform::FileWatcher;
use crate::platform::Instant;
use crate::project::buffer::Buffer;
use crate::project::built_in::Template;
use crate::project::recovery::Recovery;
use crate::project::settings::Settings;
use crate::project::workspace::{Home, Workspace};
use crate::project::{self, Files, MANIFEST_FILE, Problem, path_name};

/// Edits are checked, and copied for recovery, this long after the first of them.
const CHORES_AFTER: Duration = Duration::from_millis(300);

/// What takes the place of the open project.
#[derive(Clone, Debug)]
pub enum Destination {
    Quit,
    Open(Vec<PathBuf>),
    Example(String),
    Create(PathBuf, Template),
}

pub struct Autosave {
    watcher: FileWatcher,
    chores_due: Option<Instant>,
    /// What the recovery file holds.
    stored: Option<Recovery>,
    /// An earlier run's recovery file waits for the user's word, and must not be replaced meanwhile.
    pub offered: bool,
    /// `None` while the settings file must be left alone.
    pub saved_settings: Option<Settings>,
    /// A copy of the example has been tried, and it failed.
    copy_failed: bool,
    /// The tab that has each file that a terminal made, where its own name was taken.
    terminal_files: std::collections::BTreeMap<String, String>,
    pub quit: bool,
}

impl Autosave {
    pub fn new(files: Files, background: &Background) -> Self {
        Self {
            watcher: FileWatcher::start(files, background.concurrency(), background.waker()),
            chores_due: None,
            stored: None,
            offered: false,
            saved_settings: None,
            copy_failed: false,
            terminal_files: Default::default(),
            quit: false,
        }
    }
}

impl Bench {
    /// Starts work on the workspace that has just been put in place.
    pub fn begin(&mut self, reports: Vec<Diagnostic>) {
        self.notice = None;
        self.selected_cube = None;
        self.autosave.stored = None;
        self.autosave.offered = false;
        self.log.start_afresh();
        self.log.clear();
        self.debugging.stops = Default::default();
        self.power_on();
        self.run_auto();
        self.load_exercise();
        if let Some(path) = self.workspace.path() {
            self.settings.remember(self.workspace.files(), path);
        }
        self.intents.extend(
            self.workspace
                .buffers
                .first()
                .map(|first| Intent::OpenTab(first.name().to_owned())),
        );
        if !reports.is_empty() {
            for report in &reports {
                self.report(report.clone());
            }
            self.intents.push(Intent::Dialog(Dialog::Reports(reports)));
        }
        let found = Recovery::load(self.workspace.files(), &self.recovery_path());
        // One that cannot be read is kept too, for the user to pick the text out of.
        self.autosave.offered = !matches!(found, Ok(None));
        if let Some(recovery) = self.attempt(found).flatten() {
            self.intents.push(Intent::Dialog(Dialog::Recover(Box::new(recovery))));
        }
    }

    /// Leaves without asking. If what should come next cannot be opened, everything stays as it is.
    pub fn leave(&mut self, destination: Destination) {
        let next = match destination {
            Destination::Quit => {
                self.store_recovery(None);
                self.store_settings();
                self.autosave.quit = true;
                return;
            }
            Destination::Open(paths) => Workspace::open(self.workspace.files(), &paths),
            Destination::Example(name) => {
                Workspace::example(self.workspace.files(), &name).map(|workspace| (workspace, Vec::new()))
            }
            Destination::Create(folder, template) => self.create(&folder, &template),
        };
        match next {
            Ok((workspace, reports)) => {
                self.store_recovery(None);
                self.workspace = workspace;
                self.robot = None;
                self.begin(reports);
            }
            Err(problem) => self.tell(vec![*problem]),
        }
    }

    fn create(&self, folder: &Path, template: &Template) -> Result<(Workspace, Vec<Diagnostic>), Problem> {
        template.create(self.workspace.files(), folder)?;
        let (mut workspace, mut reports) = Workspace::open(self.workspace.files(), &[folder.to_owned()])?;
        if template.is_blank() {
            workspace.manifest.value.robot.clone_from(&self.settings.robot);
            reports.extend(workspace.save(|_| true));
        }
        Ok((workspace, reports))
    }

    /// Opens what was picked or dropped: a project, a scene for this project, or files to join it.
    pub fn open_paths(&mut self, paths: Vec<PathBuf>) {
        let is_project = |path: &PathBuf| self.workspace.files().is_folder(path) || path.ends_with(MANIFEST_FILE);
        let (scenes, programs): (Vec<_>, Vec<_>) = paths
            .into_iter()
            .partition(|path| !is_project(path) && path.extension().is_some_and(|it| it == "toml"));
        for path in &scenes {
            self.load_scene(path);
        }
        if !programs.is_empty() {
            self.intents.push(Intent::Leave(Destination::Open(programs)));
        }
    }

    /// Copies a file into the project.
    pub fn import(&mut self, path: &Path) {
        let imported = self.workspace.files().read_text(path).and_then(|document| {
            Ok(Buffer::fresh(
                self.workspace.place_for(document.source.stem())?,
                document.source.text(),
            ))
        });
        if let Some(buffer) = self.attempt(imported) {
            self.add_buffer(buffer);
        }
    }

    pub fn add_buffer(&mut self, buffer: Buffer) {
        let index = self.workspace.add(buffer);
        self.intents
            .push(Intent::OpenTab(self.workspace.buffers[index].name().to_owned()));
    }

    pub fn load_scene(&mut self, path: &Path) {
        if let Some(scene) = self.attempt(
            self.workspace
                .files()
                .read_text(path)
                .and_then(|document| project::read_scene(&document.source)),
        ) {
            self.set_scene(scene);
            self.remark(msg!("loaded-scene", path = path_name(path)));
        }
    }

    /// The arm's motion over the stretch that the plots show.
    pub fn export_csv(&mut self, path: &Path) {
        let view = self.view();
        let csv = self
            .debugging
            .timeline
            .lock()
            .csv(self.controller().axes().true_model(), view);
        if self
            .attempt(self.workspace.files().save(path, csv.as_bytes()))
            .is_some()
        {
            self.remark(msg!("csv-written", path = path_name(path)));
        }
    }

    pub fn save_scene(&mut self, path: &Path) {
        let saved = project::to_text(&self.workspace.scene.value)
            .and_then(|text| self.workspace.files().save(path, text.as_bytes()));
        if let Some(()) = self.attempt(saved) {
            self.remark(msg!("saved", name = path_name(path)));
        }
    }

    pub fn export(&mut self, path: &Path) {
        let project = self.project();
        let setup = project.setup(self.robot.as_deref()).map_err(|problem| vec![*problem]);
        match setup.and_then(|setup| crate::lab::export_project(&project, &setup)) {
            Err(refusals) => self.tell(refusals),
            Ok(export)
                if self
                    .attempt(self.workspace.files().save(path, &export.bytes()))
                    .is_some() =>
            {
                for (old, new) in &export.renamed {
                    self.log.line(
                        &super::locale::tr!("export-renamed", old = old, new = new),
                        super::log::LineStyle::Remark,
                        None,
                    );
                }
                self.remark(export.summary(&path_name(path)));
            }
            Ok(_) => {}
        }
    }

    /// Puts declarations for all undeclared names at the top of the first file.
    pub fn declare_missing(&mut self) {
        self.check();
        let declarations = crate::lang::missing_declarations(&self.checked).join("\n");
        if let Some(first) = self.workspace.buffers.first_mut() {
            first.set_text(format!("{declarations}\n\n{}", first.text()));
        }
        self.check();
    }

    /// A terminal has changed a program. Edits that the controller has not seen are never overwritten.
    pub fn take_edit(&mut self, before: Option<&SourceFile>, after: &SourceFile) {
        let unchanged =
            |&index: &usize| before.is_some_and(|before| before.text() == self.workspace.buffers[index].text());
        let name = self.autosave.terminal_files.get(&after.name).unwrap_or(&after.name);
        if let Some(index) = self.workspace.find(name).filter(unchanged) {
            return self.workspace.buffers[index].set_text(after.text());
        }
        self.copy_example();
        let names = (1..100).map(|number| {
            if number == 1 {
                after.stem().to_owned()
            } else {
                format!("{}-{number}", after.stem())
            }
        });
        if let Some(path) = names.filter_map(|name| self.workspace.place_for(&name).ok()).next() {
            let buffer = Buffer::fresh(path, after.text());
            self.autosave
                .terminal_files
                .insert(after.name.clone(), buffer.name().to_owned());
            self.add_buffer(buffer);
        }
    }

    /// Saves one file or all, and with it the scene, positions and globals. Says whether nothing went wrong.
    pub fn save(&mut self, only: Option<usize>) -> bool {
        self.copy_example();
        if self.workspace.folder().is_some() {
            self.workspace.manifest.value = self.project().manifest;
        }
        // Should the program die while saving, the edits are here.
        self.store_recovery(Recovery::of(&self.workspace));
        let savable = !matches!(self.workspace.home, Home::Example(_));
        let reports = self
            .workspace
            .save(|index| savable && only.is_none_or(|only| only == index));
        let homeless = self.workspace.folder().is_none() && (self.workspace.has_edited_toml() || !savable);
        let saved = !homeless && !reports.iter().any(Diagnostic::is_error);
        if homeless {
            self.intents.push(Intent::Dialog(Dialog::save_as(self)));
        } else if saved {
            self.remark(msg!("saved", name = self.workspace.title()));
        }
        self.tell(reports);
        self.store_recovery(Recovery::of(&self.workspace));
        saved
    }

    pub fn save_as(&mut self, folder: &Path) -> Result<(), Problem> {
        let old_recovery = self.recovery_path();
        self.workspace.manifest.value = self.project().manifest;
        self.workspace.save_as(folder)?;
        if self.autosave.stored.take().is_some() {
            _ = self.workspace.files().remove(&old_recovery);
        }
        self.settings.remember(self.workspace.files(), folder);
        self.remark(msg!("saved", name = path_name(folder)));
        Ok(())
    }

    /// Moves to a folder of its own a built-in example, as it was shipped. The edits so far stay unsaved.
    pub fn copy_example(&mut self) {
        let Home::Example(name) = self.workspace.home.clone() else {
            return;
        };
        let folder = self.folders.free_project(self.workspace.files(), &name);
        let copied = Template::find(&name).and_then(|template| self.create(&folder, &template));
        self.autosave.copy_failed = copied.is_err();
        if let Some((mut copy, _)) = self.attempt(copied) {
            if let Some(edits) = Recovery::of(&self.workspace) {
                edits.restore(&mut copy);
            }
            copy.buffers
                .retain(|buffer| self.workspace.find(buffer.name()).is_some());
            self.workspace = copy;
            self.settings.remember(self.workspace.files(), &folder);
            self.remark(msg!("copied-example", path = path_name(&folder)));
        }
    }

    /// Failures to save or open are too important for the status bar alone.
    fn tell(&mut self, reports: Vec<Diagnostic>) {
        for report in &reports {
            self.report(report.clone());
        }
        self.intents
            .extend((!reports.is_empty()).then_some(Intent::Dialog(Dialog::Reports(reports))));
    }

    pub fn recovery_path(&self) -> PathBuf {
        Recovery::path(&self.folders, &self.workspace)
    }

    pub fn answer_recovery(&mut self, recovery: Recovery, wanted: bool) {
        self.autosave.offered = false;
        self.autosave.stored = Some(recovery.clone());
        if wanted {
            recovery.restore(&mut self.workspace);
            self.power_on();
        }
        self.store_recovery(Recovery::of(&self.workspace));
    }

    fn store_recovery(&mut self, recovery: Option<Recovery>) {
        if self.autosave.offered || recovery == self.autosave.stored {
            return;
        }
        match &recovery {
            Some(recovery) => _ = self.attempt(recovery.store(self.workspace.files(), &self.recovery_path())),
            None => _ = self.workspace.files().remove(&self.recovery_path()),
        }
        self.autosave.stored = recovery;
    }

    fn store_settings(&mut self) {
        if self
            .autosave
            .saved_settings
            .as_ref()
            .is_some_and(|saved| *saved != self.settings)
        {
            self.autosave.saved_settings = Some(self.settings.clone());
            self.attempt(self.settings.save(self.workspace.files(), &self.folders));
        }
    }

    /// Runs once a frame.
    pub fn do_chores(&mut self, context: &egui::Context) {
        if matches!(self.workspace.home, Home::Example(_)) && self.workspace.is_edited() && !self.autosave.copy_failed {
            self.copy_example();
        }
        self.watch_disk();
        let Autosave {
            stored,
            offered,
            saved_settings,
            ..
        } = &self.autosave;
        let pending = !self.is_checked()
            || (!offered && !Recovery::is_current(stored.as_ref(), &self.workspace))
            || saved_settings.as_ref().is_some_and(|saved| *saved != self.settings);
        if !pending {
            self.autosave.chores_due = None;
            return;
        }
        let due = *self
            .autosave
            .chores_due
            .get_or_insert_with(|| Instant::now() + CHORES_AFTER);
        match due.checked_duration_since(Instant::now()) {
            Some(wait) => context.request_repaint_after(wait),
            None => {
                self.autosave.chores_due = None;
                self.store_recovery(Recovery::of(&self.workspace));
                self.store_settings();
                // A client on the serial port may be ahead of the editor, and must not be set back. Nor may
                // typing alone end a look at the past.
                if self.is_running() || self.server.is_some() || self.snapshot.is_in_the_past() {
                    self.check()
                } else {
                    _ = self.sync_sources()
                }
                context.request_repaint();
            }
        }
    }

    fn watch_disk(&mut self) {
        let files = self.workspace.buffers.iter().map(|buffer| buffer.path.clone());
        let paths: Vec<_> = self
            .workspace
            .folder()
            .map(Path::to_owned)
            .into_iter()
            .chain(files)
            .collect();
        self.autosave.watcher.watch(paths);
        if self.autosave.watcher.poll() {
            let changes = self.workspace.look_at_disk();
            for report in changes.reports {
                self.report(report);
            }
            if changes.manifest {
                self.power_on();
            } else if changes.scene {
                self.set_scene(self.workspace.scene.value.clone());
            }
        }
    }
}
