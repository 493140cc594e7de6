//! What is done at the end of every frame, whatever the user did in it.

use std::sync::Arc;
use std::time::Duration;

use super::debug::{send_seek, send_stops};
use super::power::{power_on, tell_trial};
use super::projects;
use super::saving::copy_example;
use super::sources::sync_sources;
use crate::app::commands::WindowCommand;
use crate::app::state::{Grouping, Restore, State};
use crate::lang::msg;
use crate::sim::Command;

/// Says how soon it needs another frame, if it does.
pub fn end_frame(state: &mut State, window: &mut Vec<WindowCommand>) -> Option<Duration> {
    send_seek(&mut state.debugger, &mut state.sim);
    send_stops(&mut state.debugger, &mut state.sim);
    state.previewer.update(&state.sim, &state.documents);
    state.planner.update(&state.sim, &state.documents);
    tell_trial(state);
    if state.documents.should_copy_example() {
        copy_example(&mut state.documents, &mut state.preferences, &mut state.messages);
    }
    take_outside_changes(state, window);
    if state.page.is_some() {
        // A page may be closed at any moment, and storing costs it next to nothing.
        store(state);
    }
    autosave_when_due(state)
}

fn take_outside_changes(state: &mut State, window: &mut Vec<WindowCommand>) {
    let was_edited = state.documents.workspace().is_edited();
    let texts = state.documents.workspace().sources();
    let scene = Arc::clone(state.documents.scene());
    let Some(changes) = state.documents.poll_outside_changes() else {
        return;
    };
    if changes.is_gone && state.page.is_some() {
        projects::outlive(was_edited, state, window);
        return;
    }
    let reloaded = texts.into_iter().zip(state.documents.workspace().sources());
    let mut restores: Vec<_> = reloaded
        .filter(|(old, new)| old != new)
        .map(|(old, _)| Restore::Text(old))
        .collect();
    if changes.scene {
        restores.push(Restore::Scene(scene));
    }
    state.history.record(msg!("change-outside"), restores, Grouping::Alone);
    for report in changes.reports {
        state.messages.report(report);
    }
    if changes.manifest {
        power_on(state);
    } else if changes.scene {
        state
            .sim
            .command(Command::SetScene(Arc::clone(state.documents.scene())));
    }
}

fn store(state: &mut State) {
    state.messages.ok_or_report(state.documents.autosave());
    state.messages.ok_or_report(state.preferences.save());
}

/// Shortly after a change, stores the unsaved work and the settings, and compiles the text.
fn autosave_when_due(state: &mut State) -> Option<Duration> {
    let State {
        documents,
        preferences,
        autosave_timer,
        ..
    } = state;
    if documents.is_compiled() && !documents.needs_autosave() && !preferences.needs_saving() {
        autosave_timer.reset();
        return None;
    }
    if let Some(wait) = autosave_timer.remaining() {
        return Some(wait);
    }
    autosave_timer.reset();
    store(state);
    let State {
        sim,
        documents,
        virtual_port,
        ..
    } = state;
    // Loading the text could undo what a client on the serial port has sent, and would end a look at the past.
    if sim.is_running() || virtual_port.is_open() || sim.snapshot().is_in_the_past() {
        documents.compile(sim.controller());
    } else {
        sync_sources(sim, documents);
    }
    Some(Duration::ZERO)
}
