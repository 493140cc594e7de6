//! Finds each use of an extension, and everything else that only works here.

mod cautions;
mod finding;
mod project;
mod survey;

pub use cautions::{cautions, programs_reached};
pub use finding::Finding;
pub use project::{findings, foreign_robot, image_findings, is_plain_name, memory_findings};
pub use survey::{Survey, forwarded_commands, modes, ranged_value};
