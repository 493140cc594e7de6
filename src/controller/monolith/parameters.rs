//! The parameters of LET PAR. Those for geometry and limits change what the controller believes about its arm.

use std::sync::Arc;

use super::Controller;
use super::fault::{Cause, Fallible};
use crate::lang::action::Group;
use crate::lang::msg;
use crate::robot::{AXES, Calibration, Model};

const LAST: usize = 320;
const COUNTS_PER_90: usize = 33;
const LEVEL_COUNTS: usize = 52;
const LENGTHS: usize = 93;
const UPPER_LIMITS: usize = 101;
const LOWER_LIMITS: usize = 121;

/// The few factory values of the other parameters that the manuals give, each for a run of numbers.
const TYPICAL: [(usize, usize, i32); 5] = [
    (72, 1, 125),
    (141, 11, 3000),
    (161, 11, 4000),
    (261, 11, 10),
    (294, 1, 8000),
];

/// By number, so the first is unused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Parameters([i32; LAST + 1]);

impl Parameters {
    pub fn of(model: &Model) -> Self {
        let mut values = [0; LAST + 1];
        for (first, count, value) in TYPICAL {
            values[first..first + count].fill(value);
        }
        let Calibration {
            counts_per_90,
            level_counts,
            lengths,
            lower_limits,
            upper_limits,
        } = model.calibration();
        let runs: [(usize, &[i32]); 5] = [
            (COUNTS_PER_90, &counts_per_90),
            (LEVEL_COUNTS, &level_counts),
            (LENGTHS, &lengths),
            (UPPER_LIMITS, &upper_limits),
            (LOWER_LIMITS, &lower_limits),
        ];
        for (first, run) in runs {
            values[first..first + run.len()].copy_from_slice(run);
        }
        Self(values)
    }

    fn run<const LENGTH: usize>(&self, first: usize) -> [i32; LENGTH] {
        std::array::from_fn(|index| self.0[first + index])
    }

    fn calibration(&self) -> Calibration {
        Calibration {
            counts_per_90: self.run(COUNTS_PER_90),
            level_counts: self.run(LEVEL_COUNTS),
            lengths: self.run(LENGTHS),
            lower_limits: self.run::<AXES>(LOWER_LIMITS),
            upper_limits: self.run(UPPER_LIMITS),
        }
    }

    pub fn all(&self) -> impl Iterator<Item = (usize, i32)> {
        self.0.into_iter().enumerate().skip(1)
    }
}

fn index(number: i32) -> Fallible<usize> {
    let missing = || Cause::Index.because(msg!("index", name = "PAR", index = number, length = LAST));
    usize::try_from(number)
        .ok()
        .filter(|number| (1..=LAST).contains(number))
        .ok_or_else(missing)
}

impl Controller {
    pub(super) fn parameter(&self, number: i32) -> Fallible<i32> {
        Ok(self.parameters.0[index(number)?])
    }

    pub(super) fn set_parameter(&mut self, number: i32, value: i32) -> Fallible {
        self.tamper("LET PAR");
        Arc::make_mut(&mut self.parameters).0[index(number)?] = value;
        Ok(())
    }

    /// INIT CONTROL. The arm itself stays as it is, so wrong parameters send it to the wrong place, as in the lab.
    pub(super) fn apply_parameters(&mut self) -> Fallible {
        let calibration = self.parameters.calibration();
        let mut believed = Arc::clone(&self.true_model);
        if calibration != self.true_model.calibration() {
            believed = Arc::new(self.true_model.calibrated(calibration));
            believed
                .validate()
                .map_err(|error| msg!("bad-parameter", key = error.key))?;
        }
        self.halt(Group::A);
        self.model = believed;
        Ok(())
    }
}
