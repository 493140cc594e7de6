//! Turns presses of the jog keys, on the screen and on the keyboard, into commands.

use egui::{Context, Event, Key, Response};

use crate::app::commands::{CommandQueue, InputCommand};
use crate::controller::{JogAxis, JogKey, Port};
use crate::lang::action::Space;
use crate::project::settings::Settings;

/// In encoder counts.
const PERIPHERAL_STEP: f64 = 100.0;

/// The keys of the controller's manual mode, for axes 1 to 5, 7 and 8: plus, then minus.
const ARM_KEYS: [[Key; 2]; 5] = [
    [Key::Num1, Key::Q],
    [Key::Num2, Key::W],
    [Key::Num3, Key::E],
    [Key::Num4, Key::R],
    [Key::Num5, Key::T],
];
const PERIPHERAL_KEYS: [[Key; 2]; 2] = [[Key::Num7, Key::U], [Key::Num8, Key::I]];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct JogDirection {
    pub axis: JogAxis,
    pub plus: bool,
}

impl JogDirection {
    fn to_key(self, settings: &Settings) -> JogKey {
        let step = match self.axis {
            JogAxis::Arm(Space::Cartesian, 0..=2) => settings.jog_step_mm,
            JogAxis::Arm(..) => settings.jog_step_deg,
            JogAxis::Peripheral(_) => PERIPHERAL_STEP,
        };
        JogKey {
            axis: self.axis,
            step: if self.plus { step } else { -step },
            port: Port::Pendant,
        }
    }
}

#[derive(Default)]
pub struct JogKeys {
    /// Those that went down and up again in this frame.
    tapped: Vec<JogDirection>,
    /// The one that is down in this frame.
    held: Option<JogDirection>,
    /// The one that the controller takes to be down.
    sent: Option<JogDirection>,
}

impl JogKeys {
    pub fn take_button(&mut self, button: &Response, direction: JogDirection) {
        if button.is_pointer_button_down_on() {
            self.held = Some(direction);
        } else if button.clicked() && self.sent != Some(direction) {
            self.tapped.push(direction);
        }
    }

    pub fn take_keyboard(&mut self, context: &Context, space: Space) {
        let arm = (0..).map(|index| JogAxis::Arm(space, index)).zip(ARM_KEYS);
        let peripherals = (7..).map(JogAxis::Peripheral).zip(PERIPHERAL_KEYS);
        for (axis, [plus, minus]) in arm.chain(peripherals) {
            self.take_key(context, plus, JogDirection { axis, plus: true });
            self.take_key(context, minus, JogDirection { axis, plus: false });
        }
    }

    fn take_key(&mut self, context: &Context, key: Key, direction: JogDirection) {
        let mut taps = count_presses(context, key);
        let was_held = self.sent == Some(direction);
        let is_held = context.input(|input| input.key_down(key)) && (taps > 0 || was_held);
        if is_held && !was_held {
            // The last press has not ended.
            taps -= 1;
        }
        self.tapped.extend(std::iter::repeat_n(direction, taps));
        if is_held && self.held.is_none() {
            self.held = Some(direction);
        }
    }

    /// Ends the frame, and tells the controller if anything has changed.
    pub fn send(&mut self, settings: &Settings, commands: &mut CommandQueue) {
        let held = self.held.take();
        if self.tapped.is_empty() && held == self.sent {
            return;
        }
        self.sent = held;
        commands.send(InputCommand::Jog {
            tapped: self
                .tapped
                .drain(..)
                .map(|direction| direction.to_key(settings))
                .collect(),
            held: held.map(|direction| direction.to_key(settings)),
        });
    }
}

/// How often a key went down in this frame, with no modifier and not by auto-repeat.
pub fn count_presses(context: &Context, wanted: Key) -> usize {
    let is_press = |event: &&Event| match event {
        Event::Key {
            key,
            pressed: true,
            repeat: false,
            modifiers,
            ..
        } => *key == wanted && modifiers.is_none(),
        _ => false,
    };
    context.input(|input| input.events.iter().filter(is_press).count())
}
