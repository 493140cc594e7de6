//! From joint angles to the fingertips and back.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, TAU};

use libm::{acos, asin, atan2, cos, hypot, round, sin, sincos};
use nalgebra::{Isometry3, Point3, Quaternion, Translation3, UnitQuaternion, Vector3};

use super::{Counts, Joint, Joints, Model, Pose};

/// Which of the arm's up to four ways of reaching a point is meant.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Branch {
    /// The tip is behind the base's axis: the arm leans over backwards.
    backwards: bool,
    elbow_down: bool,
    /// The base angle to stay nearest to, in radians.
    base: f64,
}

impl Branch {
    /// The same way of bending, with the base at this angle.
    pub fn turned_to(self, base: f64) -> Self {
        Self { base, ..self }
    }

    pub(super) fn bends_like(self, other: Self) -> bool {
        (self.backwards, self.elbow_down) == (other.backwards, other.elbow_down)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unreachable {
    /// No bend of the elbow puts the wrist where the pose needs it.
    Wrist {
        /// How far from the shoulder it would have to be.
        needs_mm: f64,
        /// The nearest such distance that the arm has.
        reach_mm: f64,
    },
    /// An arm that is beside the base's axis cannot bring its tip nearer to that than this.
    NearAxis { least_mm: f64 },
}

/// Where each link is. A link's X runs along it, and its Y along the hinges.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frames {
    /// On the table, turning with the base.
    pub body: Isometry3<f64>,
    pub upper_arm: Isometry3<f64>,
    pub forearm: Isometry3<f64>,
    pub wrist: Isometry3<f64>,
    /// At the fingertips, rolling with the gripper. The fingers slide along its Y.
    pub tip: Isometry3<f64>,
}

impl Frames {
    /// From the base outwards.
    pub fn all(&self) -> [&Isometry3<f64>; 5] {
        [&self.body, &self.upper_arm, &self.forearm, &self.wrist, &self.tip]
    }
}

impl Model {
    pub fn pose(&self, counts: Counts) -> Pose {
        self.forward(self.joints(counts))
    }

    pub fn forward(&self, joints: Joints) -> Pose {
        let links = &self.links;
        let height = links.shoulder_height
            + links.upper_arm * sin(joints.shoulder)
            + links.forearm * sin(joints.elbow)
            + links.tool * sin(joints.pitch);
        let radius = self.radius(joints);
        let (sin, cos) = sincos(joints.base);
        let left = links.shoulder_left;
        let tip = Point3::new(radius * cos - left * sin, radius * sin + left * cos, height);
        Pose {
            tip,
            pitch: joints.pitch,
            roll: joints.roll,
        }
    }

    /// How far in front of the base's axis the tip is; negative behind it.
    pub fn radius(&self, joints: Joints) -> f64 {
        let links = &self.links;
        links.shoulder_forward
            + links.upper_arm * cos(joints.shoulder)
            + links.forearm * cos(joints.elbow)
            + links.tool * cos(joints.pitch)
    }

    pub fn branch(&self, joints: Joints) -> Branch {
        Branch {
            backwards: self.radius(joints) < 0.0,
            elbow_down: joints.elbow > joints.shoulder,
            base: joints.base,
        }
    }

    /// Solves the arm's triangle in closed form. Joint ranges are not checked here.
    pub fn inverse(&self, pose: Pose, branch: Branch) -> Result<Joints, Unreachable> {
        const FLOAT_NOISE_MM: f64 = 1e-6;
        let links = &self.links;
        let tip = pose.tip;
        let facing = if branch.backwards { -1.0 } else { 1.0 };
        let left = links.shoulder_left;
        let from_axis = tip.coords.xy().norm();
        if from_axis < left.abs() - FLOAT_NOISE_MM {
            return Err(Unreachable::NearAxis { least_mm: left.abs() });
        }
        let radius = facing * (from_axis * from_axis - left * left).max(0.0).sqrt();
        let bearing = if from_axis < FLOAT_NOISE_MM {
            branch.base
        } else if left == 0.0 {
            atan2(facing * tip.y, facing * tip.x)
        } else {
            atan2(radius * tip.y - left * tip.x, radius * tip.x + left * tip.y)
        };

        let (pitch_sin, pitch_cos) = sincos(pose.pitch);
        let forward = radius - links.shoulder_forward - links.tool * pitch_cos;
        let up = tip.z - links.shoulder_height - links.tool * pitch_sin;
        let upper = links.upper_arm;
        let fore = links.forearm;
        let needs_mm = (forward * forward + up * up).sqrt();
        let reach_mm = needs_mm.clamp((upper - fore).abs(), upper + fore);
        if (needs_mm - reach_mm).abs() > FLOAT_NOISE_MM {
            return Err(Unreachable::Wrist { needs_mm, reach_mm });
        }

        let bend_cos = ((reach_mm * reach_mm - upper * upper - fore * fore) / (2.0 * upper * fore)).clamp(-1.0, 1.0);
        let side = if branch.elbow_down { 1.0 } else { -1.0 };
        let bend = side * acos(bend_cos);
        // The wrist as the upper arm sees it, and then the turn that takes it to where it must be.
        let [along, across] = [
            upper + fore * bend_cos,
            fore * side * (1.0 - bend_cos * bend_cos).sqrt(),
        ];
        let shoulder = atan2(up * along - forward * across, forward * along + up * across);
        let shoulder = turn_nearest(shoulder, TAU / 8.0);
        let base = self.base_in_range(bearing, branch.base);
        Ok(Joints {
            base,
            shoulder,
            elbow: shoulder + bend,
            pitch: pose.pitch,
            roll: pose.roll,
        })
    }

    /// A bearing as a base angle: the turn nearest to `near`, unless only the plain bearing is in range.
    fn base_in_range(&self, bearing: f64, near: f64) -> f64 {
        let [lower, upper] = self.limits.range(Joint::Base);
        let in_range = |angle: f64| (lower..=upper).contains(&angle.to_degrees());
        let nearest = turn_nearest(bearing, near);
        if !in_range(nearest) && in_range(bearing) {
            bearing
        } else {
            nearest
        }
    }

    /// The base's angle with the tip in front of it, over this point.
    pub fn heading_to(&self, tip: Point3<f64>) -> f64 {
        atan2(tip.y, tip.x) - asin((self.links.shoulder_left / hypot(tip.x, tip.y).max(1.0)).clamp(-1.0, 1.0))
    }

    /// The gripper pointing down, rolled by the least that squares it with a direction.
    pub fn grasp_from_above(&self, tip: Point3<f64>, side: Option<Vector3<f64>>) -> Pose {
        let turn = side.map_or(0.0, |side| self.heading_to(tip) - atan2(side.y, side.x));
        Pose {
            tip,
            pitch: -FRAC_PI_2,
            roll: (turn + FRAC_PI_4).rem_euclid(FRAC_PI_2) - FRAC_PI_4,
        }
    }

    pub fn frames(&self, joints: Joints) -> Frames {
        let links = &self.links;
        let heading = rotation(Vector3::z(), joints.base);
        let link = |origin: Point3<f64>, elevation: f64| {
            Isometry3::from_parts(origin.into(), heading * rotation(Vector3::y(), -elevation))
        };
        let along = |frame: Isometry3<f64>, length| frame * Point3::new(length, 0.0, 0.0);

        let body = Isometry3::from_parts(Translation3::identity(), heading);
        let upper_arm = link(
            body * Point3::new(links.shoulder_forward, links.shoulder_left, links.shoulder_height),
            joints.shoulder,
        );
        let forearm = link(along(upper_arm, links.upper_arm), joints.elbow);
        let wrist = link(along(forearm, links.forearm), joints.pitch);
        let rolled = wrist.rotation * rotation(Vector3::x(), joints.roll);
        Frames {
            body,
            upper_arm,
            forearm,
            wrist,
            tip: Isometry3::from_parts(along(wrist, links.tool).into(), rolled),
        }
    }
}

/// `angle` plus the whole turns that bring it nearest to `near`.
fn turn_nearest(angle: f64, near: f64) -> f64 {
    angle + TAU * round((near - angle) / TAU)
}

/// Built with libm's sine rather than the platform's, so that a run is the same everywhere.
fn rotation(axis: Vector3<f64>, angle: f64) -> UnitQuaternion<f64> {
    let (sin, cos) = sincos(angle / 2.0);
    UnitQuaternion::new_unchecked(Quaternion::from_parts(cos, axis * sin))
}
