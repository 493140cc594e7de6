//! Manual mode: after `~`, the terminal's keys jog the arm.

use super::DirectMode;
use crate::controller::Output;
use crate::controller::axes::{GRIPPER_AXIS, JogAxis, JogKey};
use crate::controller::terminal::Manual;
use crate::lang::action::{Group, Space};

/// For axes 1 to 11.
const PLUS_KEYS: &str = "1234567890-";
const MINUS_KEYS: &str = "QWERTYUIOP[";

/// A key moves for about as long as a keyboard takes to repeat it.
const TICKS_PER_KEY: f64 = 3.0;
const MAX_SPEED_DIGITS: usize = 3;

impl DirectMode<'_> {
    pub(super) fn enter_manual(&mut self) {
        self.notice("MANUAL MODE!");
        self.choose_space(Space::Joint);
    }

    fn choose_space(&mut self, space: Space) {
        self.terminal().set_manual(Manual { space, speed: None });
        self.notice(match space {
            Space::Joint => " JOINT MODE.",
            Space::Cartesian => " XYZ MODE.",
        });
    }

    pub(super) fn manual_key(&mut self, Manual { space, speed }: Manual, key: char) {
        match (key.to_ascii_uppercase(), speed) {
            ('~', _) => {
                self.terminal().leave_manual();
                self.parts.axes.stop_jog_from(self.port);
                self.notice("EXIT MANUAL MODE...");
            }
            ('0'..='9', Some(mut digits)) => {
                digits.push(key);
                digits.truncate(MAX_SPEED_DIGITS);
                self.terminal().set_manual(Manual {
                    space,
                    speed: Some(digits),
                });
                self.write(Output::Echo(key.into()));
            }
            (_, Some(digits)) => {
                if let Ok(percent) = digits.parse() {
                    self.parts.axes.set_speed(Group::A, percent);
                }
                self.terminal().set_manual(Manual { space, speed: None });
                self.write(Output::Echo("\n".into()));
            }
            ('S', None) => {
                self.terminal().set_manual(Manual {
                    space,
                    speed: Some(String::new()),
                });
                self.write(Output::Text("SPEED..".into()));
            }
            ('J', None) => self.choose_space(Space::Joint),
            ('X', None) => self.choose_space(Space::Cartesian),
            ('C', None) => self.parts.switch_all_servos(true, self.port),
            ('F', None) => self.parts.switch_all_servos(false, self.port),
            (key, None) => {
                if let Some(index) = PLUS_KEYS.find(key) {
                    self.jog_key(space, index, true);
                } else if let Some(index) = MINUS_KEYS.find(key) {
                    self.jog_key(space, index, false);
                }
            }
        }
    }

    /// `index` counts the axes from 0.
    fn jog_key(&mut self, space: Space, index: usize, plus: bool) {
        let axes = &mut *self.parts.axes;
        let axis = match index as i32 + 1 {
            ..GRIPPER_AXIS => JogAxis::Arm(space, index),
            GRIPPER_AXIS => {
                if let Err(fault) = axes.move_fingers(if plus { 0 } else { 100 }, None, None) {
                    self.parts.outbox.refuse(self.port, fault.diagnostic(None));
                }
                return;
            }
            number => JogAxis::Peripheral(number),
        };
        let step = axes.jog_stride(axis) * if plus { TICKS_PER_KEY } else { -TICKS_PER_KEY };
        axes.jog_typed(JogKey {
            axis,
            step,
            port: self.port,
        });
    }
}
