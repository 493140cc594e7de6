//! The camera, and what is dragged and clicked in the view.

use egui::{Pos2, vec2};

use super::*;
use crate::app::views::Plumb;
use crate::app::views::projection::Projection;

impl User {
    fn on_screen(&self, point: [f64; 3]) -> Pos2 {
        let view = self.0.state().panels().view_3d();
        view.orbit.through(view.picture.unwrap()).project(point.into()).unwrap()
    }

    pub(super) fn drags(&mut self, from: Pos2, to: Pos2) -> &mut Self {
        self.0.hover_at(from);
        self.0.drag_at(from);
        for share in [0.25, 0.5, 0.75, 1.0] {
            self.0.hover_at(from.lerp(to, share));
        }
        self.0.drop_at(to);
        self.settles()
    }

    pub(super) fn drags_point(&mut self, from: [f64; 3], to: [f64; 3]) -> &mut Self {
        self.drags(self.on_screen(from), self.on_screen(to))
    }

    /// By as much as takes the fingertips from one point to the other on the screen.
    fn drags_handle(&mut self, letter: &str, from: [f64; 3], to: [f64; 3]) -> &mut Self {
        self.0.hover_at(self.on_screen(from));
        let handle = self
            .settles()
            .finds(&format!("Drag the gripper's {letter}"))
            .rect()
            .center();
        self.drags(handle, handle + (self.on_screen(to) - self.on_screen(from)))
            .waits_for_rest()
    }

    fn cube_width(&self) -> f32 {
        self.on_screen([300.0, -20.0, 40.0])
            .distance(self.on_screen([300.0, 20.0, 40.0]))
    }
}

fn over_a_cube(home: &Path) -> User {
    let mut user = User::opens(home, "TEACH POSITION 3000 0 1000 -900 0");
    user.clicks("Objects").clicks("Add a cube").runs();
    user
}

#[test]
fn the_wheel_zooms_towards_the_pointer_and_a_drag_turns_about_it() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    let spot = [300.0, 60.0, 0.0];
    let at = user.on_screen(spot);
    let width = user.cube_width();
    user.0.hover_at(at);
    user.0.event(Event::Zoom(3.0));
    assert!(user.settles().on_screen(spot).distance(at) < 0.5 && user.cube_width() > 2.5 * width);
    let bearing = user.0.state().panels().view_3d().orbit.bearing;
    assert!(user.drags(at, at + vec2(80.0, 20.0)).on_screen(spot).distance(at) < 0.5);
    assert!(user.0.state().panels().view_3d().orbit.bearing < bearing - 20.0);
    user.0.hover_at(at);
    user.0.event(Event::Zoom(1000.0));
    let eye = user.settles().0.state().panels().view_3d().orbit.eye();
    assert!((eye - nalgebra::Point3::from(spot)).norm() > 100.0, "{eye}");
}

#[test]
fn the_camera_frames_everything_or_the_selection_or_follows_the_gripper() {
    let home = home();
    let mut user = over_a_cube(home.path());
    let picture = user.0.state().panels().view_3d().picture.unwrap();
    let width = user.cube_width();
    user.clicks("Camera ⏷").clicks("Frame the selection F");
    assert!(
        user.cube_width() > 3.0 * width
            && user.on_screen([300.0, 0.0, 20.0]).distance(picture.center()) < 0.1 * picture.height()
    );
    user.fills("red X", "-900\n")
        .clicks("Camera ⏷")
        .clicks("Frame everything A");
    assert!(
        [[-900.0, 0.0, 20.0], [300.0, 0.0, 100.0]]
            .iter()
            .all(|&point| picture.contains(user.on_screen(point)))
    );
    user.clicks("Follow")
        .clicks("Pendant")
        .fills("Y", "150\n")
        .waits_for_rest();
    assert!(user.on_screen([300.0, 150.0, 100.0]).distance(picture.center()) < 1.0);
}

#[test]
fn the_gripper_is_dragged_onto_a_cube_and_a_sign_says_that_it_would_hold() {
    let home = home();
    let mut user = over_a_cube(home.path());
    assert_eq!(
        Plumb::of(&user.state().sim.snapshot().cell).words,
        "100 mm high, 60 over red"
    );
    assert!(
        !user
            .drags_handle("Z", [300.0, 0.0, 100.0], [300.0, 0.0, 60.0])
            .sees("would hold")
    );
    assert!(
        user.drags_handle("Z", [300.0, 0.0, 60.0], [300.0, 0.0, 20.0])
            .sees("CLOSE would hold red")
    );
    assert_eq!(user.pose()[..3], [3000, 0, 200]);
    assert!(
        user.presses(Key::Num6)
            .waits_for_rest()
            .state()
            .sim
            .snapshot()
            .cell
            .pieces()[0]
            .held
    );
}

#[test]
fn a_dragged_gripper_stops_at_its_reach_and_at_the_table_and_says_so_once() {
    let home = home();
    let mut user = over_a_cube(home.path());
    user.drags_handle("X", [300.0, 0.0, 100.0], [600.0, 0.0, 100.0]);
    assert!(
        (4300..4600).contains(&user.pose()[0]) && (user.pose()[2] - 1000).abs() < 3,
        "{:?}",
        user.pose()
    );
    let errors = user
        .state()
        .messages
        .log()
        .lines()
        .iter()
        .filter(|line| line.style == LineStyle::Error);
    assert_eq!(errors.count(), 1, "{}", user.console());
    user.runs()
        .clicks("Delete red")
        .drags_handle("Z", [300.0, 0.0, 100.0], [300.0, 0.0, -50.0]);
    assert!(user.console().contains("IMPACT") && user.pose()[2].abs() <= 7);
}

#[test]
fn equipment_is_dragged_with_what_is_on_it_and_turned_and_deleted() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    user.clicks("Objects").clicks("Add equipment ⏷").clicks("Conveyor");
    user.clicks("Add a cube")
        .fills("red Z", "70\n")
        .fills("red X", "200\n")
        .fills("red Y", "-320\n")
        .waits_for_rest();
    user.drags_point([-100.0, -320.0, 50.0], [-60.0, -400.0, 50.0])
        .assert_cube_at(0, [240.0, -400.0, 70.0]);
    assert_eq!(
        user.state().documents.scene().conveyors[0].from_mm,
        [-260.0, -400.0, 50.0]
    );
    user.presses(Key::A);
    let knob = user.finds("Drag to turn belt").rect().center();
    user.drags(knob, user.on_screen([40.0, -600.0, 25.0]));
    assert_eq!(user.state().documents.scene().conveyors[0].to_mm, [40.0, -700.0, 50.0]);
    assert!(user.presses(Key::Delete).state().documents.scene().conveyors.is_empty());
    assert_eq!(
        user.undoes().undoes().undoes().state().documents.scene().conveyors[0].to_mm,
        [300.0, -320.0, 50.0]
    );
}

#[test]
fn a_marker_leads_the_arm_there_or_writes_the_move() {
    let home = home();
    let mut user = User::opens(
        home.path(),
        "DEFP P\nTEACH P 3000 0 2000 -900 0\nPROGRAM MAIN\n  OPEN\nEND",
    );
    user.runs().clicks("Marker of P").clicks("Go to P").waits_for_rest();
    assert_eq!(user.pose()[..3], [3000, 0, 2000]);
    assert!(
        user.clicks("Marker of P")
            .clicks("Insert MOVELD P")
            .text()
            .ends_with("OPEN\n  MOVELD P\nEND")
    );
}

#[test]
fn a_clicked_cube_can_be_deleted_and_its_offer_closes_on_escape() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    user.clicks("Objects").clicks("Add a cube");
    for (key, cubes) in [(Key::Escape, 1), (Key::Delete, 0)] {
        let at = user.on_screen([300.0, 0.0, 40.0]);
        user.0.hover_at(at);
        user.0.drag_at(at);
        user.0.drop_at(at);
        assert!(user.settles().sees("Positions for"));
        assert!(!user.presses(key).sees("Positions for") && user.state().documents.scene().cubes.len() == cubes);
    }
}
