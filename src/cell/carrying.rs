//! Belts and rotary tables carry pieces by rule, which is exact. A piece that meets anything but a square stop is handed
//! to the solver.

use nalgebra::{Isometry3, Vector3};

use super::physics::has_strayed;
use super::surface::Surface;
use super::sweep::CONTACT_MM;
use super::{Cell, Solid};

/// A piece is tested at least this often along its way, so that it cannot jump a thin wall.
const STRIDE_MM: f64 = 4.0;
const MAX_STRIDES: f64 = 64.0;
/// The cosine, of about 2.5°, up to which a face is square to a belt.
const SQUARE: f64 = 0.999;
/// A piece that the solver has not moved while this much went by under it is stuck.
const STUCK_MM: f64 = 5.0;

/// How far a surface has gone under a piece that has stayed where it is.
#[derive(Clone, Copy, Debug)]
pub struct Slip {
    at: Isometry3<f64>,
    travel_mm: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Hindrance {
    /// The belt slips under it.
    SquareStop,
    Other,
}

/// The piece on the surface, and then all that stands on it.
type Stack = Vec<usize>;

impl Cell {
    pub(super) fn carry(&mut self, surface: &Surface) {
        if self.fall_watch.is_some() {
            for index in 0..self.pieces.len() {
                if !surface.turns() && surface.is_under(self.pieces[index].solid().center()) {
                    self.excuse_fall(index);
                }
            }
        }
        let strides = libm::ceil(surface.step_mm.abs() / STRIDE_MM).min(MAX_STRIDES);
        let stride = Surface {
            step_mm: surface.step_mm / strides,
            ..*surface
        };
        for _ in 0..strides as u32 {
            for stack in self.free_stacks(&stride) {
                self.ride(&stack, &stride, strides);
            }
        }
    }

    /// The stacks that can go along with a surface. Those that the rule cannot decide are handed over on the way.
    fn free_stacks(&mut self, surface: &Surface) -> Vec<Stack> {
        let mut stacks = Vec::new();
        for index in 0..self.pieces.len() {
            let solid = self.pieces[index].solid();
            if !solid.is_near(&surface.solid) || !self.is_resting(index) {
                continue;
            }
            if !solid.is_level() {
                if surface.touches(&solid) {
                    self.hand_over(&[index], surface);
                }
            } else if surface.is_under(solid.center()) && solid.rests_at(surface.solid.top()) {
                stacks.push(self.stack_on(index));
            }
        }
        // With the foremost first, a queue is found in one go.
        let lead = |stack: &Stack| self.pieces[stack[0]].pose.translation.vector.dot(&surface.shift());
        stacks.sort_by(|a, b| lead(b).total_cmp(&lead(a)));
        let mut is_riding = vec![false; self.pieces.len()];
        for &index in stacks.iter().flatten() {
            is_riding[index] = true;
        }
        while let Some((at, hindrance)) =
            (stacks.iter().enumerate()).find_map(|(at, stack)| Some((at, self.hindrance(stack, surface, &is_riding)?)))
        {
            let stack = stacks.remove(at);
            for &index in &stack {
                is_riding[index] = false;
            }
            if hindrance == Hindrance::Other {
                self.hand_over(&stack, surface);
            }
        }
        stacks
    }

    fn ride(&mut self, stack: &Stack, surface: &Surface, strides: f64) {
        // A table may be left turning, and the run must still end.
        self.machines.busy |= !surface.turns();
        for &index in stack {
            self.pieces[index].pose = surface.carried(self.pieces[index].pose);
            self.physics.shift(index, &self.pieces[index].pose);
        }
        if !surface.is_under(self.pieces[stack[0]].solid().center()) && !self.set_down(stack[0]) {
            for &index in stack {
                self.physics.throw(index, surface.shift() * strides);
            }
        }
    }

    /// Wakes a stack, unless the solver has already shown that it is stuck.
    fn hand_over(&mut self, stack: &[usize], surface: &Surface) {
        let piece = &self.pieces[stack[0]];
        let fresh = Slip {
            at: piece.pose,
            travel_mm: 0.0,
        };
        let slip = self.machines.slips.entry(stack[0]).or_insert(fresh);
        if has_strayed(piece, &slip.at) || slip.travel_mm * surface.step_mm < 0.0 {
            *slip = fresh;
        }
        if slip.travel_mm.abs() < STUCK_MM {
            // The solver keeps it for some twenty ticks.
            slip.travel_mm += 20.0 * surface.step_mm;
            for &index in stack {
                self.physics.wake(index);
            }
        }
    }

    fn is_resting(&self, index: usize) -> bool {
        !self.physics.is_loose(index) && self.grip.as_ref().is_none_or(|grip| grip.piece != index)
    }

    fn stack_on(&self, bottom: usize) -> Stack {
        let mut stack = vec![bottom];
        let mut searched = 0;
        while let Some(lower) = stack.get(searched).map(|&index| self.pieces[index].solid()) {
            for (index, piece) in self.pieces.iter().enumerate() {
                let upper = piece.solid();
                if upper.is_near(&lower)
                    && upper.stands_on(&lower)
                    && upper.is_level()
                    && self.is_resting(index)
                    && !stack.contains(&index)
                {
                    stack.push(index);
                }
            }
            searched += 1;
        }
        stack
    }

    fn hindrance(&self, stack: &Stack, surface: &Surface, is_riding: &[bool]) -> Option<Hindrance> {
        let left_behind = || {
            self.pieces
                .iter()
                .zip(is_riding)
                .filter(|(_, rides)| !**rides)
                .map(|(piece, _)| piece.solid())
        };
        let mut found = None;
        for &index in stack {
            let solid = self.pieces[index].solid();
            let moved = solid.at(surface.carried(solid.pose));
            let way = (moved.center() - solid.center()).try_normalize(0.0).unwrap_or_default();
            let fixed = self
                .fixtures
                .iter()
                .enumerate()
                .filter(|&(at, _)| at != surface.fixture)
                .map(|(_, solid)| *solid);
            for other in left_behind().chain(fixed).chain(self.arm()).chain(self.pedestal()) {
                let Some(overlap) = moved.overlap(&other) else { continue };
                let is_in_the_way = overlap.normal.dot(&way) > 0.5 || overlap.depth_mm > CONTACT_MM;
                if !is_in_the_way || overlap.depth_mm <= solid.depth_in(&other) + 1e-9 {
                    continue;
                }
                if index == stack[0]
                    && !surface.turns()
                    && overlap.normal.dot(&way) > SQUARE
                    && meets_squarely(&solid, way, &other)
                {
                    return Some(Hindrance::SquareStop);
                }
                found = Some(Hindrance::Other);
            }
            if left_behind().any(|other| solid.props_up(&other)) {
                found = Some(Hindrance::Other);
            }
        }
        found
    }
}

/// Whether a solid comes at another with a face, and with its middle, so that nothing would turn it.
fn meets_squarely(solid: &Solid, way: Vector3<f64>, other: &Solid) -> bool {
    let mut middle = solid.center();
    middle.z = middle.z.min(other.top() - 0.1).max(other.bottom() + 0.1);
    // A stop that is higher up than this has the leverage to tip it.
    let is_low = other.bottom() - solid.bottom() < solid.half_mm.x;
    is_low && solid.face_along(way).dot(&way) > SQUARE && other.hit_by(middle, way).is_some()
}
