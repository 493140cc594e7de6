//! The controller as the rest of the program sees it. Its parts can be read from outside, but changed only from here.
//!
//! A tick has two halves. [`Controller::run_lines`] runs the programs, and can stop between any two lines;
//! [`Controller::end_tick`] moves the axes and the clock.

mod inputs;
mod readings;

use std::sync::Arc;

use super::axes::Axes;
use super::direct::DirectMode;
use super::io::Io;
use super::memory::Memory;
use super::outbox::Outbox;
use super::parts::Parts;
use super::tasks::Scheduler;
use super::terminal::Terminals;
use super::{Event, Options, Port, exec};
use crate::robot::Model;

#[derive(Clone, Debug)]
pub struct Controller {
    memory: Memory,
    scheduler: Scheduler,
    axes: Axes,
    io: Io,
    terminals: Terminals,
    outbox: Outbox,
    options: Options,
    time: u64,
}

impl Controller {
    pub fn new(model: Arc<Model>, options: Options) -> Self {
        Self::power_on(
            Memory::new(model.home(), !options.start_unhomed),
            Axes::new(model, options),
            options,
        )
    }

    /// Switches off and on again. Programs, variables and positions stay, as the battery would keep them.
    pub fn restarted(&self) -> Self {
        let memory = self
            .memory
            .restarted(self.axes.true_model().home(), !self.options.start_unhomed);
        Self::power_on(memory, self.axes.restarted(self.options), self.options)
    }

    fn power_on(memory: Memory, axes: Axes, options: Options) -> Self {
        Self {
            memory,
            scheduler: Scheduler::new(options),
            axes,
            io: Io::default(),
            terminals: Terminals::default(),
            outbox: Outbox::default(),
            options,
            time: 0,
        }
    }

    fn parts(&mut self) -> Parts<'_> {
        let Self {
            memory,
            scheduler,
            axes,
            io,
            terminals,
            outbox,
            options,
            time,
        } = self;
        Parts {
            memory,
            scheduler,
            axes,
            io,
            terminals,
            outbox,
            options: *options,
            now: *time,
        }
    }

    fn direct_mode(&mut self, port: Port) -> DirectMode<'_> {
        DirectMode::new(self.parts(), port)
    }

    /// Runs up to `limit` of this tick's lines, and says how many. Running them one at a time gives the same result.
    pub fn run_lines(&mut self, limit: u32) -> u32 {
        exec::run_lines(&mut self.parts(), limit)
    }

    /// Moves the axes one step and starts the next tick.
    pub fn end_tick(&mut self) {
        exec::end_tick(&mut self.parts());
        self.time += 1;
    }

    /// Lets a lone task that only computes have up to `ticks` at one go. For the start of a tick, with all at rest.
    pub fn fast_forward(&mut self, ticks: u64) {
        self.time += exec::fast_forward(&mut self.parts(), ticks);
    }

    /// Lets the terminals' commands go on, now that time has passed.
    pub fn serve_terminals(&mut self) {
        for port in Port::ALL {
            if self.terminals.get(port).has_work(&self.scheduler) {
                self.direct_mode(port).serve();
            }
        }
    }

    pub fn take_events(&mut self) -> std::vec::Drain<'_, Event> {
        self.outbox.take()
    }
}
