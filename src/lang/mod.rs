//! ACL as a language: from text to a syntax tree to checked, compiled programs.
//!
//! Every stage yields its result together with diagnostics, so a broken line never hides the next one.

pub mod action;
mod blocks;
pub mod commands;
mod compile;
mod declare;
mod diagnostic;
pub mod fast_path;
mod grammar;
pub mod lab;
pub mod lexer;
pub mod listing;
mod lower;
mod message;
mod missing;
mod parse;
pub mod program;
mod records;
mod resolve;
mod source;
pub mod symbols;
pub mod syntax;

pub use blocks::{parse_file, program_name};
pub use compile::{Compiled, Typed, compile, compile_block, compile_typed};
pub use diagnostic::{ControllerError, Diagnostic, Severity};
pub use lexer::{is_position_name, is_variable_name};
pub(crate) use message::msg;
pub use message::{Argument, Message};
pub use missing::missing_declarations;
pub use source::{Place, SourceFile, Span};
