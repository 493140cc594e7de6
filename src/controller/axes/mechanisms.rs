//! What the peripheral axes drive, as far as homing has to know.

use super::{Axes, AxisSlot};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mechanism {
    /// Homed against a hard stop. It has no switch.
    Slide { last_count: i32 },
    /// Endless, with a switch that closes once in each turn.
    Turntable { counts_per_turn: i32 },
}

/// A mechanism, and the number of the axis that drives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Peripheral {
    pub axis: i32,
    pub mechanism: Mechanism,
}

impl Axes {
    /// `are_astray` leaves each where the last class did, with its encoder at 0.
    pub fn attach(&mut self, peripherals: Vec<Peripheral>, are_astray: bool, now: u64) {
        for &Peripheral { axis, mechanism } in &peripherals {
            let Some(AxisSlot { group, index }) = self.locate(axis) else {
                continue;
            };
            let count = self.true_count(axis);
            let wanted = match mechanism {
                Mechanism::Slide { last_count } if are_astray => last_count / 8,
                Mechanism::Turntable { counts_per_turn } if are_astray => counts_per_turn / 14,
                Mechanism::Slide { last_count } => count.clamp(0, last_count),
                Mechanism::Turntable { .. } => count,
            };
            if wanted != count {
                self.halt(group, now);
                let drive = self.drive_mut(group);
                drive.counts.0[index] = if are_astray { 0 } else { wanted };
                drive.slip.0[index] = wanted - drive.counts.0[index];
            }
        }
        self.peripherals = peripherals;
    }

    pub fn mechanism(&self, axis: i32) -> Option<Mechanism> {
        self.peripherals
            .iter()
            .find(|peripheral| peripheral.axis == axis)
            .map(|peripheral| peripheral.mechanism)
    }

    /// How far a peripheral really is from the nearest place at which it is home.
    pub(super) fn counts_from_home(&self, axis: i32) -> i32 {
        let count = self.true_count(axis);
        match self.mechanism(axis) {
            Some(Mechanism::Turntable { counts_per_turn: turn }) => {
                (count.rem_euclid(turn) + turn / 2) % turn - turn / 2
            }
            Some(Mechanism::Slide { .. }) | None => count,
        }
    }

    /// The axis of the slidebase, if there is one.
    pub(super) fn slide_axis(&self) -> Option<i32> {
        let is_slide = |peripheral: &&Peripheral| matches!(peripheral.mechanism, Mechanism::Slide { .. });
        self.peripherals.iter().find(is_slide).map(|peripheral| peripheral.axis)
    }

    /// 0 without a slidebase.
    pub fn slide_count(&self) -> i32 {
        self.slide_axis().map_or(0, |axis| self.true_count(axis))
    }
}
