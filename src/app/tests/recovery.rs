//! An offer of unsaved work belongs to its project, and replaces nothing unasked.

use std::fs::{create_dir_all, read_to_string, write};

use super::*;
use crate::app::commands::FileCommand;

impl User {
    fn adds_unsaved(&mut self, text: &str) -> &mut Self {
        self.clicks("Program text")
            .types(text)
            .waits_until(|user| user.has_protected(text))
    }

    fn has_protected(&self, text: &str) -> bool {
        let documents = &self.state().documents;
        let slots = documents.recovery_slots().used(documents.files());
        slots
            .iter()
            .any(|path| read_to_string(path).is_ok_and(|stored| stored.contains(text)))
    }
}

#[test]
fn an_offer_is_not_carried_into_another_project() {
    let home = home();
    User::opens(home.path(), "OPEN\n").adds_unsaved("CLOSE");
    let other = home.path().join("other");
    create_dir_all(&other).unwrap();
    write(other.join("main.acl"), "HOME").unwrap();

    let mut user = User::starts(home.path(), &[]);
    assert!(user.sees("Do you want them back"));
    user.sends(FileCommand::Open(vec![other])).settles();
    assert!(user.text() == "HOME" && !user.sees("Do you want them back"));
    user.sends(FileCommand::Open(vec![home.path().join("p")])).settles();
    assert_eq!(user.clicks("Recover").text(), "OPEN\nCLOSE");
}

#[test]
fn newer_work_is_named_and_both_can_be_kept() {
    let home = home();
    User::opens(home.path(), "OPEN\n").adds_unsaved("CLOSE");
    let file = std::fs::File::create(home.path().join("p/main.acl")).unwrap();
    write(home.path().join("p/main.acl"), "JAW 50\n").unwrap();
    file.set_modified(std::time::SystemTime::now() + Duration::from_secs(60))
        .unwrap();

    let mut user = User::starts(home.path(), &[]);
    assert!(user.sees("newer work has been done in main.acl"));
    assert_eq!(user.clicks("Keep both").text(), "JAW 50\n");
    assert_eq!(
        read_to_string(home.path().join("projects/p-recovered/main.acl")).unwrap(),
        "OPEN\nCLOSE"
    );
    assert!(!user.has_protected("CLOSE"));
}

#[test]
fn work_is_protected_while_an_offer_shows_and_beside_an_unreadable_file() {
    let home = home();
    User::opens(home.path(), "OPEN\n").adds_unsaved("CLOSE");
    let mut user = User::starts(home.path(), &[]);
    assert!(user.adds_unsaved("HOME").has_protected("CLOSE") && user.sees("newer work"));
    let first = user.state().documents.recovery_slots().first();
    drop(user);

    write(&first, "format = 1\nfiles = [").unwrap();
    let mut user = User::starts(home.path(), &[]);
    assert_eq!(user.clicks("Recover").adds_unsaved("X").text(), "OPEN\nHOMEX");
    assert_eq!(read_to_string(first).unwrap(), "format = 1\nfiles = [");
}

#[test]
fn a_second_window_cannot_leave_the_first_unprotected() {
    let home = home();
    let mut first = User::opens(home.path(), "OPEN\n");
    first.adds_unsaved("CLOSE");
    let mut second = User::starts(home.path(), &[]);
    second.clicks("Discard").adds_unsaved("HOME");
    first.waits_until(|user| user.has_protected("CLOSE"));
    assert!(second.has_protected("HOME"));
}
