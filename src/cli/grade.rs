//! `scorbot grade`

use std::io::{self, Write};
use std::path::PathBuf;

use indicatif::ProgressBar;
use rayon::prelude::*;

use super::Exit;
use super::output::{OutputFile, OutputKind};
use super::report::{Reporter, print_json};
use crate::grading::class::{Download, Marked, Marker};
use crate::grading::sheets::MarkSheet;
use crate::grading::{BUILT_IN, Exercise};
use crate::lang::msg;
use crate::project::bundle::link;
use crate::project::{Files, Problem, path_name};
use crate::wording::harmless;

/// Mark submissions against an exercise
#[derive(clap::Args)]
#[command(after_help = "\
Exit status: 0 if every submission passes, else 1.

Examples:
  scorbot grade pallet-3x3 class/* --csv marks.csv --html marks.html
  scorbot grade pallet-3x3 --class download.zip --csv marks.csv --feedback pages")]
pub struct Grade {
    /// An exercise file, or jog-and-record, move-cube, swap-cubes, tower-height, pallet-3x3, draw-shapes,
    /// count-inputs, empty-feeder, find-red, deliver, shared-arm, sort-colours or hanoi
    exercise: String,

    /// An ACL file or a project folder each
    #[arg(
        value_name = "SUBMISSION",
        required_unless_present = "class",
        conflicts_with = "class"
    )]
    submissions: Vec<PathBuf>,

    /// Mark every student in a download from Moodle or Canvas, or in a folder with a file or a folder for each
    #[arg(long, value_name = "ZIP|FOLDER")]
    class: Option<PathBuf>,

    /// Draw the cases that vary from this seed, in place of the exercise's own
    #[arg(long, value_name = "NUMBER")]
    seed: Option<u32>,

    /// Print the marks as JSON
    #[arg(long)]
    json: bool,

    /// Also write them as CSV
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,

    /// Also write them as a web page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,

    /// Write a page for each student, and the class's as index.html
    #[arg(long, value_name = "FOLDER")]
    feedback: Option<PathBuf>,

    /// The address of the browser version, for a link on each student's page that replays the work
    #[arg(long, value_name = "URL", requires = "feedback")]
    base: Option<String>,
}

impl Grade {
    pub(super) fn execute(self, reporter: &Reporter) -> Result<Exit, Problem> {
        let files = Files::on_disk();
        let exercise = self.open_exercise(&files, reporter)?;
        self.base.as_deref().map(link::checked_base).transpose()?;
        let outputs: Vec<_> = [&self.csv, &self.html, &self.feedback]
            .into_iter()
            .flatten()
            .cloned()
            .collect();
        let download = self
            .class
            .as_ref()
            .map(|path| Download::open(&files, path, &outputs))
            .transpose()?;

        let mut inputs = [&self.submissions[..], &[PathBuf::from(&self.exercise)]].concat();
        inputs.extend(
            self.class
                .iter()
                .chain(download.iter().flat_map(Download::paths))
                .cloned(),
        );
        let claim = |path: &PathBuf| OutputFile::claim(path, OutputKind::Report, &inputs);
        let csv = self.csv.as_ref().map(claim).transpose()?;
        let html = self.html.as_ref().map(claim).transpose()?;
        if let (Some(csv), Some(html)) = (&csv, &html) {
            csv.require_other_than(html)?;
        }

        let marker = Marker {
            exercise: &exercise,
            keeps_tracks: self.feedback.is_some(),
        };
        let rows = match &download {
            Some(download) => mark_all(download.students(), |index| marker.mark_student(download, index)),
            None => mark_all(self.submissions.len(), |index| {
                marker.mark_path(&files, &self.submissions[index])
            }),
        };
        let sheet = MarkSheet {
            exercise: &exercise,
            rows: &rows,
            language: reporter.language,
        };
        if self.json {
            print_json(
                &MarkSheet {
                    language: reporter.json_language,
                    ..sheet
                }
                .json(),
            );
        } else {
            // A reader that has gone must not keep the files from being written.
            _ = print(&sheet);
        }
        if let Some(csv) = csv {
            csv.save(&sheet.csv().map_err(|error| csv.unwritable(&error.into()))?)?;
        }
        if let Some(html) = html {
            html.save(sheet.class_page(&[]).as_bytes())?;
        }
        if let Some(folder) = &self.feedback {
            sheet.save_feedback(&files, folder, self.base.as_deref())?;
            reporter.say(&msg!("feedback-written", path = path_name(folder)));
        }
        Ok(if rows.iter().all(|row| row.mark.passed()) {
            Exit::Success
        } else {
            Exit::Failure
        })
    }

    fn open_exercise(&self, files: &Files, reporter: &Reporter) -> Result<Exercise, Problem> {
        let exercise = Exercise::open(files, &self.exercise)?;
        if BUILT_IN.contains(&self.exercise.as_str()) && !exercise.is_built_in() {
            reporter.say(&msg!("exercise-own", path = &exercise.name));
        }
        reporter.show(&exercise.warnings);
        match self.seed {
            Some(seed) => exercise.with_seed(files, seed),
            None => Ok(exercise),
        }
    }
}

fn mark_all(count: usize, mark: impl Fn(usize) -> Marked + Sync) -> Vec<Marked> {
    let progress = ProgressBar::new(count as u64);
    let rows = (0..count)
        .into_par_iter()
        .map(&mark)
        .inspect(|_| progress.inc(1))
        .collect();
    progress.finish_and_clear();
    rows
}

fn print(sheet: &MarkSheet) -> io::Result<()> {
    let mut out = io::stdout().lock();
    for row in sheet.rows {
        let name = harmless(row.name()).replace('\n', " ");
        let score = row
            .student
            .as_ref()
            .map(|_| format!("  {} / {}", row.mark.points(), row.mark.max_points()));
        writeln!(
            out,
            "{:<8} {name}{}",
            sheet.verdict(&row.mark),
            score.unwrap_or_default()
        )?;
        for remark in sheet.reasons(&row.mark).into_iter().chain(sheet.notes(row)) {
            writeln!(out, "           {}", harmless(&remark).replace('\n', "\n           "))?;
        }
    }
    writeln!(out, "{}", sheet.summary())
}
