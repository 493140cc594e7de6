//! Reading and writing variables, the system's own included.

use super::fault::{Cause, Fallible, Fault};
use super::{Controller, LineNumber, Stored};
use crate::lang::action::{Bank, Condition, Group};
use crate::lang::ir::op::{Resolved, Value, Variable};
use crate::lang::ir::symbols::{Origin, Slots, Symbol, SystemVariable, VariableId, VariableSymbol};
use crate::lang::msg;

/// No ACL value is this low, so it can mark the cells of a deleted variable.
const DELETED: i32 = i32::MIN;

pub(super) const GRIPPER_AXIS: i32 = 6;

#[derive(Clone, Debug, Default)]
pub(super) struct Memory {
    pub cells: Vec<i32>,
    pub error: i32,
    analog_outputs: [i32; 11],
    /// Spares every GOSUB the search for names to bring back, in the many programs that delete none.
    pub has_deletions: bool,
}

impl Controller {
    pub(super) fn value(&self, value: &Value) -> Fallible<i32> {
        match value {
            Value::Constant(constant) => Ok(*constant),
            Value::Variable(variable) => self.read(variable),
        }
    }

    pub(super) fn optional(&self, value: &Option<Value>) -> Fallible<Option<i32>> {
        value.as_ref().map(|value| self.value(value)).transpose()
    }

    pub(super) fn holds(&self, condition: &Condition<Resolved>) -> Fallible<bool> {
        Ok(condition
            .comparison
            .holds(self.value(&condition.left)?, self.value(&condition.right)?))
    }

    pub(super) fn read(&self, variable: &Variable) -> Fallible<i32> {
        match variable {
            Variable::Cell(cell) => self.read_cell(*cell),
            Variable::Element(slots, index) => self.read_cell(self.element(*slots, index)?),
            Variable::System(variable, index) => self.read_system(*variable, index),
        }
    }

    pub(super) fn assign(&mut self, variable: &Variable, value: i32) -> Fallible {
        let cell = match variable {
            Variable::Cell(cell) => *cell,
            Variable::Element(slots, index) => self.element(*slots, index)?,
            Variable::System(variable, index) => return self.assign_system(*variable, index, value),
        };
        self.read_cell(cell)?;
        self.memory.cells[cell as usize] = value;
        Ok(())
    }

    pub(super) fn read_cell(&self, cell: u32) -> Fallible<i32> {
        match self.memory.cells[cell as usize] {
            DELETED => Err(self.deleted(cell)),
            value => Ok(value),
        }
    }

    fn element(&self, slots: Slots, index: &Value) -> Fallible<u32> {
        let index = self.value(index)?;
        let symbols = &self.image.symbols;
        slots
            .element(index)
            .ok_or_else(|| bad_index(&symbols.variable(symbols.variable_at(slots.first)).name, slots, index))
    }

    #[cold]
    fn deleted(&self, cell: u32) -> Fault {
        msg!("deleted_variable", name = self.image.symbols.spell_cell(cell)).into()
    }

    fn system_index(&self, variable: SystemVariable, index: &Value) -> Fallible<i32> {
        let index = self.value(index)?;
        let slots = variable.slots();
        slots
            .element(index)
            .map(|_| index)
            .ok_or_else(|| bad_index(variable.name(), slots, index))
    }

    fn read_system(&self, variable: SystemVariable, index: &Value) -> Fallible<i32> {
        Ok(self.system_value(variable, self.system_index(variable, index)?))
    }

    /// `index` counts from 1, and is 1 for a scalar.
    pub fn system_value(&self, variable: SystemVariable, index: i32) -> i32 {
        let line = |bank| {
            LineNumber::new(index)
                .is_some_and(|line| self.io.is_on(bank, line))
                .into()
        };
        let clock = |ticks: u64| (ticks % (1 << 31)) as i32;
        match variable {
            SystemVariable::In if self.switches.home_switches => self.is_on_home_switch(index).into(),
            SystemVariable::In => line(Bank::In),
            SystemVariable::Out => line(Bank::Out),
            SystemVariable::Enc => self.encoder(index),
            SystemVariable::Time => clock(self.time),
            SystemVariable::Lta => clock(self.drive(Group::A).arrival),
            SystemVariable::Ltb => clock(self.drive(Group::B).arrival),
            SystemVariable::Mflag => {
                let groups = Group::ALL
                    .into_iter()
                    .filter(|&group| self.drive(group).is_moving())
                    .flat_map(|group| self.axes(group));
                groups
                    .chain(self.gripper.is_moving().then_some(GRIPPER_AXIS))
                    .map(|axis| 1 << (axis - 1))
                    .sum()
            }
            SystemVariable::Error => self.memory.error,
            SystemVariable::Anout => self.memory.analog_outputs.get(index as usize - 1).copied().unwrap_or(0),
            SystemVariable::Moving => self.drive(Group::A).is_moving().into(),
        }
    }

    pub(super) fn encoder(&self, axis: i32) -> i32 {
        let counts = self
            .locate_axis(axis)
            .map(|(group, index)| self.encoders(group).0[index]);
        counts.unwrap_or_else(|| if axis == GRIPPER_AXIS { self.gripper.counts() } else { 0 })
    }

    fn assign_system(&mut self, variable: SystemVariable, index: &Value, value: i32) -> Fallible {
        let index = self.system_index(variable, index)?;
        match variable {
            SystemVariable::In => {
                self.tamper("SET IN");
                self.set_line(Bank::In, line_number(Bank::In, index)?, value != 0);
            }
            SystemVariable::Out => self.set_line(Bank::Out, line_number(Bank::Out, index)?, value != 0),
            SystemVariable::Error => self.memory.error = value,
            SystemVariable::Anout => self.memory.analog_outputs[index as usize - 1] = value,
            // The controller overwrites the others on the next tick.
            _ => {}
        }
        Ok(())
    }

    /// A variable's values, or `None` while it is deleted.
    pub fn values(&self, id: VariableId) -> Option<&[i32]> {
        let cells = &self.memory.cells[self.image.symbols.variable(id).slots.range()];
        (cells.first() != Some(&DELETED)).then_some(cells)
    }

    /// A person's change to any variable, a private one too.
    pub fn poke(&mut self, cell: u32, value: i32) {
        if let Some(kept) = self
            .memory
            .cells
            .get_mut(cell as usize)
            .filter(|kept| **kept != DELETED && value != DELETED)
        {
            *kept = value;
            self.memory_revision += 1;
        }
    }

    /// The global variables that exist, by name.
    pub fn globals(&self) -> impl Iterator<Item = (&VariableSymbol, &[i32])> {
        let globals = self
            .image
            .symbols
            .variables()
            .filter(|(_, symbol)| symbol.owner.is_none());
        globals.filter_map(|(id, symbol)| Some((symbol, self.values(id)?)))
    }

    pub(super) fn fill(&mut self, id: VariableId, value: i32) {
        self.memory.cells[self.image.symbols.variable(id).slots.range()].fill(value);
    }

    /// A program may delete any name. The terminal may not delete one that a program uses, and frees it for good.
    pub(super) fn delete(&mut self, symbol: Symbol, for_good: bool) -> Fallible {
        if for_good {
            let mut users = self
                .image
                .blocks()
                .iter()
                .filter_map(|program| Some((program, program.uses(symbol).next()?)));
            if let Some((program, mention)) = users.next() {
                let name = self.image.symbols.name(symbol);
                return Err(msg!("in-use", name = name, program = &program.name, line = mention.line).into());
            }
            drop(users);
            std::sync::Arc::make_mut(&mut self.image)
                .symbols
                .set_origin(symbol, Origin::Retired);
        }
        self.mark_deleted(symbol);
        Ok(())
    }

    pub(super) fn mark_deleted(&mut self, symbol: Symbol) {
        self.memory.has_deletions = true;
        match symbol {
            Symbol::Variable(id) => self.fill(id, DELETED),
            Symbol::Position(id) => self.fill_position(id, Stored::Deleted),
            Symbol::Program(_) => {}
        }
    }

    /// Brings a name back, empty, if it was deleted.
    pub(super) fn declare_again(&mut self, symbol: Symbol) {
        if self.image.symbols.is_retired(symbol) {
            std::sync::Arc::make_mut(&mut self.image)
                .symbols
                .set_origin(symbol, Origin::Memory);
        }
        match symbol {
            Symbol::Variable(id) if self.values(id).is_none() => self.fill(id, 0),
            Symbol::Position(id) if self.is_deleted(id) => self.fill_position(id, Stored::Unrecorded),
            _ => {}
        }
    }
}

#[cold]
pub(super) fn bad_index(name: &str, slots: Slots, index: i32) -> Fault {
    Cause::Index.because(msg!("index", name = name, index = index, length = slots.count()))
}

pub(super) fn line_number(bank: Bank, number: i32) -> Fallible<LineNumber> {
    let variable = if bank == Bank::In {
        SystemVariable::In
    } else {
        SystemVariable::Out
    };
    LineNumber::new(number).ok_or_else(|| bad_index(variable.name(), variable.slots(), number))
}
