//! One digital input or output.

use crate::lang::action::Bank;

pub const LINES: usize = 16;

/// The number of an input or output, from 1 to 16.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct LineNumber(u8);

impl LineNumber {
    pub fn new(number: i32) -> Option<Self> {
        u8::try_from(number)
            .ok()
            .filter(|&number| (1..=LINES).contains(&usize::from(number)))
            .map(Self)
    }

    pub fn all() -> impl Iterator<Item = Self> {
        (1..=LINES as u8).map(Self)
    }

    /// Its bit in a word that has line 1 in bit 0.
    pub fn bit(self) -> u16 {
        1 << (self.0 - 1)
    }

    pub(super) fn index(self) -> usize {
        usize::from(self.0) - 1
    }

    pub fn get(self) -> i32 {
        self.0.into()
    }
}

/// A line has gone on or off, which may fire triggers.
#[derive(Clone, Copy, Debug)]
pub struct LineChange {
    pub bank: Bank,
    pub line: LineNumber,
    pub on: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LineState {
    /// What the wire or the program last asked for.
    pub driven: bool,
    /// The state that a disabled line is held in.
    pub frozen: Option<bool>,
}

impl LineState {
    pub fn is_on(self) -> bool {
        self.frozen.unwrap_or(self.driven)
    }
}
