//! A session keeps step with whatever clock it is given, with or without a thread.

use std::cell::Cell;
use std::time::Duration;

use super::switch_on;
use crate::controller::{Entry, Event, Output};
use crate::platform::Concurrency;
use crate::sim::{Link, Pacer, Playback, Request, Session};

fn running(playback: Playback) -> Session {
    let mut session = Session::new(switch_on("LABEL 1\nDELAY 1\nGOTO 1"));
    session.handle(Request::Playback(playback));
    session.handle(Request::Launch(Entry::Usual, None));
    session
}

/// The tick that a session has reached after these stretches of time, in milliseconds.
fn tick_after(session: &mut Session, pacer: &mut Pacer, stretches: &[u64]) -> u64 {
    for &milliseconds in stretches {
        pacer.advance(session, Duration::from_millis(milliseconds), || true);
    }
    session.snapshot().now.tick
}

#[test]
fn a_second_is_a_hundred_ticks_however_it_is_cut_up() {
    for stretches in [&[1005][..], &[3; 335], &[400, 0, 605]] {
        assert_eq!(
            tick_after(&mut running(Playback::Times(1.0)), &mut Pacer::default(), stretches),
            100
        );
        assert_eq!(
            tick_after(&mut running(Playback::Times(0.5)), &mut Pacer::default(), stretches),
            50
        );
    }
}

#[test]
fn ticks_that_did_not_fit_are_made_up_but_a_long_sleep_is_not() {
    let mut session = running(Playback::Times(1.0));
    let mut pacer = Pacer::default();
    let budget = Cell::new(10);
    pacer.advance(&mut session, Duration::from_secs(1), || {
        budget.replace(budget.get() - 1) > 0
    });
    assert_eq!(session.snapshot().now.tick, 10);
    assert_eq!(tick_after(&mut session, &mut pacer, &[0]), 100);
    assert_eq!(tick_after(&mut session, &mut pacer, &[3_600_000]), 300);
}

#[test]
fn time_spent_paused_is_not_owed() {
    let mut session = running(Playback::Times(1.0));
    let mut pacer = Pacer::default();
    pacer.handle(&mut session, [Request::Pause(true)].into_iter());
    assert_eq!(tick_after(&mut session, &mut pacer, &[1000]), 0);
    pacer.handle(&mut session, [Request::Pause(false)].into_iter());
    assert_eq!(tick_after(&mut session, &mut pacer, &[55]), 5);
}

#[test]
fn a_polled_link_runs_a_program_and_then_asks_for_no_more_turns() {
    let session = Session::new(switch_on("DELAY 500\nPRINT TIME"));
    let mut link = Link::start(session, Concurrency::Polled, || ()).unwrap();
    link.request(Request::Playback(Playback::Fastest));
    link.request(Request::Launch(Entry::Usual, None));
    assert!(link.updates.is_empty());

    let mut printed = String::new();
    let mut wants_turn = true;
    while wants_turn {
        wants_turn = link.poll().is_some();
        for (_, event) in link.updates.try_iter().flat_map(|update| update.events) {
            if let Event::Output(_, Output::Text(text)) = event {
                printed += &text;
            }
        }
    }
    assert_eq!(printed, "500");
}
