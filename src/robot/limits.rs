//! Joint ranges. They bind the angle at each hinge, between one link and the next.

use serde::Deserialize;

use super::{AXES, Counts, Joints, Model};

const FLOAT_NOISE_DEG: f64 = 1e-6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Joint {
    Base,
    Shoulder,
    Elbow,
    Pitch,
    Roll,
}

impl Joint {
    pub const ALL: [Self; AXES] = [Self::Base, Self::Shoulder, Self::Elbow, Self::Pitch, Self::Roll];

    /// The axis number that the controller names for this joint.
    pub fn axis(self) -> usize {
        self as usize + 1
    }
}

impl Joints {
    /// The angle at each hinge, in degrees.
    pub fn hinges(self) -> [f64; AXES] {
        let [base, shoulder, elbow, pitch, roll] = self.degrees();
        [base, shoulder, elbow - shoulder, pitch - elbow, roll]
    }

    /// Turns one hinge to an angle in degrees, carrying the links beyond it rigidly.
    pub fn with_hinge(self, joint: Joint, degrees: f64) -> Self {
        let mut hinges = self.hinges();
        hinges[joint as usize] = degrees;
        Self::from_hinges(hinges)
    }

    pub fn from_hinges([base, shoulder, elbow, pitch, roll]: [f64; AXES]) -> Self {
        Self::from_degrees([base, shoulder, shoulder + elbow, shoulder + elbow + pitch, roll])
    }
}

/// The lower and upper limit of each hinge, in degrees.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Limits {
    base: [f64; 2],
    shoulder: [f64; 2],
    elbow: [f64; 2],
    pitch: [f64; 2],
    roll: [f64; 2],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LimitError {
    pub joint: Joint,
    pub needs_deg: f64,
    pub limit_deg: f64,
}

impl Limits {
    pub(super) fn by_key(&self) -> [(&'static str, [f64; 2]); AXES] {
        [
            ("limits_deg.base", self.base),
            ("limits_deg.shoulder", self.shoulder),
            ("limits_deg.elbow", self.elbow),
            ("limits_deg.pitch", self.pitch),
            ("limits_deg.roll", self.roll),
        ]
    }

    pub fn range(&self, joint: Joint) -> [f64; 2] {
        self.by_key()[joint as usize].1
    }

    pub(super) fn check(&self, joints: Joints, slack_deg: f64) -> Result<(), LimitError> {
        for ((joint, needs_deg), (_, [lower, upper])) in Joint::ALL.into_iter().zip(joints.hinges()).zip(self.by_key())
        {
            let limit_deg = needs_deg.clamp(lower, upper);
            if (needs_deg - limit_deg).abs() > slack_deg {
                return Err(LimitError {
                    joint,
                    needs_deg,
                    limit_deg,
                });
            }
        }
        Ok(())
    }
}

impl Model {
    pub fn check(&self, counts: Counts) -> Result<(), LimitError> {
        self.check_with_slack(counts, FLOAT_NOISE_DEG)
    }

    /// The hinges' ranges, give or take `slack_deg`, and then the parameters' limits.
    pub fn check_with_slack(&self, counts: Counts, slack_deg: f64) -> Result<(), LimitError> {
        self.limits.check(self.joints(counts), slack_deg)?;
        let Some([lower, upper]) = self.count_limits else {
            return Ok(());
        };
        let within = Counts(std::array::from_fn(|axis| {
            counts.0[axis].max(lower.0[axis]).min(upper.0[axis])
        }));
        Joint::ALL
            .into_iter()
            .find(|&joint| within.0[joint as usize] != counts.0[joint as usize])
            .map_or(Ok(()), |joint| {
                let [needs_deg, limit_deg] =
                    [counts, within].map(|counts| self.joints(counts).hinges()[joint as usize]);
                Err(LimitError {
                    joint,
                    needs_deg,
                    limit_deg,
                })
            })
    }
}
