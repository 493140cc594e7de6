//! The ER-VII's looks.

use crate::app::host::meshes::MeshBuilder;
use crate::app::theme::{CASTINGS, METAL, SILVER};
use crate::robot::{Build, Links};

pub fn pedestal(builder: &mut MeshBuilder, build: &Build) {
    let [foot, column] = build.tiers();
    let [wide, narrow] = [foot.radius as f32, column.radius as f32];
    let [step, top] = [foot.top as f32, column.top as f32];
    builder
        .column([0.0, step * 0.55], [wide, wide], SILVER)
        .column([step * 0.55, step], [wide, wide * 0.7], SILVER)
        .column([step, top - 8.0], [narrow, narrow], SILVER)
        .column([top - 8.0, top], [narrow + 6.0, narrow + 6.0], CASTINGS);
}

/// A drum round the shoulder's axis, on a neck, with the motors' wedge of a housing behind it.
pub fn body(builder: &mut MeshBuilder, links: &Links, build: &Build) {
    let [x, z] = [links.shoulder_forward as f32, links.shoulder_height as f32];
    let drum = build.body_top as f32 - z;
    let half = build.body_half_width as f32;
    let back = -build.body_back as f32;
    let bottom = build.pedestal_height as f32;
    let neck = build.pedestal_top_radius as f32;
    let wedge = [
        [back, z - drum * 0.9],
        [-neck, bottom],
        [neck, bottom],
        [x + drum * 0.6, z],
        [x, z + drum * 0.9],
        [back, z - drum * 0.1],
    ];
    builder
        .prism(&wedge, half * 0.8, SILVER)
        .axle([x, z], drum, [-half, half], SILVER)
        .axle([x, z], drum * 0.7, [half, half + 4.0], CASTINGS)
        .axle([x, z], drum * 0.85, [-half - 6.0, -half], CASTINGS);
}

/// One solid beam, with a dark cover over each hinge.
pub fn link(builder: &mut MeshBuilder, [tail, length]: [f64; 2], left: f64, [half_width, radius]: [f64; 2]) {
    let [tail, length, radius] = [tail as f32, length as f32, radius as f32];
    let [right, left] = [(left - half_width) as f32, (left + half_width) as f32];
    let end = (radius * 0.8 - tail).min(0.0);
    builder
        .plate(length, radius, [right, left], SILVER)
        .block(
            [end, right + 3.0, -radius * 0.8],
            [0.0, left - 3.0, radius * 0.8],
            SILVER,
        )
        .axle([end, 0.0], radius * 0.8, [right + 2.0, left - 2.0], SILVER);
    for x in [0.0, length] {
        builder
            .axle([x, 0.0], radius * 0.62, [right - 2.0, left + 2.0], CASTINGS)
            .axle([x, 0.0], radius * 0.2, [right - 4.0, left + 4.0], METAL);
    }
}
