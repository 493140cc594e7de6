//! Getting hold of another project.

use std::path::{Path, PathBuf};

use crate::lang::Diagnostic;
use crate::project::built_in::Template;
use crate::project::workspace::Workspace;
use crate::project::{Files, Problem};

/// What takes the place of the open project.
#[derive(Clone, Debug)]
pub enum Destination {
    Quit,
    Open(Vec<PathBuf>),
    Example(String),
    Create(PathBuf, Template),
}

/// A project that has just been opened, and what is wrong with its files.
pub struct Opened {
    pub workspace: Workspace,
    pub reports: Vec<Diagnostic>,
}

impl Opened {
    pub fn paths(files: &Files, paths: &[PathBuf]) -> Result<Self, Problem> {
        let (workspace, reports) = Workspace::open(files, paths)?;
        Ok(Self { workspace, reports })
    }

    pub fn example(files: &Files, name: &str) -> Result<Self, Problem> {
        Ok(Self {
            workspace: Workspace::example(files, name)?,
            reports: Vec::new(),
        })
    }

    /// Only a blank project gets `robot`; any other template names its own.
    pub fn create(files: &Files, folder: &Path, template: &Template, robot: Option<&str>) -> Result<Self, Problem> {
        template.create(files, folder)?;
        let mut opened = Self::paths(files, &[folder.to_owned()])?;
        if template.is_blank() {
            opened.workspace.manifest.value.robot = robot.map(str::to_owned);
            let reports = opened.workspace.save(|_| true);
            opened.reports.extend(reports);
        }
        Ok(opened)
    }
}
