//! `scorbot serve`

use std::io::Write;
use std::num::NonZeroU32;
use std::path::PathBuf;

use crossbeam_channel::select;

use super::report::Reporter;
use super::{Exit, Workcell};
use crate::controller::{Entry, Event, Port};
use crate::lang::msg;
use crate::platform::Concurrency;
use crate::project::{Problem, problem};
use crate::serial::{Endpoint, PortSettings, Server};
use crate::sim::{Command, Link, Playback, Request, Session};

/// Explanations beyond this many are not logged, so that a flood cannot fill a pipe that nobody reads.
const MAX_LOGGED: usize = 100;

/// Put the controller on a virtual serial port, for scripts that drive the real one
#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("endpoint").required(true)), after_help = "\
Examples:
  scorbot serve lab1 --pty /tmp/scorbot    then, in Python: serial.Serial('/tmp/scorbot', 9600)
  scorbot serve lab1 --tcp 5000            then: serial.serial_for_url('socket://127.0.0.1:5000')")]
pub struct Serve {
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Make this a symbolic link to a pseudo-terminal (not on Windows)
    #[arg(long, value_name = "LINK", group = "endpoint")]
    pty: Option<PathBuf>,

    /// Listen on this port of 127.0.0.1; 0 takes any free one
    #[arg(long, value_name = "PORT", group = "endpoint")]
    tcp: Option<u16>,

    /// Pass bytes at the pace of a real line: the lab's is 9600 [default: as fast as they come]
    #[arg(long, value_name = "N")]
    baud: Option<NonZeroU32>,

    /// Run this many times faster than real time
    #[arg(long, value_name = "N", default_value = "1", value_parser = speed)]
    speed: f64,

    #[command(flatten)]
    workcell: Workcell,
}

fn speed(text: &str) -> Result<f64, String> {
    text.parse()
        .ok()
        .filter(|speed| (0.01..=1e6).contains(speed))
        .ok_or_else(|| "expected a number from 0.01 to 1000000".into())
}

impl Serve {
    pub(super) fn execute(self, reporter: &Reporter) -> Result<Exit, Problem> {
        let (project, setup) = self.workcell.open(&self.paths)?;
        let (simulation, compiled) = project.switch_on(&setup);
        reporter.show(&compiled.diagnostics);

        let mut link = Link::start(Session::new(simulation), Concurrency::Threads, || ())
            .map_err(|error| problem(msg!("no-terminal", why = error.to_string())))?;
        link.request(Request::Playback(Playback::Times(self.speed)));
        link.command(Command::Launch(Entry::Auto, Port::Serial));
        // Without the handler the link would be left behind, which the next start puts up with.
        let (quit, quitting) = crossbeam_channel::bounded(1);
        _ = ctrlc::set_handler(move || _ = quit.try_send(()));
        let settings = PortSettings {
            endpoint: self.pty.map_or(Endpoint::Tcp(self.tcp.unwrap_or(0)), Endpoint::Pty),
            baud: self.baud,
        };
        let server = Server::start(&settings, &mut link)?;
        _ = writeln!(std::io::stdout(), "{}", server.address);
        reporter.say(&msg!("serving", address = &server.address));

        let mut logged = 0;
        loop {
            let events = select! {
                recv(quitting) -> _ => return Ok(Exit::Success),
                recv(link.updates) -> update => update.map_err(|_| problem(msg!("simulation-lost")))?.events,
            };
            let explained = events.into_iter().filter_map(|(_, event)| match event {
                Event::Diagnostic(_, diagnostic) | Event::Refusal(_, diagnostic) => Some(diagnostic),
                _ => None,
            });
            for diagnostic in explained.take(MAX_LOGGED - logged) {
                reporter.show(&[diagnostic]);
                logged += 1;
            }
        }
    }
}
