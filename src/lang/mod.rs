//! ACL as a language: from text to a syntax tree to checked, compiled programs.
//!
//! Every stage yields its result together with diagnostics, so a broken line never hides the next one.

pub mod action;
pub mod commands;
mod compile;
mod diagnostic;
mod diff;
pub mod examples;
pub mod fix;
pub mod ir;
mod message;
mod mistakes;
pub mod navigate;
mod source;
pub mod syntax;

pub use compile::{Compiled, Typed, compile, compile_block, compile_typed};
pub use diagnostic::{Category, ControllerError, Diagnostic, Severity};
pub use diff::match_lines;
pub(crate) use message::msg;
pub use message::{Argument, Message};
pub use mistakes::units;
pub use source::{Place, SourceFile, Span};
pub use syntax::blocks::parse_file;
pub use syntax::lexer::{is_position_name, is_variable_name, program_name};
