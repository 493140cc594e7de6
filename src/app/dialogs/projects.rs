//! The projects that a browser keeps: opening, renaming and deleting them.

use std::path::{Path, PathBuf};

use egui::{Align, Button, Layout, Ui};

use super::frame::DialogFrame;
use crate::app::commands::{CommandQueue, FileCommand, PickPurpose, WindowCommand};
use crate::app::locale::tr;
use crate::app::state::{Destination, Documents};
use crate::app::theme;
use crate::app::widgets::{filled_button, hint, named};
use crate::project::file_name;

#[derive(Default)]
pub enum ProjectsDialog {
    #[default]
    List,
    Rename {
        folder: PathBuf,
        name: String,
    },
    Delete(PathBuf),
}

impl ProjectsDialog {
    pub fn show(&mut self, ui: &mut Ui, frame: &mut DialogFrame, documents: &Documents, commands: &mut CommandQueue) {
        match self {
            Self::List => self.list(ui, frame, documents, commands),
            Self::Rename { folder, name } => {
                ui.label(tr!("project-name"));
                let entered = frame.first_field(ui, &tr!("project-name"), name);
                if frame.buttons(ui, tr!("projects-rename"), |_| ()) || entered {
                    frame.submit(FileCommand::RenameProject {
                        folder: folder.clone(),
                        name: name.clone(),
                    });
                }
            }
            Self::Delete(folder) => {
                ui.label(tr!("projects-delete-question", name = file_name(folder)));
                if frame.buttons_with(ui, filled_button(tr!("projects-delete"), theme::STOP), |_| ()) {
                    frame.submit(FileCommand::DeleteProject(folder.clone()));
                }
            }
        }
    }

    fn list(&mut self, ui: &mut Ui, frame: &mut DialogFrame, documents: &Documents, commands: &mut CommandQueue) {
        frame.postpone_focus();
        hint(ui, tr!("projects-about"));
        let mut folders = documents
            .files()
            .list(&documents.folders().projects)
            .unwrap_or_default();
        folders.sort_by_cached_key(|folder| file_name(folder).to_lowercase());
        ui.separator();
        if folders.is_empty() {
            ui.label(tr!("projects-none"));
        }
        egui::ScrollArea::vertical().max_height(260.0).show(ui, |ui| {
            for folder in folders {
                let is_open = documents.workspace().folder() == Some(&folder);
                if ui.horizontal(|ui| self.row(ui, &folder, is_open)).inner {
                    if !is_open {
                        commands.send(WindowCommand::Leave(Destination::Open(vec![folder])));
                    }
                    frame.close();
                }
            }
        });
        ui.separator();
        ui.horizontal_wrapped(|ui| {
            for (label, purpose) in [
                (tr!("menu-open-file"), PickPurpose::OpenFile),
                (tr!("projects-open-folder"), PickPurpose::OpenProject),
            ] {
                if ui.button(label).clicked() {
                    commands.send(WindowCommand::AskForUpload(purpose));
                    frame.close();
                }
            }
            frame.close_button(ui, tr!("close"));
        });
    }

    /// Says whether the project was chosen.
    fn row(&mut self, ui: &mut Ui, folder: &Path, is_open: bool) -> bool {
        let name = file_name(folder);
        let row = ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let mut button =
                |label: String| named(ui.button(&label), egui::WidgetType::Button, &format!("{label} {name}"));
            if button(tr!("projects-delete")).clicked() {
                *self = Self::Delete(folder.to_owned());
            }
            if button(tr!("projects-rename")).clicked() {
                *self = Self::Rename {
                    folder: folder.to_owned(),
                    name: name.clone(),
                };
            }
            let open = Button::selectable(is_open, format!("📁 {name}"))
                .right_text("")
                .truncate();
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(open.min_size(egui::vec2(ui.available_width(), 0.0)))
            })
            .inner
        });
        named(row.inner, egui::WidgetType::Button, &name).clicked()
    }
}
