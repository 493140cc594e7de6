//! The arm's bulk: the sizes that drawing, grasping and collisions must agree on. All are millimetres.

use super::Links;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Build {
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
    /// The ER-V's sizes, with the hand shrunk to fit a model whose tool is shorter.
    pub fn of(links: &Links) -> Self {
        let finger_length = (0.8 * links.tool).min(58.0);
        let behind_fingers = links.tool - finger_length;
        let wrist_radius = behind_fingers.min(25.0);
        Self {
            pedestal_height: links.shoulder_height * 190.0 / 349.0,
            pedestal_foot_radius: 115.0,
            pedestal_top_radius: 80.0,
            body_front: 58.0,
            body_back: 110.0,
            body_top: links.shoulder_height + 21.0,
            body_half_width: 52.0,
            upper_arm_radius: 36.0,
            upper_arm_half_width: 62.0,
            forearm_radius: (wrist_radius + 4.0).min(27.0),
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
}
