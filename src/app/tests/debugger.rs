use super::*;
use crate::app::commands::{DebugCommand, FileCommand};
use crate::controller::{Activity, PanelCommand, PositionName};
use crate::sim::debug::{Ending, Moment};

const NESTED: &str = "GLOBAL N\nPROGRAM MAIN\nDEFINE I\nFOR I = 1 TO 3\nGOSUB ADD\nENDFOR\nSET OUT[2] = 1\nDELAY 5\nPRINT \"end\"\nEND\n\
    PROGRAM ADD\nSET N = N + 10\nPRINTLN N\nEND";

const DROPPING: &str = "DEFP UP DOWN\nTEACH UP 3000 0 1200 -900 0\nTEACH DOWN 3000 0 200 -900 0\n\
    PROGRAM MAIN\nMOVED UP\nMOVELD DOWN\nCLOSE\nMOVELD UP\nOPEN\nEND";

impl User {
    #[track_caller]
    fn stands_at(&mut self, line: u32) -> &mut Self {
        self.waits_until(|user| user.state().sim.snapshot().paused);
        assert_eq!(self.state().sim.paused_line().map(|place| place.line), Some(line));
        self
    }

    fn puts_cursor_on(&mut self, line: u32) -> &mut Self {
        self.clicks("Program text").holds(Modifiers::COMMAND, Key::ArrowUp);
        for _ in 1..line {
            self.0.key_press(Key::ArrowDown);
        }
        self.settles()
    }

    fn with_a_cube(home: &Path, program: &str) -> Self {
        let mut user = Self::opens(home, program);
        user.clicks("Objects").clicks("Add a cube");
        user
    }
}

#[test]
fn steps_go_into_over_out_and_back() {
    let home = home();
    let mut user = User::opens(home.path(), NESTED);
    user.clicks("Step")
        .stands_at(4)
        .clicks("Step")
        .stands_at(5)
        .clicks("Step")
        .stands_at(6)
        .clicks("Step")
        .stands_at(5);
    user.clicks("Into").stands_at(12).clicks("Debugger");
    assert!(user.sees("MAIN:5") && user.sees("ADD:12"));
    assert!(user.clicks("Out").stands_at(6).console().ends_with("10\n20\n"));
    assert!(
        user.clicks("Back")
            .stands_at(14)
            .clicks("Back")
            .stands_at(13)
            .console()
            .ends_with("10\n")
    );
    user.puts_cursor_on(9).holds(Modifiers::COMMAND, Key::F10).stands_at(9);
    assert!(
        user.clicks("▶ Continue")
            .waits_for_rest()
            .console()
            .ends_with("10\n20\n30end\n"),
        "{}",
        user.console()
    );
}

#[test]
fn breakpoints_have_conditions_and_follow_their_lines() {
    let home = home();
    let mut user = User::opens(home.path(), NESTED);
    user.puts_cursor_on(12)
        .presses(Key::F9)
        .puts_cursor_on(1)
        .types("* above\n")
        .clicks("Debugger");
    assert!(
        user.fills("Condition of main.acl:13", "M = 20\n")
            .sees("M is not declared")
    );
    user.fills("Condition of main.acl:13", "N = 20\n")
        .fills("Watch a variable or a comparison", "n\ni\n");
    assert!(user.clicks("▶ Run").stands_at(13).sees("N: 20") && user.sees("I: 3"));
    assert!(
        user.clicks("Go back to the last write of N")
            .stands_at(13)
            .sees("N: 10")
    );
    assert!(user.clicks("Go back to the last write of I").stands_at(7).sees("I: 1"));
}

#[test]
fn changes_and_faults_pause_the_world() {
    let home = home();
    let mut user = User::opens(home.path(), &NESTED.replace("PRINT \"end\"", "SET N = N / 0"));
    user.clicks("Debugger")
        .clicks("Pause on a fault")
        .clicks("Pause when an output changes");
    user.fills("Watch a variable or a comparison", "N > 15\n")
        .clicks("Pause when N > 15 changes");
    assert!(user.clicks("▶ Run").stands_at(13).sees("N > 15 went from 0 to 1"));
    assert!(user.clicks("▶ Continue").stands_at(8).sees("OUT[2] went from 0 to 1"));
    user.clicks("▶ Continue")
        .waits_until(|user| user.sees("Paused after a fault"))
        .clicks("Back")
        .stands_at(9);
    assert!(user.state().messages.troubles().is_empty());
}

#[test]
fn a_dropped_cube_is_traced_from_its_mark_and_mended_on_the_spot() {
    let home = home();
    let mut user = User::with_a_cube(home.path(), DROPPING);
    user.runs()
        .0
        .query_all_by_label_contains("⚑ cube")
        .next()
        .unwrap()
        .click();
    user.stands_at(9).assert_cube_at(0, [300.0, 0.0, 120.0]);
    assert!(
        user.clicks("Back").stands_at(9).state().sim.snapshot().cell.pieces()[0].held
            && !user.console().contains("mid-air")
    );

    user.puts_cursor_on(9)
        .types("MOVELD DOWN\n")
        .clicks("▶ Continue")
        .waits_for_rest();
    assert!(user.state().messages.troubles().is_empty() && !user.console().contains("mid-air") && !user.sees("⚑ cube"));
    assert!((user.pose()[2] - 200).abs() < 5 && user.sees("⚑ released cube"));
}

#[test]
fn a_run_repeats_its_inputs_until_another_is_given() {
    let home = home();
    let mut user = User::opens(home.path(), "PRINT \"a\"\nDELAY 10\nWAIT IN[1] = 1\nPRINT IN[2]");
    user.clicks("I/O")
        .clicks("▶ Run")
        .waits_until(|user| user.console().contains('a'))
        .clicks("IN[1]")
        .waits_for_rest();
    let early = Moment::start_of(user.visible_ticks().start + 2);
    for (inputs, printed) in [(&[][..], "a0\n"), (&["IN[2]", "IN[1]"], "a1\n")] {
        user.sends(DebugCommand::Seek(early));
        assert_eq!(user.stands_at(2).console(), "a\n");
        for input in inputs {
            user.clicks(input);
        }
        assert_eq!(user.clicks("▶ Continue").waits_for_rest().console(), printed);
    }
    assert!(user.clicks("Timeline").sees("Lane of MAIN") && user.sees("Lane of IN[2]"));
}

#[test]
fn a_look_at_the_past_loses_no_position() {
    let home = home();
    let mut user = User::opens(home.path(), "DELAY 50");
    user.runs()
        .waits_until(|user| user.state().sim.snapshot().now.tick > 0)
        .sends(PanelCommand::DeclarePosition {
            name: "LATE".into(),
            length: None,
            group: Group::A,
        });
    user.sends(PanelCommand::Here(PositionName::parse("LATE").unwrap()));
    user.settles()
        .clicks("Back")
        .clicks("Back")
        .stands_at(1)
        .holds(Modifiers::COMMAND, Key::S);
    assert!(
        user.sees("That would undo")
            && std::fs::read_to_string(home.path().join("p/scorbot.toml"))
                .unwrap()
                .contains("LATE")
    );
    assert!(
        user.clicks("⟲ Reset")
            .state()
            .sim
            .controller()
            .image()
            .symbols
            .find_position("LATE")
            .is_some()
    );
}

#[test]
fn the_preview_foretells_the_time_and_the_fault_and_moves_nothing() {
    let home = home();
    let mut user = User::with_a_cube(home.path(), "DELAY 150");
    let before = user
        .clicks("Preview")
        .waits_until(|user| user.sees("ends after 1.50 s"))
        .pose();
    user.fills("Program text", "")
        .0
        .event(Event::Paste(DROPPING.replace("1200", "-300")));
    user.waits_until(|user| user.sees("Preview: a fault") && user.sees("main.acl:5"));
    assert!(matches!(
        user.state().previewer.preview().unwrap().ending,
        Ending::Fault(_)
    ));
    assert!(user.pose() == before && user.console().is_empty());
}

#[test]
fn the_plots_tell_a_line_from_a_joint_move() {
    let home = home();
    // The largest distance of the tip from X = 3000, in ACL's tenths of a millimetre.
    let bulge = |verb: &str| {
        let program =
            format!("DEFP P Q\nTEACH P 3000 -2000 2000 -900 0\nTEACH Q 3000 2000 2000 -900 0\nMOVED P\n{verb} Q");
        let mut user = User::opens(home.path(), &program);
        user.clicks("Plots")
            .runs()
            .sends(FileCommand::ExportCsv(home.path().join("m.csv")));
        let rows = csv::Reader::from_path(home.path().join("m.csv"))
            .unwrap()
            .into_deserialize::<[f64; 17]>();
        rows.map(Result::unwrap)
            .skip_while(|row| row[13] > -1995.0)
            .map(|row| (row[12] - 3000.0).abs())
            .fold(0.0, f64::max)
    };
    // A joint move swings round the base, at the radius of its ends.
    assert!(bulge("MOVELD") < 6.0 && (bulge("MOVED") - (f64::hypot(3000.0, 2000.0) - 3000.0)).abs() < 6.0);
}

#[test]
fn a_lane_tells_what_a_task_waited_for_and_who_started_it() {
    let home = home();
    let mut user = User::opens(
        home.path(),
        "GLOBAL GO\nPROGRAM MAIN\nRUN SIDE\nDELAY 30\nSET GO = 1\nEND\nPROGRAM SIDE\nWAIT GO = 1\nDELAY 20\nEND",
    );
    let view = user.runs().visible_ticks();
    let timeline = user.state().debugger.timeline().lock();
    let lane = timeline.lanes.iter().find(|lane| lane.name == "SIDE").unwrap();
    let spans = lane
        .entries
        .spans(view, 0)
        .filter_map(|(ticks, entry)| Some((ticks.count(), entry.as_ref()?)));
    let told: Vec<_> = spans
        .map(|(ticks, it)| (ticks, it.activity, it.place.line, it.started_at.as_ref().unwrap().line))
        .collect();
    assert_eq!(told, [(30, Activity::Waiting, 8, 3), (20, Activity::Delayed, 9, 3)]);
}

#[test]
fn the_position_under_the_cursor_has_a_ghost() {
    let home = home();
    let mut user = User::opens(home.path(), "DIMP V[3]\nHERE V[2]");
    user.runs().puts_cursor_on(2);
    assert_eq!(user.state().selection.position(), None);
    for _ in 0..5 {
        user.presses(Key::ArrowRight);
    }
    assert_eq!(
        user.state().selection.position(),
        Some(user.state().sim.controller().image().symbols.find_slot("V[2]").unwrap())
    );
}
