//! What is stored under a position's name, and how it becomes encoder counts.

use std::array;
use std::sync::Arc;

use super::Controller;
use super::fault::{Cause, Fallible, Fault, out_of_reach};
use super::memory::bad_index;
use crate::lang::action::{Coordinate, Group, Space};
use crate::lang::ir::op::{PositionRef, Resolved};
use crate::lang::ir::symbols::{BuiltInPosition, PositionId};
use crate::lang::msg;
use crate::robot::{AXES, AclPose, Branch, Counts};

const MAX_CHAIN_LENGTH: usize = 32;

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
    /// The pose that was asked for, before it was rounded to counts. Edits go on from it, so they do not drift.
    exact: Option<AclPose>,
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

    /// The number that PSTATUS gives.
    pub(super) fn status(self) -> i32 {
        match self {
            Self::Unrecorded | Self::Deleted => 0,
            Self::Absolute(_) => 1,
            Self::Relative { space, base, .. } => {
                2 + i32::from(space == Space::Cartesian) + 10 * i32::from(base.is_none())
            }
        }
    }
}

pub(super) fn is_current(slot: u32) -> bool {
    BuiltInPosition::at(slot).is_some_and(BuiltInPosition::is_current)
}

impl Controller {
    pub(super) fn slot(&self, position: &PositionRef) -> Fallible<u32> {
        self.element_slot(position.id, self.value(&position.index)?)
    }

    pub(super) fn element_slot(&self, id: PositionId, index: i32) -> Fallible<u32> {
        let symbol = self.image.symbols.position(id);
        self.need_configured(symbol.group)?;
        let slot = symbol
            .slots
            .element(index)
            .ok_or_else(|| bad_index(&symbol.name, symbol.slots, index))?;
        if self.is_deleted(id) {
            Err(self.unassigned(slot))
        } else {
            Ok(slot)
        }
    }

    pub fn stored(&self, slot: u32) -> Stored {
        if is_current(slot) {
            Stored::at(self.encoders(Group::A))
        } else {
            self.positions[slot as usize]
        }
    }

    pub(super) fn put(&mut self, slot: u32, stored: Stored) {
        Arc::make_mut(&mut self.positions)[slot as usize] = stored;
    }

    pub(super) fn fill_position(&mut self, id: PositionId, stored: Stored) {
        Arc::make_mut(&mut self.positions)[self.image.symbols.position(id).slots.range()].fill(stored);
    }

    pub fn is_deleted(&self, id: PositionId) -> bool {
        self.positions[self.image.symbols.position(id).slots.first as usize] == Stored::Deleted
    }

    pub fn group_of(&self, slot: u32) -> Group {
        self.image.symbols.position(self.image.symbols.position_at(slot)).group
    }

    pub(super) fn name_of(&self, slot: u32) -> String {
        self.image.symbols.spell_position(slot)
    }

    pub(super) fn unassigned(&self, slot: u32) -> Fault {
        let name = self.name_of(slot);
        let key = if self.stored(slot) == Stored::Deleted {
            "deleted_position"
        } else {
            "unrecorded"
        };
        Cause::Unassigned(name.clone()).because(msg!(key, name = name))
    }

    /// Where a move to this position would end if it were queued now.
    pub fn counts_of(&self, slot: u32) -> Fallible<Counts> {
        self.resolve(slot, self.drive(self.group_of(slot)).end())
            .map(|point| point.counts)
    }

    /// Follows a position's chain of bases. An offset from the current position counts from `current`.
    pub(super) fn resolve(&self, slot: u32, current: Counts) -> Fallible<Point> {
        self.resolve_link(slot, slot, current, 1)
    }

    fn resolve_link(&self, head: u32, slot: u32, current: Counts, length: usize) -> Fallible<Point> {
        let broken = |key| Cause::Chain.because(msg!(key, name = self.name_of(head), most = MAX_CHAIN_LENGTH));
        match self.stored(slot) {
            _ if length > MAX_CHAIN_LENGTH => Err(broken("chain_long")),
            Stored::Unrecorded | Stored::Deleted => Err(self.unassigned(slot)),
            Stored::Absolute(point) => Ok(point),
            Stored::Relative { base: None, .. } if length > 1 => Err(broken("chain_floating")),
            Stored::Relative { space, offset, base } => {
                let from = base.map_or(Ok(current.into()), |base| {
                    self.resolve_link(head, base, current, length + 1)
                })?;
                match space {
                    Space::Joint => Ok(from.counts.plus(Counts(offset)).into()),
                    Space::Cartesian => {
                        let AclPose(pose) = self.exact_pose(from);
                        self.reach(
                            slot,
                            AclPose(array::from_fn(|at| pose[at] + f64::from(offset[at]))),
                            Some(from),
                        )
                    }
                }
            }
        }
    }

    pub(super) fn exact_pose(&self, point: Point) -> AclPose {
        point
            .exact
            .unwrap_or_else(|| self.model.acl_pose(self.model.pose(point.counts)))
    }

    /// The point for a pose, with the arm bent as it is at `like`, or else elbow-up.
    pub(super) fn reach(&self, slot: u32, pose: AclPose, like: Option<Point>) -> Fallible<Point> {
        let model = &self.model;
        let branch = like.map_or_else(Branch::default, |point| model.branch(model.joints(point.counts)));
        match model.inverse(model.pose_from_acl(pose), branch) {
            Ok(joints) => Ok(Point {
                counts: model.counts(joints),
                exact: Some(pose),
            }),
            Err(error) => {
                Err(Cause::BadCartesian(self.name_of(slot)).because(msg!("unreachable", why = out_of_reach(error))))
            }
        }
    }

    /// Which of a position's five values a coordinate names.
    pub(super) fn locate(&self, slot: u32, coordinate: &Coordinate<Resolved>) -> Fallible<(Space, usize)> {
        match coordinate {
            Coordinate::Cartesian(index) => self.need_arm(slot).map(|()| (Space::Cartesian, *index)),
            Coordinate::Axis(axis) => {
                let axis = self.value(axis)?;
                let group = self.group_of(slot);
                let first = self.axes(group).start;
                let last = self.axes(group).end - 1;
                let missing = || {
                    msg!(
                        "bad-axis_position",
                        axis = axis,
                        name = self.name_of(slot),
                        first = first,
                        last = last
                    )
                };
                self.axes(group)
                    .position(|own| own == axis)
                    .map(|index| (Space::Joint, index))
                    .ok_or_else(|| Cause::BadAxis.because(missing()))
            }
        }
    }

    /// Only the arm has Cartesian coordinates.
    pub(super) fn need_arm(&self, slot: u32) -> Fallible {
        match self.group_of(slot) {
            Group::A => Ok(()),
            Group::B | Group::C(_) => {
                Err(Cause::Incompatible.because(msg!("incompatible_cartesian", name = self.name_of(slot))))
            }
        }
    }

    pub(super) fn need_same_group(&self, first: u32, second: u32) -> Fallible {
        if self.group_of(first) == self.group_of(second) {
            return Ok(());
        }
        Err(Cause::Incompatible.because(msg!(
            "incompatible_groups",
            first = self.name_of(first),
            second = self.name_of(second)
        )))
    }

    /// PVAL and PVALC.
    pub(super) fn coordinate(&self, position: &PositionRef, coordinate: &Coordinate<Resolved>) -> Fallible<i32> {
        let slot = self.slot(position)?;
        let (space, index) = self.locate(slot, coordinate)?;
        let counts = self.counts_of(slot)?;
        Ok(self.values_in(space, counts)[index].max(-i32::MAX))
    }

    pub fn values_in(&self, space: Space, counts: Counts) -> [i32; AXES] {
        match space {
            Space::Joint => counts.0,
            Space::Cartesian => self.model.shown_pose(counts),
        }
    }

    pub(super) fn status(&self, position: &PositionRef) -> Fallible<i32> {
        Ok(self.stored(self.slot(position)?).status())
    }
}
