//! Each function takes any bytes at all, and must return soon without a panic.

use std::io::Write;
use std::path::{Component, Path};

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::write::ZlibEncoder;

use crate::controller::{Entry, Event, Port};
use crate::lab;
use crate::lang::{Diagnostic, SourceFile};
use crate::project::bundle::{self, Bundle};
use crate::project::{Encoding, Files, Project};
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

/// Exports the bytes as a program. What is not refused must be a program that passes the lab check.
pub fn export(bytes: &[u8]) {
    let (Some(mut here), Some(mut there)) = (switch_on(), switch_on()) else {
        return;
    };
    if here
        .load(&[SourceFile::new("a.acl", String::from_utf8_lossy(bytes))])
        .has_errors()
    {
        return;
    }
    let text = match lab::export(here.controller(), &Entry::Usual) {
        Ok(export) => export.to_string(),
        Err(refusals) => {
            for refusal in &refusals {
                word(refusal);
            }
            return;
        }
    };
    let compiled = there.load(&[SourceFile::new("a.dnl", text.as_str())]);
    let findings = lab::findings(&compiled.image, there.controller());
    let error = compiled
        .diagnostics
        .iter()
        .chain(&findings)
        .find(|diagnostic| diagnostic.is_error());
    assert_eq!(
        error.map(|error| Language::English.located(error)),
        None,
        "in the export\n{text}"
    );
}

/// Reads the bytes as an address, and also as what a link carries, since chance would not get past its checksum.
pub fn link(bytes: &[u8]) {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::none());
    let compressed = encoder.write_all(bytes).and_then(|()| encoder.finish());
    let data = URL_SAFE_NO_PAD.encode(compressed.unwrap_or_default());
    for address in [&*String::from_utf8_lossy(bytes), &format!("v1.{}.{data}", data.len())] {
        match bundle::link::read(address) {
            Ok(bundle) => open(&bundle),
            Err(refusal) => word(&refusal),
        }
    }
}

pub fn zip(bytes: &[u8]) {
    match bundle::zip::read("a", bytes) {
        Ok(bundle) => open(&bundle),
        Err(why) => word(&Diagnostic::error(why)),
    }
}

/// Its files must stay in their folder, and come through a zip unchanged. Then it is run, with its scene and robot.
fn open(bundle: &Bundle) {
    let is_plain = |part| matches!(part, Component::Normal(_));
    for path in bundle.files().map(|(path, _)| path).chain([bundle.name()]) {
        assert!(
            Path::new(path).components().all(is_plain) && !path.contains(['\\', ':']),
            "{path}"
        );
    }
    let zipped = bundle::zip::write(bundle).unwrap_or_default();
    let mut expected = bundle.clone();
    expected.drop_outer_folders();
    assert_eq!(bundle::zip::read(bundle.name(), &zipped).ok(), Some(expected));

    let files = Files::default();
    let opened = bundle
        .unpack(&files, Path::new("p"))
        .and_then(|()| Project::open(&files, &["p"]))
        .and_then(|project| Ok(project.switch_on(&project.setup(None)?)));
    match opened {
        Ok((mut simulation, _)) => {
            simulation.apply(&Command::Launch(Entry::Usual, Port::Console));
            run(&mut simulation, 4);
        }
        Err(refusal) => word(&refusal),
    }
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
    const AWKWARD: &[&[u8]] = &[
        br#"{"name": "..", "files": {"a/./b.acl": "OPEN", "scene.toml": "format = 1"}}"#,
        b"",
        b"\xFF\xFE\x00\xD8P\x00",
        b"GLOBAL A\nSET A = -2147483647 - 1\nPRINT A[A[\n",
        b"$p 1 9 A 1\n$l 1 I\n$pr\n 10: ENDIF( 99\n(END)",
        b"EDIT P\ry\rDEL\rS 99999\r\x01\x03~1\rRECEIVE\rYES\r",
    ];

    #[test]
    fn awkward_bytes_cause_no_panic() {
        for target in [
            super::parser,
            super::listing,
            super::terminal,
            super::export,
            super::link,
            super::zip,
        ] {
            for bytes in AWKWARD {
                target(bytes);
            }
        }
    }
}
