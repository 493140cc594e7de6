//! The project's files.

use egui::Ui;

use crate::app::commands::{CommandQueue, DialogRequest, PickPurpose, WindowCommand};
use crate::app::locale::tr;
use crate::app::state::Documents;
use crate::app::widgets::icon_button;

pub fn show(ui: &mut Ui, documents: &Documents, commands: &mut CommandQueue) {
    ui.horizontal_wrapped(|ui| {
        ui.strong(documents.workspace().title());
        if ui.button(tr!("menu-new-file")).clicked() {
            commands.send(DialogRequest::NameFile(None));
        }
        if ui.button(tr!("menu-import-file")).clicked() {
            commands.send(DialogRequest::Pick(PickPurpose::ImportFile));
        }
    });
    for buffer in &documents.workspace().buffers {
        ui.horizontal(|ui| {
            if icon_button(ui, true, "✏", &tr!("rename-file", name = buffer.name())) {
                commands.send(DialogRequest::NameFile(Some(buffer.name().into())));
            }
            if icon_button(ui, true, "🗑", &tr!("delete-named", name = buffer.name())) {
                commands.send(DialogRequest::DeleteFile(buffer.name().into()));
            }
            if ui
                .link(buffer.name())
                .on_hover_text(buffer.path.display().to_string())
                .clicked()
            {
                commands.send(WindowCommand::OpenTab(buffer.name().to_owned()));
            }
            let programs = documents
                .compiled()
                .image
                .programs()
                .filter(|program| program.file.name == buffer.name());
            let names: Vec<_> = programs.map(|program| program.name.as_str()).take(12).collect();
            let edited = if buffer.is_edited() { "●  " } else { "" };
            ui.add(egui::Label::new(egui::RichText::new(format!("{edited}{}", names.join(", "))).weak()).truncate());
        });
    }
}
