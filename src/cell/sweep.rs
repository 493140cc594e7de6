//! What the arm comes near in a tick. It is worked out once, so that the many cubes that it does not near cost little.

use super::Cell;
use super::mover::Mover;
use super::solid::Bounds;

/// Things that are no further apart than this touch.
pub const CONTACT_MM: f64 = 0.2;

pub(super) struct Sweep {
    /// No point of the arm has gone further than this.
    pub reach_mm: f64,
    /// For each mover, all that it may have touched.
    pub bounds: Vec<Bounds>,
    /// The free cubes that any mover may have touched.
    pub pieces: Vec<usize>,
}

impl Cell {
    pub(super) fn sweep(&self, movers: &[Mover]) -> Sweep {
        let reach_mm = movers.iter().map(Mover::travel_mm).fold(0.0, f64::max);
        let bounds: Vec<_> = movers
            .iter()
            .map(|mover| mover.after.bounds().grown(reach_mm + CONTACT_MM))
            .collect();
        let held = self.grip.as_ref().map(|grip| grip.piece);
        let moving = || movers.iter().zip(&bounds).filter(|(mover, _)| mover.has_moved());
        let is_near = |&index: &usize| {
            let solid = self.pieces[index].solid();
            Some(index) != held && moving().any(|(_, bounds)| bounds.may_touch(&solid))
        };
        let pieces = (0..self.pieces.len()).filter(is_near).collect();
        Sweep {
            reach_mm,
            bounds,
            pieces,
        }
    }
}
