//! Hands keys to egui in the order, and with the modifiers, that they were typed with.
//!
//! bevy_egui gives all of a frame's keys the modifiers that hold at its end, so on a slow renderer a quick Ctrl+S types
//! an "s". And a panel acts on Enter or Tab before its text field sees the frame's letters, so those keys get a frame
//! to themselves. So does the press of a mouse button, which leaves a field before its release does anything.

use std::collections::VecDeque;

use bevy::prelude::*;
use bevy::window::RequestRedraw;
use bevy_egui::{EguiInput, EguiPreUpdateSet, PrimaryEguiContext};
use egui::Event;

use super::resources::WorkbenchResource;

/// The systems that fill the queue.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub struct Listening;

#[derive(Resource, Default)]
pub struct KeyQueue {
    waiting: VecDeque<Event>,
    /// All that came after the press of a mouse button.
    after_press: Vec<Event>,
}

impl KeyQueue {
    pub fn push(&mut self, event: Event) {
        self.waiting.push_back(event);
    }
}

pub fn plugin(app: &mut App) {
    app.init_resource::<KeyQueue>()
        .configure_sets(PreUpdate, Listening.after(EguiPreUpdateSet::ProcessInput))
        .add_systems(PreUpdate, deliver.after(Listening).before(EguiPreUpdateSet::BeginPass));
}

fn deliver(
    workbench: Res<WorkbenchResource>,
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
    input.events.splice(..0, keys.after_press.drain(..));
    let is_press = |event: &Event| matches!(event, Event::PointerButton { pressed: true, .. });
    if let Some(press) = input.events.iter().position(is_press) {
        keys.after_press = input.events.split_off(press + 1);
    }
    if keys.after_press.is_empty() && workbench.is_ready_for_keys() {
        input.events.extend(keys.waiting.drain(..count));
    }
    if count > 0 || !keys.after_press.is_empty() {
        redraw.write(RequestRedraw);
    }
}
