//! The arm's motion as numbers over time.

use std::array::from_fn;
use std::fmt::Write;
use std::ops::Range;

use super::{Moment, Timeline};
use crate::robot::{AXES, Model, TICKS_PER_SECOND};

/// Speeds are taken over this many ticks to either side, since one encoder count in a tick is over 2 degrees/s.
const SMOOTHING_TICKS: u64 = 2;

const CSV_HEADER: &str = "time_s,base_deg,shoulder_deg,elbow_deg,pitch_deg,roll_deg,base_deg_s,shoulder_deg_s,\
    elbow_deg_s,pitch_deg_s,roll_deg_s,tip_mm_s,x,y,z,p,r";

#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub seconds: f64,
    pub joints_deg: [f64; AXES],
    pub speeds_deg_s: [f64; AXES],
    pub tip_mm_s: f64,
    /// In the units of the robot's programs.
    pub pose: [f64; AXES],
}

impl Timeline {
    /// Every `stride`th tick of a range, as far as anything has happened.
    pub fn samples(&self, model: &Model, ticks: Range<u64>, stride: usize) -> impl Iterator<Item = Sample> {
        let counts = |tick| self.arm.at(Moment::end_of(tick)).map(|step| step.counts);
        (ticks.start..ticks.end.min(self.last_busy() + 1))
            .step_by(stride.max(1))
            .filter_map(move |tick| {
                let now = counts(tick)?;
                let around = [tick.saturating_sub(SMOOTHING_TICKS), tick + SMOOTHING_TICKS];
                let [before, after] = around.map(|tick| model.joints(counts(tick).unwrap_or(now)));
                let per_second = TICKS_PER_SECOND / (2 * SMOOTHING_TICKS) as f64;
                Some(Sample {
                    seconds: Moment::start_of(tick).seconds(),
                    joints_deg: model.joints(now).degrees(),
                    speeds_deg_s: from_fn(|axis| (after.degrees()[axis] - before.degrees()[axis]) * per_second),
                    tip_mm_s: (model.forward(after).tip - model.forward(before).tip).norm() * per_second,
                    pose: model.acl_pose(model.pose(now)).0,
                })
            })
    }

    pub fn csv(&self, model: &Model, ticks: Range<u64>) -> String {
        let mut text = format!("{CSV_HEADER}\n");
        for Sample {
            seconds,
            joints_deg,
            speeds_deg_s,
            tip_mm_s,
            pose,
        } in self.samples(model, ticks, 1)
        {
            let values = joints_deg.into_iter().chain(speeds_deg_s).chain([tip_mm_s]).chain(pose);
            _ = writeln!(
                text,
                "{seconds:.2}{}",
                values.map(|value| format!(",{value:.2}")).collect::<String>()
            );
        }
        text
    }
}
