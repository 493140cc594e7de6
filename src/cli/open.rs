//! `scorbot open`

use std::path::PathBuf;

use super::{Exit, Workcell};
use crate::project::Problem;
use crate::wording::Language;

/// Open the workbench
#[derive(clap::Args, Default)]
#[command(after_help = "Example:\n  scorbot open lab1 --run --screenshot done.png --after 30")]
pub struct Open {
    /// [default: the last project, or at first an example]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Start the program at once
    #[arg(long)]
    run: bool,

    /// Save a picture of the window, and quit
    #[arg(long, value_name = "FILE.png")]
    screenshot: Option<PathBuf>,

    /// The simulated time at which the picture is taken
    #[arg(long, value_name = "SECONDS", requires = "screenshot", value_parser = super::seconds)]
    after: Option<f64>,

    #[command(flatten)]
    workcell: Workcell,
}

impl Open {
    #[cfg(feature = "gui")]
    pub(super) fn execute(self, language: Option<Language>) -> Result<Exit, Problem> {
        let Self {
            paths,
            run,
            screenshot,
            after,
            workcell: Workcell { robot, scene },
        } = self;
        if let Some(path) = &screenshot {
            super::output::OutputFile::claim(path, super::output::OutputKind::Report, &paths)?;
        }
        let screenshot = screenshot.map(|path| crate::app::Screenshot {
            path,
            at_tick: crate::robot::ticks(after.unwrap_or(0.0)),
        });
        crate::app::run(crate::app::Start {
            paths,
            link: None,
            run,
            screenshot,
            robot,
            scene,
            language,
        })
        .map(|()| Exit::Success)
    }

    #[cfg(not(feature = "gui"))]
    pub(super) fn execute(self, _: Option<Language>) -> Result<Exit, Problem> {
        Err(crate::project::problem(crate::lang::msg!("no-window_build")))
    }
}
