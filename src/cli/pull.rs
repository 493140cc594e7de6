//! `scorbot pull`

use std::path::{Path, PathBuf};

use super::Exit;
use super::connection::PortOption;
use super::report::Reporter;
use crate::lang::msg;
use crate::project::{Files, Problem, path_name, read_model};

/// Make a new project from a controller's programs, positions and globals. It changes nothing there
#[derive(clap::Args)]
#[command(after_help = "Example:\n  scorbot pull lab1-taught --port /dev/ttyUSB0")]
pub struct Pull {
    /// A new or empty folder
    folder: PathBuf,

    #[command(flatten)]
    device: PortOption,

    /// The arm that the positions were taught on: er-v-plus, er-v, er-vii, or a robot file [default: er-v-plus]
    #[arg(long, value_name = "NAME|FILE")]
    robot: Option<String>,
}

impl Pull {
    pub(super) fn execute(self, reporter: &Reporter) -> Result<Exit, Problem> {
        let files = Files::on_disk();
        let mut robot = self.robot;
        if let Some(name) = &mut robot {
            read_model(&files, name, Path::new(""))?;
            // A robot file must still be found from the new folder.
            *name = path_name(&files.full_path(Path::new(name)));
        }
        let mut connection = self.device.open()?;
        files.ensure_empty_folder(&self.folder)?;
        if let Err(why) = connection
            .finish()
            .and_then(|()| connection.pull(&self.folder, robot, reporter))
        {
            reporter.show(&[*why]);
            return Ok(Exit::Failure);
        }
        reporter.say(&msg!("created-project", path = path_name(&self.folder)));
        Ok(Exit::Success)
    }
}
