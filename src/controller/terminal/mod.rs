//! A terminal's state, and the text that the controller shows on one. `direct` acts on what is typed.

pub mod backup;
mod editing;
pub mod listings;
mod panel_command;
mod refusals;

use std::collections::VecDeque;
use std::sync::Arc;

pub use editing::Editing;
pub use panel_command::{PanelCommand, PositionName};
pub use refusals::{UNRECOGNIZED_REQUEST, refuse_line};

use super::Port;
use super::tasks::{Scheduler, Task, Wait};
use crate::lang::action::Space;
use crate::lang::ir::program::Program;

pub const CTRL_A: char = '\u{1}';
pub const CTRL_C: char = '\u{3}';
pub const ENTER: char = '\r';

/// What arrives beyond these is dropped, as a real terminal's buffer would drop it.
const MAX_TYPE_AHEAD: usize = 1 << 20;
const MAX_LINE_LENGTH: usize = 4096;
const MAX_PANEL_COMMANDS: usize = 1 << 14;
/// A program's `@` waits while this many are pending.
const MAX_FORWARDED: usize = 16;

/// What a terminal will do with the next thing typed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Asking {
    Command,
    /// A command such as TEACH has asked this, or it is the editor's prompt.
    Answer(String),
    /// A program is at a READ.
    Number,
    /// A program is at a GET.
    Key,
    /// Manual mode: keys jog.
    Jog,
    /// Nothing yet: a command is still at work.
    Busy,
}

/// Manual mode, in which keys jog the arm.
#[derive(Clone, Debug)]
pub struct Manual {
    pub space: Space,
    /// The digits typed since S, while a speed is being entered.
    pub speed: Option<String>,
}

/// One for each port.
#[derive(Clone, Debug)]
pub struct Terminals([Terminal; Port::ALL.len()]);

impl Default for Terminals {
    fn default() -> Self {
        Self(Port::ALL.map(Terminal::new))
    }
}

impl Terminals {
    pub fn get(&self, port: Port) -> &Terminal {
        &self.0[port as usize]
    }

    pub fn get_mut(&mut self, port: Port) -> &mut Terminal {
        &mut self.0[port as usize]
    }

    /// Whether any has a command that time alone will finish.
    pub fn are_busy(&self, scheduler: &Scheduler) -> bool {
        let has_command_due =
            |terminal: &Terminal| !terminal.forwarded.is_empty() && scheduler.direct_task(terminal.port).is_none();
        let waits_for_time =
            |task: &Task| task.is_direct() && !matches!(task.wait(), Some(Wait::Line | Wait::Condition));
        self.0.iter().any(has_command_due) || scheduler.all().iter().any(waits_for_time)
    }

    /// Roughly how much memory their pending input takes.
    pub fn bytes(&self) -> usize {
        let bytes = |terminal: &Terminal| {
            size_of::<char>() * terminal.typed.len() + size_of::<PanelCommand>() * terminal.panel_commands.len()
        };
        self.0.iter().map(bytes).sum()
    }
}

#[derive(Clone, Debug, Default)]
pub struct Terminal {
    port: Port,
    /// Keys that have arrived, and have not been acted on.
    typed: VecDeque<char>,
    /// The line that is being typed.
    line: String,
    /// Commands from `@` lines, which go before what is typed.
    forwarded: VecDeque<String>,
    panel_commands: VecDeque<PanelCommand>,
    /// A command is under way, and the prompt is due when it ends.
    owes_prompt: bool,
    /// What the command under way last asked.
    question: String,
    no_echo: bool,
    quiet: bool,
    editing: Option<Editing>,
    manual: Option<Manual>,
}

impl Terminal {
    pub fn new(port: Port) -> Self {
        Self {
            port,
            ..Self::default()
        }
    }

    pub fn asking(&self, scheduler: &Scheduler) -> Asking {
        if let Some(command) = scheduler.direct_task(self.port) {
            return match scheduler.task(command).wait() {
                Some(Wait::Line) => Asking::Answer(self.question.clone()),
                // A console may have no Ctrl+C to end SHOW ENCO with, so there the next command ends it.
                Some(Wait::Again(_)) if self.port != Port::Serial => Asking::Command,
                _ => Asking::Busy,
            };
        }
        if self.manual.is_some() {
            return Asking::Jog;
        }
        if self.editing.is_some() {
            return Asking::Answer(self.prompt());
        }
        match scheduler.reader(self.port) {
            Some(reader) if scheduler.task(reader).wait() == Some(Wait::Key) => Asking::Key,
            Some(_) => Asking::Number,
            None => Asking::Command,
        }
    }

    pub fn has_work(&self, scheduler: &Scheduler) -> bool {
        self.owes_prompt
            || !self.typed.is_empty()
            || !self.forwarded.is_empty()
            || !self.panel_commands.is_empty()
            || scheduler.direct_task(self.port).is_some()
    }

    pub fn start_command<'a>(&mut self, command: Program, scheduler: &'a mut Scheduler) -> &'a mut Task {
        self.question.clear();
        scheduler.spawn(Arc::new(command), self.port)
    }

    pub fn set_question(&mut self, question: &str) {
        question.clone_into(&mut self.question);
    }

    pub fn prompt(&self) -> String {
        self.editing.as_ref().map_or(">".into(), Editing::prompt)
    }

    pub fn owe_prompt(&mut self) {
        self.owes_prompt = true;
    }

    /// Says whether a prompt was due, after which it no longer is.
    pub fn take_owed_prompt(&mut self) -> bool {
        std::mem::take(&mut self.owes_prompt)
    }

    pub fn push_key(&mut self, key: char) {
        if self.typed.len() < MAX_TYPE_AHEAD {
            self.typed.push_back(key);
        }
    }

    pub fn next_key(&mut self) -> Option<char> {
        self.typed.pop_front()
    }

    /// Whether the next line that has been typed ahead is A or ABORT.
    pub fn abort_is_next(&self) -> bool {
        let ahead: String = self.typed.iter().take(16).collect();
        let Some((line, _)) = ahead.split_once(ENTER) else {
            return false;
        };
        ["A", "ABORT"].iter().any(|word| line.trim().eq_ignore_ascii_case(word))
    }

    /// Adds a key to the line, or takes one off it for a backspace. What is to be echoed goes on the end of `echo`.
    pub fn edit_line(&mut self, key: char, echo: &mut String) {
        if matches!(key, '\u{8}' | '\u{7F}') {
            if self.line.pop().is_some() {
                echo.push_str("\u{8} \u{8}");
            }
        } else if (key == '\t' || !key.is_control()) && self.line.len() < MAX_LINE_LENGTH {
            self.line.push(key);
            echo.push(key);
        }
    }

    pub fn line_is_blank(&self) -> bool {
        self.line.trim().is_empty()
    }

    pub fn take_line(&mut self) -> String {
        std::mem::take(&mut self.line)
    }

    /// Drops what has been typed or asked for by panels, and leaves manual mode.
    pub fn cancel(&mut self) {
        self.typed = VecDeque::new();
        self.line.clear();
        self.panel_commands.clear();
        self.leave_manual();
    }

    /// Queues the command of an `@` line. Says whether there was room for it.
    pub fn forward(&mut self, command: &str) -> bool {
        let has_room = self.forwarded.len() < MAX_FORWARDED;
        if has_room {
            self.forwarded.push_back(command.to_owned());
        }
        has_room
    }

    pub fn next_forwarded(&mut self) -> Option<String> {
        self.forwarded.pop_front()
    }

    pub fn drop_forwarded(&mut self) {
        self.forwarded.clear();
    }

    pub fn push_panel_command(&mut self, command: PanelCommand) {
        if self.panel_commands.len() < MAX_PANEL_COMMANDS {
            self.panel_commands.push_back(command);
        }
    }

    pub fn next_panel_command(&mut self) -> Option<PanelCommand> {
        self.panel_commands.pop_front()
    }

    pub fn echoes(&self) -> bool {
        !self.no_echo
    }

    pub fn set_echo(&mut self, on: bool) {
        self.no_echo = !on;
    }

    /// Whether the commands of `@` lines go unannounced.
    pub fn is_quiet(&self) -> bool {
        self.quiet
    }

    pub fn set_quiet(&mut self, quiet: bool) {
        self.quiet = quiet;
    }

    pub fn start_editing(&mut self, editing: Editing) {
        self.editing = Some(editing);
    }

    pub fn take_editing(&mut self) -> Option<Editing> {
        self.editing.take()
    }

    pub fn manual(&self) -> Option<&Manual> {
        self.manual.as_ref()
    }

    pub fn set_manual(&mut self, manual: Manual) {
        self.manual = Some(manual);
    }

    pub fn leave_manual(&mut self) {
        self.manual = None;
        self.owe_prompt();
    }
}
