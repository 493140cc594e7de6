//! The workbench as a web page has it: no disk and no threads.

use super::*;

const HOME: &str = "/not-on-any-disk";

fn starts(files: &Files) -> User {
    let environment = Environment {
        files: files.clone(),
        folders: Folders::under(Path::new(HOME)),
        concurrency: Concurrency::Polled,
        ports: Ports::Unavailable,
        page: None,
    };
    User::starts_in(environment, &[])
}

#[test]
fn an_example_is_previewed_and_run_and_an_exercise_is_checked_and_saved() {
    let files = Files::default();
    let mut user = starts(&files);
    user.clicks("Close")
        .clicks("Preview")
        .waits_until(|user| user.sees("ends after"));
    user.clicks("Preview").runs().assert_cube_at(0, [300.0, 100.0, 60.0]);

    user.clicks("Exercises").clicks("7. React to inputs");
    user.clicks("Check")
        .waits_until(|user| user.sees("Cases passed: 0 of 4"));
    let solution = crate::project::built_in::read("exercises/count-inputs/solution.acl").unwrap();
    user.clicks("Program text").holds(Modifiers::COMMAND, Key::A);
    user.0.event(Event::Paste(solution.text().into()));
    user.settles()
        .clicks("Check")
        .waits_until(|user| user.sees("Cases passed: 4 of 4"));

    user.holds(Modifiers::COMMAND, Key::S).holds(Modifiers::COMMAND, Key::Q);
    assert!(user.0.state().has_quit());
    assert_eq!(starts(&files).text(), solution.text());
    assert!(!Path::new(HOME).exists());
}

#[test]
fn a_change_outside_is_noticed() {
    let files = Files::default();
    let mut user = starts(&files);
    user.clicks("Close").chooses("File", "New project").types("p\n");
    files
        .save(&Path::new(HOME).join("projects/p/main.acl"), b"OPEN")
        .unwrap();
    user.waits_until(|user| user.text() == "OPEN");
}
