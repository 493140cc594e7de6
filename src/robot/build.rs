//! The arm's bulk: the sizes that drawing, grasping and collisions must agree on. All are millimetres.

use serde::Deserialize;

use super::Links;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Style {
    /// Pairs of orange plates on a tapered pedestal.
    Plates,
    /// Solid grey links on a column with a wide foot.
    Castings,
}

/// One of the pedestal's two rounds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tier {
    pub radius: f64,
    pub bottom: f64,
    pub top: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Build {
    pub style: Style,
    /// Of the pedestal's lower tier.
    pub foot_height: f64,
    pub pedestal_height: f64,
    pub pedestal_foot_radius: f64,
    pub pedestal_top_radius: f64,
    /// The turning body reaches this far in front of and behind the base's axis.
    pub body_front: f64,
    pub body_back: f64,
    pub body_top: f64,
    pub body_half_width: f64,
    /// A link's radius is that of its rounded ends.
    pub upper_arm_radius: f64,
    pub upper_arm_half_width: f64,
    /// How far it reaches behind its own hinge.
    pub upper_arm_tail: f64,
    /// How far to the left of the forearm its middle is.
    pub upper_arm_left: f64,
    pub forearm_tail: f64,
    pub forearm_radius: f64,
    pub forearm_half_width: f64,
    pub wrist_radius: f64,
    pub wrist_half_width: f64,
    /// The block that carries the fingers.
    pub palm_length: f64,
    pub palm_half_width: f64,
    pub palm_half_thickness: f64,
    /// From the palm to the fingertips.
    pub finger_length: f64,
    pub finger_width: f64,
    pub finger_thickness: f64,
    pub pad_length: f64,
}

impl Build {
    /// A rounded end counts for two thirds of its radius, so that a box's corners stick out no more than they must.
    pub const RADIUS_TO_END: f64 = 1.5;

    /// The ER-V's sizes, with the hand shrunk to fit a model whose tool is shorter.
    pub(super) fn usual(links: &Links) -> Self {
        let finger_length = (0.8 * links.tool).min(58.0);
        let behind_fingers = links.tool - finger_length;
        let wrist_radius = behind_fingers.min(25.0);
        let pedestal_height = links.shoulder_height * 190.0 / 349.0;
        let upper_arm_radius = 36.0;
        let forearm_radius = (wrist_radius + 4.0).min(27.0);
        Self {
            style: Style::Plates,
            foot_height: pedestal_height / 2.0,
            pedestal_height,
            pedestal_foot_radius: 115.0,
            pedestal_top_radius: 80.0,
            body_front: 58.0,
            body_back: 110.0,
            body_top: links.shoulder_height + 21.0,
            body_half_width: 52.0,
            upper_arm_radius,
            upper_arm_tail: upper_arm_radius / Self::RADIUS_TO_END,
            upper_arm_left: 0.0,
            upper_arm_half_width: 62.0,
            forearm_radius,
            forearm_tail: forearm_radius / Self::RADIUS_TO_END,
            forearm_half_width: 44.0,
            wrist_radius,
            wrist_half_width: 32.0,
            palm_length: behind_fingers / 2.0,
            palm_half_width: 36.0,
            palm_half_thickness: 17.0,
            finger_length,
            finger_width: 16.0,
            finger_thickness: 6.0,
            pad_length: finger_length.min(30.0),
        }
    }

    pub fn tiers(&self) -> [Tier; 2] {
        let [foot, top] = [self.pedestal_foot_radius, self.pedestal_top_radius];
        let [lower, upper] = match self.style {
            Style::Plates => [0.35, 0.85].map(|share| foot + (top - foot) * share),
            Style::Castings => [foot, top],
        };
        [
            Tier {
                radius: lower,
                bottom: 0.0,
                top: self.foot_height,
            },
            Tier {
                radius: upper,
                bottom: self.foot_height,
                top: self.pedestal_height,
            },
        ]
    }

    /// Each key with the range that it must be in, for the parts to have a size and to fit the links.
    pub(super) fn ranges(&self, links: &Links) -> [(&'static str, f64, [f64; 2]); 24] {
        const SIZE: [f64; 2] = [1.0, 1000.0];
        [
            ("shape_mm.foot_height", self.foot_height, SIZE),
            (
                "shape_mm.pedestal_height",
                self.pedestal_height,
                [self.foot_height + 1.0, links.shoulder_height],
            ),
            ("shape_mm.pedestal_foot_radius", self.pedestal_foot_radius, SIZE),
            ("shape_mm.pedestal_top_radius", self.pedestal_top_radius, SIZE),
            ("shape_mm.body_front", self.body_front, SIZE),
            ("shape_mm.body_back", self.body_back, SIZE),
            (
                "shape_mm.body_top",
                self.body_top,
                [links.shoulder_height + 1.0, 3000.0],
            ),
            ("shape_mm.body_half_width", self.body_half_width, SIZE),
            ("shape_mm.upper_arm_radius", self.upper_arm_radius, SIZE),
            ("shape_mm.upper_arm_half_width", self.upper_arm_half_width, SIZE),
            ("shape_mm.upper_arm_tail", self.upper_arm_tail, SIZE),
            ("shape_mm.upper_arm_left", self.upper_arm_left, [-500.0, 500.0]),
            ("shape_mm.forearm_tail", self.forearm_tail, SIZE),
            ("shape_mm.forearm_radius", self.forearm_radius, SIZE),
            ("shape_mm.forearm_half_width", self.forearm_half_width, SIZE),
            ("shape_mm.wrist_radius", self.wrist_radius, SIZE),
            ("shape_mm.wrist_half_width", self.wrist_half_width, SIZE),
            ("shape_mm.finger_length", self.finger_length, [1.0, links.tool - 2.0]),
            (
                "shape_mm.palm_length",
                self.palm_length,
                [1.0, links.tool - self.finger_length - 1.0],
            ),
            ("shape_mm.palm_half_width", self.palm_half_width, SIZE),
            ("shape_mm.palm_half_thickness", self.palm_half_thickness, SIZE),
            ("shape_mm.finger_width", self.finger_width, SIZE),
            ("shape_mm.finger_thickness", self.finger_thickness, SIZE),
            ("shape_mm.pad_length", self.pad_length, [1.0, self.finger_length]),
        ]
    }
}
