//! What CONFIG sets: how many axes each group has, and how the memory is shared out.

use std::ops::{Range, RangeInclusive};

use crate::controller::memory::{Capacity, Usage};
use crate::lang::action::Group;

pub struct Setting {
    pub name: &'static str,
    usual: u32,
    pub range: RangeInclusive<u32>,
}

const fn setting(name: &'static str, usual: u32, range: RangeInclusive<u32>) -> Setting {
    Setting { name, usual, range }
}

/// In the order in which CONFIG asks. What the simulator cannot change has a range of one value.
pub const SETTINGS: [Setting; 19] = [
    setting("INPUTS", 16, 16..=16),
    setting("OUTPUTS", 16, 16..=16),
    setting("ENCODERS", 8, 6..=11),
    setting("DACS", 8, 6..=11),
    setting("AUXILIARY PORTS", 0, 0..=8),
    setting("ROBOT TYPE", 5, 5..=5),
    setting("SERVO LOOPS, GROUP A", 5, 5..=5),
    setting("SERVO GRIPPER AXIS", 6, 6..=6),
    setting("SERVO LOOPS, GROUP B", 2, 0..=5),
    setting("SERVO LOOPS, TOTAL", 8, 6..=11),
    setting("KBYTES OF USER RAM", 128, 128..=128),
    setting("VISION BOARDS", 0, 0..=0),
    setting("USER PROGRAMS", Usage::USUAL.programs, 2..=10_000),
    setting("USER PROGRAM LINES", Usage::USUAL.lines, 50..=12_000),
    setting("USER VARIABLES", Usage::USUAL.variables, 10..=8000),
    setting("USER POINTS, GROUP A", Usage::USUAL.positions[0], 0..=6000),
    setting("USER POINTS, GROUP B", Usage::USUAL.positions[1], 0..=9000),
    setting("USER POINTS, GROUP C", Usage::USUAL.positions[2], 0..=9000),
    setting("USER COMMENTS", Usage::USUAL.chunks, 50..=10_000),
];
const GROUP_B: usize = 8;
const TOTAL: usize = 9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Configuration([u32; SETTINGS.len()]);

impl Default for Configuration {
    fn default() -> Self {
        Self(SETTINGS.map(|setting| setting.usual))
    }
}

impl Configuration {
    pub fn capacity(&self) -> Capacity {
        let [.., programs, lines, variables, a, b, c, chunks] = self.0;
        Capacity {
            programs,
            lines,
            variables,
            positions: [a, b, c],
            chunks,
        }
    }

    /// In the order of [`SETTINGS`].
    pub fn values(&self) -> [u32; SETTINGS.len()] {
        self.0
    }

    /// Takes an answer for each setting. `None` keeps its value.
    pub(super) fn change(&mut self, answers: &[Option<i32>]) {
        for (value, answer) in self.0.iter_mut().zip(answers) {
            if let Some(answer) = answer {
                *value = answer.unsigned_abs();
            }
        }
    }

    pub(super) fn axes(&self, group: Group) -> Range<i32> {
        let last = self.0[TOTAL] as i32;
        let after_b = (Group::B.first_axis() + self.0[GROUP_B] as i32).min(last + 1);
        let first = group.first_axis();
        match group {
            Group::A => first..Group::ARM_AXES.end() + 1,
            Group::B => first..after_b,
            Group::C(_) if (after_b..=last).contains(&first) => first..first + 1,
            Group::C(_) => first..first,
        }
    }
}
