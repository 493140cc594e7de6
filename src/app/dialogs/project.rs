//! Naming a project's folder, for New project and Save as.

use std::path::Path;

use egui::{TextEdit, Ui};

use super::frame::DialogFrame;
use crate::app::commands::FileCommand;
use crate::app::locale::tr;
use crate::app::state::Documents;
use crate::app::widgets::{entered, hint, text_field};
use crate::project::built_in::EXAMPLES;
use crate::project::{file_name, path_name};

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
