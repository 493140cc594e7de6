//! The compiled form, which is all that a running controller knows: names have become slots, and jumps indices.

pub mod fast_path;
pub mod op;
pub mod program;
pub mod symbols;
