//! The SCORBOT's meshes, made from the robot file's sizes, and posed from the snapshot.

use bevy::prelude::*;

use super::meshes::Parts;
use super::resources::Hosted;
use super::stage::{Posing, Scenery, transform};
use crate::app::theme::{CASTINGS, METAL, PLATES, RUBBER};
use crate::robot::{Build, Links};

const SIDES: [f32; 2] = [1.0, -1.0];
const PLATE_THICKNESS: f32 = 8.0;

pub fn plugin(app: &mut App) {
    app.add_systems(PostUpdate, (rebuild, pose).chain().in_set(Posing));
}

#[derive(Component, Clone, Copy)]
enum Piece {
    Pedestal,
    Body,
    UpperArm,
    Forearm,
    Wrist,
    Palm,
    /// On the side of the gripper's Y that has this sign.
    Finger(f32),
    /// One of a finger's two parallel bars, this far in from the outer one.
    Bar(f32, f32),
}

fn rebuild(
    workbench: Res<Hosted>,
    mut scenery: Scenery,
    pieces: Query<Entity, With<Piece>>,
    mut built: Local<Option<Links>>,
) {
    let links = workbench.bench.controller().axes().true_model().links;
    if built.replace(links) == Some(links) {
        return;
    }
    for piece in pieces.iter() {
        scenery.commands.entity(piece).despawn();
    }
    let build = Build::of(&links);
    let fingers = SIDES
        .into_iter()
        .flat_map(|side| [Piece::Finger(side), Piece::Bar(side, 0.0), Piece::Bar(side, 9.0)]);
    for piece in [
        Piece::Pedestal,
        Piece::Body,
        Piece::UpperArm,
        Piece::Forearm,
        Piece::Wrist,
        Piece::Palm,
    ]
    .into_iter()
    .chain(fingers)
    {
        let mesh = scenery.meshes.add(mesh(piece, &links, &build));
        scenery.spawn(mesh, piece);
    }
}

fn pose(workbench: Res<Hosted>, mut pieces: Query<(&Piece, &mut Transform)>) {
    let controller = workbench.bench.controller();
    let model = controller.axes().true_model();
    let half_opening = controller.axes().fingers().opening_mm() as f32 / 2.0;
    let frames = model.frames(model.joints(controller.axes().true_counts()));
    let build = Build::of(&model.links);
    let tip = transform(&frames.tip);
    for (piece, mut placed) in &mut pieces {
        placed.set_if_neq(match *piece {
            Piece::Pedestal => Transform::IDENTITY,
            Piece::Body => transform(&frames.body),
            Piece::UpperArm => transform(&frames.upper_arm),
            Piece::Forearm => transform(&frames.forearm),
            Piece::Wrist => transform(&frames.wrist),
            Piece::Palm => tip,
            Piece::Finger(side) => tip * Transform::from_xyz(0.0, side * half_opening, 0.0),
            Piece::Bar(side, inset) => {
                let root = Vec3::new(
                    -(build.finger_length + build.palm_length / 4.0) as f32,
                    side * (25.0 - inset),
                    0.0,
                );
                let knuckle = Vec3::new(-build.pad_length as f32 - inset - 3.0, side * (half_opening + 3.5), 0.0);
                let turn = Quat::from_rotation_z((knuckle - root).xy().to_angle());
                tip * Transform {
                    translation: root,
                    rotation: turn,
                    scale: Vec3::new(root.distance(knuckle), 1.0, 1.0),
                }
            }
        });
    }
}

fn mesh(piece: Piece, links: &Links, build: &Build) -> Mesh {
    let parts = &mut Parts::default();
    let hand = (build.finger_length + build.palm_length) as f32;
    match piece {
        Piece::Pedestal => {
            let height = build.pedestal_height as f32;
            let foot = build.pedestal_foot_radius as f32;
            let top = build.pedestal_top_radius as f32;
            parts.column([0.0, 14.0], [foot, foot], CASTINGS).column(
                [14.0, height - 12.0],
                [foot - 10.0, top - 4.0],
                CASTINGS,
            );
            parts.column([height - 12.0, height], [top, top], METAL);
        }
        Piece::Body => body(parts, links, build),
        Piece::UpperArm => link(
            parts,
            links.upper_arm,
            build.upper_arm_radius,
            build.upper_arm_half_width,
        ),
        Piece::Forearm => link(parts, links.forearm, build.forearm_radius, build.forearm_half_width),
        Piece::Wrist => {
            let radius = build.wrist_radius as f32;
            let half = build.wrist_half_width as f32;
            let length = links.tool as f32 - hand;
            parts.axle([0.0, 0.0], radius, [-half, half], CASTINGS);
            parts.block(
                [0.0, 8.0 - half, -radius * 0.8],
                [length * 0.65, half - 8.0, radius * 0.8],
                CASTINGS,
            );
            let collar =
                Transform::from_xyz(length * 0.8, 0.0, 0.0).with_rotation(Quat::from_rotation_z(90_f32.to_radians()));
            parts.add(Cylinder::new(radius * 0.75, length * 0.4), collar, METAL);
        }
        Piece::Palm => {
            let half = build.palm_half_width as f32;
            let thick = build.palm_half_thickness as f32;
            let front = -build.finger_length as f32;
            parts.block(
                [-hand, 10.0 - half, 3.0 - thick],
                [front - 4.0, half - 10.0, thick - 3.0],
                CASTINGS,
            );
            for side in SIDES {
                parts.block(
                    [(front - hand) / 2.0 - 6.0, -half, side * (thick - 3.0)],
                    [front, half, side * thick],
                    METAL,
                );
            }
        }
        Piece::Finger(side) => {
            let pad = build.pad_length as f32;
            let half = build.finger_width as f32 / 2.0;
            let thick = build.finger_thickness as f32;
            parts.block([-pad, 0.0, -half], [0.0, side * 2.5, half], RUBBER).block(
                [-pad - 14.0, side * 2.5, -half],
                [0.0, side * thick, half],
                METAL,
            );
        }
        Piece::Bar(..) => _ = parts.block([0.0, -2.0, -6.0], [1.0, 2.0, 6.0], CASTINGS),
    }
    parts.finish()
}

fn body(parts: &mut Parts, links: &Links, build: &Build) {
    let front = build.body_front as f32;
    let back = -build.body_back as f32;
    let half = build.body_half_width as f32;
    let bottom = build.pedestal_height as f32;
    let top = build.body_top as f32;
    let rise = |share: f32| bottom + (top - bottom) * share;
    parts.prism(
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
    parts.axle(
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
        parts
            .axle(motor, 25.0, out(0.0, 14.0), METAL)
            .axle(motor, 21.0, out(14.0, 66.0), RUBBER)
            .axle(motor, 15.0, out(66.0, 76.0), CASTINGS);
    }
}

/// Two side plates with hubs at their ends, and a belt round pulleys inside each.
fn link(parts: &mut Parts, length: f64, radius: f64, half_width: f64) {
    let length = length as f32;
    let radius = radius as f32;
    let half = half_width as f32;
    for side in SIDES {
        let across = |from: f32, to: f32| [side * (half + from), side * (half + to)];
        parts.plate(length, radius, across(-PLATE_THICKNESS, 0.0), PLATES);
        for x in [0.0, length] {
            parts.axle([x, 0.0], radius * 0.55, across(0.0, 3.0), METAL).axle(
                [x, 0.0],
                radius * 0.2,
                across(3.0, 5.0),
                CASTINGS,
            );
        }
        let [inner, outer] = across(-17.0, -10.0);
        for edge in SIDES.map(|up| up * radius * 0.7) {
            parts.block([0.0, inner, edge - 1.2], [length, outer, edge + 1.2], RUBBER);
        }
    }
    let between = [PLATE_THICKNESS - half, half - PLATE_THICKNESS];
    parts
        .axle([0.0, 0.0], radius * 0.68, between, METAL)
        .axle([length / 2.0, 0.0], radius * 0.25, between, METAL);
}
