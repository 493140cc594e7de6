//! Cubes as rigid bodies. This is the only file that knows Rapier, and its metres.
//!
//! A Rapier world exists only from when a cube is disturbed until all are still again. At rest there is nothing to
//! step and nothing to copy.

use std::collections::BTreeMap;

use nalgebra::{Isometry3, Quaternion, UnitQuaternion, Vector3};
use rapier3d::prelude::{
    ActiveHooks, CoefficientCombineRule, ColliderBuilder, PairFilterContext, PhysicsHooks, PhysicsWorld, Pose,
    RigidBodyBuilder, RigidBodyHandle, Rotation, SolverFlags, Vector,
};

use super::solid::y_to_z;
use super::{Form, Piece, Solid};
use crate::robot::TICKS_PER_SECOND;

const MM_PER_METRE: f64 = 1000.0;
const FRICTION: f32 = 0.6;

/// The cubes are at rest once none has strayed this far for this many ticks.
const STILL_MM: f64 = 0.1;
const STILL_TICKS: u32 = 20;

/// Something that is no further down a cube's side than this is above it, not beside it.
pub const ON_TOP_MM: f64 = 1.8;

/// A solid that goes where it is told, whatever is in its way.
#[derive(Clone, Copy, Debug)]
pub struct Mover {
    pub before: Solid,
    pub after: Solid,
    /// The cube that it is, if it is one in the gripper.
    pub piece: Option<usize>,
}

impl Mover {
    /// No point of it has gone further than this.
    pub fn travel_mm(&self) -> f64 {
        let [before, after] = [self.before.pose, self.after.pose];
        // The chord between two unit quaternions is about half the angle between the rotations.
        let turn = 2.0
            * (after.rotation.coords - before.rotation.coords)
                .norm()
                .min((after.rotation.coords + before.rotation.coords).norm());
        (after.translation.vector - before.translation.vector).norm() + turn * self.after.half_mm.norm()
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct Velocity {
    linear: Vector,
    angular: Vector,
}

#[derive(Clone, Default)]
pub(super) struct Physics {
    /// Cubes that are to start moving at the next step, each with a velocity to give it or `None` to leave its own.
    disturbed: BTreeMap<usize, Option<Velocity>>,
    active: Option<Box<ActiveWorld>>,
}

struct ActiveWorld {
    world: PhysicsWorld,
    /// By the cube's index. A cube in the gripper is a mover instead.
    bodies: Vec<Option<RigidBodyHandle>>,
    movers: Vec<RigidBodyHandle>,
    /// Where the cubes were when one last strayed, and how long ago that was.
    anchors: Vec<Isometry3<f64>>,
    still_ticks: u32,
}

impl Physics {
    pub fn is_awake(&self) -> bool {
        self.active.is_some() || !self.disturbed.is_empty()
    }

    /// Whether the solver is moving this cube.
    pub fn is_loose(&self, piece: usize) -> bool {
        self.disturbed.contains_key(&piece)
            || self
                .active
                .as_ref()
                .is_some_and(|active| active.velocity(piece).is_some())
    }

    pub fn wake(&mut self, piece: usize) {
        self.disturbed.entry(piece).or_default();
    }

    pub fn throw(&mut self, piece: usize, mm_per_tick: Vector3<f64>) {
        self.disturbed.insert(
            piece,
            Some(Velocity {
                linear: to_metres(mm_per_tick * TICKS_PER_SECOND),
                ..Velocity::default()
            }),
        );
    }

    /// Must be called when a cube comes, goes, or is put somewhere by other means. Moving cubes keep their speed.
    pub fn rearrange(&mut self) {
        if let Some(active) = self.active.take() {
            self.disturbed
                .extend((0..active.bodies.len()).filter_map(|piece| Some((piece, Some(active.velocity(piece)?)))));
        }
    }

    /// A resting cube has been carried along.
    pub fn shift(&mut self, piece: usize, pose: &Isometry3<f64>) {
        if let Some(active) = &mut self.active
            && let Some(&Some(handle)) = active.bodies.get(piece)
        {
            active.world.bodies[handle].set_position(to_rapier(pose), false);
            active.anchors[piece] = *pose;
        }
    }

    pub fn step(&mut self, pieces: &mut [Piece], movers: &[Mover], fixtures: &[Solid], pedestal_radius_mm: f64) {
        if !self.is_awake() {
            return;
        }
        let active = self
            .active
            .get_or_insert_with(|| Box::new(ActiveWorld::new(pieces, movers, fixtures, pedestal_radius_mm)));
        for (piece, velocity) in std::mem::take(&mut self.disturbed) {
            active.wake(piece, velocity);
        }
        active.step(pieces, movers);
        if self
            .active
            .as_ref()
            .is_some_and(|active| active.still_ticks >= STILL_TICKS)
        {
            self.active = None;
        }
    }
}

impl ActiveWorld {
    fn new(pieces: &[Piece], movers: &[Mover], fixtures: &[Solid], pedestal_radius_mm: f64) -> Self {
        let mut world = PhysicsWorld::new();
        world.gravity = Vector::Z * -9.81;
        // Rapier's defaults suit things a metre wide: with them a stack of five 40 mm cubes sinks and sways.
        let tuning = &mut world.integration_parameters;
        tuning.dt = (1.0 / TICKS_PER_SECOND) as f32;
        tuning.length_unit = 0.04;
        tuning.contact_softness.natural_frequency = 120.0;
        tuning.static_contact_softness.natural_frequency = 240.0;
        tuning.num_solver_iterations = 8;
        tuning.num_internal_pgs_iterations = 4;
        tuning.num_internal_stabilization_iterations = 2;
        tuning.friction_in_bias_pass = true;
        tuning.contact_recycling = false;
        tuning.normalized_allowed_linear_error = 0.001;
        tuning.normalized_prediction_distance = 0.1;

        world.insert_collider(
            ColliderBuilder::cuboid(50.0, 50.0, 0.5)
                .translation(Vector::Z * -0.5)
                .friction(FRICTION),
            None,
        );
        world.insert_collider(
            ColliderBuilder::capsule_z(0.1, (pedestal_radius_mm / MM_PER_METRE) as f32),
            None,
        );
        for fixture in fixtures {
            world.insert_collider(collider(fixture).position(to_rapier(&fixture.pose)), None);
        }
        let mut add_piece = |piece: &Piece| {
            // Looking a tick's fall ahead keeps a cube dropped from the arm's full height out of the table.
            let body = RigidBodyBuilder::dynamic()
                .soft_ccd_prediction(0.05)
                .angular_damping(0.5)
                .sleeping(true);
            world
                .insert(
                    body.pose(to_rapier(&piece.pose)),
                    collider(&piece.solid()).density(600.0),
                )
                .0
        };
        let is_free = |index| movers.iter().all(|mover| mover.piece != Some(index));
        let bodies = pieces
            .iter()
            .enumerate()
            .map(|(index, piece)| is_free(index).then(|| add_piece(piece)))
            .collect();
        let mut add_mover = |mover: &Mover| {
            // Fingers that slip cannot lift a cube by friction.
            let friction = if mover.piece.is_some() { FRICTION } else { 0.0 };
            let collider = collider(&mover.before)
                .friction(friction)
                .friction_combine_rule(CoefficientCombineRule::Min);
            let body = RigidBodyBuilder::kinematic_position_based().pose(to_rapier(&mover.before.pose));
            world
                .insert(body, collider.active_hooks(ActiveHooks::FILTER_CONTACT_PAIRS))
                .0
        };
        let movers = movers.iter().map(&mut add_mover).collect();
        Self {
            world,
            bodies,
            movers,
            anchors: pieces.iter().map(|piece| piece.pose).collect(),
            still_ticks: 0,
        }
    }

    /// `None` for a cube that sleeps or is held.
    fn velocity(&self, piece: usize) -> Option<Velocity> {
        let body = &self.world.bodies[(*self.bodies.get(piece)?)?];
        (!body.is_sleeping()).then(|| Velocity {
            linear: body.linvel(),
            angular: body.angvel(),
        })
    }

    fn wake(&mut self, piece: usize, velocity: Option<Velocity>) {
        let Some(&Some(handle)) = self.bodies.get(piece) else {
            return;
        };
        self.world.wake_up(handle, true);
        if let Some(Velocity { linear, angular }) = velocity {
            self.world.bodies[handle].set_linvel(linear, true);
            self.world.bodies[handle].set_angvel(angular, true);
        }
    }

    /// With impacts as warnings, the arm can press a cube harder than the table presses back.
    fn keep_above_table(&mut self, pieces: &mut [Piece]) {
        for (piece, &handle) in pieces
            .iter_mut()
            .zip(&self.bodies)
            .filter_map(|(piece, handle)| Some((piece, handle.as_ref()?)))
        {
            let sunk_mm = -piece.solid().bottom();
            if sunk_mm > 1.0 {
                piece.pose.translation.z += sunk_mm;
                let body = &mut self.world.bodies[handle];
                body.set_position(to_rapier(&piece.pose), true);
                body.set_linvel(body.linvel().with_z(0.0), true);
            }
        }
    }

    fn step(&mut self, pieces: &mut [Piece], movers: &[Mover]) {
        for (mover, &handle) in movers.iter().zip(&self.movers) {
            self.world.bodies[handle].set_next_kinematic_position(to_rapier(&mover.after.pose));
        }
        self.world.step_with_events(&NoPressing, &());

        let mut strayed = false;
        for ((piece, handle), anchor) in pieces.iter_mut().zip(&self.bodies).zip(&self.anchors) {
            if let Some(body) = handle
                .map(|handle| &self.world.bodies[handle])
                .filter(|body| !body.is_sleeping())
            {
                piece.pose = from_rapier(body.position());
                let corner = piece.solid().half_mm.into();
                let opposite = nalgebra::Point3::new(1.0, -1.0, 0.0) * piece.size_mm / 2.0;
                if [corner, opposite]
                    .iter()
                    .any(|point| (piece.pose * point - anchor * point).norm() > STILL_MM)
                {
                    strayed = true;
                }
            }
        }
        self.keep_above_table(pieces);
        self.still_ticks += 1;
        if strayed {
            self.anchors = pieces.iter().map(|piece| piece.pose).collect();
            self.still_ticks = 0;
        }
    }
}

/// Nothing can stop the arm, so the solver would shoot a cube out from under it. It therefore pushes sideways only.
struct NoPressing;

impl PhysicsHooks for NoPressing {
    fn filter_contact_pair(&self, pair: &PairFilterContext) -> Option<SolverFlags> {
        let [mut mover, mut piece] = [pair.collider1, pair.collider2].map(|handle| &pair.colliders[handle]);
        if mover.active_hooks().is_empty() {
            std::mem::swap(&mut mover, &mut piece);
        }
        let is_beside = mover.compute_aabb().mins.z < piece.compute_aabb().maxs.z - (ON_TOP_MM / MM_PER_METRE) as f32;
        is_beside.then(SolverFlags::default)
    }
}

/// Rapier's pipelines are scratch space; everything that a later step depends on is copied.
impl Clone for ActiveWorld {
    fn clone(&self) -> Self {
        let world = PhysicsWorld {
            gravity: self.world.gravity,
            integration_parameters: self.world.integration_parameters,
            islands: self.world.islands.clone(),
            broad_phase: self.world.broad_phase.clone(),
            narrow_phase: self.world.narrow_phase.clone(),
            bodies: self.world.bodies.clone(),
            colliders: self.world.colliders.clone(),
            ccd_solver: self.world.ccd_solver.clone(),
            ..PhysicsWorld::new()
        };
        Self {
            world,
            bodies: self.bodies.clone(),
            movers: self.movers.clone(),
            anchors: self.anchors.clone(),
            ..*self
        }
    }
}

fn collider(solid: &Solid) -> ColliderBuilder {
    let half = to_metres(solid.half_mm);
    match solid.form {
        Form::Box => ColliderBuilder::cuboid(half.x, half.y, half.z).friction(FRICTION),
        Form::Cylinder => ColliderBuilder::cylinder(half.z, half.x)
            .position(y_to_z())
            .friction(FRICTION),
    }
}

fn to_metres(millimetres: Vector3<f64>) -> Vector {
    Vector::from_array((millimetres / MM_PER_METRE).cast().into())
}

fn to_rapier(pose: &Isometry3<f64>) -> Pose {
    Pose::from_parts(
        to_metres(pose.translation.vector),
        Rotation::from_array(pose.rotation.coords.cast().into()),
    )
}

fn from_rapier(pose: &Pose) -> Isometry3<f64> {
    let center = Vector3::from(pose.translation.to_array()).cast() * MM_PER_METRE;
    Isometry3::from_parts(
        center.into(),
        UnitQuaternion::new_normalize(Quaternion::from(pose.rotation.to_array()).cast()),
    )
}
