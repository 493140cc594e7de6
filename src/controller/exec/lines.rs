//! Running one line: assignments, jumps and calls here, and every other command in its family's file.

use std::sync::Arc;

use super::{Executor, Waiting};
use crate::controller::Output;
use crate::controller::fault::{Cause, Fallible};

use crate::controller::tasks::{Loop, MAX_GOSUB_DEPTH};
use crate::lang::action::Action;
use crate::lang::ir::op::{Address, Op, Resolved, Value, Variable};
use crate::lang::ir::program::Program;
use crate::lang::ir::symbols::ProgramId;
use crate::lang::msg;

pub struct LinesRun {
    pub lines: u32,
    /// The last line was more than a calculation, so any task may have become ready or ended.
    pub acted: bool,
}

/// What comes after a line.
enum Flow {
    /// It only computed, and this line is next.
    Goto(Address),
    /// It has seen to the task's address itself.
    Acted,
}

impl Executor<'_> {
    /// Runs the task, which must be ready, for at least one line and at most `limit`.
    pub fn run(&mut self, limit: u32) -> LinesRun {
        let has_finished_line = self.task_mut().finish_wait();
        if !self.task().is_stepping() {
            return self.run_unpaused(limit);
        }
        if !has_finished_line {
            self.run_unpaused(1);
        }
        self.task_mut().end_step_unless_waiting();
        LinesRun { lines: 1, acted: true }
    }

    fn run_unpaused(&mut self, limit: u32) -> LinesRun {
        let lines = self.run_fast_path(limit);
        if lines == limit {
            return LinesRun { lines, acted: false };
        }
        let program = Arc::clone(&self.task().frame().program);
        let address = self.task().frame().address;
        let acted = match self.run_op(&program.ops[address], address) {
            Ok(Flow::Goto(next)) => {
                self.task_mut().jump(next);
                false
            }
            Ok(Flow::Acted) => true,
            Err(fault) => {
                self.fail(fault);
                true
            }
        };
        LinesRun {
            lines: lines + 1,
            acted,
        }
    }

    fn run_op(&mut self, op: &Op, address: Address) -> Fallible<Flow> {
        match op {
            Op::Pass => {}
            Op::Set { target, value } => self.assign(target, self.eval().expression(value)?)?,
            Op::Test {
                fold,
                condition,
                otherwise,
            } => {
                let holds = self.eval().holds(condition)?;
                if !self.task_mut().fold_condition(*fold, holds)
                    && let Some(otherwise) = otherwise
                {
                    return Ok(Flow::Goto(*otherwise));
                }
            }
            Op::Jump(target) => return Ok(Flow::Goto(*target)),
            Op::For {
                counter,
                first,
                last,
                state,
            } => {
                let is_written_out = matches!((first, last), (Value::Constant(_), Value::Constant(_)));
                let first = self.value(first)?;
                let last = self.value(last)?;
                if first > last && !is_written_out {
                    self.warn(msg!("countdown", first = first, last = last));
                }
                self.assign(counter, first)?;
                self.task_mut().enter_loop(*state, Loop::new(first, last));
            }
            Op::Next { counter, state, body } => {
                let value = self.eval().read(counter)?;
                let bounds = self.task().loop_state(*state);
                if bounds.goes_on(value) {
                    self.assign(counter, value + bounds.step)?;
                    return Ok(Flow::Goto(*body));
                }
            }
            Op::Declare(symbols) => {
                for &symbol in symbols {
                    self.memory.declare_again(symbol);
                }
            }
            Op::Gosub(program) => return self.call(*program),
            Op::Return => return Ok(self.leave_program()),
            Op::Act(action) => {
                match self.act(action)? {
                    Some(wait) => self.task_mut().wait_for(wait),
                    None => self.task_mut().finish_command(),
                }
                return Ok(Flow::Acted);
            }
        }
        Ok(Flow::Goto(address + 1))
    }

    fn act(&mut self, action: &Action<Resolved>) -> Waiting {
        match action {
            Action::Task(action) => self.task_command(action),
            Action::Position(action) => self.position_command(action),
            Action::Motion(action) => self.motion_command(action),
            Action::Console(action) => self.console_command(action),
            Action::Report(report) => self.report_command(report),
            Action::Com(port, action) => self.com_command(port, action),
            Action::Dialogue(dialogue) => self.dialogue_command(dialogue),
            Action::System(action) => self.system_command(action),
        }
    }

    fn call(&mut self, id: ProgramId) -> Fallible<Flow> {
        if !self.task().may_call() {
            let name = self.memory.symbols().program_name(id);
            return Err(Cause::TooDeep.because(msg!("too-deep", name = name, most = MAX_GOSUB_DEPTH)));
        }
        let program = self.memory.enter(id)?;
        self.task_mut().call(program);
        Ok(Flow::Acted)
    }

    fn leave_program(&mut self) -> Flow {
        if let Some(subroutine) = self.task_mut().leave_subroutine() {
            self.scheduler.note_left(&subroutine, self.options, self.memory);
        } else {
            self.task_mut().end();
            if self.task().is_direct() {
                self.finish_direct_command();
            }
        }
        Flow::Acted
    }

    fn finish_direct_command(&mut self) {
        let task = self.scheduler.task(self.task);
        if changes_memory(task.program()) {
            self.memory.note_change_by_person();
        }
        let action = task.program().ops.first().and_then(Op::action);
        if !task.is_silent() && action.is_none_or(|action| action.traits().says_done) {
            self.write(Output::Done);
        }
    }
}

/// Whether a direct command leaves the project something new to save. Changing POSITION is only a move.
fn changes_memory(command: &Program) -> bool {
    let stores = match command.ops.first() {
        Some(Op::Set { target, .. }) => !matches!(target, Variable::System(..)),
        Some(Op::Declare(_)) => true,
        Some(Op::Act(action)) => action.traits().changes_memory,
        _ => false,
    };
    stores && !command.lines.iter().any(|&line| command.moves_by_recording(line))
}
