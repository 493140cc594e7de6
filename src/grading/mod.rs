//! Exercises, and marking submissions against them.

mod exercise;
mod goal;
mod judge;
mod mark;
mod printed;
pub mod sheets;
mod witness;

pub use exercise::{BUILT_IN, Case, EXERCISE_FILE, Exercise};
pub use goal::{Goal, Shape};
pub use mark::{CaseMark, Mark, Marking, Shortfall};
