//! The commands that record and edit positions.

use super::{Executor, Waiting};
use crate::controller::Port;
use crate::controller::eval::Change;
use crate::controller::eval::arithmetic::parse_number;
use crate::controller::fault::{Fallible, Fault};
use crate::controller::memory::{Stored, is_current};
use crate::controller::tasks::Wait;
use crate::lang::action::{Anchor, Answers, COORDINATES, Coordinate, PositionAction, Space};
use crate::lang::ir::op::{PositionRef, Resolved};
use crate::lang::ir::symbols::{PositionId, Symbol};
use crate::lang::{msg, units};

impl Executor<'_> {
    pub(super) fn position_command(&mut self, action: &PositionAction<Resolved>) -> Waiting {
        let eval = self.eval();
        match action {
            PositionAction::Here(position) => {
                let slot = eval.slot(position)?;
                let stored = eval.here(slot)?;
                self.memory.put(slot, stored);
                Ok(None)
            }
            PositionAction::HereRelative { position, base } => {
                let slot = eval.slot(position)?;
                let base = eval.slot(base)?;
                eval.require_base(slot, base)?;
                let offset = self
                    .axes
                    .encoders(self.memory.group_of(slot))
                    .minus(eval.counts_of(base)?);
                self.store(slot, Stored::relative(Space::Joint, offset.0, Some(base)))
            }
            PositionAction::Record {
                position,
                space,
                anchor,
                answers,
            } => self.record(position, *space, anchor, answers),
            PositionAction::Set {
                position,
                coordinate,
                value,
            } => self.edit(position, coordinate, Change::To(eval.value(value)?)),
            PositionAction::Shift {
                position,
                coordinate,
                by,
            } => self.edit(position, coordinate, Change::By(eval.value(by)?)),
            PositionAction::Copy { to, from } => {
                let to = eval.slot(to)?;
                let from = eval.slot(from)?;
                self.memory.require_same_group(to, from)?;
                match eval.stored(from) {
                    Stored::Unrecorded => Err(self.memory.unassigned(from)),
                    stored => self.store(to, stored),
                }
            }
            PositionAction::Undefine(position) => {
                let slot = eval.slot(position)?;
                self.memory.put(slot, Stored::Unrecorded);
                Ok(None)
            }
            PositionAction::UndefineAll(id) => {
                eval.element_slot(*id, 1)?;
                self.memory.fill_position(*id, Stored::Unrecorded);
                Ok(None)
            }
            PositionAction::Delete { position, confirmed } => self.delete_position(*position, *confirmed),
        }
    }

    /// Changing POSITION moves the arm there.
    fn store(&mut self, slot: u32, stored: Stored) -> Waiting {
        if !is_current(slot) {
            self.memory.put(slot, stored);
            return Ok(None);
        }
        match stored {
            Stored::Absolute(point) => self.move_arm_to(slot, point.counts),
            _ => Err(msg!("shape_current", name = self.memory.name_of(slot)).into()),
        }
    }

    fn record(
        &mut self,
        position: &PositionRef,
        space: Space,
        anchor: &Anchor<PositionRef>,
        answers: &Answers<Resolved>,
    ) -> Waiting {
        let slot = self.eval().slot(position)?;
        let anchor = match anchor {
            Anchor::Absolute => Anchor::Absolute,
            Anchor::Current => Anchor::Current,
            Anchor::Position(base) => Anchor::Position(self.eval().slot(base)?),
        };
        let is_checked = !matches!(answers, Answers::Restored(_));
        if is_checked && let Anchor::Position(base) = anchor {
            self.check_base(slot, base)?;
        }
        let answers = match answers {
            Answers::Restored(values) => values.iter().copied().map(Some).collect(),
            Answers::Inline(values) => values
                .iter()
                .map(|value| self.value(value).map(Some))
                .collect::<Fallible<_>>()?,
            Answers::Following(answers) => answers.clone(),
            Answers::Prompted => match self.ask_values(slot, space, anchor == Anchor::Absolute)? {
                Some(answers) => answers,
                None => return Ok(Some(Wait::Line)),
            },
        };
        // Those in a file were looked at when it was compiled.
        if self.task().is_direct()
            && (space, &anchor) == (Space::Cartesian, &Anchor::Absolute)
            && let [Some(x), Some(y), Some(z), Some(pitch), Some(roll)] = answers[..]
            && let Some(warning) = units::of_pose([x, y, z, pitch, roll])
        {
            self.warn(warning);
        }
        let mut recorded = self.eval().recorded(slot, space, &anchor, &answers);
        if is_checked && let Ok(stored) = recorded {
            recorded = self.eval().require_in_range(slot, stored).and(recorded);
        }
        let is_typed = self.task().is_direct() && self.task().port != Port::Pendant;
        if is_typed && space == Space::Cartesian {
            recorded = recorded.map_err(Fault::of_typed_teach);
        }
        self.store(slot, recorded?)
    }

    /// The real TEACHR refuses a base that is not recorded. Files may rely on one, so they only get a warning.
    fn check_base(&mut self, slot: u32, base: u32) -> Fallible {
        self.eval().require_base(slot, base)?;
        if self.eval().stored(base).is_recorded() {
            return Ok(());
        }
        if self.task().is_direct() {
            return Err(self.memory.unassigned(base));
        }
        self.warn(msg!("lab-base", name = self.memory.name_of(base)));
        Ok(())
    }

    /// Asks for one value after another. `None` until all have been typed.
    fn ask_values(&mut self, slot: u32, space: Space, absolute: bool) -> Fallible<Option<Vec<Option<i32>>>> {
        if space == Space::Cartesian {
            self.memory.require_arm(slot)?;
        }
        let axes = self.axes.numbers(self.memory.group_of(slot));
        while let Some((index, axis)) = axes.clone().enumerate().nth(self.task().prompting().answers.len()) {
            let old = self
                .eval()
                .old_values(slot, space, absolute)
                .map_or(".".into(), |values| values[index].to_string());
            let question = match space {
                Space::Joint => format!("{axis} -- [{old}] >"),
                Space::Cartesian if absolute => format!("{} --[{old}] >", COORDINATES[index]),
                Space::Cartesian => format!("{} [{old}] >", COORDINATES[index]),
            };
            let Some(reply) = self.ask(&question) else {
                return Ok(None);
            };
            match (reply.trim(), parse_number(&reply)) {
                ("", _) => self.accept_answer(None),
                (_, Some(number)) => self.accept_answer(Some(number)),
                (reply, None) => self.refuse_answer(msg!("syntax_answer", reply = reply)),
            }
        }
        Ok(Some(self.task().prompting().answers.clone()))
    }

    fn edit(&mut self, position: &PositionRef, coordinate: &Coordinate<Resolved>, change: Change) -> Waiting {
        let slot = self.eval().slot(position)?;
        self.store(slot, self.eval().edited(slot, coordinate, change)?)
    }

    fn delete_position(&mut self, id: PositionId, confirmed: Option<bool>) -> Waiting {
        let confirmed = match confirmed {
            Some(confirmed) => confirmed,
            None if self.task().is_direct() => match self.confirm("DO YOU REALLY WANT TO DELETE THAT POINT? (YES/NO)>")
            {
                Some(confirmed) => confirmed,
                None => return Ok(Some(Wait::Line)),
            },
            None => true,
        };
        if confirmed {
            self.delete(Symbol::Position(id))?;
            self.notice(format!("{} DELETED.", self.memory.symbols().position(id).name));
        }
        Ok(None)
    }
}
