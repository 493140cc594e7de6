//! Direct mode: what is typed at a terminal becomes a command, or an answer to whoever is asking.

mod editor;
mod manual;

use super::eval::arithmetic::parse_number;
use super::exec::Executor;
use super::parts::Parts;
use super::tasks::TaskIndex;
use super::terminal::{Asking, CTRL_A, CTRL_C, ENTER, PanelCommand, Terminal, refuse_line};
use super::{Output, Port};
use crate::lang::commands::LineKind;
use crate::lang::ir::program::Program;
use crate::lang::ir::symbols::Symbol;
use crate::lang::syntax::listing::Spelled;
use crate::lang::{Diagnostic, SourceFile, Typed, msg};

/// Borrows the controller's parts, to serve one terminal.
pub struct DirectMode<'a> {
    parts: Parts<'a>,
    port: Port,
}

impl<'a> DirectMode<'a> {
    pub fn new(parts: Parts<'a>, port: Port) -> Self {
        Self { parts, port }
    }

    fn terminal(&mut self) -> &mut Terminal {
        self.parts.terminals.get_mut(self.port)
    }

    fn asking(&self) -> Asking {
        self.parts.terminals.get(self.port).asking(self.parts.scheduler)
    }

    /// The task that a typed answer goes to.
    fn listener(&self) -> Option<TaskIndex> {
        self.parts
            .scheduler
            .direct_task(self.port)
            .or_else(|| self.parts.scheduler.reader(self.port))
    }

    fn write(&mut self, output: Output) {
        self.parts.outbox.write(self.port, output);
    }

    fn notice(&mut self, text: impl Into<String>) {
        self.parts.outbox.notice(self.port, text);
    }

    fn echo(&mut self, text: String) {
        if !text.is_empty() && self.terminal().echoes() {
            self.write(Output::Echo(text));
        }
    }

    /// Takes typed characters, with CR for the Enter key, and acts on them as far as it can without time passing.
    pub fn type_text(&mut self, text: &str) {
        for key in text.chars() {
            match key {
                CTRL_A => {
                    self.serve();
                    self.echo("\n".into());
                    self.interrupt();
                }
                CTRL_C => {
                    self.serve();
                    self.echo("^C\n".into());
                    self.cancel();
                }
                _ => self.terminal().push_key(key),
            }
        }
        self.serve();
    }

    /// It runs once the commands before it have ended.
    pub fn give(&mut self, command: PanelCommand) {
        self.terminal().push_panel_command(command);
        self.serve();
    }

    /// Ctrl+C: drops what has been typed, and the command under way.
    fn cancel(&mut self) {
        self.cancel_command();
        if self.terminal().manual().is_some() {
            self.parts.axes.stop_jog_from(self.port);
        }
        self.terminal().cancel();
    }

    fn cancel_command(&mut self) {
        self.parts.scheduler.cancel_direct(self.port);
        self.terminal().take_owed_prompt();
    }

    /// Ctrl+A: the same, and everything stops.
    pub fn interrupt(&mut self) {
        self.cancel();
        self.terminal().drop_forwarded();
        self.close_editor();
        self.parts.abort(self.port);
    }

    /// Nothing more will be typed, so whatever waits for it fails.
    pub fn end_input(&mut self) {
        if let Some(task) = self.listener() {
            Executor::new(&mut self.parts, task).fail(msg!("end-of-input").into());
            self.parts.sweep();
        }
        self.hang_up();
    }

    /// The client has gone. The next one finds a plain prompt, and the programs go on.
    pub fn hang_up(&mut self) {
        self.cancel();
        self.close_editor();
        *self.terminal() = Terminal::new(self.port);
    }

    /// Acts on all that has arrived, until a command has to wait for time to pass.
    pub fn serve(&mut self) {
        let mut echo = String::new();
        loop {
            self.run_commands();
            let asking = self.asking();
            match asking {
                // The abort command, A, must get through while HOME or a full buffer holds the terminal.
                Asking::Busy if self.terminal().abort_is_next() => self.cancel_command(),
                Asking::Busy => break,

                Asking::Command if let Some(command) = self.terminal().next_panel_command() => {
                    self.start_panel_command(command);
                    continue;
                }
                _ => {}
            }
            let Some(key) = self.terminal().next_key() else { break };
            self.take_key(key, &asking, &mut echo);
        }
        self.echo(echo);
    }

    /// `echo` collects the keys that have not been echoed yet, so that they go out as one event.
    fn take_key(&mut self, key: char, asking: &Asking, echo: &mut String) {
        if *asking == Asking::Key {
            self.reply(key.into());
        } else if let Some(manual) = self.terminal().manual().cloned() {
            self.manual_key(manual, key);
        } else if key == '~' && *asking == Asking::Command && self.terminal().line_is_blank() {
            self.terminal().take_line();
            self.echo(std::mem::take(echo) + "~\n");
            self.enter_manual();
        } else if key == ENTER {
            let line = self.terminal().take_line();
            if self.terminal().echoes() {
                self.echo(std::mem::take(echo) + "\n");
            } else {
                // Even under NOECHO, a reply starts on a new line.
                echo.clear();
                self.write(Output::Echo("\n".into()));
            }
            self.submit(line);
        } else {
            self.terminal().edit_line(key, echo);
        }
    }

    fn submit(&mut self, line: String) {
        let is_answer = match self.asking() {
            Asking::Command => false,
            // At a READ, anything but a number is tried as a command.
            Asking::Number => line.trim().is_empty() || parse_number(&line).is_some(),
            _ => self.parts.scheduler.direct_task(self.port).is_some(),
        };
        if is_answer {
            self.reply(line);
            return;
        }
        self.cancel_command();
        self.terminal().owe_prompt();
        if let Some(editing) = self.terminal().take_editing() {
            self.editor_line(editing, &line);
        } else if let Some(command) = self.compile(&line) {
            self.start(command);
        }
    }

    fn reply(&mut self, text: String) {
        if let Some(task) = self.listener() {
            self.parts.scheduler.task_mut(task).prompting_mut().reply = Some(text);
        }
    }

    fn start(&mut self, command: Program) {
        self.parts
            .terminals
            .get_mut(self.port)
            .start_command(command, self.parts.scheduler);
    }

    fn start_panel_command(&mut self, command: PanelCommand) {
        if let PanelCommand::DeclarePosition { name, .. } = &command
            && self.parts.memory.has_position(&name.to_ascii_uppercase())
        {
            return;
        }
        let typed = self
            .parts
            .memory
            .compile_block(&command.into_block(), &SourceFile::new("", ""));
        if let Some(command) = self.accept(typed) {
            self.start(command);
        }
    }

    /// A typed command, ready to run. `None` if it has nothing to do, or has been refused.
    fn compile(&mut self, line: &str) -> Option<Program> {
        if let Some(line) = Spelled::of(line)
            && line.keyword.kind() == LineKind::DeclaresPositions
            && line
                .terms
                .first()
                .is_some_and(|name| self.parts.memory.has_position(&name.text))
        {
            if self.port != Port::Pendant {
                self.notice("*** WARNING *** point already exists.");
            }
            return None;
        }
        let typed = self.parts.memory.compile_typed(line, None);
        self.accept(typed)
    }

    fn accept(&mut self, Typed { program, diagnostics }: Typed) -> Option<Program> {
        let Parts {
            memory, axes, outbox, ..
        } = &mut self.parts;
        let is_valid = !diagnostics.iter().any(Diagnostic::is_error);
        refuse_line(self.port, diagnostics, false, outbox);
        for symbol in program.declared() {
            if let Symbol::Position(id) = symbol
                && let Err(fault) = axes.require_configured(memory.symbols().position(id).group)
            {
                memory.retire(symbol);
                outbox.refuse(self.port, fault.diagnostic(None));
                return None;
            }
        }
        (is_valid && !program.is_empty()).then_some(program)
    }

    /// Direct commands do not wait for a turn: the terminal works however busy the programs are.
    fn run_commands(&mut self) {
        loop {
            if let Some(task) = self.parts.scheduler.direct_task(self.port) {
                if !self.parts.eval().is_ready(self.parts.scheduler.task(task)) {
                    return;
                }
                Executor::new(&mut self.parts, task).run(1);
                self.parts.sweep();
            } else if let Some(line) = self.terminal().next_forwarded() {
                self.start_forwarded(&line);
            } else {
                break;
            }
        }
        if self.terminal().take_owed_prompt() {
            let prompt = match self.asking() {
                Asking::Number => Output::Text("ENTER value >>".into()),
                _ => Output::Prompt(self.terminal().prompt()),
            };
            self.write(prompt);
        }
    }

    fn start_forwarded(&mut self, line: &str) {
        if !self.terminal().is_quiet() {
            self.notice(line);
        }
        if let Some(command) = self.compile(line) {
            self.parts
                .terminals
                .get_mut(self.port)
                .start_command(command, self.parts.scheduler)
                .make_silent();
        }
    }
}
