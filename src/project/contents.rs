//! What a project consists of, and which of a folder's files belong to it.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::bundle::zip;
use super::files::{MAX_FILE_MB, MAX_LINES, unreadable};
use super::formats::default_model;
use super::{Document, Files, Manifest, Problem, path_name, problem, read_model, read_scene};
use crate::cell::Scene;
use crate::controller::{Controller, Entry, Options};
use crate::lang::{Compiled, Diagnostic, SourceFile, msg};
use crate::sim::{Setup, Simulation};

pub const MANIFEST_FILE: &str = "scorbot.toml";
pub const SCENE_FILE: &str = "scene.toml";
const MAX_FILES: usize = 1000;

/// The extensions of programs. A folder's programs are those of the first row that it has any of: a .dnl beside .acl
/// files is their export, and would declare every program a second time.
pub(super) const EXTENSIONS: [&[&str]; 3] = [&["acl", "cbu"], &["dnl"], &["txt", ""]];

#[derive(Clone, Debug, Default)]
pub struct Project {
    /// Where it was read from, and so where its robot file is.
    pub files: Files,
    /// The first folder among the paths that were given.
    pub folder: Option<PathBuf>,
    pub documents: Vec<Document>,
    pub manifest: Manifest,
    pub scene: Arc<Scene>,
    /// From reading the scene's file.
    pub scene_warning: Option<Diagnostic>,
}

pub(super) fn too_large(last: &Path) -> Problem {
    problem(msg!(
        "limit_project",
        path = path_name(last),
        megabytes = MAX_FILE_MB,
        lines = MAX_LINES
    ))
}

impl Project {
    /// Each path is an ACL file, a project folder, or a zip of one.
    pub fn open(files: &Files, paths: &[impl AsRef<Path>]) -> Result<Self, Problem> {
        let mut project = Self::open_programs(files, paths)?;
        if let Some(path) = project.own_file(SCENE_FILE) {
            project.take_scene(&project.files.read_text(&path)?)?;
        }
        Ok(project)
    }

    pub fn take_scene(&mut self, file: &Document) -> Result<(), Problem> {
        self.scene = read_scene(&file.source)?;
        self.scene_warning = file.warning();
        Ok(())
    }

    /// The programs with their positions and globals, but not the scene.
    pub fn open_programs(files: &Files, paths: &[impl AsRef<Path>]) -> Result<Self, Problem> {
        let mut project = Self::open_sources(files, paths)?;
        if let Some(path) = project.own_file(MANIFEST_FILE) {
            project.manifest = Manifest::read(&project.files.read_text(&path)?.source)?;
        }
        Ok(project)
    }

    /// The ACL files alone.
    pub fn open_sources(files: &Files, paths: &[impl AsRef<Path>]) -> Result<Self, Problem> {
        let files = &zip::mount(files, paths)?;
        let mut project = Self {
            files: files.clone(),
            ..Self::default()
        };
        let mut seen = BTreeSet::new();
        let mut bytes = 0;
        let mut lines = 0;
        for path in paths.iter().map(AsRef::as_ref) {
            let programs = if files.is_folder(path) {
                project.folder.get_or_insert_with(|| path.to_owned());
                acl_files(files, path)?
            } else {
                vec![path.to_owned()]
            };
            for program in programs {
                if !seen.insert(files.full_path(&program)) {
                    continue;
                }
                let document = files.read_text(&program)?;
                bytes += document.source.text().len() as u64;
                lines += document.source.text().lines().count();
                if bytes > MAX_FILE_MB << 20 || lines > MAX_LINES {
                    return Err(too_large(&program));
                }
                project.documents.push(document);
            }
        }
        Ok(project)
    }

    pub fn require_sources(&self) -> Result<(), Problem> {
        match &self.folder {
            Some(folder) if self.documents.is_empty() => Err(problem(msg!("no-programs", path = path_name(folder)))),
            _ => Ok(()),
        }
    }

    fn own_file(&self, name: &str) -> Option<PathBuf> {
        let path = self.folder.as_ref()?.join(name);
        self.files.exists(&path).then_some(path)
    }

    pub fn sources(&self) -> Vec<Arc<SourceFile>> {
        self.documents
            .iter()
            .map(|document| Arc::clone(&document.source))
            .collect()
    }

    pub fn entry(&self) -> Entry {
        self.manifest.entry()
    }

    /// `robot` overrides the project's own choice.
    pub fn setup(&self, robot: Option<&str>) -> Result<Setup, Problem> {
        let here = Path::new("");
        let mut model = match (robot, &self.manifest.robot) {
            (Some(robot), _) => read_model(&self.files, robot, here)?,
            (None, Some(robot)) => read_model(&self.files, robot, self.folder.as_deref().unwrap_or(here))?,
            (None, None) => default_model()?,
        };
        if robot.is_none()
            && let Some(counts) = self.manifest.counts_per_90
        {
            model = Arc::new(Arc::unwrap_or_clone(model).with_counts_per_90(counts.map(f64::from)));
        }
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
        if let Err(why) = restored {
            compiled.diagnostics.push(Diagnostic::error(why));
        }
        compiled.diagnostics.extend(self.left_out(&compiled.image));
        compiled.diagnostics.extend(
            self.documents
                .iter()
                .filter_map(Document::warning)
                .chain(self.scene_warning.clone()),
        );
        (simulation, compiled)
    }
}

/// A folder's ACL files in name order, but `main` first.
pub(super) fn acl_files(files: &Files, folder: &Path) -> Result<Vec<PathBuf>, Problem> {
    let mut candidates = files.list(folder).map_err(|error| unreadable(folder, &error))?;
    candidates.retain(|path| {
        let stem = lowercase(path.file_stem());
        files.is_file(path) && !stem.starts_with(['.', '~']) && !["readme", "license", "notes"].contains(&stem.as_str())
    });
    let has_one_of = |path: &Path, extensions: &[&str]| extensions.contains(&lowercase(path.extension()).as_str());
    let extensions = EXTENSIONS
        .into_iter()
        .find(|row| candidates.iter().any(|path| has_one_of(path, row)));
    candidates.retain(|path| has_one_of(path, extensions.unwrap_or_default()));
    if candidates.len() > MAX_FILES {
        return Err(problem(msg!("limit_files", path = path_name(folder), most = MAX_FILES)));
    }
    candidates.sort_by_cached_key(|path| {
        (
            lowercase(path.file_stem()) != "main",
            lowercase(path.file_name()),
            path.clone(),
        )
    });
    Ok(candidates)
}

pub(super) fn lowercase(part: Option<&OsStr>) -> String {
    part.unwrap_or_default().to_string_lossy().to_lowercase()
}
