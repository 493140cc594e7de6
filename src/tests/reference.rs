//! `docs/commands.md` is made from the command table. `UPDATE_DOCS=1 cargo test reference` writes it afresh.

use std::fmt::Write;

use crate::lang::commands::{COMMANDS, Fidelity, Modes};
use crate::lang::msg;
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
    use crate::lang::SourceFile;
    use crate::lang::commands::Fidelity;

    let project = crate::project::Project::default();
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
