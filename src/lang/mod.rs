//! ACL as a language: from text to a syntax tree to checked, compiled programs.
//!
//! Every stage yields its result together with diagnostics, so a broken line never hides the next one.

pub mod action;
pub mod commands;
mod compile;
mod declare;
mod diagnostic;
mod grammar;
pub mod lexer;
mod lower;
mod message;
mod parse;
pub mod program;
mod resolve;
mod source;
pub mod symbols;
pub mod syntax;

pub use compile::{Compiled, compile, compile_direct};
pub use diagnostic::{ControllerError, Diagnostic, Severity};
pub use lexer::{is_position_name, is_variable_name};
pub(crate) use message::msg;
pub use message::{Argument, Message};
pub use parse::program_name;
pub use source::{Place, SourceFile, Span};
