//! What is typed goes where it was meant to, and is not lost.

use super::*;

#[test]
fn saving_saves_every_file() {
    let home = home();
    let mut user = User::opens(home.path(), "OPEN\n");
    user.clicks("Program text").types("CLOSE");
    user.holds(Modifiers::COMMAND, Key::N).types("util\n");
    user.holds(Modifiers::COMMAND, Key::S);
    assert_eq!(
        std::fs::read_to_string(home.path().join("p/main.acl")).unwrap(),
        "OPEN\nCLOSE"
    );
    assert!(home.path().join("p/util.acl").exists());
}

#[test]
fn a_number_counts_however_its_field_is_left_but_by_escape() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    user.clicks("Objects").clicks("Add a cube");
    user.fills("red X", "250")
        .presses(Key::Tab)
        .assert_cube_at(0, [250.0, 0.0, 20.0]);
    user.types("60")
        .clicks("Pendant")
        .assert_cube_at(0, [250.0, 60.0, 20.0]);
    user.clicks("Objects")
        .fills("red X", "100")
        .presses(Key::Escape)
        .assert_cube_at(0, [250.0, 60.0, 20.0]);
    user.fills("red X", "275").holds(Modifiers::COMMAND, Key::S);
    assert!(
        std::fs::read_to_string(home.path().join("p/scene.toml"))
            .unwrap()
            .contains("275")
    );
}

#[test]
fn passing_through_a_readout_does_not_move_the_arm() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    user.clicks("Pitch degrees")
        .presses(Key::Tab)
        .presses(Key::Tab)
        .presses(Key::Tab)
        .waits_for_rest();
    assert_eq!(user.state().sim.controller().encoders(Group::A).0, [0; 5]);
}

#[test]
fn a_half_typed_command_waits_while_a_program_asks() {
    let home = home();
    let mut user = User::opens(home.path(), "GLOBAL N\nREAD N\nPRINT \"got \" N");
    user.clicks("Console line").types("PRINT 4");
    user.presses(Key::F5).waits_until(|user| user.console().contains('?'));
    assert!(user.types("7\n").waits_for_rest().console().contains("got 7"));
    assert_eq!(user.finds("Console line").value().unwrap(), "PRINT 4");
}

#[test]
fn keys_jog_only_after_a_click_in_the_pendant_or_the_view() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    let mut base = 0;
    let mut jogs = |user: &mut User| {
        let now = user
            .presses(Key::Num1)
            .waits_for_rest()
            .state()
            .sim
            .controller()
            .encoders(Group::A)
            .0[0];
        std::mem::replace(&mut base, now) != now
    };
    assert!(!jogs(&mut user));
    assert!(jogs(user.clicks("The cell in 3D")));
    assert!(!jogs(user.clicks("Tasks")));
    assert!(jogs(user.clicks("XYZ Joints").clicks("XYZ Joints")));
    assert!(!jogs(user.holds(Modifiers::COMMAND, Key::N)));
    assert!(!jogs(user.presses(Key::Escape)));
    assert!(jogs(user.clicks("Objects").clicks("The cell in 3D")));
    assert!(!jogs(user.clicks("2D view")));
}

#[test]
fn a_new_file_is_ready_to_be_typed_in() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    user.holds(Modifiers::COMMAND, Key::N).types("util\nOPEN");
    assert_eq!(user.state().documents.source(1).text(), "PROGRAM UTIL\n  OPEN\nEND\n");
}

#[test]
fn a_press_is_a_click_however_long_it_lasts() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    let pos = user.clicks("Objects").finds("Add a cube").rect().center();
    user.0.event(egui::Event::PointerMoved(pos));
    for pressed in [true, false] {
        user.0.event(egui::Event::PointerButton {
            pos,
            button: egui::PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        });
        // Two seconds.
        user.0.run_steps(100);
    }
    user.assert_cube_at(0, [300.0, 0.0, 20.0]);
}
