//! Whose line runs next: the highest ready priority first, equals in turns.

use std::cmp::Reverse;
use std::sync::Arc;

use super::execute::Run;
use super::fault::{Cause, Fallible, Fault};
use super::task::DEFAULT_PRIORITY;
use super::{Controller, Event, Port, Task, TaskId, Wait};
use crate::lang::ir::program::Program;
use crate::lang::ir::symbols::{ProgramId, Symbol};
use crate::lang::{Place, msg};

pub const MAX_TASKS: usize = 20;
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

    pub fn is_spent(&self) -> bool {
        self.lines_left == 0
    }

    /// Turns begin again in start order, unless the last tick ran out of lines before everyone had had one.
    pub fn renew(&mut self, lines: u32) {
        *self = Self {
            turn: self.turn.filter(|_| self.lines_left == 0),
            ..Self::new(lines)
        };
    }
}

impl Controller {
    /// Runs up to `limit` of this tick's lines, and says how many. Running them one at a time gives the same result.
    pub fn run_lines(&mut self, limit: u32) -> u32 {
        let mut ran = 0;
        while ran < limit && self.take_turn() {
            let allowed = (limit - ran).min(self.round.lines_left).min(self.round.turn_left);
            let run = if self.task().stepping {
                self.step_current()
            } else {
                self.run_current(allowed)
            };
            ran += run.lines;
            self.round.lines_left -= run.lines;
            self.round.turn_left -= run.lines;
            if run.acted {
                if !self.is_ready(self.task()) || self.is_outranked() {
                    self.round.turn_left = 0;
                }
                self.sweep();
            }
        }
        ran
    }

    /// Lets a lone task that only computes have up to so many ticks at one go. For the start of a tick, with all at rest.
    pub fn fast_forward(&mut self, ticks: u64) {
        let [task] = &self.tasks[..] else { return };
        if task.wait.is_some() || task.suspended || task.is_direct() {
            return;
        }
        let id = task.id;
        let per_tick = self.options.lines_per_tick;
        self.current = 0;
        let lines = self.run_fast_path(u32::try_from(ticks.saturating_mul(per_tick.into())).unwrap_or(u32::MAX));
        if lines > 0 {
            let spent = lines % per_tick;
            self.time += u64::from(lines / per_tick);
            self.round = Round {
                lines_left: per_tick - spent,
                turn: Some(id),
                turn_left: spent.next_multiple_of(LINES_PER_TURN) - spent,
            };
        }
    }

    /// A step ends when its line does, and so after the line's wait.
    fn step_current(&mut self) -> Run {
        if !self.task_mut().finish_wait() {
            self.run_current(1);
        }
        let task = self.task_mut();
        task.stepping = task.wait.is_some();
        Run { lines: 1, acted: true }
    }

    /// Lets a program do one line and be suspended, starting it if need be.
    pub fn step(&mut self, program: ProgramId) {
        let running = self.task_of(program).is_some();
        if !running {
            self.run(program, Port::Console);
        }
        if let Some(task) = self.task_of(program) {
            task.suspended = true;
            task.stepping = running;
        }
    }

    /// The task whose line runs next in this tick, if any does.
    pub fn next_task(&self) -> Option<&Task> {
        self.next_turn().map(|(index, _)| &self.tasks[index])
    }

    /// A task's index, and the lines that its turn has left.
    fn next_turn(&self) -> Option<(usize, u32)> {
        let Round {
            lines_left,
            turn,
            turn_left,
        } = self.round;
        let ready = || {
            self.tasks
                .iter()
                .enumerate()
                .filter(|(_, task)| !task.is_direct() && self.is_ready(task))
        };
        if lines_left == 0 {
            return None;
        }
        if turn_left > 0
            && let Some((index, _)) = ready().find(|(_, task)| Some(task.id) == turn)
        {
            return Some((index, turn_left));
        }
        let next = ready().min_by_key(|(_, task)| (Reverse(task.priority), Some(task.id) <= turn, task.id));
        next.map(|(index, _)| (index, LINES_PER_TURN))
    }

    fn take_turn(&mut self) -> bool {
        let Some((index, lines)) = self.next_turn() else {
            return false;
        };
        self.current = index;
        self.round.turn = Some(self.tasks[index].id);
        self.round.turn_left = lines;
        self.tasks[index].ticks_unserved = 0;
        true
    }

    fn is_outranked(&self) -> bool {
        self.tasks
            .iter()
            .any(|other| other.priority > self.task().priority && !other.is_direct() && self.is_ready(other))
    }

    pub fn is_ready(&self, task: &Task) -> bool {
        !task.ended && !task.is_paused() && task.wait.is_none_or(|wait| self.is_over(task, wait))
    }

    fn is_over(&self, task: &Task, wait: Wait) -> bool {
        match wait {
            Wait::Until(tick) | Wait::Again(tick) => self.time >= tick,
            Wait::Arrival(group, id, tick) => self.time >= tick && self.drive(group).has_finished(id),
            Wait::Room(group) => self.drive(group).has_room(),
            Wait::Fingers => !self.gripper.is_moving(),
            Wait::Homing => self.homing.is_none(),
            // A line that would fault is ready, so that it does.
            Wait::Condition => !self.is_blocked(task.op()).unwrap_or(false),
            Wait::Line | Wait::Key => task.dialogue.reply.is_some(),
        }
    }

    /// The programs and scripts that are running, in start order.
    pub fn tasks(&self) -> impl Iterator<Item = &Task> {
        self.tasks.iter().filter(|task| !task.ended && !task.is_direct())
    }

    pub(super) fn task(&self) -> &Task {
        &self.tasks[self.current]
    }

    pub(super) fn task_mut(&mut self) -> &mut Task {
        &mut self.tasks[self.current]
    }

    pub(super) fn task_of(&mut self, program: ProgramId) -> Option<&mut Task> {
        self.tasks
            .iter_mut()
            .find(|task| !task.ended && task.program().id == Some(program))
    }

    pub fn priority_of(&self, program: ProgramId) -> i32 {
        self.priorities.get(&program).copied().unwrap_or(DEFAULT_PRIORITY)
    }

    /// Starts a program or a script as RUN does from the terminal. A failure is reported as an event.
    pub fn run(&mut self, program: ProgramId, port: Port) {
        if let Err(fault) = self.start(program, self.priority_of(program), port, None) {
            self.report(fault, port, self.image.program(program).map(|program| program.place(0)));
        }
    }

    pub(super) fn start(&mut self, id: ProgramId, priority: i32, port: Port, from: Option<Place>) -> Fallible {
        let program = self.enter(id)?;
        if self.task_of(id).is_some() {
            self.warn(msg!("already-running", name = &program.name), from);
        } else if self.tasks().filter(|task| task.program().kind.is_program()).count() >= MAX_TASKS {
            return Err(msg!("too-many-tasks", name = &program.name, most = MAX_TASKS).into());
        } else {
            self.spawn(
                program,
                priority,
                if port == Port::Pendant { Port::Console } else { port },
            );
            if let Some(task) = self.tasks.last_mut() {
                task.started_at = from.clone().map(Arc::new);
            }
        }
        Ok(())
    }

    pub(super) fn spawn(&mut self, program: Arc<Program>, priority: i32, port: Port) {
        self.tasks.push(Task::new(self.next_task, program, priority, port));
        self.next_task.0 += 1;
    }

    /// Gets a program ready to be run or called.
    pub(super) fn enter(&mut self, id: ProgramId) -> Fallible<Arc<Program>> {
        let Some(program) = self.image.program(id).filter(|program| program.valid).cloned() else {
            return Err(
                Cause::InvalidProgram.because(msg!("invalid-program", name = self.image.symbols.program_name(id)))
            );
        };
        if self.memory.has_deletions {
            for symbol in program.declared() {
                self.declare_again(symbol);
            }
        }
        Ok(program)
    }

    /// Under the option, a program's private variables go back to 0 once no task is inside it.
    pub(super) fn leave(&mut self, program: &Program) {
        let in_use = || {
            self.tasks()
                .flat_map(Task::frames)
                .any(|frame| frame.program.id == program.id)
        };
        if self.options.clear_private_variables && !in_use() {
            for symbol in program.declared() {
                if let Symbol::Variable(id) = symbol
                    && self.image.symbols.variable(id).owner.is_some()
                {
                    self.fill(id, 0);
                }
            }
        }
    }

    /// Removes the tasks that have ended. Until then their indices stay valid.
    pub(super) fn sweep(&mut self) {
        while let Some(index) = self.tasks.iter().position(|task| task.ended) {
            let task = self.tasks.remove(index);
            for frame in task.frames() {
                self.leave(&frame.program);
            }
            self.continue_launch();
        }
    }

    /// Ends the current task with a fault.
    pub(super) fn fail(&mut self, fault: Fault) {
        let task = self.task_mut();
        task.ended = true;
        let port = task.port;
        let place = task.place();
        if task.is_direct() {
            let diagnostic = self.note_error(fault, None);
            self.events.push(Event::Refusal(port, diagnostic));
        } else {
            self.report(fault, port, place);
        }
    }

    pub(super) fn report(&mut self, fault: Fault, port: Port, place: Option<Place>) {
        let diagnostic = self.note_error(fault, place);
        self.events.push(Event::Diagnostic(port, diagnostic));
    }

    /// ERROR takes a fault's number only while it holds 0.
    fn note_error(&mut self, fault: Fault, place: Option<Place>) -> crate::lang::Diagnostic {
        let diagnostic = fault.diagnostic(place);
        if self.memory.error == 0 {
            self.memory.error = diagnostic
                .controller
                .as_ref()
                .and_then(|error| error.number)
                .map_or(0, i32::from);
        }
        diagnostic
    }
}
