//! Breakpoints, watches and moving about in the past.

use super::sources::sync_sources;
use crate::app::commands::DebugCommand;
use crate::app::state::{Debugger, Documents, SimClient, State};
use crate::sim::debug::Watch;
use crate::sim::{Request, Rewind};

pub fn carry_out(command: DebugCommand, state: &mut State) {
    let State {
        sim,
        documents,
        debugger,
        previewer,
        messages,
        ..
    } = state;
    match command {
        DebugCommand::Seek(moment) => debugger.seek(moment),
        DebugCommand::Rewind(rewind) => {
            messages.clear_notice();
            sim.request(Request::Rewind(rewind));
        }
        DebugCommand::SetSpan(span) => debugger.set_span(span),
        DebugCommand::Focus(task) => sim.request(Request::Focus(task)),
        DebugCommand::ToggleBreakpoint(line) => debugger.toggle_breakpoint(&line, documents.runnable_line(&line)),
        DebugCommand::RemoveBreakpoint(line) => debugger.remove_breakpoint(&line),
        DebugCommand::SetCondition(line, condition) => {
            debugger.set_condition(&line, condition);
            if !sim.is_running() {
                sync_sources(sim, documents);
            }
        }
        DebugCommand::AddWatch(text) => {
            if !sim.is_running() {
                sync_sources(sim, documents);
            }
            debugger.add_watch(new_watch(&text, sim, documents));
        }
        DebugCommand::RemoveWatch(index) => debugger.remove_watch(index),
        DebugCommand::StopOnChange(index, stops) => debugger.set_stop_on_change(index, stops),
        DebugCommand::StopOnFault(stops) => debugger.set_stop_on_fault(stops),
        DebugCommand::StopOnOutput(stops) => debugger.set_stop_on_output(stops),
        DebugCommand::ShowPreview(shown) => previewer.set_enabled(shown),
    }
}

/// Its names are looked up in the program that is being stepped, or else in the first program that has them.
fn new_watch(text: &str, sim: &SimClient, documents: &Documents) -> Watch {
    let watch_in = |program: &str| Watch {
        text: text.to_ascii_uppercase(),
        program: program.into(),
        stops_on_change: false,
    };
    // The snapshot does not show text that has only just been sent.
    let mut simulation = sim.snapshot().simulation();
    simulation.load(&documents.workspace().sources());
    let stepped = sim.snapshot().focus().map(|task| &task.frame().program);
    stepped
        .into_iter()
        .chain(documents.compiled().image.blocks())
        .map(|program| watch_in(program.title()))
        .find(|watch| watch.probe(simulation.controller()).is_ok())
        .unwrap_or_else(|| watch_in(""))
}

/// Sends the latest seek, once the simulation has answered the one before.
pub fn send_seek(debugger: &mut Debugger, sim: &mut SimClient) {
    if sim.is_up_to_date()
        && let Some(moment) = debugger.take_seek()
    {
        sim.request(Request::Rewind(Rewind::To(moment)));
    }
}

pub fn send_stops(debugger: &mut Debugger, sim: &mut SimClient) {
    if let Some(stops) = debugger.take_changed_stops() {
        sim.request(Request::Stops(stops));
    }
}
