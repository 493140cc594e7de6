//! The commands that only print what the controller holds. Their layouts are in `terminal`.

use super::{Executor, Waiting};
use crate::controller::tasks::Wait;
use crate::controller::terminal::{UNRECOGNIZED_REQUEST, backup, listings};
use crate::controller::{Output, Port};
use crate::lang::action::Report;
use crate::lang::commands::{Fidelity, Keyword, Mode};
use crate::lang::ir::op::Resolved;
use crate::lang::msg;

/// How often SHOW ENCO prints again.
const ENCODER_PERIOD_TICKS: u64 = 50;

impl Executor<'_> {
    pub(super) fn report_command(&mut self, report: &Report<Resolved>) -> Waiting {
        let eval = self.eval();
        let lines = match report {
            Report::Encoders => return Ok(self.show_encoders()),
            Report::Help(keyword) => {
                self.explain(*keyword);
                return Ok(None);
            }
            Report::Positions => listings::positions(self.memory),
            Report::Position(position) => listings::position(eval, eval.slot(position)?)?,
            Report::Variables => listings::variables(self.memory),
            Report::Tasks => listings::tasks(self.scheduler),
            Report::Lines(bank) => listings::lines(eval, *bank),
            Report::DisabledLines => listings::disabled_lines(self.io),
            Report::Speed => listings::speeds(self.axes),
            Report::Version => listings::version(),
            Report::Commands(mode) if self.is_typed_at_port() => return Ok(self.offer_help(*mode)),
            Report::Commands(mode) => [listings::commands(*mode), vec![listings::help_hint(*mode)]].concat(),
            Report::Dac(axis) => listings::analog_output(eval, eval.value(axis)?)?,
            Report::Parameter(number) => listings::parameter(self.axes, eval.value(number)?)?,
            Report::Attached => listings::attached(self.memory),
            Report::Free => listings::free(self.memory, self.axes),
            Report::Configuration => listings::configuration(self.axes),
            Report::Directory => listings::directory(self.memory, self.scheduler),
            Report::Listing(only) => listings::programs(self.memory, *only),
            Report::Backup(contents) => backup::of_memory(self.memory, self.axes, *contents),
            Report::BackupOf(program) => backup::of_program(self.memory, *program),
        };
        self.print(lines.join("\n") + "\n");
        Ok(None)
    }

    /// At a terminal it goes on until it is interrupted.
    fn show_encoders(&mut self) -> Option<Wait> {
        if self.task().prompting().step == 0 {
            self.task_mut().prompting_mut().step = 1;
            self.print(listings::encoder_heading() + "\n");
        }
        // On a real terminal each row overwrites the last.
        let row_end = if self.is_typed_at_port() { "\r" } else { "\n" };
        self.print(listings::encoders(self.axes) + row_end);
        self.task()
            .is_direct()
            .then_some(Wait::Again(self.now + ENCODER_PERIOD_TICKS))
    }

    fn is_typed_at_port(&self) -> bool {
        let task = self.task();
        task.is_direct() && !task.is_silent() && task.port == Port::Serial
    }

    /// Lists the commands, and then explains each that is typed, until an empty line.
    fn offer_help(&mut self, mode: Mode) -> Option<Wait> {
        if self.task().prompting().step == 0 {
            self.task_mut().prompting_mut().step = 1;
            self.print(listings::commands(mode).join("\n") + "\n");
        }
        while let Some(reply) = self.ask("Enter command, or <Enter> to quit   >") {
            match Keyword::find(reply.trim()) {
                Some(keyword) => self.explain(keyword),
                None if reply.trim().is_empty() => return None,
                None => self.notice(UNRECOGNIZED_REQUEST),
            }
        }
        Some(Wait::Line)
    }

    fn explain(&mut self, keyword: Keyword) {
        let command = keyword.command();
        self.print(command.forms().map(|form| form + "\n").collect::<String>());
        self.write(Output::Help(msg!(command.help)));
        self.write(Output::Help(command.modes.describe()));
        if command.fidelity != Fidelity::Faithful {
            self.write(Output::Help(command.fidelity.describe()));
        }
    }
}
