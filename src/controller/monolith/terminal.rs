//! A terminal's dialogue: typed characters become direct commands, or answers to whoever is asking.

use std::collections::VecDeque;
use std::sync::Arc;

use super::console::number;
use super::editor::Editing;
use super::manual::Manual;
use super::task::DEFAULT_PRIORITY;
use super::{Controller, Event, Output, Port, Wait};
use crate::lang::action::{Action, MotionAction, PositionAction, Switch, SystemAction, TaskAction};
use crate::lang::ir::op::{Op, Variable};
use crate::lang::ir::program::{Mention, Program, Role};
use crate::lang::ir::symbols::{Origin, Symbol};
use crate::lang::syntax::listing::Spelled;
use crate::lang::{Diagnostic, Message, Typed, compile_typed, msg};

pub const CTRL_A: char = '\u{1}';
pub const CTRL_C: char = '\u{3}';
const ENTER: char = '\r';

/// What is typed past these is dropped, as a real terminal's buffer would.
const MAX_TYPE_AHEAD: usize = 1 << 20;
const MAX_LINE_LENGTH: usize = 4096;
const MAX_FORWARDED: usize = 16;

#[derive(Clone, Debug, Default)]
pub(super) struct Terminal {
    typed: VecDeque<char>,
    line: String,
    /// A command is under way, and the prompt is due when it ends.
    owes_prompt: bool,
    /// What the command under way last asked.
    question: String,
    /// Commands from `@` lines, which go before what is typed.
    handed: VecDeque<String>,
    /// Commands from panels, which wait for the one under way.
    queued: VecDeque<super::PanelCommand>,
    no_echo: bool,
    quiet: bool,
    pub editing: Option<Editing>,
    pub manual: Option<Manual>,
}

impl Terminal {
    pub fn switch(&mut self, switch: Switch, on: bool) {
        if switch == Switch::Echo {
            self.no_echo = !on
        } else {
            self.quiet = on
        }
    }

    /// The bytes that what was typed ahead takes.
    pub fn backlog(&self) -> usize {
        size_of::<char>() * self.typed.len()
    }

    pub fn leave_manual(&mut self) {
        self.manual = None;
        self.owes_prompt = true;
    }

    fn prompt(&self) -> String {
        self.editing.as_ref().map_or(">".into(), Editing::prompt)
    }
}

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

impl Controller {
    /// Takes typed characters, with CR for the Enter key, and acts on them as far as it can without time passing.
    pub fn type_text(&mut self, port: Port, text: &str) {
        for key in text.chars() {
            if key == CTRL_A || key == CTRL_C {
                self.serve(port);
                self.echo(port, if key == CTRL_C { "^C\n" } else { "\n" }.into());
                if key == CTRL_A {
                    self.interrupt(port)
                } else {
                    self.cancel(port)
                }
            } else if self.terminal(port).typed.len() < MAX_TYPE_AHEAD {
                self.terminal_mut(port).typed.push_back(key);
            }
        }
        self.serve(port);
    }

    pub fn panel_command(&mut self, command: super::PanelCommand) {
        self.terminal_mut(Port::Pendant).queued.push_back(command);
        self.serve(Port::Pendant);
    }

    fn start_panel_command(&mut self, port: Port, command: super::PanelCommand) {
        use crate::lang::syntax::{Block, BlockKind, Name};
        if let super::PanelCommand::DeclarePosition { name, .. } = &command
            && self
                .image
                .symbols
                .find_position(&name.to_ascii_uppercase())
                .is_some_and(|id| !self.is_deleted(id))
        {
            return;
        }
        let mut block = Block::new(
            BlockKind::Direct,
            Name {
                text: String::new(),
                span: Default::default(),
            },
            1,
        );
        block.lines.push(command.into_line());
        let typed = crate::lang::compile_block(&block, &crate::lang::SourceFile::new("", ""), None, &mut self.image);
        if let Some(program) = self.accept(port, typed) {
            self.start_direct(program, port);
        }
    }

    pub fn asking(&self, port: Port) -> Asking {
        let terminal = self.terminal(port);
        let reader = self.reader(port).map(|index| self.tasks[index].wait);
        match self.direct_task(port).map(|index| self.tasks[index].wait) {
            Some(Some(Wait::Line)) => Asking::Answer(terminal.question.clone()),
            // A console may have no Ctrl+C to end SHOW ENCO with, so there the next command does.
            Some(Some(Wait::Again(_))) if port != Port::Serial => Asking::Command,
            Some(_) => Asking::Busy,
            None if terminal.manual.is_some() => Asking::Jog,
            None if terminal.editing.is_some() => Asking::Answer(terminal.prompt()),
            None => reader.map_or(Asking::Command, |wait| {
                if wait == Some(Wait::Key) {
                    Asking::Key
                } else {
                    Asking::Number
                }
            }),
        }
    }

    /// Nothing more will be typed, so whatever waits for it fails.
    pub fn end_input(&mut self, port: Port) {
        if let Some(index) = self.direct_task(port).or_else(|| self.reader(port)) {
            self.current = index;
            self.fail(msg!("end-of-input").into());
            self.sweep();
        }
        self.hang_up(port);
    }

    /// The client has gone. The next one finds a plain prompt, and the programs go on.
    pub fn hang_up(&mut self, port: Port) {
        self.cancel(port);
        let terminal = std::mem::take(self.terminal_mut(port));
        if let Some(editing) = &terminal.editing {
            self.leave_editor(port, editing);
        }
    }

    /// Whether a terminal has a command that time will finish.
    pub fn is_serving(&self) -> bool {
        let is_due = |port| !self.terminal(port).handed.is_empty() && self.direct_task(port).is_none();
        let waits_for_time =
            |task: &super::Task| task.is_direct() && !matches!(task.wait, Some(Wait::Line | Wait::Condition));
        Port::ALL.into_iter().any(is_due) || self.tasks.iter().any(waits_for_time)
    }

    /// Lets the terminals' commands go on, now that time has passed.
    pub fn serve_terminals(&mut self) {
        for port in Port::ALL {
            let Terminal {
                owes_prompt,
                typed,
                handed,
                ..
            } = self.terminal(port);
            if *owes_prompt || !typed.is_empty() || !handed.is_empty() || self.direct_task(port).is_some() {
                self.serve(port);
            }
        }
    }

    /// Says whether there was room for it.
    pub(super) fn hand_over(&mut self, port: Port, command: &str) -> bool {
        let handed = &mut self.terminal_mut(port).handed;
        (handed.len() < MAX_FORWARDED)
            .then(|| handed.push_back(command.to_owned()))
            .is_some()
    }

    fn serve(&mut self, port: Port) {
        let mut echo = String::new();
        loop {
            self.run_direct(port);
            let asking = self.asking(port);
            if asking == Asking::Busy && self.abort_is_next(port) {
                self.end_direct(port);
            } else if asking == Asking::Busy || (asking == Asking::Jog && self.jogging.is_full()) {
                break;
            }
            let terminal = self.terminal_mut(port);
            if asking == Asking::Command
                && let Some(command) = terminal.queued.pop_front()
            {
                self.start_panel_command(port, command);
                continue;
            }
            let Some(key) = terminal.typed.pop_front() else { break };
            match key {
                _ if asking == Asking::Key => self.reply(port, key.into()),
                _ if let Some(manual) = terminal.manual.clone() => self.manual_key(port, manual, key),
                '~' if asking == Asking::Command && terminal.line.trim().is_empty() => {
                    terminal.line.clear();
                    self.echo(port, std::mem::take(&mut echo) + "~\n");
                    self.enter_manual(port);
                }
                ENTER => {
                    let line = std::mem::take(&mut terminal.line);
                    self.echo(port, std::mem::take(&mut echo) + "\n");
                    self.submit(port, line);
                }
                '\u{8}' | '\u{7F}' => echo.extend(terminal.line.pop().map(|_| "\u{8} \u{8}")),
                _ if (key.is_control() && key != '\t') || terminal.line.len() >= MAX_LINE_LENGTH => {}
                _ => {
                    terminal.line.push(key);
                    echo.push(key);
                }
            }
        }
        self.echo(port, echo);
    }

    fn echo(&mut self, port: Port, text: String) {
        if !text.is_empty() && !self.terminal(port).no_echo {
            self.write(port, Output::Echo(text));
        }
    }

    /// `A` must get through while HOME or a full buffer holds the terminal.
    fn abort_is_next(&self, port: Port) -> bool {
        let next: String = self.terminal(port).typed.iter().take(16).collect();
        next.split_once(ENTER)
            .is_some_and(|(line, _)| ["A", "ABORT"].iter().any(|word| line.trim().eq_ignore_ascii_case(word)))
    }

    fn end_direct(&mut self, port: Port) {
        self.tasks.retain(|task| !(task.is_direct() && task.port == port));
        self.terminal_mut(port).owes_prompt = false;
    }

    /// Ctrl+C: drops what has been typed, and the command under way.
    fn cancel(&mut self, port: Port) {
        self.end_direct(port);
        let terminal = self.terminal_mut(port);
        terminal.typed.clear();
        terminal.line.clear();
        terminal.queued.clear();
        terminal.leave_manual();
    }

    /// Ctrl+A: the same, and everything stops.
    pub fn interrupt(&mut self, port: Port) {
        self.cancel(port);
        self.terminal_mut(port).handed.clear();
        if let Some(editing) = &self.terminal_mut(port).editing.take() {
            self.leave_editor(port, editing);
        }
        self.abort(port);
    }

    fn submit(&mut self, port: Port, line: String) {
        let asking = self.asking(port);
        let answers = self.direct_task(port).is_some() && asking != Asking::Command;
        if answers || (asking == Asking::Number && (line.trim().is_empty() || number(&line).is_some())) {
            return self.reply(port, line);
        }
        self.end_direct(port);
        self.terminal_mut(port).owes_prompt = true;
        match self.terminal_mut(port).editing.take() {
            Some(editing) => self.edit_line(port, editing, &line),
            None => {
                if let Some(program) = self.command(port, &line) {
                    self.start_direct(program, port);
                }
            }
        }
    }

    fn reply(&mut self, port: Port, text: String) {
        if let Some(index) = self.direct_task(port).or_else(|| self.reader(port)) {
            self.tasks[index].dialogue.reply = Some(text);
        }
    }

    /// Compiles a direct command, or says why not.
    fn command(&mut self, port: Port, line: &str) -> Option<Program> {
        let known = |term: &crate::lang::syntax::listing::Term| {
            self.image
                .symbols
                .find_position(&term.text)
                .is_some_and(|id| !self.is_deleted(id))
        };
        let declared = Spelled::of(line).filter(|it| {
            it.keyword.declares() && it.keyword.command().topic == crate::lang::commands::Topic::Positions
        });
        if declared.is_some_and(|line| line.terms.first().is_some_and(known)) {
            if port != Port::Pendant {
                self.write(port, Output::Notice("*** WARNING *** point already exists.".into()));
            }
            return None;
        }
        let typed = compile_typed(line, None, &mut self.image);
        self.accept(port, typed)
    }

    fn accept(&mut self, port: Port, Typed { program, diagnostics }: Typed) -> Option<Program> {
        self.fit_memory();
        let valid = !diagnostics.iter().any(Diagnostic::is_error);
        self.refuse_line(port, diagnostics, false);
        for symbol in program.declared() {
            if let Symbol::Position(id) = symbol
                && let Err(fault) = self.need_configured(self.image.symbols.position(id).group)
            {
                Arc::make_mut(&mut self.image)
                    .symbols
                    .set_origin(symbol, Origin::Retired);
                self.events.push(Event::Refusal(port, fault.diagnostic(None)));
                return None;
            }
        }
        (valid && !program.is_empty()).then_some(program)
    }

    pub(super) fn start_direct(&mut self, program: Program, port: Port) {
        self.terminal_mut(port).question.clear();
        self.spawn(Arc::new(program), DEFAULT_PRIORITY, port);
    }

    /// Without a `Done.` at the end.
    pub(super) fn start_quietly(&mut self, program: Program, port: Port) {
        self.start_direct(program, port);
        if let Some(task) = self.tasks.last_mut() {
            task.unacknowledged = true;
        }
    }

    /// Direct commands do not wait for a turn: the terminal works however busy the programs are.
    fn run_direct(&mut self, port: Port) {
        loop {
            match self.direct_task(port) {
                Some(index) if self.is_ready(&self.tasks[index]) => {
                    self.current = index;
                    self.run_current(1);
                    self.sweep();
                }
                Some(_) => return,
                None => {
                    let Some(command) = self.terminal_mut(port).handed.pop_front() else {
                        break;
                    };
                    if !self.terminal(port).quiet {
                        self.write(port, Output::Notice(command.clone()));
                    }
                    if let Some(program) = self.command(port, &command) {
                        self.start_quietly(program, port);
                    }
                }
            }
        }
        if std::mem::take(&mut self.terminal_mut(port).owes_prompt) {
            let asks_again = self.asking(port) == Asking::Number;
            self.write(
                port,
                if asks_again {
                    Output::Text("ENTER value >>".into())
                } else {
                    Output::Prompt(self.terminal(port).prompt())
                },
            );
        }
    }

    /// Says `Done.` for a direct command that has no reply of its own, and notes what there is to save.
    pub(super) fn acknowledge(&mut self) {
        let task = self.task();
        let program = &task.frame.program;
        let port = task.port;
        let (replies, teaches) = match program.ops.first() {
            Some(Op::Set { target, .. }) => (false, !matches!(target, Variable::System(..))),
            Some(Op::Declare(_)) => (false, true),
            Some(Op::Act(action)) => match **action {
                Action::Position(PositionAction::Delete { .. }) => (true, true),
                Action::Position(_) | Action::System(SystemAction::DeleteVariable(_)) => (false, true),
                Action::Report(_) | Action::Dialogue(_) | Action::Task(TaskAction::Abort(_)) => (true, false),
                Action::Motion(MotionAction::Home(_) | MotionAction::Servos { .. }) => (true, false),
                _ => (false, false),
            },
            _ => (false, false),
        };
        let direct = task.is_direct();
        let silent = replies || task.unacknowledged;
        self.memory_revision += u64::from(direct && teaches && !program.mentions.iter().any(is_about_the_arm));
        if direct && !silent {
            self.write(port, Output::Done);
        }
    }

    /// The answer to a question, which is put to the terminal if it has not been. Without one, wait for a line.
    pub(super) fn ask(&mut self, question: String) -> Option<String> {
        let port = self.task().port;
        let dialogue = &mut self.task_mut().dialogue;
        let reply = dialogue
            .reply
            .take()
            .or_else(|| Some(dialogue.scripted.as_mut()?.pop_front().unwrap_or_default()));
        if reply.is_none() {
            let (warning, prompt) = question
                .rsplit_once('\n')
                .map_or((None, &*question), |(warning, prompt)| (Some(warning), prompt));
            if let Some(warning) = warning {
                self.notice(warning);
            }
            prompt.clone_into(&mut self.terminal_mut(port).question);
            self.write(port, Output::Prompt(prompt.to_owned()));
        }
        reply
    }

    /// Only the whole word YES confirms. `None` until there is an answer.
    pub(super) fn confirm(&mut self, question: &str) -> Option<bool> {
        self.ask(question.to_owned())
            .map(|reply| reply.trim().eq_ignore_ascii_case("YES"))
    }

    pub(super) fn notice(&mut self, text: &str) {
        self.write(self.task().port, Output::Notice(text.to_owned()));
    }

    /// Turns down an answer without ending the command.
    pub(super) fn refuse(&mut self, message: Message) {
        self.events
            .push(Event::Refusal(self.task().port, Diagnostic::error(message)));
    }

    fn direct_task(&self, port: Port) -> Option<usize> {
        self.tasks
            .iter()
            .position(|task| task.port == port && task.is_direct() && !task.ended)
    }

    /// The first program that waits at a READ or a GET.
    fn reader(&self, port: Port) -> Option<usize> {
        self.tasks
            .iter()
            .position(|task| task.port == port && task.is_asking() && !task.is_direct() && !task.is_paused())
    }

    fn terminal(&self, port: Port) -> &Terminal {
        &self.terminals[port as usize]
    }

    pub(super) fn terminal_mut(&mut self, port: Port) -> &mut Terminal {
        &mut self.terminals[port as usize]
    }
}

/// Changing POSITION is a move, and leaves nothing to save.
fn is_about_the_arm(mention: &Mention) -> bool {
    mention.role == Role::Writes && matches!(mention.symbol, Symbol::Position(id) if super::positions::is_current(id.0))
}
