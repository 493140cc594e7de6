//! The exercises: choosing one, its brief, and checking the project against it.

use std::sync::Arc;

use egui::{RichText, Ui};

use crate::app::bench::{Bench, Intent};
use crate::app::dialogs::{Dialog, PickPurpose};
use crate::app::locale::{language, tr};
use crate::app::theme::{self, Palette};
use crate::app::widgets::{filled_button, hint};
use crate::grading::{BUILT_IN, CaseMark, Exercise, Mark, Marking, Reason};
use crate::platform::{Job, Progress};

#[derive(Default)]
pub struct ExercisesPanel {
    built_in: Vec<Exercise>,
    /// A check is a job, since a case may take ten simulated minutes.
    pending: Option<Job<Mark>>,
    mark: Option<Mark>,
    /// The exercise that those two are about.
    marked: Option<Arc<Exercise>>,
}

impl ExercisesPanel {
    pub fn show(&mut self, ui: &mut Ui, bench: &mut Bench) {
        let Some(exercise) = bench.exercise.clone() else {
            return self.list(ui, bench);
        };
        if self
            .marked
            .replace(Arc::clone(&exercise))
            .is_none_or(|old| !Arc::ptr_eq(&old, &exercise))
        {
            self.pending = None;
            self.mark = None;
        }
        ui.heading(exercise.title.get(language()));
        if let Some(brief) = &exercise.brief {
            ui.label(brief.get(language()));
        }
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            let check = ui.add_enabled(
                self.pending.is_none(),
                filled_button(tr!("exercise-check"), theme::GO).min_size(egui::vec2(80.0, 24.0)),
            );
            if check.clicked() {
                self.check(&exercise, bench);
            }
            ui.checkbox(&mut bench.show_ghosts, tr!("exercise-ghosts"));
        });
        if let Some(Progress::Done(mark)) = self.pending.as_mut().map(Job::poll) {
            self.pending = None;
            self.mark = Some(mark);
        }
        match &self.mark {
            Some(mark) => results(ui, bench, mark),
            None if self.pending.is_some() => hint(ui, tr!("exercise-checking")),
            None => hint(ui, tr!("exercise-how", cases = exercise.cases.len())),
        }
        ui.separator();
        ui.collapsing(tr!("exercise-others"), |ui| self.list(ui, bench));
    }

    fn check(&mut self, exercise: &Arc<Exercise>, bench: &Bench) {
        let work = Marking::new(Exercise::clone(exercise), bench.project());

        self.pending = Some(bench.background.start(work));
        self.mark = None;
    }

    fn list(&mut self, ui: &mut Ui, bench: &mut Bench) {
        if self.built_in.is_empty() {
            self.built_in = BUILT_IN
                .into_iter()
                .filter_map(|name| Exercise::open(bench.workspace.files(), name).ok())
                .collect();
        }
        hint(ui, tr!("exercise-choose"));
        for (number, exercise) in (1..).zip(&self.built_in) {
            let link = ui.link(format!("{number}. {}", exercise.title.get(language())));
            let brief = exercise.brief.as_ref().map_or("", |brief| brief.get(language()));
            if link.on_hover_text(brief).clicked() {
                bench.start_exercise(&exercise.name);
            }
        }
        if ui.button(tr!("exercise-open")).clicked() {
            bench
                .intents
                .push(Intent::Dialog(Dialog::pick(PickPurpose::OpenExercise, bench)));
        }
    }
}

fn results(ui: &mut Ui, bench: &mut Bench, mark: &Mark) {
    let palette = Palette::here(ui);
    let summary = tr!(
        "exercise-summary",
        passed = mark.cases_passed(),
        cases = mark.cases.len()
    );
    ui.label(
        RichText::new(summary)
            .size(15.0)
            .color(if mark.passed() { palette.good } else { palette.error }),
    );
    for (index, case) in mark.cases.iter().enumerate() {
        ui.horizontal(|ui| {
            let (symbol, color) = if case.passed() {
                ("✔", palette.good)
            } else {
                ("✖", palette.error)
            };
            ui.colored_label(color, format!("{symbol} {}", tr!("mark-case", number = index + 1)));
            if ui.button(tr!("exercise-watch", number = index + 1)).clicked() {
                bench.watch_case(index);
            }
        });
        ui.indent(index, |ui| reasons(ui, bench, case));
    }
}

fn reasons(ui: &mut Ui, bench: &mut Bench, case: &CaseMark) {
    for reason in &case.reasons {
        match reason {
            Reason::Error(error) if error.place.is_some() => {
                let clicked = ui.link(reason.words(language())).clicked();
                bench
                    .intents
                    .extend(error.place.clone().filter(|_| clicked).map(Intent::GoTo));
            }
            _ => _ = ui.label(reason.words(language())),
        }
    }
}
