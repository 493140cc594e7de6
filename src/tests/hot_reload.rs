//! A task that goes on in edited text neither skips a line nor repeats one.

use super::switch_on;
use crate::controller::{Entry, Event, Output, Port};
use crate::lang::SourceFile;
use crate::sim::Command;

/// A letter prints itself, and a dot is a DELAY.
fn program(letters: &str) -> String {
    letters
        .chars()
        .map(|letter| {
            if letter == '.' {
                "DELAY 2\n".into()
            } else {
                format!("PRINT \"{letter}\"\n")
            }
        })
        .collect()
}

#[test]
fn each_kind_of_edit_goes_on_at_the_right_line() {
    // The old text, how many of its lines have run, the new text, and all that is printed. A warning prints `!`.
    let cases = [
        ("abcd", 2, "abXcd", "abXcd"),
        ("abcd", 2, "abXd", "abXd"),
        ("abcd", 2, "abd", "abd"),
        ("abcd", 2, "Xabc", "abc"),
        ("abcd", 2, "XabcdY", "abcdY"),
        ("abcd", 2, "aXcdY", "abcdY"),
        ("abcd", 2, "aXYd", "ab!cd"),
        ("a.cd", 2, "aX.cdY", "acdY"),
        ("a.cd", 2, "a.Xcd", "aXcd"),
        ("a.cd", 2, "acd", "a!cd"),
    ];
    for (old, lines, new, expected) in cases {
        let mut simulation = switch_on(&program(old));
        simulation.apply(&Command::Launch(Entry::Usual, Port::Console));
        simulation.run_lines(lines);
        simulation.load(&[SourceFile::new("main.acl", program(new))]);
        simulation.apply(&Command::HotReload);
        for _ in 0..9 {
            simulation.run_lines(u32::MAX);
            simulation.end_tick();
        }
        let heard = simulation.take_events().map(|event| {
            if let Event::Output(_, Output::Text(text)) = event {
                text
            } else {
                "!".into()
            }
        });
        assert_eq!(heard.collect::<String>(), expected, "{old} to {new}");
    }
}
