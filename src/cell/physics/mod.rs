//! Pieces as rigid bodies.
//!
//! A Rapier world exists only from when a piece is disturbed until all are still again. At rest there is nothing to
//! step and nothing to copy.

mod contacts;
mod separate;
mod shapes;
mod stillness;
mod world;

use std::collections::BTreeMap;

use nalgebra::{Isometry3, Vector3};

use super::mover::Mover;
use super::surface::Surface;
use super::{Contact, Piece, Solid};
use separate::Separation;
pub use stillness::has_strayed;
use world::{Velocity, World};

/// A tick is cut into parts, so that the arm goes no further than this into a piece before the solver sees it.
const STRIDE_MM: f64 = 2.0;

/// All that the pieces may meet in a tick.
#[derive(Clone, Copy)]
pub struct Surroundings<'a> {
    pub movers: &'a [Mover],
    pub fixtures: &'a [Solid],
    /// Those of the fixtures that move.
    pub surfaces: &'a [Surface],
    /// How far the arm goes, if it is near any piece.
    pub near_travel_mm: f64,
    /// Whether a jam stops the arm. Otherwise it goes through.
    pub arm_can_stop: bool,
}

/// The arm presses on pieces that have nowhere to go.
#[derive(Clone, Copy, Debug)]
pub struct Jam {
    /// How much of its way it got before that.
    pub share: f64,
    pub contact: Contact,
}

#[derive(Clone, Default)]
pub struct Physics {
    /// Pieces that are to start moving at the next step, each with a velocity to give it or `None` to leave its own.
    disturbed: BTreeMap<usize, Option<Velocity>>,
    world: Option<Box<World>>,
}

impl Physics {
    pub fn is_awake(&self) -> bool {
        self.world.is_some() || !self.disturbed.is_empty()
    }

    /// Whether the solver is moving this piece.
    pub fn is_loose(&self, piece: usize) -> bool {
        self.disturbed.contains_key(&piece) || self.velocity(piece).is_some()
    }

    pub fn is_falling(&self, piece: usize) -> bool {
        self.velocity(piece).is_some_and(Velocity::is_falling)
    }

    fn velocity(&self, piece: usize) -> Option<Velocity> {
        self.world.as_ref()?.velocity(piece)
    }

    pub fn wake(&mut self, piece: usize) {
        self.disturbed.entry(piece).or_default();
    }

    pub fn throw(&mut self, piece: usize, mm_per_tick: Vector3<f64>) {
        self.disturbed.insert(piece, Some(Velocity::straight(mm_per_tick)));
    }

    /// Must be called when a piece comes, goes, or is put somewhere by other means. Moving pieces keep their speed.
    pub fn rearrange(&mut self) {
        if let Some(world) = self.world.take() {
            self.disturbed
                .extend(world.loose().map(|piece| (piece, world.velocity(piece))));
        }
    }

    /// A resting piece has been carried along.
    pub fn shift(&mut self, piece: usize, pose: &Isometry3<f64>) {
        if let Some(world) = &mut self.world {
            world.put(piece, pose);
        }
    }

    pub fn step(&mut self, pieces: &mut [Piece], around: Surroundings) -> Option<Jam> {
        if !self.is_awake() {
            return None;
        }
        let world = self.world.get_or_insert_with(|| Box::new(World::new(pieces, around)));
        for (piece, velocity) in std::mem::take(&mut self.disturbed) {
            world.wake(piece, velocity);
        }
        let parts = (libm::ceil(around.near_travel_mm / STRIDE_MM) as u32)
            .min(World::MAX_PARTS)
            .next_power_of_two();
        let mut jam = None;
        for part in 0..parts {
            let movers: Vec<_> = around.movers.iter().map(|mover| mover.part(part, parts)).collect();
            let around = Surroundings {
                movers: &movers,
                ..around
            };
            let starts: Vec<_> = pieces.iter().map(|piece| piece.pose).collect();
            world.step(pieces, around, parts);
            let parted = Separation::new(pieces, &starts, world.loose(), around).run();
            for &piece in &parted.moved {
                world.put(piece, &pieces[piece].pose);
                world.wake(piece, parted.is_wedged.then(|| Velocity::straight(Vector3::zeros())));
            }
            let Some(contact) = parted.jam else { continue };
            jam = Some(Jam {
                share: f64::from(part) / f64::from(parts),
                contact,
            });
            if around.arm_can_stop {
                for (piece, start) in pieces.iter_mut().zip(starts) {
                    piece.pose = start;
                }
                self.disturbed.extend(world.loose().map(|piece| (piece, None)));
                self.world = None;
                return jam;
            }
        }
        world.note_stillness(pieces, around.surfaces);
        jam
    }

    /// For the end of a tick. Hands the pieces back to the rules once all are still.
    pub fn sleep_if_still(&mut self) {
        if self.world.as_ref().is_some_and(|world| world.is_still()) {
            self.world = None;
        }
    }
}
