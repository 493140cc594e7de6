//! The parameters of LET PAR. Those for geometry and limits change what the controller believes about its arm.

use std::ops::RangeInclusive;
use std::sync::Arc;

use crate::controller::fault::{Cause, Fallible};
use crate::lang::msg;
use crate::robot::{AXES, Calibration, Model};

const LAST: usize = 320;
const COUNTS_PER_90: usize = 33;
const LEVEL_COUNTS: usize = 52;
const LENGTHS: usize = 92;
const UPPER_LIMITS: usize = 101;
const LOWER_LIMITS: usize = 121;

/// The few factory values of the other parameters that the manuals give.
const TYPICAL: [(RangeInclusive<usize>, i32); 5] = [
    (72..=72, 125),
    (141..=151, 3000),
    (161..=171, 4000),
    (261..=271, 10),
    (294..=294, 8000),
];

/// By number, so the first is unused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameters([i32; LAST + 1]);

impl Parameters {
    pub(super) fn of(model: &Model) -> Self {
        let mut values = [0; LAST + 1];
        for (numbers, value) in TYPICAL {
            values[numbers].fill(value);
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

    /// The arm as the controller believes it to be, under these parameters.
    pub(super) fn believed_model(&self, true_model: &Arc<Model>) -> Fallible<Arc<Model>> {
        let calibration = self.calibration();
        if calibration == true_model.calibration() {
            return Ok(Arc::clone(true_model));
        }
        let believed = true_model.calibrated(calibration);
        believed
            .validate()
            .map_err(|error| msg!("bad-parameter", key = error.key))?;
        Ok(Arc::new(believed))
    }

    pub fn get(&self, number: i32) -> Fallible<i32> {
        Ok(self.0[index(number)?])
    }

    pub(super) fn set(&mut self, number: i32, value: i32) -> Fallible {
        self.0[index(number)?] = value;
        Ok(())
    }

    /// Each number with its value.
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
