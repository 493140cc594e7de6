//! From a position's name to encoder counts.

use std::array;

use super::Evaluator;
use crate::controller::fault::{Cause, Fallible, out_of_reach};
use crate::controller::memory::{ExactPose, Point, Stored, bad_index, is_current};
use crate::lang::action::{Coordinate, Group, Space};
use crate::lang::ir::op::{PositionRef, Resolved};
use crate::lang::ir::symbols::PositionId;
use crate::lang::msg;
use crate::robot::{AXES, AclPose, Branch, Counts};

/// Of positions that are each relative to the next.
const MAX_CHAIN_LENGTH: usize = 32;

impl Evaluator<'_> {
    pub fn slot(&self, position: &PositionRef) -> Fallible<u32> {
        self.element_slot(position.id, self.value(&position.index)?)
    }

    pub fn element_slot(&self, id: PositionId, index: i32) -> Fallible<u32> {
        let symbol = self.memory.symbols().position(id);
        self.axes.require_configured(symbol.group)?;
        let slot = symbol
            .slots
            .element(index)
            .ok_or_else(|| bad_index(&symbol.name, symbol.slots, index))?;
        if self.memory.is_deleted(id) {
            Err(self.memory.unassigned(slot))
        } else {
            Ok(slot)
        }
    }

    /// What a slot holds. For POSITION, that is where the arm is.
    pub fn stored(&self, slot: u32) -> Stored {
        if is_current(slot) {
            Stored::at(self.axes.encoders(Group::A))
        } else {
            self.memory.position(slot)
        }
    }

    /// Where a move to this position would end if it were queued now.
    pub fn counts_of(&self, slot: u32) -> Fallible<Counts> {
        self.counts_from(slot, self.axes.drive(self.memory.group_of(slot)).end())
    }

    /// The same, for a move that starts at `current`.
    pub fn counts_from(&self, slot: u32, current: Counts) -> Fallible<Counts> {
        Ok(self.follow_chain(slot, slot, current, 1)?.counts)
    }

    /// `slot` is link number `length` in the chain that starts at `head`.
    fn follow_chain(&self, head: u32, slot: u32, current: Counts, length: usize) -> Fallible<Point> {
        let broken = |key| Cause::Chain.because(msg!(key, name = self.memory.name_of(head), most = MAX_CHAIN_LENGTH));
        if length > MAX_CHAIN_LENGTH {
            return Err(broken("chain_long"));
        }
        let (space, offset, from) = match self.stored(slot) {
            Stored::Unrecorded | Stored::Deleted => return Err(self.memory.unassigned(slot)),
            Stored::Absolute(point) => return Ok(point),
            Stored::Relative { base: None, .. } if length > 1 => return Err(broken("chain_floating")),
            Stored::Relative {
                space,
                offset,
                base: None,
            } => (space, offset, current.into()),
            Stored::Relative {
                space,
                offset,
                base: Some(base),
            } => (space, offset, self.follow_chain(head, base, current, length + 1)?),
        };
        match space {
            Space::Joint => Ok(from.counts.plus(Counts(offset)).into()),
            Space::Cartesian => {
                let AclPose(pose) = self.exact_pose(from);
                self.reach(
                    slot,
                    AclPose(array::from_fn(|index| pose[index] + f64::from(offset[index]))),
                    Some(from),
                )
            }
        }
    }

    /// Whether the position in `slot` may be tied to `base`, which must not lead back to it.
    pub fn require_base(&self, slot: u32, base: u32) -> Fallible {
        self.memory.require_same_group(slot, base)?;
        let base_of = |&link: &u32| match self.stored(link) {
            Stored::Relative { base, .. } => base,
            _ => None,
        };
        let mut chain = std::iter::successors(Some(base), base_of).take(MAX_CHAIN_LENGTH);
        if !is_current(slot) && chain.any(|link| link == slot) {
            let name = self.memory.name_of(slot);
            return Err(Cause::Chain.because(msg!("chain_long", name = name, most = MAX_CHAIN_LENGTH)));
        }

        Ok(())
    }

    pub(super) fn exact_pose(&self, point: Point) -> AclPose {
        let model = self.axes.model();
        point
            .exact
            .map_or_else(|| model.acl_pose(model.pose(point.counts)), |exact| exact.pose)
    }

    /// The point for a pose, with the arm bent as it is at `like`, or else elbow-up.
    pub(super) fn reach(&self, slot: u32, pose: AclPose, like: Option<Point>) -> Fallible<Point> {
        let model = self.axes.model();
        let branch = match like {
            Some(Point { exact: Some(exact), .. }) => exact.branch,
            Some(point) => model.branch(model.joints(point.counts)),
            None => Branch::default(),
        };
        match model.inverse(model.pose_from_acl(pose), branch) {
            Ok(joints) => Ok(Point {
                counts: model.counts(joints),
                exact: Some(ExactPose {
                    pose,
                    branch: branch.turned_to(joints.base),
                }),
            }),
            Err(error) => {
                let why = msg!("unreachable", why = out_of_reach(error));
                Err(Cause::BadCartesian(self.memory.name_of(slot)).because(why))
            }
        }
    }

    /// The counts that a move to `target` would end at, if the axes can go there. A fault names the position in `slot`.
    pub fn checked_target(&self, slot: u32, target: Counts) -> Fallible<Counts> {
        let reachable = self.axes.reachable(self.memory.group_of(slot), target);
        reachable.map_err(|why| Cause::BadPoint(self.memory.name_of(slot)).because(msg!("bad-point", why = why)))
    }

    /// Which of a position's five values a coordinate names.
    pub(super) fn coordinate_index(&self, slot: u32, coordinate: &Coordinate<Resolved>) -> Fallible<usize> {
        let axis = match coordinate {
            Coordinate::Axis(axis) => self.value(axis)?,
            Coordinate::Cartesian(index) => {
                self.memory.require_arm(slot)?;
                return Ok(*index);
            }
        };
        let axes = self.axes.numbers(self.memory.group_of(slot));
        axes.clone().position(|own| own == axis).ok_or_else(|| {
            let name = self.memory.name_of(slot);
            Cause::BadAxis.because(msg!(
                "bad-axis_position",
                axis = axis,
                name = name,
                first = axes.start,
                last = axes.end - 1
            ))
        })
    }

    /// PVAL and PVALC.
    pub(super) fn coordinate(&self, position: &PositionRef, coordinate: &Coordinate<Resolved>) -> Fallible<i32> {
        let slot = self.slot(position)?;
        let index = self.coordinate_index(slot, coordinate)?;
        Ok(self.values_in(coordinate.space(), self.counts_of(slot)?)[index].max(-i32::MAX))
    }

    /// Counts as they are, or as the pose that the controller shows for them.
    pub fn values_in(&self, space: Space, counts: Counts) -> [i32; AXES] {
        match space {
            Space::Joint => counts.0,
            Space::Cartesian => self.axes.model().shown_pose(counts),
        }
    }
}
