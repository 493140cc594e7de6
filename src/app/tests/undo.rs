//! Undo and Redo, of each kind of change.

use super::*;
use crate::app::commands::WindowCommand;
use crate::app::layout::Panel;

impl User {
    fn types_singly(&mut self, text: &str) -> &mut Self {
        for letter in text.chars() {
            self.types(&letter.to_string());
        }
        self
    }

    /// What the controller holds for a position: `None` if it is not declared, or not recorded.
    fn base_count_of(&self, name: &str) -> Option<i32> {
        let controller = self.state().sim.controller();
        let slot = controller.image().symbols.find_slot(name)?;
        Some(controller.eval().counts_of(slot).ok()?.0[0])
    }
}

#[test]
fn typing_is_undone_by_words_and_erasing_by_runs() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    user.clicks("Program text").types_singly("SPEED 50");
    user.presses(Key::Backspace).presses(Key::Backspace);
    for text in ["SPEED 50", "SPEED ", "", ""] {
        assert_eq!(user.undoes().text(), text);
    }
    assert_eq!(user.redoes().types("7").text(), "SPEED 7");
    assert_eq!(user.redoes().text(), "SPEED 7");
}

#[test]
fn replace_all_is_one_step() {
    let home = home();
    let mut user = User::opens(home.path(), "GLOBAL A1\nSET A1 = A1 + 1");
    user.holds(Modifiers::COMMAND, Key::H)
        .types("A1")
        .fills("Replace with", "B")
        .clicks("All");
    assert_eq!(user.text(), "GLOBAL B\nSET B = B + 1");
    assert_eq!(user.undoes().text(), "GLOBAL A1\nSET A1 = A1 + 1");
}

#[test]
fn cubes_and_equipment_come_back() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    user.clicks("Objects")
        .clicks("Add a cube")
        .clicks("Add equipment ⏷")
        .clicks("Lamp");
    user.fills("red Y", "80\n").clicks("Delete red");
    user.undoes().assert_cube_at(0, [300.0, 80.0, 20.0]);
    user.undoes().assert_cube_at(0, [300.0, 0.0, 20.0]);
    assert!(
        user.chooses("Edit", "Undo the change to the scene")
            .state()
            .documents
            .scene()
            .lamps
            .is_empty()
    );
    assert!(!user.undoes().state().documents.workspace().is_edited());
    user.redoes().assert_cube_at(0, [300.0, 0.0, 20.0]);
}

#[test]
fn a_position_comes_back_after_it_is_recorded_again_or_deleted() {
    let home = home();
    let mut user = User::opens(home.path(), "DEFP TAUGHT\nSETPV TAUGHT 70 0 0 0 0");
    user.runs().clicks("Record Position").types("P\n");
    user.fills("Base counts", "500\n").waits_for_rest();
    user.clicks("Record Position")
        .types("P\n")
        .clicks("Record Position")
        .types("TAUGHT\n");
    user.clicks("Variables").clicks("Delete P").clicks("Yes, delete P");
    assert_eq!(user.base_count_of("P"), None);
    assert_eq!(user.undoes().base_count_of("P"), Some(500));
    assert_eq!(user.undoes().base_count_of("TAUGHT"), Some(70));
    assert_eq!(user.undoes().base_count_of("P"), Some(0));
    assert_eq!(user.redoes().base_count_of("P"), Some(500));
    assert_eq!(
        user.state().documents.manifest().positions["P"].counts,
        Some([500, 0, 0, 0, 0])
    );
    user.undoes().undoes().undoes();
    assert!(!user.state().documents.manifest().positions.contains_key("P"));
}

#[test]
fn a_deleted_file_comes_back_with_its_edits_and_its_saved_text() {
    let home = home();
    let path = home.path().join("p/main.acl");
    let mut user = User::opens(home.path(), "OPEN\n");
    user.clicks("Program text").types("CLOSE");
    user.sends(WindowCommand::Show(Panel::Files))
        .settles()
        .clicks("Delete main.acl")
        .clicks("Yes, delete main.acl");
    assert!(!path.exists() && user.sees("has no program yet"));
    assert_eq!(user.undoes().text(), "OPEN\nCLOSE");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "OPEN\n");
}

#[test]
fn another_robot_is_undone_to_the_very_counts() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    user.fills("Base counts", "1234\n")
        .waits_for_rest()
        .clicks("Record Position")
        .types("P\n");
    user.clicks("Settings").clicks("er-v").undoes();
    assert_eq!(user.state().sim.controller().model().name, "er-v-plus");
    assert_eq!(user.base_count_of("P"), Some(1234));
}
