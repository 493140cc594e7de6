//! Getting hold of another project.

use std::path::{Path, PathBuf};

use crate::lang::{Diagnostic, msg};
use crate::project::built_in::Template;
use crate::project::bundle::{Bundle, zip};
use crate::project::settings::Folders;
use crate::project::workspace::Workspace;
use crate::project::{Files, Problem, Project, file_name, path_name, problem};

/// What takes the place of the open project.
#[derive(Clone, Debug)]
pub enum Destination {
    Quit,
    Open(Vec<PathBuf>),
    Example(String),
    Create(PathBuf, Template),
    /// A copy of a student's work, of which this case is then played.
    Watch {
        folder: PathBuf,
        template: Template,
        case: usize,
    },
    /// A new project with what came in a zip or a link.
    Copy(Bundle),
}

/// A project that has just been opened, and what is wrong with its files.
pub struct Opened {
    pub workspace: Workspace,
    pub reports: Vec<Diagnostic>,
    pub origin: Origin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Own,
    /// It has just come from someone else, so nothing in it may start by itself.
    Received,
}

impl Opened {
    /// A zip is unpacked into a new project, since it could not be saved to.
    pub fn paths(files: &Files, folders: &Folders, paths: &[PathBuf]) -> Result<Self, Problem> {
        match paths.iter().find(|path| zip::is_zip(files, path)) {
            Some(path) if paths.len() == 1 => Self::copy(files, folders, &zip::open(files, path)?),
            Some(path) => Err(problem(msg!("zip-alone", path = path_name(path)))),
            None => Self::in_place(files, paths),
        }
    }

    fn in_place(files: &Files, paths: &[PathBuf]) -> Result<Self, Problem> {
        let (workspace, reports) = Workspace::open(files, paths)?;
        Ok(Self {
            workspace,
            reports,
            origin: Origin::Own,
        })
    }

    pub fn copy(files: &Files, folders: &Folders, bundle: &Bundle) -> Result<Self, Problem> {
        // Tried in memory first, so that what is no project leaves nothing behind.
        let trial = Files::default();
        bundle.unpack(&trial, Path::new(bundle.name()))?;
        Project::open_sources(&trial, &[bundle.name()])?.require_sources()?;

        let folder = folders.free_project(files, bundle.name());
        bundle.unpack(files, &folder)?;
        let is_second = file_name(&folder) != bundle.name();
        let mut opened = Self {
            origin: Origin::Received,
            ..Self::in_place(files, &[folder])?
        };
        // Students come back by their course's link, and would take the starter for their work.
        if is_second && opened.workspace.manifest.value.exercise.is_some() {
            opened
                .reports
                .push(Diagnostic::warning(msg!("second-copy", name = bundle.name())));
        }
        Ok(opened)
    }

    pub fn example(files: &Files, name: &str) -> Result<Self, Problem> {
        Ok(Self {
            workspace: Workspace::example(files, name)?,
            reports: Vec::new(),
            origin: Origin::Own,
        })
    }

    /// Only a blank project gets `robot`; any other template names its own.
    pub fn create(files: &Files, folder: &Path, template: &Template, robot: Option<&str>) -> Result<Self, Problem> {
        template.create(files, folder)?;
        let mut opened = Self::in_place(files, &[folder.to_owned()])?;
        if template.is_blank() {
            opened.workspace.manifest.value.robot = robot.map(str::to_owned);
            let reports = opened.workspace.save();
            opened.reports.extend(reports);
        }
        Ok(opened)
    }
}
