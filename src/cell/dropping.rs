//! A level piece that falls straight onto something that will bear it needs no solver, and lands exactly.

use nalgebra::Vector3;

use super::statics::Supports;
use super::{Cell, Solid};
use crate::robot::TICKS_PER_SECOND;

const GRAVITY_MM_PER_TICK: f64 = 9810.0 / (TICKS_PER_SECOND * TICKS_PER_SECOND);
/// The cell counts as at rest this long after a landing, as it does after the solver's.
const SETTLING_TICKS: u32 = 20;

#[derive(Clone, Copy, Debug)]
struct Descent {
    piece: usize,
    /// Of its centre.
    landing_mm: f64,
    mm_per_tick: f64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Drops {
    descents: Vec<Descent>,
    settling_ticks: u32,
}

impl Drops {
    pub fn is_over(&self) -> bool {
        self.descents.is_empty() && self.settling_ticks == 0
    }

    pub fn has_any_in_the_air(&self) -> bool {
        !self.descents.is_empty()
    }
}

impl Cell {
    /// Lets go of these pieces, which must be in order from the bottom up. Says whether the rules could place them all.
    pub(super) fn let_go(&mut self, pieces: &[usize]) -> bool {
        // Each is put where it will land while the next is planned, since that may land on it.
        let mut planned = Vec::new();
        let mut supports = Supports::new();
        let mut is_plain = true;
        for &piece in pieces {
            match self.landing(piece, &mut supports) {
                Some(landed) if self.is_close_to(piece, &landed) => self.pieces[piece].pose = landed.pose,
                Some(landed) if self.can_drop_to(piece, &landed) => {
                    planned.push((piece, std::mem::replace(&mut self.pieces[piece].pose, landed.pose)));
                }
                _ => {
                    self.physics.wake(piece);
                    is_plain = false;
                }
            }
        }
        for (piece, start) in planned {
            let landing_mm = std::mem::replace(&mut self.pieces[piece].pose.translation.z, start.translation.z);
            self.drops.descents.push(Descent {
                piece,
                landing_mm,
                mm_per_tick: 0.0,
            });
        }
        is_plain
    }

    fn can_drop_to(&self, piece: usize, landed: &Solid) -> bool {
        let fall_mm = self.pieces[piece].pose.translation.z - landed.center().z;
        let way = landed.swept_up(fall_mm);
        let footprint = landed.bounds();
        let is_in_line = |other: &Solid| {
            footprint.may_touch(&other.at([other.center().x, other.center().y, landed.center().z].into()))
        };
        let is_clear = || {
            self.standing(piece)
                .all(|(_, other)| !(is_in_line(&other) && way.collides(&other)))
        };
        fall_mm > 0.0 && !self.drops.has_any_in_the_air() && is_clear()
    }

    /// The rule holds only while nothing else stirs. Otherwise the solver takes the pieces on, at their speed.
    pub(super) fn abandon_drops(&mut self) {
        for descent in self.drops.descents.drain(..) {
            self.physics.throw(descent.piece, Vector3::z() * -descent.mm_per_tick);
        }
    }

    /// Whether a piece would come down on the arm in this tick.
    pub(super) fn drops_meet_arm(&self) -> bool {
        let held = self.grip.as_ref().map(|grip| self.pieces[grip.piece].solid());
        let arm: Vec<_> = self.arm().into_iter().chain(self.pedestal()).chain(held).collect();
        self.drops.descents.iter().any(|descent| {
            let mut solid = self.pieces[descent.piece].solid();
            let fall_mm = descent.mm_per_tick + GRAVITY_MM_PER_TICK;
            solid.pose.translation.z -= fall_mm;
            let way = solid.swept_up(fall_mm);
            arm.iter().any(|part| part.collides(&way))
        })
    }

    pub(super) fn advance_drops(&mut self) {
        let Drops {
            descents,
            settling_ticks,
        } = &mut self.drops;
        *settling_ticks = if descents.is_empty() {
            settling_ticks.saturating_sub(1)
        } else {
            SETTLING_TICKS
        };
        descents.retain_mut(|descent| {
            let height = &mut self.pieces[descent.piece].pose.translation.z;
            *height = (*height - descent.mm_per_tick - GRAVITY_MM_PER_TICK / 2.0).max(descent.landing_mm);
            descent.mm_per_tick += GRAVITY_MM_PER_TICK;
            *height > descent.landing_mm
        });
    }
}

impl Solid {
    /// All that a level solid passes through as it rises.
    fn swept_up(&self, by_mm: f64) -> Self {
        let mut swept = *self;
        swept.pose.translation.z += by_mm / 2.0;
        swept.half_mm[self.axis_towards(2)] += by_mm / 2.0;
        swept
    }
}
