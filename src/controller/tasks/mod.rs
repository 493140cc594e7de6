//! The running programs: starting and ending them, and whose line runs next.

mod hot_reload;
mod launch;
mod task;
mod triggers;
mod turns;

use std::collections::BTreeMap;
use std::sync::Arc;

pub use launch::Entry;
pub use task::{Activity, DEFAULT_PRIORITY, Loop, MAX_GOSUB_DEPTH, Task, Wait};
pub use triggers::Trigger;

use super::fault::Fallible;
use super::memory::Memory;
use super::outbox::Outbox;
use super::requester::{Requester, TaskId};
use super::{Event, Options, Port};
use crate::lang::ir::program::Program;
use crate::lang::ir::symbols::ProgramId;
use crate::lang::msg;
use launch::Launch;
use turns::Round;

const MAX_TASKS: usize = 20;

/// A task's place in the scheduler. It stays valid until the next [`Scheduler::sweep`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TaskIndex(usize);

#[derive(Clone, Debug)]
pub struct Scheduler {
    /// In the order in which they started. Direct commands are among them, but take no turns.
    tasks: Vec<Task>,
    next_id: TaskId,
    round: Round,
    /// What each program gets when it is next run.
    priorities: BTreeMap<ProgramId, i32>,
    triggers: Vec<Trigger>,
    launch: Option<Launch>,
}

impl Scheduler {
    pub fn new(options: Options) -> Self {
        Self {
            tasks: Vec::new(),
            next_id: TaskId::default(),
            round: Round::new(options.lines_per_tick),
            priorities: BTreeMap::new(),
            triggers: Vec::new(),
            launch: None,
        }
    }

    pub fn task(&self, index: TaskIndex) -> &Task {
        &self.tasks[index.0]
    }

    pub fn task_mut(&mut self, index: TaskIndex) -> &mut Task {
        &mut self.tasks[index.0]
    }

    /// Every task: also direct commands, and those that have ended and are not yet swept.
    pub fn all(&self) -> &[Task] {
        &self.tasks
    }

    pub fn indices(&self) -> impl Iterator<Item = TaskIndex> + use<> {
        (0..self.tasks.len()).map(TaskIndex)
    }

    /// The programs and scripts that are running, in start order.
    pub fn running(&self) -> impl Iterator<Item = &Task> {
        self.tasks.iter().filter(|task| !task.has_ended() && !task.is_direct())
    }

    /// The same without the scripts.
    pub fn running_programs(&self) -> impl Iterator<Item = &Task> {
        self.running().filter(|task| task.is_program())
    }

    fn find(&self, wanted: impl Fn(&Task) -> bool) -> Option<TaskIndex> {
        self.tasks.iter().position(wanted).map(TaskIndex)
    }

    fn task_of(&mut self, program: ProgramId) -> Option<&mut Task> {
        self.tasks
            .iter_mut()
            .find(|task| !task.has_ended() && task.runs(program))
    }

    /// The command that a terminal is in the middle of.
    pub fn direct_task(&self, port: Port) -> Option<TaskIndex> {
        self.find(|task| task.port == port && task.is_direct() && !task.has_ended())
    }

    /// The first of a terminal's programs that waits at a READ or a GET.
    pub fn reader(&self, port: Port) -> Option<TaskIndex> {
        self.find(|task| task.port == port && task.is_asking() && !task.is_direct() && !task.is_paused())
    }

    pub fn priority_of(&self, program: ProgramId) -> i32 {
        self.priorities.get(&program).copied().unwrap_or(DEFAULT_PRIORITY)
    }

    /// For the program's later runs. Gives the priority, brought into range.
    pub fn remember_priority(&mut self, program: ProgramId, priority: i32) -> i32 {
        let priority = priority.clamp(1, 10);
        self.priorities.insert(program, priority);
        priority
    }

    /// For the run under way too.
    pub fn set_priority(&mut self, program: ProgramId, priority: i32) {
        let priority = self.remember_priority(program, priority);
        if let Some(task) = self.task_of(program) {
            task.priority = priority;
        }
    }

    pub fn set_suspended(&mut self, program: ProgramId, suspended: bool) {
        if let Some(task) = self.task_of(program) {
            task.set_suspended(suspended);
        }
    }

    /// Lets a program do one line and be suspended. One that is not running is started, and stands at its first line.
    pub fn single_step(&mut self, program: ProgramId, memory: &mut Memory, outbox: &mut Outbox) {
        if let Some(task) = self.task_of(program) {
            task.allow_one_line();
        } else {
            self.run(program, Port::Console, memory, outbox);
            self.set_suspended(program, true);
        }
    }

    /// Starts a program or a script as RUN does from a terminal. A failure is reported as an event.
    pub fn run(&mut self, program: ProgramId, port: Port, memory: &mut Memory, outbox: &mut Outbox) {
        if let Err(fault) = self.start(
            program,
            self.priority_of(program),
            Requester::person_at(port),
            memory,
            outbox,
        ) {
            let place = memory.image().program(program).map(|program| program.place(0));
            outbox.push(Event::Diagnostic(port, memory.note_fault(fault, place)));
        }
    }

    pub fn start(
        &mut self,
        id: ProgramId,
        priority: i32,
        by: Requester,
        memory: &mut Memory,
        outbox: &mut Outbox,
    ) -> Fallible {
        let program = memory.enter(id)?;
        if self.task_of(id).is_some() {
            outbox.warn(msg!("already-running", name = &program.name), by.place);
            return Ok(());
        }
        if self.running_programs().count() >= MAX_TASKS {
            return Err(msg!("too-many-tasks", name = &program.name, most = MAX_TASKS).into());
        }
        let task = self.spawn(
            program,
            if by.port == Port::Pendant {
                Port::Console
            } else {
                by.port
            },
        );
        task.priority = priority;
        task.started_at = by.place.map(Arc::new);
        Ok(())
    }

    /// Starts lines that are no stored program, such as a direct command.
    pub fn spawn(&mut self, program: Arc<Program>, port: Port) -> &mut Task {
        let id = self.next_id;
        self.next_id.0 += 1;
        self.tasks.push_mut(Task::new(id, program, port))
    }

    /// Ends the chosen tasks, whatever they are.
    pub fn end(&mut self, chosen: impl Fn(&Task) -> bool) {
        for task in self.tasks.iter_mut().filter(|task| chosen(task)) {
            task.end();
        }
    }

    /// Ends the chosen programs, and says so. Scripts stand for a person at the terminal, and so go on.
    pub fn abort_programs(&mut self, port: Port, chosen: impl Fn(&Task) -> bool, outbox: &mut Outbox) {
        for task in self.running_programs().filter(|task| chosen(task)) {
            outbox.notice(port, format!("PROGRAM {} ABORTED", task.program().name));
        }
        self.end(|task| task.is_program() && chosen(task));
    }

    /// Ends the scripts, and what was to be started after them.
    pub fn abort_scripts(&mut self) {
        self.launch = None;
        self.end(|task| !task.is_direct() && !task.is_program());
    }

    /// Drops a terminal's command at once. Task indices do not survive this.
    pub fn cancel_direct(&mut self, port: Port) {
        self.tasks.retain(|task| !(task.is_direct() && task.port == port));
    }

    /// Removes the tasks that have ended, and starts what was waiting for them.
    pub fn sweep(&mut self, options: Options, memory: &mut Memory, outbox: &mut Outbox) {
        while let Some(TaskIndex(index)) = self.find(Task::has_ended) {
            let task = self.tasks.remove(index);
            for frame in task.frames() {
                self.note_left(&frame.program, options, memory);
            }
            self.continue_launch(memory, outbox);
        }
    }

    /// With `clear_private_variables`, a program's private variables go back to 0 once no task is inside it.
    pub fn note_left(&self, program: &Program, options: Options, memory: &mut Memory) {
        if options.clear_private_variables
            && self
                .running()
                .flat_map(Task::frames)
                .all(|frame| frame.program.id != program.id)
        {
            memory.clear_private_variables(program);
        }
    }

    #[cfg(test)]
    pub fn fingerprint(&self) -> String {
        let tasks: Vec<_> = self.tasks.iter().map(Task::fingerprint).collect();
        format!("{:?} {tasks:?} {}", self.round, self.triggers.len())
    }
}
