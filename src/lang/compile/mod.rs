//! From syntax trees to checked programs: names are declared and resolved, and blocks are lowered to ops.

mod declare;
mod lower;
mod missing;
mod passes;
mod resolve;

pub use missing::{lacks_declaration, missing_declarations};
pub use passes::{Compiled, Typed, compile, compile_block, compile_typed};
