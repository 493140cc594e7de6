//! Controller-A.
//!
//! Four parts own its state: `memory`, `tasks`, `axes` and `io`. `eval` and `analysis` read them. `exec` borrows them
//! to run a task's line, and `direct` to serve a `terminal`. [`Controller`] holds the parts, and is the only way in.

mod analysis;
mod axes;
mod direct;
mod eval;
mod event;
mod exec;
mod facade;
mod fault;
mod io;
mod memory;
mod options;
mod outbox;
mod parts;
mod requester;
mod tasks;
mod terminal;

pub use analysis::deadlock::Surroundings;
pub use analysis::probe::Probe;
pub use axes::{DragGoal, FULL_VOLTAGE, JogAxis, JogKey, Mechanism, Peripheral};
pub use eval::{Location, Objection};
pub use event::{Event, Output, Port};
pub use facade::Controller;
pub use fault::{out_of_reach, past_limit};
pub use io::{COM_PORTS, ComIndex, LINES, LineNumber};
pub use memory::{
    CHUNK, Globals, MemoryPatch, Patch, Positions, SavedPosition, SavedVariable, Stored, Usage, chunks, convert,
};
pub use options::Options;
pub use requester::TaskId;
pub use tasks::{Activity, DEFAULT_PRIORITY, Entry, Task};
pub use terminal::{Asking, CTRL_A, CTRL_C, PanelCommand, PositionName};
