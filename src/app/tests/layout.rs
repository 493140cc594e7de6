//! Maximising, closing and docking panels, and the room that they get.

use super::*;
use crate::app::commands::WindowCommand;
use crate::app::layout::Panel;

impl User {
    fn picture_share(&self) -> f32 {
        let picture = self.0.state().panels().view_3d().picture;
        picture.map_or(0.0, |picture| picture.area() / self.0.ctx.content_rect().area())
    }
}

#[test]
fn the_view_has_nearly_a_third_of_the_window_and_can_have_nearly_all() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    let usual = user.picture_share();
    assert!(usual > 0.29, "{usual}");
    assert!(user.clicks("Plots").picture_share() < usual);
    assert!(user.clicks("Console").clicks("Maximise 3D view").picture_share() > 0.7 && !user.sees("Record Position"));
    assert_eq!(user.clicks("Back to all panels").picture_share(), usual);
    assert!(user.clicks("The cell in 3D").presses(Key::F7).picture_share() > 0.7);
}

#[test]
fn every_panel_is_closed_and_comes_back() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    assert!(
        !user
            .right_clicks("Pendant")
            .clicks("Close the panel")
            .sees("Record Position")
    );
    for &panel in Panel::ALL {
        user.sends(WindowCommand::Hide(panel)).settles();
    }
    assert!(user.sees("Lines per tick"), "the last one stays");
    user.holds(Modifiers::COMMAND, Key::Q);
    let mut user = User::starts(home.path(), &[]);
    assert!(!user.sees("Console"));
    for &panel in Panel::ALL {
        user.sends(WindowCommand::Show(panel)).settles();
    }
    assert!(Panel::ALL.iter().all(|panel| user.sees(&panel.title())));
    assert!(user.state().preferences.settings().floating.is_empty());
}

#[test]
fn a_floating_panel_is_docked_again() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    user.right_clicks("Objects").clicks("Float in a window");
    assert_eq!(user.state().preferences.settings().floating, [["panel-objects"]]);
    assert!(user.clicks("Dock in its usual place").sees("Add a cube"));
    assert!(user.state().preferences.settings().floating.is_empty());
}

#[test]
fn help_never_covers_the_editor_even_in_a_layout_that_put_it_there() {
    let home = home();
    std::fs::create_dir(home.path().join("settings")).unwrap();
    let settings = "format = 1\n[layout]\ntabs = [\"panel-editor\", \"panel-help\"]\nactive = 0";
    std::fs::write(home.path().join("settings/settings.toml"), settings).unwrap();
    let mut user = User::opens(home.path(), "MOVEC A B");
    assert!(user.clicks("Program text").presses(Key::F1).sees("MOVEC end via") && user.sees("Program text"));
}

#[test]
fn the_console_is_marked_until_its_output_is_seen() {
    let home = home();
    let mut user = User::opens(home.path(), "PRINT 1");
    let badge = |user: &mut User| user.0.state().panels().badge(Panel::Console, user.state(), false);
    assert_eq!(badge(user.clicks("Variables")), "");
    assert_eq!(badge(user.runs()), " ●");
    assert_eq!(badge(user.clicks("Console").clicks("Variables")), "");
}

#[test]
fn an_upright_tablet_shows_the_whole_toolbar() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    user.0.set_size(egui::vec2(600.0, 960.0));
    user.settles().clicks("EMERGENCY STOP");
    user.waits_until(|user| user.sees("Control on"));
    let (stop, last) = (user.finds("EMERGENCY STOP").rect(), user.finds("Control on").rect());
    assert!(
        last.right() <= 600.0 && last.top() >= stop.bottom(),
        "{stop:?} {last:?}"
    );
    user.clicks("Control on")
        .waits_until(|user| user.state().sim.controller().axes().servos_are_on());
}
