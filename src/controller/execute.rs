//! Executes a task's lines.

use std::sync::Arc;

use super::fault::{Cause, Outcome};
use super::task::{Dialogue, Frame, Loop};
use super::{Controller, Wait, arithmetic};
use crate::lang::action::{Action, Expression, Fold};
use crate::lang::msg;
use crate::lang::program::{Address, Op, Resolved};
use crate::lang::symbols::ProgramId;

const DEEPEST_GOSUB: usize = 32;

/// What a command leaves its task to wait for.
pub(super) type Waiting = Outcome<Option<Wait>>;

pub(super) struct Run {
    pub lines: u32,
    /// The last line was more than a calculation, so any task may have become ready or ended.
    pub acted: bool,
}

impl Controller {
    /// Runs the current task, which must be ready, for at least one line and at most `limit`.
    pub(super) fn run_current(&mut self, limit: u32) -> Run {
        let task = self.task_mut();
        task.finish_wait();
        let (program, mut address) = (Arc::clone(&task.frame.program), task.frame.address);
        for lines in 1..=limit {
            let op = &program.ops[address];
            let outcome = match self.calculate(op, address) {
                Ok(Some(next)) => {
                    address = next;
                    continue;
                }
                Ok(None) => {
                    self.task_mut().frame.address = address;
                    self.perform(op)
                }
                Err(fault) => {
                    self.task_mut().frame.address = address;
                    Err(fault)
                }
            };
            outcome.unwrap_or_else(|fault| self.fail(fault));
            return Run { lines, acted: true };
        }
        self.task_mut().frame.address = address;
        Run { lines: limit, acted: false }
    }

    /// Runs a line that only computes or jumps, and gives the next one's address. `None` leaves it to `perform`.
    #[inline(always)]
    fn calculate(&mut self, op: &Op, address: Address) -> Outcome<Option<Address>> {
        match op {
            Op::Pass => {}
            Op::Set { target, value } => {
                let value = self.evaluate(value)?;
                self.assign(target, value)?;
            }
            Op::Test { fold, condition, otherwise } => {
                let holds = self.holds(condition)?;
                let task = self.task_mut();
                task.condition = match fold {
                    Fold::First => holds,
                    Fold::And => task.condition && holds,
                    Fold::Or => task.condition || holds,
                };
                if !task.condition && otherwise.is_some() {
                    return Ok(*otherwise);
                }
            }
            Op::Jump(target) => return Ok(Some(*target)),
            Op::For { counter, first, last, state } => {
                let (first, last) = (self.value(first)?, self.value(last)?);
                self.assign(counter, first)?;
                *self.loop_state(*state) = Loop { last, step: if first > last { -1 } else { 1 } };
            }
            Op::Next { counter, state, body } => {
                let (value, state) = (self.read(counter)?, *self.loop_state(*state));
                if state.goes_on(value) {
                    self.assign(counter, value + state.step)?;
                    return Ok(Some(*body));
                }
            }
            Op::Declare(symbols) => symbols.iter().for_each(|&symbol| self.declare_again(symbol)),
            Op::Gosub(_) | Op::Return | Op::Act(_) => return Ok(None),
        }
        Ok(Some(address + 1))
    }

    #[inline(always)]
    fn evaluate(&self, expression: &Expression<Resolved>) -> Outcome<i32> {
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

    fn perform(&mut self, op: &Op) -> Outcome {
        match op {
            Op::Gosub(program) => self.call(*program)?,
            Op::Act(action) => {
                let wait = self.act(action)?;
                let task = self.task_mut();
                task.wait = wait;
                if wait.is_none() {
                    task.frame.address += 1;
                    task.dialogue = Dialogue::default();
                }
            }
            _ => self.finish_program(),
        }
        Ok(())
    }

    fn call(&mut self, id: ProgramId) -> Outcome {
        if self.task().callers.len() == DEEPEST_GOSUB {
            let name = self.image.symbols.program_name(id);
            return Err(Cause::TooDeep.because(msg!("too-deep", name = name, most = DEEPEST_GOSUB)));
        }
        let program = self.enter(id)?;
        let task = self.task_mut();
        let first_loop = task.loops.len();
        task.loops.resize(first_loop + program.loops, Loop::default());
        let caller = std::mem::replace(&mut task.frame, Frame { program, address: 0, first_loop });
        task.callers.push(caller);
        Ok(())
    }

    fn finish_program(&mut self) {
        let task = self.task_mut();
        if let Some(caller) = task.callers.pop() {
            let left = std::mem::replace(&mut task.frame, Frame { address: caller.address + 1, ..caller });
            task.loops.truncate(left.first_loop);
            self.leave(&left.program);
        } else {
            task.ended = true;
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
