//! Runs a loaded simulation to its end, as fast as it will go.

use std::ops::ControlFlow;

use serde::Serialize;

use super::{Command, Simulation};
use crate::controller::{Asking, Entry, Event, Output, Port, Surroundings, Task};
use crate::lang::ir::op::Address;
use crate::lang::ir::program::Program;
use crate::lang::{Diagnostic, Severity, msg};
use crate::robot::TICKS_PER_SECOND;

/// A program that faults over and over must not fill the memory with its errors.
const MAX_DIAGNOSTICS: usize = 200;

#[derive(Clone, Debug)]
pub struct Batch {
    pub entry: Entry,
    pub max_ticks: u64,
}

/// Whoever stands in for the person at the terminal.
pub trait Host {
    /// A line for a READ, or `None` if there will be no more.
    fn line(&mut self) -> Option<String> {
        None
    }

    /// A key for a GET.
    fn key(&mut self) -> Option<char> {
        None
    }

    /// Breaking ends the run, for when nobody is listening any more.
    fn output(&mut self, output: Output) -> ControlFlow<()>;

    /// Whether it must see the ticks in which a program does nothing but compute.
    fn watches_every_tick(&self) -> bool {
        true
    }

    /// Sees the state at the start of each tick.
    fn watch(&mut self, _simulation: &Simulation) {}

    /// Whether it must see every line, which is much slower.
    fn watches_lines(&self) -> bool {
        false
    }

    /// Sees a line that is about to run.
    fn watch_line(&mut self, _program: &Program, _address: Address) {}
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Finished,
    Invalid,
    Fault,
    TimeLimit,
    Deadlock,
}

#[derive(Clone, Debug)]
pub struct Outcome {
    pub status: Status,
    pub diagnostics: Vec<Diagnostic>,
}

/// What the programs printed, up to a limit.
#[derive(Clone, Debug, Default)]
pub struct Transcript {
    text: String,
    cut: bool,
}

impl Transcript {
    pub const MAX_MB: usize = 16;

    pub fn push(&mut self, text: &str) {
        if self.text.len() + text.len() > Self::MAX_MB << 20 {
            self.cut = true;
        }
        if !self.cut {
            self.text.push_str(text);
        }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// That it was cut, if it was.
    pub fn warning(&self) -> Option<Diagnostic> {
        self.cut
            .then(|| Diagnostic::warning(msg!("limit_output", most = Self::MAX_MB)))
    }
}

impl Batch {
    pub const USUAL_MAX_SECONDS: f64 = 600.0;

    pub fn run(&self, simulation: &mut Simulation, host: &mut impl Host) -> Outcome {
        let mut run = self.start(simulation);
        loop {
            if let Some(outcome) = run.tick(simulation, host) {
                return outcome;
            }
        }
    }

    /// For a caller that has other things to do between ticks.
    pub fn start(&self, simulation: &mut Simulation) -> BatchRun {
        simulation.apply(&Command::Launch(self.entry.clone(), Port::Console));
        BatchRun {
            max_ticks: self.max_ticks,
            diagnostics: Vec::new(),
        }
    }
}

/// A batch that is under way.
pub struct BatchRun {
    max_ticks: u64,
    diagnostics: Vec<Diagnostic>,
}

impl BatchRun {
    /// Runs a tick, or many where the host does not watch them all. Gives the outcome once the run is over.
    pub fn tick(&mut self, simulation: &mut Simulation, host: &mut impl Host) -> Option<Outcome> {
        let time = simulation.controller().time();
        host.watch(simulation);
        let lines = run_lines(simulation, host);
        if converse(simulation, host, &mut self.diagnostics).is_break() {
            return Some(self.end(Status::Finished, None));
        }

        let controller = simulation.controller();
        let used_every_line = lines == controller.options().lines_per_tick;
        if !used_every_line && controller.tasks().all(Task::may_wait_for_ever) && simulation.has_settled() {
            let inputs_may_change = simulation.scripted_input().has_inputs();
            if controller.tasks().next().is_none() && !(inputs_may_change && controller.scheduler().has_input_trigger())
            {
                return Some(self.end(Status::Finished, None));
            }
            if simulation.is_at_rest()
                && controller.is_deadlocked(Surroundings {
                    inputs_may_change,
                    attended: false,
                })
            {
                return Some(self.end(Status::Deadlock, Some(controller.explain_deadlock())));
            }
        }
        if time >= self.max_ticks {
            let seconds = (time as f64 / TICKS_PER_SECOND).to_string();
            let place = controller.tasks().next().and_then(|task| task.place());
            let why = Diagnostic::error(msg!("time-limit", seconds = seconds)).at(place);
            return Some(self.end(Status::TimeLimit, Some(why)));
        }
        let only_computes = used_every_line && !host.watches_every_tick() && simulation.is_at_rest();
        simulation.end_tick();
        if only_computes {
            simulation.fast_forward(self.max_ticks);
        }
        None
    }

    fn end(&mut self, status: Status, why: Option<Diagnostic>) -> Outcome {
        let mut diagnostics = std::mem::take(&mut self.diagnostics);
        // A fault is often why the other tasks never finished, so it is the status.
        let status = if diagnostics.iter().any(Diagnostic::is_error) {
            Status::Fault
        } else {
            status
        };
        diagnostics.extend(why);
        Outcome { status, diagnostics }
    }
}

/// Runs a tick's lines, and says how many.
fn run_lines(simulation: &mut Simulation, host: &mut impl Host) -> u32 {
    let mut lines = 0;
    while host.watches_lines()
        && let Some(task) = simulation.controller().next_task()
    {
        host.watch_line(&task.frame().program, simulation.controller().address_of(task));
        lines += simulation.run_lines(1);
    }
    lines + simulation.run_lines(u32::MAX)
}

/// Passes on what the programs said, and answers what they ask.
fn converse(simulation: &mut Simulation, host: &mut impl Host, diagnostics: &mut Vec<Diagnostic>) -> ControlFlow<()> {
    let mut answered = false;
    loop {
        for event in simulation.take_events() {
            let diagnostic = match event {
                Event::Output(_, output) => {
                    host.output(output)?;
                    continue;
                }
                Event::Edited { .. } | Event::Erased => continue,
                Event::Diagnostic(_, diagnostic) => diagnostic,
                // A reply that is not a number is tried as a command. Its failure is not the program's fault.
                Event::Refusal(_, diagnostic) => Diagnostic {
                    severity: Severity::Warning,
                    place: None,
                    ..diagnostic
                },
            };
            if diagnostics
                .iter()
                .filter(|kept| kept.severity == diagnostic.severity)
                .count()
                < MAX_DIAGNOSTICS
            {
                diagnostics.push(diagnostic);
            }
        }
        // One answer a tick, so that an endless supply of bad ones still runs into the time limit.
        if answered || simulation.scripted_input.has_replies() {
            return ControlFlow::Continue(());
        }
        let typed = match simulation.controller.asking(Port::Console) {
            Asking::Number | Asking::Answer(_) => host.line().map(|line| line + "\r"),
            Asking::Key => host.key().map(String::from),
            Asking::Command | Asking::Jog | Asking::Busy => return ControlFlow::Continue(()),
        };
        simulation.apply(&typed.map_or(Command::EndInput(Port::Console), |text| {
            Command::Type(Port::Console, text)
        }));
        answered = true;
    }
}
