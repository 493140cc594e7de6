//! Executes a task's lines.

use std::sync::Arc;

use super::fault::{Cause, Fallible};
use super::task::{Loop, MAX_GOSUB_DEPTH, Prompting};
use super::{Controller, Wait, arithmetic};
use crate::lang::action::{Action, Expression};
use crate::lang::ir::op::{Address, Op, Resolved};
use crate::lang::ir::symbols::ProgramId;
use crate::lang::msg;

/// What a command leaves its task to wait for.
pub(super) type Waiting = Fallible<Option<Wait>>;

pub(super) struct Run {
    pub lines: u32,
    /// The last line was more than a calculation, so any task may have become ready or ended.
    pub acted: bool,
}

impl Controller {
    /// Runs the current task, which must be ready, for at least one line and at most `limit`.
    pub(super) fn run_current(&mut self, limit: u32) -> Run {
        self.task_mut().finish_wait();
        let lines = self.run_fast_path(limit);
        if lines == limit {
            return Run { lines, acted: false };
        }
        let program = Arc::clone(&self.task().frame.program);
        let address = self.task().frame.address;
        let outcome = match self.calculate(&program.ops[address], address) {
            Ok(Some(next)) => {
                self.task_mut().frame.address = next;
                return Run {
                    lines: lines + 1,
                    acted: false,
                };
            }
            Ok(None) => self.perform(&program.ops[address]),
            Err(fault) => Err(fault),
        };
        outcome.unwrap_or_else(|fault| self.fail(fault));
        Run {
            lines: lines + 1,
            acted: true,
        }
    }

    /// Runs a line that only computes or jumps, and gives the next one's address. `None` leaves it to `perform`.
    fn calculate(&mut self, op: &Op, address: Address) -> Fallible<Option<Address>> {
        match op {
            Op::Pass => {}
            Op::Set { target, value } => {
                let value = self.evaluate(value)?;
                self.assign(target, value)?;
            }
            Op::Test {
                fold,
                condition,
                otherwise,
            } => {
                let holds = self.holds(condition)?;
                let task = self.task_mut();
                task.condition = fold.join(task.condition, holds);
                if !task.condition && otherwise.is_some() {
                    return Ok(*otherwise);
                }
            }
            Op::Jump(target) => return Ok(Some(*target)),
            Op::For {
                counter,
                first,
                last,
                state,
            } => {
                let first = self.value(first)?;
                let last = self.value(last)?;
                self.assign(counter, first)?;
                *self.loop_state(*state) = Loop::new(first, last);
            }
            Op::Next { counter, state, body } => {
                let value = self.read(counter)?;
                let state = *self.loop_state(*state);
                if state.goes_on(value) {
                    self.assign(counter, value + state.step)?;
                    return Ok(Some(*body));
                }
            }
            Op::Declare(symbols) => {
                for &symbol in symbols {
                    self.declare_again(symbol);
                }
            }
            Op::Gosub(_) | Op::Return | Op::Act(_) => return Ok(None),
        }
        Ok(Some(address + 1))
    }

    fn evaluate(&self, expression: &Expression<Resolved>) -> Fallible<i32> {
        match expression {
            Expression::Value(value) => self.value(value),
            Expression::Unary(operator, value) => arithmetic::unary(*operator, self.value(value)?),
            Expression::Binary(left, operator, right) => {
                arithmetic::binary(self.value(left)?, *operator, self.value(right)?)
            }
            Expression::Coordinate(position, coordinate) => self.coordinate(position, coordinate),
            Expression::Parameter(number) => self.parameter(self.value(number)?),
            Expression::Status(position) => self.status(position),
        }
    }

    fn loop_state(&mut self, state: usize) -> &mut Loop {
        let task = self.task_mut();
        &mut task.loops[task.frame.first_loop + state]
    }

    fn perform(&mut self, op: &Op) -> Fallible {
        match op {
            Op::Gosub(program) => self.call(*program)?,
            Op::Act(action) => {
                let wait = self.act(action)?;
                let task = self.task_mut();
                task.wait = wait;
                if wait.is_none() {
                    task.frame.address += 1;
                    task.dialogue = Prompting::default();
                }
            }
            _ => self.finish_program(),
        }
        Ok(())
    }

    fn call(&mut self, id: ProgramId) -> Fallible {
        if !self.task().may_call() {
            let name = self.image.symbols.program_name(id);
            return Err(Cause::TooDeep.because(msg!("too-deep", name = name, most = MAX_GOSUB_DEPTH)));
        }
        let program = self.enter(id)?;
        self.task_mut().call(program);
        Ok(())
    }

    fn finish_program(&mut self) {
        if let Some(left) = self.task_mut().come_back() {
            self.leave(&left);
        } else {
            self.task_mut().ended = true;
            self.acknowledge();
        }
    }

    fn act(&mut self, action: &Action<Resolved>) -> Waiting {
        match action {
            Action::Task(action) => self.task_command(action),
            Action::Position(action) => self.position_command(action),
            Action::Motion(action) => self.motion_command(action),
            Action::Console(action) => self.console_command(action),
            Action::Report(report) => self.print_report(report),
            Action::Com(port, action) => self.com_command(port, action),
            Action::Dialogue(dialogue) => self.dialogue(dialogue),
            Action::System(action) => self.system_command(action),
        }
    }
}
