//! From text to the syntax tree, and a line back to text as the controller lists it.

pub mod blocks;
mod capture;
mod grammar;
pub mod lexer;
pub mod listing;
pub mod parse;
mod records;
mod rules;
mod tree;

pub use tree::{Block, BlockKind, Declaration, Declared, File, Line, Name, Operand, Reference, Statement, Written};
