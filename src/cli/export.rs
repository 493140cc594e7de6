//! `scorbot export`

use std::path::PathBuf;

use super::report::Reporter;
use super::{Exit, Workcell};
use crate::lab;
use crate::lang::msg;
use crate::project::{Files, Problem, path_name, problem};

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
    /// `None` once it has said why not. It also says which names have changed.
    pub fn export(&self, reporter: &Reporter, output: Option<&PathBuf>) -> Result<Option<lab::Export>, Problem> {
        let (project, setup) = self.workcell.open(&self.paths)?;
        project.require_sources()?;
        if let Some(output) = output.and_then(|output| project.files.canonical(output))
            && project
                .documents
                .iter()
                .any(|document| project.files.full_path(&document.path) == output)
        {
            return Err(problem(msg!("export-over-source", path = path_name(&output))));
        }
        match lab::export_project(&project, &setup) {
            Ok(export) => {
                for (old, new) in &export.renamed {
                    reporter.say(&msg!("export-renamed", old = old, new = new));
                }
                Ok(Some(export))
            }
            Err(refusals) => {
                reporter.show(&refusals);
                Ok(None)
            }
        }
    }
}

impl Export {
    pub(super) fn execute(self, reporter: &Reporter) -> Result<Exit, Problem> {
        let Some(export) = self.source.export(reporter, Some(&self.output))? else {
            return Ok(Exit::Failure);
        };
        Files::on_disk().save(&self.output, &export.bytes())?;
        reporter.say(&export.summary(&path_name(&self.output)));
        Ok(Exit::Success)
    }
}
