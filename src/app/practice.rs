//! Working on an exercise: starting one, and watching one of its cases.

use std::sync::Arc;

use super::bench::{Bench, Intent};
use super::documents::Destination;
use super::layout::Panel;
use crate::controller::Port;
use crate::grading::{Case, Exercise};
use crate::lang::msg;
use crate::project::Manifest;
use crate::sim::Command;

/// A case is being shown in place of the project's own cell.
pub struct Watching {
    case: usize,
    /// The project's positions and globals, set aside meanwhile.
    pub memory: Manifest,
}

impl Bench {
    /// Reads the exercise that the project answers, if there is one.
    pub fn load_exercise(&mut self) {
        let opened = self
            .workspace
            .manifest
            .value
            .exercise
            .as_deref()
            .map(|name| Exercise::open(self.workspace.files(), name));
        self.exercise = opened.and_then(|opened| self.attempt(opened)).map(Arc::new);
        self.intents
            .extend(self.exercise.is_some().then_some(Intent::Show(Panel::Exercises)));
    }

    /// Carries on with the student's earlier attempt, or else makes a project from the starter.
    pub fn start_exercise(&mut self, name: &str) {
        let Some(exercise) = self.attempt(Exercise::open(self.workspace.files(), name)) else {
            return;
        };
        let stem = std::path::Path::new(&exercise.name)
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy();
        let usual = self.folders.projects.join(&*stem);
        let earlier = crate::project::Project::open_programs(self.workspace.files(), &[&usual])
            .is_ok_and(|it| it.manifest.exercise.as_ref() == Some(&exercise.name));
        let destination = match earlier {
            true => Some(Destination::Open(vec![usual])),
            false => self
                .attempt(exercise.starter())
                .map(|starter| Destination::Create(self.folders.free_project(self.workspace.files(), &stem), starter)),
        };
        self.intents.extend(destination.map(Intent::Leave));
    }

    pub fn watch_case(&mut self, case: usize) {
        let (Some(exercise), project) = (self.exercise.clone(), self.project()) else {
            return;
        };
        if !self.prepare_run() {
            return;
        }
        self.replace_simulation(exercise.stage(&exercise.cases[case], &project).0);
        self.command(Command::Launch(project.entry(), Port::Console));
        self.watching = Some(Watching {
            case,
            memory: project.manifest,
        });
        self.remark(msg!("exercise-watching", number = case + 1));
    }

    /// The case whose targets the views show.
    pub fn ghosts(&self) -> Option<&Case> {
        self.exercise
            .as_ref()
            .filter(|_| self.show_ghosts)?
            .cases
            .get(self.watching.as_ref().map_or(0, |watching| watching.case))
    }
}
