//! The page's keyboard and clipboard, as egui's events.
//!
//! Text comes apart from the keys, as the browser has composed it, so that dead keys, AltGr and input methods work.

use egui::{Event, Key, Modifiers};
use serde::Deserialize;

use crate::app::widgets::paste_event;

#[derive(Debug, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum PageInput {
    /// `key` and `code` are those of a `KeyboardEvent`.
    Key {
        key: String,
        code: String,
        pressed: bool,
        modifiers: Modifiers,
    },
    Modifiers(Modifiers),
    Text(String),
    Paste(String),
    Copy,
    Cut,
    Focus(bool),
}

impl PageInput {
    /// `None` for a key that egui does not know.
    pub fn into_event(self) -> Option<Event> {
        Some(match self {
            Self::Key {
                key,
                code,
                pressed,
                modifiers,
            } => {
                let physical_key = Key::from_name(code.trim_start_matches("Key"));
                Event::Key {
                    key: Key::from_name(&key).or(physical_key)?,
                    physical_key,
                    pressed,
                    repeat: false,
                    modifiers,
                }
            }
            Self::Modifiers(modifiers) => Event::ModifiersChanged(modifiers),
            Self::Text(text) => Event::Text(text),
            Self::Paste(text) => paste_event(&text),
            Self::Copy => Event::Copy,
            Self::Cut => Event::Cut,
            Self::Focus(is_focused) => Event::WindowFocused(is_focused),
        })
    }
}
