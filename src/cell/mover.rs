//! The arm's parts, and the piece that it holds, on their way through a tick.

use nalgebra::Isometry3;

use super::{ImpactParty, Solid};

/// A solid that goes where it is told.
#[derive(Clone, Copy, Debug)]
pub struct Mover {
    pub party: ImpactParty,
    pub before: Solid,
    pub after: Solid,
}

impl Mover {
    /// While it is no further down a level piece's side than this, it is above that and not beside it. This is just
    /// beyond the depth at which pressing is an impact.
    pub fn skim_mm(&self) -> f64 {
        self.party.give_mm() + 0.02
    }

    /// `own` is itself, before or after.
    pub fn is_on_top(&self, own: &Solid, piece: &Solid) -> bool {
        own.bottom() >= piece.top() - self.skim_mm() && piece.is_level()
    }

    pub fn has_moved(&self) -> bool {
        self.before.pose != self.after.pose
    }

    /// No point of it has gone further than this.
    pub fn travel_mm(&self) -> f64 {
        travel_mm(&self.before.pose, &self.after.pose, self.after.half_mm.norm())
    }

    /// One of several equal parts of its way, counted from 0.
    pub fn part(&self, index: u32, parts: u32) -> Self {
        let [from, to] = [self.before.pose, self.after.pose];
        let at = |index: u32| {
            let share = f64::from(index) / f64::from(parts);
            let center = from.translation.vector.lerp(&to.translation.vector, share);
            self.after.at(Isometry3::from_parts(
                center.into(),
                from.rotation.nlerp(&to.rotation, share),
            ))
        };
        Self {
            party: self.party,
            before: at(index),
            after: at(index + 1),
        }
    }
}

/// The most that a point within `radius_mm` of a frame's origin has gone.
pub fn travel_mm(before: &Isometry3<f64>, after: &Isometry3<f64>, radius_mm: f64) -> f64 {
    // The chord between two unit quaternions is about half the angle between the rotations.
    let [from, to] = [before.rotation.coords, after.rotation.coords];
    let turn = 2.0 * (to - from).norm_squared().min((to + from).norm_squared()).sqrt();
    (after.translation.vector - before.translation.vector).norm() + turn * radius_mm
}
