//! The slots of the positions. Where one leads the arm is for `eval` to work out.

use std::sync::Arc;

use super::{Memory, Stored, is_current};
use crate::controller::fault::{Cause, Fallible, Fault};
use crate::lang::action::{Group, GroupName};
use crate::lang::ir::symbols::{Origin, PositionId, Symbol, Symbols};
use crate::lang::msg;

impl Memory {
    /// What is kept in a slot. For POSITION, ask the evaluator, which knows where the arm is.
    pub fn position(&self, slot: u32) -> Stored {
        self.positions[slot as usize]
    }

    pub fn put(&mut self, slot: u32, stored: Stored) {
        Arc::make_mut(&mut self.positions)[slot as usize] = stored;
    }

    pub fn fill_position(&mut self, id: PositionId, stored: Stored) {
        Arc::make_mut(&mut self.positions)[self.image.symbols.position(id).slots.range()].fill(stored);
    }

    pub fn is_deleted(&self, id: PositionId) -> bool {
        self.position(self.symbols().position(id).slots.first) == Stored::Deleted
    }

    pub fn has_position(&self, name: &str) -> bool {
        self.symbols()
            .find_position(name)
            .is_some_and(|id| !self.is_deleted(id))
    }

    pub fn group_of(&self, slot: u32) -> Group {
        self.symbols().position(self.symbols().position_at(slot)).group
    }

    pub fn name_of(&self, slot: u32) -> String {
        self.symbols().spell_position(slot)
    }

    /// The fault for using a position that has no value.
    pub fn unassigned(&self, slot: u32) -> Fault {
        let name = self.name_of(slot);
        let why = if self.position(slot) == Stored::Deleted {
            msg!("deleted_position", name = &name)
        } else {
            msg!("unrecorded", name = &name)
        };
        Cause::Unassigned(name).because(why)
    }

    /// Only the arm has Cartesian coordinates.
    pub fn require_arm(&self, slot: u32) -> Fallible {
        if self.group_of(slot) == Group::A {
            return Ok(());
        }
        Err(Cause::Incompatible.because(msg!("incompatible_cartesian", name = self.name_of(slot))))
    }

    pub fn require_same_group(&self, first: u32, second: u32) -> Fallible {
        if self.group_of(first) == self.group_of(second) {
            return Ok(());
        }
        let why = msg!(
            "incompatible_groups",
            first = self.name_of(first),
            second = self.name_of(second)
        );
        Err(Cause::Incompatible.because(why))
    }

    /// The name of the vector that the pendant's numbers index.
    pub fn attached(&self, group: GroupName) -> Option<&str> {
        let id = self.attached[group.index()].filter(|&id| !self.is_deleted(id))?;
        Some(&self.symbols().position(id).name)
    }

    pub fn attach(&mut self, vector: PositionId) {
        self.attached[self.symbols().position(vector).group.name().index()] = Some(vector);
    }

    pub fn detach(&mut self, group: GroupName) {
        self.attached[group.index()] = None;
    }

    /// What to compile on top of: a recorded position, and its base, outlive the line that declared them.
    pub fn symbols_to_keep(&self) -> Symbols {
        let symbols = self.symbols();
        let mut kept = symbols.clone();
        let mut keep = |id| {
            if symbols.position(id).origin == Origin::Source {
                kept.set_origin(Symbol::Position(id), Origin::Memory);
            }
        };
        for (id, symbol) in symbols.positions() {
            for slot in symbol.slots.all().filter(|&slot| !is_current(slot)) {
                let stored = self.position(slot);
                if stored.is_recorded() {
                    keep(id);
                }
                if let Stored::Relative { base: Some(base), .. } = stored {
                    keep(symbols.position_at(base));
                }
            }
        }
        kept
    }
}
