//! Nothing that the debugger does changes a run.

use proptest::prelude::*;

use super::random::{DECLARATIONS, TEACHING, programs};
use super::switch_on;
use crate::controller::{Entry, LineNumber, Port};
use crate::lang::action::Bank;
use crate::platform::Work;
use crate::sim::debug::{Breakpoint, History, Moment, Previewing, RunTarget, Stops, Watch};
use crate::sim::{Command, Playback, Request, Rewind, Session, Simulation};
use crate::testing::seeded;

const TICKS: u64 = 700;

/// Everything but the programs, which no command here changes.
fn state(simulation: &Simulation) -> String {
    format!(
        "{} {:?}",
        simulation.controller().fingerprint(),
        simulation.cell().pieces()
    )
}

/// Clicks on inputs and a change to a variable, each with its tick.
fn commands() -> impl Strategy<Value = Vec<(u64, Command)>> {
    let click =
        (1..3, any::<bool>()).prop_map(|(line, on)| Command::SetLine(Bank::In, LineNumber::new(line).unwrap(), on));
    let typing = (0..9).prop_map(|value: i32| Command::Type(Port::Console, format!("SET X = {value}\r")));
    prop::collection::vec((1..TICKS, prop_oneof![3 => click, 1 => typing]), 0..8)
}

fn due(commands: &[(u64, Command)], tick: u64) -> impl Iterator<Item = Command> {
    commands
        .iter()
        .filter(move |(due, _)| *due == tick)
        .map(|(_, command)| command.clone())
}

/// The launched simulation, and its state at each tick of a run that no debugger has touched.
fn unbroken(programs: &str, commands: &[(u64, Command)]) -> (Simulation, Vec<String>) {
    let mut start = switch_on(&format!("{DECLARATIONS}{TEACHING}{programs}"));
    start.apply(&Command::Launch(Entry::Usual, Port::Console));
    let mut simulation = start.clone();
    let mut has_flown = false;
    let states = (0..=TICKS).map(|tick| {
        for command in due(commands, tick) {
            simulation.apply(&command);
        }
        let before = state(&simulation);
        simulation.run_lines(u32::MAX);
        simulation.end_tick();
        if !simulation.cell().is_at_rest() {
            has_flown = true;
        }
        before
    });
    let states = states.collect();
    assert!(has_flown);
    (start, states)
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn going_back_and_running_on_gives_the_unbroken_run(
        programs in programs(),
        commands in commands(),
        targets in prop::collection::vec((0..TICKS, 0..4_u32), 3),
    ) {
        let (start, states) = unbroken(&programs, &commands);
        let mut history = History::new(start);
        let mut in_flight = Vec::new();
        for tick in 0..TICKS {
            for command in due(&commands, tick) {
                history.apply(command);
            }
            while history.run_line() {}
            history.end_tick();
            if !history.simulation().cell().is_at_rest() && in_flight.len() < 12 {
                in_flight.push((tick + 1, 0));
                (in_flight.len() == 8).then(|| history.add_checkpoint());
            }
        }
        for (tick, lines) in targets.into_iter().chain(in_flight.pop()) {
            history.seek(Moment::start_of(tick));
            prop_assert_eq!(&state(history.simulation()), &states[tick as usize]);
            history.seek(Moment { tick, lines });
            while history.is_in_the_past() {
                while history.run_line() {}
                history.end_tick();
            }
            prop_assert_eq!(&state(history.simulation()), &states[TICKS as usize]);
        }
    }

    #[test]
    fn stops_steps_previews_and_speeds_change_nothing(
        programs in programs(),
        commands in commands(),
        lines in prop::collection::vec(14..45_u32, 4),
        choices in prop::collection::vec(0..7_u8, 1..30),
    ) {
        let (start, states) = unbroken(&programs, &commands);
        let mut session = Session::new(start);
        let breakpoints = lines.into_iter().map(|line| Breakpoint { file: "main.acl".into(), line, condition: "X >= 0".into() });
        let watches = vec![Watch { text: "Y".into(), program: "MAIN".into(), stops_on_change: true }];
        session.handle(Request::Stops(Stops { breakpoints: breakpoints.collect(), watches, on_fault: true, on_output: true }));
        let mut choices = choices.into_iter().cycle();
        let mut served = 0;
        let mut pauses = 0;
        session.handle(Request::Go(RunTarget::StepInto));
        loop {
            let snapshot = session.snapshot();
            if snapshot.now == Moment::start_of(served) && !snapshot.is_in_the_past() {
                for command in due(&commands, served) {
                    session.handle(Request::Command(command));
                }
                prop_assert_eq!(&state(&session.snapshot().simulation()), &states[served as usize]);
                served += 1;
                if served > TICKS {
                    break;
                }
            }
            if snapshot.paused {
                pauses += 1;
                match choices.next().filter(|_| pauses < 100) {
                    Some(0) => session.handle(Request::Rewind(Rewind::OneLine)),
                    Some(1) if pauses < 4 => _ = Previewing::new(snapshot.simulation(), Vec::new(), 100).finish(),
                    Some(2) => session.handle(Request::Playback(Playback::Times(0.1))),
                    _ => {}
                }
                let target = choices.next().and_then(|choice| [RunTarget::StepInto, RunTarget::StepOver, RunTarget::StepOut].get(usize::from(choice)).cloned());
                session.handle(target.filter(|_| pauses < 100).map_or(Request::Pause(false), Request::Go));
            }
            session.tick();
        }
        prop_assert!(pauses > 0);
    }
}

#[test]
fn what_the_port_sends_to_a_rewound_run_waits_for_the_present() {
    let mut session = Session::new(switch_on("DELAY 100"));
    session.handle(Request::Launch(Entry::Usual, None));
    session.tick();
    let early = session.snapshot().now;
    for _ in 0..50 {
        session.tick();
    }
    let end = session.snapshot().end;
    session.handle(Request::Rewind(Rewind::To(early)));
    session.handle(Request::Remote(
        Command::Type(Port::Serial, "SET OUT[1] = 1\r".into()),
        None,
    ));
    let outputs = |session: &Session| session.snapshot().controller.io().bits(Bank::Out);
    assert_eq!((session.snapshot().end, outputs(&session)), (end, 0));

    session.handle(Request::Rewind(Rewind::To(end)));
    assert_eq!(outputs(&session), 1);
}
