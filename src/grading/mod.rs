//! Exercises, and marking submissions against them.

mod case;
mod exercise;
mod goal;
mod judge;
mod mark;
mod printed;
mod reason;
pub mod sheets;
mod usage;
mod variation;
mod witness;

pub use case::Case;
pub use exercise::{BUILT_IN, EXERCISE_FILE, Exercise};
pub use goal::{Goal, Shape};
pub use mark::{CaseMark, Mark, Marking};
pub use reason::Shortfall;
