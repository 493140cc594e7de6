//! Whatever a program or a hand on the pendant does, the world stays possible.

use proptest::prelude::*;

use super::random::{DECLARATIONS, TEACHING, programs};
use super::switch_on;
use crate::controller::{Entry, JogAxis, JogKey, Port};
use crate::lang::action::Space;
use crate::sim::{Command, Simulation};
use crate::testing::seeded;

fn run_and_check(simulation: &mut Simulation, ticks: u64) {
    for _ in 0..ticks {
        let before = simulation.controller().axes().true_counts();
        simulation.run_lines(u32::MAX);
        simulation.end_tick();
        drop(simulation.take_events());
        let model = simulation.controller().model();
        let counts = simulation.controller().axes().true_counts();
        assert_eq!(model.check_with_slack(counts, 0.25).err(), None);
        let steps = counts.minus(before).0.into_iter().zip(model.top_speeds());
        assert!(
            { steps }.all(|(step, most)| f64::from(step.abs()) <= most + 1.0),
            "{before:?} to {counts:?}"
        );
        assert!(simulation.cell().tip().iter().all(|length| length.is_finite()));
        for cube in simulation.cell().pieces() {
            // A held cube may be pressed down by 1.3 mm. This is false for NaN too.
            assert!(cube.solid().bottom() > -1.5, "{cube:?}");
        }
    }
}

fn pendant() -> impl Strategy<Value = Command> {
    let lines = &[
        "CON",
        "CON",
        "OPEN",
        "CLOSE",
        "SPEED 100",
        "SPEED 20",
        "MOVE UP1",
        "MOVEL DOWN1",
        "A",
    ][..];
    prop_oneof![
           4 => (prop::sample::select(&[Space::Joint, Space::Cartesian][..]), 0..5_usize, -40.0..40.0).prop_map(|(space, axis, step)| {
    Command::Jog(Some(JogKey { axis: JogAxis::Arm(space, axis), step, port: Port::Pendant }))
    }),
           1 => Just(Command::Jog(None)),
           3 => prop::sample::select(lines).prop_map(|line| Command::Type(Port::Pendant, format!("{line}\r"))),
       ]
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn random_programs(programs in programs()) {
        let mut simulation = switch_on(&format!("{DECLARATIONS}{TEACHING}{programs}"));
        simulation.apply(&Command::Launch(Entry::Usual, Port::Console));
        run_and_check(&mut simulation, 1500);
    }

    #[test]
    fn random_pendant_input(presses in prop::collection::vec((pendant(), 1..150_u64), 20)) {
        let mut simulation = switch_on(&format!("{DECLARATIONS}{TEACHING}MOVED UP1\nMOVELD DOWN1"));
        simulation.apply(&Command::Launch(Entry::Usual, Port::Console));
        run_and_check(&mut simulation, 400);
        for (command, ticks) in presses {
            simulation.apply(&command);
            run_and_check(&mut simulation, ticks);
        }
    }
}
