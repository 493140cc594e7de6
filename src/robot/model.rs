//! What a robot file says, and the conversions between units that follow from it.

use std::array;

use nalgebra::Point3;
use serde::Deserialize;

use super::limits::Limits;
use super::{AXES, AclPose, Build, Counts, Joints, Pose, TICKS_PER_SECOND};

/// The names and texts of the robot files that ship with the program. The first is the default.
pub const BUILT_IN: [(&str, &str); 4] = [
    ("er-v-plus", include_str!("../../config/robots/er-v-plus.toml")),
    ("er-v", include_str!("../../config/robots/er-v.toml")),
    ("er-vii", include_str!("../../config/robots/er-vii.toml")),
    ("jscorbot", include_str!("../../config/robots/jscorbot.toml")),
];

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Model {
    format: u32,
    pub name: String,
    /// Where HOME ends, as [`Joints`] in degrees. Without it, home is all counts zero.
    home_deg: Option<[f64; AXES]>,
    #[serde(rename = "links_mm")]
    pub links: Links,
    #[serde(rename = "shape_mm")]
    pub(super) shape: Option<Build>,
    pub(super) encoders: Encoders,
    #[serde(rename = "limits_deg")]
    pub limits: Limits,
    pub tip: Tip,
    pub gripper: Option<Gripper>,
    #[serde(default)]
    pub conventions: Conventions,
    /// The lowest and the highest counts, if parameters have narrowed the hinges' own ranges.
    #[serde(skip)]
    pub(super) count_limits: Option<[Counts; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Links {
    /// How far to the left of the base's axis the arm's plane is.
    #[serde(default)]
    pub shoulder_left: f64,
    pub shoulder_forward: f64,
    pub shoulder_height: f64,
    pub upper_arm: f64,
    pub forearm: f64,
    /// From the pitch axis to the fingertips.
    pub tool: f64,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Encoders {
    pub coupling: Coupling,
    /// Negative where an encoder counts down as its angle rises.
    pub counts_per_90: [f64; AXES],
    pub zero_angle_counts: [f64; AXES],
    top_speed_deg_s: [f64; AXES],
}

/// How the motors' angles add up to the links' angles.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Coupling {
    /// The ER-V: belts keep each link's angle to the table, and two motors share the wrist.
    Differential,
    /// Each motor turns its link against the link before it; the shoulder counts from the vertical.
    Serial,
    /// The same, but every angle rises upwards, from an arm that is stretched out level.
    Direct,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Tip {
    pub top_speed_mm_s: f64,
    pub jog_speed_mm_s: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Gripper {
    pub opening_mm: f64,
    pub stroke_s: f64,
}

/// Where a model departs from the ER-V in what programs see.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Conventions {
    frame: CoordinateFrame,
    pub println_ends_line: bool,
    pub move_time_is_pause: bool,
    /// Otherwise it is rounded down, as the pitch is.
    pub roll_rounds_to_nearest: bool,
}

impl Conventions {
    /// Whether a program means something else under them than on a real controller.
    pub fn are_foreign(&self) -> bool {
        self.frame != CoordinateFrame::ZUp || self.println_ends_line || self.move_time_is_pause
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum CoordinateFrame {
    #[default]
    ZUp,
    /// Y up, Z forward, X to the left, and pitch from the vertical.
    YUp,
}

/// A number in a robot file that no arm could have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OutOfRange {
    pub key: &'static str,
    pub least: f64,
    pub most: f64,
}

impl Model {
    /// Refuses numbers that would make the kinematics meaningless, NaN among them.
    pub fn validate(&self) -> Result<(), OutOfRange> {
        let within = |key, values: &[f64], least, most| {
            let holds = values.iter().all(|value| (least..=most).contains(value));
            if holds {
                Ok(())
            } else {
                Err(OutOfRange { key, least, most })
            }
        };
        within(
            "links_mm.shoulder_forward",
            &[self.links.shoulder_forward],
            -500.0,
            500.0,
        )?;
        within("links_mm.shoulder_left", &[self.links.shoulder_left], -500.0, 500.0)?;
        within("links_mm.shoulder_height", &[self.links.shoulder_height], 100.0, 2000.0)?;
        within("links_mm.upper_arm", &[self.links.upper_arm], 50.0, 2000.0)?;
        within("links_mm.forearm", &[self.links.forearm], 50.0, 2000.0)?;
        within("links_mm.tool", &[self.links.tool], 30.0, 1000.0)?;
        within("encoders.counts_per_90", &self.counts_per_90(), 100.0, 1e6)?;
        within(
            "encoders.zero_angle_counts",
            &self.encoders.zero_angle_counts,
            -1e7,
            1e7,
        )?;
        within("encoders.top_speed_deg_s", &self.encoders.top_speed_deg_s, 1.0, 1000.0)?;
        within("home_deg", &self.home_deg.unwrap_or_default(), -720.0, 720.0)?;
        within("tip.top_speed_mm_s", &[self.tip.top_speed_mm_s], 1.0, 5000.0)?;
        within("tip.jog_speed_mm_s", &[self.tip.jog_speed_mm_s], 1.0, 5000.0)?;
        if let Some(gripper) = self.gripper {
            within("gripper.opening_mm", &[gripper.opening_mm], 5.0, 300.0)?;
            within("gripper.stroke_s", &[gripper.stroke_s], 0.05, 60.0)?;
        }
        for (key, size, [least, most]) in self.shape.iter().flat_map(|shape| shape.ranges(&self.links)) {
            within(key, &[size], least, most)?;
        }
        for (key, [lower, upper]) in self.limits.by_key() {
            within(key, &[lower], -3600.0, 3600.0)?;
            within(key, &[upper], lower, 3600.0)?;
        }
        Ok(())
    }

    /// How far the fingers open. 0 without a gripper.
    pub fn opening_mm(&self) -> f64 {
        self.gripper.as_ref().map_or(0.0, |gripper| gripper.opening_mm)
    }

    pub fn build(&self) -> Build {
        self.shape.unwrap_or_else(|| Build::usual(&self.links))
    }

    /// Without their signs.
    pub fn counts_per_90(&self) -> [f64; AXES] {
        self.encoders.counts_per_90.map(f64::abs)
    }

    /// Whether each motor turns one hinge, and carries the links beyond it along.
    pub fn has_direct_joints(&self) -> bool {
        self.encoders.coupling == Coupling::Direct
    }

    /// The same arm with other encoders: each counts the same way round, and count zero stays at the same angles.
    pub fn with_counts_per_90(mut self, counts_per_90: [f64; AXES]) -> Self {
        let old = &self.encoders;
        let counts_per_90: [f64; AXES] = array::from_fn(|axis| counts_per_90[axis].copysign(old.counts_per_90[axis]));
        self.encoders.zero_angle_counts =
            array::from_fn(|axis| old.zero_angle_counts[axis] * counts_per_90[axis] / old.counts_per_90[axis]);
        self.encoders.counts_per_90 = counts_per_90;
        self
    }

    pub fn home(&self) -> Counts {
        self.home_deg
            .map_or_else(Counts::default, |degrees| self.counts(Joints::from_degrees(degrees)))
    }

    /// Each axis's top speed, in counts per tick.
    pub fn top_speeds(&self) -> [f64; AXES] {
        let Encoders {
            counts_per_90,
            top_speed_deg_s,
            ..
        } = &self.encoders;
        array::from_fn(|axis| top_speed_deg_s[axis] / 90.0 * counts_per_90[axis].abs() / TICKS_PER_SECOND)
    }

    /// The top speed of the slower wrist motor, in radians per tick.
    pub(super) fn wrist_speed(&self) -> f64 {
        let [.., fourth, fifth] = self.encoders.top_speed_deg_s;
        fourth.min(fifth).to_radians() / TICKS_PER_SECOND
    }

    pub fn joints(&self, counts: Counts) -> Joints {
        let Encoders {
            coupling,
            counts_per_90,
            zero_angle_counts,
            ..
        } = &self.encoders;
        let mut turned: [f64; AXES] = array::from_fn(|axis| f64::from(counts.0[axis]) - zero_angle_counts[axis]);
        if *coupling == Coupling::Differential {
            [turned[3], turned[4]] = [(turned[3] - turned[4]) / 2.0, (turned[3] + turned[4]) / 2.0];
        }
        let [m1, m2, m3, m4, m5] = array::from_fn(|axis| 90.0 * turned[axis] / counts_per_90[axis]);
        Joints::from_degrees(match coupling {
            Coupling::Differential => [m1, -m2, m3, m4, m5],
            Coupling::Serial => [m1, 90.0 - m2, 90.0 - m2 - m3, -90.0 - m2 - m3 - m4, m5],
            Coupling::Direct => [m1, m2, m2 + m3, m2 + m3 + m4, m5],
        })
    }

    pub fn counts(&self, joints: Joints) -> Counts {
        Counts::nearest(self.exact_counts(joints))
    }

    pub(super) fn exact_counts(&self, joints: Joints) -> [f64; AXES] {
        let Encoders {
            coupling,
            counts_per_90,
            zero_angle_counts,
            ..
        } = &self.encoders;
        let [base, shoulder, elbow, pitch, roll] = joints.degrees();
        let motors = match coupling {
            Coupling::Differential => [base, -shoulder, elbow, pitch, roll],
            Coupling::Serial => [base, 90.0 - shoulder, shoulder - elbow, elbow - pitch - 180.0, roll],
            Coupling::Direct => joints.hinges(),
        };
        let mut turned: [f64; AXES] = array::from_fn(|axis| motors[axis] / 90.0 * counts_per_90[axis]);
        if *coupling == Coupling::Differential {
            [turned[3], turned[4]] = [turned[4] + turned[3], turned[4] - turned[3]];
        }
        array::from_fn(|axis| turned[axis] + zero_angle_counts[axis])
    }

    /// Which of the table's axes (forward, left, up) programs know as X, Y and Z.
    pub fn shown_axes(&self) -> [usize; 3] {
        match self.conventions.frame {
            CoordinateFrame::ZUp => [0, 1, 2],
            CoordinateFrame::YUp => [1, 2, 0],
        }
    }

    pub fn acl_pose(&self, pose: Pose) -> AclPose {
        let tip = pose.tip;
        let pitch = pose.pitch.to_degrees();
        let roll = pose.roll.to_degrees();
        let values = match self.conventions.frame {
            CoordinateFrame::ZUp => [tip.x, tip.y, tip.z, pitch, roll],
            CoordinateFrame::YUp => [tip.y, tip.z, tip.x, 90.0 - pitch, roll],
        };
        AclPose(values.map(|value| value * 10.0))
    }

    pub fn pose_from_acl(&self, acl: AclPose) -> Pose {
        let [x, y, z, pitch, roll] = acl.0.map(|value| value / 10.0);
        let (tip, pitch) = match self.conventions.frame {
            CoordinateFrame::ZUp => (Point3::new(x, y, z), pitch),
            CoordinateFrame::YUp => (Point3::new(z, x, y), 90.0 - pitch),
        };
        Pose {
            tip,
            pitch: pitch.to_radians(),
            roll: roll.to_radians(),
        }
    }

    /// X, Y, Z, P and R as LISTPV shows them.
    pub fn shown_pose(&self, counts: Counts) -> [i32; AXES] {
        self.shown(self.acl_pose(self.pose(counts)))
    }

    /// The digits that the controller shows: lengths rounded to nearest, and angles down.
    pub fn shown(&self, AclPose([x, y, z, pitch, roll]): AclPose) -> [i32; AXES] {
        // An angle that is exactly -900 may be computed as -900.0000000001, which must not become -901.
        const FLOAT_NOISE: f64 = 1e-6;
        let down = |angle: f64| libm::floor(angle + FLOAT_NOISE);
        let roll = if self.conventions.roll_rounds_to_nearest {
            libm::round(roll)
        } else {
            down(roll)
        };
        [libm::round(x), libm::round(y), libm::round(z), down(pitch), roll].map(|value| value as i32)
    }
}

#[cfg(test)]
impl Model {
    pub fn built_in(name: &str) -> std::sync::Arc<Self> {
        let (_, text) = BUILT_IN.iter().find(|(known, _)| *known == name).unwrap();
        std::sync::Arc::new(toml::from_str(text).unwrap())
    }
}
