//! A class's work as it arrives, from the download to a mark for each student.

mod docx;
mod download;
mod names;
mod work;

use std::panic::{self, AssertUnwindSafe};
use std::path::Path;

pub use download::Download;
use download::HandIn;

use super::{Exercise, Mark, Marking};
use crate::lang::{Message, msg};
use crate::platform::Work as _;
use crate::project::built_in::Template;
use crate::project::bundle::is_portable_name;
use crate::project::{Files, Problem, Project, file_name, free_name, path_name, problem};
use work::Work;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Student {
    pub name: String,
    /// As the course's platform numbers them. Empty if it does not.
    pub id: String,
}

/// One row of a mark sheet.
#[derive(Clone, Debug)]
pub struct Marked {
    /// As it was given, or as the download names it.
    pub submission: String,
    /// Known only in a class's download.
    pub student: Option<Student>,
    /// What had to be chosen among the student's files.
    pub notes: Vec<Message>,
    /// `None` if it could not be read.
    pub project: Option<Project>,
    pub mark: Mark,
}

impl Marked {
    pub fn name(&self) -> &str {
        self.student.as_ref().map_or(&self.submission, |student| &student.name)
    }

    /// The work as a project of its own, in which the exercise's cases can be watched.
    pub fn replay(&self, exercise: &Exercise) -> Option<Template> {
        let project = self.project.as_ref()?;
        let mut names: Vec<String> = Vec::new();
        let mut programs = Vec::new();
        for source in project.sources() {
            let stem = file_name(&Path::new(&source.name).with_extension(""));
            let stem = if is_portable_name(&stem) { &stem } else { "program" };
            let name = free_name(stem, ".acl", |name| {
                names.iter().any(|taken| taken.eq_ignore_ascii_case(name))
            });
            programs.push(crate::lang::SourceFile::new(&name, source.text()));
            names.push(name);
        }
        let mut manifest = project.manifest.clone();
        manifest.zero_globals();
        exercise
            .project_with(programs, manifest, self.mark.case_to_watch())
            .ok()
    }
}

/// Marks work from anywhere. Whatever is wrong with it, even a bug of ours, touches that work alone.
#[derive(Clone, Copy)]
pub struct Marker<'a> {
    pub exercise: &'a Exercise,
    pub keeps_tracks: bool,
}

impl Marker<'_> {
    pub fn mark_path(self, files: &Files, path: &Path) -> Marked {
        self.mark(path_name(path), None, || {
            let project = Project::open_programs(files, &[path])?;
            project.require_sources()?;
            Ok(Work {
                project,
                notes: Vec::new(),
            })
        })
    }

    /// `index` counts the download's students from 0.
    pub fn mark_student(self, download: &Download, index: usize) -> Marked {
        let HandIn {
            submission, student, ..
        } = download.hand_in(index);
        self.mark(submission.clone(), Some(student.clone()), || {
            work::choose(download.unpack(index)?)
        })
    }

    fn mark(
        self,
        submission: String,
        student: Option<Student>,
        open: impl FnOnce() -> Result<Work, Problem>,
    ) -> Marked {
        let attempt = || {
            let work = open()?;
            let marking = Marking::new(self.exercise.clone(), work.project.clone());
            Ok((marking.keeping_tracks(self.keeps_tracks).finish(), work))
        };
        match panic::catch_unwind(AssertUnwindSafe(attempt)).unwrap_or_else(|_| Err(problem(msg!("marking-crashed")))) {
            Ok((mark, Work { project, notes })) => Marked {
                submission,
                student,
                notes,
                project: Some(project),
                mark,
            },
            Err(why) => Marked {
                submission,
                student,
                notes: Vec::new(),
                project: None,
                mark: Mark::unreadable(self.exercise, &why),
            },
        }
    }
}
