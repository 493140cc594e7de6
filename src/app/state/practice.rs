//! The exercise that the project answers: its latest mark, and the case that is being watched.

use std::sync::Arc;

use crate::app::background::Background;
use crate::controller::{MemoryPatch, Positions};
use crate::grading::{Case, Exercise, Mark, Marking};
use crate::lang::SourceFile;
use crate::platform::{Job, Progress};
use crate::project::workspace::Workspace;
use crate::project::{Manifest, Project};

pub struct Practice {
    background: Background,
    exercise: Option<Exercise>,
    /// A check is a job, since a case may take ten simulated minutes.
    check: Option<Job<Mark>>,
    mark: Option<Mark>,
    /// What the mark is about.
    checked: Option<Answer>,
    watched: Option<WatchedCase>,
    shows_targets: bool,
}

/// As much of a project as its mark depends on.
#[derive(PartialEq)]
struct Answer {
    sources: Vec<Arc<SourceFile>>,
    positions: Positions,
    entry: Option<String>,
}

impl Answer {
    fn of(workspace: &Workspace) -> Self {
        let manifest = &workspace.manifest.value;
        Self {
            sources: workspace.sources(),
            positions: manifest.positions.clone(),
            entry: manifest.program.clone(),
        }
    }
}

/// A case that is shown in place of the project's own cell.
struct WatchedCase {
    index: usize,
    /// The project's positions and globals, set aside meanwhile.
    own_memory: Manifest,
}

impl Practice {
    pub fn new(background: Background) -> Self {
        Self {
            background,
            exercise: None,
            check: None,
            mark: None,
            checked: None,
            watched: None,
            shows_targets: true,
        }
    }

    pub fn exercise(&self) -> Option<&Exercise> {
        self.exercise.as_ref()
    }

    pub fn allows_planner(&self) -> bool {
        self.exercise.as_ref().is_none_or(|exercise| exercise.allows_planner)
    }

    pub fn set_exercise(&mut self, exercise: Option<Exercise>) {
        self.exercise = exercise;
        self.check = None;
        self.mark = None;
    }

    pub fn mark(&self) -> Option<&Mark> {
        self.mark.as_ref()
    }

    /// Whether the project has changed since it was checked.
    pub fn is_mark_stale(&self, workspace: &Workspace) -> bool {
        self.checked != Some(Answer::of(workspace))
    }

    pub fn is_checking(&self) -> bool {
        self.check.is_some()
    }

    pub fn start_check(&mut self, project: Project, workspace: &Workspace) {
        if let Some(exercise) = &self.exercise {
            self.checked = Some(Answer::of(workspace));
            self.check = Some(self.background.start(Marking::new(exercise.clone(), project)));
            self.mark = None;
        }
    }

    /// Collects a finished check, and gives the exercise if that has passed it.
    pub fn poll(&mut self) -> Option<&Exercise> {
        let Progress::Done(mark) = self.check.as_mut()?.poll() else {
            return None;
        };
        self.check = None;
        let has_passed = self.mark.insert(mark).passed();
        self.exercise.as_ref().filter(|_| has_passed)
    }

    pub fn is_watching(&self) -> bool {
        self.watched.is_some()
    }

    pub fn start_watching(&mut self, index: usize, own_memory: Manifest) {
        self.watched = Some(WatchedCase { index, own_memory });
    }

    pub fn stop_watching(&mut self) {
        self.watched = None;
    }

    /// The project's own positions and globals, while the controller has those of a watched case.
    pub fn memory_set_aside(&self) -> Option<&Manifest> {
        self.watched.as_ref().map(|watched| &watched.own_memory)
    }

    pub fn patch_memory_set_aside(&mut self, patch: &MemoryPatch) {
        if let Some(watched) = &mut self.watched {
            watched.own_memory.apply(patch);
        }
    }

    pub fn shows_targets(&self) -> bool {
        self.shows_targets
    }

    pub fn set_shows_targets(&mut self, shows: bool) {
        self.shows_targets = shows;
    }

    /// The watched case, or else the first.
    pub fn present_case(&self) -> Option<&Case> {
        let index = self.watched.as_ref().map_or(0, |watched| watched.index);
        self.exercise.as_ref()?.cases.get(index)
    }

    /// The case whose targets the views draw.
    pub fn targeted_case(&self) -> Option<&Case> {
        self.present_case().filter(|_| self.shows_targets)
    }
}
