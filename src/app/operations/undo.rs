//! Undo and Redo.

use std::sync::Arc;

use super::power::change_manifest;
use super::sources::{patch_memory, set_scene, set_text};
use crate::app::commands::WindowCommand;
use crate::app::state::{Direction, Restore, State, UndoStep};
use crate::lang::{Place, SourceFile, Span, msg};
use crate::project::{Problem, problem};

/// A change to a position is only known once the simulation has reported it, so these wait for that.
pub fn grant_wishes(state: &mut State, window: &mut Vec<WindowCommand>) {
    while state.sim.is_up_to_date()
        && let Some(direction) = state.history.take_wish()
    {
        take_step(direction, state, window);
    }
}

fn take_step(direction: Direction, state: &mut State, window: &mut Vec<WindowCommand>) {
    let Some(UndoStep { what, restores }) = state.history.take(direction) else {
        return;
    };
    state.messages.remark(match direction {
        Direction::Undo => msg!("undone", what = what.clone()),
        Direction::Redo => msg!("redone", what = what.clone()),
    });
    let mut inverses = Vec::new();
    for part in restores.into_iter().rev() {
        let inverse = restore(part, state, window);
        inverses.extend(state.messages.ok_or_report(inverse));
    }
    state.history.finish(
        direction,
        UndoStep {
            what,
            restores: inverses,
        },
    );
}

fn restore(part: Restore, state: &mut State, window: &mut Vec<WindowCommand>) -> Result<Restore, Problem> {
    let find = |name: &str| {
        let found = state.documents.workspace().find(name);
        found.ok_or_else(|| problem(msg!("file-is-gone", name = name)))
    };
    Ok(match part {
        Restore::Text(file) => {
            let buffer = find(&file.name)?;
            window.push(WindowCommand::GoTo(end_of_change(
                state.documents.source(buffer),
                &file,
            )));
            set_text(buffer, file.text().to_owned(), state)
        }
        Restore::AddFile { index, buffer } => {
            let name = buffer.name().to_owned();
            state.documents.put_back(index, buffer)?;
            window.push(WindowCommand::OpenTab(name.clone()));
            Restore::RemoveFile(name)
        }
        Restore::RemoveFile(name) => {
            let index = find(&name)?;
            let buffer = state.documents.remove(index)?;
            Restore::AddFile { index, buffer }
        }
        Restore::RenameFile { from, to } => {
            let buffer = find(&from)?;
            state.documents.rename(buffer, &to)?;
            window.push(WindowCommand::OpenTab(to.clone()));
            Restore::RenameFile { from: to, to: from }
        }
        Restore::Scene(scene) => set_scene(scene, state),
        Restore::Goals(goals) => super::plan::set_goals(goals, state),
        Restore::Memory(patch) => patch_memory(patch, state),
        Restore::Entry(program) => Restore::Entry(state.documents.set_entry(program)),
        Restore::Robot(manifest) => change_manifest(*manifest, state),
    })
}

/// Where the cursor belongs in the new text: after the last byte that differs.
fn end_of_change(old: &SourceFile, new: &Arc<SourceFile>) -> Place {
    let is_same = |(old, new): &(u8, u8)| old == new;
    let [old_text, new_text] = [old.text(), new.text()];
    let head = old_text.bytes().zip(new_text.bytes()).take_while(is_same).count();
    let tail = old_text
        .bytes()
        .rev()
        .zip(new_text.bytes().rev())
        .take_while(is_same)
        .count();
    let unchanged_end = tail.min(old_text.len() - head).min(new_text.len() - head);
    let (line, byte) = new.locate(new_text.ceil_char_boundary(new_text.len() - unchanged_end));
    Place::new(new, line, Span { start: byte, end: byte })
}
