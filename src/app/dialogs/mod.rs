//! The questions that the workbench asks, one at a time.

mod class;
mod file_name;
mod frame;
mod make_exercise;
mod picker;
mod project;
mod projects;
mod questions;
mod rename;
mod share;

use std::collections::VecDeque;
use std::mem::discriminant;

use egui::{Context, Ui};

use crate::app::background::Background;
use crate::app::commands::{AppCommand, CommandQueue, DialogRequest};
use crate::app::locale::tr;
use crate::app::state::{Destination, Documents, State};
use crate::app::widgets::floating;
use crate::grading::Exercise;
use crate::grading::authoring::Draft;
use crate::lang::Diagnostic;
use crate::project::Problem;
use crate::project::recovery::Offer;
use file_name::FileNameDialog;
use frame::DialogFrame;
use make_exercise::MakeExerciseDialog;
use picker::Picker;
use project::ProjectDialog;
use projects::ProjectsDialog;
use questions::{ask_about_unsaved, confirm_deletion, list_reports, offer_recovery};
use rename::RenameDialog;
use share::ShareDialog;

const WIDTH: f32 = 440.0;

enum Dialog {
    Project(ProjectDialog),
    FileName(FileNameDialog),
    DeleteFile(String),
    Rename(RenameDialog),
    Pick(Picker),
    Unsaved(Destination),
    Recover(Box<Offer>),
    Reports(Vec<Diagnostic>),
    Share(ShareDialog),
    Projects(ProjectsDialog),
    /// With the built-in exercises to choose from.
    Class(Vec<Exercise>),
    MakeExercise(Box<MakeExerciseDialog>),
}

impl Dialog {
    fn new(request: DialogRequest, state: &State, draft: &Draft, background: &Background) -> Self {
        let documents = &state.documents;
        match request {
            DialogRequest::NewProject => Self::Project(ProjectDialog::new_project(state)),
            DialogRequest::SaveAs => Self::Project(ProjectDialog::save_as(state)),
            DialogRequest::NameFile(old) => Self::FileName(FileNameDialog::new(old)),
            DialogRequest::DeleteFile(name) => Self::DeleteFile(name),
            DialogRequest::Rename { cursor, name } => Self::Rename(RenameDialog::new(cursor, name)),
            DialogRequest::Pick(purpose) => Self::Pick(Picker::new(purpose, documents, background)),
            DialogRequest::Unsaved(destination) => Self::Unsaved(destination),
            DialogRequest::Recover(offer) => Self::Recover(offer),
            DialogRequest::Reports(reports) => Self::Reports(reports),
            DialogRequest::Share(shareable) => Self::Share(ShareDialog::new(shareable)),
            DialogRequest::Class => Self::Class(Exercise::all_built_in()),
            DialogRequest::Projects => Self::Projects(ProjectsDialog::default()),
            DialogRequest::MakeExercise(solution) => {
                Self::MakeExercise(Box::new(MakeExerciseDialog::new(*solution, draft.clone(), background)))
            }
        }
    }

    /// Each offer holds other work, so only the same one makes it needless.
    fn is_replaced_by(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Recover(old), Self::Recover(new)) => old == new,
            _ => discriminant(self) == discriminant(other),
        }
    }

    /// Whether what it asks about has gone while it was open.
    fn is_out_of_date(&self, documents: &Documents) -> bool {
        match self {
            Self::Recover(offer) => offer.project != documents.recovery_slots(),
            Self::Rename(dialog) => !documents.workspace().sources().contains(&dialog.cursor().file),
            Self::DeleteFile(name) => documents.workspace().find(name).is_none(),
            _ => false,
        }
    }

    fn title(&self) -> String {
        match self {
            Self::Project(dialog) => dialog.title(),
            Self::FileName(dialog) => dialog.title(),
            Self::DeleteFile(name) => tr!("delete-named", name = name),
            Self::Rename(dialog) => dialog.title(),
            Self::Pick(picker) => picker.title(),
            Self::Unsaved(_) => tr!("title-unsaved"),
            Self::Recover(_) => tr!("title-recover"),
            Self::Reports(_) => tr!("title-reports"),
            Self::Share(_) => tr!("title-share"),
            Self::Class(_) => tr!("title-class"),
            Self::Projects(_) => tr!("title-projects"),
            Self::MakeExercise(_) => tr!("title-make-exercise"),
        }
    }

    fn show(&mut self, ui: &mut Ui, frame: &mut DialogFrame, state: &State, commands: &mut CommandQueue) {
        let documents = &state.documents;
        let project = documents.workspace().title();
        match self {
            Self::Project(dialog) => dialog.show(ui, frame),
            Self::FileName(dialog) => dialog.show(ui, frame),
            Self::DeleteFile(name) => confirm_deletion(ui, frame, name),
            Self::Rename(dialog) => dialog.show(ui, frame),
            Self::Pick(picker) => picker.show(ui, frame, documents.files(), commands),
            Self::Unsaved(destination) => ask_about_unsaved(ui, frame, &project, destination, commands),
            Self::Recover(offer) => offer_recovery(ui, frame, documents.workspace(), offer, commands),
            Self::Reports(reports) => list_reports(ui, frame, reports),
            Self::Share(dialog) => dialog.show(ui, frame, commands),
            Self::MakeExercise(dialog) => dialog.show(ui, frame, commands),
            Self::Class(built_in) => class::show(ui, frame, built_in, &state.class, commands),
            Self::Projects(dialog) => dialog.show(ui, frame, documents, commands),
        }
    }
}

pub struct Dialogs {
    background: Background,
    /// The first is in front.
    waiting: VecDeque<Dialog>,
    frame: DialogFrame,
    /// The exercise that was last being made, and from which of the projects that have been open.
    draft: Draft,
    draft_generation: u32,
}

impl Dialogs {
    pub fn new(background: Background) -> Self {
        Self {
            background,
            waiting: VecDeque::new(),
            frame: DialogFrame::default(),
            draft: Draft::default(),
            draft_generation: 0,
        }
    }

    pub fn is_open(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Puts a dialog in front, in place of any other of its kind.
    pub fn open(&mut self, request: DialogRequest, state: &State) {
        self.keep_draft();
        if self.draft_generation != state.documents.generation() {
            self.draft_generation = state.documents.generation();
            self.draft = Draft::default();
        }
        let dialog = Dialog::new(request, state, &self.draft, &self.background);
        self.waiting.retain(|other| !other.is_replaced_by(&dialog));
        self.waiting.push_front(dialog);
        self.frame = DialogFrame::default();
    }

    /// Gives the command that the dialog in front has submitted. Its outcome belongs in [`Self::conclude`].
    pub fn show(&mut self, context: &Context, state: &State, commands: &mut CommandQueue) -> Option<AppCommand> {
        self.waiting.retain(|dialog| !dialog.is_out_of_date(&state.documents));
        let dialog = self.waiting.front_mut()?;
        if egui::Popup::is_any_open(context) {
            self.frame.ignore_escape();
        }
        let title = dialog.title();
        floating(&title, title.clone(), context).show(context, |ui| {
            let width = if matches!(dialog, Dialog::Class(_)) {
                class::WIDTH
            } else {
                WIDTH
            };
            ui.set_width(width.min(context.content_rect().width() - 40.0).max(0.0));
            dialog.show(ui, &mut self.frame, state, commands);
        });
        let submitted = self.frame.end_frame();
        if submitted.is_none() && self.frame.is_closed() {
            self.close();
            context.request_repaint();
        }
        submitted
    }

    pub fn conclude(&mut self, outcome: Result<(), Problem>) {
        match outcome {
            Ok(()) => self.close(),
            Err(refusal) => self.frame.refuse(refusal),
        }
    }

    fn keep_draft(&mut self) {
        for dialog in &self.waiting {
            if let Dialog::MakeExercise(dialog) = dialog {
                self.draft.clone_from(dialog.draft());
            }
        }
    }

    fn close(&mut self) {
        self.keep_draft();
        self.waiting.pop_front();
        self.frame = DialogFrame::default();
    }
}
