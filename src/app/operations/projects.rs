//! Renaming and deleting the projects that a browser keeps. Their unsaved work goes with them.

use std::path::Path;

use super::opening::leave;
use super::saving::{save_as, show_reports};
use crate::app::commands::{DialogRequest, WindowCommand};
use crate::app::state::{Destination, State};
use crate::lang::{Diagnostic, msg};
use crate::project::built_in::EXAMPLES;
use crate::project::bundle::is_portable_name;
use crate::project::recovery::RecoverySlots;
use crate::project::{Problem, file_name, path_name, problem};

pub fn rename(old: &Path, name: &str, state: &mut State, window: &mut Vec<WindowCommand>) -> Result<(), Problem> {
    if !is_portable_name(name) {
        return Err(problem(msg!("bad-name_file", name = name)));
    }
    let new = old.with_file_name(name);
    if new != old {
        move_project(old, &new, state, window)?;
    }
    window.push(WindowCommand::OpenDialog(DialogRequest::Projects));
    Ok(())
}

fn move_project(old: &Path, new: &Path, state: &mut State, window: &mut Vec<WindowCommand>) -> Result<(), Problem> {
    let files = &state.documents.files().clone();
    if files.exists(new) {
        return Err(problem(msg!("bad-name_taken", name = file_name(new))));
    }
    state.documents.autosave()?;
    files.copy(old, new)?;
    for unsaved in slots(old, state).used(files) {
        files.copy(&unsaved, &slots(new, state).free(files))?;
    }
    remove(old, Destination::Open(vec![new.to_owned()]), state, window)
}

pub fn delete(folder: &Path, state: &mut State, window: &mut Vec<WindowCommand>) -> Result<(), Problem> {
    remove(folder, Destination::Example(EXAMPLES[0].into()), state, window)?;
    window.push(WindowCommand::OpenDialog(DialogRequest::Projects));
    Ok(())
}

/// Another tab has renamed or deleted the open project. Work that only this tab has becomes a project again.
pub fn outlive(was_edited: bool, state: &mut State, window: &mut Vec<WindowCommand>) {
    let name = state.documents.workspace().title();
    let report = if was_edited {
        let folder = state.documents.folders().free_project(state.documents.files(), &name);
        match save_as(&folder, state) {
            Ok(()) => Diagnostic::warning(msg!("project-gone_kept", name = name, kept = file_name(&folder))),
            Err(problem) => *problem,
        }
    } else {
        leave(Destination::Example(EXAMPLES[0].into()), state, window);
        Diagnostic::warning(msg!("project-gone", name = name))
    };
    show_reports(vec![report], &mut state.messages, window);
}

/// If it is the open project, the workbench goes on to `next`.
fn remove(folder: &Path, next: Destination, state: &mut State, window: &mut Vec<WindowCommand>) -> Result<(), Problem> {
    let files = &state.documents.files().clone();
    if state.documents.workspace().folder() == Some(folder) {
        leave(next, state, window);
    }
    for unsaved in slots(folder, state).used(files) {
        files.remove_all(&unsaved)?;
    }
    state.preferences.forget_recent_project(folder);
    files.remove_all(folder)
}

fn slots(folder: &Path, state: &State) -> RecoverySlots {
    RecoverySlots::named(state.documents.folders(), &path_name(folder))
}
