//! The arm as a handful of boxes, for whatever it may touch.

use nalgebra::{Isometry3, Translation3, Vector3};

use super::{ArmState, Scene, Solid};
use crate::robot::{Build, Frames, Links, Model};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArmPart {
    Body,
    UpperArm,
    Forearm,
    Wrist,
    Palm,
    LeftFinger,
    RightFinger,
}

impl ArmPart {
    pub const ALL: [Self; 7] = [
        Self::Body,
        Self::UpperArm,
        Self::Forearm,
        Self::Wrist,
        Self::Palm,
        Self::LeftFinger,
        Self::RightFinger,
    ];
}

/// In the order of [`ArmPart::ALL`].
pub type ArmSolids = [Solid; ArmPart::ALL.len()];

/// In the table's frame.
pub fn frames(model: &Model, scene: &Scene, state: ArmState) -> Frames {
    let mut frames = model.frames(model.joints(state.counts));
    if let Some(slide) = &scene.slidebase {
        let Frames {
            body,
            upper_arm,
            forearm,
            wrist,
            tip,
        } = &mut frames;
        for frame in [body, upper_arm, forearm, wrist, tip] {
            frame.translation.vector += slide.base_mm(state.slide_count);
        }
    }
    frames
}

pub fn solids(links: &Links, build: &Build, frames: &Frames, opening_mm: f64) -> ArmSolids {
    let slab = |frame: &Isometry3<f64>, [from, to]: [f64; 2], [y, z]: [f64; 2], [half_y, half_z]: [f64; 2]| {
        Solid::block(
            frame * Translation3::new((from + to) / 2.0, y, z),
            Vector3::new((to - from) / 2.0, half_y, half_z),
        )
    };
    let link = |frame, [tail, length]: [f64; 2], left, [half_width, radius]: [f64; 2]| {
        slab(
            frame,
            [-tail, length + radius / Build::RADIUS_TO_END],
            [left, 0.0],
            [half_width, radius],
        )
    };
    let finger = |side: f64| {
        let y = side * (opening_mm + build.finger_thickness) / 2.0;
        let half = [build.finger_thickness, build.finger_width];
        slab(
            &frames.tip,
            [-build.finger_length, 0.0],
            [y, 0.0],
            half.map(|size| size / 2.0),
        )
    };
    let body_half_height = (build.body_top - build.pedestal_height) / 2.0;
    let hand = build.finger_length + build.palm_length;
    [
        slab(
            &frames.body,
            [-build.body_back, build.body_front],
            [0.0, build.pedestal_height + body_half_height],
            [build.body_half_width, body_half_height],
        ),
        link(
            &frames.upper_arm,
            [build.upper_arm_tail, links.upper_arm],
            build.upper_arm_left,
            [build.upper_arm_half_width, build.upper_arm_radius],
        ),
        link(
            &frames.forearm,
            [build.forearm_tail, links.forearm],
            0.0,
            [build.forearm_half_width, build.forearm_radius],
        ),
        slab(
            &frames.wrist,
            [-build.wrist_radius, links.tool - hand],
            [0.0, 0.0],
            [build.wrist_half_width, build.wrist_radius],
        ),
        slab(
            &frames.tip,
            [-hand, -build.finger_length],
            [0.0, 0.0],
            [build.palm_half_width, build.palm_half_thickness],
        ),
        finger(1.0),
        finger(-1.0),
    ]
}

impl Build {
    pub(super) fn pedestal(&self, frames: &Frames) -> [Solid; 2] {
        self.tiers().map(|tier| {
            Solid::block(
                frames.body * Translation3::new(0.0, 0.0, tier.bottom.midpoint(tier.top)),
                Vector3::new(tier.radius, 0.6 * tier.radius, (tier.top - tier.bottom) / 2.0),
            )
        })
    }
}

/// The pedestal as pieces meet it.
pub fn round_pedestal(build: &Build, frames: &Frames) -> [Solid; 2] {
    build.tiers().map(|tier| {
        let center = frames.body.translation.vector + Vector3::z() * tier.bottom.midpoint(tier.top);
        Solid::cylinder(center.into(), 2.0 * tier.radius, tier.top - tier.bottom)
    })
}
