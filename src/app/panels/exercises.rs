//! The exercises: choosing one, its brief, and checking the project against it.

use egui::{RichText, Ui};

use crate::app::commands::{ClassCommand, CommandQueue, DialogRequest, PickPurpose, PracticeCommand, WindowCommand};
use crate::app::locale::{language, tr};
use crate::app::state::State;
use crate::app::theme::{self, Palette};
use crate::app::widgets::{checkbox, filled_button, hint};
use crate::grading::{CaseMark, Exercise, Mark};

#[derive(Default)]
pub struct ExercisesPanel {
    /// Read when they are first listed.
    built_in: Vec<Exercise>,
}

impl ExercisesPanel {
    pub fn show(&mut self, ui: &mut Ui, state: &State, commands: &mut CommandQueue) {
        let State {
            practice, documents, ..
        } = state;
        let Some(exercise) = practice.exercise() else {
            self.list(ui, state, commands);
            for_teachers(ui, state, commands);
            return;
        };
        ui.heading(titled(exercise, state));
        if let Some(brief) = &exercise.brief {
            ui.label(brief.get(language()));
        }
        if exercise.cases.iter().all(|case| case.scene != *documents.scene()) {
            ui.colored_label(Palette::here(ui).warning, tr!("exercise-other-scene"));
            if ui.button(tr!("exercise-restore-scene")).clicked() {
                commands.send(PracticeCommand::RestoreScene);
            }
        }
        if exercise.model != *state.sim.controller().axes().true_model() {
            ui.colored_label(
                Palette::here(ui).warning,
                tr!("exercise-other-robot", name = &exercise.model.name),
            );
        }
        ui.add_space(4.0);
        ui.horizontal_wrapped(|ui| {
            let check = filled_button(tr!("exercise-check"), theme::GO).min_size(egui::vec2(80.0, 24.0));
            if ui.add_enabled(!practice.is_checking(), check).clicked() {
                commands.send(PracticeCommand::Check);
            }
            if let Some(shown) = checkbox(ui, practice.shows_targets(), tr!("exercise-ghosts")) {
                commands.send(PracticeCommand::ShowTargets(shown));
            }
            if ui
                .button(tr!("exercise-restart"))
                .on_hover_text(tr!("exercise-restart-tip"))
                .clicked()
            {
                commands.send(PracticeCommand::Restart);
            }
        });
        super::planner::hint_button(ui, state, commands);
        match practice.mark() {
            Some(mark) => results(ui, mark, practice.is_mark_stale(documents.workspace()), commands),
            None if practice.is_checking() => hint(ui, tr!("exercise-checking")),
            None => {
                hint(ui, tr!("exercise-how", cases = exercise.cases.len()));
                ui.horizontal_wrapped(|ui| {
                    for index in 0..exercise.cases.len() {
                        watch_button(ui, index, commands);
                    }
                });
            }
        }
        ui.separator();
        ui.collapsing(tr!("exercise-others"), |ui| self.list(ui, state, commands));
        for_teachers(ui, state, commands);
    }

    fn list(&mut self, ui: &mut Ui, state: &State, commands: &mut CommandQueue) {
        if self.built_in.is_empty() {
            self.built_in = Exercise::all_built_in();
        }
        hint(ui, tr!("exercise-choose"));
        for (number, exercise) in (1..).zip(&self.built_in) {
            let link = ui.link(format!("{number}. {}", titled(exercise, state)));
            let brief = exercise.brief.as_ref().map_or("", |brief| brief.get(language()));
            if link.on_hover_text(brief).clicked() {
                commands.send(PracticeCommand::Start(exercise.name.clone()));
            }
        }
        if ui.button(tr!("exercise-open")).clicked() {
            commands.send(DialogRequest::Pick(PickPurpose::OpenExercise));
        }
    }
}

fn for_teachers(ui: &mut Ui, state: &State, commands: &mut CommandQueue) {
    ui.separator();
    ui.horizontal_wrapped(|ui| {
        if ui.button(tr!("menu-make-exercise")).clicked() {
            commands.send(PracticeCommand::Author);
        }
        if state.page.is_none() && ui.button(tr!("menu-mark-class")).clicked() {
            commands.send(ClassCommand::Show);
        }
    });
}

/// With a tick, once Check has passed it.
fn titled(exercise: &Exercise, state: &State) -> String {
    let is_passed = state
        .preferences
        .settings()
        .passed
        .iter()
        .any(|passed| passed == exercise.identity());
    format!(
        "{}{}",
        exercise.title.get(language()),
        if is_passed { " ✔" } else { "" }
    )
}

fn watch_button(ui: &mut Ui, index: usize, commands: &mut CommandQueue) {
    if ui.button(tr!("exercise-watch", number = index + 1)).clicked() {
        commands.send(PracticeCommand::WatchCase(index));
    }
}

fn results(ui: &mut Ui, mark: &Mark, is_stale: bool, commands: &mut CommandQueue) {
    let mut palette = Palette::here(ui);
    if is_stale {
        ui.colored_label(palette.warning, tr!("exercise-stale"));
        palette.good = palette.faint;
        palette.error = palette.faint;
    }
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
            let symbol = if case.passed() { "✔" } else { "✖" };
            let color = if case.passed() { palette.good } else { palette.error };
            ui.colored_label(color, format!("{symbol} {}", tr!("mark-case", number = index + 1)));
            watch_button(ui, index, commands);
        });
        ui.indent(index, |ui| reasons(ui, case, commands));
    }
}

fn reasons(ui: &mut Ui, case: &CaseMark, commands: &mut CommandQueue) {
    for reason in &case.reasons {
        let words = reason.words(language());
        if let Some(place) = reason.place() {
            if ui.link(words).clicked() {
                commands.send(WindowCommand::GoTo(place.clone()));
            }
        } else {
            ui.label(words);
        }
    }
}
