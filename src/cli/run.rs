//! `scorbot run`

use std::io::{self, BufWriter, Read, Write};
use std::ops::ControlFlow;
use std::path::PathBuf;

use super::output::{OutputFile, OutputKind};
use super::report::{Reporter, print_json};
use super::{Exit, Workcell};
use crate::controller::{COM_PORTS, Entry, Output};
use crate::json::RunReport;
use crate::lang::action::Group;
use crate::project::{Problem, Project};
use crate::sim::{Batch, Command, Host, Input, Outcome, Simulation, Status, Transcript};
use crate::wording::{Language, harmless};

/// Run without a window, as fast as possible
#[derive(clap::Args)]
#[command(after_help = "\
Exit status: 0 finished; 1 errors or a fault; 2 a wrong call or an unreadable file; 3 time limit or deadlock.

Examples:
  scorbot run lab1 --json
  echo 3 | scorbot run tower.acl --scene cubes.toml --input 200:1=1 --trace arm.csv")]
pub struct Run {
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,

    /// The program to start [default: the project's, else MAIN, else the first]
    #[arg(long, value_name = "NAME")]
    program: Option<String>,

    /// Set input N to V at a tick; may be repeated
    #[arg(long = "input", value_name = "TICK:N=V")]
    inputs: Vec<Input>,

    /// Feed a line, and a CR, to auxiliary port N; may be repeated
    #[arg(long = "com", value_name = "N=TEXT", value_parser = feed)]
    feeds: Vec<Feed>,

    /// Give up after this much simulated time
    #[arg(long, value_name = "SECONDS", default_value_t = Batch::USUAL_MAX_SECONDS, value_parser = super::seconds)]
    max_time: f64,

    /// Write the arm's encoders and pose at every tick
    #[arg(long, value_name = "FILE.csv")]
    trace: Option<PathBuf>,

    /// Print one JSON report instead of the programs' text
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    workcell: Workcell,
}

#[derive(Clone)]
struct Feed {
    /// From 0.
    port: usize,
    line: String,
}

fn feed(text: &str) -> Result<Feed, String> {
    let parsed = text.split_once('=').and_then(|(port, line)| {
        Some(Feed {
            port: port.parse::<usize>().ok()?.checked_sub(1)?,
            line: line.into(),
        })
    });
    parsed
        .filter(|feed| feed.port < COM_PORTS)
        .ok_or_else(|| format!("expected N=TEXT with N from 1 to {COM_PORTS}"))
}

impl Run {
    pub(super) fn execute(self, reporter: &Reporter) -> Result<Exit, Problem> {
        let mut host = StdioHost {
            language: if self.json {
                reporter.json_language
            } else {
                reporter.language
            },
            kept: self.json.then(Transcript::default),
            out: BufWriter::new(io::stdout()),
            after_cr: false,
            trace: None,
        };
        let result = self.simulate(&mut host);
        _ = host.out.flush();
        if let Some(transcript) = &host.kept {
            match &result {
                Ok((simulation, outcome)) => {
                    print_json(&RunReport::new(simulation, outcome, transcript, host.language));
                }
                Err(problem) => {
                    let outcome = Outcome {
                        status: Status::Invalid,
                        diagnostics: vec![(**problem).clone()],
                    };
                    print_json(&RunReport::new(
                        &Project::default().switch_on(&Project::default().setup(None)?).0,
                        &outcome,
                        transcript,
                        host.language,
                    ));
                }
            }
        }
        let (_, outcome) = result?;
        if !self.json && !outcome.diagnostics.is_empty() && io::IsTerminal::is_terminal(&io::stdout()) {
            // PRINTLN leaves its line open.
            _ = writeln!(io::stderr());
        }
        reporter.show(&outcome.diagnostics);
        Ok(match outcome.status {
            Status::Finished => Exit::Success,
            Status::Invalid | Status::Fault => Exit::Failure,
            Status::TimeLimit | Status::Deadlock => Exit::Unfinished,
        })
    }

    fn simulate(&self, host: &mut StdioHost) -> Result<(Simulation, Outcome), Problem> {
        let (project, setup) = self.workcell.open(&self.paths)?;
        project.require_sources()?;
        let (mut simulation, compiled) = project.switch_on(&setup);
        if compiled.has_errors() {
            return Ok((
                simulation,
                Outcome {
                    status: Status::Invalid,
                    diagnostics: compiled.diagnostics,
                },
            ));
        }
        let entry = self.program.clone().map_or_else(|| project.entry(), Entry::Named);
        entry.check(&compiled.image)?;
        if let Some(path) = &self.trace {
            let output = OutputFile::claim(path, OutputKind::Report, &self.workcell.inputs(&project))?;
            host.trace = Some(Trace::create(output)?);
        }

        simulation.apply(&Command::ScriptInput {
            inputs: self.inputs.clone(),
            replies: Vec::new(),
        });
        for Feed { port, line } in &self.feeds {
            simulation.apply(&Command::FeedCom(*port, format!("{line}\r").into_bytes()));
        }
        let batch = Batch {
            entry,
            max_ticks: crate::robot::ticks(self.max_time),
        };
        let mut outcome = batch.run(&mut simulation, host);
        outcome.diagnostics.splice(..0, compiled.diagnostics);
        outcome
            .diagnostics
            .extend(host.kept.as_ref().and_then(Transcript::warning));
        if let Some(trace) = host.trace.take() {
            trace.finish()?;
        }
        Ok((simulation, outcome))
    }
}

/// Standard input and output as the controller's terminal.
struct StdioHost {
    language: Language,
    /// For a JSON report the text is kept instead of printed.
    kept: Option<Transcript>,
    out: BufWriter<io::Stdout>,
    /// The last key was a CR, so an LF after it is the same Enter.
    after_cr: bool,
    trace: Option<Trace>,
}

impl StdioHost {
    fn next_byte(&mut self) -> Option<u8> {
        _ = self.out.flush();
        let byte = io::stdin().lock().bytes().next()?.ok()?;
        if std::mem::replace(&mut self.after_cr, byte == b'\r') && byte == b'\n' {
            return self.next_byte();
        }
        Some(if byte == b'\n' { b'\r' } else { byte })
    }
}

impl Host for StdioHost {
    fn line(&mut self) -> Option<String> {
        const MAX_REPLY_BYTES: usize = 4096;
        let mut bytes = std::iter::from_fn(|| self.next_byte()).peekable();
        bytes.peek()?;
        let line: Vec<_> = bytes.take(MAX_REPLY_BYTES).take_while(|&byte| byte != b'\r').collect();
        Some(String::from_utf8_lossy(&line).trim_start_matches('\u{FEFF}').to_owned())
    }

    fn key(&mut self) -> Option<char> {
        self.next_byte().map(char::from)
    }

    fn output(&mut self, output: Output) -> ControlFlow<()> {
        let Some(text) = self.language.printed(output) else {
            return ControlFlow::Continue(());
        };
        match &mut self.kept {
            Some(transcript) => transcript.push(&text),
            None if self.out.write_all(harmless(&text).as_bytes()).is_err() => return ControlFlow::Break(()),
            None => {}
        }
        ControlFlow::Continue(())
    }

    fn watches_every_tick(&self) -> bool {
        self.trace.is_some()
    }

    fn watch(&mut self, simulation: &Simulation) {
        if let Some(trace) = &mut self.trace {
            trace.record(simulation);
        }
    }
}

struct Trace {
    output: OutputFile,
    file: BufWriter<Box<dyn Write>>,
    written: io::Result<()>,
}

impl Trace {
    fn create(output: OutputFile) -> Result<Self, Problem> {
        let mut file = BufWriter::new(output.stream()?);
        let written = writeln!(file, "tick,enc1,enc2,enc3,enc4,enc5,x,y,z,p,r");
        Ok(Self { output, file, written })
    }

    fn record(&mut self, simulation: &Simulation) {
        let controller = simulation.controller();
        let counts = controller.encoders(Group::A);
        let values = counts
            .0
            .into_iter()
            .chain(controller.model().shown_pose(counts))
            .map(|value| format!(",{value}"));
        if self.written.is_ok() {
            self.written = writeln!(self.file, "{}{}", controller.time(), values.collect::<String>());
        }
    }

    fn finish(mut self) -> Result<(), Problem> {
        let written = self.written.and_then(|()| self.file.flush());
        written.map_err(|error| self.output.unwritable(&error))
    }
}
