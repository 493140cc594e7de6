//! The way to a real controller: what it would refuse, the same programs written so that it would not, and typing
//! them into it.

mod check;
mod declaration;
mod download;
mod export;
mod limits;

pub use check::findings;
pub use download::Downloader;
#[cfg(any(test, feature = "harness"))]
pub use export::export;
pub use export::{Export, export_project};
pub use limits::BAUD;
