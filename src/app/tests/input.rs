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
