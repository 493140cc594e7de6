//! The commands that record and edit positions.

use super::execute::Waiting;
use super::fault::{Cause, Fallible, past_limit};
use super::positions::{Point, is_current};
use super::{Controller, Output, Stored, Wait, arithmetic};
use crate::lang::action::{Anchor, Answers, Binary, COORDINATES, Coordinate, Group, PositionAction, Space};
use crate::lang::ir::op::{PositionRef, Resolved};
use crate::lang::ir::symbols::{PositionId, Symbol};
use crate::lang::{Diagnostic, msg};
use crate::robot::{AXES, AclPose, Counts, Joint, LimitError};

impl Controller {
    pub(super) fn position_command(&mut self, action: &PositionAction<Resolved>) -> Waiting {
        match action {
            PositionAction::Here(position) => {
                let slot = self.slot(position)?;
                self.record_here(slot)?;
            }
            PositionAction::HereRelative { position, base } => {
                let slot = self.slot(position)?;
                let base = self.slot(base)?;
                self.need_same_group(slot, base)?;
                let offset = self.encoders(self.group_of(slot)).minus(self.counts_of(base)?).0;
                return self.store(slot, relative(Space::Joint, offset, Some(base)));
            }
            PositionAction::Record {
                position,
                space,
                anchor,
                answers,
            } => {
                let slot = self.slot(position)?;
                let anchor = match anchor {
                    Anchor::Absolute => Anchor::Absolute,
                    Anchor::Current => Anchor::Current,
                    Anchor::Position(base) => Anchor::Position(self.slot(base)?),
                };
                let answers = match answers {
                    Answers::Inline(values) => values
                        .iter()
                        .map(|value| self.value(value).map(Some))
                        .collect::<Fallible<_>>()?,
                    Answers::Following(answers) => answers.clone(),
                    Answers::Prompted => match self.ask_values(slot, *space, &anchor)? {
                        Some(answers) => answers,
                        None => return Ok(Some(Wait::Line)),
                    },
                };
                return self.store(slot, self.recorded(slot, *space, &anchor, &answers)?);
            }
            PositionAction::Set {
                position,
                coordinate,
                value,
            } => {
                return self.edit(position, coordinate, Change::To(self.value(value)?));
            }
            PositionAction::Shift {
                position,
                coordinate,
                by,
            } => {
                return self.edit(position, coordinate, Change::By(self.value(by)?));
            }
            PositionAction::Copy { to, from } => {
                let to = self.slot(to)?;
                let from = self.slot(from)?;
                self.need_same_group(to, from)?;
                return match self.stored(from) {
                    Stored::Unrecorded => Err(self.unassigned(from)),
                    stored => self.store(to, stored),
                };
            }
            PositionAction::Undefine(position) => self.put(self.slot(position)?, Stored::Unrecorded),
            PositionAction::UndefineAll(id) => {
                self.element_slot(*id, 1)?;
                self.fill_position(*id, Stored::Unrecorded);
            }
            PositionAction::Delete { position, confirmed } => return self.delete_position(*position, *confirmed),
        }
        Ok(None)
    }

    pub(super) fn record_here(&mut self, slot: u32) -> Fallible {
        let group = self.group_of(slot);
        let counts = self.encoders(group);
        if group == Group::A {
            let surroundings = |error: LimitError| {
                Cause::OutOfRange(error.joint).because(msg!("out-of-range", why = past_limit(error)))
            };
            self.model
                .check_with_slack(counts, super::motion::ROUNDING_SLACK_DEG)
                .map_err(surroundings)?;
        }
        self.put(slot, Stored::at(counts));
        Ok(())
    }

    /// Changing POSITION moves the arm there.
    fn store(&mut self, slot: u32, stored: Stored) -> Waiting {
        match stored {
            Stored::Absolute(point) if is_current(slot) => return self.move_at_once(slot, point.counts),
            _ if is_current(slot) => return Err(msg!("shape_current", name = self.name_of(slot)).into()),
            _ => self.put(slot, stored),
        }
        Ok(None)
    }

    /// What an edit starts from. For POSITION that is the end of the queued moves, so that edits add up.
    fn editable(&self, slot: u32) -> Stored {
        if is_current(slot) {
            Stored::at(self.drive(Group::A).end())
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

    /// Asks for one value after another; `None` until all have been typed.
    fn ask_values(&mut self, slot: u32, space: Space, anchor: &Anchor<u32>) -> Fallible<Option<Vec<Option<i32>>>> {
        if space == Space::Cartesian {
            self.need_arm(slot)?;
        }
        let absolute = *anchor == Anchor::Absolute;
        while let Some((index, axis)) = self
            .axes(self.group_of(slot))
            .enumerate()
            .nth(self.task().dialogue.answers.len())
        {
            let old = self
                .old_values(slot, space, absolute)
                .map_or(".".into(), |values| values[index].to_string());
            let question = match (space, absolute) {
                (Space::Joint, _) => format!("{axis} -- [{old}] >"),
                (Space::Cartesian, true) => format!("{} --[{old}] >", COORDINATES[index]),
                (Space::Cartesian, false) => format!("{} [{old}] >", COORDINATES[index]),
            };
            let Some(reply) = self.ask(question) else {
                return Ok(None);
            };
            match (reply.trim(), super::console::number(&reply)) {
                ("", _) => self.task_mut().dialogue.answers.push(None),
                (_, Some(number)) => self.task_mut().dialogue.answers.push(Some(number)),
                (reply, None) => self.refuse(msg!("syntax_answer", reply = reply)),
            }
        }
        Ok(Some(self.task().dialogue.answers.clone()))
    }

    /// What TEACH, TEACHR, SETPV and HERER make of their answers.
    pub(super) fn recorded(
        &self,
        slot: u32,
        space: Space,
        anchor: &Anchor<u32>,
        answers: &[Option<i32>],
    ) -> Fallible<Stored> {
        if space == Space::Cartesian {
            self.need_arm(slot)?;
        }
        let old = self.old_values(slot, space, *anchor == Anchor::Absolute);
        let asked = self.axes(self.group_of(slot)).len();
        if answers.len() > asked {
            return Err(Cause::BadAxis.because(msg!("syntax_answers", asked = asked, given = answers.len())));
        }
        let values = overlay(old.unwrap_or_default(), answers);
        let keeps_some = answers.contains(&None) || answers.len() < asked;
        match (anchor, space, self.editable(slot)) {
            (Anchor::Current, ..) => Ok(relative(space, values, None)),
            (Anchor::Position(base), ..) => self
                .need_same_group(slot, *base)
                .map(|()| relative(space, values, Some(*base))),
            _ if keeps_some && old.is_none() => {
                Err(Cause::Unassigned(self.name_of(slot)).because(msg!("unrecorded_answer", name = self.name_of(slot))))
            }
            (_, Space::Joint, _) => Ok(Stored::at(Counts(values))),
            (_, Space::Cartesian, Stored::Absolute(point)) if keeps_some => self
                .reach(slot, AclPose(overlay(self.exact_pose(point).0, answers)), Some(point))
                .map(Stored::Absolute),
            (_, Space::Cartesian, _) => self
                .reach(slot, AclPose(values.map(f64::from)), None)
                .map(Stored::Absolute),
        }
    }

    /// What is wrong with these values for a position, if anything, and which of them are to blame.
    pub fn vet(
        &self,
        slot: u32,
        space: Space,
        anchor: &Anchor<u32>,
        values: &[i32],
    ) -> Option<(Diagnostic, Vec<usize>)> {
        let answers: Vec<_> = values.iter().copied().map(Some).collect();
        let counts = match self.recorded(slot, space, anchor, &answers) {
            Ok(Stored::Absolute(point)) if self.group_of(slot) == Group::A => point.counts,
            Ok(_) => return None,
            Err(fault) => return Some((fault.diagnostic(None), vec![0, 1, 2])),
        };
        let error = self.model.check(counts).err()?;
        let blamed = match (space, error.joint) {
            (Space::Cartesian, Joint::Base | Joint::Shoulder | Joint::Elbow) => vec![0, 1, 2],
            (Space::Joint, Joint::Pitch | Joint::Roll) => vec![3, 4],
            (_, joint) => vec![joint as usize],
        };
        Some((Diagnostic::error(msg!("bad-point", why = past_limit(error))), blamed))
    }

    fn edit(&mut self, position: &PositionRef, coordinate: &Coordinate<Resolved>, change: Change) -> Waiting {
        let slot = self.slot(position)?;
        let (edited, index) = self.locate(slot, coordinate)?;
        let stored = match self.editable(slot) {
            Stored::Unrecorded | Stored::Deleted => {
                return Err(
                    Cause::Unassigned(self.name_of(slot)).because(msg!("unrecorded_edit", name = self.name_of(slot)))
                );
            }
            Stored::Absolute(Point { mut counts, .. }) if edited == Space::Joint => {
                counts.0[index] = change.apply(counts.0[index])?;
                Stored::at(counts)
            }
            Stored::Absolute(point) => {
                let mut pose = self.exact_pose(point);
                pose.0[index] = match change {
                    Change::To(value) => f64::from(value),
                    Change::By(amount) => pose.0[index] + f64::from(amount),
                };
                Stored::Absolute(self.reach(slot, pose, Some(point))?)
            }
            Stored::Relative {
                space,
                mut offset,
                base,
            } if space == edited => {
                offset[index] = change.apply(offset[index])?;
                Stored::Relative { space, offset, base }
            }
            Stored::Relative { space, .. } => {
                let key = if space == Space::Joint {
                    "incompatible_joint-offset"
                } else {
                    "incompatible_xyz-offset"
                };
                return Err(Cause::Incompatible.because(msg!(key, name = self.name_of(slot))));
            }
        };
        self.store(slot, stored)
    }

    fn delete_position(&mut self, id: PositionId, confirmed: Option<bool>) -> Waiting {
        let direct = self.task().is_direct();
        let question = "DO YOU REALLY WANT TO DELETE THAT POINT? (YES/NO)>";
        let Some(confirmed) = confirmed.or_else(|| if direct { self.confirm(question) } else { Some(true) }) else {
            return Ok(Some(Wait::Line));
        };
        if confirmed {
            self.delete(Symbol::Position(id), direct)?;
            self.write(
                self.task().port,
                Output::Notice(format!("{} DELETED.", self.image.symbols.position(id).name)),
            );
        }
        Ok(None)
    }
}

#[derive(Clone, Copy)]
enum Change {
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

fn relative(space: Space, offset: [i32; AXES], base: Option<u32>) -> Stored {
    Stored::Relative {
        space,
        offset,
        base: base.filter(|&base| !is_current(base)),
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
