//! Makes an exercise of the open project's scene, with its programs as the solution.

use egui::{ScrollArea, TextEdit, Ui};

use super::frame::DialogFrame;
use crate::app::background::Background;
use crate::app::commands::{CommandQueue, PracticeCommand};
use crate::app::locale::{language, tr};
use crate::app::theme::{self, Palette};
use crate::app::widgets::{self, filled_button, hint, text_field};
use crate::grading::authoring::{Draft, Findings, Given, Trial};
use crate::grading::{Mark, Marking};
use crate::lang::msg;
use crate::platform::{Job, Progress};
use crate::project::{Problem, Project, problem};

pub struct MakeExerciseDialog {
    background: Background,
    solution: Project,
    draft: Draft,
    /// As they are typed.
    replies: String,
    inputs: String,
    stage: Stage,
}

enum Stage {
    Trying(Job<Result<Findings, Problem>>),
    /// The solution does not run to its end, so there are no goals to offer.
    Failed(Problem),
    Checking(Job<Mark>),
    Checked(Mark),
}

impl MakeExerciseDialog {
    /// It starts with what the author wrote in `earlier`. The goals are found afresh.
    pub fn new(solution: Project, earlier: Draft, background: &Background) -> Self {
        Self {
            stage: try_out(&solution, Ok(Given::default()), background),
            background: background.clone(),
            solution,
            draft: Draft {
                findings: Findings::default(),
                ..earlier
            },
            replies: String::new(),
            inputs: String::new(),
        }
    }

    pub fn draft(&self) -> &Draft {
        &self.draft
    }

    pub fn show(&mut self, ui: &mut Ui, frame: &mut DialogFrame, commands: &mut CommandQueue) {
        self.poll();
        if !(self.draft.title.is_empty() && self.draft.brief.is_empty()) {
            frame.ignore_escape();
        }
        let height = (ui.ctx().content_rect().height() - 210.0).max(120.0);
        ScrollArea::vertical()
            .max_height(height)
            .min_scrolled_height(height.min(400.0))
            .show(ui, |ui| self.form(ui, frame));
        self.verdict(ui);
        let is_ready = matches!(&self.stage, Stage::Checked(mark) if mark.passed())
            && self.draft.has_goals()
            && !self.draft.title.trim().is_empty();
        let mut is_shared = false;
        let save = filled_button(tr!("make-save"), theme::GO);
        let is_saved = frame.buttons_if(ui, is_ready, save, |ui| {
            is_shared = ui.add_enabled(is_ready, egui::Button::new(tr!("make-share"))).clicked();
        });
        if !(is_saved || is_shared) {
            return;
        }
        let name = self.draft.title.trim().to_owned();
        match self.draft.files(&self.solution) {
            Ok(files) if is_saved => frame.submit(PracticeCommand::SaveExercise { name, files }),
            Ok(files) => commands.send(PracticeCommand::ShareExercise { name, files }),
            Err(why) => frame.refuse(why),
        }
    }

    fn form(&mut self, ui: &mut Ui, frame: &mut DialogFrame) {
        ui.label(tr!("make-title"));
        frame.first_field(ui, &tr!("make-title"), &mut self.draft.title);
        ui.label(tr!("make-brief"));
        let brief = TextEdit::multiline(&mut self.draft.brief)
            .desired_rows(3)
            .desired_width(f32::INFINITY);
        text_field(ui, &tr!("make-brief"), brief.hint_text(tr!("make-brief-hint")));
        let mut is_given_changed = false;
        egui::Grid::new("given").num_columns(2).show(ui, |ui| {
            for (label, text, sample) in [
                (tr!("make-replies"), &mut self.replies, "3 10"),
                (tr!("make-inputs"), &mut self.inputs, "200:1=1 400:1=0"),
            ] {
                ui.label(&label);
                let edit = TextEdit::singleline(text)
                    .hint_text(sample)
                    .desired_width(f32::INFINITY);
                is_given_changed |= text_field(ui, &label, edit).changed();
                ui.end_row();
            }
        });
        if is_given_changed {
            self.stage = try_out(&self.solution, self.given(), &self.background);
        }
        ui.checkbox(&mut self.draft.gives_positions, tr!("make-positions"));
        ui.horizontal(|ui| {
            ui.checkbox(&mut self.draft.allows_hints, tr!("make-hints"));
            ui.checkbox(&mut self.draft.allows_planner, tr!("make-planner"));
        });
        if matches!(self.stage, Stage::Trying(_) | Stage::Failed(_)) {
            return;
        }
        ui.separator();
        ui.label(tr!("make-goals"));
        let mut is_changed = false;
        for offer in &mut self.draft.findings.offers {
            is_changed |= ui
                .checkbox(&mut offer.is_ticked, language().say(&offer.words))
                .changed();
        }
        if is_changed {
            self.check();
        }
    }

    fn verdict(&self, ui: &mut Ui) {
        let palette = Palette::here(ui);
        ui.separator();
        match &self.stage {
            Stage::Trying(_) | Stage::Checking(_) => hint(ui, tr!("exercise-checking")),
            Stage::Failed(why) => widgets::diagnostic(ui, why),
            Stage::Checked(_) if !self.draft.has_goals() => _ = ui.colored_label(palette.warning, tr!("make-no-goals")),
            Stage::Checked(mark) if let Some(reason) = mark.reasons().next() => {
                ui.colored_label(palette.error, tr!("make-fails", why = reason.words(language())));
            }
            Stage::Checked(_) if self.draft.title.trim().is_empty() => {
                _ = ui.colored_label(palette.warning, tr!("make-no-title"));
            }
            Stage::Checked(_) => _ = ui.colored_label(palette.good, tr!("make-passes")),
        }
    }

    fn given(&self) -> Result<Given, Problem> {
        fn words(text: &str) -> impl Iterator<Item = &str> {
            text.split([' ', ',']).filter(|word| !word.is_empty())
        }
        let replies =
            words(&self.replies).map(|word| word.parse().map_err(|_| problem(msg!("not-a-number", text = word))));
        let inputs =
            words(&self.inputs).map(|word| word.parse().map_err(|_| problem(msg!("not-an-input", text = word))));
        Ok(Given {
            replies: replies.collect::<Result<_, _>>()?,
            inputs: inputs.collect::<Result<_, _>>()?,
        })
    }

    fn check(&mut self) {
        self.stage = match self.draft.exercise(&self.solution) {
            Ok(exercise) => Stage::Checking(self.background.start(Marking::new(exercise, self.solution.clone()))),
            Err(why) => Stage::Failed(why),
        };
    }

    fn poll(&mut self) {
        match &mut self.stage {
            Stage::Trying(trial) => match trial.poll() {
                Progress::Done(Ok(findings)) => {
                    self.draft.findings = findings;
                    self.check();
                }
                Progress::Done(Err(why)) => self.stage = Stage::Failed(why),
                Progress::Lost => self.stage = Stage::Failed(problem(msg!("marking-crashed"))),
                Progress::Working => {}
            },
            Stage::Checking(check) => {
                if let Progress::Done(mark) = check.poll() {
                    self.stage = Stage::Checked(mark);
                }
            }
            Stage::Failed(_) | Stage::Checked(_) => {}
        }
    }
}

fn try_out(solution: &Project, given: Result<Given, Problem>, background: &Background) -> Stage {
    match given.and_then(|given| Trial::new(solution, given)) {
        Ok(trial) => Stage::Trying(background.start(trial)),
        Err(why) => Stage::Failed(why),
    }
}
