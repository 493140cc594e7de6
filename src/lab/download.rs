//! Types an export into a controller, as a person at its terminal would.

use std::collections::BTreeSet;
use std::io::{self, Read, Write};
use std::time::Duration;

use super::declaration::{declare_globals, declare_privates};
use super::export::{Export, ExportedProgram};
use crate::controller::CTRL_C;
use crate::lang::commands::{Keyword, LineKind, Topic};
use crate::lang::msg;
use crate::lang::syntax::listing::Spelled;
use crate::platform::Instant;
use crate::project::{Problem, problem};

const PATIENCE: Duration = Duration::from_secs(5);
const MAX_REPLY_BYTES: usize = 4 << 20;

/// What the controller is known to refuse with. An error's asterisks are followed by a blank; a heading's are not.
const REFUSALS: [&str; 9] = [
    "*** ",
    "UNRECOGNIZED",
    "SYNTAX ERROR",
    "BAD ARGUMENT",
    "BAD POINT",
    "UNDEFINED",
    "ALREADY IN USE",
    "MISSING (OR BAD)",
    "NOT VALID",
];

/// The port's reads must time out, and soon.
pub struct Downloader<P> {
    port: P,
    programs: BTreeSet<String>,
    /// Names as LISTVAR and LISTP spell them, an array's with its length.
    variables: BTreeSet<String>,
    positions: BTreeSet<String>,
}

impl<P: Read + Write> Downloader<P> {
    /// Gets the controller's attention, and finds out what it holds.
    pub fn connect(port: P) -> Result<Self, Problem> {
        let mut host = Self {
            port,
            programs: BTreeSet::new(),
            variables: BTreeSet::new(),
            positions: BTreeSet::new(),
        };
        host.write(&format!("{CTRL_C}\r"))?;
        host.wait_for_silence()?;
        if host.exchange("")?.ends_with('?') {
            host.exchange("EXIT")?;
        }
        host.exchange("ECHO")?;
        let first_column = |listing: String, separator| {
            listing
                .lines()
                .filter_map(|row| Some(row.split_once(separator)?.0.trim().to_owned()))
                .collect()
        };
        host.programs = first_column(host.exchange("DIR")?, ':');
        host.positions = first_column(host.exchange("LISTP")?.replace(':', "|"), '|');
        host.variables = host
            .exchange("LISTVAR")?
            .split_whitespace()
            .map(str::to_owned)
            .collect();
        Ok(host)
    }

    /// What the controller already has that the export would overwrite.
    pub fn clashes(&self, export: &Export) -> Vec<String> {
        let has =
            |names: &BTreeSet<String>, name: &str| names.iter().any(|known| known.split('[').next() == Some(name));
        let written = export
            .setup
            .iter()
            .filter_map(|dialogue| Spelled::of(&dialogue[0]))
            .filter_map(|line| {
                let names = if line.keyword == Keyword::Set {
                    &self.variables
                } else {
                    &self.positions
                };
                line.terms
                    .into_iter()
                    .next()
                    .map(|target| target.text)
                    .filter(|name| has(names, name) && line.keyword.command().topic != Topic::Motion)
            });
        let programs = export
            .programs
            .iter()
            .map(|program| program.name.clone())
            .filter(|name| self.programs.contains(name));
        programs.chain(written.collect::<BTreeSet<_>>()).collect()
    }

    /// How often [`Self::load`] will call `progress`.
    pub fn steps(export: &Export) -> usize {
        declarations(export).len()
            + export.setup.len()
            + export.programs.iter().map(|program| program.lines.len()).sum::<usize>()
    }

    /// Stops at the first refusal.
    pub fn load(&mut self, export: &Export, mut progress: impl FnMut()) -> Result<(), Problem> {
        for line in &declarations(export) {
            self.declare(line, None)?;
            progress();
        }
        for dialogue in &export.setup {
            // If a command is refused, its answers must not be typed as commands.
            for line in dialogue {
                self.demand(line)?;
            }
            progress();
        }
        // All are made first, since a line may only name a program that exists.
        for program in &export.programs {
            self.make_empty(&program.name)?;
        }
        for ExportedProgram { name, privates, lines } in &export.programs {
            let lines = &[declare_privates(privates), lines.clone()].concat();
            self.demand(&format!("EDIT {name}"))?;
            // The editor must be left even after a refusal.
            let typed = self.type_program(name, lines, &mut progress);
            typed.and(self.demand("EXIT"))?;
        }
        Ok(())
    }

    fn type_program(&mut self, name: &str, lines: &[String], progress: &mut impl FnMut()) -> Result<(), Problem> {
        for line in lines {
            self.declare(line, Some(name))?;
            progress();
        }
        Ok(())
    }

    /// Types a line, less any names in it that are declared already.
    fn declare(&mut self, line: &str, program: Option<&str>) -> Result<(), Problem> {
        let Some(mut spelled) = Spelled::of(line).filter(|it| it.keyword.declares()) else {
            return self.demand(line).map(drop);
        };
        let count = spelled.terms.len();
        let is_position = spelled.keyword.kind() == LineKind::DeclaresPositions;
        let known = if is_position { &self.positions } else { &self.variables };
        let owner = program.map(|name| format!("({name})")).unwrap_or_default();
        spelled.terms.retain(|term| !known.contains(&format!("{term}{owner}")));
        if spelled.terms.is_empty() || (is_position && spelled.terms.len() < count) {
            return Ok(());
        }
        self.demand(&spelled.to_string()).map(drop)
    }

    fn make_empty(&mut self, name: &str) -> Result<(), Problem> {
        if self.programs.contains(name) {
            self.demand(&format!("EMPTY {name}"))?;
            return self.demand("YES").map(drop);
        }
        // It is new, so the controller asks whether to create it. If it does not, the program is someone's.
        let is_new = self.demand(&format!("EDIT {name}"))?.ends_with('>');
        if is_new {
            self.demand("Y")?;
        }
        self.demand("EXIT")?;
        if is_new {
            Ok(())
        } else {
            Err(problem(msg!(
                "refused",
                line = format!("EDIT {name}"),
                reply = "NAME ALREADY IN USE."
            )))
        }
    }

    fn demand(&mut self, line: &str) -> Result<String, Problem> {
        let reply = self.exchange(line)?;
        match reply
            .lines()
            .find(|row| REFUSALS.iter().any(|refusal| row.to_uppercase().contains(refusal)))
        {
            Some(refusal) => Err(problem(msg!("refused", line = line, reply = refusal.trim()))),
            None => Ok(reply),
        }
    }

    /// Types a line, and gives what comes after its echo, up to and with the next prompt.
    fn exchange(&mut self, line: &str) -> Result<String, Problem> {
        self.write(&format!("{line}\r"))?;
        let mut heard = String::new();
        let mut last = Instant::now();
        while last.elapsed() < PATIENCE && heard.len() < MAX_REPLY_BYTES {
            let news = self.read()?;
            heard += &news;
            if news.is_empty() {
                // A host has no other way to tell a prompt when echo is off.
                if line.len() <= "ECHO".len() && heard.ends_with(['>', '?']) {
                    return Ok(heard);
                }
                continue;
            }
            last = Instant::now();
            let Some((_, reply)) = heard.split_once('\n') else {
                continue;
            };
            match reply.rsplit('\n').next().unwrap_or_default() {
                pause if pause.starts_with("Type <cr>") => {
                    heard.push('\n');
                    self.write("\r")?;
                }
                prompt if prompt.ends_with('>') || prompt.ends_with(":?") => return Ok(reply.to_owned()),
                _ => {}
            }
        }
        Err(problem(msg!("no-answer", line = line)))
    }

    fn wait_for_silence(&mut self) -> Result<(), Problem> {
        let start = Instant::now();
        let mut answered = false;
        while start.elapsed() < PATIENCE {
            if !self.read()?.is_empty() {
                answered = true;
            } else if answered {
                return Ok(());
            }
        }
        Err(problem(msg!("no-answer", line = "")))
    }

    /// Empty after a moment's silence.
    fn read(&mut self) -> Result<String, Problem> {
        let mut buffer = [0; 1024];
        match self.port.read(&mut buffer) {
            Ok(0) => Err(lost(&io::ErrorKind::UnexpectedEof.into())),
            Ok(count) => Ok(buffer[..count]
                .iter()
                .filter(|byte| !matches!(byte, 0 | b'\r' | 0x11 | 0x13))
                .copied()
                .map(char::from)
                .collect()),
            Err(error)
                if matches!(
                    error.kind(),
                    io::ErrorKind::TimedOut | io::ErrorKind::WouldBlock | io::ErrorKind::Interrupted
                ) =>
            {
                Ok(String::new())
            }
            Err(error) => Err(lost(&error)),
        }
    }

    fn write(&mut self, text: &str) -> Result<(), Problem> {
        // The controller may hold the line with XOFF for longer than the port's short timeout.
        let start = Instant::now();
        let mut bytes = text.as_bytes();
        while !bytes.is_empty() {
            match self.port.write(bytes) {
                Ok(count) => bytes = &bytes[count..],
                Err(error) if error.kind() == io::ErrorKind::TimedOut && start.elapsed() < PATIENCE => {}
                Err(error) => return Err(lost(&error)),
            }
        }
        Ok(())
    }
}

fn lost(error: &io::Error) -> Problem {
    problem(msg!("port-lost", why = error.to_string()))
}

fn declarations(export: &Export) -> Vec<String> {
    let positions = export.positions.iter().map(ToString::to_string);
    declare_globals(&export.globals).into_iter().chain(positions).collect()
}
