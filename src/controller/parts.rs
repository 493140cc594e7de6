//! The controller's parts, borrowed together for work that takes more than one of them.

use super::axes::{Axes, Breakdown};
use super::eval::Evaluator;
use super::io::Io;
use super::memory::Memory;
use super::outbox::Outbox;
use super::requester::Requester;
use super::tasks::Scheduler;
use super::terminal::Terminals;
use super::{Event, Options, Port};
use crate::lang::action::Group;

pub struct Parts<'a> {
    pub memory: &'a mut Memory,
    pub scheduler: &'a mut Scheduler,
    pub axes: &'a mut Axes,
    pub io: &'a mut Io,
    pub terminals: &'a mut Terminals,
    pub outbox: &'a mut Outbox,
    pub options: Options,
    /// Ticks since power-on.
    pub now: u64,
}

impl Parts<'_> {
    pub fn eval(&self) -> Evaluator<'_> {
        Evaluator {
            memory: self.memory,
            axes: self.axes,
            io: self.io,
            now: self.now,
        }
    }

    /// Removes the tasks that have ended.
    pub fn sweep(&mut self) {
        self.scheduler.sweep(self.options, self.memory, self.outbox);
    }

    /// The Abort key: stops every program, script and axis, and whatever this terminal is in the middle of.
    pub fn abort(&mut self, port: Port) {
        abort_programs_and_moves(self.scheduler, self.axes, port, self.now, self.outbox);
        self.scheduler.abort_scripts();
        self.scheduler.end(|task| task.port == port);
        self.sweep();
    }

    pub fn switch_all_servos(&mut self, on: bool, port: Port) {
        for group in Group::ALL {
            self.axes.set_servos(group, on, self.now);
        }
        self.outbox.notice(port, servo_notice(on));
    }

    /// Ends the task that asked for a move that has failed, and reports the fault at its line.
    pub fn report_breakdown(&mut self, Breakdown { fault, requester }: Breakdown) {
        let Requester {
            task: culprit,
            port,
            place,
        } = requester;
        if let Some(culprit) = culprit {
            self.scheduler.end_by_fault(culprit);
        }
        self.sweep();
        self.outbox
            .push(Event::Diagnostic(port, self.memory.note_fault(fault, place)));
    }
}

/// What the command A does.
pub fn abort_programs_and_moves(scheduler: &mut Scheduler, axes: &mut Axes, port: Port, now: u64, outbox: &mut Outbox) {
    scheduler.abort_programs(port, |_| true, outbox);
    scheduler.clear_triggers();
    axes.halt_all(now);
    axes.fingers_mut().stop();
}

/// What CON and COFF say.
pub fn servo_notice(on: bool) -> &'static str {
    if on { "CONTROL ENABLED" } else { "CONTROL DISABLED" }
}
