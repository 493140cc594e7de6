//! Bringing a scene or a program into the open project. `from` is where that file is.

use std::path::Path;

use super::saving::require_own_copy;
use super::sources::set_scene;
use crate::app::commands::WindowCommand;
use crate::app::state::{Grouping, Restore, State};
use crate::lang::msg;
use crate::project::buffer::Buffer;
use crate::project::{Files, Problem, path_name, read_scene};

pub fn load_scene(from: &Files, path: &Path, state: &mut State) -> Result<(), Problem> {
    let scene = read_scene(&from.read_text(path)?.source)?;
    let restore = set_scene(scene, state);
    state
        .history
        .record(msg!("change-scene"), vec![restore], Grouping::Alone);
    state.messages.remark(msg!("loaded-scene", path = path_name(path)));
    Ok(())
}

pub fn import_file(
    from: &Files,
    path: &Path,
    state: &mut State,
    window: &mut Vec<WindowCommand>,
) -> Result<(), Problem> {
    let source = from.read_text(path)?.source;
    require_own_copy(state)?;
    let copy = Buffer::fresh(state.documents.workspace().place_for(source.stem())?, source.text());
    window.push(WindowCommand::OpenTab(add_file(copy, state)));
    Ok(())
}

/// Gives the name that its tab has.
pub fn add_file(buffer: Buffer, state: &mut State) -> String {
    let name = state.documents.add(buffer);
    let restores = vec![Restore::RemoveFile(name.clone())];
    state
        .history
        .record(msg!("change-new-file", name = &name), restores, Grouping::Alone);
    name
}
