//! The bar that stays for as long as the browser does not keep the user's work.

use egui::Ui;

use crate::app::commands::{CommandQueue, DialogRequest, PickPurpose};
use crate::app::locale::tr;
use crate::app::theme::{self, Palette};
use crate::app::widgets::filled_button;

pub fn show(ui: &mut Ui, why: &str, commands: &mut CommandQueue) {
    ui.add_space(2.0);
    ui.horizontal_wrapped(|ui| {
        if ui.add(filled_button(tr!("menu-download-zip"), theme::GO)).clicked() {
            commands.send(DialogRequest::Pick(PickPurpose::SaveZip));
        }
        ui.colored_label(Palette::here(ui).warning, tr!("storage-refused"))
            .on_hover_text(why);
    });
    ui.add_space(2.0);
}
