//! Whose line runs next: the highest ready priority first, and equals in turns.

use std::cmp::Reverse;

use super::{Scheduler, Task, TaskIndex};
use crate::controller::requester::TaskId;

const LINES_PER_TURN: u32 = 10;

/// How the lines of the current tick have been spent.
#[derive(Clone, Debug)]
pub(super) struct Round {
    lines_left: u32,
    /// The task that has or last had the turn, and what remains of it.
    turn: Option<TaskId>,
    turn_left: u32,
}

impl Round {
    pub fn new(lines: u32) -> Self {
        Self {
            lines_left: lines,
            turn: None,
            turn_left: 0,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Turn {
    pub task: TaskIndex,
    lines: u32,
}

impl Scheduler {
    /// The turn that comes next in this tick, if any does.
    pub fn next_turn(&self, is_ready: impl Fn(&Task) -> bool) -> Option<Turn> {
        let Round {
            lines_left,
            turn,
            turn_left,
        } = self.round;
        if lines_left == 0 {
            return None;
        }
        let can_run = |task: &Task| !task.is_direct() && is_ready(task);
        if turn_left > 0
            && let Some(task) = self.find(|task| Some(task.id) == turn && can_run(task))
        {
            return Some(Turn { task, lines: turn_left });
        }
        let ready = self.tasks.iter().enumerate().filter(|(_, task)| can_run(task));
        let has_had_turn = |task: &Task| Some(task.id) <= turn;
        let (index, _) = ready.min_by_key(|(_, task)| (Reverse(task.priority), has_had_turn(task), task.id))?;
        Some(Turn {
            task: TaskIndex(index),
            lines: LINES_PER_TURN,
        })
    }

    /// Says how many lines the task may run.
    pub fn begin_turn(&mut self, Turn { task, lines }: Turn) -> u32 {
        self.round.turn = Some(self.task(task).id);
        self.round.turn_left = lines;
        self.task_mut(task).note_served();
        lines.min(self.round.lines_left)
    }

    pub fn spend(&mut self, lines: u32) {
        self.round.lines_left -= lines;
        self.round.turn_left -= lines;
    }

    /// Whether a task must give up the rest of its turn: it waits, or one of a higher priority has become ready.
    pub fn must_yield(&self, index: TaskIndex, is_ready: impl Fn(&Task) -> bool) -> bool {
        let task = self.task(index);
        let outranks = |other: &Task| other.priority > task.priority && !other.is_direct() && is_ready(other);
        !is_ready(task) || self.tasks.iter().any(outranks)
    }

    pub fn end_turn(&mut self) {
        self.round.turn_left = 0;
    }

    pub fn is_out_of_lines(&self) -> bool {
        self.round.lines_left == 0
    }

    /// Turns begin again in start order, unless the last tick ran out of lines before every task had had one.
    pub fn begin_round(&mut self, lines: u32) {
        let turn = if self.is_out_of_lines() { self.round.turn } else { None };
        self.round = Round {
            turn,
            ..Round::new(lines)
        };
    }

    /// The only task, if it is a program or a script that is free to run.
    pub fn lone_task(&self) -> Option<TaskIndex> {
        let [task] = &self.tasks[..] else { return None };
        (task.wait.is_none() && !task.suspended && !task.is_direct()).then_some(TaskIndex(0))
    }

    /// Makes the round what it would be had a lone task run `spent` of its lines.
    pub fn resume_round(&mut self, task: TaskIndex, lines: u32, spent: u32) {
        self.round = Round {
            lines_left: lines - spent,
            turn: Some(self.task(task).id),
            turn_left: spent.next_multiple_of(LINES_PER_TURN) - spent,
        };
    }
}
