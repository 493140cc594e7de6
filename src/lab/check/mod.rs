//! Finds each use of an extension, and everything else that only works here.

mod finding;
mod project;
mod survey;

pub use finding::Finding;
pub use project::{findings, foreign_robot, image_findings, memory_findings};
pub use survey::{Survey, is_system_variable, modes};
