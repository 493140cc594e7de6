//! Bringing a scene or a program into the open project. `from` is where that file is.

use std::path::Path;

use super::sources::set_scene;
use crate::app::commands::WindowCommand;
use crate::app::state::{Documents, State};
use crate::lang::msg;
use crate::project::buffer::Buffer;
use crate::project::{Files, Problem, path_name, read_scene};

pub fn load_scene(from: &Files, path: &Path, state: &mut State) -> Result<(), Problem> {
    let scene = read_scene(&from.read_text(path)?.source)?;
    set_scene(scene, &mut state.sim, &mut state.documents);
    state.messages.remark(msg!("loaded-scene", path = path_name(path)));
    Ok(())
}

pub fn import_file(
    from: &Files,
    path: &Path,
    documents: &mut Documents,
    window: &mut Vec<WindowCommand>,
) -> Result<(), Problem> {
    let source = from.read_text(path)?.source;
    let copy = Buffer::fresh(documents.workspace().place_for(source.stem())?, source.text());
    window.push(WindowCommand::OpenTab(documents.add(copy)));
    Ok(())
}
