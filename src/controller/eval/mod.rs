//! Works out values, positions and whether a wait is over. It reads the memory, the axes and the wires, and changes
//! nothing.

pub mod arithmetic;
mod positions;
mod recording;
mod waits;

pub use recording::{Change, Objection};

use super::axes::Axes;
use super::fault::{Cause, Fallible};
use super::io::{COM_PORTS, ComIndex, Io, LineNumber};
use super::memory::{Memory, bad_index};
use crate::lang::action::{Bank, Condition, Expression, Group, Item};
use crate::lang::ir::op::{Resolved, Value, Variable};
use crate::lang::ir::symbols::SystemVariable;
use crate::lang::msg;

#[derive(Clone, Copy)]
pub struct Evaluator<'a> {
    pub memory: &'a Memory,
    pub axes: &'a Axes,
    pub io: &'a Io,
    /// Ticks since power-on.
    pub now: u64,
}

/// Where a value is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Location {
    Cell(u32),
    /// The index counts from 1, and is 1 for a scalar.
    System(SystemVariable, i32),
}

impl Evaluator<'_> {
    pub fn value(&self, value: &Value) -> Fallible<i32> {
        match value {
            Value::Constant(constant) => Ok(*constant),
            Value::Variable(variable) => self.read(variable),
        }
    }

    pub fn optional(&self, value: &Option<Value>) -> Fallible<Option<i32>> {
        value.as_ref().map(|value| self.value(value)).transpose()
    }

    pub fn holds(&self, condition: &Condition<Resolved>) -> Fallible<bool> {
        Ok(condition
            .comparison
            .holds(self.value(&condition.left)?, self.value(&condition.right)?))
    }

    pub fn expression(&self, expression: &Expression<Resolved>) -> Fallible<i32> {
        match expression {
            Expression::Value(value) => self.value(value),
            Expression::Unary(operator, value) => arithmetic::unary(*operator, self.value(value)?),
            Expression::Binary(left, operator, right) => {
                arithmetic::binary(self.value(left)?, *operator, self.value(right)?)
            }
            Expression::Coordinate(position, coordinate) => self.coordinate(position, coordinate),
            Expression::Parameter(number) => self.axes.parameters().get(self.value(number)?),
            Expression::Status(position) => Ok(self.stored(self.slot(position)?).status()),
        }
    }

    pub fn read(&self, variable: &Variable) -> Fallible<i32> {
        match self.locate(variable)? {
            Location::Cell(cell) => self.memory.cell(cell),
            Location::System(variable, index) => Ok(self.system_value(variable, index)),
        }
    }

    #[inline]
    pub fn locate(&self, variable: &Variable) -> Fallible<Location> {
        match variable {
            Variable::Cell(cell) => Ok(Location::Cell(*cell)),
            Variable::Element(slots, index) => Ok(Location::Cell(self.memory.element(*slots, self.value(index)?)?)),
            Variable::System(variable, index) => {
                let index = self.value(index)?;
                match variable.slots().element(index) {
                    Some(_) => Ok(Location::System(*variable, index)),
                    None => Err(bad_index(variable.name(), variable.slots(), index)),
                }
            }
        }
    }

    /// `index` counts from 1, and is 1 for a scalar.
    pub fn system_value(&self, variable: SystemVariable, index: i32) -> i32 {
        let line = |bank| {
            LineNumber::new(index)
                .is_some_and(|line| self.io.is_on(bank, line))
                .into()
        };
        let wrapped = |ticks: u64| (ticks % (1 << 31)) as i32;
        match variable {
            SystemVariable::In if self.io.shows_home_switches() => self.axes.is_on_home_switch(index).into(),
            SystemVariable::In => line(Bank::In),
            SystemVariable::Out => line(Bank::Out),
            SystemVariable::Enc => self.axes.encoder(index),
            SystemVariable::Time => wrapped(self.now),
            SystemVariable::Lta => wrapped(self.axes.drive(Group::A).arrival()),
            SystemVariable::Ltb => wrapped(self.axes.drive(Group::B).arrival()),
            SystemVariable::Mflag => self.axes.moving_bits(),
            SystemVariable::Error => self.memory.error(),
            SystemVariable::Anout => self.io.analog_output(index),
            SystemVariable::Moving => self.axes.drive(Group::A).is_moving().into(),
        }
    }

    /// What a PRINT of these items shows.
    pub fn text(&self, items: &[Item<Value>]) -> Fallible<String> {
        let mut text = String::new();
        for item in items {
            match item {
                Item::Text(piece) => text.push_str(piece),
                Item::Value(value) => text.push_str(&self.value(value)?.to_string()),
            }
        }
        Ok(text)
    }

    pub fn line_number(&self, bank: Bank, number: &Value) -> Fallible<LineNumber> {
        let number = self.value(number)?;
        let variable = SystemVariable::of_bank(bank);
        LineNumber::new(number).ok_or_else(|| bad_index(variable.name(), variable.slots(), number))
    }

    /// Programs count the auxiliary ports from 1.
    pub fn com_index(&self, number: &Value) -> Fallible<ComIndex> {
        let number = self.value(number)?;
        let index = usize::try_from(number)
            .ok()
            .and_then(|number| ComIndex::new(number.checked_sub(1)?));
        index.ok_or_else(|| Cause::Index.because(msg!("index", name = "COM", index = number, length = COM_PORTS)))
    }
}
