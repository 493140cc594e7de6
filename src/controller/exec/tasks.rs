//! The commands by which tasks start, stop and signal each other.

use super::{Executor, Waiting};
use crate::controller::fault::Fallible;
use crate::controller::parts::abort_programs_and_moves;
use crate::controller::tasks::{DEFAULT_PRIORITY, Trigger, Wait};
use crate::lang::action::{Bank, TaskAction};
use crate::lang::ir::op::{Resolved, Value};
use crate::lang::ir::symbols::ProgramId;
use crate::lang::msg;
use crate::lang::syntax::BlockKind;

impl Executor<'_> {
    pub(super) fn task_command(&mut self, action: &TaskAction<Resolved>) -> Waiting {
        if self.eval().task_action_is_blocked(action)? {
            return Ok(Some(Wait::Condition));
        }
        let port = self.task().port;
        match action {
            TaskAction::Run { program, priority } => self.run_program(*program, priority)?,
            TaskAction::Priority { program, priority } => {
                let priority = self.value(priority)?;
                self.scheduler.set_priority(*program, priority);
            }
            TaskAction::Stop(only) => {
                self.scheduler
                    .end(|task| task.is_program() && only.is_none_or(|program| task.runs(program)));
            }
            TaskAction::Abort(Some(program)) => {
                self.scheduler
                    .abort_programs(port, |task| task.runs(*program), self.outbox);
            }
            TaskAction::Abort(None) => {
                abort_programs_and_moves(self.scheduler, self.axes, port, self.now, self.outbox);
                // A typed abort also stops scripts; an abort inside a script does not.
                if self.task().is_direct() {
                    self.scheduler.abort_scripts();
                }
            }
            TaskAction::Suspend(program) => self.scheduler.set_suspended(*program, true),
            TaskAction::Continue(program) => self.scheduler.set_suspended(*program, false),
            TaskAction::Delay(ticks) => {
                let ticks = self.value(ticks)?;
                if ticks < 0 {
                    self.warn(msg!("negative-delay", ticks = ticks));
                }
                return Ok(self.delay(ticks));
            }
            TaskAction::Wait(_) => {}
            TaskAction::Pend { target, source } => {
                self.assign(target, self.eval().read(source)?)?;
                self.assign(source, 0)?;
            }
            TaskAction::Post { value, target } => self.assign(target, self.value(value)?)?,
            TaskAction::QueuePend { target, queue } => {
                let length = self.memory.queue_length(*queue)?;
                self.assign(target, self.memory.queue_front(*queue))?;
                self.memory.drop_queue_front(*queue, length);
            }
            TaskAction::QueuePost { value, queue } => {
                let value = self.value(value)?;
                self.memory.push_to_queue(*queue, value)?;
            }
            TaskAction::Trigger {
                program,
                bank,
                line,
                state,
            } => {
                self.memory.enter(*program)?;
                let line = self.eval().line_number(*bank, line)?;
                let state = self.optional(state)?.map(|state| state != 0);
                if state == Some(self.io.is_on(*bank, line)) {
                    let bank = if *bank == Bank::In { "IN" } else { "OUT" };
                    self.warn(msg!(
                        "trigger-holds",
                        signal = format!("{bank}[{}]", line.get()),
                        state = i32::from(state == Some(true))
                    ));
                }
                let place = self.task().place();
                self.scheduler.add_trigger(Trigger {
                    program: *program,
                    bank: *bank,
                    line,
                    state,
                    port,
                    place,
                });
            }
        }
        Ok(None)
    }

    fn run_program(&mut self, program: ProgramId, priority: &Option<Value>) -> Fallible {
        let caller = self.task().program().kind;
        if caller == BlockKind::Script {
            self.scheduler.note_script_ran_program();
        }
        let priority = match self.optional(priority)? {
            Some(priority) => self.scheduler.remember_priority(program, priority),
            None if caller == BlockKind::Program => DEFAULT_PRIORITY,
            None => self.scheduler.priority_of(program),
        };
        let requester = self.task().as_requester();
        self.scheduler
            .start(program, priority, requester, self.memory, self.outbox)
    }
}
