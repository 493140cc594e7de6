//! The project's files.

use egui::Ui;

use crate::app::bench::{Bench, Intent};
use crate::app::dialogs::{Dialog, PickPurpose};
use crate::app::locale::tr;
use crate::app::widgets::icon_button;

pub fn show(ui: &mut Ui, bench: &mut Bench) {
    ui.horizontal_wrapped(|ui| {
        ui.strong(bench.workspace.title());
        if ui.button(tr!("menu-new-file")).clicked() {
            bench.intents.push(Intent::Dialog(Dialog::name_file(None)));
        }
        if ui.button(tr!("menu-import-file")).clicked() {
            bench
                .intents
                .push(Intent::Dialog(Dialog::pick(PickPurpose::ImportFile, bench)));
        }
    });
    for buffer in &bench.workspace.buffers {
        ui.horizontal(|ui| {
            if icon_button(ui, true, "✏", &tr!("rename-file", name = buffer.name())) {
                bench
                    .intents
                    .push(Intent::Dialog(Dialog::name_file(Some(buffer.name()))));
            }
            if ui
                .link(buffer.name())
                .on_hover_text(buffer.path.display().to_string())
                .clicked()
            {
                bench.intents.push(Intent::OpenTab(buffer.name().to_owned()));
            }
            let programs = bench
                .checked
                .image
                .programs()
                .filter(|program| program.file.name == buffer.name());
            let names: Vec<_> = programs.map(|program| program.name.as_str()).take(12).collect();
            let edited = if buffer.is_edited() { "●  " } else { "" };
            ui.add(egui::Label::new(egui::RichText::new(format!("{edited}{}", names.join(", "))).weak()).truncate());
        });
    }
}
