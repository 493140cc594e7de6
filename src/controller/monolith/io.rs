//! The digital inputs and outputs.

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

    /// Its place in [`Io::bits`].
    pub fn bit(self) -> u16 {
        1 << (self.0 - 1)
    }

    pub fn get(self) -> i32 {
        self.0.into()
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Line {
    /// What the wire or the program last asked for.
    driven: bool,
    /// The state that a disabled line is held in.
    frozen: Option<bool>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Io([[Line; LINES]; 2]);

impl Io {
    fn line(&self, bank: Bank, number: LineNumber) -> Line {
        self.0[bank as usize][usize::from(number.0) - 1]
    }

    fn line_mut(&mut self, bank: Bank, number: LineNumber) -> &mut Line {
        &mut self.0[bank as usize][usize::from(number.0) - 1]
    }

    pub fn is_on(&self, bank: Bank, number: LineNumber) -> bool {
        let line = self.line(bank, number);
        line.frozen.unwrap_or(line.driven)
    }

    pub fn is_disabled(&self, bank: Bank, number: LineNumber) -> bool {
        self.line(bank, number).frozen.is_some()
    }

    pub fn states(&self, bank: Bank) -> [bool; LINES] {
        self.0[bank as usize].map(|line| line.frozen.unwrap_or(line.driven))
    }

    /// Bit 0 is line 1.
    pub fn bits(&self, bank: Bank) -> u16 {
        self.states(bank)
            .into_iter()
            .rev()
            .fold(0, |bits, on| bits << 1 | u16::from(on))
    }

    pub(super) fn drive(&mut self, bank: Bank, number: LineNumber, on: bool) {
        self.line_mut(bank, number).driven = on;
    }

    pub(super) fn freeze(&mut self, bank: Bank, number: LineNumber, state: Option<bool>) {
        self.line_mut(bank, number).frozen = state;
    }
}
