//! The commands by which tasks start, stop and signal each other.

use super::execute::Waiting;
use super::fault::{Cause, Fallible};
use super::memory::line_number;
use super::task::DEFAULT_PRIORITY;
use super::{Controller, Io, LineNumber, Output, Port, Task, Wait};
use crate::lang::action::{Action, Bank, Group, TaskAction};
use crate::lang::ir::op::{Op, Resolved};
use crate::lang::ir::symbols::{ProgramId, VariableId};
use crate::lang::syntax::BlockKind;
use crate::lang::{Place, msg};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Trigger {
    program: ProgramId,
    pub bank: Bank,
    line: LineNumber,
    /// `None` fires on any change.
    state: Option<bool>,
    port: Port,
    place: Option<Place>,
}

impl Controller {
    pub(super) fn task_command(&mut self, action: &TaskAction<Resolved>) -> Waiting {
        if self.blocks(action)? {
            return Ok(Some(Wait::Condition));
        }
        let port = self.task().port;
        match action {
            TaskAction::Run { program, priority } => {
                let caller = self.task().program().kind;
                if let Some(launch) = &mut self.launch {
                    launch.script_ran_program |= caller == BlockKind::Script;
                }
                let priority = match self.optional(priority)? {
                    Some(priority) => self.set_priority_for_runs(*program, priority),
                    None if caller == BlockKind::Program => DEFAULT_PRIORITY,
                    None => self.priority_of(*program),
                };
                self.start(*program, priority, port, self.task().place())?;
            }
            TaskAction::Priority { program, priority } => {
                let priority = self.set_priority_for_runs(*program, self.value(priority)?);
                if let Some(task) = self.task_of(*program) {
                    task.priority = priority;
                }
            }
            TaskAction::Stop(program) => self.end_programs(|task| program.is_none() || task.program().id == *program),
            TaskAction::Abort(Some(program)) => self.abort_programs(port, |task| task.program().id == Some(*program)),
            TaskAction::Abort(None) if self.task().is_direct() => self.abort_everything(port),
            TaskAction::Abort(None) => self.abort_all(port),
            TaskAction::Suspend(program) => self.set_suspended(*program, true),
            TaskAction::Continue(program) => self.set_suspended(*program, false),
            TaskAction::Delay(ticks) => return Ok(self.pause(self.value(ticks)?)),
            TaskAction::Wait(_) => {}
            TaskAction::Pend { target, source } => {
                let value = self.read(source)?;
                self.assign(target, value)?;
                self.assign(source, 0)?;
            }
            TaskAction::Post { value, target } => self.assign(target, self.value(value)?)?,
            TaskAction::QueuePend { target, queue } => {
                let count = self.queue_count(*queue)?;
                self.assign(target, self.queue_cells(*queue)[1])?;
                let cells = self.queue_cells_mut(*queue);
                cells.copy_within(2..=count, 1);
                cells[0] -= 1;
                cells[count] = 0;
            }
            TaskAction::QueuePost { value, queue } => {
                let value = self.value(value)?;
                let count = self.queue_count(*queue)?;
                let cells = self.queue_cells_mut(*queue);
                cells[0] += 1;
                cells[count + 1] = value;
            }
            TaskAction::Trigger {
                program,
                bank,
                line,
                state,
            } => {
                self.enter(*program)?;
                let line = line_number(*bank, self.value(line)?)?;
                let state = self.optional(state)?.map(|state| state != 0);
                let trigger = Trigger {
                    program: *program,
                    bank: *bank,
                    line,
                    state,
                    port,
                    place: self.task().place(),
                };
                if !self.triggers.contains(&trigger) {
                    self.triggers.push(trigger);
                }
            }
        }
        Ok(None)
    }

    pub(super) fn pause(&self, ticks: i32) -> Option<Wait> {
        u64::try_from(ticks)
            .ok()
            .filter(|&ticks| ticks > 0)
            .map(|ticks| Wait::Until(self.time + ticks))
    }

    pub(super) fn is_blocked(&self, op: &Op) -> Fallible<bool> {
        match op {
            Op::Act(action) if let Action::Task(action) = &**action => self.blocks(action),
            Op::Act(action) if let Action::Com(port, action) = &**action => self.com_blocks(port, action),
            _ => Ok(false),
        }
    }

    fn blocks(&self, action: &TaskAction<Resolved>) -> Fallible<bool> {
        Ok(match action {
            TaskAction::Wait(condition) => !self.holds(condition)?,
            TaskAction::Pend { source, .. } => self.read(source)? == 0,
            TaskAction::QueuePend { queue, .. } => self.queue_count(*queue)? == 0,
            TaskAction::QueuePost { queue, .. } => self.queue_count(*queue)? + 1 == self.queue_cells(*queue).len(),
            _ => false,
        })
    }

    /// A queue keeps its count in its first element, where a program can spoil it.
    fn queue_count(&self, queue: VariableId) -> Fallible<usize> {
        let symbol = self.image.symbols.variable(queue);
        let count = self.read_cell(symbol.slots.first)?;
        let capacity = symbol.slots.count() as usize - 1;
        usize::try_from(count)
            .ok()
            .filter(|&count| count <= capacity)
            .ok_or_else(|| {
                Cause::Index.because(msg!(
                    "index_queue",
                    name = &symbol.name,
                    count = count,
                    capacity = capacity
                ))
            })
    }

    fn queue_cells(&self, queue: VariableId) -> &[i32] {
        &self.memory.cells[self.image.symbols.variable(queue).slots.range()]
    }

    fn queue_cells_mut(&mut self, queue: VariableId) -> &mut [i32] {
        &mut self.memory.cells[self.image.symbols.variable(queue).slots.range()]
    }

    fn set_priority_for_runs(&mut self, program: ProgramId, priority: i32) -> i32 {
        let priority = priority.clamp(1, 10);
        self.priorities.insert(program, priority);
        priority
    }

    pub fn set_suspended(&mut self, program: ProgramId, suspended: bool) {
        if let Some(task) = self.task_of(program) {
            task.suspended = suspended;
            task.stepping = false;
        }
    }

    /// Scripts stand for a person at the terminal, so they outlive what aborts programs.
    fn end_programs(&mut self, chosen: impl Fn(&Task) -> bool) {
        for task in self
            .tasks
            .iter_mut()
            .filter(|task| task.program().kind.is_program() && chosen(task))
        {
            task.ended = true;
        }
    }

    pub(super) fn abort_programs(&mut self, port: Port, chosen: impl Fn(&Task) -> bool) {
        let aborted = self
            .tasks()
            .filter(|task| task.program().kind.is_program() && chosen(task));
        for notice in aborted
            .map(|task| format!("PROGRAM {} ABORTED", task.program().name))
            .collect::<Vec<_>>()
        {
            self.write(port, Output::Notice(notice));
        }
        self.end_programs(chosen);
    }

    fn abort_all(&mut self, port: Port) {
        self.abort_programs(port, |_| true);
        self.triggers.clear();
        for group in Group::ALL {
            self.halt(group);
        }
        self.gripper.stop();
    }

    /// A person who types A means the scripts too.
    fn abort_everything(&mut self, port: Port) {
        self.abort_all(port);
        self.launch = None;
        for task in self.tasks.iter_mut().filter(|task| !task.is_direct()) {
            task.ended = true;
        }
    }

    /// The Abort key: stops every program, script and axis, and whatever a terminal is in the middle of.
    pub fn abort(&mut self, port: Port) {
        self.abort_everything(port);
        for task in self.tasks.iter_mut().filter(|task| task.port == port) {
            task.ended = true;
        }
        self.sweep();
    }

    /// Stops one program or script.
    pub fn stop(&mut self, program: ProgramId) {
        self.abort_programs(Port::Console, |task| task.program().id == Some(program));
        if let Some(task) = self.task_of(program) {
            task.ended = true;
        }
        self.sweep();
    }

    pub fn set_line(&mut self, bank: Bank, line: LineNumber, on: bool) {
        self.change_line(bank, line, |io| io.drive(bank, line, on));
    }

    /// Applies a change to a line, and fires the triggers that wait for it.
    pub(super) fn change_line(&mut self, bank: Bank, line: LineNumber, change: impl FnOnce(&mut Io)) {
        let before = self.io.is_on(bank, line);
        change(&mut self.io);
        if self.io.is_on(bank, line) == before {
            return;
        }
        let fires =
            |trigger: &mut Trigger| (trigger.bank, trigger.line) == (bank, line) && trigger.state != Some(before);
        for Trigger {
            program, port, place, ..
        } in self.triggers.extract_if(.., fires).collect::<Vec<_>>()
        {
            if let Err(fault) = self.start(program, self.priority_of(program), port, place.clone()) {
                self.report(fault, port, place);
            }
        }
    }

    pub fn has_input_trigger(&self) -> bool {
        self.triggers.iter().any(|trigger| trigger.bank == Bank::In)
    }
}
