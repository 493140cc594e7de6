//! Starting, continuing and stopping programs.

use std::sync::Arc;

use super::debug::send_stops;
use super::input::command_controller;
use super::power::reset_cell;
use crate::app::commands::{RunCommand, WindowCommand};
use crate::app::layout::Panel;
use crate::app::state::{Documents, Notice, SimClient, SourceLine, State, TimeSpan};
use crate::controller::{Entry, PanelCommand};
use crate::sim::debug::RunTarget;
use crate::sim::{Command, Request};

pub fn carry_out(command: RunCommand, state: &mut State, window: &mut Vec<WindowCommand>) {
    match command {
        RunCommand::Go(target) => go(target, state, window),
        RunCommand::GoToLine(line) => {
            if let Some(SourceLine { file, line }) = state.documents.runnable_line(&line) {
                go(Some(RunTarget::Line { file, line }), state, window);
            }
        }
        RunCommand::Pause => state.sim.request(Request::Pause(true)),
        RunCommand::Stop => state.sim.halt(Command::Abort),
        RunCommand::EmergencyStop => state.sim.halt(Command::EmergencyStop),
        RunCommand::Reset => reset_cell(state),
        RunCommand::SetPlayback(playback) => state.sim.set_playback(playback),
        RunCommand::StartProgram(name) => {
            if prepare_run(state, window) {
                command_controller(PanelCommand::Run(name), &mut state.sim, &mut state.documents);
            }
        }
        RunCommand::ControlProgram(id, control) => {
            let is_running = state.sim.controller().tasks().any(|task| task.program().id == Some(id));
            if is_running || prepare_run(state, window) {
                state.sim.command(Command::Program(id, control));
            }
        }
    }
}

fn go(target: Option<RunTarget>, state: &mut State, window: &mut Vec<WindowCommand>) {
    let is_paused = state.sim.snapshot().paused;
    let resumes_a_move = is_paused && !state.sim.snapshot().at_rest && target.is_none();
    if !state.sim.is_running() && !resumes_a_move {
        launch(target, state, window);
        return;
    }
    if is_paused && runs_old_text(&state.sim, &state.documents) {
        if !prepare_run(state, window) {
            return;
        }
        state.sim.command(Command::HotReload);
    }
    state.sim.request(target.map_or(Request::Pause(false), Request::Go));
}

/// Whether a task is in a file that has been edited since the task started.
fn runs_old_text(sim: &SimClient, documents: &Documents) -> bool {
    let sources = documents.workspace().sources();
    let mut frames = sim.controller().tasks().flat_map(|task| task.frames());
    frames.any(|frame| !sources.iter().any(|source| Arc::ptr_eq(source, &frame.program.file)))
}

/// Starts the project's main program.
pub fn launch(target: Option<RunTarget>, state: &mut State, window: &mut Vec<WindowCommand>) {
    launch_entry(state.documents.workspace().project().entry(), target, state, window);
}

pub fn launch_entry(entry: Entry, target: Option<RunTarget>, state: &mut State, window: &mut Vec<WindowCommand>) {
    if !prepare_run(state, window) {
        return;
    }
    if let Err(problem) = entry.check(&state.documents.compiled().image) {
        state.messages.report(*problem);
        return;
    }
    send_stops(&mut state.debugger, &mut state.sim);
    state.sim.request(Request::Launch(entry, target));
}

/// Loads the editor's text for a program to start. If it has errors, leads to the first one and says no.
pub fn prepare_run(state: &mut State, window: &mut Vec<WindowCommand>) -> bool {
    let State {
        sim,
        documents,
        messages,
        debugger,
        ..
    } = state;
    documents.compile(sim.controller());
    if let Some(error) = documents
        .compiled()
        .diagnostics
        .iter()
        .find(|diagnostic| diagnostic.is_error())
    {
        if let Some(place) = &error.place {
            window.push(WindowCommand::GoTo(place.clone()));
        }
        window.push(WindowCommand::Show(Panel::Problems));
        messages.set_notice(Notice::Trouble(error.clone()));
        return false;
    }
    sim.load(documents.workspace().sources());
    if !sim.is_running() {
        messages.clear_troubles();
        messages.clear_notice();
        debugger.set_span(TimeSpan::Run);
    }
    true
}
