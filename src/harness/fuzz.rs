//! Each function takes any bytes at all, and must return soon without a panic.

use crate::controller::{Entry, Event, Port};
use crate::lab;
use crate::lang::{Diagnostic, SourceFile};
use crate::project::{Encoding, Project};
use crate::sim::{Command, Simulation};
use crate::wording::Language;

/// Compiles the bytes as a program, and runs its first ticks.
pub fn parser(bytes: &[u8]) {
    let Some(mut simulation) = switch_on() else { return };
    let compiled = simulation.load(&[SourceFile::new("a.acl", String::from_utf8_lossy(bytes))]);
    for diagnostic in &compiled.diagnostics {
        word(diagnostic);
    }
    if !compiled.has_errors() {
        simulation.apply(&Command::Launch(Entry::Usual, Port::Console));
        run(&mut simulation, 4);
    }
}

/// Reads the bytes as a captured file, in any encoding; then checks, lists and exports it.
pub fn listing(bytes: &[u8]) {
    let (Some(mut simulation), Some((text, _))) = (switch_on(), Encoding::decode(bytes)) else {
        return;
    };
    let compiled = simulation.load(&[SourceFile::new("a.dnl", text)]);
    for diagnostic in compiled
        .diagnostics
        .iter()
        .chain(&lab::findings(&compiled.image, simulation.controller()))
    {
        word(diagnostic);
    }
    if !compiled.has_errors()
        && let Err(refusals) = lab::export(simulation.controller(), &Entry::Usual)
    {
        for refusal in &refusals {
            word(refusal);
        }
    }
    simulation.apply(&Command::Type(Port::Serial, "LIST\rSENDPROG\r".into()));
    run(&mut simulation, 2);
}

/// Types the bytes at the serial port, a line to a tick.
pub fn terminal(bytes: &[u8]) {
    let Some(mut simulation) = switch_on() else { return };
    for line in bytes.split_inclusive(|&byte| byte == b'\r') {
        simulation.apply(&Command::Type(
            Port::Serial,
            line.iter().copied().map(char::from).collect(),
        ));
        run(&mut simulation, 1);
    }
    simulation.apply(&Command::HangUp(Port::Serial));
    run(&mut simulation, 2);
}

fn switch_on() -> Option<Simulation> {
    thread_local! {
        static BLANK: Option<Simulation> = Project::default().setup(None).ok().map(|setup| Project::default().switch_on(&setup).0);
    }
    BLANK.with(Clone::clone)
}

fn run(simulation: &mut Simulation, ticks: u32) {
    for _ in 0..ticks {
        simulation.run_lines(u32::MAX);
        simulation.end_tick();
        for event in simulation.take_events() {
            if let Event::Diagnostic(_, diagnostic) | Event::Refusal(_, diagnostic) = event {
                word(&diagnostic);
            }
        }
    }
}

/// With debug assertions on, this finds a message that lacks its words or an argument.
fn word(diagnostic: &Diagnostic) {
    _ = (
        Language::English.located(diagnostic),
        Language::Spanish.help(diagnostic),
        diagnostic.place.as_ref().map(|it| it.columns()),
    );
}

#[cfg(test)]
mod tests {
    /// Whatever the fuzzers find belongs in this list.
    const AWKWARD: [&[u8]; 5] = [
        b"",
        b"\xFF\xFE\x00\xD8P\x00",
        b"GLOBAL A\nSET A = -2147483647 - 1\nPRINT A[A[\n",
        b"$p 1 9 A 1\n$l 1 I\n$pr\n 10: ENDIF( 99\n(END)",
        b"EDIT P\ry\rDEL\rS 99999\r\x01\x03~1\rRECEIVE\rYES\r",
    ];

    #[test]
    fn awkward_bytes_cause_no_panic() {
        for target in [super::parser, super::listing, super::terminal] {
            for bytes in AWKWARD {
                target(bytes);
            }
        }
    }
}
