//! Leaving one project, and starting work on the next.

use super::power::{power_on, run_auto, tell_differences};
use super::practice::{load_exercise, watch_case};
use super::recovery;
use super::saving::show_reports;
use crate::app::commands::WindowCommand;
use crate::app::state::{Destination, Opened, Origin, State, UndoHistory};
use crate::lang::{Diagnostic, msg};
use crate::project::path_name;

/// Starts work on a project that has just been opened. `reports` says what is wrong with its files.
pub fn start_work(reports: Vec<Diagnostic>, origin: Origin, state: &mut State, window: &mut Vec<WindowCommand>) {
    state.messages.clear_notice();
    state.messages.log_mut().restart_clock();
    state.messages.log_mut().clear();
    state.selection.select(None);
    state.history = UndoHistory::default();
    state.debugger.clear_stops();
    power_on(state);
    tell_about_robot(state);
    match origin {
        Origin::Own => run_auto(&mut state.sim),
        Origin::Received => {
            let path = state.documents.workspace().folder().map(path_name).unwrap_or_default();
            state.messages.remark(msg!("copied-example", path = path));
        }
    }
    load_exercise(state, window);
    let workspace = state.documents.workspace();
    if let Some(path) = workspace.path() {
        state.preferences.add_recent_project(path);
    }
    if let Some(first) = workspace.buffers.first() {
        window.push(WindowCommand::OpenTab(first.name().to_owned()));
    }
    show_reports(reports, &mut state.messages, window);
    recovery::make_offers(state, window);
}

/// For a project that runs on another robot than its own, or than the user's usual one.
fn tell_about_robot(state: &mut State) {
    state.robot_notes.clear();
    let name = state.sim.controller().model().name.clone();
    if let Ok(own) = state.documents.workspace().project().setup(None)
        && own.model.name != name
    {
        tell_differences(&own.model, state);
    } else if let Some(usual) = state.preferences.default_robot()
        && state.documents.is_example()
        && usual != name
    {
        state
            .messages
            .remark(msg!("robot-of-example", name = name, usual = usual));
    }
}

/// If the destination cannot be opened, everything stays as it is.
pub fn leave(destination: Destination, state: &mut State, window: &mut Vec<WindowCommand>) {
    let State {
        documents,
        preferences,
        messages,
        ..
    } = state;
    let files = documents.files();
    let mut watched_case = None;
    let opened = match destination {
        Destination::Quit => {
            documents.discard_autosave();
            messages.ok_or_report(preferences.save());
            window.push(WindowCommand::Close);
            return;
        }
        Destination::Open(paths) => Opened::paths(files, documents.folders(), &paths),
        Destination::Copy(bundle) => Opened::copy(files, documents.folders(), &bundle),
        Destination::Watch { folder, template, case } => {
            watched_case = Some(case);
            Opened::create(files, &folder, &template, None).map(|opened| Opened {
                origin: Origin::Received,
                ..opened
            })
        }
        Destination::Example(name) => Opened::example(files, &name),
        Destination::Create(folder, template) => Opened::create(files, &folder, &template, preferences.default_robot()),
    };
    match opened {
        Ok(Opened {
            workspace,
            reports,
            origin,
        }) => {
            documents.discard_autosave();
            documents.replace(workspace);
            start_work(reports, origin, state, window);
            if let Some(case) = watched_case {
                watch_case(case, state, window);
            }
        }
        Err(problem) => show_reports(vec![*problem], messages, window),
    }
}
