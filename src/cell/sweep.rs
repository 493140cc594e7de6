//! What the arm comes near in a tick. It is worked out once, so that the many cubes that it does not near cost little.

use super::Cell;
use super::physics::Mover;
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
        let free = || self.pieces.iter().enumerate().filter(|&(index, _)| Some(index) != held);
        // However a cube is turned, no corner is a whole side from its centre.
        let ceiling = free()
            .map(|(_, piece)| piece.pose.translation.z + piece.size_mm.max(piece.height_mm))
            .fold(0.0, |a, b| if a > b { a } else { b });
        let low = bounds
            .iter()
            .copied()
            .filter(|bounds| bounds.min.z < ceiling)
            .reduce(Bounds::join);
        let near = |low: Bounds| {
            free()
                .filter(|(_, piece)| low.may_touch(&piece.solid()))
                .map(|(index, _)| index)
                .collect()
        };
        Sweep {
            reach_mm,
            pieces: low.map(near).unwrap_or_default(),
            bounds,
        }
    }
}
