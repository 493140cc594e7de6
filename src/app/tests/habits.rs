//! What everyone expects of an editor.

use egui::PointerButton;

use super::*;

impl User {
    /// The line and the column, from 1.
    fn cursor(&self) -> (u32, usize) {
        let cursor = self
            .0
            .state()
            .panels()
            .editor()
            .cursor(self.state().documents.workspace())
            .unwrap();
        (cursor.line, cursor.columns().start + 1)
    }

    fn goes_to(&mut self, line: u32, column: usize) -> &mut Self {
        self.holds(Modifiers::COMMAND, Key::G).types(&format!("{line}\n"));
        while self.cursor().1 < column {
            self.presses(Key::ArrowRight);
        }
        self
    }
}

#[test]
fn the_cursor_goes_by_pages_to_a_line_and_home() {
    let home = home();
    let text = "  OPEN\n".repeat(200);
    let mut user = User::opens(home.path(), &text);
    assert!(user.goes_to(100, 5).sees("Line 100, column 5"));
    let (below, column) = user.presses(Key::PageDown).cursor();
    assert!((120..150).contains(&below) && column == 5, "{below}, {column}");
    assert_eq!(user.presses(Key::PageUp).cursor(), (100, 5));
    assert_eq!([(); 3].map(|()| user.presses(Key::Home).cursor().1), [3, 1, 3]);
    assert_eq!(user.goes_to(9999, 1).cursor(), (201, 1));
    assert_eq!(user.text(), text);
    user.goes_to(2, 1).holds(Modifiers::SHIFT, Key::PageUp).types("*");
    assert!(user.text().starts_with("*OPEN\n  OPEN"));
}

#[test]
fn a_name_leads_to_its_definition() {
    let home = home();
    let text =
        "GLOBAL A N\nPROGRAM MAIN\nLABEL 7\nGOSUB SUB\nPRINT N\nGOTO 7\nEND\nPROGRAM SUB\nDEFINE N\nPRINT N\nEND";
    let mut user = User::opens(home.path(), text);
    for (from, to) in [((4, 8), (8, 9)), ((5, 8), (1, 10)), ((10, 7), (9, 8)), ((6, 1), (3, 1))] {
        assert_eq!(user.goes_to(from.0, from.1).presses(Key::F4).cursor(), to);
    }
    assert!(
        user.goes_to(7, 1)
            .presses(Key::F4)
            .sees("no variable, position or program at the cursor")
    );
}

#[test]
fn renaming_changes_one_name_in_every_file_and_keeps_what_was_taught() {
    let home = home();
    let main = "GLOBAL P\nPROGRAM MAIN\nMOVED p\nPRINT \"P\" P\nEND";
    std::fs::create_dir(home.path().join("p")).unwrap();
    std::fs::write(home.path().join("p/other.acl"), "PROGRAM OTHER\nMOVE P\nEND").unwrap();
    let mut user = User::opens(home.path(), main);
    user.fills("Base counts", "500\n")
        .waits_for_rest()
        .clicks("Record Position")
        .types("P\n")
        .clicks("⟲ Reset");
    assert!(user.goes_to(3, 7).presses(Key::F2).types("0\n").sees("0 is taken"));
    user.types("pick\n");
    assert_eq!(user.text(), "GLOBAL P\nPROGRAM MAIN\nMOVED PICK\nPRINT \"P\" P\nEND");
    assert_eq!(user.state().documents.source(1).text(), "PROGRAM OTHER\nMOVE PICK\nEND");
    assert_eq!(user.runs().state().sim.controller().encoders(Group::A).0[0], 500);
    assert_eq!(
        Vec::from_iter(user.state().documents.manifest().positions.keys()),
        ["PICK"]
    );
    assert_eq!(user.undoes().text(), main);
    assert_eq!(
        user.clicks("⟲ Reset")
            .runs()
            .state()
            .sim
            .controller()
            .encoders(Group::A)
            .0[0],
        500
    );
}

#[test]
fn a_renamed_main_is_still_what_runs_and_a_name_cannot_be_captured() {
    let home = home();
    let mut user = User::opens(
        home.path(),
        "GLOBAL G\nPROGRAM SUB\nDEFINE OWN\nEND\nPROGRAM MAIN\nPRINT 5\nEND",
    );
    assert!(user.goes_to(1, 8).presses(Key::F2).types("OWN\n").sees("OWN is taken"));
    user.presses(Key::Escape).goes_to(5, 9).presses(Key::F2).types("JOB\n");
    assert_eq!(user.runs().console(), "5\n");
}

#[test]
fn a_search_goes_both_ways_and_counts() {
    let home = home();
    let mut user = User::opens(home.path(), "OPEN\nCLOSE\nOPEN\nopen");
    assert!(user.holds(Modifiers::COMMAND, Key::F).types("open\n").sees("2 of 3"));
    assert!(user.clicks("Find previous").clicks("Find previous").sees("3 of 3"));
    assert_eq!(user.holds(Modifiers::SHIFT, Key::F3).cursor(), (3, 1));
}

#[test]
fn the_right_click_menu_keeps_the_selection_and_formats() {
    let home = home();
    let mut user = User::opens(home.path(), "PROGRAM MAIN\nOPEN\nEND");
    let right_clicks = |user: &mut User, item| {
        user.finds("Program text").click_button(PointerButton::Secondary);
        user.settles().clicks(item).text().to_owned()
    };
    assert_eq!(
        right_clicks(&mut user, "Format the indentation"),
        "PROGRAM MAIN\n  OPEN\nEND"
    );
    assert_eq!(right_clicks(user.holds(Modifiers::COMMAND, Key::A), "Cut"), "");
}

#[test]
fn the_text_is_zoomed() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    let mut size_after = |key| {
        user.holds(Modifiers::COMMAND, key)
            .state()
            .preferences
            .settings()
            .font_size
    };
    assert_eq!(
        [Key::Plus, Key::Equals, Key::Minus, Key::Num0].map(&mut size_after),
        [14.0, 15.0, 14.0, 13.0]
    );
}

#[test]
fn completion_shows_the_form_of_a_command() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    assert!(
        user.clicks("Program text")
            .types("MOVECD")
            .presses(Key::Backspace)
            .sees("MOVECD end via")
    );
    assert!(user.types(" ").sees("MOVEC end via") && !user.sees("MOVECD"));
}

#[test]
fn the_example_that_help_shows_is_copied_and_runs() {
    let home = home();
    let mut user = User::opens(home.path(), "FOR");
    user.clicks("Program text")
        .presses(Key::F1)
        .finds("Copy the example")
        .click();
    user.0.step();
    let [egui::OutputCommand::CopyText(example)] = &user.0.output().platform_output.commands.clone()[..] else {
        panic!("nothing was copied");
    };
    user.clicks("Program text")
        .holds(Modifiers::COMMAND, Key::A)
        .0
        .event(Event::Paste(example.clone()));
    assert_eq!(user.settles().runs().console(), "4 9\n");
}
