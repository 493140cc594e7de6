//! A terminal's dialogue: typed characters become direct commands, or answers to whoever is asking.

use std::collections::VecDeque;
use std::sync::Arc;

use super::console::number;
use super::task::DEFAULT_PRIORITY;
use super::{Controller, Event, Output, Port, Wait};
use crate::lang::action::{Action, MotionAction, PositionAction, SystemAction, TaskAction};
use crate::lang::commands::Mode;
use crate::lang::program::{Mention, Op, Role, Variable};
use crate::lang::symbols::Symbol;
use crate::lang::{Diagnostic, Message, compile_direct, msg};

pub const CTRL_A: char = '\u{1}';
const ENTER: char = '\r';

/// What is typed past these is dropped, as a real terminal's buffer would.
const LONGEST_TYPE_AHEAD: usize = 1 << 20;
const LONGEST_LINE: usize = 4096;

#[derive(Clone, Debug, Default)]
pub(super) struct Terminal {
    typed: VecDeque<char>,
    line: String,
    /// A command is under way, and the prompt is due when it ends.
    owes_prompt: bool,
    /// What the command under way last asked.
    question: String,
}

/// What a terminal will do with the next thing typed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Asking {
    Command,
    /// A command such as TEACH has asked this.
    Answer(String),
    /// A program is at a READ.
    Number,
    /// A program is at a GET.
    Key,
    /// Nothing yet: a command is still at work.
    Busy,
}

impl Controller {
    /// Takes typed characters, with CR for the Enter key, and acts on them as far as it can without time passing.
    pub fn type_text(&mut self, port: Port, text: &str) {
        for key in text.chars() {
            if key == CTRL_A {
                self.serve(port);
                self.interrupt(port);
            } else if self.terminal(port).typed.len() < LONGEST_TYPE_AHEAD {
                self.terminal_mut(port).typed.push_back(key);
            }
        }
        self.serve(port);
    }

    pub fn asking(&self, port: Port) -> Asking {
        match (self.direct_task(port).map(|index| &self.tasks[index]), self.reader(port)) {
            (Some(task), _) if task.wait == Some(Wait::Line) => Asking::Answer(self.terminal(port).question.clone()),
            (Some(_), _) => Asking::Busy,
            (None, Some(index)) if self.tasks[index].wait == Some(Wait::Key) => Asking::Key,
            (None, Some(_)) => Asking::Number,
            (None, None) => Asking::Command,
        }
    }

    /// Nothing more will be typed, so the program that waits for it fails.
    pub fn end_input(&mut self, port: Port) {
        if let Some(index) = self.reader(port) {
            self.current = index;
            self.fail(msg!("end-of-input").into());
            self.sweep();
        }
    }

    /// Lets the terminals' commands go on, now that time has passed.
    pub fn serve_terminals(&mut self) {
        for port in Port::ALL {
            if self.terminal(port).owes_prompt || !self.terminal(port).typed.is_empty() {
                self.serve(port);
            }
        }
    }

    fn serve(&mut self, port: Port) {
        let mut echo = String::new();
        loop {
            self.run_direct(port);
            let asking = self.asking(port);
            if asking == Asking::Busy {
                if !self.abort_is_next(port) {
                    break;
                }
                self.tasks.retain(|task| !(task.is_direct() && task.port == port));
                self.terminal_mut(port).owes_prompt = false;
            }
            let terminal = self.terminal_mut(port);
            let Some(key) = terminal.typed.pop_front() else { break };
            match key {
                _ if asking == Asking::Key => self.reply(port, key.into()),
                ENTER => {
                    let line = std::mem::take(&mut terminal.line);
                    self.write(port, Output::Echo(std::mem::take(&mut echo) + "\n"));
                    self.submit(port, line);
                }
                '\u{8}' | '\u{7F}' => echo.extend(terminal.line.pop().map(|_| "\u{8} \u{8}")),
                _ if (key.is_control() && key != '\t') || terminal.line.len() >= LONGEST_LINE => {}
                _ => {
                    terminal.line.push(key);
                    echo.push(key);
                }
            }
        }
        if !echo.is_empty() {
            self.write(port, Output::Echo(echo));
        }
    }

    /// `A` must get through while HOME or a full buffer holds the terminal.
    fn abort_is_next(&self, port: Port) -> bool {
        let next: String = self.terminal(port).typed.iter().take(16).collect();
        next.split_once(ENTER)
            .is_some_and(|(line, _)| ["A", "ABORT"].iter().any(|word| line.trim().eq_ignore_ascii_case(word)))
    }

    pub(super) fn interrupt(&mut self, port: Port) {
        *self.terminal_mut(port) = Terminal { owes_prompt: true, ..Terminal::default() };
        self.write(port, Output::Echo("\n".into()));
        self.abort(port);
    }

    fn submit(&mut self, port: Port, line: String) {
        match self.asking(port) {
            Asking::Answer(_) => self.reply(port, line),
            Asking::Number if line.trim().is_empty() || number(&line).is_some() => self.reply(port, line),
            _ => self.command(port, &line),
        }
    }

    fn reply(&mut self, port: Port, text: String) {
        if let Some(index) = self.direct_task(port).or_else(|| self.reader(port)) {
            self.tasks[index].dialogue.reply = Some(text);
        }
    }

    fn command(&mut self, port: Port, line: &str) {
        self.terminal_mut(port).owes_prompt = true;
        let (program, diagnostics) = compile_direct(line, Mode::Direct, &mut self.image);
        self.fit_memory();
        self.events.extend(diagnostics.into_iter().map(|diagnostic| Event::Refusal(port, diagnostic)));
        if program.valid && !program.is_empty() {
            self.spawn(Arc::new(program), DEFAULT_PRIORITY, port);
        }
    }

    /// Direct commands do not wait for a turn: the terminal works however busy the programs are.
    fn run_direct(&mut self, port: Port) {
        while let Some(index) = self.direct_task(port).filter(|&index| self.is_ready(&self.tasks[index])) {
            self.current = index;
            self.run_current(1);
            self.sweep();
        }
        if self.terminal(port).owes_prompt && self.direct_task(port).is_none() {
            self.terminal_mut(port).owes_prompt = false;
            let asks_again = self.asking(port) == Asking::Number;
            self.write(
                port,
                if asks_again { Output::Text("ENTER value >>".into()) } else { Output::Prompt(">".into()) },
            );
        }
    }

    /// Says `Done.` for a direct command that has no reply of its own.
    pub(super) fn acknowledge(&mut self) {
        let task = self.task();
        let replies = matches!(task.frame.program.ops.first(), Some(Op::Act(action)) if matches!(
            **action,
            Action::Report(_)
                | Action::Task(TaskAction::Abort(_))
                | Action::Position(PositionAction::Delete { .. })
                | Action::Motion(MotionAction::Home | MotionAction::Servos { .. })
        ));
        let teaches = match task.frame.program.ops.first() {
            Some(Op::Set { target, .. }) => !matches!(target, Variable::System(..)),
            Some(Op::Declare(_)) => true,
            Some(Op::Act(action)) => {
                matches!(**action, Action::Position(_) | Action::System(SystemAction::DeleteVariable(_)))
            }
            _ => false,
        };
        let (direct, port) = (task.is_direct(), task.port);
        self.teachings += u64::from(direct && teaches && !task.frame.program.mentions.iter().any(is_about_the_arm));
        if direct && !replies {
            self.write(port, Output::Done);
        }
    }

    /// Puts a question to the current task's terminal. The task should then wait for a line.
    pub(super) fn ask(&mut self, question: String) {
        let port = self.task().port;
        self.terminal_mut(port).question.clone_from(&question);
        self.write(port, Output::Prompt(question));
    }

    /// Only the whole word YES confirms. `None` until there is an answer.
    pub(super) fn confirm(&mut self, question: &str) -> Option<bool> {
        let reply = self.task_mut().dialogue.reply.take();
        if reply.is_none() {
            self.ask(question.to_owned());
        }
        reply.map(|reply| reply.trim().eq_ignore_ascii_case("YES"))
    }

    /// Turns down an answer without ending the command.
    pub(super) fn refuse(&mut self, message: Message) {
        self.events.push(Event::Refusal(self.task().port, Diagnostic::error(message)));
    }

    fn direct_task(&self, port: Port) -> Option<usize> {
        self.tasks.iter().position(|task| task.is_direct() && task.port == port && !task.ended)
    }

    /// The first program that waits at a READ or a GET.
    fn reader(&self, port: Port) -> Option<usize> {
        self.tasks
            .iter()
            .position(|task| task.port == port && !task.is_direct() && !task.is_paused() && task.is_asking())
    }

    fn terminal(&self, port: Port) -> &Terminal {
        &self.terminals[port as usize]
    }

    fn terminal_mut(&mut self, port: Port) -> &mut Terminal {
        &mut self.terminals[port as usize]
    }
}

/// Changing POSITION is a move, and leaves nothing to save.
fn is_about_the_arm(mention: &Mention) -> bool {
    mention.role == Role::Writes && matches!(mention.symbol, Symbol::Position(id) if super::positions::is_current(id.0))
}
