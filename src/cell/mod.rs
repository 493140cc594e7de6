//! The workcell: a table, the cubes on it, and what the gripper does to them.

mod color;
mod grasp;
mod parts;
mod physics;
mod scene;
mod solid;
mod statics;

#[cfg(test)]
mod tests;

use std::sync::Arc;

use nalgebra::Isometry3;

pub use color::Color;
pub use grasp::Miss;
pub use parts::ArmSolids;
pub use scene::{CubeSpec, MOST_OBJECTS, Scene, SceneError};
pub use solid::Solid;

use crate::robot::{Build, Counts, Frames, Model};
use grasp::Grip;
use physics::{Mover, ON_TOP_MM, Physics};

/// What the controller asks of the arm in a tick.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ArmState {
    pub counts: Counts,
    pub opening_mm: f64,
}

/// What a tick did that the controller can sense or the user should hear of.
#[derive(Clone, Debug, PartialEq)]
pub enum Happening {
    /// The fingers met a cube at this opening, and can close no further.
    Stalled {
        opening_mm: f64,
    },
    Grasped {
        cube: String,
    },
    Missed {
        cube: String,
        why: Miss,
    },
    Released {
        cube: String,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Cube {
    pub name: String,
    pub color: Color,
    pub size_mm: f64,
    pub pose: Isometry3<f64>,
    pub held: bool,
}

impl Cube {
    pub fn solid(&self) -> Solid {
        Solid::cube(self.pose, self.size_mm)
    }

    pub fn center_mm(&self) -> [f64; 3] {
        self.pose.translation.vector.into()
    }
}

#[derive(Clone)]
pub struct Cell {
    model: Arc<Model>,
    build: Build,
    scene: Arc<Scene>,
    cubes: Vec<Cube>,
    arm: ArmState,
    frames: Frames,
    solids: ArmSolids,
    grip: Option<Grip>,
    physics: Physics,
}

impl Cell {
    pub fn new(model: Arc<Model>, scene: Arc<Scene>, arm: ArmState) -> Self {
        let (build, frames) = (Build::of(&model.links), model.frames(model.joints(arm.counts)));
        let solids = parts::solids(&model.links, &build, &frames, arm.opening_mm);
        let cubes = scene.cubes.iter().map(CubeSpec::cube).collect();
        let mut cell =
            Self { model, build, scene, cubes, arm, frames, solids, grip: None, physics: Physics::default() };
        cell.settle();
        cell
    }

    /// Takes on an edited scene. The cubes that were not edited stay where they have got to, if there is room.
    pub fn set_scene(&mut self, scene: Arc<Scene>) {
        let old = std::mem::replace(self, Self::new(Arc::clone(&self.model), Arc::clone(&scene), self.arm));
        let mut cubes = self.cubes.clone();
        let mut grip = None;
        for (index, spec) in scene.cubes.iter().enumerate() {
            let same_start = |old: &CubeSpec| {
                (old.center_mm, old.size_mm, old.yaw_deg) == (spec.center_mm, spec.size_mm, spec.yaw_deg)
            };
            if let Some(kept) = old.scene.cubes.iter().position(same_start) {
                (cubes[index].pose, cubes[index].held) = (old.cubes[kept].pose, old.cubes[kept].held);
                grip = grip.or_else(|| Some(old.grip.clone().filter(|grip| grip.cube == kept)?.on_cube(index)));
            }
        }
        let collides =
            |(index, cube): (usize, &Cube)| cubes[..index].iter().any(|other| cube.solid().collides(&other.solid()));
        if !cubes.iter().enumerate().any(collides) {
            (self.cubes, self.grip, self.physics) = (cubes, grip, Physics::default());
            self.settle();
        }
    }

    /// Lets go of every cube that is not held, from the bottom up.
    fn settle(&mut self) {
        let mut free: Vec<_> = (0..self.cubes.len()).filter(|&index| !self.cubes[index].held).collect();
        free.sort_by(|&a, &b| self.cubes[a].pose.translation.z.total_cmp(&self.cubes[b].pose.translation.z));
        for index in free {
            if !self.set_down(index) {
                self.physics.wake(index);
            }
        }
    }

    pub fn scene(&self) -> &Arc<Scene> {
        &self.scene
    }

    pub fn cubes(&self) -> &[Cube] {
        &self.cubes
    }

    pub fn arm(&self) -> ArmSolids {
        self.solids
    }

    pub fn is_at_rest(&self) -> bool {
        !self.physics.is_awake()
    }

    /// Lets 10 ms pass while the arm goes to a new state.
    pub fn step(&mut self, arm: ArmState, happenings: &mut Vec<Happening>) {
        let before = std::mem::replace(&mut self.arm, arm);
        if before == arm && self.is_at_rest() && self.grip.as_ref().is_none_or(Grip::is_steady) {
            return;
        }
        if before.counts != arm.counts {
            self.frames = self.model.frames(self.model.joints(arm.counts));
        }
        self.work_fingers(before.opening_mm, happenings);
        let movers = self.move_solids();
        if before != arm {
            self.wake_touched(&movers);
        }
        self.physics.step(&mut self.cubes, &movers);
    }

    /// Brings the arm's boxes, and the cube that it holds, to where the arm now is.
    fn move_solids(&mut self) -> Vec<Mover> {
        let solids = parts::solids(&self.model.links, &self.build, &self.frames, self.arm.opening_mm);
        let parts = std::mem::replace(&mut self.solids, solids).into_iter().zip(solids);
        let held = self.grip.as_mut().map(|grip| {
            let cube = &mut self.cubes[grip.cube];
            let before = cube.solid();
            cube.pose = self.frames.tip * grip.hold(self.arm.opening_mm);
            grip.velocity = cube.solid().center() - before.center();
            Mover { before, after: cube.solid(), cube: Some(grip.cube) }
        });
        parts.map(|(before, after)| Mover { before, after, cube: None }).chain(held).collect()
    }

    /// Wakes the cubes that the arm has run into, or has been holding up.
    fn wake_touched(&mut self, movers: &[Mover]) {
        const CONTACT_MM: f64 = 0.2;
        let held = self.grip.as_ref().map(|grip| grip.cube);
        for (index, cube) in self.cubes.iter().enumerate().filter(|&(index, _)| Some(index) != held) {
            let solid = cube.solid().grown(CONTACT_MM);
            let touches = |mover: &Solid| mover.overlap(&solid).is_some() && mover.bottom() < solid.top() - ON_TOP_MM;
            let rested_on = |mover: &Mover| mover.before.center().z < solid.center().z && touches(&mover.before);
            if movers.iter().any(|mover| touches(&mover.after) || rested_on(mover)) {
                self.physics.wake(index);
            }
        }
    }
}
