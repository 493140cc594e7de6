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
    assert!(user.runs().runs().sees("Ready  ·  2.00 s"), "{:?}", user.labels());
    user.presses(Key::F8).presses(Key::F8);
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

#[test]
fn pitch_and_roll_read_the_same_in_both_columns() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    assert_eq!(user.finds("P").value().unwrap(), "-63.6");
    for counts in ["0\n", "37\n", "-411\n"] {
        user.fills("Pitch counts", counts).waits_for_rest();
        assert_eq!(user.finds("Pitch degrees").value(), user.finds("P").value());
        assert_eq!(user.finds("Roll degrees").value(), user.finds("R").value());
    }
}

#[test]
fn under_jscorbot_the_fields_have_its_axes_and_a_new_cube_is_in_reach() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    user.clicks("Settings")
        .clicks("jscorbot")
        .clicks("Objects")
        .clicks("Add a cube");
    let [x, y, z] = ["red X", "red Y", "red Z"].map(|name| user.finds(name).value().unwrap());
    assert_eq!([x, y], ["0", "20"]);
    user.clicks("Console line")
        .types(&format!("TEACH POSITION 0 200 {z}0 1800 0\n"))
        .waits_for_rest();
    assert!(
        (user.state().sim.snapshot().cell.tip().z - 20.0).abs() < 1.0,
        "{}",
        user.console()
    );
    user.clicks("⟲ Reset")
        .fills("red X", "40\n")
        .assert_cube_at(0, [z.parse().unwrap(), 40.0, 20.0]);
    user.clicks("Add equipment ⏷")
        .clicks("Lamp")
        .clicks("Lamp: lamp")
        .fills("lamp Centre Y", "99\n");
    assert_eq!(user.state().documents.scene().lamps[0].center_mm[2], 99.0);
    user.clicks("Pendant").fills("Cell Y", "20\n").waits_for_rest();
    assert_eq!(user.pose()[1], 4000);
}

#[test]
fn a_table_with_equipment_is_not_bare_and_a_refusal_names_the_field() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    assert!(user.clicks("Objects").sees("The table is bare"));
    assert!(
        !user
            .clicks("Add equipment ⏷")
            .clicks("Conveyor")
            .sees("The table is bare")
    );
    assert!(
        user.clicks("Add a cube")
            .fills("red Size", "1\n")
            .sees("red: Size must be from 5 to 300")
    );
    assert!(user.fills("red Z", "0\n").sees("red would be inside the table") && !user.sees("_mm"));
}

#[test]
fn another_robot_says_what_changes_and_why_the_example_fails() {
    let home = home();
    let mut user = User::starts(home.path(), &[]);
    user.clicks("Close").clicks("Settings").clicks("jscorbot");
    user.waits_until(|user| user.sees("On jscorbot, this project does not work"));
    assert!(
        user.sees("Y is now up") && user.console().contains("main.acl:11"),
        "{}",
        user.console()
    );
    assert!(user.clicks("er-v").sees("X is now forward"));
}

#[test]
fn a_mark_goes_stale_with_the_text_or_a_position() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    user.clicks("Exercises").clicks("7. React to inputs").clicks("Check");
    let is_stale = |user: &mut User| user.sees("Check again");
    assert!(!is_stale(user.waits_until(|user| user.sees("Cases passed"))));
    assert!(is_stale(user.clicks("Program text").types("*")));
    assert!(!is_stale(user.undoes()));
    assert!(is_stale(user.clicks("Console line").types("DEFP P\n")));
}
