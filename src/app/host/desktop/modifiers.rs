//! Which of Shift, Ctrl, Alt and Cmd are down.

use bevy::input::keyboard::{Key, KeyCode};
use egui::Modifiers;

/// Each modifier key that is down, and what it meant when it went down. It may mean something else by the time that
/// it comes up: under X11, Alt is Meta while Shift is held.
#[derive(Default)]
pub struct HeldModifiers(Vec<(KeyCode, Modifiers)>);

impl HeldModifiers {
    pub fn note(&mut self, place: KeyCode, key: &Key, pressed: bool) {
        self.0.retain(|(held, _)| *held != place);
        let meaning = match key {
            _ if !pressed => return,
            Key::Shift => Modifiers::SHIFT,
            Key::Control => Modifiers::CTRL,
            Key::Alt | Key::Meta => Modifiers::ALT,
            Key::Super if cfg!(target_os = "macos") => Modifiers::MAC_CMD,
            _ => return,
        };
        self.0.push((place, meaning));
    }

    pub fn modifiers(&self) -> Modifiers {
        let mut held = self.0.iter().fold(Modifiers::NONE, |all, (_, one)| all | *one);
        // Windows reports AltGr, which Spanish keyboards need for brackets, as Ctrl+Alt.
        held.command = if cfg!(target_os = "macos") {
            held.mac_cmd
        } else {
            held.ctrl && !held.alt
        };
        held
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_is_released_whatever_it_has_come_to_mean() {
        let mut held = HeldModifiers::default();
        held.note(KeyCode::AltLeft, &Key::Alt, true);
        held.note(KeyCode::ShiftLeft, &Key::Shift, true);
        held.note(KeyCode::AltLeft, &Key::Meta, false);
        held.note(KeyCode::ShiftLeft, &Key::GroupNext, false);
        assert_eq!(held.modifiers(), Modifiers::NONE);
    }

    #[test]
    fn a_modifier_holds_until_both_of_its_keys_are_up() {
        let mut held = HeldModifiers::default();
        held.note(KeyCode::ShiftLeft, &Key::Shift, true);
        held.note(KeyCode::ShiftRight, &Key::Shift, true);
        held.note(KeyCode::ShiftLeft, &Key::Shift, false);
        assert_eq!(held.modifiers(), Modifiers::SHIFT);
    }
}
