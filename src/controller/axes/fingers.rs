//! The gripper's motor.

use crate::lang::Place;
use crate::robot::{Gripper, TICKS_PER_SECOND};

/// The gripper's encoder is not documented; ours counts tenths of a millimetre.
const COUNTS_PER_MM: f64 = 10.0;

#[derive(Clone, Debug)]
pub struct Fingers {
    opening_mm: f64,
    target_mm: f64,
    step_mm: f64,
    is_opened: bool,
    place: Option<Place>,
}

impl Fingers {
    pub(super) fn new(gripper: Option<Gripper>) -> Self {
        let opening_mm = gripper.map_or(0.0, |gripper| gripper.opening_mm);
        Self {
            opening_mm,
            target_mm: opening_mm,
            step_mm: 0.0,
            is_opened: true,
            place: None,
        }
    }

    /// The gap between the pads.
    pub fn opening_mm(&self) -> f64 {
        self.opening_mm
    }

    /// Whether they were last sent wide open.
    pub fn is_opened(&self) -> bool {
        self.is_opened
    }

    /// The line that last moved them.
    pub fn place(&self) -> Option<Place> {
        self.place.clone()
    }

    pub fn is_moving(&self) -> bool {
        self.opening_mm != self.target_mm
    }

    pub(super) fn counts(&self) -> i32 {
        libm::round(self.opening_mm * COUNTS_PER_MM) as i32
    }

    /// Heads for a share of the full opening.
    pub(super) fn start(&mut self, gripper: Gripper, share: f64, ticks: Option<i32>, place: Option<Place>) {
        self.target_mm = gripper.opening_mm * share;
        self.is_opened = share == 1.0;
        let fastest = gripper.opening_mm / (gripper.stroke_s * TICKS_PER_SECOND);
        let distance = (self.target_mm - self.opening_mm).abs();
        self.step_mm = ticks.map_or(fastest, |ticks| (distance / f64::from(ticks.max(1))).min(fastest));
        self.place = place;
    }

    pub fn advance(&mut self) {
        const FLOAT_NOISE_MM: f64 = 1e-6;
        let left = self.target_mm - self.opening_mm;
        if left.abs() <= self.step_mm + FLOAT_NOISE_MM {
            self.opening_mm = self.target_mm;
        } else {
            self.opening_mm += self.step_mm.copysign(left);
        }
    }

    pub fn stop(&mut self) {
        self.target_mm = self.opening_mm;
    }

    /// They have met something at this opening, and stop.
    pub fn stall(&mut self, opening_mm: f64) {
        self.opening_mm = opening_mm;
        self.stop();
    }
}
