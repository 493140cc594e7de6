//! How much fits in a name, a line and a number of the real controller.

use std::ops::RangeInclusive;

use crate::controller::{FULL_VOLTAGE, chunks};
use crate::lang::commands::{Keyword, LineKind};
use crate::lang::syntax::listing::Term;

/// Of its terminal's line.
pub const BAUD: u32 = 9600;
pub const MAX_NAME_LENGTH: usize = 5;
pub const SPEEDS: RangeInclusive<i32> = 1..=100;
pub const OPENINGS: RangeInclusive<i32> = 0..=100;
pub const FORCES: RangeInclusive<i32> = 0..=FULL_VOLTAGE;
pub const VOLTAGES: RangeInclusive<i32> = -FULL_VOLTAGE..=FULL_VOLTAGE;
/// Of a comment or an `@`.
pub const MAX_TEXT_LENGTH: usize = 40;
/// Variables in one DEFINE or GLOBAL.
pub const MAX_DECLARED: usize = 12;

/// Axes in one INT_ON or INT_OFF.
pub const MAX_INTEGRAL_AXES: usize = 4;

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
