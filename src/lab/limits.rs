//! How much fits in a name and in a line of the real controller.

use crate::controller::chunks;
use crate::lang::commands::{Keyword, LineKind};
use crate::lang::syntax::listing::Term;

/// Of its terminal's line.
pub const BAUD: u32 = 9600;
pub const MAX_NAME_LENGTH: usize = 5;
/// Of a comment or an `@`.
pub const MAX_TEXT_LENGTH: usize = 40;
/// Variables in one DEFINE or GLOBAL.
pub const MAX_DECLARED: usize = 12;

/// What a line that prints can hold.
#[derive(Clone, Copy)]
pub struct PrintLimit {
    pub arguments: usize,
    /// How many terms come before the arguments: a port's number, or none.
    pub leading_terms: usize,
}

impl PrintLimit {
    pub fn of(keyword: Keyword) -> Option<Self> {
        match keyword.kind() {
            LineKind::Prints => Some(Self {
                arguments: 4,
                leading_terms: 0,
            }),
            LineKind::PrintsToPort => Some(Self {
                arguments: 3,
                leading_terms: 1,
            }),
            _ => None,
        }
    }
}

/// A value takes one of a line's arguments, and so does each chunk of a text.
pub fn arguments_taken(term: &Term) -> usize {
    match term.string() {
        Some(text) => chunks(text),
        None if term.text == "," => 0,
        None => 1,
    }
}
