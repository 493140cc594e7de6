//! A project while it is open in the workbench: its edits, and saving them without ever losing anything.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Serialize;

use super::buffer::{Buffer, DiskChange, file_name};
use super::built_in::Template;
use super::{MANIFEST_FILE, Manifest, Problem, Project, SCENE_FILE, acl_files, disk, problem, read_scene, to_text};
use crate::cell::Scene;
use crate::lang::{Diagnostic, Message, SourceFile, msg};

/// One of a project's TOML files.
#[derive(Clone, Debug, Default)]
pub struct TomlFile<T> {
    pub value: T,
    saved: T,
    /// The file's bytes when it was last read or written.
    seen: Option<Vec<u8>>,
    /// The file is damaged, or was changed outside while there were edits. It must be left as it is.
    protected: bool,
}

type Reader<T> = fn(&Arc<SourceFile>) -> Result<T, Problem>;

impl<T: Clone + PartialEq + Serialize + Default> TomlFile<T> {
    fn of(value: T) -> Self {
        Self {
            saved: value.clone(),
            value,
            seen: None,
            protected: false,
        }
    }

    /// Takes a value from elsewhere, which counts as saved until it is edited.
    pub fn assume(&mut self, value: T) {
        self.saved = value.clone();
        self.value = value;
    }

    fn is_edited(&self) -> bool {
        self.value != self.saved
    }

    /// Reads the file if it has changed. Says whether the value was replaced.
    fn look_at_disk(&mut self, path: &Path, read: Reader<T>) -> Result<bool, Problem> {
        let bytes = disk::read_bytes(path).ok().or_else(|| path.exists().then(Vec::new));
        if std::mem::replace(&mut self.seen, bytes) == self.seen {
            return Ok(false);
        }
        self.protected = self.seen.is_some();
        if self.seen.is_none() {
            self.saved = T::default();
            return Ok(false);
        }
        let value = read(&disk::read(path)?.source)?;
        if self.is_edited() {
            return Err(problem(msg!("changed-outside_part", name = file_name(path))));
        }
        self.saved = value.clone();
        self.value = value;
        self.protected = false;
        Ok(true)
    }

    /// Gives a warning if the value had to be saved beside its file.
    fn save(&mut self, path: &Path) -> Result<Option<Message>, Problem> {
        if !self.is_edited() && self.seen.is_some() {
            return Ok(None);
        }
        let bytes = to_text(&self.value)?.into_bytes();
        let beside = path.with_extension("toml.new");
        self.protected |= path.exists() && disk::read_bytes(path).ok() != self.seen;
        disk::write(if self.protected { &beside } else { path }, &bytes)?;
        self.saved = self.value.clone();
        if !self.protected {
            self.seen = Some(bytes);
        }
        Ok(self
            .protected
            .then(|| msg!("saved-beside", name = file_name(path), beside = file_name(&beside))))
    }
}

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
    /// Files that could not be read, so that each is reported once.
    skipped: Vec<PathBuf>,
}

/// What has happened on disk since the last look.
#[derive(Debug, Default)]
pub struct News {
    pub reports: Vec<Diagnostic>,
    pub scene: bool,
    pub manifest: bool,
}

impl Workspace {
    pub fn example(name: &str) -> Result<Self, Problem> {
        let Project {
            documents,
            manifest,
            scene,
            ..
        } = Template::find(name)?.project()?;
        let buffers = documents.into_iter().map(Buffer::of).collect();
        Ok(Self {
            buffers,
            scene: TomlFile::of(scene),
            manifest: TomlFile::of(manifest),
            ..Self::at(Home::Example(name.to_owned()))
        })
    }

    fn at(home: Home) -> Self {
        Self {
            home,
            buffers: Vec::new(),
            scene: TomlFile::default(),
            manifest: TomlFile::default(),
            skipped: Vec::new(),
        }
    }

    /// A damaged file in a folder is reported, and the rest of the project opens.
    pub fn open(paths: &[PathBuf]) -> Result<(Self, Vec<Diagnostic>), Problem> {
        let is_manifest = |path: &&PathBuf| path.ends_with(MANIFEST_FILE) && path.is_file();
        let manifest_folder = paths
            .iter()
            .find(is_manifest)
            .and_then(|path| Some(path.canonicalize().ok()?.parent()?.to_owned()));
        let folder = paths.iter().find(|path| path.is_dir()).cloned().or(manifest_folder);
        let mut workspace = Self::at(
            folder
                .clone()
                .map_or(Home::Loose, |it| Home::Folder(it.canonicalize().unwrap_or(it))),
        );
        let mut reports = workspace.look_at_disk().reports;
        reports.retain(Diagnostic::is_error);
        let others: Vec<_> = paths
            .iter()
            .filter(|path| Some(*path) != folder.as_ref() && !is_manifest(path))
            .collect();
        for document in Project::open_sources(&others)?.documents {
            workspace.add(Buffer::of(document));
        }
        Ok((workspace, reports))
    }

    pub fn folder(&self) -> Option<&Path> {
        if let Home::Folder(folder) = &self.home {
            Some(folder)
        } else {
            None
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
        if let Home::Example(name) = &self.home {
            name.clone()
        } else {
            self.path().map(file_name).unwrap_or_default()
        }
    }

    pub fn sources(&self) -> Vec<Arc<SourceFile>> {
        self.buffers.iter().map(|buffer| Arc::clone(&buffer.source)).collect()
    }

    /// The project as it stands, saved or not.
    pub fn project(&self) -> Project {
        let document = |buffer: &Buffer| super::Document {
            path: buffer.path.clone(),
            source: Arc::clone(&buffer.source),
            encoding: super::Encoding::default(),
        };
        Project {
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
        buffer.path = buffer.path.canonicalize().unwrap_or(buffer.path);
        if let Some(index) = self.buffers.iter().position(|open| open.path == buffer.path) {
            return index;
        }
        if self.find(buffer.name()).is_some() {
            buffer.source = SourceFile::new(disk::name(&buffer.path), buffer.text());
        }
        self.buffers.push(buffer);
        self.buffers.len() - 1
    }

    /// Where a file of this name would go, if the name is usable and free.
    pub fn place_for(&self, typed: &str) -> Result<PathBuf, Problem> {
        let typed = typed.trim();
        let name = if typed.to_lowercase().ends_with(".acl") {
            typed.to_owned()
        } else {
            format!("{typed}.acl")
        };
        if name.starts_with(['.', '~'])
            || name.contains(|letter: char| letter.is_control() || r#"/\:*?"<>|"#.contains(letter))
        {
            return Err(problem(msg!("bad-name_file", name = typed)));
        }
        let path = self
            .folder()
            .or_else(|| self.path()?.parent())
            .unwrap_or(Path::new(""))
            .join(&name);
        if path.exists() || self.find(&name).is_some() {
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

    pub fn look_at_disk(&mut self) -> News {
        let mut news = News::default();
        if matches!(self.home, Home::Example(_)) {
            return news;
        }
        for buffer in &mut self.buffers {
            let key = match buffer.look_at_disk() {
                Some(DiskChange::Reloaded) => "reloaded",
                Some(DiskChange::Conflict) => "changed-outside",
                Some(DiskChange::Deleted) => "deleted-outside",
                None => continue,
            };
            news.reports.push(Diagnostic::warning(msg!(key, name = buffer.name())));
        }
        let Some(folder) = self.folder().map(Path::to_owned) else {
            return news;
        };
        let mut keep = |problem: Problem| news.reports.push(*problem);
        for path in acl_files(&folder).map_err(&mut keep).unwrap_or_default() {
            if self.find(&file_name(&path)).is_none() && !self.skipped.contains(&path) {
                let taken: usize = self.buffers.iter().map(|buffer| buffer.text().len()).sum();
                let has_room = (taken as u64) < disk::MAX_FILE_MB << 20;
                match (if has_room {
                    disk::read(&path)
                } else {
                    Err(super::too_large(&path))
                })
                .map_err(&mut keep)
                {
                    Ok(document) => _ = self.add(Buffer::of(document)),
                    Err(()) => self.skipped.push(path),
                }
            }
        }
        let scene = self
            .scene
            .look_at_disk(&folder.join(SCENE_FILE), read_scene)
            .map_err(&mut keep);
        let manifest = self
            .manifest
            .look_at_disk(&folder.join(MANIFEST_FILE), Manifest::read)
            .map_err(&mut keep);
        News {
            scene: scene == Ok(true),
            manifest: manifest == Ok(true),
            ..news
        }
    }

    /// Saves the buffers that `chosen` picks, and the scene and the manifest. One failure does not stop the rest.
    pub fn save(&mut self, chosen: impl Fn(usize) -> bool) -> Vec<Diagnostic> {
        let buffers = self.buffers.iter_mut().enumerate().filter(|&(index, _)| chosen(index));
        let mut reports: Vec<_> = buffers
            .filter_map(|(_, buffer)| buffer.save().err())
            .map(|problem| *problem)
            .collect();
        if let Home::Folder(folder) = &self.home {
            for outcome in [
                self.scene.save(&folder.join(SCENE_FILE)),
                self.manifest.save(&folder.join(MANIFEST_FILE)),
            ] {
                reports
                    .extend(outcome.map_or_else(|problem| Some(*problem), |warning| warning.map(Diagnostic::warning)));
            }
        }
        reports
    }

    /// Saves everything into a new folder, and carries on there. After a failure it stays where it was.
    pub fn save_as(&mut self, folder: &Path) -> Result<(), Problem> {
        disk::create_empty_folder(folder)?;
        let folder = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
        let mut copy = Self {
            buffers: self.buffers.iter().map(|buffer| buffer.moved_to(&folder)).collect(),
            scene: TomlFile::of(Arc::clone(&self.scene.value)),
            manifest: TomlFile::of(self.manifest.value.clone()),
            ..Self::at(Home::Folder(folder))
        };
        copy.save(|_| true)
            .into_iter()
            .next()
            .map_or(Ok(()), |failure| Err(Box::new(failure)))?;
        *self = copy;
        Ok(())
    }
}
