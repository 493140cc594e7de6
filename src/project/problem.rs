//! Why a file cannot be used.

use crate::lang::{Diagnostic, Message};

pub type Problem = Box<Diagnostic>;

pub fn problem(message: Message) -> Problem {
    Box::new(Diagnostic::error(message))
}
