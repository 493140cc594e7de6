//! The SCORBOT's meshes, made from the robot file's sizes, and posed from the snapshot.

mod castings;
mod hand;
mod plates;

use bevy::prelude::*;

use super::meshes::{MeshBuilder, SIDES};
use super::resources::WorkbenchResource;
use super::stage::{MeshSpawner, Posing, transform};
use crate::app::theme::{CASTINGS, METAL, RUBBER};
use crate::robot::{Build, Links, Style};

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
    mut built: Local<Option<(Links, Build)>>,
) {
    let model = workbench.state().sim.controller().axes().true_model();
    let links = model.links;
    let build = model.build();
    if built.replace((links, build)) == Some((links, build)) {
        return;
    }
    for arm_mesh in arm_meshes.iter() {
        spawner.commands.entity(arm_mesh).despawn();
    }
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
    let controller = &workbench.state().sim.pictured().controller;
    let model = controller.axes().true_model();
    let half_opening = controller.axes().fingers().opening_mm() as f32 / 2.0;
    let frames = workbench.state().sim.pictured().cell.frames();
    let build = model.build();
    let tip = transform(&frames.tip);
    for (arm_mesh, mut placed) in &mut arm_meshes {
        placed.set_if_neq(match *arm_mesh {
            ArmMesh::Pedestal => transform(&frames.body).with_rotation(Quat::IDENTITY),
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
    let trim = match build.style {
        Style::Plates => METAL,
        Style::Castings => RUBBER,
    };
    match (arm_mesh, build.style) {
        (ArmMesh::Pedestal, Style::Plates) => plates::pedestal(builder, build),
        (ArmMesh::Pedestal, Style::Castings) => castings::pedestal(builder, build),
        (ArmMesh::Body, Style::Plates) => plates::body(builder, links, build),
        (ArmMesh::Body, Style::Castings) => castings::body(builder, links, build),
        (ArmMesh::UpperArm, Style::Plates) => {
            plates::link(
                builder,
                links.upper_arm,
                build.upper_arm_radius,
                build.upper_arm_half_width,
            );
        }
        (ArmMesh::UpperArm, Style::Castings) => {
            let section = [build.upper_arm_half_width, build.upper_arm_radius];
            castings::link(
                builder,
                [build.upper_arm_tail, links.upper_arm],
                build.upper_arm_left,
                section,
            );
        }
        (ArmMesh::Forearm, Style::Plates) => {
            plates::link(builder, links.forearm, build.forearm_radius, build.forearm_half_width);
        }
        (ArmMesh::Forearm, Style::Castings) => {
            let section = [build.forearm_half_width, build.forearm_radius];
            castings::link(builder, [build.forearm_tail, links.forearm], 0.0, section);
        }
        (ArmMesh::Wrist, _) => hand::wrist(builder, links, build, trim),
        (ArmMesh::Palm, _) => hand::palm(builder, build, trim),
        (ArmMesh::Finger(side), _) => hand::finger(builder, build, side),
        (ArmMesh::Bar(..), _) => _ = builder.block([0.0, -2.0, -6.0], [1.0, 2.0, 6.0], CASTINGS),
    }
    builder.finish()
}
