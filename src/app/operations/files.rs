//! The commands about projects and their files.

use std::path::PathBuf;
use std::sync::Arc;

use super::importing::{add_file, import_file, load_scene};
use super::opening::leave;
use super::saving::{self, require_own_copy, show_reports};
use super::{lab, projects, recovery, sharing, uploads};
use crate::app::commands::{FileCommand, WindowCommand};
use crate::app::state::{Destination, Grouping, Restore, State};
use crate::lang::{Place, Span, msg, program_name};
use crate::project::buffer::Buffer;
use crate::project::built_in::Template;
use crate::project::bundle::link;
use crate::project::{MANIFEST_FILE, Problem, file_name};

pub fn carry_out(command: FileCommand, state: &mut State, window: &mut Vec<WindowCommand>) -> Result<(), Problem> {
    let files = &state.documents.files().clone();
    match command {
        FileCommand::NewProject { folder, example } => {
            files.ensure_empty_folder(&folder)?;
            let template = match example {
                Some(name) => Template::find(name)?,
                None => Template::empty(),
            };
            window.push(WindowCommand::Leave(Destination::Create(folder, template)));
        }
        FileCommand::Open(paths) => open(paths, state, window),
        FileCommand::Leave(destination) => leave(destination, state, window),
        FileCommand::SaveAndLeave(destination) => {
            if saving::save(state, window) {
                leave(destination, state, window);
            }
        }
        FileCommand::Save => _ = saving::save(state, window),
        FileCommand::SaveAs(folder) => saving::save_as(&folder, state)?,
        FileCommand::NewFile(name) => name_file(None, &name, state, window)?,
        FileCommand::RenameFile { old, new } if old == new => {}
        FileCommand::RenameFile { old, new } => name_file(Some(&old), &new, state, window)?,
        FileCommand::DeleteFile(name) => delete_file(&name, state)?,
        FileCommand::ImportFile(path) => import_file(files, &path, state, window)?,
        FileCommand::Upload(purpose, uploaded) => {
            if let Err(refusal) = uploads::take(purpose, uploaded, state, window) {
                show_reports(vec![*refusal], &mut state.messages, window);
            }
        }
        FileCommand::OpenLink(address) => match link::read(&address) {
            Ok(bundle) => window.push(WindowCommand::Leave(Destination::Copy(bundle))),
            Err(refusal) => show_reports(vec![*refusal], &mut state.messages, window),
        },
        FileCommand::RenameProject { folder, name } => projects::rename(&folder, name.trim(), state, window)?,
        FileCommand::DeleteProject(folder) => projects::delete(&folder, state, window)?,
        FileCommand::ResolveConflict { buffer, keep_mine } => {
            state.messages.clear_notice();
            if keep_mine {
                state.documents.overwrite_file(buffer)?;
            } else {
                let before = Arc::clone(state.documents.source(buffer));
                state.documents.reload_file(buffer)?;
                let what = msg!("change-text", name = &before.name);
                state.history.record(what, vec![Restore::Text(before)], Grouping::Alone);
            }
        }
        FileCommand::SettleToml { part, keep_mine } => saving::settle(part, keep_mine, state)?,
        FileCommand::AnswerRecovery(offer, answer) => recovery::answer(&offer, answer, state)?,
        FileCommand::LoadScene(path) => load_scene(files, &path, state)?,
        FileCommand::SaveScene(path) => saving::save_scene(&path, &state.documents, &mut state.messages)?,
        FileCommand::SaveZip(path) => sharing::save_zip(&path, state)?,
        FileCommand::Share => sharing::share(state, window)?,
        FileCommand::Export(path) => lab::export(&path, state, window)?,
        FileCommand::ExportCsv(path) => saving::export_csv(&path, state)?,
    }
    Ok(())
}

fn open(paths: Vec<PathBuf>, state: &mut State, window: &mut Vec<WindowCommand>) {
    let files = &state.documents.files().clone();
    let is_scene = |path: &PathBuf| {
        let is_project = files.is_folder(path) || path.ends_with(MANIFEST_FILE);
        !is_project && path.extension().is_some_and(|extension| extension == "toml")
    };
    let (scenes, others): (Vec<_>, Vec<_>) = paths.into_iter().partition(is_scene);
    for path in &scenes {
        if let Err(problem) = load_scene(files, path, state) {
            state.messages.report(*problem);
        }
    }
    if !others.is_empty() {
        window.push(WindowCommand::Leave(Destination::Open(others)));
    }
}

/// Renames `old`. If there is no such file, makes one with an empty program in it.
fn name_file(old: Option<&str>, name: &str, state: &mut State, window: &mut Vec<WindowCommand>) -> Result<(), Problem> {
    require_own_copy(state)?;
    let path = state.documents.workspace().place_for(name)?;
    if let Some(old) = old
        && let Some(buffer) = state.documents.workspace().find(old)
    {
        let new = file_name(&path);
        state.documents.rename(buffer, &new)?;
        window.push(WindowCommand::OpenTab(new.clone()));
        let restores = vec![Restore::RenameFile {
            from: new,
            to: old.to_owned(),
        }];
        state
            .history
            .record(msg!("change-name", name = old), restores, Grouping::Alone);
    } else {
        let program = program_name(&file_name(&path.with_extension("")));
        let buffer = Buffer::fresh(path, &format!("PROGRAM {program}\n  \nEND\n"));
        window.push(WindowCommand::GoTo(Place::new(
            &buffer.source,
            2,
            Span { start: 2, end: 2 },
        )));
        add_file(buffer, state);
    }
    Ok(())
}

fn delete_file(name: &str, state: &mut State) -> Result<(), Problem> {
    require_own_copy(state)?;
    if let Some(index) = state.documents.workspace().find(name) {
        let buffer = state.documents.remove(index)?;
        let restores = vec![Restore::AddFile { index, buffer }];
        state
            .history
            .record(msg!("change-delete-file", name = name), restores, Grouping::Alone);
    }
    Ok(())
}
