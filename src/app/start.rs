//! How the workbench is asked to start.

use std::path::PathBuf;

use super::state::Opened;
use crate::project::built_in::EXAMPLES;
use crate::project::bundle::link;
use crate::project::settings::{Folders, Settings};
use crate::project::{Files, Problem, read_scene};
use crate::wording::Language;

/// What the command line, or the page's address, asked for.
#[derive(Clone, Debug, Default)]
pub struct Start {
    pub paths: Vec<PathBuf>,
    /// The fragment of the address that a page was opened with.
    pub link: Option<String>,
    pub run: bool,
    pub screenshot: Option<Screenshot>,
    pub robot: Option<String>,
    pub scene: Option<PathBuf>,
    pub language: Option<Language>,
}

#[derive(Clone, Debug)]
pub struct Screenshot {
    pub path: PathBuf,
    pub at_tick: u64,
}

impl Start {
    /// A link that cannot be opened is reported, and the workbench starts as it would without it.
    pub(super) fn first_project(
        &self,
        settings: &Settings,
        files: &Files,
        folders: &Folders,
    ) -> Result<Opened, Problem> {
        let linked = self
            .link
            .as_ref()
            .map(|address| Opened::copy(files, folders, &link::read(address)?));
        let mut opened = match linked {
            Some(Ok(copy)) => copy,
            Some(Err(refusal)) => {
                let mut usual = self.usual_project(settings, files, folders)?;
                usual.reports.push(*refusal);
                usual
            }
            None => self.usual_project(settings, files, folders)?,
        };
        if let Some(path) = &self.scene {
            opened
                .workspace
                .scene
                .assume(read_scene(&files.read_text(path)?.source)?);
        }
        if let Some(robot) = &self.robot {
            // An unknown robot is refused on the command line, before a window opens.
            opened.workspace.project().setup(Some(robot))?;
        }
        Ok(opened)
    }

    /// What the paths name, or else the last project, or else the first example.
    fn usual_project(&self, settings: &Settings, files: &Files, folders: &Folders) -> Result<Opened, Problem> {
        if !self.paths.is_empty() {
            return Opened::paths(files, folders, &self.paths);
        }
        if let Some(last) = settings.recent.first()
            && files.exists(last)
            && let Ok(opened) = Opened::paths(files, folders, std::slice::from_ref(last))
        {
            return Ok(opened);
        }
        Opened::example(files, EXAMPLES[0])
    }
}
