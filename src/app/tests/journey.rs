//! Whole journeys, as the tutorial tells them.

use super::*;

#[test]
fn from_nothing_to_a_pick_and_place_that_is_still_there_next_time() {
    let home = home();
    let mut user = User::starts(home.path(), &[]);
    user.clicks("Close").chooses("File", "New project").types("lab1\n");
    user.clicks("Objects").clicks("Add a cube").clicks("Pendant");

    user.clicks("Point down")
        .waits_for_rest()
        .fills("X", "300\n")
        .waits_for_rest()
        .fills("Z", "100\n")
        .waits_for_rest();
    user.clicks("Record Position")
        .types("UP1\n")
        .fills("Step mm", "40\n")
        .clicks("XYZ Joints");
    let mut jog_and_record = |keys: &[&str], name: &str| {
        for key in keys {
            user.clicks(key).waits_for_rest();
        }
        user.clicks("Record Position").types(&format!("{name}\n"));
    };
    jog_and_record(&["Z −", "Z −"], "PICK");
    jog_and_record(&["Z +", "Z +", "Y +", "Y +", "Y +"], "UP2");
    jog_and_record(&["Z −", "Z −"], "PUT");

    user.clicks("⟲ Reset").fills(
        "Program text",
        "PROGRAM MAIN\nMOVED UP1\nMOVELD PICK\nCLOSE\nMOVELD UP1\nMOVED UP2\nMOVELD PUT\nOPEN\nMOVELD UP2\nEND\n",
    );
    user.runs().assert_cube_at(0, [300.0, 120.0, 20.0]);
    assert!(user.state().messages.troubles().is_empty());

    user.holds(Modifiers::COMMAND, Key::Q);
    assert!(!user.0.state().has_quit() && user.sees("lab1 has changes that are not saved"));
    assert!(user.clicks("Save").0.state().has_quit());

    let mut user = User::starts(home.path(), &[]);
    user.assert_cube_at(0, [300.0, 0.0, 20.0]);
    user.runs().assert_cube_at(0, [300.0, 120.0, 20.0]);
    assert!(!user.sees("Welcome") && !user.state().documents.workspace().is_edited());

    // What `scorbot run` reads from the folder has the positions too.
    let project =
        crate::project::Project::open(&crate::project::Files::on_disk(), &[home.path().join("projects/lab1")]).unwrap();
    assert!(!project.switch_on(&project.setup(None).unwrap()).1.has_errors());
}

#[test]
fn a_first_start_has_an_example_ready_to_run_and_a_tour() {
    let home = home();
    let mut user = User::starts(home.path(), &[]);
    user.clicks("Take the tour");
    for panel in [
        "1 of 5: Editor",
        "2 of 5: 3D view",
        "3 of 5: Pendant",
        "4 of 5: Objects",
    ] {
        assert!(user.sees(panel));
        user.clicks("Next");
    }
    user.clicks("Close").runs().assert_cube_at(0, [300.0, 100.0, 60.0]);
    assert!(
        !home.path().join("projects").exists(),
        "running an example must not copy it"
    );
    user.clicks("⟲ Reset").assert_cube_at(0, [300.0, -100.0, 20.0]);
}

#[test]
fn a_fault_leads_to_its_line() {
    let home = home();
    let mut user = User::opens(home.path(), "DEFP P\nOPEN\n  MOVE P\n");
    user.runs();
    assert!(user.console().contains("main.acl:3: NO POSITION ASSIGNED TO POINT P"));
    assert_eq!(
        user.0
            .state()
            .panels()
            .editor()
            .cursor(user.state().documents.workspace())
            .map(|cursor| (cursor.line, cursor.span.start)),
        Some((3, 2))
    );
}
