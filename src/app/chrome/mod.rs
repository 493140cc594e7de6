//! What frames the panels: the menus, the toolbar, the status bar and the tour.

mod actions;
mod dispute;
mod menus;
mod status_bar;
mod storage_warning;
mod toolbar;
mod tour;

use egui::Ui;

use crate::app::commands::CommandQueue;
use crate::app::panels::EditorPanel;
use crate::app::state::{Page, State};
use actions::ActionSender;

pub use tour::Tour;

/// Takes the keys before a text field can. Its commands must wait until the panels have taken what was being typed.
pub fn take_shortcuts(ui: &Ui, state: &State, editor: &EditorPanel) -> CommandQueue {
    let mut commands = CommandQueue::default();
    menus::take_shortcuts(ui, &mut ActionSender::new(state, editor, &mut commands));
    commands
}

pub fn show(ui: &mut Ui, state: &State, editor: &EditorPanel, commands: &mut CommandQueue) {
    let sender = &mut ActionSender::new(state, editor, commands);
    egui::Panel::top("menus").show(ui, |ui| {
        egui::MenuBar::new().ui(ui, |ui| menus::show(ui, state, sender));
        toolbar::show(ui, &state.sim, sender);
        ui.add_space(2.0);
    });
    if let Some(why) = state.page.as_ref().and_then(Page::storage_trouble) {
        egui::Panel::top("storage").show(ui, |ui| storage_warning::show(ui, why, commands));
    }
    if let Some(part) = state.documents.workspace().disputed_part() {
        egui::Panel::top("dispute").show(ui, |ui| dispute::show(ui, part, commands));
    }
    egui::Panel::bottom("status").show(ui, |ui| {
        status_bar::show(ui, state, editor.cursor(state.documents.workspace()), commands);
    });
}
