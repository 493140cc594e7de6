//! A model in the terms of the controller's parameters.

use std::array;

use super::model::Coupling;
use super::{AXES, Counts, Joint, Joints, Links, Model};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Calibration {
    /// For pitch and roll, of the difference and the sum of the wrist's two encoders.
    pub counts_per_90: [i32; AXES],
    /// With the arm stretched out level; the fourth is a differential wrist's difference, and the fifth then unused.
    pub level_counts: [i32; AXES],
    /// The [`Links`] in their order, in 0.1 mm.
    pub lengths: [i32; 6],
    pub lower_limits: [i32; AXES],
    pub upper_limits: [i32; AXES],
}

impl Model {
    /// How many encoders add up to an axis's parameter.
    fn encoders_in(&self, axis: usize) -> f64 {
        if axis >= 3 && self.encoders.coupling == Coupling::Differential {
            2.0
        } else {
            1.0
        }
    }

    pub fn calibration(&self) -> Calibration {
        let whole = |value: f64| libm::round(value) as i32;
        let Links {
            shoulder_left,
            shoulder_forward,
            shoulder_height,
            upper_arm,
            forearm,
            tool,
        } = self.links;
        // Counts are linear in the hinges' angles, so their extremes are at corners of the hinges' ranges.
        let corner = |bits: usize| {
            let turn = |joints: Joints, joint: Joint| {
                joints.with_hinge(joint, self.limits.range(joint)[bits >> joint as usize & 1])
            };
            self.counts(Joint::ALL.into_iter().fold(Joints::default(), turn)).0
        };
        let extreme = |pick: fn(i32, i32) -> i32| {
            array::from_fn(|axis| (0..1 << AXES).map(|bits| corner(bits)[axis]).reduce(pick).unwrap_or(0))
        };
        let mut level_counts =
            array::from_fn(|axis| whole(self.encoders.zero_angle_counts[axis] * self.encoders_in(axis)));
        if self.encoders.coupling == Coupling::Differential {
            level_counts[4] = 0;
        }
        Calibration {
            counts_per_90: array::from_fn(|axis| whole(self.encoders.counts_per_90[axis] * self.encoders_in(axis))),
            level_counts,
            lengths: [
                shoulder_left,
                shoulder_forward,
                shoulder_height,
                upper_arm,
                forearm,
                tool,
            ]
            .map(|length| whole(length * 10.0)),
            lower_limits: extreme(i32::min),
            upper_limits: extreme(i32::max),
        }
    }

    /// The result must still be validated.
    pub fn calibrated(&self, calibration: Calibration) -> Self {
        let mut model = self.clone();
        let [
            shoulder_left,
            shoulder_forward,
            shoulder_height,
            upper_arm,
            forearm,
            tool,
        ] = calibration.lengths.map(|tenths| f64::from(tenths) / 10.0);
        // The controller knows nothing of the arm's bulk.
        model.shape = None;
        model.links = Links {
            shoulder_left,
            shoulder_forward,
            shoulder_height,
            upper_arm,
            forearm,
            tool,
        };
        model.encoders.counts_per_90 = array::from_fn(|axis| {
            f64::from(calibration.counts_per_90[axis]).copysign(self.encoders.counts_per_90[axis])
                / self.encoders_in(axis)
        });
        for (axis, counts) in calibration.level_counts.into_iter().enumerate() {
            model.encoders.zero_angle_counts[axis] = f64::from(counts) / self.encoders_in(axis);
        }
        if self.encoders.coupling == Coupling::Differential {
            model.encoders.zero_angle_counts[4] = -model.encoders.zero_angle_counts[3];
        }
        model.count_limits = Some([Counts(calibration.lower_limits), Counts(calibration.upper_limits)]);
        model
    }
}
