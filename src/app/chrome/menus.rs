//! The menu bar, and the shortcuts of its items.

use egui::{Button, Ui};

use super::actions::{self, ActionSender, MenuAction, MenuItem};
use crate::app::commands::{CommandQueue, WindowCommand};
use crate::app::layout::Panel;
use crate::app::locale::{language, tr};
use crate::app::state::{Destination, State, UndoHistory};
use crate::app::widgets::{field_owns_undo, finish_typing};
use crate::project::built_in::EXAMPLES;

use crate::project::{file_name, path_name};

pub fn take_shortcuts(ui: &Ui, sender: &mut ActionSender) {
    let mut items = sender.adapt(&actions::GLOBAL_ITEMS.concat(), ui.ctx());
    if field_owns_undo(ui.ctx()) {
        items.retain(|item| !matches!(item.action, MenuAction::Step(_)));
    }
    // egui lets Ctrl+S match Ctrl+Shift+S, so those with Shift go first.
    items.sort_by_key(|item| item.shortcut.is_none_or(|shortcut| !shortcut.modifiers.shift));
    for item in items {
        if let Some(shortcut) = item.shortcut
            && ui.input_mut(|input| input.consume_shortcut(&shortcut))
        {
            if item.action.uses_the_project() {
                finish_typing(ui.ctx());
            }
            sender.perform(item.action);
        }
    }
}

pub fn show(ui: &mut Ui, state: &State, sender: &mut ActionSender) {
    let settings = state.preferences.settings();
    ui.menu_button(tr!("menu-file"), |ui| {
        list(ui, actions::PROJECT_ITEMS, sender);
        let label = if sender.is_page { file_name } else { path_name };
        let recent = settings
            .recent
            .iter()
            .map(|path| (label(path), Destination::Open(vec![path.clone()])));
        projects(ui, tr!("menu-recent"), recent, sender.commands);
        let examples = EXAMPLES
            .iter()
            .map(|&name| (name.into(), Destination::Example(name.into())));
        projects(ui, tr!("menu-examples"), examples, sender.commands);
        ui.separator();
        list(ui, actions::FILE_ITEMS, sender);
        ui.separator();
        list(ui, actions::SHARE_ITEMS, sender);
        list(ui, actions::QUIT_ITEMS, sender);
    });
    ui.menu_button(tr!("menu-edit"), |ui| {
        undo_items(ui, &state.history, sender);
        ui.separator();
        list(ui, actions::CLIPBOARD_ITEMS, sender);
        ui.separator();
        list(ui, actions::EDIT_ITEMS, sender);
        ui.separator();
        list(ui, actions::CODE_ITEMS, sender);
    });
    ui.menu_button(tr!("menu-run"), |ui| {
        list(ui, actions::RUN_ITEMS, sender);
        ui.separator();
        list(ui, actions::STEP_ITEMS, sender);
        list(ui, actions::CURSOR_ITEMS, sender);
    });
    ui.menu_button(tr!("menu-view"), |ui| {
        ui.menu_button(tr!("menu-panels"), |ui| {
            for &panel in Panel::ALL {
                let button =
                    Button::new(format!("{}  {}", panel.symbol(), panel.title())).wrap_mode(egui::TextWrapMode::Extend);
                if ui.add(button).clicked() {
                    sender.commands.send(WindowCommand::Show(panel));
                }
            }
        });
        ui.separator();
        list(ui, actions::VIEW_ITEMS, sender);
        ui.separator();
        list(ui, actions::ZOOM_ITEMS, sender);
    });
    ui.menu_button(tr!("menu-help"), |ui| list(ui, actions::HELP_ITEMS, sender));
}

fn list(ui: &mut Ui, items: &[MenuItem], sender: &mut ActionSender) {
    for item in sender.adapt(items, ui.ctx()) {
        let button = Button::new(tr!(item.label)).shortcut_text(item.shortcut_text(ui.ctx()));
        if ui.add(button).clicked() {
            sender.perform(item.action);
        }
    }
}

/// Each says what it would be about.
fn undo_items(ui: &mut Ui, history: &UndoHistory, sender: &mut ActionSender) {
    for item in actions::UNDO_ITEMS {
        let MenuAction::Step(direction) = item.action else {
            continue;
        };
        let what = history.next(direction).map(|what| language().say(what));
        let label = format!("{} {}", tr!(item.label), what.as_deref().unwrap_or_default());
        let button = Button::new(label).shortcut_text(item.shortcut_text(ui.ctx()));
        if ui
            .add_enabled(what.is_some(), button.wrap_mode(egui::TextWrapMode::Extend))
            .clicked()
        {
            sender.perform(item.action);
        }
    }
}

/// A submenu of projects to open, each with its label.
fn projects(
    ui: &mut Ui,
    title: String,
    projects: impl ExactSizeIterator<Item = (String, Destination)>,
    commands: &mut CommandQueue,
) {
    ui.add_enabled_ui(projects.len() > 0, |ui| {
        ui.menu_button(title, |ui| {
            for (label, destination) in projects {
                let button = Button::new(label).wrap_mode(egui::TextWrapMode::Extend);
                if ui.add(button).clicked() {
                    commands.send(WindowCommand::Leave(destination));
                }
            }
        });
    });
}
