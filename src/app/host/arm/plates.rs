//! The ER-V's looks.

use crate::app::host::meshes::{MeshBuilder, SIDES};
use crate::app::theme::{CASTINGS, METAL, PLATES, RUBBER};
use crate::robot::{Build, Links};

const PLATE_THICKNESS: f32 = 8.0;

pub fn pedestal(builder: &mut MeshBuilder, build: &Build) {
    let height = build.pedestal_height as f32;
    let foot = build.pedestal_foot_radius as f32;
    let top = build.pedestal_top_radius as f32;
    builder.column([0.0, 14.0], [foot, foot], CASTINGS).column(
        [14.0, height - 12.0],
        [foot - 10.0, top - 4.0],
        CASTINGS,
    );
    builder.column([height - 12.0, height], [top, top], METAL);
}

pub fn body(builder: &mut MeshBuilder, links: &Links, build: &Build) {
    let front = build.body_front as f32;
    let back = -build.body_back as f32;
    let half = build.body_half_width as f32;
    let bottom = build.pedestal_height as f32;
    let top = build.body_top as f32;
    let rise = |share: f32| bottom + (top - bottom) * share;
    builder.prism(
        &[
            [back, bottom],
            [front, bottom],
            [front, rise(0.85)],
            [front - 24.0, top],
            [-20.0, top],
            [back, rise(0.58)],
        ],
        half,
        PLATES,
    );
    builder.axle(
        [links.shoulder_forward as f32, links.shoulder_height as f32],
        24.0,
        [-half - 2.0, half + 2.0],
        CASTINGS,
    );
    for (side, motor) in SIDES
        .into_iter()
        .flat_map(|side| [[back + 36.0, rise(0.26)], [back + 94.0, rise(0.2)]].map(|motor| (side, motor)))
    {
        let out = |from: f32, to: f32| [side * (half + from), side * (half + to)];
        builder
            .axle(motor, 25.0, out(0.0, 14.0), METAL)
            .axle(motor, 21.0, out(14.0, 66.0), RUBBER)
            .axle(motor, 15.0, out(66.0, 76.0), CASTINGS);
    }
}

/// Two side plates with hubs at their ends, and a belt round pulleys inside each.
pub fn link(builder: &mut MeshBuilder, length: f64, radius: f64, half_width: f64) {
    let length = length as f32;
    let radius = radius as f32;
    let half = half_width as f32;
    for side in SIDES {
        let across = |from: f32, to: f32| [side * (half + from), side * (half + to)];
        builder.plate(length, radius, across(-PLATE_THICKNESS, 0.0), PLATES);
        for x in [0.0, length] {
            builder.axle([x, 0.0], radius * 0.55, across(0.0, 3.0), METAL).axle(
                [x, 0.0],
                radius * 0.2,
                across(3.0, 5.0),
                CASTINGS,
            );
        }
        let [inner, outer] = across(-17.0, -10.0);
        for edge in SIDES.map(|up| up * radius * 0.7) {
            builder.block([0.0, inner, edge - 1.2], [length, outer, edge + 1.2], RUBBER);
        }
    }
    let between = [PLATE_THICKNESS - half, half - PLATE_THICKNESS];
    builder
        .axle([0.0, 0.0], radius * 0.68, between, METAL)
        .axle([length / 2.0, 0.0], radius * 0.25, between, METAL);
}
