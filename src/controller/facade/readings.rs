//! What can be read of a controller: its parts, and what takes several of them to tell.

use std::sync::Arc;

use super::Controller;
use crate::controller::analysis::{deadlock, probe};
use crate::controller::axes::Axes;
use crate::controller::eval::Evaluator;
use crate::controller::io::Io;
use crate::controller::memory::Memory;
use crate::controller::tasks::Scheduler;
use crate::controller::{Asking, Location, Options, Port, Positions, Surroundings, Task};
use crate::lang::action::Group;
use crate::lang::ir::op::Address;
use crate::lang::ir::program::Image;
use crate::lang::{Diagnostic, Place};
use crate::robot::{Counts, Model};

impl Controller {
    pub fn memory(&self) -> &Memory {
        &self.memory
    }

    pub fn scheduler(&self) -> &Scheduler {
        &self.scheduler
    }

    pub fn axes(&self) -> &Axes {
        &self.axes
    }

    pub fn io(&self) -> &Io {
        &self.io
    }

    pub fn eval(&self) -> Evaluator<'_> {
        Evaluator {
            memory: &self.memory,
            axes: &self.axes,
            io: &self.io,
            now: self.time,
        }
    }

    pub fn options(&self) -> Options {
        self.options
    }

    /// Ticks since power-on.
    pub fn time(&self) -> u64 {
        self.time
    }

    pub fn image(&self) -> &Arc<Image> {
        self.memory.image()
    }

    /// The arm as the controller believes it to be.
    pub fn model(&self) -> &Arc<Model> {
        self.axes.model()
    }

    pub fn encoders(&self, group: Group) -> Counts {
        self.axes.encoders(group)
    }

    /// The positions that a project keeps.
    pub fn saved_positions(&self) -> Positions {
        self.memory.saved_positions(self.model().home())
    }

    /// The programs and scripts that are running, in start order.
    pub fn tasks(&self) -> impl Iterator<Item = &Task> {
        self.scheduler.running()
    }

    /// The task whose line runs next in this tick, if any does.
    pub fn next_task(&self) -> Option<&Task> {
        let turn = self.scheduler.next_turn(|task| self.eval().is_ready(task))?;
        Some(self.scheduler.task(turn.task))
    }

    /// The line that a task waits on or, once that wait is over, the one that it runs next.
    pub fn address_of(&self, task: &Task) -> Address {
        probe::next_address(task, self.eval())
    }

    pub fn place_of(&self, task: &Task) -> Place {
        task.frame().program.place(self.address_of(task))
    }

    /// The variables that a ready task's next line assigns.
    pub fn writes_of(&self, task: &Task) -> impl Iterator<Item = Location> {
        probe::next_writes(task, self.eval())
    }

    pub fn is_deadlocked(&self, surroundings: Surroundings) -> bool {
        deadlock::is_deadlocked(&self.scheduler, self.eval(), surroundings)
    }

    pub fn explain_deadlock(&self) -> Diagnostic {
        deadlock::explain(&self.scheduler, self.image())
    }

    pub fn asking(&self, port: Port) -> Asking {
        self.terminals.get(port).asking(&self.scheduler)
    }

    /// Whether a terminal has a command that time alone will finish.
    pub fn is_serving(&self) -> bool {
        self.terminals.are_busy(&self.scheduler)
    }

    /// The first line that faked an input or changed the machine, which an exercise must not allow.
    pub fn tampering(&self) -> Option<&Diagnostic> {
        self.outbox.tampering()
    }

    /// Roughly how much memory this takes beyond what it shares with an earlier copy.
    pub fn bytes_beyond(&self, earlier: &Self) -> usize {
        self.memory.bytes_beyond(&earlier.memory)
            + size_of_val(self.scheduler.all())
            + self.terminals.bytes()
            + self.io.bytes()
    }

    /// All that a run changes, as text.
    #[cfg(test)]
    pub fn fingerprint(&self) -> String {
        use crate::lang::action::Bank;
        let lines = [Bank::In, Bank::Out].map(|bank| self.io.bits(bank));
        let parts = [
            self.memory.fingerprint(),
            self.scheduler.fingerprint(),
            self.axes.fingerprint(),
            self.outbox.fingerprint(),
        ];
        format!("{} {lines:?} {parts:?}", self.time)
    }
}
