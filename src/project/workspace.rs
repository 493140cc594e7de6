//! A project while it is open in the workbench: its edits, and saving them without ever losing anything.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::buffer::{Buffer, DiskChange};
use super::built_in::Template;
use super::bundle::is_portable_name;
use super::contents::{acl_files, too_large};
use super::files::MAX_FILE_MB;
use super::references::carry_references;
use super::toml_file::TomlFile;
use super::{
    Document, Encoding, Files, MANIFEST_FILE, Manifest, Problem, Project, SCENE_FILE, file_name, path_name, problem,
    read_scene,
};
use crate::cell::Scene;
use crate::lang::{Diagnostic, SourceFile, msg};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Home {
    Folder(PathBuf),
    /// Built in, under this name. It must be copied before it can be saved.
    Example(String),
    /// Files that were opened on their own.
    Loose,
}

#[derive(Clone, Debug)]
pub struct Workspace {
    pub home: Home,
    pub buffers: Vec<Buffer>,
    pub scene: TomlFile<Arc<Scene>>,
    pub manifest: TomlFile<Manifest>,
    files: Files,
    /// Files that could not be read, so that each is reported once.
    skipped: Vec<PathBuf>,
}

/// A project's two TOML files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TomlPart {
    Scene,
    Manifest,
}

impl TomlPart {
    pub fn file_name(self) -> &'static str {
        match self {
            Self::Scene => SCENE_FILE,
            Self::Manifest => MANIFEST_FILE,
        }
    }
}

/// What has happened to a project's files since the last look.
#[derive(Debug, Default)]
pub struct OutsideChanges {
    pub reports: Vec<Diagnostic>,
    pub scene: bool,
    pub manifest: bool,
    /// Its folder has been renamed or deleted.
    pub is_gone: bool,
}

impl Workspace {
    fn empty(files: &Files, home: Home) -> Self {
        Self {
            home,
            buffers: Vec::new(),
            scene: TomlFile::default(),
            manifest: TomlFile::default(),
            files: files.clone(),
            skipped: Vec::new(),
        }
    }

    pub fn example(files: &Files, name: &str) -> Result<Self, Problem> {
        let Project {
            documents,
            manifest,
            scene,
            ..
        } = Template::find(name)?.project()?;
        Ok(Self {
            buffers: documents.into_iter().map(Buffer::of).collect(),
            scene: TomlFile::of(scene),
            manifest: TomlFile::of(manifest),
            ..Self::empty(files, Home::Example(name.to_owned()))
        })
    }

    /// A damaged file in a folder is reported, and the rest of the project opens.
    pub fn open(files: &Files, paths: &[PathBuf]) -> Result<(Self, Vec<Diagnostic>), Problem> {
        let is_manifest = |path: &Path| path.ends_with(MANIFEST_FILE) && files.is_file(path);
        let folder = paths.iter().find(|path| files.is_folder(path)).cloned().or_else(|| {
            let manifest = paths.iter().find(|path| is_manifest(path))?;
            Some(files.canonical(manifest)?.parent()?.to_owned())
        });
        let home = folder
            .as_ref()
            .map_or(Home::Loose, |folder| Home::Folder(files.full_path(folder)));
        let mut workspace = Self::empty(files, home);
        let mut reports = workspace.look_at_disk().reports;
        reports.retain(Diagnostic::is_error);
        let others: Vec<_> = paths
            .iter()
            .filter(|path| Some(*path) != folder.as_ref() && !is_manifest(path))
            .collect();
        for document in Project::open_sources(files, &others)?.documents {
            workspace.add(Buffer::of(document));
        }
        let programs = workspace.buffers.iter().map(|buffer| buffer.path.clone());
        let texts = programs.chain(workspace.folder().map(|folder| folder.join(SCENE_FILE)));
        reports.extend(texts.filter_map(|path| files.read_text(&path).ok()?.warning()));
        Ok((workspace, reports))
    }

    pub fn files(&self) -> &Files {
        &self.files
    }

    pub fn folder(&self) -> Option<&Path> {
        match &self.home {
            Home::Folder(folder) => Some(folder),
            Home::Example(_) | Home::Loose => None,
        }
    }

    /// The path that opens it again.
    pub fn path(&self) -> Option<&Path> {
        match &self.home {
            Home::Folder(folder) => Some(folder),
            Home::Example(_) => None,
            Home::Loose => self.buffers.first().map(|buffer| buffer.path.as_path()),
        }
    }

    pub fn title(&self) -> String {
        match &self.home {
            Home::Example(name) => name.clone(),
            Home::Folder(_) | Home::Loose => self.path().map(file_name).unwrap_or_default(),
        }
    }

    pub fn sources(&self) -> Vec<Arc<SourceFile>> {
        self.buffers.iter().map(|buffer| Arc::clone(&buffer.source)).collect()
    }

    /// The project as it stands, saved or not.
    pub fn project(&self) -> Project {
        let document = |buffer: &Buffer| Document {
            path: buffer.path.clone(),
            source: Arc::clone(&buffer.source),
            encoding: Encoding::default(),
        };
        Project {
            scene_warning: None,
            files: self.files.clone(),
            folder: self.folder().map(Path::to_owned),
            documents: self.buffers.iter().map(document).collect(),
            manifest: self.manifest.value.clone(),
            scene: Arc::clone(&self.scene.value),
        }
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.buffers.iter().position(|buffer| buffer.name() == name)
    }

    /// Gives the buffer's index. A file that is open already is not added again.
    pub fn add(&mut self, mut buffer: Buffer) -> usize {
        buffer.path = self.files.full_path(&buffer.path);
        if let Some(index) = self.buffers.iter().position(|open| open.path == buffer.path) {
            return index;
        }
        if self.find(buffer.name()).is_some() {
            buffer.source = SourceFile::new(path_name(&buffer.path), buffer.text());
        }
        self.buffers.push(buffer);
        self.buffers.len() - 1
    }

    /// Deletes the file too.
    pub fn remove(&mut self, index: usize) -> Result<Buffer, Problem> {
        self.buffers[index].delete_file(&self.files)?;
        Ok(self.buffers.remove(index))
    }

    /// Undoes [`Self::remove`].
    pub fn put_back(&mut self, index: usize, buffer: Buffer) -> Result<(), Problem> {
        if self.files.exists(&buffer.path) || self.find(buffer.name()).is_some() {
            return Err(problem(msg!("bad-name_taken", name = buffer.name())));
        }
        buffer.restore_file(&self.files)?;
        self.buffers.insert(index.min(self.buffers.len()), buffer);
        Ok(())
    }

    /// Where a file of this name would go, if the name is usable and free.
    pub fn place_for(&self, typed: &str) -> Result<PathBuf, Problem> {
        let typed = typed.trim();
        let name = if typed.to_lowercase().ends_with(".acl") {
            typed.to_owned()
        } else {
            format!("{typed}.acl")
        };
        if name.starts_with(['.', '~']) || !is_portable_name(&name) {
            return Err(problem(msg!("bad-name_file", name = typed)));
        }
        let folder = self.folder().or_else(|| self.path()?.parent());
        let path = folder.unwrap_or(Path::new("")).join(&name);
        if self.files.exists(&path) || self.find(&name).is_some() {
            return Err(problem(msg!("bad-name_taken", name = name)));
        }
        Ok(path)
    }

    pub fn has_edited_toml(&self) -> bool {
        self.scene.is_edited() || self.manifest.is_edited()
    }

    pub fn is_edited(&self) -> bool {
        self.has_edited_toml() || self.buffers.iter().any(Buffer::is_edited)
    }

    /// One whose file is damaged, or has changed outside while it was being edited.
    pub fn disputed_part(&self) -> Option<TomlPart> {
        if self.scene.is_disputed() {
            Some(TomlPart::Scene)
        } else if self.manifest.is_disputed() {
            Some(TomlPart::Manifest)
        } else {
            None
        }
    }

    pub fn settle(&mut self, part: TomlPart, keep_mine: bool) -> Result<(), Problem> {
        let Some(path) = &self.folder().map(|folder| folder.join(part.file_name())) else {
            return Ok(());
        };
        match part {
            TomlPart::Scene if keep_mine => self.scene.overwrite(&self.files, path),
            TomlPart::Scene => self.scene.reload(&self.files, path, read_scene),
            TomlPart::Manifest if keep_mine => self.manifest.overwrite(&self.files, path),
            TomlPart::Manifest => self.manifest.reload(&self.files, path, Manifest::read),
        }
    }

    pub fn look_at_disk(&mut self) -> OutsideChanges {
        let mut changes = OutsideChanges::default();
        if matches!(self.home, Home::Example(_)) {
            return changes;
        }
        let mut has_lost_a_file = false;
        for buffer in &mut self.buffers {
            let change = buffer.look_at_disk(&self.files);
            has_lost_a_file |= change == Some(DiskChange::Deleted);
            let message = match change {
                Some(DiskChange::Reloaded) => msg!("reloaded", name = buffer.name()),
                Some(DiskChange::Conflict) => msg!("changed-outside", name = buffer.name()),
                Some(DiskChange::Deleted) => msg!("deleted-outside", name = buffer.name()),
                None => continue,
            };
            changes.reports.push(Diagnostic::warning(message));
        }
        let Some(folder) = self.folder().map(Path::to_owned) else {
            return changes;
        };
        changes.is_gone = has_lost_a_file && self.files.list(&folder).unwrap_or_default().is_empty();
        self.add_new_programs(&folder, &mut changes.reports);
        match self
            .scene
            .look_at_disk(&self.files, &folder.join(SCENE_FILE), read_scene)
        {
            Ok(replaced) => changes.scene = replaced,
            Err(problem) => changes.reports.push(*problem),
        }
        match self
            .manifest
            .look_at_disk(&self.files, &folder.join(MANIFEST_FILE), Manifest::read)
        {
            Ok(replaced) => changes.manifest = replaced,
            Err(problem) => changes.reports.push(*problem),
        }
        changes
    }

    fn add_new_programs(&mut self, folder: &Path, reports: &mut Vec<Diagnostic>) {
        let paths = match acl_files(&self.files, folder) {
            Ok(paths) => paths,
            Err(problem) => {
                reports.push(*problem);
                return;
            }
        };
        for path in paths {
            if self.find(&file_name(&path)).is_some() || self.skipped.contains(&path) {
                continue;
            }
            let bytes: usize = self.buffers.iter().map(|buffer| buffer.text().len()).sum();
            let has_room = (bytes as u64) < MAX_FILE_MB << 20;
            let read = if has_room {
                self.files.read_text(&path)
            } else {
                Err(too_large(&path))
            };
            match read {
                Ok(document) => {
                    self.add(Buffer::of(document));
                }
                Err(problem) => {
                    reports.push(*problem);
                    self.skipped.push(path);
                }
            }
        }
    }

    /// Saves the buffers, the scene and the manifest. One failure does not stop the rest.
    pub fn save(&mut self) -> Vec<Diagnostic> {
        let mut reports = Vec::new();
        for buffer in &mut self.buffers {
            if let Err(problem) = buffer.save(&self.files) {
                reports.push(*problem);
            }
        }
        if let Home::Folder(folder) = &self.home {
            let scene = self.scene.save(&self.files, &folder.join(SCENE_FILE));
            let manifest = self.manifest.save(&self.files, &folder.join(MANIFEST_FILE));
            for saved in [scene, manifest] {
                match saved {
                    Ok(None) => {}
                    Ok(Some(warning)) => reports.push(Diagnostic::warning(warning)),
                    Err(problem) => reports.push(*problem),
                }
            }
        }
        reports
    }

    /// Saves everything into a new folder, and carries on there. After a failure it stays where it was.
    pub fn save_as(&mut self, folder: &Path) -> Result<(), Problem> {
        self.files.ensure_empty_folder(folder)?;
        let folder = self.files.full_path(folder);
        let mut buffers = Vec::new();
        for buffer in &self.buffers {
            buffers.push(buffer.moved_to(&folder, &buffers));
        }
        let mut manifest = self.manifest.value.clone();
        if let Some(old) = self.folder() {
            carry_references(&mut manifest, &self.files, old, &folder)?;
        }
        let mut copy = Self {
            buffers,
            scene: TomlFile::of(Arc::clone(&self.scene.value)),
            manifest: TomlFile::of(manifest),
            ..Self::empty(&self.files, Home::Folder(folder))
        };
        if let Some(failure) = copy.save().into_iter().next() {
            return Err(Box::new(failure));
        }
        *self = copy;
        Ok(())
    }
}
