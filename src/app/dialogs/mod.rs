//! The questions that the workbench asks, one at a time.

mod frame;
mod picker;

use std::collections::VecDeque;
use std::mem::discriminant;
use std::path::Path;

use egui::{Context, Key, TextEdit, Ui};

use crate::app::background::Background;
use crate::app::commands::{CommandQueue, DialogRequest, FileCommand};
use crate::app::dialogs::frame::DialogFrame;
use crate::app::locale::tr;
use crate::app::state::{Destination, Documents};
use crate::app::theme;
use crate::app::widgets::{self, entered, filled_button, floating, hint, text_field};
use crate::lang::Diagnostic;
use crate::project::built_in::EXAMPLES;
use crate::project::recovery::Recovery;
use crate::project::{Problem, file_name, path_name};
use picker::Picker;

const WIDTH: f32 = 440.0;

enum Dialog {
    Project(ProjectDialog),
    FileName(FileNameDialog),
    Pick(Picker),
    Unsaved(Destination),
    Recover(Box<Recovery>),
    Reports(Vec<Diagnostic>),
}

impl Dialog {
    fn new(request: DialogRequest, documents: &Documents, background: &Background) -> Self {
        match request {
            DialogRequest::NewProject => Self::Project(ProjectDialog::new_project(documents)),
            DialogRequest::SaveAs => Self::Project(ProjectDialog::save_as(documents)),
            DialogRequest::NameFile(old) => Self::FileName(FileNameDialog::new(old)),
            DialogRequest::Pick(purpose) => Self::Pick(Picker::new(purpose, documents, background)),
            DialogRequest::Unsaved(destination) => Self::Unsaved(destination),
            DialogRequest::Recover(recovery) => Self::Recover(recovery),
            DialogRequest::Reports(reports) => Self::Reports(reports),
        }
    }

    fn title(&self) -> String {
        match self {
            Self::Project(dialog) => dialog.title(),
            Self::FileName(dialog) => dialog.title(),
            Self::Pick(picker) => picker.title(),
            Self::Unsaved(_) => tr!("title-unsaved"),
            Self::Recover(_) => tr!("title-recover"),
            Self::Reports(_) => tr!("title-reports"),
        }
    }

    fn show(&mut self, ui: &mut Ui, frame: &mut DialogFrame, documents: &Documents, commands: &mut CommandQueue) {
        let project = documents.workspace().title();
        match self {
            Self::Project(dialog) => dialog.show(ui, frame),
            Self::FileName(dialog) => dialog.show(ui, frame),
            Self::Pick(picker) => picker.show(ui, frame, documents.files(), commands),
            Self::Unsaved(destination) => ask_about_unsaved(ui, frame, &project, destination, commands),
            Self::Recover(recovery) => offer_recovery(ui, frame, &project, recovery, commands),
            Self::Reports(reports) => list_reports(ui, frame, reports),
        }
    }
}

pub struct Dialogs {
    background: Background,
    /// The first is in front.
    waiting: VecDeque<Dialog>,
    frame: DialogFrame,
}

impl Dialogs {
    pub fn new(background: Background) -> Self {
        Self {
            background,
            waiting: VecDeque::new(),
            frame: DialogFrame::default(),
        }
    }

    /// Puts a dialog in front, in place of any other of its kind.
    pub fn open(&mut self, request: DialogRequest, documents: &Documents) {
        let dialog = Dialog::new(request, documents, &self.background);
        self.waiting
            .retain(|other| discriminant(other) != discriminant(&dialog));
        self.waiting.push_front(dialog);
        self.frame = DialogFrame::default();
    }

    /// Gives the command that the dialog in front has submitted. Its outcome belongs in [`Self::conclude`].
    pub fn show(
        &mut self,
        context: &Context,
        documents: &Documents,
        commands: &mut CommandQueue,
    ) -> Option<FileCommand> {
        let dialog = self.waiting.front_mut()?;
        let title = dialog.title();
        floating(&title, title.clone(), context).show(context, |ui| {
            ui.set_width(WIDTH);
            dialog.show(ui, &mut self.frame, documents, commands);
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

    fn close(&mut self) {
        self.waiting.pop_front();
        self.frame = DialogFrame::default();
    }
}

pub struct ProjectDialog {
    name: String,
    parent: String,
    /// Otherwise the open project is saved under the name.
    is_new: bool,
    /// What a new project starts from; without it, nothing.
    example: Option<&'static str>,
}

impl ProjectDialog {
    pub fn new_project(documents: &Documents) -> Self {
        Self {
            is_new: true,
            ..Self::suggesting(&tr!("default-project-name"), documents)
        }
    }

    pub fn save_as(documents: &Documents) -> Self {
        let title = documents.workspace().title();
        Self::suggesting(title.split('.').next().unwrap_or_default(), documents)
    }

    fn suggesting(name: &str, documents: &Documents) -> Self {
        let folders = documents.folders();
        Self {
            name: file_name(&folders.free_project(documents.files(), name)),
            parent: path_name(&folders.projects),
            is_new: false,
            example: None,
        }
    }

    pub fn title(&self) -> String {
        if self.is_new {
            tr!("title-new-project")
        } else {
            tr!("title-save-as")
        }
    }

    pub fn show(&mut self, ui: &mut Ui, frame: &mut DialogFrame) {
        hint(ui, tr!("project-is-a-folder"));
        ui.label(tr!("project-name"));
        let name_entered = frame.first_field(ui, &tr!("project-name"), &mut self.name);
        ui.label(tr!("project-parent"));
        let edit = TextEdit::singleline(&mut self.parent).desired_width(f32::INFINITY);
        let parent_field = text_field(ui, &tr!("project-parent"), edit);
        let parent_entered = entered(ui, &parent_field);
        if self.is_new {
            self.choose_example(ui);
        }
        let main = if self.is_new { tr!("create") } else { tr!("menu-save") };
        let pressed = frame.buttons(ui, main, |_| ());

        let name = self.name.trim();
        if !(name_entered || parent_entered || pressed) || name.is_empty() {
            return;
        }
        let folder = Path::new(self.parent.trim()).join(name);
        if self.is_new {
            frame.submit(FileCommand::NewProject {
                folder,
                example: self.example,
            });
        } else {
            frame.submit(FileCommand::SaveAs(folder));
        }
    }

    fn choose_example(&mut self, ui: &mut Ui) {
        ui.label(tr!("project-template"));
        ui.horizontal_wrapped(|ui| {
            ui.selectable_value(&mut self.example, None, tr!("project-empty"));
            for example in EXAMPLES {
                ui.selectable_value(&mut self.example, Some(example), example);
            }
        });
    }
}

pub struct FileNameDialog {
    /// `None` for a new file.
    old: Option<String>,
    name: String,
}

impl FileNameDialog {
    pub fn new(old: Option<String>) -> Self {
        Self {
            name: old.clone().unwrap_or_default(),
            old,
        }
    }

    pub fn title(&self) -> String {
        if self.old.is_some() {
            tr!("title-rename")
        } else {
            tr!("title-new-file")
        }
    }

    pub fn show(&mut self, ui: &mut Ui, frame: &mut DialogFrame) {
        let entered = frame.first_field(ui, &tr!("file-name"), &mut self.name);
        let pressed = frame.buttons(ui, tr!("ok"), |_| ());
        if entered || pressed {
            let new = self.name.clone();
            frame.submit(match self.old.clone() {
                Some(old) => FileCommand::RenameFile { old, new },
                None => FileCommand::NewFile(new),
            });
        }
    }
}

pub fn ask_about_unsaved(
    ui: &mut Ui,
    frame: &mut DialogFrame,
    project: &str,
    destination: &Destination,
    commands: &mut CommandQueue,
) {
    ui.label(tr!("unsaved-question", name = project));
    let mut discard = false;
    let save = frame.buttons(ui, tr!("menu-save"), |ui| discard = ui.button(tr!("discard")).clicked());
    if discard {
        commands.send(FileCommand::Leave(destination.clone()));
        frame.close();
    } else if save {
        commands.send(FileCommand::SaveAndLeave(destination.clone()));
        frame.close();
    }
}

pub fn offer_recovery(
    ui: &mut Ui,
    frame: &mut DialogFrame,
    project: &str,
    recovery: &Recovery,
    commands: &mut CommandQueue,
) {
    ui.label(tr!("recover-question", name = project));
    for name in recovery.file_names() {
        ui.monospace(name);
    }
    ui.add_space(6.0);
    ui.horizontal(|ui| {
        let wanted = ui.add(filled_button(tr!("recover"), theme::GO)).clicked();
        let discarded = ui.button(tr!("discard")).clicked();
        if wanted || discarded {
            let recovery = Box::new(recovery.clone());
            commands.send(FileCommand::AnswerRecovery { recovery, wanted });
            frame.close();
        }
    });
}

pub fn list_reports(ui: &mut Ui, frame: &mut DialogFrame, reports: &[Diagnostic]) {
    egui::ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
        for report in reports {
            widgets::diagnostic(ui, report);
        }
    });
    if ui.button(tr!("ok")).clicked() || ui.input(|input| input.key_pressed(Key::Escape)) {
        frame.close();
    }
}
