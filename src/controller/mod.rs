//! Controller-A.

mod analysis;
mod axes;
mod direct;
mod eval;
mod event;
mod exec;
mod fault;
mod io;
mod memory;
mod monolith;
mod options;
mod outbox;
mod parts;
mod requester;
mod tasks;
mod terminal;

pub use event::{Event, Output, Port};
pub use monolith::*;
pub use options::Options;
