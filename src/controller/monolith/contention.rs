//! Notices tasks that get in each other's way: over the processor, or over the arm.

use super::{Controller, Task, Wait};
use crate::lang::action::Group;
use crate::lang::ir::op::Op;
use crate::lang::{Place, msg};

/// How long a ready task may go without a line before it counts as starved.
const PATIENCE_TICKS: u32 = 100;

impl Controller {
    /// For the end of a tick that ran out of lines.
    pub(super) fn notice_starvation(&mut self) {
        for index in 0..self.tasks.len() {
            if self.tasks[index].is_direct() || !self.is_ready(&self.tasks[index]) {
                continue;
            }
            let task = &mut self.tasks[index];
            task.ticks_unserved = task.ticks_unserved.wrapping_add(1);
            if task.ticks_unserved.is_multiple_of(PATIENCE_TICKS) {
                self.blame_busy_task(index);
            }
        }
    }

    fn blame_busy_task(&mut self, starved: usize) {
        let starved = &self.tasks[starved];
        let outranks = |task: &&Task| task.priority > starved.priority && self.is_ready(task);
        let culprit = self
            .tasks()
            .filter(outranks)
            .find_map(|task| Some((task, enclosing_goto(task)?)));
        if let Some((busy, place)) = culprit {
            let name = &busy.program().name;
            let priority = busy.priority;
            let other = &starved.program().name;
            let message = msg!(
                "starved",
                busy = name,
                high = priority,
                starved = other,
                low = starved.priority
            );
            self.warn(message, Some(place));
        }
    }

    /// For a move of the arm that the current task is about to queue.
    pub(super) fn notice_rival(&mut self) {
        let me = self.task();
        // A task that has queued its moves and gone on has handed the arm over, unless the two take turns unawares.
        let is_rival = |other: &&Task| {
            let awaits_arm = matches!(other.wait, Some(Wait::Arrival(Group::A, ..) | Wait::Room(Group::A)));
            let mut movers = self.movers().skip_while(|&mover| !awaits_arm && mover != me.id);
            other.id != me.id && movers.any(|mover| mover == other.id)
        };
        let rival = self
            .tasks()
            .filter(|task| task.program().kind.is_program())
            .find(is_rival);
        if let Some(rival) = rival.filter(|_| me.program().kind.is_program()) {
            let line = rival.frame.program.line(rival.frame.address);
            self.warn_here(msg!(
                "arm-conflict",
                name = &me.program().name,
                other = &rival.program().name,
                line = line
            ));
        }
    }
}

/// The GOTO that keeps a task going round. A FOR loop is sure to end, and so is no reason to warn.
fn enclosing_goto(task: &Task) -> Option<Place> {
    task.frames().find_map(|frame| {
        let leads_back = |op: &Op| matches!(op, Op::Jump(target) if *target <= frame.address);
        let after = frame.program.ops[frame.address..].iter().rposition(leads_back)?;
        Some(frame.program.place(frame.address + after))
    })
}
