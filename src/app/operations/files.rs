//! The commands about projects and their files.

use std::path::PathBuf;

use super::importing::{import_file, load_scene};
use super::opening::leave;
use super::saving::{self, copy_example, show_reports};
use super::{lab, projects, recovery, sharing, uploads};
use crate::app::commands::{FileCommand, WindowCommand};
use crate::app::state::{Destination, State};
use crate::lang::{Place, Span, program_name};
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
        FileCommand::ImportFile(path) => import_file(files, &path, &mut state.documents, window)?,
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
                state.documents.reload_file(buffer)?;
            }
        }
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
    let State {
        documents,
        preferences,
        messages,
        ..
    } = state;
    copy_example(documents, preferences, messages);
    let path = documents.workspace().place_for(name)?;
    if let Some(buffer) = old.and_then(|old| documents.workspace().find(old)) {
        documents.rename(buffer, &path)?;
        window.push(WindowCommand::OpenTab(file_name(&path)));
    } else {
        let program = program_name(&file_name(&path.with_extension("")));
        let buffer = Buffer::fresh(path, &format!("PROGRAM {program}\n  \nEND\n"));
        window.push(WindowCommand::GoTo(Place::new(
            &buffer.source,
            2,
            Span { start: 2, end: 2 },
        )));
        documents.add(buffer);
    }
    Ok(())
}
