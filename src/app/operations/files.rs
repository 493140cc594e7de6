//! Opening and leaving projects, and bringing files into them.

use std::path::{Path, PathBuf};

use super::power::{power_on, run_auto};
use super::practice::load_exercise;
use super::recovery;
use super::saving::{self, copy_example, show_reports};
use super::sources::set_scene;
use crate::app::commands::{FileCommand, WindowCommand};
use crate::app::state::{Destination, Documents, Opened, State};
use crate::lang::{Diagnostic, msg, program_name};
use crate::project::buffer::Buffer;
use crate::project::built_in::Template;
use crate::project::{MANIFEST_FILE, Problem, file_name, path_name, read_scene};

pub fn carry_out(command: FileCommand, state: &mut State, window: &mut Vec<WindowCommand>) -> Result<(), Problem> {
    match command {
        FileCommand::NewProject { folder, example } => {
            state.documents.files().ensure_empty_folder(&folder)?;
            let template = match example {
                Some(name) => Template::find(name)?,
                None => Template::empty(),
            };
            window.push(WindowCommand::Leave(Destination::Create(folder, template)));
        }
        FileCommand::Open(paths) => open(paths, state, window),
        FileCommand::Leave(destination) => leave(destination, state, window),
        FileCommand::SaveAndLeave(destination) => {
            if saving::save(None, state, window) {
                leave(destination, state, window);
            }
        }
        FileCommand::Save { only } => {
            saving::save(only, state, window);
        }
        FileCommand::SaveAs(folder) => saving::save_as(&folder, state)?,
        FileCommand::NewFile(name) => name_file(None, &name, state, window)?,
        FileCommand::RenameFile { old, new } if old == new => {}
        FileCommand::RenameFile { old, new } => name_file(Some(&old), &new, state, window)?,
        FileCommand::ImportFile(path) => import_file(&path, &mut state.documents, window)?,
        FileCommand::ResolveConflict { buffer, keep_mine } => {
            state.messages.clear_notice();
            if keep_mine {
                state.documents.overwrite_file(buffer)?;
            } else {
                state.documents.reload_file(buffer)?;
            }
        }
        FileCommand::AnswerRecovery(offer, answer) => recovery::answer(&offer, answer, state)?,
        FileCommand::LoadScene(path) => load_scene(&path, state)?,
        FileCommand::SaveScene(path) => saving::save_scene(&path, &state.documents, &mut state.messages)?,
        FileCommand::Export(path) => saving::export(&path, state, window)?,
        FileCommand::ExportCsv(path) => saving::export_csv(&path, state)?,
    }
    Ok(())
}

/// Starts work on a project that has just been opened. `reports` says what is wrong with its files.
pub fn start_work(reports: Vec<Diagnostic>, state: &mut State, window: &mut Vec<WindowCommand>) {
    state.messages.clear_notice();
    state.messages.log_mut().restart_clock();
    state.messages.log_mut().clear();
    state.selection.select_cube(None);
    state.debugger.clear_stops();
    power_on(state);
    run_auto(&mut state.sim);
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

/// If the destination cannot be opened, everything stays as it is.
fn leave(destination: Destination, state: &mut State, window: &mut Vec<WindowCommand>) {
    let State {
        documents,
        preferences,
        messages,
        ..
    } = state;
    let files = documents.files();
    let opened = match destination {
        Destination::Quit => {
            documents.discard_autosave();
            messages.ok_or_report(preferences.save());
            window.push(WindowCommand::Close);
            return;
        }
        Destination::Open(paths) => Opened::paths(files, &paths),
        Destination::Example(name) => Opened::example(files, &name),
        Destination::Create(folder, template) => Opened::create(files, &folder, &template, preferences.default_robot()),
    };
    match opened {
        Ok(Opened { workspace, reports }) => {
            documents.discard_autosave();
            documents.replace(workspace);
            start_work(reports, state, window);
        }
        Err(problem) => show_reports(vec![*problem], messages, window),
    }
}

fn open(paths: Vec<PathBuf>, state: &mut State, window: &mut Vec<WindowCommand>) {
    let is_scene = |path: &PathBuf| {
        let is_project = state.documents.files().is_folder(path) || path.ends_with(MANIFEST_FILE);
        !is_project && path.extension().is_some_and(|extension| extension == "toml")
    };
    let (scenes, others): (Vec<_>, Vec<_>) = paths.into_iter().partition(is_scene);
    for path in &scenes {
        if let Err(problem) = load_scene(path, state) {
            state.messages.report(*problem);
        }
    }
    if !others.is_empty() {
        window.push(WindowCommand::Leave(Destination::Open(others)));
    }
}

fn load_scene(path: &Path, state: &mut State) -> Result<(), Problem> {
    let scene = read_scene(&state.documents.files().read_text(path)?.source)?;
    set_scene(scene, &mut state.sim, &mut state.documents);
    state.messages.remark(msg!("loaded-scene", path = path_name(path)));
    Ok(())
}

fn import_file(path: &Path, documents: &mut Documents, window: &mut Vec<WindowCommand>) -> Result<(), Problem> {
    let source = documents.files().read_text(path)?.source;
    let copy = Buffer::fresh(documents.workspace().place_for(source.stem())?, source.text());
    window.push(WindowCommand::OpenTab(documents.add(copy)));
    Ok(())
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
    let tab = match old.and_then(|old| documents.workspace().find(old)) {
        Some(buffer) => {
            documents.rename(buffer, &path)?;
            file_name(&path)
        }
        None => {
            let program = program_name(&file_name(&path.with_extension("")));
            documents.add(Buffer::fresh(path, &format!("PROGRAM {program}\n  \nEND\n")))
        }
    };
    window.push(WindowCommand::OpenTab(tab));
    Ok(())
}
