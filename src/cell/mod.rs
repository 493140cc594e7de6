//! The workcell: a table, the cubes and equipment on it, and what the arm does to them.

mod arm;
mod carrying;
mod clearance;
mod color;
mod dropping;
mod falls;
mod feeding;
mod follow;
mod grasp;
mod impact;
mod machines;
mod mover;
mod physics;
mod piece;
mod scene;
mod solid;
mod statics;
mod surface;
mod sweep;

#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use arm::{ArmPart, ArmSolids};
pub use color::Color;
pub use falls::{FallCause, MAX_SET_DOWN_MM};
pub use grasp::Miss;
pub use impact::{Contact, ImpactParty};
pub use machines::{PenPoint, Wiring};
pub use piece::Piece;
pub use scene::{
    Conveyor, CubeSpec, CylinderSpec, Feeder, Fixture, GravityFeeder, Lamp, MAX_OBJECTS, Paper, PieceShape,
    RotaryTable, Scene, SceneError, SceneField, Sensor, Slidebase,
};
pub use solid::{Form, Solid, upright};

use crate::robot::{Build, Counts, Frames, Model};
use clearance::Clearances;
use dropping::Drops;
use falls::FallWatch;
use grasp::Grip;
use machines::Machines;
use physics::Physics;

/// What the controller asks of the arm in a tick.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ArmState {
    pub counts: Counts,
    /// The slidebase's, or 0 without one.
    pub slide_count: i32,
    pub opening_mm: f64,
    /// The fingers were last sent wide open. That frees even a piece that is as wide as they go.
    pub is_opened: bool,
}

impl ArmState {
    /// Whether nothing but the fingers differs.
    fn stands_like(&self, other: &Self) -> bool {
        self.counts == other.counts && self.slide_count == other.slide_count
    }
}

/// What a tick did that the controller can sense or the user should hear of.
#[derive(Clone, Debug, PartialEq)]
pub enum CellEvent {
    /// The fingers met something at this opening, and can go no further.
    Stalled {
        opening_mm: f64,
    },
    /// They stalled while closing, on something that they cannot hold.
    Obstructed {
        contact: Contact,
    },
    Grasped {
        piece: String,
    },
    Missed {
        piece: String,
        why: Miss,
    },
    Released {
        piece: String,
        height_mm: f64,
    },
    /// The held piece has been dragged along its support.
    Scraped {
        piece: usize,
    },
    Fell {
        piece: usize,
        cause: FallCause,
    },
    /// Unless impacts are only warnings, the arm has stopped in this state.
    Impact {
        contact: Contact,
        stopped: Option<ArmState>,
    },
    Sensed {
        input: u8,
        on: bool,
    },
}

#[derive(Clone)]
pub struct Cell {
    model: Arc<Model>,
    build: Build,
    scene: Arc<Scene>,
    /// The scene's fixed solids.
    fixtures: Arc<[Solid]>,
    /// The scene's pieces, and then those that feeders have supplied.
    pieces: Vec<Piece>,
    arm: ArmState,
    frames: Frames,
    clearances: Clearances,
    grip: Option<Grip>,
    /// What the arm last ran into, until it moves freely again.
    contact: Option<Contact>,
    machines: Machines,
    drops: Drops,
    physics: Physics,
    fall_watch: Option<FallWatch>,
    /// Whether an impact stops the arm, rather than being only reported.
    pub impacts_stop: bool,
}

impl Cell {
    pub fn new(model: Arc<Model>, scene: Arc<Scene>, arm: ArmState, wiring: Wiring) -> Self {
        let build = model.build();
        let frames = arm::frames(&model, &scene, arm);
        let mut cell = Self {
            clearances: Clearances::default(),
            pieces: scene.starting_pieces().collect(),
            fixtures: scene.fixed_solids().map(|(_, solid)| solid).collect(),
            machines: Machines::new(&scene, wiring),
            model,
            build,
            scene,
            arm,
            frames,
            grip: None,
            contact: None,
            drops: Drops::default(),
            physics: Physics::default(),
            fall_watch: None,
            impacts_stop: true,
        };
        cell.settle();
        cell.feed();
        cell
    }

    /// Takes on an edited scene. The cubes that were not edited stay where they have got to, if there is room.
    pub fn set_scene(&mut self, scene: Arc<Scene>, arm: ArmState, wiring: Wiring) {
        let old = std::mem::replace(
            self,
            Self::new(Arc::clone(&self.model), Arc::clone(&scene), arm, wiring),
        );
        self.impacts_stop = old.impacts_stop;
        self.keep_machines(&old);
        let mut pieces = self.pieces.clone();
        let mut grip = None;
        let old_starts: Vec<_> = old.scene.starting_pieces().map(|piece| piece.solid()).collect();
        for (index, piece) in scene.starting_pieces().enumerate() {
            if let Some(kept) = old_starts.iter().position(|&start| start == piece.solid()) {
                pieces[index].pose = old.pieces[kept].pose;
                pieces[index].held = old.pieces[kept].held;
                grip = grip.or_else(|| Some(old.grip.clone().filter(|grip| grip.piece == kept)?.on_piece(index)));
            }
        }
        let collides = |(index, piece): (usize, &Piece)| {
            pieces[..index]
                .iter()
                .map(Piece::solid)
                .chain(self.fixtures.iter().copied())
                .any(|other| piece.solid().collides(&other))
        };
        if !pieces.iter().enumerate().any(collides) {
            self.pieces = pieces;
            self.grip = grip;
            self.drops = Drops::default();
            self.physics = Physics::default();
            self.settle();
        }
    }

    /// Lets go of every cube that is not held, from the bottom up.
    fn settle(&mut self) {
        let mut free: Vec<_> = (0..self.pieces.len())
            .filter(|&index| !self.pieces[index].held)
            .collect();
        free.sort_by(|&a, &b| {
            self.pieces[a]
                .pose
                .translation
                .z
                .total_cmp(&self.pieces[b].pose.translation.z)
        });
        self.let_go(&free);
    }

    pub fn scene(&self) -> &Arc<Scene> {
        &self.scene
    }

    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    pub fn piece(&self, name: &str) -> Option<&Piece> {
        self.pieces.iter().find(|piece| piece.name == name)
    }

    pub fn arm(&self) -> ArmSolids {
        arm::solids(&self.model.links, &self.build, &self.frames, self.arm.opening_mm)
    }

    /// Where the arm's boxes would be at other counts.
    pub fn arm_at(&self, counts: Counts) -> ArmSolids {
        self.arm_with(counts, self.arm.opening_mm)
    }

    pub fn arm_with(&self, counts: Counts, opening_mm: f64) -> ArmSolids {
        let frames = arm::frames(&self.model, &self.scene, ArmState { counts, ..self.arm });
        arm::solids(&self.model.links, &self.build, &frames, opening_mm)
    }

    /// Roughly how much memory this takes beyond what it shares with an earlier copy.
    pub fn bytes_beyond(&self, earlier: &Self) -> usize {
        const BYTES_PER_BODY: usize = 6000;
        let bodies = if self.physics.is_awake() {
            self.pieces.len() + self.fixtures.len() + ArmPart::ALL.len()
        } else {
            0
        };
        let ink = if std::ptr::eq(self.ink(), earlier.ink()) {
            0
        } else {
            size_of_val(self.ink())
        };
        2 * size_of_val(&self.pieces[..]) + BYTES_PER_BODY * bodies + ink
    }

    pub fn tip(&self) -> nalgebra::Point3<f64> {
        self.frames.tip.translation.vector.into()
    }

    /// Where the origin of a program's X, Y and Z is on the table. Only a slidebase moves it.
    pub fn base_mm(&self) -> nalgebra::Vector3<f64> {
        self.frames.body.translation.vector
    }

    pub fn frames(&self) -> &Frames {
        &self.frames
    }

    pub fn contact(&self) -> Option<Contact> {
        self.contact
    }

    pub fn is_at_rest(&self) -> bool {
        !self.physics.is_awake() && self.drops.is_over() && !self.machines.busy
    }

    /// Lets 10 ms pass while the arm goes to a new state.
    pub fn step(&mut self, arm: ArmState, wiring: Wiring, events: &mut Vec<CellEvent>) {
        let is_disturbed = self.physics.is_awake()
            || !self.drops.is_over()
            || arm != self.arm
            || self.grip.as_ref().is_some_and(|grip| !grip.is_steady());
        let was_busy = std::mem::take(&mut self.machines.busy);
        let has_machines = self.scene.has_machines();
        let surfaces = if has_machines {
            self.drive_surfaces(wiring)
        } else {
            Vec::new()
        };
        if is_disturbed {
            self.follow_arm(arm, &surfaces, events);
        }
        if has_machines {
            for surface in &surfaces {
                self.carry(surface);
            }
            self.feed();
        }
        if !self.is_at_rest() || !surfaces.is_empty() {
            self.clearances = Clearances::default();
        }
        self.physics.sleep_if_still();
        self.report_fall(events);
        if is_disturbed || was_busy || self.machines.busy || !surfaces.is_empty() {
            self.sense(events);
        }
    }
}
