//! The positions and variables that every controller has.

use super::Slots;
use crate::lang::action::Bank;

/// The positions that every controller has. Each one's id and slot is its place in this list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BuiltInPosition {
    Position,
    Actual,
    Zero,
    PeripheralZero,
    HomePos,
    ZeroPos,
}

impl BuiltInPosition {
    pub(super) const ALL: [(&str, Self); 6] = [
        ("POSITION", Self::Position),
        ("ACTUAL", Self::Actual),
        ("0", Self::Zero),
        ("00", Self::PeripheralZero),
        ("HOMEPOS", Self::HomePos),
        ("ZEROPOS", Self::ZeroPos),
    ];

    pub fn slot(self) -> u32 {
        self as u32
    }

    pub fn at(slot: u32) -> Option<Self> {
        Self::ALL.get(slot as usize).map(|&(_, position)| position)
    }

    /// Whether it stands for wherever the arm is.
    pub fn is_current(self) -> bool {
        matches!(self, Self::Position | Self::Actual)
    }

    pub fn is_read_only(self) -> bool {
        matches!(self, Self::Actual | Self::ZeroPos)
    }

    pub fn is_extension(self) -> bool {
        matches!(self, Self::Actual | Self::HomePos | Self::ZeroPos)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SystemVariable {
    In,
    Enc,
    Time,
    Lta,
    Ltb,
    Mflag,
    Error,
    Out,
    Anout,
    Moving,
}

impl SystemVariable {
    /// In the order of LISTVAR, each with its length if it is an array.
    pub const ALL: [(&str, Self, Option<u32>); 10] = [
        ("IN", Self::In, Some(16)),
        ("ENC", Self::Enc, Some(11)),
        ("TIME", Self::Time, None),
        ("LTA", Self::Lta, None),
        ("LTB", Self::Ltb, None),
        ("MFLAG", Self::Mflag, None),
        ("ERROR", Self::Error, None),
        ("OUT", Self::Out, Some(16)),
        ("ANOUT", Self::Anout, Some(11)),
        ("MOVING", Self::Moving, None),
    ];

    pub fn of_bank(bank: Bank) -> Self {
        match bank {
            Bank::In => Self::In,
            Bank::Out => Self::Out,
        }
    }

    pub fn find(name: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .find(|(known, ..)| *known == name)
            .map(|&(_, variable, _)| variable)
    }

    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].0
    }

    pub fn slots(self) -> Slots {
        Slots {
            first: 0,
            length: Self::ALL[self as usize].2,
        }
    }
}
