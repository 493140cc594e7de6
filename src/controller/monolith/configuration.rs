//! What CONFIG sets: how many axes each group has, and how the memory is shared out.

use std::ops::RangeInclusive;

use super::execute::Waiting;
use super::fault::{Cause, Fallible};
use super::{Controller, Wait};
use crate::lang::action::Group;
use crate::lang::lab::{Capacity, Usage};
use crate::lang::msg;

struct Item {
    name: &'static str,
    usual: u32,
    range: RangeInclusive<u32>,
}

const fn item(name: &'static str, usual: u32, range: RangeInclusive<u32>) -> Item {
    Item { name, usual, range }
}

/// In the order in which CONFIG asks. What the simulator cannot change has a range of one value.
const ITEMS: [Item; 19] = [
    item("INPUTS", 16, 16..=16),
    item("OUTPUTS", 16, 16..=16),
    item("ENCODERS", 8, 6..=11),
    item("DACS", 8, 6..=11),
    item("AUXILIARY PORTS", 0, 0..=8),
    item("ROBOT TYPE", 5, 5..=5),
    item("SERVO LOOPS, GROUP A", 5, 5..=5),
    item("SERVO GRIPPER AXIS", 6, 6..=6),
    item("SERVO LOOPS, GROUP B", 2, 0..=5),
    item("SERVO LOOPS, TOTAL", 8, 6..=11),
    item("KBYTES OF USER RAM", 128, 128..=128),
    item("VISION BOARDS", 0, 0..=0),
    item("USER PROGRAMS", Usage::USUAL.programs, 2..=10_000),
    item("USER PROGRAM LINES", Usage::USUAL.lines, 50..=12_000),
    item("USER VARIABLES", Usage::USUAL.variables, 10..=8000),
    item("USER POINTS, GROUP A", Usage::USUAL.positions[0], 0..=6000),
    item("USER POINTS, GROUP B", Usage::USUAL.positions[1], 0..=9000),
    item("USER POINTS, GROUP C", Usage::USUAL.positions[2], 0..=9000),
    item("USER COMMENTS", Usage::USUAL.chunks, 50..=10_000),
];
const GROUP_B: usize = 8;
const TOTAL: usize = 9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Configuration([u32; ITEMS.len()]);

impl Default for Configuration {
    fn default() -> Self {
        Self(ITEMS.map(|item| item.usual))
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

    pub fn report(&self) -> impl Iterator<Item = String> {
        let rows = ITEMS
            .iter()
            .zip(self.0)
            .map(|(item, value)| format!("{} - {value}", item.name));
        ["******* CURRENT CONFIGURATION IS :".into()].into_iter().chain(rows)
    }
}

impl Controller {
    /// Empty for a group that is not configured.
    pub fn axes(&self, group: Group) -> std::ops::Range<i32> {
        let total = self.configuration.0[TOTAL] as i32;
        let first = group.first_axis();
        let after_b = (7 + self.configuration.0[GROUP_B] as i32).min(total + 1);
        match group {
            Group::A => first..6,
            Group::B => first..after_b,
            Group::C(_) => first..first + i32::from((after_b..=total).contains(&first)),
        }
    }

    /// The group that an axis is in, and its place among that group's counts.
    pub fn locate_axis(&self, axis: i32) -> Option<(Group, usize)> {
        Group::ALL
            .into_iter()
            .find_map(|group| Some((group, self.axes(group).position(|own| own == axis)?)))
    }

    pub(super) fn need_axis(&self, axis: i32) -> Fallible<(Group, usize)> {
        self.locate_axis(axis)
            .ok_or_else(|| Cause::BadAxis.because(msg!("bad-axis_missing", axis = axis)))
    }

    pub(super) fn need_configured(&self, group: Group) -> Fallible {
        if self.axes(group).is_empty() {
            return Err(Cause::BadAxis.because(msg!(
                "bad-axis_group",
                axis = group.first_axis(),
                group = group.letter()
            )));
        }
        Ok(())
    }

    /// The dialogue's answers are the confirmation, and then one for each item.
    pub(super) fn configure(&mut self) -> Waiting {
        if self.task().dialogue.step == 0 {
            match self.confirm("!!!WARNING ALL USER PROGRAMS WILL BE ERASED.\nARE YOU SURE ??? [YES/NO] >") {
                None => return Ok(Some(Wait::Line)),
                Some(false) => return Ok(None),
                Some(true) => self.notice("JOB KILLING PHASE"),
            }
            self.task_mut().dialogue.step = 1;
        }
        while let Some((Item { name, range, .. }, now)) = ITEMS
            .iter()
            .zip(self.configuration.0)
            .nth(self.task().dialogue.answers.len())
        {
            let Some(reply) = self.ask(format!(
                "ENTER NUMBER OF {name} [{now}] ({}-{}) >",
                range.start(),
                range.end()
            )) else {
                return Ok(Some(Wait::Line));
            };
            match reply.trim().parse() {
                Ok(value) if range.contains(&value) => self.task_mut().dialogue.answers.push(Some(value as i32)),
                _ if reply.trim().is_empty() || reply.trim().eq_ignore_ascii_case("NO") => {
                    self.task_mut().dialogue.answers.push(None)
                }
                _ => self.refuse(msg!("config-range", least = *range.start(), most = *range.end())),
            }
        }
        self.tamper("CONFIG");
        let answers = std::mem::take(&mut self.task_mut().dialogue.answers);
        for (value, answer) in self.configuration.0.iter_mut().zip(answers) {
            *value = answer.map_or(*value, i32::unsigned_abs);
        }
        self.erase();
        self.notice("Performing configuration, please wait 10 seconds");
        self.notice("O.K.");
        Ok(None)
    }
}
