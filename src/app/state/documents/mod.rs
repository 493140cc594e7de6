//! The open project: its files and their compiled form, its scene and manifest, and keeping them all safe.

mod autosave;
mod opening;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::debugger::SourceLine;
use crate::app::background::Background;
use crate::cell::Scene;
use crate::controller::{Controller, MemoryPatch};
use crate::lang::{self, Compiled, Diagnostic, SourceFile, msg};
use crate::platform::FileWatcher;
use crate::project::buffer::Buffer;
use crate::project::built_in::Template;
use crate::project::recovery::{Recovery, RecoverySlots};
use crate::project::settings::Folders;
use crate::project::workspace::{Home, OutsideChanges, TomlPart, Workspace};
use crate::project::{Files, Manifest, Problem, numbered_names, problem};
use autosave::Autosave;

pub use opening::{Destination, Opened, Origin};

pub struct Documents {
    workspace: Workspace,
    /// Goes up whenever another project is opened.
    generation: u32,
    folders: Folders,
    /// The editor's text, as it was last compiled.
    compiled: Compiled,
    /// The command line's choice, which goes before the project's.
    robot_override: Option<String>,
    autosave: Autosave,
    watcher: FileWatcher,
    /// The last try to copy a built-in example failed, so it is not tried again in every frame.
    copy_failed: bool,
    /// The buffer that holds each file that a terminal made, by the file's name in the controller.
    terminal_files: BTreeMap<String, String>,
}

pub struct SaveOutcome {
    pub reports: Vec<Diagnostic>,
    /// Some of the work can only be saved once the project has a folder.
    pub needs_folder: bool,
}

impl Documents {
    pub fn new(
        workspace: Workspace,
        folders: Folders,
        robot_override: Option<String>,
        background: &Background,
    ) -> Self {
        let watcher = FileWatcher::start(workspace.files().clone(), background.concurrency(), background.waker());
        Self {
            workspace,
            folders,
            generation: 0,
            compiled: Compiled::default(),
            robot_override,
            autosave: Autosave::default(),
            watcher,
            copy_failed: false,
            terminal_files: BTreeMap::new(),
        }
    }

    pub fn workspace(&self) -> &Workspace {
        &self.workspace
    }

    pub fn files(&self) -> &Files {
        self.workspace.files()
    }

    pub fn folders(&self) -> &Folders {
        &self.folders
    }

    pub fn generation(&self) -> u32 {
        self.generation
    }

    pub fn replace(&mut self, workspace: Workspace) {
        self.generation += 1;
        self.workspace = workspace;
        self.robot_override = None;
    }

    pub fn scene(&self) -> &Arc<Scene> {
        &self.workspace.scene.value
    }

    pub fn set_scene(&mut self, scene: Arc<Scene>) {
        self.workspace.scene.value = scene;
    }

    pub fn manifest(&self) -> &Manifest {
        &self.workspace.manifest.value
    }

    pub fn set_manifest(&mut self, manifest: Manifest) {
        self.workspace.manifest.value = manifest;
    }

    /// Chooses the program that Run starts, and gives the last choice.
    pub fn set_entry(&mut self, program: Option<String>) -> Option<String> {
        std::mem::replace(&mut self.workspace.manifest.value.program, program)
    }

    pub fn patch_memory(&mut self, patch: &MemoryPatch) {
        self.workspace.manifest.value.apply(patch);
    }

    pub fn robot_override(&self) -> Option<&str> {
        self.robot_override.as_deref()
    }

    pub fn clear_robot_override(&mut self) {
        self.robot_override = None;
    }
}

/// Compiling.
impl Documents {
    pub fn compiled(&self) -> &Compiled {
        &self.compiled
    }

    /// Whether no file has changed since it was compiled.
    pub fn is_compiled(&self) -> bool {
        let current = self.workspace.buffers.iter().map(|buffer| Arc::as_ptr(&buffer.source));
        current.eq(self.compiled.image.files.iter().map(Arc::as_ptr))
    }

    /// The names in the controller's memory count as declared.
    pub fn compile(&mut self, controller: &Controller) {
        self.compiled = lang::compile(&self.workspace.sources(), &controller.memory().symbols_to_keep());
    }

    /// Takes what switching a controller on has compiled anyway.
    pub fn set_compiled(&mut self, compiled: Compiled) {
        self.compiled = compiled;
    }

    /// The first line at or after this one that runs.
    pub fn runnable_line(&self, from: &SourceLine) -> Option<SourceLine> {
        let blocks = self
            .compiled
            .image
            .blocks()
            .iter()
            .filter(|block| block.file.name == from.file && !block.is_empty());
        let line = blocks
            .flat_map(|block| &block.lines)
            .copied()
            .filter(|&line| line >= from.line)
            .min()?;
        Some(SourceLine {
            file: from.file.clone(),
            line,
        })
    }
}

/// Editing. A buffer is known by its index in the workspace.
impl Documents {
    pub fn source(&self, buffer: usize) -> &Arc<SourceFile> {
        &self.workspace.buffers[buffer].source
    }

    pub fn set_text(&mut self, buffer: usize, text: String) {
        self.workspace.buffers[buffer].set_text(text);
    }

    /// Gives the name that its tab has.
    pub fn add(&mut self, buffer: Buffer) -> String {
        let index = self.workspace.add(buffer);
        self.workspace.buffers[index].name().to_owned()
    }

    pub fn rename(&mut self, buffer: usize, name: &str) -> Result<(), Problem> {
        let files = self.files().clone();
        if self.workspace.find(name).is_some()
            || files.exists(&self.workspace.buffers[buffer].path.with_file_name(name))
        {
            return Err(problem(msg!("bad-name_taken", name = name)));
        }
        self.workspace.buffers[buffer].rename(&files, name)
    }

    pub fn remove(&mut self, buffer: usize) -> Result<Buffer, Problem> {
        self.workspace.remove(buffer)
    }

    pub fn put_back(&mut self, index: usize, buffer: Buffer) -> Result<(), Problem> {
        self.workspace.put_back(index, buffer)
    }

    /// The buffer that a terminal's edit may go into: the file's own, unless it has edits that the controller lacks.
    pub fn buffer_for_terminal_edit(&self, before: &SourceFile, after: &SourceFile) -> Option<usize> {
        let name = self.terminal_files.get(&after.name).unwrap_or(&after.name);
        self.workspace
            .find(name)
            .filter(|&buffer| self.source(buffer).text() == before.text())
    }

    /// Adds a file that a terminal has made, under a free name. Gives that name.
    pub fn add_terminal_file(&mut self, file: &SourceFile) -> Option<String> {
        let path = numbered_names(file.stem())
            .take(100)
            .find_map(|name| self.workspace.place_for(&name).ok())?;
        let buffer = Buffer::fresh(path, file.text());
        self.terminal_files.insert(file.name.clone(), buffer.name().to_owned());
        Some(self.add(buffer))
    }
}

/// Saving, and changes made outside.
impl Documents {
    /// An example has no files to save to.
    pub fn save(&mut self) -> SaveOutcome {
        let is_example = self.is_example();
        let reports = if is_example { Vec::new() } else { self.workspace.save() };
        let needs_folder = self.workspace.folder().is_none() && (is_example || self.workspace.has_edited_toml());
        SaveOutcome { reports, needs_folder }
    }

    pub fn save_as(&mut self, folder: &Path) -> Result<(), Problem> {
        self.workspace.save_as(folder)?;
        self.discard_autosave();
        Ok(())
    }

    pub fn is_example(&self) -> bool {
        matches!(self.workspace.home, Home::Example(_))
    }

    pub fn should_copy_example(&self) -> bool {
        self.is_example() && self.workspace.is_edited() && !self.copy_failed
    }

    /// If the project is a built-in example, goes on in a copy of it, and gives its folder. Edits stay unsaved.
    pub fn copy_example(&mut self) -> Result<Option<PathBuf>, Problem> {
        let Home::Example(name) = &self.workspace.home else {
            return Ok(None);
        };
        let folder = self.folders.free_project(self.files(), name);
        let copied = Template::find(name).and_then(|template| Opened::create(self.files(), &folder, &template, None));
        self.copy_failed = copied.is_err();
        let mut copy = copied?.workspace;
        if let Some(edits) = Recovery::of(&self.workspace) {
            edits.restore(&mut copy);
        }
        copy.buffers
            .retain(|buffer| self.workspace.find(buffer.name()).is_some());
        self.workspace = copy;
        self.discard_autosave();
        Ok(Some(folder))
    }

    /// Takes in what other programs have done to the project's files, if the watcher has seen anything.
    pub fn poll_outside_changes(&mut self) -> Option<OutsideChanges> {
        let folder = self.workspace.folder().map(Path::to_owned);
        let files = self.workspace.buffers.iter().map(|buffer| buffer.path.clone());
        self.watcher.watch(folder.into_iter().chain(files).collect());
        if !self.watcher.poll() {
            return None;
        }
        Some(self.workspace.look_at_disk())
    }

    pub fn settle(&mut self, part: TomlPart, keep_mine: bool) -> Result<(), Problem> {
        self.workspace.settle(part, keep_mine)
    }

    /// Ends a conflict in favour of the buffer.
    pub fn overwrite_file(&mut self, buffer: usize) -> Result<(), Problem> {
        let files = self.files().clone();
        self.workspace.buffers[buffer].overwrite(&files)
    }

    /// Ends a conflict in favour of the file.
    pub fn reload_file(&mut self, buffer: usize) -> Result<(), Problem> {
        let files = self.files().clone();
        self.workspace.buffers[buffer].reload(&files)
    }
}

/// Recovering unsaved work.
impl Documents {
    pub fn recovery_slots(&self) -> RecoverySlots {
        RecoverySlots::of(&self.folders, &self.workspace)
    }

    pub fn restore(&mut self, recovery: Recovery) {
        recovery.restore(&mut self.workspace);
    }

    pub fn needs_autosave(&self) -> bool {
        self.autosave.is_behind(&self.workspace)
    }

    /// Brings the recovery file up to date. If everything is saved, that removes it.
    pub fn autosave(&mut self) -> Result<(), Problem> {
        if self.needs_autosave() {
            self.autosave.store(&self.workspace, &self.recovery_slots())?;
        }
        Ok(())
    }

    pub fn discard_autosave(&mut self) {
        self.autosave.discard(self.workspace.files());
    }
}
