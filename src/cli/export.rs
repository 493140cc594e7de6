//! `scorbot export`

use std::path::PathBuf;

use super::output::{OutputFile, OutputKind};
use super::report::Reporter;
use super::{Exit, Workcell};
use crate::lab;
use crate::lang::msg;
use crate::project::{Problem, Project, path_name};
use crate::sim::Setup;

/// Write the project as one file of plain lab ACL, positions included
#[derive(clap::Args)]
#[command(after_help = "Example:\n  scorbot export lab1 -o lab1.dnl")]
pub struct Export {
    #[command(flatten)]
    source: ExportSource,

    #[arg(short, long, value_name = "FILE.dnl")]
    output: PathBuf,
}

/// What `export` and `send` both start from.
#[derive(clap::Args)]
pub struct ExportSource {
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,

    #[command(flatten)]
    workcell: Workcell,
}

impl ExportSource {
    pub fn open(&self) -> Result<(Project, Setup), Problem> {
        let (project, setup) = self.workcell.open(&self.paths)?;
        project.require_sources()?;
        Ok((project, setup))
    }
}

/// `None` once it has said why not. It also says which names have changed.
pub fn export(project: &Project, setup: &Setup, reporter: &Reporter) -> Option<lab::Export> {
    match lab::export_project(project, setup) {
        Ok(export) => {
            for (old, new) in &export.renamed {
                reporter.say(&msg!("export-renamed", old = old, new = new));
            }
            reporter.show(&export.warnings);
            Some(export)
        }
        Err(refusals) => {
            reporter.show(&refusals);
            None
        }
    }
}

impl Export {
    pub(super) fn execute(self, reporter: &Reporter) -> Result<Exit, Problem> {
        let (project, setup) = self.source.open()?;
        let output = OutputFile::claim(
            &self.output,
            OutputKind::Programs,
            &self.source.workcell.inputs(&project),
        )?;
        let Some(export) = export(&project, &setup, reporter) else {
            return Ok(Exit::Failure);
        };
        output.save(&export.bytes())?;
        reporter.say(&export.summary(&path_name(&self.output)));
        Ok(Exit::Success)
    }
}
