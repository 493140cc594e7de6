//! Where contacts differ from those between plain blocks.

use rapier3d::prelude::{ContactModificationContext, PairFilterContext, PhysicsHooks, SolverFlags, Vector};

use super::shapes::to_metres;

use crate::cell::statics::LEVEL;
use crate::cell::surface::Surface;
use crate::robot::TICKS_PER_SECOND;

/// Guides are made for pieces to slide along.
const SIDE_FRICTION: f32 = 0.15;
/// A contact whose normal rises by less than this is with a fixture's side.
const SIDE_SLOPE: f32 = 0.3;

const MICRONS_PER_METRE: f32 = 1e6;

pub struct Contacts<'a> {
    pub surfaces: &'a [Surface],
}

impl PhysicsHooks for Contacts<'_> {
    /// For a mover and a piece. Pressed from above, a piece would be shot out, so the arm pushes sideways only.
    /// The mover's collider has the depth to which it may skim, in microns, as user data.
    fn filter_contact_pair(&self, pair: &PairFilterContext) -> Option<SolverFlags> {
        let [mut mover, mut piece] = [pair.collider1, pair.collider2].map(|handle| &pair.colliders[handle]);
        if mover.active_hooks().is_empty() {
            std::mem::swap(&mut mover, &mut piece);
        }
        let is_on_top =
            mover.compute_aabb().mins.z >= piece.compute_aabb().maxs.z - mover.user_data as f32 / MICRONS_PER_METRE;
        let is_level = (piece.position().rotation.inverse() * Vector::Z).abs().max_element() > LEVEL as f32;
        (!(is_on_top && is_level)).then(SolverFlags::default)
    }

    /// For a fixture and a piece. The fixture's collider has its index as user data.
    fn modify_solver_contacts(&self, context: &mut ContactModificationContext) {
        let [first, second] = [context.collider1, context.collider2].map(|handle| &context.colliders[handle]);
        let (fixture, towards_piece) = if first.active_hooks().is_empty() {
            (second, -1.0)
        } else {
            (first, 1.0)
        };
        let Some(manifold) = context.rigid_mut() else { return };
        if manifold.normal.z * towards_piece < SIDE_SLOPE {
            *manifold.friction = SIDE_FRICTION;
            return;
        }
        let is_this_belt = |surface: &&Surface| surface.fixture as u128 == fixture.user_data && !surface.turns();
        if let Some(belt) = self.surfaces.iter().find(is_this_belt) {
            for contact in &mut *manifold.solver_contacts {
                contact.tangent_velocity = to_metres(belt.shift() * TICKS_PER_SECOND) * towards_piece;
            }
        }
    }
}
