use super::*;
use crate::cell::ImpactParty;

#[test]
fn an_exercise_is_started_checked_watched_and_passed() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    user.clicks("Exercises")
        .clicks("7. React to inputs")
        .clicks("Check")
        .waits_until(|user| user.sees("Cases passed: 0 of 4"));
    assert!(user.sees("OUT[1] is 0 at tick"));

    let solution = crate::project::built_in::read("exercises/count-inputs/solution.acl").unwrap();
    user.clicks("Program text")
        .holds(Modifiers::COMMAND, Key::A)
        .0
        .event(Event::Paste(solution.text().into()));
    user.settles()
        .clicks("Watch case 1")
        .waits_until(|user| user.console().contains("PARTS: 3."));
    user.clicks("⟲ Reset")
        .clicks("Check")
        .waits_until(|user| user.sees("Cases passed: 4 of 4"));
}

#[test]
fn a_watched_case_leaves_only_what_is_taught_in_the_project() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    user.clicks("Exercises").clicks("7. React to inputs");
    user.fills("Program text", "GLOBAL N\nPROGRAM MAIN\nSET N = 41\nEND")
        .clicks("Check");
    user.waits_until(|user| user.sees("Cases passed"))
        .clicks("Watch case 1")
        .waits_for_rest();
    user.clicks("Console line")
        .types("DEFP P\nHERE P\n")
        .clicks("⟲ Reset")
        .holds(Modifiers::COMMAND, Key::S);
    let manifest = user.state().documents.manifest();
    assert!(
        manifest.globals.is_empty() && manifest.positions["P"].counts.is_some(),
        "{manifest:?}"
    );
}

#[test]
fn jogging_into_the_table_is_an_impact_unless_the_setting_says_otherwise() {
    let home = home();
    let mut user = User::opens(home.path(), "TEACH POSITION 3000 0 50 -900 0");
    user.runs().clicks("XYZ Joints").clicks("Z −").waits_for_rest();
    assert!(user.sees("*** IMPACT PROTECTION") && user.sees("Servos are off") && user.pose()[2].abs() <= 7);
    assert_eq!(
        user.state()
            .sim
            .snapshot()
            .cell
            .contact()
            .map(|contact| contact.obstacle),
        Some(ImpactParty::Table)
    );
    user.clicks("Control on").clicks("Z +").waits_for_rest();
    assert!(user.state().sim.snapshot().cell.contact().is_none());

    user.clicks("Settings")
        .clicks("Impacts only warn")
        .clicks("Pendant")
        .clicks("Z −")
        .clicks("Z −")
        .waits_for_rest();
    assert!(user.console().contains("went through the table") && user.pose()[2] < -90 && !user.sees("Servos are off"));
}

#[test]
fn equipment_added_in_the_panel_works_together() {
    let home = home();
    let mut user = User::opens(home.path(), "SET OUT[3] = 1\nWAIT IN[1] = 1\nSET OUT[3] = 0");
    user.clicks("Objects");
    for kind in ["Conveyor", "Sensor", "Feeder", "Fixture", "Lamp", "Paper"] {
        user.clicks("Add equipment ⏷").clicks(kind);
    }
    user.clicks("Conveyor: belt")
        .fills("belt Output", "3\n")
        .runs()
        .assert_cube_at(0, [100.0, -320.0, 70.0]);
    user.clicks("Delete belt").holds(Modifiers::COMMAND, Key::S);
    let saved = crate::project::Project::open(&crate::project::Files::on_disk(), &[home.path().join("p")])
        .unwrap()
        .scene;
    assert_eq!(
        [
            saved.conveyors.len(),
            saved.sensors.len(),
            saved.boxes.len(),
            saved.lamps.len(),
            saved.papers.len()
        ],
        [0, 1, 1, 1, 1]
    );
}
