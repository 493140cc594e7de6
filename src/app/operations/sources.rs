//! Keeping the project and the controller in step: the text goes one way, positions and globals the other.

use std::sync::Arc;

use crate::app::state::{Documents, Practice, Restore, SimClient, State};
use crate::cell::Scene;
use crate::controller::MemoryPatch;
use crate::project::Project;
use crate::sim::Command;

/// Gives the controller the editor's text, unless that has errors.
pub fn sync_sources(sim: &mut SimClient, documents: &mut Documents) {
    if !documents.is_compiled() {
        documents.compile(sim.controller());
    }
    let compiled = documents.compiled();
    if !compiled.has_errors() && !sim.has_loaded(&compiled.image.files) {
        sim.load(documents.workspace().sources());
    }
}

/// This and the next two give what undoes them.
#[must_use]
pub fn set_text(buffer: usize, text: String, state: &mut State) -> Restore {
    let before = Arc::clone(state.documents.source(buffer));
    state.documents.set_text(buffer, text);
    state.debugger.follow_edit(&before, state.documents.source(buffer));
    Restore::Text(before)
}

#[must_use]
pub fn set_scene(scene: Arc<Scene>, state: &mut State) -> Restore {
    let before = Arc::clone(state.documents.scene());
    state.documents.set_scene(Arc::clone(&scene));
    state.sim.command(Command::SetScene(scene));
    Restore::Scene(before)
}

#[must_use]
pub fn patch_memory(patch: Arc<MemoryPatch>, state: &mut State) -> Restore {
    let State {
        sim,
        documents,
        practice,
        ..
    } = state;
    let inverse = current_project(sim, documents, practice).manifest.apply(&patch);
    documents.patch_memory(&patch);
    practice.patch_memory_set_aside(&patch);
    sim.patch_memory(patch);
    Restore::Memory(Arc::new(inverse))
}

/// The project as Save would write it: with the positions and globals that the controller has now.
pub fn current_project(sim: &SimClient, documents: &Documents, practice: &Practice) -> Project {
    let mut project = documents.workspace().project();
    match practice.memory_set_aside() {
        Some(memory) => project.manifest.clone_from(memory),
        // While rewound, the project's positions are newer than the snapshot's.
        None if sim.snapshot().is_in_the_past() => {}
        None => project.manifest.take_memory(sim.controller()),
    }
    project
}
