//! The ways of saying where the arm is, each with its own type so that they cannot be mixed up.

use std::array;

use nalgebra::Point3;

/// The arm's motors, not counting the gripper's.
pub const AXES: usize = 5;

/// The controller's clock: a tick is 10 ms.
pub const TICKS_PER_SECOND: f64 = 100.0;

/// The whole number of ticks nearest to a time in seconds.
pub fn ticks(seconds: f64) -> u64 {
    libm::round(seconds * TICKS_PER_SECOND) as u64
}

/// Encoder counts, axis 1 first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts(pub [i32; AXES]);

impl Counts {
    pub fn nearest(exact: [f64; AXES]) -> Self {
        Self(exact.map(|count| libm::round(count) as i32))
    }

    pub fn exact(self) -> [f64; AXES] {
        self.0.map(f64::from)
    }

    /// Saturates: a count that large is far outside every range, and a move refuses it.
    pub fn plus(self, other: Self) -> Self {
        Self(array::from_fn(|axis| self.0[axis].saturating_add(other.0[axis])))
    }

    pub fn minus(self, other: Self) -> Self {
        Self(array::from_fn(|axis| self.0[axis].saturating_sub(other.0[axis])))
    }
}

/// Link angles in radians. Shoulder, elbow and pitch are each measured from the horizontal.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Joints {
    pub base: f64,
    pub shoulder: f64,
    pub elbow: f64,
    pub pitch: f64,
    pub roll: f64,
}

impl Joints {
    pub fn from_degrees(degrees: [f64; AXES]) -> Self {
        let [base, shoulder, elbow, pitch, roll] = degrees.map(f64::to_radians);
        Self {
            base,
            shoulder,
            elbow,
            pitch,
            roll,
        }
    }

    pub fn degrees(self) -> [f64; AXES] {
        [self.base, self.shoulder, self.elbow, self.pitch, self.roll].map(f64::to_degrees)
    }
}

/// The fingertips in millimetres, and the gripper's pitch and roll in radians.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pose {
    pub tip: Point3<f64>,
    pub pitch: f64,
    pub roll: f64,
}

impl Pose {
    pub fn lerp(&self, other: &Self, fraction: f64) -> Self {
        Self {
            tip: self.tip.lerp(&other.tip, fraction),
            pitch: self.pitch + (other.pitch - self.pitch) * fraction,
            roll: self.roll + (other.roll - self.roll) * fraction,
        }
    }
}

/// X, Y, Z in tenths of a millimetre and P, R in tenths of a degree, in the frame that the model shows to programs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AclPose(pub [f64; AXES]);
