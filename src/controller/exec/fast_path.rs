//! Runs lines that only compute in their flat form, and stops before the first that needs more.

use std::sync::Arc;

use super::Executor;
use crate::controller::eval::arithmetic;
use crate::controller::tasks::Loop;
use crate::lang::action::Binary::Add;
use crate::lang::ir::fast_path::{FastOp, FastOperand};

impl Executor<'_> {
    /// Runs up to `limit` lines of the task, which must not be waiting, and says how many.
    pub(super) fn run_fast_path(&mut self, limit: u32) -> u32 {
        // With `clear_private_variables` every return has work to do, which only the slow path does.
        if self.options.clear_private_variables {
            return 0;
        }
        let Some((cells, image)) = self.memory.unchecked_cells() else {
            return 0;
        };
        // After a call or a return, the scheduler must look at the other tasks, if there are any.
        let is_alone = self.scheduler.all().len() == 1;
        let task = self.scheduler.task_mut(self.task);
        let mut left = limit;
        loop {
            let registers = task.registers();
            let code = registers.code;
            let mut address = *registers.address;
            let mut machine = FastMachine {
                cells,
                loops: registers.loops,
                condition: *registers.condition,
            };
            while left > 0
                && let Some(next) = code.get(address).and_then(|line| machine.step(line, address + 1))
            {
                address = next;
                left -= 1;
            }
            *registers.address = address;
            *registers.condition = machine.condition;
            if !is_alone || left == 0 {
                return limit - left;
            }
            match code.get(address).copied() {
                Some(FastOp::Gosub(id))
                    if task.may_call()
                        && let Some(callee) = image.program(id).filter(|callee| callee.valid) =>
                {
                    task.call(Arc::clone(callee));
                }
                Some(FastOp::Return) if !task.callers().is_empty() => {
                    task.leave_subroutine();
                }
                _ => return limit - left,
            }
            left -= 1;
        }
    }
}

struct FastMachine<'a> {
    cells: &'a mut [i32],
    loops: &'a mut [Loop],
    condition: bool,
}

impl FastMachine<'_> {
    /// Gives the address of the line to run next. With `None`, nothing has been changed.
    #[inline(always)]
    fn step(&mut self, line: &FastOp, next: usize) -> Option<usize> {
        match *line {
            FastOp::Slow | FastOp::Gosub(_) | FastOp::Return => return None,
            FastOp::Jump(target) => return Some(target as usize),
            FastOp::Add { to, left, right } => {
                self.set(to, arithmetic::checked(self.cell(left)?, Add, self.cell(right)?)?)?;
            }
            FastOp::AddConstant { to, left, right } => {
                self.set(to, arithmetic::checked(self.cell(left)?, Add, right)?)?;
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
                    // This keeps it a branch, which the processor can predict; a conditional move would stall it.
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
                let is_written_out = matches!((first, last), (FastOperand::Constant(_), FastOperand::Constant(_)));
                let first = self.value(first)?;
                let last = self.value(last)?;
                if first > last && !is_written_out {
                    return None;
                }
                *self.loops.get_mut(state as usize)? = Loop::new(first, last);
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
        *self.cells.get_mut(cell as usize)? = value;
        Some(())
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
