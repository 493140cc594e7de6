//! The class that a teacher is marking. It outlasts the open project, since students' work is opened from it.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use crate::app::background::Background;
use crate::grading::Exercise;
use crate::grading::class::{Download, Marked, Marker};
use crate::platform::{Job, Progress, Work};
use crate::project::{Files, Problem};

#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub marked: usize,
    pub students: usize,
}

pub struct ClassMarks {
    background: Background,
    exercise: Option<Exercise>,
    download: Option<PathBuf>,
    job: Option<Job<Result<Vec<Marked>, Problem>>>,
    tally: Arc<Mutex<Tally>>,
    outcome: Result<Vec<Marked>, Problem>,
}

impl ClassMarks {
    pub fn new(background: Background) -> Self {
        Self {
            background,
            exercise: None,
            download: None,
            job: None,
            tally: Arc::default(),
            outcome: Ok(Vec::new()),
        }
    }

    pub fn exercise(&self) -> Option<&Exercise> {
        self.exercise.as_ref()
    }

    pub fn download(&self) -> Option<&PathBuf> {
        self.download.as_ref()
    }

    pub fn rows(&self) -> &[Marked] {
        self.outcome.as_deref().unwrap_or_default()
    }

    pub fn refusal(&self) -> Option<&Problem> {
        self.outcome.as_ref().err()
    }

    /// `None` unless it is marking.
    pub fn tally(&self) -> Option<Tally> {
        self.job
            .as_ref()
            .map(|_| *self.tally.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub fn set_exercise(&mut self, exercise: Exercise, files: &Files) {
        self.exercise = Some(exercise);
        self.start(files);
    }

    pub fn set_download(&mut self, path: PathBuf, files: &Files) {
        self.download = Some(path);
        self.start(files);
    }

    fn start(&mut self, files: &Files) {
        let (Some(exercise), Some(path)) = (self.exercise.clone(), self.download.clone()) else {
            return;
        };
        self.outcome = Ok(Vec::new());
        self.tally = Arc::default();
        let tally = Arc::clone(&self.tally);
        self.job = Some(self.background.start(ClassMarking {
            exercise,
            files: files.clone(),
            path,
            download: None,
            rows: Vec::new(),
            tally,
        }));
    }

    pub fn poll(&mut self) {
        match self.job.as_mut().map(Job::poll) {
            Some(Progress::Done(outcome)) => self.outcome = outcome,
            Some(Progress::Lost) => {}
            Some(Progress::Working) | None => return,
        }
        self.job = None;
    }
}

/// Marks one student at each step.
struct ClassMarking {
    exercise: Exercise,
    files: Files,
    path: PathBuf,
    download: Option<Download>,
    rows: Vec<Marked>,
    tally: Arc<Mutex<Tally>>,
}

impl Work for ClassMarking {
    type Output = Result<Vec<Marked>, Problem>;

    fn step(&mut self) -> Option<Self::Output> {
        let Some(download) = &self.download else {
            match Download::open(&self.files, &self.path, &[]) {
                Ok(download) => self.download = Some(download),
                Err(why) => return Some(Err(why)),
            }
            return None;
        };
        let marker = Marker {
            exercise: &self.exercise,
            keeps_tracks: true,
        };
        self.rows.push(marker.mark_student(download, self.rows.len()));
        *self.tally.lock().unwrap_or_else(PoisonError::into_inner) = Tally {
            marked: self.rows.len(),
            students: download.students(),
        };
        (self.rows.len() == download.students()).then(|| Ok(std::mem::take(&mut self.rows)))
    }
}
