//! What the targets share.

use crate::controller::Event;
use crate::lang::Diagnostic;
use crate::project::Project;
use crate::sim::Simulation;
use crate::wording::Language;

pub fn switch_on() -> Option<Simulation> {
    thread_local! {
        static BLANK: Option<Simulation> = Project::default().setup(None).ok().map(|setup| Project::default().switch_on(&setup).0);
    }
    BLANK.with(Clone::clone)
}

pub fn run(simulation: &mut Simulation, ticks: u32) {
    for _ in 0..ticks {
        simulation.run_lines(u32::MAX);
        simulation.end_tick();
        for event in simulation.take_events() {
            if let Event::Diagnostic(_, diagnostic) | Event::Refusal(_, diagnostic) = event {
                word(&diagnostic);
            }
        }
    }
}

/// With debug assertions on, this finds a message that lacks its words or an argument.
pub fn word(diagnostic: &Diagnostic) {
    _ = (
        Language::English.located(diagnostic),
        Language::Spanish.help(diagnostic),
        diagnostic.place.as_ref().map(|it| it.columns()),
    );
}
