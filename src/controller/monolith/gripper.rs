//! The fingers' motor.

use crate::lang::Place;
use crate::robot::{self, TICKS_PER_SECOND};

/// The gripper's encoder is not documented; ours counts tenths of a millimetre.
const COUNTS_PER_MM: f64 = 10.0;

#[derive(Clone, Debug)]
pub(super) struct Gripper {
    spec: Option<robot::Gripper>,
    pub opening_mm: f64,
    target_mm: f64,
    step_mm: f64,
    /// The line that last commanded it.
    pub place: Option<Place>,
}

impl Gripper {
    pub fn new(spec: Option<robot::Gripper>) -> Self {
        let opening_mm = spec.map_or(0.0, |spec| spec.opening_mm);
        Self {
            spec,
            opening_mm,
            target_mm: opening_mm,
            step_mm: 0.0,
            place: None,
        }
    }

    pub fn is_moving(&self) -> bool {
        self.opening_mm != self.target_mm
    }

    pub fn counts(&self) -> i32 {
        libm::round(self.opening_mm * COUNTS_PER_MM) as i32
    }

    /// Heads for a share of the full opening, in `ticks` if the motor is fast enough. `None` without a gripper.
    pub fn start(&mut self, share: f64, ticks: Option<i32>, place: Option<Place>) -> Option<()> {
        let spec = self.spec?;
        self.target_mm = spec.opening_mm * share;
        let fastest = spec.opening_mm / (spec.stroke_s * TICKS_PER_SECOND);
        let timed = ticks.map(|ticks| (self.target_mm - self.opening_mm).abs() / f64::from(ticks.max(1)));
        self.step_mm = timed.map_or(fastest, |step| step.min(fastest));
        self.place = place;
        Some(())
    }

    pub fn advance(&mut self) {
        const FLOAT_NOISE_MM: f64 = 1e-6;
        let left = self.target_mm - self.opening_mm;
        let arrives = left.abs() <= self.step_mm + FLOAT_NOISE_MM;
        self.opening_mm = if arrives {
            self.target_mm
        } else {
            self.opening_mm + self.step_mm.copysign(left)
        };
    }

    pub fn stop(&mut self) {
        self.target_mm = self.opening_mm;
    }
}
