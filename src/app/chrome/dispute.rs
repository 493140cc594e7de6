//! The bar that stays until the user has chosen between the scene or the manifest as it is here, and its file.

use egui::Ui;

use crate::app::commands::{CommandQueue, FileCommand};
use crate::app::locale::tr;
use crate::app::theme::Palette;
use crate::app::widgets;
use crate::project::workspace::TomlPart;

pub fn show(ui: &mut Ui, part: TomlPart, commands: &mut CommandQueue) {
    ui.add_space(2.0);
    ui.horizontal_wrapped(|ui| {
        ui.colored_label(Palette::here(ui).warning, tr!("disputed", name = part.file_name()));
        if let Some(keep_mine) = widgets::keep_or_load(ui) {
            commands.send(FileCommand::SettleToml { part, keep_mine });
        }
    });
    ui.add_space(2.0);
}
