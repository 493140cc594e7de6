//! Controller-A.

mod analysis;
mod axes;
mod eval;
mod event;
mod fault;
mod io;
mod memory;
mod monolith;
mod options;
mod outbox;
mod requester;
mod tasks;
mod terminal;

pub use event::{Event, Output, Port};
pub use monolith::*;
pub use options::Options;
