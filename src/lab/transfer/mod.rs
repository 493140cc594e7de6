//! The dialogue with a real controller, as a state machine that knows no port, clock or thread.
//!
//! From the bottom up: `channel` holds the bytes, `typist` gets one errand through a line that may garble them, and
//! `session` runs the errands that `inventory`, `contents` and `loading` ask for.

mod channel;
mod contents;
mod errand;
mod inventory;
mod loading;
mod session;
mod typist;

pub use contents::Contents;
pub use session::{Transfer, TransferStatus};
