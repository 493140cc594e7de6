//! What a position becomes when it is recorded or edited.

use std::ops::Range;

use super::{Evaluator, arithmetic};
use crate::controller::fault::{Cause, Fallible, past_limit};
use crate::controller::memory::{Point, Stored, is_current};
use crate::lang::action::{Anchor, Binary, Coordinate, Group, Space};
use crate::lang::ir::op::Resolved;
use crate::lang::{Diagnostic, msg};
use crate::robot::{AXES, AclPose, Counts, Joint};

/// An edit of one of a position's values.
#[derive(Clone, Copy)]
pub enum Change {
    To(i32),
    By(i32),
}

impl Change {
    fn apply(self, old: i32) -> Fallible<i32> {
        match self {
            Self::To(value) => Ok(value),
            Self::By(amount) => arithmetic::binary(old, Binary::Add, amount),
        }
    }
}

/// What is wrong with the values for a position.
pub struct Objection {
    pub why: Diagnostic,
    /// The indices of the values that cause it.
    pub blamed: Range<usize>,
}

impl Evaluator<'_> {
    /// HERE.
    pub fn here(&self, slot: u32) -> Fallible<Stored> {
        let group = self.memory.group_of(slot);
        let counts = self.axes.encoders(group);
        if group == Group::A
            && let Err(error) = self.axes.check_limits(counts)
        {
            return Err(Cause::OutOfRange(error.joint).because(msg!("out-of-range", why = past_limit(error))));
        }
        Ok(Stored::at(counts))
    }

    /// What an edit starts from. For POSITION that is the end of the queued moves, so that edits add up.
    fn editable(&self, slot: u32) -> Stored {
        if is_current(slot) {
            Stored::at(self.axes.drive(Group::A).end())
        } else {
            self.stored(slot)
        }
    }

    /// The values that an empty answer keeps.
    pub fn old_values(&self, slot: u32, space: Space, absolute: bool) -> Option<[i32; AXES]> {
        match self.editable(slot) {
            Stored::Absolute(point) if absolute => Some(self.values_in(space, point.counts)),
            Stored::Relative { space: old, offset, .. } if !absolute && old == space => Some(offset),
            _ => None,
        }
    }

    /// What TEACH, TEACHR, SETPV and HERER make of their answers.
    pub fn recorded(&self, slot: u32, space: Space, anchor: &Anchor<u32>, answers: &[Option<i32>]) -> Fallible<Stored> {
        if space == Space::Cartesian {
            self.memory.require_arm(slot)?;
        }
        let asked = self.axes.numbers(self.memory.group_of(slot)).len();
        if answers.len() > asked {
            return Err(Cause::BadAxis.because(msg!("syntax_answers", asked = asked, given = answers.len())));
        }
        let old = self.old_values(slot, space, *anchor == Anchor::Absolute);
        let values = overlay(old.unwrap_or_default(), answers);
        match *anchor {
            Anchor::Absolute => {}
            Anchor::Current => return Ok(Stored::relative(space, values, None)),
            Anchor::Position(base) => {
                self.memory.require_same_group(slot, base)?;
                return Ok(Stored::relative(space, values, Some(base)));
            }
        }
        let keeps_some = answers.contains(&None) || answers.len() < asked;
        if keeps_some && old.is_none() {
            let name = self.memory.name_of(slot);
            return Err(Cause::Unassigned(name.clone()).because(msg!("unrecorded_answer", name = name)));
        }
        let point = match (space, self.editable(slot)) {
            (Space::Joint, _) => Counts(values).into(),
            (Space::Cartesian, Stored::Absolute(point)) if keeps_some => {
                self.reach(slot, AclPose(overlay(self.exact_pose(point).0, answers)), Some(point))?
            }
            (Space::Cartesian, _) => self.reach(slot, AclPose(values.map(f64::from)), None)?,
        };
        Ok(Stored::Absolute(point))
    }

    /// The commands that ask for a whole position refuse one that is beyond an axis's range.
    pub fn require_in_range(&self, slot: u32, stored: Stored) -> Fallible {
        let Stored::Absolute(point) = stored else {
            return Ok(());
        };
        let checked = self.axes.check_range(self.memory.group_of(slot), point.counts);
        checked.map_err(|why| Cause::BadPoint(self.memory.name_of(slot)).because(msg!("bad-point", why = why)))
    }

    fn require_recorded_base(&self, slot: u32, base: u32) -> Fallible {
        self.require_base(slot, base)?;
        if self.stored(base).is_recorded() {
            Ok(())
        } else {
            Err(self.memory.unassigned(base))
        }
    }

    /// Why these values could not be recorded, or could not be moved to.
    pub fn objection(&self, slot: u32, space: Space, anchor: &Anchor<u32>, values: &[i32]) -> Option<Objection> {
        const XYZ: Range<usize> = 0..3;
        const WRIST_MOTORS: Range<usize> = 3..5;
        let answers: Vec<_> = values.iter().copied().map(Some).collect();

        if let Anchor::Position(base) = *anchor
            && let Err(fault) = self.require_recorded_base(slot, base)
        {
            return Some(Objection {
                why: fault.diagnostic(None),
                blamed: 0..0,
            });
        }
        let counts = match self.recorded(slot, space, anchor, &answers) {
            Ok(Stored::Absolute(point)) if self.memory.group_of(slot) == Group::A => point.counts,
            Ok(_) => return None,
            Err(fault) => {
                return Some(Objection {
                    why: fault.diagnostic(None),
                    blamed: XYZ,
                });
            }
        };
        let error = self.axes.model().check(counts).err()?;
        let blamed = match (space, error.joint) {
            (Space::Cartesian, Joint::Base | Joint::Shoulder | Joint::Elbow) => XYZ,
            (Space::Joint, Joint::Pitch | Joint::Roll) => WRIST_MOTORS,
            (_, joint) => joint as usize..joint as usize + 1,
        };
        Some(Objection {
            why: Diagnostic::error(msg!("bad-point", why = past_limit(error))),
            blamed,
        })
    }

    /// What SETPV, SETPVC, SHIFT and SHIFTC make of a position.
    pub fn edited(&self, slot: u32, coordinate: &Coordinate<Resolved>, change: Change) -> Fallible<Stored> {
        let index = self.coordinate_index(slot, coordinate)?;
        let name = || self.memory.name_of(slot);
        match (self.editable(slot), coordinate.space()) {
            (Stored::Unrecorded | Stored::Deleted, _) => {
                Err(Cause::Unassigned(name()).because(msg!("unrecorded_edit", name = name())))
            }
            (Stored::Absolute(Point { mut counts, .. }), Space::Joint) => {
                counts.0[index] = change.apply(counts.0[index])?;
                Ok(Stored::at(counts))
            }
            (Stored::Absolute(point), Space::Cartesian) => {
                let mut pose = self.exact_pose(point);
                match change {
                    Change::To(value) => pose.0[index] = f64::from(value),
                    Change::By(amount) => pose.0[index] += f64::from(amount),
                }
                Ok(Stored::Absolute(self.reach(slot, pose, Some(point))?))
            }
            (
                Stored::Relative {
                    space,
                    mut offset,
                    base,
                },
                edited,
            ) if space == edited => {
                offset[index] = change.apply(offset[index])?;
                Ok(Stored::Relative { space, offset, base })
            }
            (
                Stored::Relative {
                    space: Space::Joint, ..
                },
                _,
            ) => Err(Cause::Incompatible.because(msg!("incompatible_joint-offset", name = name()))),
            (
                Stored::Relative {
                    space: Space::Cartesian,
                    ..
                },
                _,
            ) => Err(Cause::Incompatible.because(msg!("incompatible_xyz-offset", name = name()))),
        }
    }
}

fn overlay<T: From<i32>>(mut values: [T; AXES], answers: &[Option<i32>]) -> [T; AXES] {
    for (value, answer) in values.iter_mut().zip(answers) {
        if let Some(answer) = answer {
            *value = T::from(*answer);
        }
    }
    values
}
