use super::*;

#[test]
fn typing_indents_completes_comments_and_undoes() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    user.clicks("Program text")
        .types("DEFP TARGET\nPROGRAM MAIN\nIF IN[1] = 1\nENDIF\nEND\n")
        .waits_until(|user| user.state().documents.is_compiled());
    user.types("MPROF")
        .presses(Key::Tab)
        .types(" TRA")
        .presses(Key::Tab)
        .types("\nHERE TAR")
        .presses(Key::Tab);
    let typed = "DEFP TARGET\nPROGRAM MAIN\n  IF IN[1] = 1\n  ENDIF\nEND\nMPROFILE TRAPEZE\nHERE TARGET";
    assert_eq!(user.text(), typed);
    assert!(
        user.holds(Modifiers::COMMAND, Key::K)
            .text()
            .ends_with("\n* HERE TARGET")
    );
    assert_eq!(user.chooses("Edit", "Undo").text(), typed);
}

#[test]
fn find_and_replace() {
    let home = home();
    let mut user = User::opens(home.path(), "GLOBAL OLD\nSET old = OLD + 1\n");
    user.holds(Modifiers::COMMAND, Key::H).types("old");
    assert!(user.sees("1 of 3"));
    user.presses(Key::F3).fills("Replace with", "N").clicks("Replace");
    assert_eq!(user.text(), "GLOBAL OLD\nSET N = OLD + 1\n");
    assert_eq!(user.clicks("All").text(), "GLOBAL N\nSET N = N + 1\n");
}

#[test]
fn cut_from_the_menu_takes_the_selection() {
    let home = home();
    let mut user = User::opens(home.path(), "OPEN");
    assert_eq!(
        user.clicks("Program text")
            .holds(Modifiers::COMMAND, Key::A)
            .chooses("Edit", "Cut")
            .text(),
        ""
    );
}

#[test]
fn an_error_is_listed_as_it_is_typed_and_stops_a_run() {
    let home = home();
    let mut user = User::opens(home.path(), "PRINT \"ran\"\n");
    user.clicks("Program text")
        .types("CLSOE\nMOVEC 0 0")
        .waits_until(|user| user.sees("Write it as: CLOSE"));
    assert!(user.presses(Key::F1).sees("MOVEC end via"));
    user.clicks("main.acl:2").types("*");
    assert_eq!(user.text(), "PRINT \"ran\"\n*CLSOE\nMOVEC 0 0");
    assert_eq!(user.presses(Key::Backspace).runs().console(), "");
}

#[test]
fn hovering_shows_a_value() {
    let home = home();
    let mut user = User::opens(home.path(), "GLOBAL COUNTER\nSET COUNTER = 42\n");
    let corner = user.runs().finds("Program text").rect().min;
    user.0.hover_at(corner + egui::vec2(110.0, 26.0));
    user.waits_until(|user| user.sees("COUNTER = 42"));
}

#[test]
fn files_are_added_renamed_and_saved_in_their_own_encoding() {
    let home = home();
    std::fs::create_dir(home.path().join("p")).unwrap();
    std::fs::write(home.path().join("p/main.acl"), b"* a\xF1o\r\n").unwrap();
    let mut user = User::starts(home.path(), &[&home.path().join("p")]);
    user.clicks("Program text")
        .types("OPEN\n")
        .holds(Modifiers::COMMAND, Key::N)
        .types("main\n");
    assert!(user.sees("there is already a main.acl"));
    user.types("util\n")
        .holds(Modifiers::COMMAND, Key::S)
        .clicks("Files")
        .clicks("Rename util.acl")
        .types("tools\n");
    assert_eq!(
        std::fs::read(home.path().join("p/main.acl")).unwrap(),
        b"* a\xF1o\r\nOPEN\r\n"
    );
    assert_eq!(
        std::fs::read_to_string(home.path().join("p/tools.acl")).unwrap(),
        "PROGRAM UTIL\n  \nEND\n"
    );
    assert!(!home.path().join("p/util.acl").exists());
}

#[test]
fn the_first_key_in_an_example_keeps_the_focus_and_can_be_undone() {
    let home = home();
    let mut user = User::starts(home.path(), &[]);
    let example = user.text().to_owned();
    assert_eq!(user.fills("Program text", "*").types("12").text(), "*12");
    assert_eq!(user.holds(Modifiers::COMMAND, Key::Z).text(), example);
}

#[test]
fn a_fix_is_one_click_and_one_undo() {
    let home = home();
    let text = "GLOBAL A\nWHILE A < 3 // count\n  SET A = A + 1\nWEND\n";
    let mut user = User::opens(home.path(), text);
    assert_eq!(user.0.query_all_by_label("Fix").count(), 2);
    assert_eq!(
        user.clicks("Fix").text(),
        "GLOBAL A\nLABEL 1 // count\nIF A < 3\n  SET A = A + 1\nGOTO 1\nENDIF\n"
    );
    assert!(user.sees("No problems"));
    assert_eq!(user.undoes().text(), text);
}
