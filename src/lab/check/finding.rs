//! The ways in which one line can be more than the real controller takes.

use std::ops::RangeInclusive;

use crate::lab::limits::MAX_TEXT_LENGTH;
use crate::lang::commands::Keyword;
use crate::lang::{Message, msg};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finding {
    DirectCommandInProgram(Keyword),
    EditCommandOutsideProgram(Keyword),
    TextTooLong {
        length: usize,
    },
    TooManyArguments {
        keyword: Keyword,
        taken: usize,
        max: usize,
    },
    TooManyOnLine {
        keyword: Keyword,
        max: usize,
    },
    /// It lacks a comparison, or starts with a number.
    LooseCondition(Keyword),
    Countdown,
    Cls,
    Abort,
    /// The real editor would do it at once, and not store it.
    NotStored(Keyword),
    InlineValues(Keyword),
    /// It names one axis, which is not in group C.
    GroupedAxis {
        keyword: Keyword,
        axis: i32,
    },
    OutOfRange {
        given: i32,
        range: RangeInclusive<i32>,
    },
    /// Why the terminal would refuse the command of an `@`.
    BadForward(Message),
    RelativeInMoves {
        vector: String,
    },
    PrivateSemaphore {
        name: String,
    },
    NestedIndex,
    Moving,
    SetsInput,
    BuiltInPosition {
        name: String,
    },
}

impl Finding {
    pub fn message(&self) -> Message {
        match self {
            Self::DirectCommandInProgram(keyword) => msg!("lab-mode_direct", command = keyword.name()),
            Self::EditCommandOutsideProgram(keyword) => msg!("lab-mode_edit", command = keyword.name()),
            Self::TextTooLong { length } => msg!("lab-length_text", length = *length, most = MAX_TEXT_LENGTH),
            Self::TooManyArguments { keyword, taken, max } => {
                msg!(
                    "lab-length_print",
                    command = keyword.name(),
                    taken = *taken,
                    most = *max
                )
            }
            Self::TooManyOnLine { keyword, max } => msg!("lab-declare", command = keyword.name(), most = *max),
            Self::LooseCondition(keyword) => msg!("lab-condition", command = keyword.name()),
            Self::Countdown => msg!("lab-countdown"),
            Self::Cls => msg!("lab-command_cls"),
            Self::Abort => msg!("lab-command_abort"),
            Self::NotStored(keyword) => msg!("lab-at-once", command = keyword.name()),
            Self::InlineValues(keyword) => msg!("lab-inline", command = keyword.name()),
            Self::GroupedAxis { keyword, axis } => msg!("lab-axis", command = keyword.name(), axis = *axis),
            Self::OutOfRange { given, range } => {
                msg!("lab-range", given = *given, least = *range.start(), most = *range.end())
            }
            Self::BadForward(why) => msg!("lab-forward", why = why.clone()),
            Self::RelativeInMoves { vector } => msg!("lab-relative", name = vector),
            Self::PrivateSemaphore { name } => msg!("lab-private", name = name),
            Self::NestedIndex => msg!("lab-index"),
            Self::Moving => msg!("lab-built-in_moving"),
            Self::SetsInput => msg!("lab-input"),
            Self::BuiltInPosition { name } => msg!("lab-built-in", name = name),
        }
    }

    /// Whether the export can write a line with this command in another way. It leaves the text of an `@` as it is.
    pub fn can_be_rewritten(&self, keyword: Keyword) -> bool {
        match self {
            Self::BadForward(_) | Self::RelativeInMoves { .. } | Self::SetsInput => false,
            // Here these two act on the axis's whole group.
            Self::GroupedAxis { .. } => matches!(keyword, Keyword::Speedc | Keyword::Clrbuf),
            Self::TextTooLong { .. } => true,
            Self::DirectCommandInProgram(_)
            | Self::EditCommandOutsideProgram(_)
            | Self::TooManyArguments { .. }
            | Self::TooManyOnLine { .. }
            | Self::LooseCondition(_)
            | Self::Countdown
            | Self::OutOfRange { .. }
            | Self::Cls
            | Self::Abort
            | Self::NotStored(_)
            | Self::InlineValues(_)
            | Self::PrivateSemaphore { .. }
            | Self::NestedIndex
            | Self::Moving
            | Self::BuiltInPosition { .. } => keyword != Keyword::At,
        }
    }
}
