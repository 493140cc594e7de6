//! A whole project as plain lab ACL, in the order in which the real editor needs it.

mod arguments;
mod ascii;
mod assemble;
mod draft;
mod names;
mod output;
mod printing;
mod recording;
mod rewrite;
mod scripts;
mod setup;

#[cfg(any(test, feature = "harness"))]
pub use assemble::export;
pub use assemble::export_project;
pub use output::{Export, ExportedProgram};
