//! Writing the project, and what is made from it.

use std::path::Path;
use std::sync::Arc;

use super::power::power_on;
use super::sources::current_project;
use crate::app::commands::{DialogRequest, WindowCommand};
use crate::app::state::{Documents, Grouping, Messages, Preferences, Restore, SaveOutcome, State};
use crate::lang::{Diagnostic, msg};
use crate::project::workspace::TomlPart;
use crate::project::{Problem, path_name, problem, to_text};
use crate::sim::Command;

/// Saves the programs, the scene, positions and globals. Says whether nothing went wrong.
pub fn save(state: &mut State, window: &mut Vec<WindowCommand>) -> bool {
    let State {
        sim,
        documents,
        practice,
        preferences,
        messages,
        ..
    } = state;
    copy_example(documents, preferences, messages);
    if documents.workspace().folder().is_some() {
        documents.set_manifest(current_project(sim, documents, practice).manifest);
    }
    // If the program is killed while it saves, the edits can still be recovered.
    messages.ok_or_report(documents.autosave());
    let SaveOutcome { reports, needs_folder } = documents.save();
    let is_saved = !needs_folder && !reports.iter().any(Diagnostic::is_error);
    if needs_folder {
        window.push(WindowCommand::OpenDialog(DialogRequest::SaveAs));
    } else if is_saved {
        messages.remark(msg!("saved", name = documents.workspace().title()));
    }
    show_reports(reports, messages, window);
    messages.ok_or_report(documents.autosave());
    is_saved
}

pub fn save_as(folder: &Path, state: &mut State) -> Result<(), Problem> {
    let State {
        sim,
        documents,
        practice,
        preferences,
        messages,
        ..
    } = state;
    documents.set_manifest(current_project(sim, documents, practice).manifest);
    documents.save_as(folder)?;
    preferences.add_recent_project(folder);
    messages.remark(msg!("saved", name = path_name(folder)));
    Ok(())
}

/// Chooses between the scene or the manifest as it is here, and its file.
pub fn settle(part: TomlPart, keep_mine: bool, state: &mut State) -> Result<(), Problem> {
    let mine = current_project(&state.sim, &state.documents, &state.practice);
    if keep_mine && part == TomlPart::Manifest {
        state.documents.set_manifest(mine.manifest.clone());
    }
    state.documents.settle(part, keep_mine)?;
    state.messages.clear_notice();
    if keep_mine {
        return Ok(());
    }
    let restore = match part {
        TomlPart::Scene => {
            state
                .sim
                .command(Command::SetScene(Arc::clone(state.documents.scene())));
            Restore::Scene(mine.scene)
        }
        TomlPart::Manifest => {
            power_on(state);
            Restore::Robot(Box::new(mine.manifest))
        }
    };
    state
        .history
        .record(msg!("change-outside"), vec![restore], Grouping::Alone);
    Ok(())
}

/// If the project is a built-in example, moves it to a folder of its own.
pub fn copy_example(documents: &mut Documents, preferences: &mut Preferences, messages: &mut Messages) {
    match documents.copy_example() {
        Ok(None) => {}
        Ok(Some(folder)) => {
            preferences.add_recent_project(&folder);
            messages.remark(msg!("copied-example", path = path_name(&folder)));
        }
        Err(problem) => messages.report(*problem),
    }
}

/// For what would otherwise touch files that a built-in example does not have.
pub fn require_own_copy(state: &mut State) -> Result<(), Problem> {
    copy_example(&mut state.documents, &mut state.preferences, &mut state.messages);
    if state.documents.is_example() {
        return Err(problem(msg!("example-not-copied")));
    }
    Ok(())
}

pub fn save_scene(path: &Path, documents: &Documents, messages: &mut Messages) -> Result<(), Problem> {
    documents.files().save(path, to_text(documents.scene())?.as_bytes())?;
    messages.remark(msg!("saved", name = path_name(path)));
    Ok(())
}

pub fn export_csv(path: &Path, state: &mut State) -> Result<(), Problem> {
    let State {
        sim,
        documents,
        debugger,
        messages,
        ..
    } = state;
    let ticks = debugger.visible_ticks(sim.snapshot());
    let csv = debugger
        .timeline()
        .lock()
        .csv(sim.controller().axes().true_model(), ticks);
    documents.files().save(path, csv.as_bytes())?;
    messages.remark(msg!("csv-written", path = path_name(path)));
    Ok(())
}

/// Failures to save or open are too important for the status bar alone, so they also get a dialog.
pub fn show_reports(reports: Vec<Diagnostic>, messages: &mut Messages, window: &mut Vec<WindowCommand>) {
    if reports.is_empty() {
        return;
    }
    for report in &reports {
        messages.report(report.clone());
    }
    window.push(WindowCommand::OpenDialog(DialogRequest::Reports(reports)));
}
