//! `scorbot grade`

use std::io::{self, Write};
use std::path::PathBuf;

use indicatif::ProgressBar;
use rayon::prelude::*;

use super::Exit;
use super::output::{OutputFile, OutputKind};
use super::report::{Reporter, print_json};
use crate::grading::sheets::MarkSheet;
use crate::grading::{BUILT_IN, Exercise};
use crate::lang::msg;
use crate::project::{Files, Problem, path_name};
use crate::wording::harmless;

/// Mark submissions against an exercise
#[derive(clap::Args)]
#[command(after_help = "\
Exit status: 0 if every submission passes, else 1.

Example:
  scorbot grade pallet-3x3 class/* --csv marks.csv --html marks.html")]
pub struct Grade {
    /// An exercise file, or jog-and-record, move-cube, swap-cubes, tower-height, pallet-3x3, draw-shapes,
    /// count-inputs, empty-feeder, find-red, deliver, shared-arm, sort-colours or hanoi
    exercise: String,

    /// An ACL file or a project folder each
    #[arg(value_name = "SUBMISSION", required = true)]
    submissions: Vec<PathBuf>,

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
}

impl Grade {
    pub(super) fn execute(self, reporter: &Reporter) -> Result<Exit, Problem> {
        let files = Files::on_disk();
        let mut exercise = Exercise::open(&files, &self.exercise)?;
        if BUILT_IN.contains(&self.exercise.as_str()) && !exercise.is_built_in() {
            reporter.say(&msg!("exercise-own", path = &exercise.name));
        }
        if let Some(seed) = self.seed {
            exercise = exercise.with_seed(&files, seed)?;
        }
        reporter.show(&exercise.warnings);
        let inputs = [&self.submissions[..], &[PathBuf::from(&self.exercise)]].concat();
        let claim = |path: &PathBuf| OutputFile::claim(path, OutputKind::Report, &inputs);
        let csv = self.csv.as_ref().map(claim).transpose()?;
        let html = self.html.as_ref().map(claim).transpose()?;
        if let (Some(csv), Some(html)) = (&csv, &html) {
            csv.require_other_than(html)?;
        }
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
        if let Some(csv) = csv {
            csv.save(&sheet.csv().map_err(|error| csv.unwritable(&error.into()))?)?;
        }
        if let Some(html) = html {
            html.save(sheet.html().as_bytes())?;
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
