//! Files on disk: encodings, projects, scenes and robots.

#[cfg(feature = "gui")]
pub mod buffer;
pub mod built_in;
pub mod disk;
mod encoding;
mod formats;
pub mod lab;
mod manifest;
#[cfg(feature = "gui")]
pub mod recovery;
#[cfg(feature = "gui")]
pub mod settings;
#[cfg(feature = "gui")]
pub mod workspace;

use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use encoding::Encoding;
pub use formats::{explain_scene, out_of_range, parse, read_model, read_scene, to_text};
pub use manifest::Manifest;

use crate::cell::Scene;
use crate::controller::{Controller, Entry, Options};
use crate::lang::{Compiled, Diagnostic, Message, SourceFile, msg};
use crate::sim::{Setup, Simulation};

pub const MANIFEST_FILE: &str = "scorbot.toml";
pub const SCENE_FILE: &str = "scene.toml";
const MAX_FILES: usize = 1000;

/// Why a file cannot be used.
pub type Problem = Box<Diagnostic>;

pub fn problem(message: Message) -> Problem {
    Box::new(Diagnostic::error(message))
}

/// An ACL file as it was read.
#[derive(Clone, Debug)]
pub struct Document {
    pub path: PathBuf,
    pub source: Arc<SourceFile>,
    pub encoding: Encoding,
}

#[derive(Clone, Debug, Default)]
pub struct Project {
    /// The first folder among the paths that were given.
    pub folder: Option<PathBuf>,
    pub documents: Vec<Document>,
    pub manifest: Manifest,
    pub scene: Arc<Scene>,
}

fn too_large(last: &Path) -> Problem {
    problem(msg!(
        "limit_project",
        path = disk::name(last),
        megabytes = disk::MAX_FILE_MB,
        lines = disk::MAX_LINES
    ))
}

impl Project {
    /// Each path is an ACL file or a project folder.
    pub fn open(paths: &[impl AsRef<Path>]) -> Result<Self, Problem> {
        let mut project = Self::open_programs(paths)?;
        if let Some(path) = project.own_file(SCENE_FILE) {
            project.scene = read_scene(&disk::read(&path)?.source)?;
        }
        Ok(project)
    }

    /// The programs with their positions and globals, but not the scene.
    pub fn open_programs(paths: &[impl AsRef<Path>]) -> Result<Self, Problem> {
        let mut project = Self::open_sources(paths)?;
        if let Some(path) = project.own_file(MANIFEST_FILE) {
            project.manifest = Manifest::read(&disk::read(&path)?.source)?;
        }
        Ok(project)
    }

    /// The ACL files alone.
    pub fn open_sources(paths: &[impl AsRef<Path>]) -> Result<Self, Problem> {
        let mut project = Self::default();
        let mut seen = std::collections::BTreeSet::new();
        let mut bytes = 0;
        let mut lines = 0;
        for path in paths.iter().map(AsRef::as_ref) {
            let files = if path.is_dir() {
                acl_files(path)?
            } else {
                vec![path.to_owned()]
            };
            project.folder = project.folder.or_else(|| path.is_dir().then(|| path.to_owned()));
            for file in files
                .into_iter()
                .filter(|file| seen.insert(file.canonicalize().unwrap_or_else(|_| file.clone())))
            {
                let document = disk::read(&file)?;
                bytes += document.source.text().len() as u64;
                lines += document.source.text().lines().count();
                if bytes > disk::MAX_FILE_MB << 20 || lines > disk::MAX_LINES {
                    return Err(too_large(&file));
                }
                project.documents.push(document);
            }
        }
        Ok(project)
    }

    pub fn require_sources(&self) -> Result<(), Problem> {
        match &self.folder {
            Some(folder) if self.documents.is_empty() => Err(problem(msg!("no-programs", path = disk::name(folder)))),
            _ => Ok(()),
        }
    }

    pub fn own_file(&self, name: &str) -> Option<PathBuf> {
        self.folder
            .as_ref()
            .map(|folder| folder.join(name))
            .filter(|path| path.exists())
    }

    pub fn sources(&self) -> Vec<Arc<SourceFile>> {
        self.documents
            .iter()
            .map(|document| Arc::clone(&document.source))
            .collect()
    }

    pub fn entry(&self) -> Entry {
        self.manifest.program.clone().map_or(Entry::Usual, Entry::Named)
    }

    /// `robot` overrides the project's own choice.
    pub fn setup(&self, robot: Option<&str>) -> Result<Setup, Problem> {
        let model = match (robot, &self.manifest.robot) {
            (Some(robot), _) => read_model(robot, Path::new(""))?,
            (None, Some(robot)) => read_model(robot, self.folder.as_deref().unwrap_or(Path::new("")))?,
            (None, None) => read_model(crate::robot::BUILT_IN[0].0, Path::new(""))?,
        };
        let model = match self.manifest.counts_per_90.filter(|_| robot.is_none()) {
            Some(counts) => Arc::new(Arc::unwrap_or_clone(model).with_counts_per_90(counts.map(f64::from))),
            None => model,
        };
        Ok(Setup {
            model,
            scene: Arc::clone(&self.scene),
            options: Options::default(),
        })
    }

    /// A fresh controller with the project in it.
    pub fn switch_on(&self, setup: &Setup) -> (Simulation, Compiled) {
        let mut controller = Controller::new(Arc::clone(&setup.model), setup.options);
        let restored = controller.restore(&self.manifest.globals, &self.manifest.positions);
        let mut simulation = Simulation::new(controller, Arc::clone(&setup.scene));
        let mut compiled = simulation.load(&self.sources());
        compiled.diagnostics.extend(restored.err().map(Diagnostic::error));
        (simulation, compiled)
    }
}

/// A folder's ACL files in name order, but `main` first. If none is marked as ACL by its extension, plain text counts.
pub fn acl_files(folder: &Path) -> Result<Vec<PathBuf>, Problem> {
    let entries = std::fs::read_dir(folder).map_err(|error| disk::unreadable(folder, &error))?;
    let lower = |part: Option<&std::ffi::OsStr>| part.unwrap_or_default().to_string_lossy().to_lowercase();
    let is_program = |path: &PathBuf| {
        let stem = lower(path.file_stem());
        path.is_file() && !stem.starts_with(['.', '~']) && !["readme", "license", "notes"].contains(&stem.as_str())
    };
    let files: Vec<_> = entries.flatten().map(|entry| entry.path()).filter(is_program).collect();
    let with = |extensions: &[&str]| {
        files
            .iter()
            .filter(|path| extensions.contains(&lower(path.extension()).as_str()))
            .cloned()
            .collect::<Vec<_>>()
    };
    // A .dnl beside .acl files is their export, and would declare every program a second time.
    let kinds: [&[&str]; 3] = [&["acl", "cbu"], &["dnl"], &["txt", ""]];
    let mut files = kinds
        .into_iter()
        .map(with)
        .find(|files| !files.is_empty())
        .unwrap_or_default();
    if files.len() > MAX_FILES {
        return Err(problem(msg!(
            "limit_files",
            path = disk::name(folder),
            most = MAX_FILES
        )));
    }
    files.sort_by_cached_key(|path| (lower(path.file_stem()) != "main", lower(path.file_name()), path.clone()));
    Ok(files)
}
