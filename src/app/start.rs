//! How the workbench is asked to start.

use std::path::PathBuf;

use crate::wording::Language;

/// What the command line asked for.
#[derive(Clone, Debug, Default)]
pub struct Start {
    pub paths: Vec<PathBuf>,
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
