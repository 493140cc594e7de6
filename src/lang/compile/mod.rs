//! From syntax trees to an image: names become slots, and jumps indices.

mod cautions;
mod declare;
mod explain;
mod lower;
mod missing;
mod passes;
mod resolve;

pub use explain::compile;
pub use passes::{Compiled, Typed, compile_block, compile_typed};
