//! Runs lines in their quick form, and stops before the first that needs more.

use std::sync::Arc;

use super::task::Loop;
use super::{Controller, arithmetic};
use crate::lang::ir::fast_path::{FastOp, FastOperand};

impl Controller {
    /// Runs up to `limit` lines of the current task, which must not be waiting, and says how many.
    pub(super) fn run_fast_path(&mut self, limit: u32) -> u32 {
        // These make every access, or every return, a matter for checks.
        if self.memory.has_deletions || self.options.clear_private_variables {
            return 0;
        }
        // A call is a moment for the scheduler to look at the other tasks.
        let is_alone = self.tasks.len() == 1;
        let task = &mut self.tasks[self.current];
        let mut left = limit;
        loop {
            let code = &task.frame.program.fast_ops[..];
            let mut address = task.frame.address;
            let loops = &mut task.loops[task.frame.first_loop..];
            let mut machine = Machine {
                cells: &mut self.memory.cells,
                loops,
                condition: task.condition,
            };
            while left > 0
                && let Some(next) = code.get(address).and_then(|line| machine.step(line, address + 1))
            {
                address = next;
                left -= 1;
            }
            task.frame.address = address;
            task.condition = machine.condition;
            match code.get(address).filter(|_| is_alone && left > 0) {
                Some(FastOp::Gosub(id))
                    if task.may_call()
                        && let Some(callee) = self.image.program(*id).filter(|it| it.valid) =>
                {
                    task.call(Arc::clone(callee));
                }
                Some(FastOp::Return) if !task.callers.is_empty() => _ = task.come_back(),
                _ => return limit - left,
            }
            left -= 1;
        }
    }
}

struct Machine<'a> {
    cells: &'a mut [i32],
    loops: &'a mut [Loop],
    condition: bool,
}

impl Machine<'_> {
    /// Gives the address of the line to run next. With `None`, nothing has been changed.
    #[inline(always)]
    fn step(&mut self, line: &FastOp, next: usize) -> Option<usize> {
        use crate::lang::action::Binary::Add;
        match *line {
            FastOp::Slow | FastOp::Gosub(_) | FastOp::Return => return None,
            FastOp::Jump(target) => return Some(target as usize),
            FastOp::Add { to, left, right } => {
                self.set(to, arithmetic::checked(self.cell(left)?, Add, self.cell(right)?)?)?
            }
            FastOp::AddConstant { to, left, right } => {
                self.set(to, arithmetic::checked(self.cell(left)?, Add, right)?)?
            }
            FastOp::Cells {
                operator,
                to,
                left,
                right,
            } => self.set(to, arithmetic::checked(self.cell(left)?, operator, self.cell(right)?)?)?,
            FastOp::CellAndConstant {
                operator,
                to,
                left,
                right,
            } => self.set(to, arithmetic::checked(self.cell(left)?, operator, right)?)?,
            FastOp::Copy { ref to, ref from } => self.set(self.locate(to)?, self.value(from)?)?,
            FastOp::Calculate {
                operator,
                ref to,
                ref left,
                ref right,
            } => {
                self.set(
                    self.locate(to)?,
                    arithmetic::checked(self.value(left)?, operator, self.value(right)?)?,
                )?;
            }
            FastOp::IfConstant {
                orderings,
                left,
                right,
                otherwise,
            } => {
                if !orderings.hold(self.cell(left)?, right) {
                    // A real jump lets the processor guess on, where a choice between two addresses would make it wait.
                    std::hint::cold_path();
                    return Some(otherwise as usize);
                }
            }
            FastOp::If {
                orderings,
                fold,
                ref left,
                ref right,
                otherwise,
            } => {
                self.condition = fold.join(self.condition, orderings.hold(self.value(left)?, self.value(right)?));
                if !self.condition {
                    std::hint::cold_path();
                    return Some(otherwise as usize);
                }
            }
            FastOp::For {
                counter,
                ref first,
                ref last,
                state,
            } => {
                let first = self.value(first)?;
                *self.loops.get_mut(state as usize)? = Loop::new(first, self.value(last)?);
                self.set(counter, first)?;
            }
            FastOp::Next { counter, state, body } => {
                let value = self.cell(counter)?;
                let state = *self.loops.get(state as usize)?;
                if state.goes_on(value) {
                    self.set(counter, value + state.step)?;
                    return Some(body as usize);
                }
            }
        }
        Some(next)
    }

    #[inline(always)]
    fn cell(&self, cell: u32) -> Option<i32> {
        self.cells.get(cell as usize).copied()
    }

    #[inline(always)]
    fn set(&mut self, cell: u32, value: i32) -> Option<()> {
        self.cells.get_mut(cell as usize).map(|kept| *kept = value)
    }

    #[inline(always)]
    fn locate(&self, operand: &FastOperand) -> Option<u32> {
        match *operand {
            FastOperand::Cell(cell) => Some(cell),
            FastOperand::Element { first, length, index } => {
                let offset = self.cell(index)?.cast_unsigned().wrapping_sub(1);
                (offset < length).then(|| first + offset)
            }
            FastOperand::Constant(_) => None,
        }
    }

    #[inline(always)]
    fn value(&self, operand: &FastOperand) -> Option<i32> {
        if let FastOperand::Constant(constant) = *operand {
            Some(constant)
        } else {
            self.cell(self.locate(operand)?)
        }
    }
}
