//! Naming a project's folder, for New project and Save as.

use std::path::Path;

use egui::{TextEdit, Ui};

use super::frame::DialogFrame;
use crate::app::commands::FileCommand;
use crate::app::locale::tr;
use crate::app::state::State;
use crate::app::widgets::{entered, hint, text_field};
use crate::lang::msg;
use crate::project::built_in::EXAMPLES;
use crate::project::bundle::is_portable_name;
use crate::project::{file_name, path_name, problem};

pub struct ProjectDialog {
    name: String,
    parent: String,
    /// A browser keeps all projects side by side.
    is_parent_fixed: bool,
    /// Otherwise the open project is saved under the name.
    is_new: bool,
    /// What a new project starts from; without it, nothing.
    example: Option<&'static str>,
}

impl ProjectDialog {
    pub fn new_project(state: &State) -> Self {
        Self {
            is_new: true,
            ..Self::suggesting(&tr!("default-project-name"), state)
        }
    }

    pub fn save_as(state: &State) -> Self {
        let title = state.documents.workspace().title();
        Self::suggesting(title.split('.').next().unwrap_or_default(), state)
    }

    fn suggesting(name: &str, state: &State) -> Self {
        let folders = state.documents.folders();
        Self {
            name: file_name(&folders.free_project(state.documents.files(), name)),
            parent: path_name(&folders.projects),
            is_parent_fixed: state.page.is_some(),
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
        hint(
            ui,
            if self.is_parent_fixed {
                tr!("projects-about")
            } else {
                tr!("project-is-a-folder")
            },
        );
        ui.label(tr!("project-name"));
        let name_entered = frame.first_field(ui, &tr!("project-name"), &mut self.name);
        let parent_entered = !self.is_parent_fixed && self.parent_field(ui);
        if self.is_new {
            self.choose_example(ui);
        }
        let main = if self.is_new { tr!("create") } else { tr!("menu-save") };
        let pressed = frame.buttons(ui, main, |_| ());

        let name = self.name.trim();
        if !(name_entered || parent_entered || pressed) || name.is_empty() {
            return;
        }
        if self.is_parent_fixed && !is_portable_name(name) {
            frame.refuse(problem(msg!("bad-name_file", name = name)));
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

    /// Says whether Enter was pressed in it.
    fn parent_field(&mut self, ui: &mut Ui) -> bool {
        ui.label(tr!("project-parent"));
        let edit = TextEdit::singleline(&mut self.parent).desired_width(f32::INFINITY);
        let field = text_field(ui, &tr!("project-parent"), edit);
        entered(ui, &field)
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
