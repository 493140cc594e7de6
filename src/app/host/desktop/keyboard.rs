//! The desktop's keyboard and clipboard, as egui's events.

use bevy::input::keyboard::{KeyboardFocusLost, KeyboardInput};
use bevy::prelude::*;
use bevy_egui::EguiClipboard;
use bevy_egui::helpers::{bevy_to_egui_key, bevy_to_egui_physical_key};
use egui::{Event, Modifiers};

use super::modifiers::HeldModifiers;
use crate::app::host::key_queue::{KeyQueue, Listening};
use crate::app::host::resources::WorkbenchResource;
use crate::app::widgets::paste_event;

pub fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, listen.in_set(Listening));
}

fn listen(
    mut held: Local<HeldModifiers>,
    mut input: MessageReader<KeyboardInput>,
    mut focus_lost: MessageReader<KeyboardFocusLost>,
    mut keys: ResMut<KeyQueue>,
    mut clipboard: ResMut<EguiClipboard>,
    mut workbench: ResMut<WorkbenchResource>,
) {
    for typed in input.read() {
        let pressed = typed.state.is_pressed();
        let before = held.modifiers();
        held.note(typed.key_code, &typed.logical_key, pressed);
        let modifiers = held.modifiers();
        if modifiers != before {
            keys.push(Event::ModifiersChanged(modifiers));
        }

        let physical_key = bevy_to_egui_physical_key(&typed.key_code);
        let key = bevy_to_egui_key(&typed.logical_key).or(physical_key);
        if let Some(key) = key {
            keys.push(Event::Key {
                key,
                physical_key,
                pressed,
                repeat: false,
                modifiers,
            });
        }
        if pressed && let Some(event) = editing_event(typed, key, modifiers, &mut clipboard) {
            keys.push(event);
        }
    }
    if focus_lost.read().count() > 0 {
        *held = HeldModifiers::default();
        keys.push(Event::ModifiersChanged(Modifiers::NONE));
    }
    if workbench.take_paste_request()
        && let Some(event) = paste(&mut clipboard)
    {
        keys.push(event);
    }
}

/// What a press does to a text field: it types something, or works the clipboard.
fn editing_event(
    typed: &KeyboardInput,
    key: Option<egui::Key>,
    modifiers: Modifiers,
    clipboard: &mut EguiClipboard,
) -> Option<Event> {
    if modifiers.command
        && let Some(key) = key
    {
        return match key {
            egui::Key::C => Some(Event::Copy),
            egui::Key::X => Some(Event::Cut),
            egui::Key::V => paste(clipboard),
            _ => None,
        };
    }
    let text = typed.text.as_ref().filter(|text| !text.contains(char::is_control))?;
    Some(Event::Text(text.to_string()))
}

fn paste(clipboard: &mut EguiClipboard) -> Option<Event> {
    Some(paste_event(&clipboard.get_text()?))
}
