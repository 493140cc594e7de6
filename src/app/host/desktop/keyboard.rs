//! Hands keys to egui in the order, and with the modifiers, that they were typed with.
//!
//! bevy_egui gives all of a frame's keys the modifiers that hold at its end, so on a slow renderer a quick Ctrl+S types
//! an "s". And a panel acts on Enter or Tab before its text field sees the frame's letters, so those keys get a frame
//! to themselves.

use std::collections::VecDeque;

use bevy::input::keyboard::{Key, KeyboardFocusLost, KeyboardInput};
use bevy::prelude::*;
use bevy::window::RequestRedraw;
use bevy_egui::helpers::{bevy_to_egui_key, bevy_to_egui_physical_key};
use bevy_egui::{EguiClipboard, EguiInput, EguiPreUpdateSet, PrimaryEguiContext};
use egui::{Event, Modifiers};

use super::resources::WorkbenchResource;

pub fn plugin(app: &mut App) {
    let systems = (listen, deliver)
        .chain()
        .after(EguiPreUpdateSet::ProcessInput)
        .before(EguiPreUpdateSet::BeginPass);
    app.init_resource::<KeyQueue>().add_systems(PreUpdate, systems);
}

#[derive(Resource, Default)]
struct KeyQueue {
    modifiers: Modifiers,
    waiting: VecDeque<Event>,
}

fn listen(
    mut input: MessageReader<KeyboardInput>,
    mut focus_lost: MessageReader<KeyboardFocusLost>,
    mut keys: ResMut<KeyQueue>,
    mut clipboard: ResMut<EguiClipboard>,
    mut workbench: ResMut<WorkbenchResource>,
) {
    for typed in input.read() {
        let pressed = typed.state.is_pressed();
        let before = keys.modifiers;
        let held = &mut keys.modifiers;
        match typed.logical_key {
            Key::Shift => held.shift = pressed,
            Key::Control => held.ctrl = pressed,
            Key::Alt => held.alt = pressed,
            Key::Super if cfg!(target_os = "macos") => held.mac_cmd = pressed,
            _ => {}
        }
        // Windows reports AltGr, which Spanish keyboards need for brackets, as Ctrl+Alt.
        held.command = if cfg!(target_os = "macos") {
            held.mac_cmd
        } else {
            held.ctrl && !held.alt
        };
        let modifiers = *held;
        if modifiers != before {
            keys.waiting.push_back(Event::ModifiersChanged(modifiers));
        }

        let physical_key = bevy_to_egui_physical_key(&typed.key_code);
        let key = bevy_to_egui_key(&typed.logical_key).or(physical_key);
        if let Some(key) = key {
            keys.waiting.push_back(Event::Key {
                key,
                physical_key,
                pressed,
                repeat: false,
                modifiers,
            });
        }
        if pressed && let Some(event) = editing_event(typed, key, modifiers, &mut clipboard) {
            keys.waiting.push_back(event);
        }
    }
    if focus_lost.read().count() > 0 {
        keys.modifiers = Modifiers::NONE;
        keys.waiting.push_back(Event::ModifiersChanged(Modifiers::NONE));
    }
    if workbench.take_paste_request()
        && let Some(event) = paste(&mut clipboard)
    {
        keys.waiting.push_back(event);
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
    let text = clipboard.get_text()?;
    Some(Event::Paste(text.replace("\r\n", "\n").replace('\r', "\n")))
}

fn deliver(
    mut keys: ResMut<KeyQueue>,
    mut input: Single<&mut EguiInput, With<PrimaryEguiContext>>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    let stands_alone = |event: &Event| match event {
        Event::Key {
            key,
            pressed: true,
            modifiers,
            ..
        } => {
            use egui::Key::{Enter, Escape, F1, F35, Tab};
            modifiers.command || matches!(key, Enter | Tab | Escape) || (F1..=F35).contains(key)
        }
        _ => false,
    };
    let count = keys
        .waiting
        .iter()
        .position(stands_alone)
        .map_or(keys.waiting.len(), |before| before.max(1));
    // bevy_egui sends this in every frame, and any event makes egui ask for another frame.
    input
        .events
        .retain(|event| !matches!(event, Event::ModifiersChanged(_)));
    input.events.extend(keys.waiting.drain(..count));
    if count > 0 {
        redraw.write(RequestRedraw);
    }
}
