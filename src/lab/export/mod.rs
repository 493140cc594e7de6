//! A whole project as plain lab ACL, in the order in which the real editor needs it.

mod ascii;
mod assemble;
mod memory;
mod names;
mod output;
mod rewrite;

#[cfg(any(test, feature = "harness"))]
pub use assemble::export;
pub use assemble::export_project;
pub use output::{Export, ExportedProgram};
