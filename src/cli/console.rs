//! `scorbot console`

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, Sender, select};
use rustyline::error::ReadlineError;
use rustyline::{DefaultEditor, ExternalPrinter};

use super::report::Reporter;
use super::{Exit, Workcell};
use crate::controller::{Asking, CTRL_A, Entry, Event, Output, Port};
use crate::lang::msg;
use crate::platform::Concurrency;
use crate::project::{Problem, problem};
use crate::sim::{Command, Link, Session, Snapshot, Update};
use crate::wording::harmless;

/// A program's unfinished line is shown after this much silence.
const QUIET: Duration = Duration::from_millis(60);
/// When piped input ends, programs that neither move the arm nor finish get this long.
const GRACE: Duration = Duration::from_secs(5);

/// Type commands at the controller, in real time
#[derive(clap::Args)]
#[command(after_help = "Ctrl+C aborts all programs, as A does. Ctrl+D leaves.\n\nExample:\n  scorbot console lab1")]
pub struct Console {
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,

    #[command(flatten)]
    workcell: Workcell,
}

impl Console {
    pub(super) fn execute(self, reporter: &Reporter) -> Result<Exit, Problem> {
        let (project, setup) = self.workcell.open(&self.paths)?;
        let (simulation, compiled) = project.switch_on(&setup);
        reporter.show(&compiled.diagnostics);

        let failed = |why: String| problem(msg!("no-terminal", why = why));
        let session = Session::new(simulation);
        let snapshot = session.snapshot();
        let mut link = Link::start(session, Concurrency::Threads, || ()).map_err(|error| failed(error.to_string()))?;
        link.command(Command::Launch(Entry::Auto, Port::Console));

        let mut editor = DefaultEditor::new().map_err(|error| failed(error.to_string()))?;
        let interactive = io::stdin().is_terminal();
        let printer = editor.create_external_printer().ok().filter(|_| interactive);
        let printer = printer.map(|printer| Box::new(printer) as Box<dyn ExternalPrinter>);
        let (prompts, prompts_due) = crossbeam_channel::bounded(1);
        let (typist, typed) = crossbeam_channel::bounded(1);
        std::thread::spawn(move || read_lines(editor, &prompts_due, &typist));
        if interactive {
            reporter.say(&msg!("console-welcome"));
        }
        let stdout = SharedStdout {
            printer,
            unfinished: String::new(),
            at_line_start: true,
        };
        Conversation {
            link,
            snapshot,
            stdout,
            reporter,
            interactive,
        }
        .run(&prompts, &typed);
        Ok(Exit::Success)
    }
}

/// Reads a line for each prompt, on a thread of its own since programs print in the meantime.
fn read_lines(mut editor: DefaultEditor, prompts: &Receiver<String>, typist: &Sender<String>) {
    for prompt in prompts {
        let line = match editor.readline(&prompt) {
            Ok(line) => line,
            Err(ReadlineError::Interrupted) => CTRL_A.into(),
            Err(_) => return,
        };
        // Lines that are pasted come together, and each waits for its prompt.
        let text = line.replace("\r\n", "\n").replace('\r', "\n");
        for (index, line) in text.strip_suffix('\n').unwrap_or(&text).split('\n').enumerate() {
            if index > 0 && prompts.recv().is_err() {
                return;
            }
            if !line.starts_with(CTRL_A) {
                _ = editor.add_history_entry(line);
            }
            _ = typist.send(line.to_owned());
        }
    }
}

struct Conversation<'a> {
    link: Link,
    snapshot: Snapshot,
    stdout: SharedStdout,
    reporter: &'a Reporter,
    interactive: bool,
}

impl Conversation<'_> {
    fn run(&mut self, prompts: &Sender<String>, typed: &Receiver<String>) {
        loop {
            self.settle();
            let prompt = match self.asking() {
                Asking::Answer(question) => question,
                Asking::Jog => String::new(),
                _ => ">".into(),
            };
            if !self.interactive {
                self.stdout.show(&prompt);
            }
            _ = prompts.send(if self.interactive { prompt } else { String::new() });
            let Some(line) = self.wait_for(typed) else { break };
            if !self.interactive {
                self.stdout.show(&format!("{}\n", harmless(&line)));
            }
            self.type_line(line);
        }
        if !self.interactive {
            self.stdout.end_line();
            self.let_programs_finish();
        }
        self.stdout.end_line();
    }

    fn type_line(&mut self, line: String) {
        let keys = match self.asking() {
            Asking::Key => line.chars().next().unwrap_or('\r').into(),
            _ if line.starts_with(CTRL_A) => line,
            Asking::Command if line.trim() == "~" => line,
            // Jog keys that come all at once would be dropped.
            Asking::Jog => {
                for key in line.chars() {
                    self.link.command(Command::Type(Port::Console, key.into()));
                    self.settle();
                }
                "\r".into()
            }
            _ => line + "\r",
        };
        self.link.command(Command::Type(Port::Console, keys));
    }

    fn asking(&self) -> Asking {
        self.snapshot.controller.asking(Port::Console)
    }

    /// Waits for the reply to the last line. A person gets the prompt back sooner, so as to be able to abort.
    fn settle(&mut self) {
        let start = Instant::now();
        let tick = self.snapshot.controller.time();
        let is_busy = |this: &Self| {
            (this.asking() == Asking::Busy || this.snapshot.controller.axes().is_jogging())
                && (!this.interactive || start.elapsed() < 25 * QUIET)
        };
        while (self.snapshot.handled < self.link.sent() || is_busy(self)) && self.listen() {}
        // A program that has just been started gets its first tick, so that its READ comes before the next line.
        let tick = tick.max(self.snapshot.controller.time());
        let is_due =
            |this: &Self| this.snapshot.controller.next_task().is_some() && this.snapshot.controller.time() == tick;
        while is_due(self) && self.listen() {}
        self.stdout.end_line();
    }

    fn let_programs_finish(&mut self) {
        let mut since = Instant::now();
        while since.elapsed() < GRACE && self.listen() {
            if self.snapshot.controller.axes().is_moving() || !self.snapshot.cell.is_at_rest() {
                since = Instant::now();
            } else if self
                .snapshot
                .controller
                .tasks()
                .all(|task| task.is_suspended() || task.is_asking())
            {
                return;
            }
        }
        self.stdout.end_line();
        self.reporter.say(&msg!("console-left-running"));
    }

    /// Shows what comes within a moment. False if the simulation is gone.
    fn listen(&mut self) -> bool {
        match self.link.updates.recv_timeout(QUIET) {
            Ok(update) => self.show(update),
            Err(error) => return error.is_timeout(),
        }
        true
    }

    fn wait_for(&mut self, typed: &Receiver<String>) -> Option<String> {
        let mut shown = Instant::now();
        loop {
            select! {
                recv(typed) -> line => return line.ok(),
                recv(self.link.updates) -> update => self.show(update.ok()?),
                default(QUIET) => {}
            }
            if self.interactive && shown.elapsed() >= QUIET {
                self.stdout.end_line();
            }
            shown = Instant::now();
        }
    }

    fn show(&mut self, Update { snapshot, events, .. }: Update) {
        self.snapshot = snapshot;
        for (_, event) in events {
            match event {
                Event::Output(_, Output::Done) => self.stdout.show_line("Done.\n"),
                Event::Output(_, Output::Notice(notice)) => self.stdout.show_line(&(notice + "\n")),
                Event::Output(_, Output::Clear) if self.interactive => self.stdout.show_line("\u{1b}[2J\u{1b}[H\n"),
                Event::Output(_, output) => {
                    self.stdout
                        .show(&harmless(&self.reporter.language.printed(output).unwrap_or_default()));
                }
                Event::Edited { .. } | Event::Erased => {}
                Event::Diagnostic(_, diagnostic) | Event::Refusal(_, diagnostic) => {
                    self.stdout.show_line(&self.reporter.render(&diagnostic));
                }
            }
        }
    }
}

/// Standard output, shared with the line editor, which can only print whole lines above its prompt.
struct SharedStdout {
    printer: Option<Box<dyn ExternalPrinter>>,
    unfinished: String,
    at_line_start: bool,
}

impl SharedStdout {
    fn show(&mut self, text: &str) {
        self.at_line_start = text.chars().last().map_or(self.at_line_start, |last| last == '\n');
        let Some(printer) = &mut self.printer else {
            let mut out = io::stdout();
            _ = out.write_all(text.as_bytes());
            _ = out.flush();
            return;
        };
        // The line that PRINTLN would end has been ended already, if it was shown.
        self.unfinished.push_str(if self.unfinished.is_empty() {
            text.strip_prefix('\n').unwrap_or(text)
        } else {
            text
        });
        if let Some(end) = self.unfinished.rfind('\n') {
            _ = printer.print(self.unfinished.drain(..=end).collect());
        }
    }

    fn end_line(&mut self) {
        if !self.at_line_start {
            self.show("\n");
        }
    }

    fn show_line(&mut self, line: &str) {
        self.end_line();
        self.show(line);
    }
}
