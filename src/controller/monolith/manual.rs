//! Manual mode: after `~`, the terminal's keys jog the arm.

use super::{Controller, Event, JogAxis, JogKey, Output, Port};
use crate::lang::action::{Group, Space};

/// The keys for plus and for minus of axes 1 to 11.
const KEYS: [&str; 2] = ["1234567890-", "QWERTYUIOP["];
const GRIPPER: usize = 5;

/// A key moves for about as long as a keyboard takes to repeat it.
const TICKS_PER_KEY: f64 = 3.0;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Manual {
    space: Space,
    /// The digits typed since S.
    speed: Option<String>,
}

impl Controller {
    pub(super) fn enter_manual(&mut self, port: Port) {
        self.write(port, Output::Notice("MANUAL MODE!".into()));
        self.choose_space(port, Space::Joint);
    }

    fn choose_space(&mut self, port: Port, space: Space) {
        self.terminal_mut(port).manual = Some(Manual { space, speed: None });
        self.write(
            port,
            Output::Notice(
                if space == Space::Joint {
                    " JOINT MODE."
                } else {
                    " XYZ MODE."
                }
                .into(),
            ),
        );
    }

    pub(super) fn manual_key(&mut self, port: Port, Manual { space, speed }: Manual, key: char) {
        let ask_speed = |this: &mut Self, speed| this.terminal_mut(port).manual = Some(Manual { space, speed });
        match (key.to_ascii_uppercase(), speed) {
            ('~', _) => {
                self.terminal_mut(port).leave_manual();
                self.write(port, Output::Notice("EXIT MANUAL MODE...".into()));
            }
            ('0'..='9', Some(digits)) => {
                ask_speed(self, Some(digits.chars().chain([key]).take(3).collect()));
                self.write(port, Output::Echo(key.into()));
            }
            (_, Some(digits)) => {
                if let Ok(speed) = digits.parse::<i32>() {
                    self.drive_mut(Group::A).speed = speed.clamp(1, 100);
                }
                ask_speed(self, None);
                self.write(port, Output::Echo("\n".into()));
            }
            ('S', _) => {
                ask_speed(self, Some(String::new()));
                self.write(port, Output::Text("SPEED..".into()));
            }
            ('J', _) => self.choose_space(port, Space::Joint),
            ('X', _) => self.choose_space(port, Space::Cartesian),
            (key @ ('C' | 'F'), _) => self.set_servos(&Group::ALL, None, key == 'C', port),
            (key, _) => {
                for (index, plus) in (0..2).filter_map(|row| Some((KEYS[row].find(key)?, row == 0))) {
                    self.jog_key(port, space, index, plus);
                }
            }
        }
    }

    fn jog_key(&mut self, port: Port, space: Space, index: usize, plus: bool) {
        let axis = match index {
            ..GRIPPER => JogAxis::Arm(space, index),
            GRIPPER => {
                let refusal = self.move_fingers(if plus { 0 } else { 100 }, None, None).err();
                return self
                    .events
                    .extend(refusal.map(|fault| Event::Refusal(port, fault.diagnostic(None))));
            }
            _ => JogAxis::Peripheral(index as i32 + 1),
        };
        let step = self.jog_stride(axis) * if plus { TICKS_PER_KEY } else { -TICKS_PER_KEY };
        self.jog(Some(JogKey { axis, step, port }));
        self.jog(None);
    }
}
