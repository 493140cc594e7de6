//! Nothing is lost.

use std::fs::{read_to_string, write};

use super::*;

#[test]
fn unsaved_work_survives_a_kill() {
    let home = home();
    let mut user = User::opens(home.path(), "OPEN\n");
    user.clicks("Program text")
        .types("CLOSE")
        .clicks("Record Position")
        .types("7\n")
        .clicks("Objects")
        .clicks("Add a cube");
    user.waits_until(|user| {
        read_to_string(user.state().documents.recovery_slots().first()).is_ok_and(|text| text.contains("red"))
    });
    drop(user);

    // Ignoring the offer, even through a second kill, must not use it up.
    drop(User::starts(home.path(), &[]));
    let mut user = User::starts(home.path(), &[]);
    assert_eq!(user.text(), "OPEN\n");
    assert_eq!(user.clicks("Recover").text(), "OPEN\nCLOSE");
    assert!(
        user.state().sim.controller().image().symbols.find_slot("7").is_some()
            && user.state().sim.snapshot().cell.pieces().len() == 1
    );
    user.holds(Modifiers::COMMAND, Key::S);
    assert!(!user.state().documents.recovery_slots().first().exists());
}

#[test]
fn a_change_outside_is_loaded_unless_it_would_lose_an_edit() {
    let home = home();
    let mut user = User::opens(home.path(), "OPEN\n");
    let file = home.path().join("p/main.acl");
    write(&file, "CLOSE\n").unwrap();
    user.waits_until(|user| user.text() == "CLOSE\n")
        .clicks("Program text")
        .types("HOME");
    write(&file, "JAW 50\n").unwrap();
    user.holds(Modifiers::COMMAND, Key::S).clicks("OK");
    assert_eq!(
        (read_to_string(&file).unwrap().as_str(), user.text()),
        ("JAW 50\n", "CLOSE\nHOME")
    );
    user.clicks("Keep mine");
    assert_eq!(read_to_string(&file).unwrap(), "CLOSE\nHOME");
}

#[test]
fn damaged_files_are_reported_and_never_overwritten() {
    let home = home();
    let damaged = ["p/scene.toml", "p/scorbot.toml", "settings/settings.toml"].map(|name| home.path().join(name));
    for path in &damaged {
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        write(path, "format = 1\nmine = [").unwrap();
    }
    let mut user = User::opens(home.path(), "OPEN\n");
    assert!(
        ["scene.toml", "scorbot.toml", "settings.toml"]
            .iter()
            .all(|name| user.sees(name))
    );
    user.clicks("OK")
        .clicks("Record Position")
        .types("1\n")
        .clicks("Objects")
        .clicks("Add a cube")
        .holds(Modifiers::COMMAND, Key::S);
    assert!(user.sees("yours is in scene.toml.new"));
    user.clicks("OK")
        .clicks("Settings")
        .clicks("Light")
        .holds(Modifiers::COMMAND, Key::Q);
    assert!(
        damaged
            .iter()
            .all(|path| read_to_string(path).unwrap() == "format = 1\nmine = [")
    );
    assert!(
        read_to_string(home.path().join("p/scorbot.toml.new"))
            .unwrap()
            .contains("[positions.1]")
    );
}

#[test]
fn editing_an_example_makes_a_copy() {
    let home = home();
    let mut user = User::starts(home.path(), &[]);
    user.clicks("tower")
        .fills("Program text", "OPEN")
        .holds(Modifiers::COMMAND, Key::S);
    assert_eq!(
        read_to_string(home.path().join("projects/tower/main.acl")).unwrap(),
        "OPEN"
    );
    assert_eq!(user.state().sim.snapshot().cell.pieces().len(), 3);
}

#[test]
fn a_project_opens_by_its_path_and_a_bad_path_changes_nothing() {
    let home = home();
    drop(User::opens(home.path(), "JAW 5"));
    let mut user = User::starts(&home.path().join("other"), &[]);
    for path in ["missing", "p"] {
        user.holds(Modifiers::COMMAND, Key::O)
            .waits_until(|user| user.sees("Path"))
            .types(&format!("{}\n", home.path().join(path).display()));
        assert_eq!(
            (user.sees("cannot read"), user.text() == "JAW 5"),
            (path == "missing", path == "p")
        );
        user.presses(Key::Escape);
    }
}

#[test]
fn settings_and_layout_are_remembered() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    user.clicks("Settings")
        .clicks("Light")
        .clicks("Start unhomed, as in the lab")
        .holds(Modifiers::COMMAND, Key::Q);
    let mut user = User::starts(home.path(), &[]);
    assert!(!user.0.ctx.global_style().visuals.dark_mode && user.sees("Not homed") && user.sees("Lines per tick"));
    assert!(user.chooses("View", "Reset the layout").sees("Record Position"));
    assert!(
        user.clicks("HOME")
            .waits_for_rest()
            .state()
            .sim
            .controller()
            .axes()
            .is_homed()
    );
    assert!(user.clicks("Settings").clicks("Español").sees("Ejecutar"));
}

#[test]
fn a_save_that_fails_says_so_and_keeps_both_texts() {
    let home = home();
    let mut user = User::opens(home.path(), "OPEN\n");
    let file = home.path().join("p/main.acl");
    let writable = std::fs::metadata(&file).unwrap().permissions();
    let mut read_only = writable.clone();
    read_only.set_readonly(true);
    std::fs::set_permissions(&file, read_only).unwrap();
    assert!(
        user.clicks("Program text")
            .types("CLOSE")
            .holds(Modifiers::COMMAND, Key::S)
            .sees("cannot write")
    );
    assert!(read_to_string(&file).unwrap() == "OPEN\n" && user.state().documents.workspace().is_edited());

    std::fs::set_permissions(&file, writable).unwrap();
    user.clicks("OK").holds(Modifiers::COMMAND, Key::S);
    assert_eq!(read_to_string(&file).unwrap(), "OPEN\nCLOSE");
}

#[test]
fn if_the_simulation_dies_the_window_says_so_and_still_saves() {
    let home = home();
    let mut user = User::opens(home.path(), "PRINT 1\n");
    user.0
        .state_mut()
        .state_mut()
        .sim
        .request(crate::sim::Request::Tap(Box::new(|_| panic!("on purpose"))));
    assert!(
        user.clicks("▶ Run")
            .waits_until(|user| user.state().sim.is_dead())
            .sees(&crate::app::locale::tr!("simulation-died"))
    );
    user.clicks("Program text")
        .types("CLOSE")
        .holds(Modifiers::COMMAND, Key::S);
    assert_eq!(
        read_to_string(home.path().join("p/main.acl")).unwrap(),
        "PRINT 1\nCLOSE"
    );
}

#[test]
fn bad_settings_are_reported_with_their_key() {
    for (line, key) in [
        ("ui_scale = nan", "ui_scale"),
        ("font_size = -3", "font_size"),
        ("thme = \"dark\"", "thme"),
    ] {
        let home = home();
        std::fs::create_dir(home.path().join("settings")).unwrap();
        write(
            home.path().join("settings/settings.toml"),
            format!("format = 1\n{line}"),
        )
        .unwrap();
        let user = User::opens(home.path(), "");
        assert!(user.sees("settings.toml") && user.sees(key), "{line}");
    }
}
