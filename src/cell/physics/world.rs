//! The cell as Rapier's bodies.

use nalgebra::{Isometry3, Vector3};
use rapier3d::prelude::{
    ActiveHooks, CoefficientCombineRule, ColliderBuilder, IntegrationParameters, PhysicsWorld, RigidBody,
    RigidBodyBuilder, RigidBodyHandle, Vector,
};

use super::Surroundings;
use super::contacts::Contacts;
use super::shapes::{FRICTION, collider, from_rapier, platter, to_metres, to_rapier};
use super::stillness::{STANDARDS, Stillness};
use crate::cell::mover::Mover;
use crate::cell::surface::Surface;
use crate::cell::{Form, ImpactParty, Piece, Solid};
use crate::robot::TICKS_PER_SECOND;

#[derive(Clone, Copy, Debug)]
pub struct Velocity {
    linear: Vector,
    angular: Vector,
}

impl Velocity {
    pub fn straight(mm_per_tick: Vector3<f64>) -> Self {
        Self {
            linear: to_metres(mm_per_tick * TICKS_PER_SECOND),
            angular: Vector::ZERO,
        }
    }

    pub fn is_falling(self) -> bool {
        self.linear.z < -0.05
    }
}

pub struct World {
    rapier: PhysicsWorld,
    /// By the piece's index. One in the gripper is a mover instead.
    pieces: Vec<Option<RigidBodyHandle>>,
    movers: Vec<RigidBodyHandle>,
    /// By the fixture's index, for those that can turn.
    platters: Vec<Option<RigidBodyHandle>>,
    stillness: [Stillness; STANDARDS.len()],
}

impl World {
    /// Rapier takes this many small steps in a tick, however the tick is cut into parts.
    pub const MAX_PARTS: u32 = 8;

    pub fn new(pieces: &[Piece], around: Surroundings) -> Self {
        let mut rapier = PhysicsWorld::new();
        rapier.gravity = Vector::Z * -9.81;
        tune(&mut rapier.integration_parameters);
        let table = ColliderBuilder::cuboid(50.0, 50.0, 0.5).translation(Vector::Z * -0.5);
        rapier.insert_collider(table.friction(FRICTION), None);
        let fixtures = around.fixtures.iter().enumerate();
        let is_free = |index| {
            around
                .movers
                .iter()
                .all(|mover| mover.party != ImpactParty::Piece(index))
        };
        Self {
            platters: fixtures
                .map(|(index, solid)| add_fixture(&mut rapier, index, solid))
                .collect(),
            pieces: (pieces.iter().enumerate())
                .map(|(index, piece)| is_free(index).then(|| add_piece(&mut rapier, piece)))
                .collect(),
            movers: around
                .movers
                .iter()
                .map(|mover| add_mover(&mut rapier, mover))
                .collect(),
            stillness: STANDARDS.map(|standard| Stillness::new(standard, pieces)),
            rapier,
        }
    }

    /// `None` for a piece that sleeps or is held.
    fn awake(&self, piece: usize) -> Option<&RigidBody> {
        Some(&self.rapier.bodies[(*self.pieces.get(piece)?)?]).filter(|body| !body.is_sleeping())
    }

    pub fn velocity(&self, piece: usize) -> Option<Velocity> {
        self.awake(piece).map(|body| Velocity {
            linear: body.linvel(),
            angular: body.angvel(),
        })
    }

    pub fn loose(&self) -> impl Iterator<Item = usize> {
        (0..self.pieces.len()).filter(|&piece| self.awake(piece).is_some())
    }

    pub fn wake(&mut self, piece: usize, velocity: Option<Velocity>) {
        let Some(&Some(handle)) = self.pieces.get(piece) else {
            return;
        };
        self.rapier.wake_up(handle, true);
        if let Some(Velocity { linear, angular }) = velocity {
            self.rapier.bodies[handle].set_linvel(linear, true);
            self.rapier.bodies[handle].set_angvel(angular, true);
        }
    }

    pub fn put(&mut self, piece: usize, pose: &Isometry3<f64>) {
        if let Some(&Some(handle)) = self.pieces.get(piece) {
            self.rapier.bodies[handle].set_position(to_rapier(pose), false);
        }
    }

    /// Through one of a tick's `parts`, whose movers `around` has.
    pub fn step(&mut self, pieces: &mut [Piece], around: Surroundings, parts: u32) {
        self.rapier.integration_parameters.dt = (1.0 / TICKS_PER_SECOND) as f32 / parts as f32;
        self.rapier.integration_parameters.num_solver_iterations = (Self::MAX_PARTS / parts) as usize;
        for (mover, &handle) in around.movers.iter().zip(&self.movers) {
            self.rapier.bodies[handle].set_next_kinematic_position(to_rapier(&mover.after.pose));
        }
        for (fixture, handle) in self.platters.iter().enumerate() {
            let Some(handle) = *handle else { continue };
            let surface = around.surfaces.iter().find(|surface| surface.fixture == fixture);
            let speed = surface.map_or(0.0, |surface| surface.turn() * TICKS_PER_SECOND);
            self.rapier.bodies[handle].set_angvel(Vector::Z * speed as f32, surface.is_some());
        }
        self.resist_rolling(pieces);
        self.rapier.step_with_events(
            &Contacts {
                surfaces: around.surfaces,
            },
            &(),
        );
        for (index, piece) in pieces.iter_mut().enumerate() {
            if let Some(body) = self.awake(index) {
                piece.pose = from_rapier(body.position());
            }
        }
    }

    /// Nothing else would stop a cylinder that lies on its side.
    fn resist_rolling(&mut self, pieces: &[Piece]) {
        const RADIANS_PER_SECOND_SQUARED: f32 = 40.0;
        let loss = RADIANS_PER_SECOND_SQUARED * self.rapier.integration_parameters.dt;
        for (index, _) in pieces
            .iter()
            .enumerate()
            .filter(|(_, piece)| piece.form == Form::Cylinder)
        {
            if let (Some(Velocity { angular, .. }), Some(handle)) = (self.velocity(index), self.pieces[index]) {
                let rolling = angular.with_z(0.0);
                self.rapier.bodies[handle].set_angvel(angular - rolling.clamp_length_max(loss), false);
            }
        }
    }

    pub fn note_stillness(&mut self, pieces: &[Piece], surfaces: &[Surface]) {
        let loose: Vec<_> = self.loose().collect();
        for stillness in &mut self.stillness {
            stillness.note(pieces, &loose, surfaces);
        }
    }

    pub fn is_still(&self) -> bool {
        self.stillness.iter().any(Stillness::has_lasted)
    }
}

/// Rapier's defaults suit things a metre wide: with them a stack of five 40 mm cubes sinks and sways.
fn tune(tuning: &mut IntegrationParameters) {
    tuning.length_unit = 0.04;
    tuning.contact_softness.natural_frequency = 120.0;
    tuning.static_contact_softness.natural_frequency = 240.0;
    tuning.num_internal_pgs_iterations = 4;
    tuning.num_internal_stabilization_iterations = 2;
    tuning.friction_in_bias_pass = true;
    tuning.contact_recycling = false;
    tuning.normalized_allowed_linear_error = 0.001;
    tuning.normalized_prediction_distance = 0.1;
}

/// Gives the body of one that can turn.
fn add_fixture(rapier: &mut PhysicsWorld, index: usize, solid: &Solid) -> Option<RigidBodyHandle> {
    let hooked = |shape: ColliderBuilder| {
        shape
            .active_hooks(ActiveHooks::MODIFY_SOLVER_CONTACTS)
            .user_data(index as u128)
    };
    let pose = to_rapier(&solid.pose);
    if solid.form == Form::Box {
        rapier.insert_collider(hooked(collider(solid)).position(pose), None);
        return None;
    }
    let body = RigidBodyBuilder::kinematic_velocity_based().pose(pose);
    Some(rapier.insert(body, hooked(platter(solid))).0)
}

fn add_piece(rapier: &mut PhysicsWorld, piece: &Piece) -> RigidBodyHandle {
    // Looking a tick's fall ahead keeps a piece dropped from the arm's full height out of the table.
    let body = RigidBodyBuilder::dynamic()
        .soft_ccd_prediction(0.05)
        .angular_damping(0.5)
        .sleeping(true);
    rapier
        .insert(
            body.pose(to_rapier(&piece.pose)),
            collider(&piece.solid()).density(600.0),
        )
        .0
}

fn add_mover(rapier: &mut PhysicsWorld, mover: &Mover) -> RigidBodyHandle {
    // Fingers that slip cannot lift a piece by friction.
    let friction = if matches!(mover.party, ImpactParty::Piece(_)) {
        FRICTION
    } else {
        0.0
    };
    let shape = collider(&mover.before)
        .friction(friction)
        .friction_combine_rule(CoefficientCombineRule::Min);
    let body = RigidBodyBuilder::kinematic_position_based().pose(to_rapier(&mover.before.pose));
    rapier
        .insert(
            body,
            shape
                .active_hooks(ActiveHooks::FILTER_CONTACT_PAIRS)
                .user_data((1000.0 * mover.skim_mm()) as u128),
        )
        .0
}

/// Rapier's pipelines are scratch space; everything that a later step depends on is copied.
impl Clone for World {
    fn clone(&self) -> Self {
        let rapier = PhysicsWorld {
            gravity: self.rapier.gravity,
            integration_parameters: self.rapier.integration_parameters,
            islands: self.rapier.islands.clone(),
            broad_phase: self.rapier.broad_phase.clone(),
            narrow_phase: self.rapier.narrow_phase.clone(),
            bodies: self.rapier.bodies.clone(),
            colliders: self.rapier.colliders.clone(),
            ccd_solver: self.rapier.ccd_solver.clone(),
            ..PhysicsWorld::new()
        };
        Self {
            rapier,
            pieces: self.pieces.clone(),
            movers: self.movers.clone(),
            platters: self.platters.clone(),
            stillness: self.stillness.clone(),
        }
    }
}
