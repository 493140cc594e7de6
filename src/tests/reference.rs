//! `docs/commands.md` is made from the command table. `UPDATE_DOCS=1 cargo test reference` writes it afresh.

use std::fmt::Write;

use crate::controller::{Asking, Entry, Event, Port};
use crate::lang::commands::{COMMANDS, Fidelity, Modes};
use crate::lang::examples::{Example, ExampleSetting};
use crate::lang::syntax::listing;
use crate::lang::{SourceFile, msg};
use crate::project::Project;
use crate::sim::{Command, Simulation};
use crate::wording::Language;

const HEAD: &str = "\
# Commands

<!-- Made from src/lang/commands.rs by src/tests/reference.rs. -->

`a` and `b` are variables or whole numbers, and `[...]` may be left out. **Mode** says where a command works: *direct*
at the console, *edit* in a program, *editor* in the line editor. **In the lab** says how far to trust it:

- *faithful*: as the manuals describe it.
- *assumed*: the manuals leave part of it open, and [we chose](differences.md).
- *no effect*: accepted, but it tunes hardware that is not simulated.
- *extension*: the real controller does not know it.
";

fn reference() -> String {
    let mut page = HEAD.to_owned();
    let say = |message| Language::English.say(&message);
    for commands in COMMANDS.chunk_by(|a, b| a.topic == b.topic) {
        let title = say(commands[0].topic.describe());
        write!(
            page,
            "\n## {title}\n\n| Command | What it does | Mode | In the lab |\n|---|---|---|---|\n"
        )
        .unwrap();
        for command in commands {
            let forms = command
                .forms()
                .map(|form| format!("`{form}`"))
                .collect::<Vec<_>>()
                .join("<br>");
            let mode = match command.modes {
                Modes::Direct => "direct",
                Modes::Edit => "edit",
                Modes::Both => "both",
                Modes::Editor => "editor",
            };
            let trust = match command.fidelity {
                Fidelity::Faithful => "faithful",
                Fidelity::Assumed => "assumed",
                Fidelity::NoEffect => "no effect",
                Fidelity::Extension => "extension",
            };
            let cells = [&forms, &say(msg!(command.help)).replace('\n', " "), mode, trust];
            writeln!(page, "| {} |", cells.map(|cell| cell.replace('|', "\\|")).join(" | ")).unwrap();
        }
    }
    page
}

#[test]
fn the_reference_is_that_of_the_command_table() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/commands.md");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path, reference()).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap().replace('\r', "") == reference(),
        "run it with UPDATE_DOCS=1"
    );
}

#[test]
fn the_lab_check_objects_to_every_command_that_is_ours_alone() {
    let project = Project::default();
    for command in COMMANDS
        .iter()
        .filter(|command| command.fidelity == Fidelity::Extension)
    {
        let (mut simulation, _) = project.switch_on(&project.setup(None).unwrap());
        let compiled = simulation.load(&[SourceFile::new("a.acl", command.name)]);
        let findings = crate::lab::findings(&compiled.image, simulation.controller());
        assert!(
            findings.iter().any(|finding| finding.code() == "lab-command"),
            "{}",
            command.name
        );
    }
}

/// What it prints. A fault, a warning or a refusal is the error.
fn try_example(Example { setting, text, .. }: &Example) -> Result<String, String> {
    let project = Project::default();
    let (mut simulation, _) = project.switch_on(&project.setup(None).unwrap());
    let mut printed = String::new();
    let mut troubles = Vec::new();
    let mut wait = |simulation: &mut Simulation, ticks| {
        for _ in 0..ticks {
            simulation.run_lines(u32::MAX);
            simulation.end_tick();
            for event in simulation.take_events() {
                match event {
                    Event::Output(_, output) => printed.extend(Language::English.printed(output)),
                    Event::Diagnostic(_, trouble) | Event::Refusal(_, trouble) => troubles.push(trouble),
                    Event::Edited { .. } | Event::Erased => {}
                }
            }
        }
    };
    let mut found = Vec::new();
    if *setting == ExampleSetting::Console {
        for line in text.lines() {
            simulation.apply(&Command::Type(Port::Console, format!("{line}\r")));
            wait(&mut simulation, 5);
        }
    } else {
        found = simulation
            .load(&[SourceFile::new("example.acl", text.as_str())])
            .diagnostics;
        if *setting == ExampleSetting::Fed {
            simulation.apply(&Command::FeedCom(0, b"42\r".into()));
        }
        simulation.apply(&Command::Launch(Entry::Usual, Port::Console));
    }
    wait(&mut simulation, 6000);
    let controller = simulation.controller();
    match found.first().or(troubles.first()) {
        Some(trouble) => Err(Language::English.located(trouble)),
        None if controller.tasks().next().is_some() || controller.asking(Port::Console) != Asking::Command => {
            Err("it does not end".into())
        }
        None => Ok(printed),
    }
}

#[test]
fn every_command_has_an_example_that_uses_it_and_runs_as_it_says() {
    let mut failures = Vec::new();
    for command in COMMANDS {
        let example = Example::of(command.keyword).expect(command.name);
        if example
            .text
            .lines()
            .all(|line| listing::keyword(line) != Some(command.keyword))
        {
            failures.push(format!("{} is not in its example", command.name));
        }
        match try_example(&example) {
            Ok(printed) if printed.contains(&example.printed) => {}
            outcome => failures.push(format!("{}: {outcome:?}", command.name)),
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
}
