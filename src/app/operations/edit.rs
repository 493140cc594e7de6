//! Changes to the open project's text, scene and robot.

use std::sync::Arc;

use super::naming;
use super::power::change_manifest;
use super::sources::{current_project, set_scene, set_text};
use crate::app::commands::{DialogRequest, EditCommand, WindowCommand};
use crate::app::items::{Item, add_cube};
use crate::app::state::{Grouping, Notice, State};
use crate::cell::{Scene, SceneError, SceneField};
use crate::controller::convert;
use crate::lang::fix::{self, Fixed};
use crate::lang::{Diagnostic, Message, SourceFile, msg};
use crate::project::{Manifest, Problem, Project, explain_scene};

pub fn carry_out(command: EditCommand, state: &mut State, window: &mut Vec<WindowCommand>) -> Result<(), Problem> {
    match command {
        EditCommand::SetText { buffer, text, stroke } => {
            let file = state.documents.source(buffer).name.clone();
            let what = msg!("change-text", name = &file);
            let restore = set_text(buffer, text, state);
            let grouping = stroke.map_or(Grouping::Alone, |stroke| Grouping::Keys { file, stroke });
            state.history.record(what, vec![restore], grouping);
        }
        EditCommand::Step(direction) => state.history.ask_for(direction),
        EditCommand::DeclareMissingNames => declare_missing_names(state),
        EditCommand::Fix(edits) => take_on(fix::apply([&*edits]), state),
        EditCommand::GoToDefinition(cursor) => naming::go_to_definition(&cursor, state, window)?,
        EditCommand::AskForName(cursor) => {
            let (image, symbol) = naming::renamable(&cursor, state)?;
            let name = image.symbols.name(symbol).to_owned();
            window.push(WindowCommand::OpenDialog(DialogRequest::Rename { cursor, name }));
        }
        EditCommand::Rename(cursor, name) => naming::rename(&cursor, &name, state)?,
        EditCommand::AddCubes(places) => {
            let added = edit_scene(state, |scene| {
                for place in places {
                    add_cube(scene, place);
                }
            });
            let last = state.documents.scene().cubes.len().checked_sub(1).filter(|_| added);
            state.selection.select(last.map(Item::Cube));
        }
        EditCommand::ChangeCube(index, changed) => {
            state.selection.select(Some(Item::Cube(index)));
            edit_scene(state, |scene| {
                if let Some(cube) = scene.cubes.get_mut(index) {
                    *cube = changed;
                }
            });
        }
        EditCommand::Place(item, placement) => _ = edit_scene(state, |scene| item.put(scene, placement)),
        EditCommand::Delete(item) => {
            state.selection.select(None);
            edit_scene(state, |scene| item.remove(scene));
        }
        EditCommand::SetEquipment(mut equipped) => {
            edit_scene(state, |scene| {
                equipped.cubes = std::mem::take(&mut scene.cubes);
                *scene = *equipped;
            });
        }
        EditCommand::SetRobot(name) => {
            state.preferences.set_default_robot(name.clone());
            let mut manifest = state.documents.manifest().clone();
            manifest.robot = Some(name);
            manifest.counts_per_90 = None;
            change_robot(manifest, state)?;
        }
        EditCommand::SetCountsPer90(counts) => {
            let mut manifest = state.documents.manifest().clone();
            manifest.counts_per_90 = Some(counts);
            change_robot(manifest, state)?;
        }
    }
    Ok(())
}

fn declare_missing_names(state: &mut State) {
    state.documents.compile(state.sim.controller());
    let missing = state.documents.compiled().missing.clone();
    take_on(fix::apply(missing.iter().map(|name| &name.edits[..])), state);
    for guess in missing.into_iter().filter_map(|name| name.guess) {
        state.messages.remark(guess);
    }
}

/// As one step to undo. Nothing is changed if a text has been edited since the fix was worked out.
fn take_on(fixed: Fixed, state: &mut State) {
    let buffers = &state.documents.workspace().buffers;
    let locate = |(old, text): (Arc<SourceFile>, String)| {
        Some((
            buffers
                .iter()
                .position(|it| it.name() == old.name && it.text() == old.text())?,
            text,
        ))
    };
    let changes: Option<Vec<_>> = fixed.texts.into_iter().map(locate).collect();
    let restores: Vec<_> = changes
        .into_iter()
        .flatten()
        .map(|(buffer, text)| set_text(buffer, text, state))
        .collect();
    if !restores.is_empty() {
        state.history.record(msg!("change-fix"), restores, Grouping::Alone);
    }
    state.documents.compile(state.sim.controller());
}

/// Makes the edit if the scene stays valid, and else tells the user why not. Says whether it was made.
fn edit_scene(state: &mut State, edit: impl FnOnce(&mut Scene)) -> bool {
    let mut scene = Scene::clone(state.documents.scene());
    edit(&mut scene);
    if let Err(error) = scene.validate() {
        let refusal = Diagnostic::error(msg!("scene-refused", why = in_panel_words(error)));
        state.messages.set_notice(Notice::SceneRefusal(refusal));
        return false;
    }
    if scene != **state.documents.scene() {
        let restore = set_scene(Arc::new(scene), state);
        state
            .history
            .record(msg!("change-scene"), vec![restore], Grouping::Gesture);
    }
    state.messages.clear_notice();
    true
}

/// A file's errors name its keys. These name the fields of the Objects panel.
fn in_panel_words(error: SceneError) -> Message {
    match error {
        SceneError::Range {
            object,
            field,
            least,
            most,
        } => {
            let label = match field {
                SceneField::Center => msg!("field-center"),
                SceneField::Size => msg!("field-size"),
                SceneField::Diameter => msg!("field-diameter"),
                SceneField::Height => msg!("field-height"),
                SceneField::Yaw => msg!("field-turn"),
                SceneField::From => msg!("field-from"),
                SceneField::To => msg!("field-to"),
                SceneField::Width => msg!("field-width"),
                SceneField::Speed => msg!("field-speed"),
                SceneField::CountsPerMm => msg!("field-counts"),
                SceneField::CountsPer90 => msg!("field-counts-90"),
                SceneField::Travel => msg!("field-travel"),
                SceneField::Axis => msg!("field-axis"),
                SceneField::Output => msg!("field-output"),
                SceneField::Input => msg!("field-input"),
            };
            msg!(
                "field-range",
                name = object,
                field = label,
                least = least.to_string(),
                most = most.to_string()
            )
        }
        SceneError::Unnamed => msg!("field-unnamed"),
        SceneError::SameName(name) => msg!("field-same-name", name = name),
        SceneError::Sloped(name) => msg!("field-too-short", name = name),
        SceneError::InTable(name) => msg!("field-in-table", name = name),
        SceneError::Overlap(first, second) => msg!("field-overlap", first = first, second = second),
        SceneError::TooMany | SceneError::Drive(_) | SceneError::SameAxis(..) => explain_scene(error),
    }
}

/// Switches on the robot that `manifest` describes. Recorded positions keep their poses.
fn change_robot(mut manifest: Manifest, state: &mut State) -> Result<(), Problem> {
    let project = Project {
        manifest: manifest.clone(),
        ..state.documents.workspace().project()
    };
    let setup = project.setup(None)?;
    let memory = current_project(&state.sim, &state.documents, &state.practice).manifest;
    manifest.globals = memory.globals;
    manifest.positions = memory.positions;
    convert(
        &mut manifest.positions,
        state.sim.controller().axes().true_model(),
        &setup.model,
    );
    let restore = change_manifest(manifest, state);
    state
        .history
        .record(msg!("change-robot"), vec![restore], Grouping::Alone);
    Ok(())
}
