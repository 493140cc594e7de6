//! Programs, listings and the terminal.

use super::support::{run, switch_on, word};
use crate::controller::{Entry, Port};
use crate::lab;
use crate::lang::{SourceFile, fix};
use crate::project::Encoding;
use crate::sim::Command;

/// Compiles the bytes as a program, and runs its first ticks.
pub fn parser(bytes: &[u8]) {
    let Some(mut simulation) = switch_on() else { return };
    let compiled = simulation.load(&[SourceFile::new("a.acl", String::from_utf8_lossy(bytes))]);
    for diagnostic in &compiled.diagnostics {
        word(diagnostic);
    }
    let fixes = compiled
        .diagnostics
        .iter()
        .filter_map(|diagnostic| diagnostic.fix.as_deref());
    fix::apply(fixes.chain(compiled.missing.iter().map(|name| &name.edits[..])));
    if !compiled.has_errors() {
        simulation.apply(&Command::Launch(Entry::Usual, Port::Console));
        run(&mut simulation, 4);
    }
}

/// Reads the bytes as a captured file, in any encoding; then checks and lists it.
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
