//! Tests that take in several modules at once, and need more of them than the command line shows.

#[cfg(serial)]
mod cable;
#[cfg(serial)]
mod download;
#[cfg(serial)]
mod export;
mod fast_path;
mod hot_reload;
mod limits;
mod manual_mode;
mod pacing;
mod planner;
mod random;
mod reference;
mod rewind;
mod solidity;
mod transfer;

use std::sync::Arc;

use crate::controller::{Event, Output, Port};
use crate::lang::SourceFile;
use crate::project::{Project, read_scene};
use crate::sim::{Command, Simulation};

/// A cube under `DOWN1`, and a tower of two where a careless move hits it.
const SCENE: &str = "format = 1\n\
    [[cube]]\nname = \"a\"\ncenter_mm = [300, 0, 20]\n\
    [[cube]]\nname = \"b\"\ncenter_mm = [300, 120, 20]\n\
    [[cube]]\nname = \"c\"\ncenter_mm = [300, 120, 60]";

#[track_caller]
fn switch_on(source: &str) -> Simulation {
    let scene = read_scene(&SourceFile::new("scene.toml", SCENE)).unwrap();
    let project = Project {
        scene,
        ..Project::default()
    };
    let mut simulation = project.switch_on(&project.setup(None).unwrap()).0;
    let compiled = simulation.load(&[Arc::clone(&SourceFile::new("main.acl", source))]);
    assert!(
        !compiled.has_errors(),
        "{source}\n{:?}",
        compiled.diagnostics.first().map(|it| &it.message)
    );
    simulation
}

/// Types lines at the console, and gives what they print.
fn type_lines(simulation: &mut Simulation, text: &str) -> String {
    let mut printed = String::new();
    for line in text.lines() {
        simulation.apply(&Command::Type(Port::Console, format!("{line}\r")));
        simulation.end_tick();
        for event in simulation.take_events() {
            match event {
                Event::Output(_, Output::Text(text)) => printed += &text,
                Event::Refusal(_, refusal) => panic!("{line}: {:?}", refusal.message),
                _ => {}
            }
        }
    }
    printed
}
