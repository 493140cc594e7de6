//! The two halves of a tick: the tasks' lines, and then the axes' step.

use super::Executor;
use crate::controller::analysis::contention::{self, STARVATION_TICKS};
use crate::controller::axes::{AxesEvent, Homing};
use crate::controller::memory::Stored;
use crate::controller::parts::Parts;
use crate::lang::action::Group;
use crate::lang::ir::symbols::BuiltInPosition;

/// Runs up to `limit` of this tick's lines, and says how many. Running them one at a time gives the same result.
pub fn run_lines(parts: &mut Parts, limit: u32) -> u32 {
    let mut lines = 0;
    while lines < limit
        && let Some(turn) = parts.scheduler.next_turn(|task| parts.eval().is_ready(task))
    {
        let allowed = parts.scheduler.begin_turn(turn).min(limit - lines);
        let ran = Executor::new(parts, turn.task).run(allowed);
        lines += ran.lines;
        parts.scheduler.spend(ran.lines);
        if ran.acted {
            if parts
                .scheduler
                .must_yield(turn.task, |task| parts.eval().is_ready(task))
            {
                parts.scheduler.end_turn();
            }
            parts.sweep();
        }
    }
    lines
}

/// Lets a lone task that only computes have up to `ticks` at one go, and says how many whole ones it used.
/// For the start of a tick, with everything at rest.
pub fn fast_forward(parts: &mut Parts, ticks: u64) -> u64 {
    let Some(task) = parts.scheduler.lone_task() else {
        return 0;
    };
    let per_tick = parts.options.lines_per_tick;
    let limit = u32::try_from(ticks.saturating_mul(per_tick.into())).unwrap_or(u32::MAX);
    let lines = Executor::new(parts, task).run_fast_path(limit);
    if lines == 0 {
        return 0;
    }
    parts.scheduler.resume_round(task, per_tick, lines % per_tick);
    (lines / per_tick).into()
}

/// Moves the axes one step, and gives the tasks the next tick's lines.
pub fn end_tick(parts: &mut Parts) {
    if parts.axes.is_moving() || parts.axes.has_motor_running() {
        move_axes(parts);
    }
    if parts.scheduler.is_out_of_lines() && parts.scheduler.all().len() > 1 {
        warn_of_starvation(parts);
    }
    parts.scheduler.begin_round(parts.options.lines_per_tick);
}

fn move_axes(parts: &mut Parts) {
    for group in Group::ALL {
        if !parts.axes.drive(group).is_moving() && !parts.axes.drive(group).has_voltage() {
            continue;
        }
        parts.axes.advance_open_loop(group, parts.now);
        match parts.axes.advance(group, parts.now) {
            Some(AxesEvent::Homed(homing)) => finish_homing(parts, homing),
            Some(AxesEvent::BrokeDown(breakdown)) => parts.report_breakdown(breakdown),
            None => {}
        }
    }
    parts.axes.advance_jog(parts.outbox);
    parts.axes.fingers_mut().advance();
}

fn finish_homing(parts: &mut Parts, homing: Homing) {
    if homing.is_whole_arm {
        parts
            .memory
            .put(BuiltInPosition::Zero.slot(), Stored::at(parts.axes.encoders(Group::A)));
        parts.outbox.notice(homing.port, "Homing complete(robot).");
    } else {
        parts.outbox.notice(homing.port, "Homing complete(axis).");
    }
}

fn warn_of_starvation(parts: &mut Parts) {
    for index in parts.scheduler.indices() {
        let task = parts.scheduler.task(index);
        if task.is_direct() || !parts.eval().is_ready(task) {
            continue;
        }
        if parts
            .scheduler
            .task_mut(index)
            .note_unserved()
            .is_multiple_of(STARVATION_TICKS)
            && let Some((warning, place)) =
                contention::starvation(parts.scheduler.task(index), parts.scheduler, parts.eval())
        {
            parts.outbox.warn(warning, Some(place));
        }
    }
}
