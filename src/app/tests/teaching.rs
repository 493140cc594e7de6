//! A teacher makes an exercise and marks a class, and a student restarts one.

use super::*;
use crate::app::commands::ClassCommand;

#[test]
fn an_exercise_is_made_from_a_solution_and_saved_without_it() {
    let home = home();
    let mut user = User::opens(home.path(), "* SECRET\nSET OUT[2] = 1\nPRINT \"DONE\"");
    user.clicks("Exercises").clicks("Make an exercise from this…");
    user.waits_until(|user| user.sees("DONE"))
        .fills("Title", "Lamp")
        .presses(Key::Escape)
        .clicks("Cancel")
        .clicks("Make an exercise from this…");
    user.waits_until(|user| user.sees("✔ Your solution passes. It will be left out."))
        .clicks("Save exercise");
    let folder = home.path().join("projects/Lamp");
    let exercise = std::fs::read_to_string(folder.join("exercise.toml")).unwrap();
    assert!(
        exercise.contains("prints = \"DONE\"") && exercise.contains("output = 2"),
        "{exercise}"
    );
    assert!(
        !std::fs::read_to_string(folder.join("main.acl"))
            .unwrap()
            .contains("SECRET")
    );

    let mut student = User::starts(home.path(), &[&folder]);
    student
        .clicks("Check")
        .waits_until(|user| user.sees("Cases passed: 0 of 1"));
    student.fills("Program text", "SET OUT[2] = 1\nPRINT \"DONE\"");
    student.clicks("Check").waits_until(|user| user.sees("Lamp ✔"));
}

#[test]
fn a_class_is_marked_and_a_students_run_is_watched() {
    let home = home();
    let solution = crate::project::built_in::read("exercises/move-cube/solution.acl").unwrap();
    std::fs::create_dir_all(home.path().join("class")).unwrap();
    for (name, text) in [("Ana.acl", solution.text()), ("Bo.acl", "OPEN")] {
        std::fs::write(home.path().join("class").join(name), text).unwrap();
    }
    let mut user = User::opens(home.path(), "");
    user.sends(ClassCommand::Show)
        .sends(ClassCommand::SetExercise("move-cube".into()));
    user.sends(ClassCommand::SetDownload(home.path().join("class")))
        .waits_until(|user| user.sees("1 of 2 passed"));
    user.clicks("Ana")
        .waits_until(|user| user.state().practice.is_watching())
        .waits_for_rest();
    assert_eq!(user.text(), solution.text());
    assert!(user.state().sim.controller().time() > 100);
}

#[test]
fn a_student_is_told_of_another_scene_and_can_start_again() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    user.clicks("Exercises").clicks("7. React to inputs");
    let starter = user.text().to_owned();
    user.fills("Program text", "OPEN").holds(Modifiers::COMMAND, Key::S);
    user.clicks("Objects")
        .clicks("Add a cube")
        .clicks("Exercises")
        .clicks("Use the exercise's scene");
    assert!(user.state().documents.scene().cubes.is_empty());
    assert_eq!(
        user.holds(Modifiers::COMMAND, Key::S).clicks("Start again").text(),
        starter
    );
    assert_eq!(
        std::fs::read_to_string(home.path().join("projects/count-inputs/main.acl")).unwrap(),
        "OPEN"
    );
}
