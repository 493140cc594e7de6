//! Whether a task can go on.

use super::Evaluator;
use crate::controller::fault::Fallible;
use crate::controller::tasks::{Task, Wait};
use crate::lang::action::{Action, ComAction, TaskAction};
use crate::lang::ir::op::{Op, Resolved, Value};

impl Evaluator<'_> {
    pub fn is_ready(&self, task: &Task) -> bool {
        !task.has_ended() && !task.is_paused() && task.wait().is_none_or(|wait| self.is_over(task, wait))
    }

    fn is_over(&self, task: &Task, wait: Wait) -> bool {
        match wait {
            Wait::Until(tick) | Wait::Again(tick) => self.now >= tick,
            Wait::Arrival(group, id, tick) => self.now >= tick && self.axes.drive(group).has_finished(id),
            Wait::Room(group) => self.axes.drive(group).has_room(),
            Wait::Fingers => !self.axes.fingers().is_moving(),
            Wait::Homing => !self.axes.is_homing(),
            // A line that would fault counts as ready, so that it runs and the fault is reported.
            Wait::Condition => !self.is_blocked(task.op()).unwrap_or(false),
            Wait::Line | Wait::Key => task.prompting().reply.is_some(),
        }
    }

    /// Whether a line would have to wait for a value, a queue or an auxiliary port.
    pub fn is_blocked(&self, op: &Op) -> Fallible<bool> {
        match op.action() {
            Some(Action::Task(action)) => self.task_action_is_blocked(action),
            Some(Action::Com(port, action)) => self.com_action_is_blocked(port, action),
            _ => Ok(false),
        }
    }

    pub fn task_action_is_blocked(&self, action: &TaskAction<Resolved>) -> Fallible<bool> {
        let memory = self.memory;
        Ok(match action {
            TaskAction::Wait(condition) => !self.holds(condition)?,
            TaskAction::Pend { source, .. } => self.read(source)? == 0,
            TaskAction::QueuePend { queue, .. } => memory.queue_length(*queue)? == 0,
            TaskAction::QueuePost { queue, .. } => memory.queue_length(*queue)? == memory.queue_capacity(*queue),
            TaskAction::Run { .. }
            | TaskAction::Priority { .. }
            | TaskAction::Stop(_)
            | TaskAction::Abort(_)
            | TaskAction::Suspend(_)
            | TaskAction::Continue(_)
            | TaskAction::Delay(_)
            | TaskAction::Post { .. }
            | TaskAction::Trigger { .. } => false,
        })
    }

    pub fn com_action_is_blocked(&self, port: &Value, action: &ComAction<Resolved>) -> Fallible<bool> {
        Ok(match action {
            ComAction::Get(_) => self.io.com(self.com_index(port)?).received().is_empty(),
            ComAction::Read(_) => !self.io.com(self.com_index(port)?).has_line(),
            ComAction::Send(_) | ComAction::Print { .. } | ComAction::Clear => false,
        })
    }
}
