//! The wrist and the gripper, which differ between arms only in size.

use bevy::prelude::*;

use crate::app::host::meshes::{MeshBuilder, SIDES};
use crate::app::theme::{CASTINGS, METAL, RUBBER};
use crate::cell::Color as Paint;
use crate::robot::{Build, Links};

/// `trim` is the colour of what is not dark on every arm.
pub fn wrist(builder: &mut MeshBuilder, links: &Links, build: &Build, trim: Paint) {
    let hand = (build.finger_length + build.palm_length) as f32;
    let radius = build.wrist_radius as f32;
    let half = build.wrist_half_width as f32;
    let length = links.tool as f32 - hand;
    builder.axle([0.0, 0.0], radius, [-half, half], CASTINGS);
    builder.block(
        [0.0, 8.0 - half, -radius * 0.8],
        [length * 0.65, half - 8.0, radius * 0.8],
        CASTINGS,
    );
    let collar = Transform::from_xyz(length * 0.8, 0.0, 0.0).with_rotation(Quat::from_rotation_z(90_f32.to_radians()));
    builder.add(Cylinder::new(radius * 0.75, length * 0.4), collar, trim);
}

pub fn palm(builder: &mut MeshBuilder, build: &Build, trim: Paint) {
    let hand = (build.finger_length + build.palm_length) as f32;
    let half = build.palm_half_width as f32;
    let thick = build.palm_half_thickness as f32;
    let front = -build.finger_length as f32;
    builder.block(
        [-hand, 10.0 - half, 3.0 - thick],
        [front - 4.0, half - 10.0, thick - 3.0],
        CASTINGS,
    );
    for side in SIDES {
        builder.block(
            [(front - hand) / 2.0 - 6.0, -half, side * (thick - 3.0)],
            [front, half, side * thick],
            trim,
        );
    }
}

pub fn finger(builder: &mut MeshBuilder, build: &Build, side: f32) {
    let pad = build.pad_length as f32;
    let half = build.finger_width as f32 / 2.0;
    let thick = build.finger_thickness as f32;
    builder
        .block([-pad, 0.0, -half], [0.0, side * 2.5, half], RUBBER)
        .block([-pad - 14.0, side * 2.5, -half], [0.0, side * thick, half], METAL);
}
