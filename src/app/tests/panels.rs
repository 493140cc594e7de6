use super::*;
use crate::app::commands::{SettingsCommand, WindowCommand};
use crate::app::layout::Panel;
use crate::app::views::projection::Projection;
use crate::controller::{PanelCommand, PositionName};
use crate::lang::action::{Anchor, Space};

#[test]
fn the_console_has_history_completion_and_answers() {
    let home = home();
    let mut user = User::opens(home.path(), "GLOBAL N K\nREAD \"HOW MANY\" N\nGET K\nPRINTLN N \" \" K");
    user.clicks("Console line")
        .types("DEFP P\nTEA")
        .presses(Key::Tab)
        .types("P\n3000\n0\n1000\n-900\n0\nMOVE P\n")
        .waits_for_rest();
    assert_eq!(user.pose(), [3000, 0, 1000, -900, 0]);
    user.presses(Key::ArrowUp)
        .presses(Key::ArrowUp)
        .types("\n\n\n\n\n\nCLS\n");
    assert!(
        user.state().sim.controller().asking(crate::controller::Port::Console) == crate::controller::Asking::Command
    );
    user.clicks("▶ Run")
        .waits_until(|user| user.console().contains('?'))
        .types("12\n");
    user.waits_until(|user| user.state().sim.running_lines().any(|place| place.line == 3))
        .types("A")
        .waits_for_rest();
    assert_eq!(user.console(), "Done.\nHOW MANY?12\n12 65\n");
}

#[test]
fn the_pendant_jogs_by_steps_and_names_the_limit() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    user.clicks("Base +").presses(Key::Num1).waits_for_rest();
    assert_eq!(user.state().sim.controller().encoders(Group::A).0, [1419, 0, 0, 0, 0]);
    let key = user.finds("Shoulder +").rect().center();
    user.0.hover_at(key);
    user.0.drag_at(key);
    user.waits_until(|user| user.sees("*** LOWER LIMIT AXIS 2"));
    user.0.drop_at(key);
    assert!(user.waits_for_rest().console().contains("its limit is 130°"));
    user.fills("Shoulder degrees", "100\n")
        .waits_for_rest()
        .fills("Base degrees", "-20\n")
        .waits_for_rest()
        .fills("Cell Z", "20\n")
        .waits_for_rest();
    assert_eq!(
        (user.state().sim.controller().encoders(Group::A).0[0], user.pose()[2]),
        (-2838, 4000)
    );
}

#[test]
fn the_pendant_records_goes_and_runs_by_number() {
    let home = home();
    let mut user = User::opens(home.path(), "PROGRAM ONE\nEND\nPROGRAM TWO\nPRINT \"two\"\nEND");
    user.clicks("Record Position")
        .clicks("1 Axis 7+")
        .clicks("0 Axis 11−")
        .clicks("Enter")
        .fills("Base counts", "500\n")
        .waits_for_rest();
    user.clicks("Go Position")
        .types("10\n")
        .waits_for_rest()
        .clicks("Run")
        .types("2\n")
        .waits_for_rest()
        .clicks("Open Close")
        .waits_for_rest();
    assert_eq!(
        (
            user.pose()[1],
            user.console().as_str(),
            user.state().sim.controller().axes().fingers().opening_mm()
        ),
        (0, "two\n", 0.0)
    );
}

#[test]
fn a_click_on_an_input_wakes_a_program_unless_the_line_is_disabled() {
    let home = home();
    let mut user = User::opens(home.path(), "DISABLE IN 2\nWAIT IN[1] = 1\nPRINT IN[2]\nSET OUT[3] = 1");
    user.clicks("I/O")
        .clicks("▶ Run")
        .waits_until(|user| user.state().sim.running_lines().any(|place| place.line == 2));
    user.clicks("IN[2]").clicks("IN[1]").waits_for_rest();
    assert_eq!(user.console(), "0\n");
    assert!(
        user.state()
            .sim
            .controller()
            .io()
            .states(crate::lang::action::Bank::Out)[2]
    );
}

#[test]
fn each_program_can_be_stepped_resumed_and_stopped() {
    let home = home();
    let mut user = User::opens(home.path(), "PROGRAM P\nPRINT 1\nDELAY 5\nPRINT 2\nWAIT IN[1] = 1\nEND");
    user.clicks("Tasks");
    for (line, printed) in [(2, ""), (3, "1\n"), (4, "1\n")] {
        user.clicks("Step P by one line")
            .waits_until(|user| user.sees(&format!("suspended, line {line}")));
        assert_eq!(user.console(), printed);
    }
    user.clicks("Run P")
        .waits_until(|user| user.sees("waiting, line 5"))
        .clicks("Stop P");
    assert!(user.sees("not running"));
}

#[test]
fn the_emergency_stop_cuts_programs_motors_and_outputs() {
    let home = home();
    let mut user = User::opens(home.path(), "SET OUT[1] = 1\nLABEL 1\nGOTO 1");
    user.clicks("▶ Run")
        .waits_until(|user| user.state().sim.running_lines().any(|place| place.line > 1))
        .clicks("EMERGENCY STOP");
    let controller = user.state().sim.controller();
    assert!(
        !user.state().sim.is_running()
            && !controller.axes().servos_are_on()
            && !controller.io().states(crate::lang::action::Bank::Out)[0]
    );
    assert!(
        user.clicks("Control on")
            .state()
            .sim
            .controller()
            .axes()
            .servos_are_on()
    );
}

#[test]
fn variables_are_created_edited_and_deleted() {
    let home = home();
    let mut user = User::opens(home.path(), "PROGRAM MAIN\nDEFINE MINE\nPRINT MINE\nEND");
    user.clicks("Variables").clicks("Scalars").fills("MINE", "7\n").runs();
    user.clicks("Arrays")
        .fills("New name", "t\n")
        .clicks("Elements of T")
        .fills("T[2]", "-5\n");
    assert_eq!(user.console(), "7\n");
    assert_eq!(
        user.state().documents.workspace().manifest.value.globals["T"].values(),
        [0, -5]
    );
    assert!(
        user.clicks("Delete T")
            .clicks("Yes, delete T")
            .state()
            .documents
            .workspace()
            .manifest
            .value
            .globals
            .is_empty()
    );
}

#[test]
fn the_position_form_starts_from_the_old_values_and_marks_a_bad_one() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    user.clicks("Variables")
        .fills("New name", "P\n")
        .clicks("Record P where the arm is")
        .clicks("Edit P");
    assert_eq!(user.finds("TEACH Z").value().unwrap(), "5043");
    assert!(
        user.fills("TEACH X", "9000\n").sees("the arm reaches 442 mm")
            && user.fills("TEACH X", "3o").sees("not a whole number")
    );
    user.fills("TEACH X", "3000\n").clicks("Go to P").waits_for_rest();
    assert_eq!(user.pose()[..3], [3000, 0, 5043]);
}

#[test]
fn objects_are_added_moved_and_refused() {
    let home = home();
    let mut user = User::opens(home.path(), "");
    user.clicks("Objects")
        .clicks("Fill a grid")
        .assert_cube_at(3, [380.0, 80.0, 20.0]);
    assert!(user.fills("blue Y", "10\n").sees("blue would overlap red"));
    user.clicks("grid cells")
        .fills("blue Y", "-5\n")
        .assert_cube_at(1, [300.0, -100.0, 20.0]);
    user.clicks("Add a cube").assert_cube_at(4, [300.0, 0.0, 60.0]);
    user.clicks("Add one under the gripper")
        .assert_cube_at(5, [169.0, 0.0, 20.0]);
    user.fills("Name of red", "base\n")
        .clicks("Delete base")
        .waits_for_rest()
        .assert_cube_at(3, [300.0, 0.0, 20.0]);
}

#[test]
fn a_cube_in_the_view_is_dragged_and_offers_its_positions() {
    let home = home();
    let mut user = User::opens(home.path(), "MOVED REDUP\nMOVELD RED\nCLOSE");
    user.clicks("Objects").clicks("Add a cube");
    let space = user.0.state().panels().view_3d();
    let [from, to] = [0.0, 160.0].map(|y| {
        space
            .orbit
            .through(space.picture.unwrap())
            .project([300.0, y, 40.0].into())
            .unwrap()
    });
    user.0.hover_at(from);
    user.0.drag_at(from);
    user.0.hover_at(from.lerp(to, 0.5));
    user.0.hover_at(to);
    user.0.drop_at(to);
    user.settles().assert_cube_at(0, [300.0, 160.0, 20.0]);
    user.0.hover_at(to);
    user.0.drag_at(to);
    user.0.drop_at(to);
    assert!(
        user.settles()
            .clicks("Record")
            .runs()
            .state()
            .sim
            .snapshot()
            .cell
            .pieces()[0]
            .held,
        "{}",
        user.console()
    );
}

#[test]
fn another_robot_keeps_the_recorded_poses() {
    let home = home();
    let mut user = User::opens(home.path(), "MOVED P");
    user.fills("Base degrees", "90\n")
        .waits_for_rest()
        .clicks("Record Position")
        .types("P\n")
        .clicks("Settings")
        .clicks("er-v")
        .runs();
    assert_eq!(user.state().sim.controller().encoders(Group::A).0[0], 3831);
    user.fills("Counts per 90° of axis 1", "1000\n").runs();
    assert_eq!(user.state().sim.controller().encoders(Group::A).0[0], 1000);
}

#[test]
fn every_panel_has_its_words_in_both_languages() {
    let home = home();
    let mut user = User::starts(home.path(), &[]);
    user.runs();
    for (language, &panel) in [Language::English, Language::Spanish]
        .into_iter()
        .flat_map(|it| Panel::ALL.iter().map(move |panel| (it, panel)))
    {
        let mut settings = user.state().preferences.settings().clone();
        settings.language = Some(language);
        user.sends(SettingsCommand::Replace(Box::new(settings)))
            .sends(WindowCommand::Show(panel));
        // A missing message or blank fails an assertion in `Language::say`.
        assert!(user.settles().sees(&panel.title()));
    }
}

#[test]
fn a_refused_teach_or_delp_is_one_refusal_and_runs_nothing_else() {
    let teach = PanelCommand::Record {
        position: PositionName::parse("GONE").unwrap(),
        space: Space::Cartesian,
        anchor: Anchor::Absolute,
        values: vec![3000, 0, 1000, -900, 0],
    };
    for command in [teach, PanelCommand::DeletePosition("GONE".into())] {
        let home = home();
        let mut user = User::opens(home.path(), "");
        user.sends(command).waits_for_rest();
        // An answer that was taken for a command would be refused too.
        let lines = user.state().messages.log().lines();
        let refusals: Vec<_> = lines.iter().filter(|line| line.style == LineStyle::Error).collect();
        assert!(
            matches!(refusals[..], [only] if only.text.contains("GONE")),
            "{}",
            user.console()
        );
        assert!(
            user.state()
                .messages
                .pendant_reply()
                .unwrap()
                .contains("UNDEFINED POINT")
        );
        assert!(!user.state().documents.workspace().is_edited());
    }
}

#[test]
fn the_pendant_takes_a_variable_for_a_number() {
    let home = home();
    let mut user = User::opens(
        home.path(),
        "GLOBAL N\nSET N = 2\nDIMP V[3]\nTEACH V[2] 3000 0 2000 -900 0",
    );
    user.runs().clicks("Go Position").types("V[N]\n").waits_for_rest();
    assert_eq!(user.pose()[..3], [3000, 0, 2000]);
}
