//! Manual mode under a client that sends keys faster than the arm can follow.

use super::{Command, Port, Simulation, switch_on};
use crate::lang::action::Group;

fn base(simulation: &Simulation) -> i32 {
    simulation.controller().encoders(Group::A).0[0]
}

/// After two seconds of a hundred keys a second.
fn flooded() -> Simulation {
    let mut simulation = switch_on("");
    simulation.apply(&Command::Type(Port::Serial, "~".into()));
    for _ in 0..200 {
        simulation.apply(&Command::Type(Port::Serial, "1".into()));
        simulation.end_tick();
    }
    assert!(base(&simulation) > 0 && simulation.controller().axes().is_jogging());
    simulation
}

#[test]
fn the_arm_stops_within_a_fifth_of_a_second_of_the_last_key() {
    let mut simulation = flooded();
    for _ in 0..20 {
        simulation.end_tick();
    }
    assert!(simulation.is_at_rest());
}

#[test]
fn leaving_manual_mode_in_any_way_stops_the_arm_at_once() {
    let typed = |key: &str| Command::Type(Port::Serial, key.into());
    for leave in [typed("~"), typed("\u{3}"), Command::HangUp(Port::Serial)] {
        let mut simulation = flooded();
        let reached = base(&simulation);
        simulation.apply(&leave);
        assert!(simulation.is_at_rest(), "{leave:?}");
        simulation.end_tick();
        assert_eq!(base(&simulation), reached);
    }
}
