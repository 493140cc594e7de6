//! Notices tasks that get in each other's way: over the processor, or over the arm.

use crate::controller::axes::Axes;
use crate::controller::eval::Evaluator;
use crate::controller::tasks::{Scheduler, Task, Wait};
use crate::lang::action::Group;
use crate::lang::ir::op::Op;
use crate::lang::{Message, Place, msg};

/// How long a ready task may go without a line before it counts as starved.
pub const STARVATION_TICKS: u32 = 100;

/// The warning for a task that gets no lines, at the endless loop that takes them all. `None` if there is no such loop.
pub fn starvation(starved: &Task, scheduler: &Scheduler, eval: Evaluator) -> Option<(Message, Place)> {
    let mut higher = scheduler
        .running()
        .filter(|task| task.priority > starved.priority && eval.is_ready(task));
    let (busy, place) = higher.find_map(|task| Some((task, enclosing_goto(task)?)))?;
    let message = msg!(
        "starved",
        busy = &busy.program().name,
        high = busy.priority,
        starved = &starved.program().name,
        low = starved.priority
    );
    Some((message, place))
}

/// The warning for a program that is about to move the arm while another one is using it.
pub fn arm_conflict(task: &Task, scheduler: &Scheduler, axes: &Axes) -> Option<Message> {
    if !task.is_program() {
        return None;
    }
    let is_using_arm = |other: &Task| {
        if matches!(other.wait(), Some(Wait::Arrival(Group::A, ..) | Wait::Room(Group::A))) {
            return axes.movers().any(|mover| mover == other.id);
        }
        // One that has queued its moves and gone on has handed the arm over, unless the two tasks' moves alternate.
        axes.movers()
            .skip_while(|&mover| mover != task.id)
            .any(|mover| mover == other.id)
    };
    let other = scheduler
        .running_programs()
        .find(|other| other.id != task.id && is_using_arm(other))?;
    let line = other.frame().program.line(other.frame().address);
    Some(msg!(
        "arm-conflict",
        name = &task.program().name,
        other = &other.program().name,
        line = line
    ))
}

/// The GOTO that keeps a task going round. A FOR loop is sure to end, and so is no reason to warn.
fn enclosing_goto(task: &Task) -> Option<Place> {
    task.frames().find_map(|frame| {
        let leads_back = |op: &Op| matches!(op, Op::Jump(target) if *target <= frame.address);
        let after = frame.program.ops[frame.address..].iter().rposition(leads_back)?;
        Some(frame.program.place(frame.address + after))
    })
}
