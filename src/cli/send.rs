//! `scorbot send`

use std::path::PathBuf;

use super::Exit;
use super::connection::{Connection, PortOption};
use super::export::ExportSource;
use super::report::Reporter;
use crate::lab::Export;
use crate::lang::msg;
use crate::project::{Files, Problem, path_name, problem};
use crate::robot::BUILT_IN;

const BACKUP_FOLDER: &str = "scorbot-backup";

/// Type the project into a controller. It never starts a move, and has met only our virtual controller
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  scorbot send lab1 --port /dev/ttyUSB0\n  scorbot send lab1 --port COM3")]
pub struct Send {
    #[command(flatten)]
    source: ExportSource,

    #[command(flatten)]
    device: PortOption,

    /// Replace programs, positions and variables without asking
    #[arg(short, long)]
    yes: bool,

    /// Where to save what the controller holds, before any of it is replaced [default: scorbot-backup-N]
    #[arg(long, value_name = "FOLDER")]
    backup: Option<PathBuf>,

    /// Save nothing first
    #[arg(long, conflicts_with = "backup")]
    no_backup: bool,
}

impl Send {
    pub(super) fn execute(self, reporter: &Reporter) -> Result<Exit, Problem> {
        let (project, setup) = self.source.open()?;
        let Some(export) = super::export::export(&project, &setup, reporter) else {
            return Ok(Exit::Failure);
        };
        let mut connection = self.device.open()?;
        let robot = BUILT_IN
            .iter()
            .find(|(name, _)| *name == setup.model.name)
            .map(|(name, _)| (*name).to_owned());
        if let Err(why) = self.make_way(&mut connection, &export, robot, reporter) {
            reporter.show(&[*why]);
            return Ok(Exit::Failure);
        }
        connection.transfer.load(&export);
        if let Err(why) = connection.finish() {
            reporter.show(&[*why]);
            reporter.say(&msg!("send-incomplete"));
            return Ok(Exit::Failure);
        }
        reporter.say(&export.summary(&self.device.port));
        Ok(Exit::Success)
    }

    /// If anything would be replaced, asks, and saves what is there.
    fn make_way(
        &self,
        connection: &mut Connection,
        export: &Export,
        robot: Option<String>,
        reporter: &Reporter,
    ) -> Result<(), Problem> {
        connection.finish()?;
        let replaced = connection.transfer.replaced_by(export);
        if replaced.is_empty() {
            return Ok(());
        }
        if !self.yes {
            reporter.say(&msg!("send-replace", names = replaced.join(", ")));
            let answer = connection.read_answer().trim().to_lowercase();
            if !["y", "yes", "s", "si", "sí"].contains(&answer.as_str()) {
                return Err(problem(msg!("send-declined")));
            }
        }
        if !self.no_backup {
            let folder = self.backup.clone().unwrap_or_else(unused_backup_folder);
            let saved = Files::on_disk()
                .ensure_empty_folder(&folder)
                .and_then(|()| connection.pull(&folder, robot, reporter));
            saved.map_err(|why| why.with_hint(Some(msg!("send-unsaved"))))?;
            reporter.say(&msg!("send-saved", path = path_name(&folder)));
        }
        Ok(())
    }
}

fn unused_backup_folder() -> PathBuf {
    let mut folders = (1_u32..).map(|number| PathBuf::from(format!("{BACKUP_FOLDER}-{number}")));
    folders.find(|folder| !folder.exists()).unwrap_or_default()
}
