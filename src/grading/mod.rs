//! Exercises, and marking submissions against them.

#[cfg(feature = "gui")]
pub mod authoring;
mod case;
pub mod class;
mod exercise;
mod goal;
mod judge;
mod mark;
mod planning;
mod printed;
mod reason;
mod result;
pub mod sheets;
mod tracks;
mod usage;
mod variation;
mod witness;

pub use case::Case;
pub use exercise::{BUILT_IN, EXERCISE_FILE, Exercise};
pub use goal::{Goal, Shape};
pub use mark::Marking;
pub use reason::Shortfall;
pub use result::{CaseMark, Mark};
#[cfg(any(test, feature = "harness"))]
pub use variation::Dice;
