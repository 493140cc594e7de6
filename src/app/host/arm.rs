//! The SCORBOT's meshes, made from the robot file's sizes, and posed from the snapshot.

use bevy::prelude::*;

use super::meshes::MeshBuilder;
use super::resources::WorkbenchResource;
use super::stage::{MeshSpawner, Posing, transform};
use crate::app::theme::{CASTINGS, METAL, PLATES, RUBBER};
use crate::robot::{Build, Links};

const SIDES: [f32; 2] = [1.0, -1.0];
const PLATE_THICKNESS: f32 = 8.0;

pub fn plugin(app: &mut App) {
    app.add_systems(PostUpdate, (rebuild, pose).chain().in_set(Posing));
}

#[derive(Component, Clone, Copy)]
enum ArmMesh {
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
    workbench: Res<WorkbenchResource>,
    mut spawner: MeshSpawner,
    arm_meshes: Query<Entity, With<ArmMesh>>,
    mut built: Local<Option<Links>>,
) {
    let links = workbench.state().sim.controller().axes().true_model().links;
    if *built == Some(links) {
        return;
    }
    *built = Some(links);
    for arm_mesh in arm_meshes.iter() {
        spawner.commands.entity(arm_mesh).despawn();
    }
    let build = Build::of(&links);
    let fingers = SIDES
        .into_iter()
        .flat_map(|side| [ArmMesh::Finger(side), ArmMesh::Bar(side, 0.0), ArmMesh::Bar(side, 9.0)]);
    for arm_mesh in [
        ArmMesh::Pedestal,
        ArmMesh::Body,
        ArmMesh::UpperArm,
        ArmMesh::Forearm,
        ArmMesh::Wrist,
        ArmMesh::Palm,
    ]
    .into_iter()
    .chain(fingers)
    {
        let mesh = spawner.meshes.add(mesh(arm_mesh, &links, &build));
        spawner.spawn(mesh, arm_mesh);
    }
}

fn pose(workbench: Res<WorkbenchResource>, mut arm_meshes: Query<(&ArmMesh, &mut Transform)>) {
    let controller = workbench.state().sim.controller();
    let model = controller.axes().true_model();
    let half_opening = controller.axes().fingers().opening_mm() as f32 / 2.0;
    let frames = model.frames(model.joints(controller.axes().true_counts()));
    let build = Build::of(&model.links);
    let tip = transform(&frames.tip);
    for (arm_mesh, mut placed) in &mut arm_meshes {
        placed.set_if_neq(match *arm_mesh {
            ArmMesh::Pedestal => Transform::IDENTITY,
            ArmMesh::Body => transform(&frames.body),
            ArmMesh::UpperArm => transform(&frames.upper_arm),
            ArmMesh::Forearm => transform(&frames.forearm),
            ArmMesh::Wrist => transform(&frames.wrist),
            ArmMesh::Palm => tip,
            ArmMesh::Finger(side) => tip * Transform::from_xyz(0.0, side * half_opening, 0.0),
            ArmMesh::Bar(side, inset) => {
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

fn mesh(arm_mesh: ArmMesh, links: &Links, build: &Build) -> Mesh {
    let builder = &mut MeshBuilder::default();
    let hand = (build.finger_length + build.palm_length) as f32;
    match arm_mesh {
        ArmMesh::Pedestal => {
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
        ArmMesh::Body => body(builder, links, build),
        ArmMesh::UpperArm => link(
            builder,
            links.upper_arm,
            build.upper_arm_radius,
            build.upper_arm_half_width,
        ),
        ArmMesh::Forearm => link(builder, links.forearm, build.forearm_radius, build.forearm_half_width),
        ArmMesh::Wrist => {
            let radius = build.wrist_radius as f32;
            let half = build.wrist_half_width as f32;
            let length = links.tool as f32 - hand;
            builder.axle([0.0, 0.0], radius, [-half, half], CASTINGS);
            builder.block(
                [0.0, 8.0 - half, -radius * 0.8],
                [length * 0.65, half - 8.0, radius * 0.8],
                CASTINGS,
            );
            let collar =
                Transform::from_xyz(length * 0.8, 0.0, 0.0).with_rotation(Quat::from_rotation_z(90_f32.to_radians()));
            builder.add(Cylinder::new(radius * 0.75, length * 0.4), collar, METAL);
        }
        ArmMesh::Palm => {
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
                    METAL,
                );
            }
        }
        ArmMesh::Finger(side) => {
            let pad = build.pad_length as f32;
            let half = build.finger_width as f32 / 2.0;
            let thick = build.finger_thickness as f32;
            builder
                .block([-pad, 0.0, -half], [0.0, side * 2.5, half], RUBBER)
                .block([-pad - 14.0, side * 2.5, -half], [0.0, side * thick, half], METAL);
        }
        ArmMesh::Bar(..) => {
            builder.block([0.0, -2.0, -6.0], [1.0, 2.0, 6.0], CASTINGS);
        }
    }
    builder.finish()
}

fn body(builder: &mut MeshBuilder, links: &Links, build: &Build) {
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
fn link(builder: &mut MeshBuilder, length: f64, radius: f64, half_width: f64) {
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
