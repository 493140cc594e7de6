//! The planner: where the cubes should end, and how the plan for that came about.

use std::sync::Arc;

use egui::{ComboBox, RichText, Ui};

use crate::app::commands::{CommandQueue, PlanCommand, WindowCommand};
use crate::app::locale::{language, tr};
use crate::app::state::State;
use crate::app::theme::{self, Palette};
use crate::app::widgets::{self, checkbox, filled_button, hint, icon_button};
use crate::lang::{Diagnostic, msg};
use crate::planner::{Chapter, ChapterKind, Destination, PlanGoal, Solution};

#[derive(Default)]
pub struct PlannerPanel {
    /// Chosen from the list, for a goal that is set without dragging.
    piece: Option<String>,
}

impl PlannerPanel {
    pub fn show(&mut self, ui: &mut Ui, state: &State, commands: &mut CommandQueue) {
        if !state.practice.allows_planner() {
            ui.label(language().headline(&Diagnostic::error(msg!("no-plan_exercise"))));
            hint_button(ui, state, commands);
            return;
        }
        let desk = &state.planner;
        if let Some(places) = checkbox(ui, desk.places_ghosts(), tr!("plan-ghosts")) {
            commands.send(PlanCommand::PlaceGhosts(places));
        }
        if desk.goals().is_empty() {
            hint(ui, tr!("plan-how"));
        }
        for goal in desk.goals() {
            ui.horizontal(|ui| {
                let words = language().say(&goal.words());
                if icon_button(ui, true, "🗑", &tr!("plan-remove", goal = &words)) {
                    commands.send(PlanCommand::SetGoals(
                        desk.goals().iter().filter(|&it| it != goal).cloned().collect(),
                    ));
                }
                ui.label(words);
            });
        }
        ui.horizontal_wrapped(|ui| self.goal_form(ui, state, commands));
        ui.horizontal_wrapped(|ui| buttons(ui, state, commands));
        let Some(plan) = desk.plan().filter(|_| !desk.is_busy()) else {
            if let Some(conflict) = PlanGoal::conflict(desk.goals(), &state.sim.snapshot().cell) {
                widgets::diagnostic(ui, &conflict);
            }
            return;
        };
        ui.separator();
        match &plan.outcome {
            Ok(_) if desk.is_carried_out() => _ = ui.colored_label(Palette::here(ui).good, tr!("plan-reached")),
            Ok(solution) => offer_program(ui, solution, state, commands),
            Err(refusal) => widgets::diagnostic(ui, refusal),
        }
        if plan.story.iter().any(|goal| !goal.parts.is_empty()) {
            hint(ui, tr!("plan-click"));
            tell(ui, &plan.story, state, commands);
        }
    }

    fn goal_form(&mut self, ui: &mut Ui, state: &State, commands: &mut CommandQueue) {
        let cell = &state.sim.snapshot().cell;
        let pieces = || cell.pieces().iter().map(|piece| piece.name.as_str());
        self.piece = self.piece.take().filter(|name| cell.piece(name).is_some());
        let chosen = self.piece.clone().unwrap_or_else(|| tr!("plan-choose-cube"));
        ComboBox::from_id_salt("piece").selected_text(chosen).show_ui(ui, |ui| {
            for name in pieces() {
                ui.selectable_value(&mut self.piece, Some(name.to_owned()), name);
            }
        });
        let Some(piece) = self.piece.clone() else { return };
        ComboBox::from_id_salt("support")
            .selected_text(tr!("plan-choose-support"))
            .show_ui(ui, |ui| {
                let mut supports: Vec<_> = pieces()
                    .chain(cell.scene().fixed_solids().map(|(name, _)| name))
                    .chain(["table"])
                    .collect();
                supports.dedup();
                for support in supports.into_iter().filter(|&name| name != piece && !name.is_empty()) {
                    if ui.selectable_label(false, support).clicked() {
                        commands.send(PlanCommand::SetGoal(PlanGoal {
                            piece: piece.clone(),
                            destination: Destination::On(support.into()),
                        }));
                        self.piece = None;
                    }
                }
            });
    }
}

fn buttons(ui: &mut Ui, state: &State, commands: &mut CommandQueue) {
    if state.planner.is_busy() {
        if ui.button(tr!("plan-cancel")).clicked() {
            commands.send(PlanCommand::Cancel);
        }
        ui.label(if state.sim.is_busy() {
            tr!("plan-waiting")
        } else {
            tr!("plan-working")
        });
        return;
    }
    let start = filled_button(tr!("plan-start"), theme::GO).min_size(egui::vec2(80.0, 24.0));
    if ui.add_enabled(!state.planner.goals().is_empty(), start).clicked() {
        commands.send(PlanCommand::Start);
    }
    if state.practice.exercise().is_some() && ui.button(tr!("plan-exercise")).clicked() {
        commands.send(PlanCommand::Hint);
    }
}

fn offer_program(ui: &mut Ui, solution: &Solution, state: &State, commands: &mut CommandQueue) {
    ui.colored_label(Palette::here(ui).good, language().say(&solution.summary()));
    ui.add_enabled_ui(!state.sim.is_busy(), |ui| {
        ui.horizontal_wrapped(|ui| match state.planner.written(&state.sim, &state.documents) {
            Some(written) => {
                if ui
                    .add(filled_button(tr!("plan-run", name = &written.program), theme::GO))
                    .clicked()
                {
                    commands.send(PlanCommand::Run(written.program.clone()));
                }
                if ui.button(tr!("plan-show", name = &written.file)).clicked() {
                    commands.send(WindowCommand::OpenTab(written.file.clone()));
                }
            }
            None => {
                if ui.button(tr!("plan-write")).clicked() {
                    commands.send(PlanCommand::Write);
                }
            }
        });
    });
}

fn tell(ui: &mut Ui, chapters: &[Chapter], state: &State, commands: &mut CommandQueue) {
    for (index, chapter) in chapters.iter().enumerate() {
        let words = language().say(&chapter.words);
        let text = match chapter.kind {
            ChapterKind::Goal => RichText::new(words).strong(),
            ChapterKind::Need => RichText::new(words).italics(),
            ChapterKind::Step => RichText::new(words),
            ChapterKind::Failure => RichText::new(format!("✖ {words}")).color(Palette::here(ui).warning),
        };
        match &chapter.moment {
            Some(moment) => {
                let is_shown = state.sim.imagined().is_some_and(|shown| Arc::ptr_eq(shown, moment));
                if ui.add(egui::Button::selectable(is_shown, text).wrap()).clicked() {
                    commands.send(PlanCommand::Show((!is_shown).then(|| Arc::clone(moment))));
                }
            }
            None => _ = ui.label(text),
        }
        if !chapter.parts.is_empty() {
            ui.indent(index, |ui| tell(ui, &chapter.parts, state, commands));
        }
    }
}

/// Only the next step, in words, for an exercise that allows hints and no more.
pub fn hint_button(ui: &mut Ui, state: &State, commands: &mut CommandQueue) {
    if !state.practice.exercise().is_some_and(|exercise| exercise.allows_hints) {
        return;
    }
    let desk = &state.planner;
    ui.horizontal_wrapped(|ui| {
        if ui.button(tr!("plan-hint")).clicked() {
            commands.send(PlanCommand::Hint);
        }
        let words = match desk.plan().map(|plan| &plan.outcome) {
            _ if desk.is_busy() => tr!("plan-working"),
            Some(Ok(solution)) => solution
                .steps
                .first()
                .filter(|_| !desk.is_carried_out())
                .map_or(tr!("plan-reached"), |step| language().say(step)),
            Some(Err(refusal)) => language().headline(refusal),
            None => return,
        };
        ui.label(words);
    });
}
