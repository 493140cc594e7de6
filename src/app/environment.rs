//! What the workbench needs from the place where it runs: a desktop, a web page or a test.

use super::state::Page;
use crate::platform::Concurrency;
use crate::platform::port::Ports;
use crate::project::Files;
use crate::project::settings::Folders;

#[derive(Clone, Debug)]
pub struct Environment {
    pub files: Files,
    pub folders: Folders,
    pub concurrency: Concurrency,
    pub ports: Ports,
    /// `None` on a desktop.
    pub page: Option<Page>,
}
