//! Executing a task's lines. Each family of commands has a file here.

mod com;
mod console;
mod dialogues;
mod fast_path;
mod lines;
mod motion;
mod positions;
mod questions;
mod reports;
mod system;
mod tasks;
mod tick;
mod transfer;

pub use tick::{end_tick, fast_forward, run_lines};

use super::axes::Axes;
use super::eval::{Evaluator, Location};
use super::fault::{Fallible, Fault};
use super::io::{Io, LineChange, LineNumber};
use super::memory::Memory;
use super::outbox::Outbox;
use super::parts::Parts;
use super::tasks::{Scheduler, Task, TaskIndex, Wait};
use super::terminal::Terminal;
use super::{Event, Options, Output};
use crate::lang::Message;
use crate::lang::action::Bank;
use crate::lang::ir::op::{Value, Variable};
use crate::lang::ir::symbols::SystemVariable;

/// What a command leaves its task to wait for.
type Waiting = Fallible<Option<Wait>>;

/// Borrows the controller's parts, to run lines for one task.
pub struct Executor<'a> {
    task: TaskIndex,
    memory: &'a mut Memory,
    scheduler: &'a mut Scheduler,
    axes: &'a mut Axes,
    io: &'a mut Io,
    /// The task's own.
    terminal: &'a mut Terminal,
    outbox: &'a mut Outbox,
    options: Options,
    now: u64,
}

impl<'a> Executor<'a> {
    pub fn new(parts: &'a mut Parts, task: TaskIndex) -> Self {
        Self {
            task,
            terminal: parts.terminals.get_mut(parts.scheduler.task(task).port),
            memory: parts.memory,
            scheduler: parts.scheduler,
            axes: parts.axes,
            io: parts.io,
            outbox: parts.outbox,
            options: parts.options,
            now: parts.now,
        }
    }

    fn task(&self) -> &Task {
        self.scheduler.task(self.task)
    }

    fn task_mut(&mut self) -> &mut Task {
        self.scheduler.task_mut(self.task)
    }

    fn eval(&self) -> Evaluator<'_> {
        Evaluator {
            memory: self.memory,
            axes: self.axes,
            io: self.io,
            now: self.now,
        }
    }

    fn value(&self, value: &Value) -> Fallible<i32> {
        self.eval().value(value)
    }

    fn optional(&self, value: &Option<Value>) -> Fallible<Option<i32>> {
        self.eval().optional(value)
    }

    fn assign(&mut self, variable: &Variable, value: i32) -> Fallible {
        match self.eval().locate(variable)? {
            Location::Cell(cell) => self.memory.set_cell(cell, value)?,
            Location::System(variable, index) => self.assign_system(variable, index, value)?,
        }
        Ok(())
    }

    fn assign_system(&mut self, variable: SystemVariable, index: i32, value: i32) -> Fallible {
        use SystemVariable as V;
        match variable {
            V::In => {
                self.note_tampering("SET IN");
                self.drive_line(Bank::In, index, value != 0);
            }
            V::Out => self.drive_line(Bank::Out, index, value != 0),
            V::Error => self.memory.set_error(value),
            V::Anout => self.set_voltage(index, value)?,
            // The real controller overwrites these on its next tick.
            V::Enc | V::Time | V::Lta | V::Ltb | V::Mflag | V::Moving => {}
        }
        Ok(())
    }

    fn drive_line(&mut self, bank: Bank, number: i32, on: bool) {
        if let Some(line) = LineNumber::new(number) {
            let change = self.io.drive(bank, line, on);
            self.fire_triggers(change);
        }
    }

    fn fire_triggers(&mut self, change: Option<LineChange>) {
        if let Some(change) = change {
            self.scheduler.fire_triggers(change, self.memory, self.outbox);
        }
    }

    /// The wait for so many ticks, if that is any time at all.
    fn delay(&self, ticks: i32) -> Option<Wait> {
        (ticks > 0).then(|| Wait::Until(self.now + u64::from(ticks.unsigned_abs())))
    }

    fn write(&mut self, output: Output) {
        self.outbox.write(self.task().port, output);
    }

    fn print(&mut self, text: impl Into<String>) {
        self.write(Output::Text(text.into()));
    }

    fn notice(&mut self, text: impl Into<String>) {
        self.write(Output::Notice(text.into()));
    }

    fn warn(&mut self, message: Message) {
        self.outbox.warn(message, self.task().place());
    }

    fn note_tampering(&mut self, command: &str) {
        self.outbox.note_tampering(command, self.task().place());
    }

    /// Ends the task with a fault.
    pub fn fail(&mut self, fault: Fault) {
        self.scheduler.end_by_fault(self.task().id);
        let task = self.scheduler.task(self.task);
        if task.is_direct() {
            self.outbox.refuse(task.port, self.memory.note_fault(fault, None));
        } else {
            self.outbox.push(Event::Diagnostic(
                task.port,
                self.memory.note_fault(fault, task.place()),
            ));
        }
    }
}
