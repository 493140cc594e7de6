//! Controller-A.

mod event;
mod fault;
mod monolith;
mod options;

pub use event::{Event, Output, Port};
pub use monolith::*;
pub use options::Options;
