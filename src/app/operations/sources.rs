//! Keeping the project and the controller in step: the text goes one way, positions and globals the other.

use std::sync::Arc;

use crate::app::state::{Documents, Practice, SimClient};
use crate::cell::Scene;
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

pub fn set_scene(scene: Arc<Scene>, sim: &mut SimClient, documents: &mut Documents) {
    documents.set_scene(Arc::clone(&scene));
    sim.command(Command::SetScene(scene));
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
