//! The workbench says what happened.

use super::*;

impl User {
    fn endings(&self) -> Vec<&str> {
        let lines = self.state().messages.log().lines().iter();
        lines
            .filter(|line| line.style == LineStyle::Ending)
            .map(|line| line.text.as_str())
            .collect()
    }
}

#[test]
fn each_run_ends_with_a_line_that_says_how_and_when() {
    let home = home();
    let mut user = User::opens(home.path(), "DELAY 150");
    user.runs().runs();
    user.fills("Program text", "DEFP P\nDELAY 20\nMOVE P").runs();
    user.fills("Program text", "PRINT 1").runs();
    let endings = [
        "Finished in 1.50 s.",
        "Finished in 1.50 s.",
        "Ended after 0.20 s, with a fault.",
        "Finished in 0.00 s.",
    ];
    assert_eq!(user.endings(), endings);
    user.fills("Program text", "WAIT IN[1] = 1")
        .clicks("▶ Run")
        .clicks("⏹ Stop");
    assert!(matches!(user.endings()[4..], [last] if last.starts_with("Stopped after")));
}

#[test]
fn a_later_run_starts_at_zero_seconds() {
    let home = home();
    let mut user = User::opens(home.path(), "DELAY 150\nPRINT 1\nDELAY 50");
    user.runs().runs().presses(Key::F8);
    assert!(
        user.sees("Rewound to 1.50 s") && user.sees("Paused  ·  1.50 s"),
        "{:?}",
        user.labels()
    );
}

#[test]
fn a_paused_task_says_so() {
    let home = home();
    let mut user = User::opens(home.path(), "PROGRAM MAIN\nPRINT 1\nEND");
    assert!(user.clicks("Tasks").presses(Key::F10).sees("paused, line 2"));
}
