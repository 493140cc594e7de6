//! `scorbot grade`

use std::io::{self, Write};
use std::path::PathBuf;

use indicatif::ProgressBar;
use rayon::prelude::*;

use super::Exit;
use super::report::{Reporter, print_json};
use crate::grading::Exercise;
use crate::grading::sheets::MarkSheet;
use crate::project::{Files, Problem, path_name, unwritable};
use crate::wording::harmless;

/// Mark submissions against an exercise
#[derive(clap::Args)]
#[command(after_help = "\
Exit status: 0 if every submission passes, else 1.

Example:
  scorbot grade pallet-3x3 class/* --csv marks.csv --html marks.html")]
pub struct Grade {
    /// An exercise file, or jog-and-record, move-cube, swap-cubes, tower-height, pallet-3x3, draw-shapes,
    /// count-inputs, shared-arm, sort-colours or hanoi
    exercise: String,

    /// An ACL file or a project folder each
    #[arg(value_name = "SUBMISSION", required = true)]
    submissions: Vec<PathBuf>,

    /// Print the marks as JSON
    #[arg(long)]
    json: bool,

    /// Also write them as CSV
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,

    /// Also write them as a web page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

impl Grade {
    pub(super) fn execute(self, reporter: &Reporter) -> Result<Exit, Problem> {
        let files = Files::on_disk();
        let exercise = Exercise::open(&files, &self.exercise)?;
        let progress = ProgressBar::new(self.submissions.len() as u64);
        let mark = |path: &PathBuf| {
            let mark = exercise.mark_path(&files, path);
            progress.inc(1);
            (path_name(path), mark)
        };
        let rows: Vec<_> = self.submissions.par_iter().map(mark).collect();
        progress.finish_and_clear();

        let sheet = MarkSheet {
            title: exercise.title.get(reporter.language),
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
        if let Some(path) = &self.csv {
            files.save(path, &sheet.csv().map_err(|error| unwritable(path, &error.into()))?)?;
        }
        if let Some(path) = &self.html {
            files.save(path, sheet.html().as_bytes())?;
        }
        Ok(if rows.iter().all(|(_, mark)| mark.passed()) {
            Exit::Success
        } else {
            Exit::Failure
        })
    }
}

fn print(sheet: &MarkSheet) -> io::Result<()> {
    let mut out = io::stdout().lock();
    for (submission, mark) in sheet.rows {
        writeln!(
            out,
            "{:<8} {}",
            sheet.verdict(mark),
            harmless(submission).replace('\n', " ")
        )?;
        for reason in sheet.reasons(mark) {
            writeln!(out, "           {}", harmless(&reason).replace('\n', "\n           "))?;
        }
    }
    writeln!(out, "{}", sheet.summary())
}
