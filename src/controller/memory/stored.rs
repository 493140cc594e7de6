//! What is kept under a position's name.

use crate::lang::action::Space;
use crate::lang::ir::symbols::BuiltInPosition;
use crate::robot::{AXES, AclPose, Branch, Counts};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stored {
    Unrecorded,
    Deleted,
    Absolute(Point),
    /// An offset from the position in another slot or, without one, from wherever the arm is.
    Relative {
        space: Space,
        offset: [i32; AXES],
        base: Option<u32>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub counts: Counts,
    pub exact: Option<ExactPose>,
}

/// What was asked for, before it was rounded to counts. Edits go on from it, so that they do not drift, and so that
/// rounding cannot turn the arm over where two branches meet: on the base's axis, and at full stretch.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ExactPose {
    pub pose: AclPose,
    pub branch: Branch,
}

impl From<Counts> for Point {
    fn from(counts: Counts) -> Self {
        Self { counts, exact: None }
    }
}

impl Stored {
    pub fn at(counts: Counts) -> Self {
        Self::Absolute(counts.into())
    }

    pub fn is_recorded(self) -> bool {
        !matches!(self, Self::Unrecorded | Self::Deleted)
    }

    /// An offset from POSITION is one from wherever the arm is.
    pub fn relative(space: Space, offset: [i32; AXES], base: Option<u32>) -> Self {
        Self::Relative {
            space,
            offset,
            base: base.filter(|&base| !is_current(base)),
        }
    }

    /// The number that PSTATUS gives.
    pub fn status(self) -> i32 {
        match self {
            Self::Unrecorded | Self::Deleted => 0,
            Self::Absolute(_) => 1,
            Self::Relative {
                space: Space::Joint,
                base: Some(_),
                ..
            } => 2,
            Self::Relative {
                space: Space::Cartesian,
                base: Some(_),
                ..
            } => 3,
            Self::Relative {
                space: Space::Joint,
                base: None,
                ..
            } => 12,
            Self::Relative {
                space: Space::Cartesian,
                base: None,
                ..
            } => 13,
        }
    }
}

/// Whether a slot stands for wherever the arm is, as POSITION's does.
pub fn is_current(slot: u32) -> bool {
    BuiltInPosition::at(slot).is_some_and(BuiltInPosition::is_current)
}
