//! Tells when the solver is no longer needed: every piece stands still, or rides along on what moves under it.

use nalgebra::{Isometry3, Point3};

use crate::cell::surface::Surface;
use crate::cell::{Form, Piece};

/// The pieces are at rest once none has strayed this far for this many ticks.
const STILL_MM: f64 = 0.1;
const STILL_TICKS: u32 = 20;

#[derive(Clone)]
pub struct Stillness {
    anchors: Vec<Anchor>,
    ticks: u32,
}

/// Where a piece was when one last strayed, and where riding would have taken it since.
#[derive(Clone)]
struct Anchor {
    standing: Isometry3<f64>,
    riding: Isometry3<f64>,
}

impl Stillness {
    pub fn new(pieces: &[Piece]) -> Self {
        let anchor = |piece: &Piece| Anchor {
            standing: piece.pose,
            riding: piece.pose,
        };
        Self {
            anchors: pieces.iter().map(anchor).collect(),
            ticks: 0,
        }
    }

    pub fn has_lasted(&self) -> bool {
        self.ticks >= STILL_TICKS
    }

    pub fn note(&mut self, pieces: &[Piece], mut loose: impl Iterator<Item = usize>, surfaces: &[Surface]) {
        for (piece, anchor) in pieces.iter().zip(&mut self.anchors) {
            if let Some(surface) = surfaces.iter().find(|surface| surface.is_under(piece.solid().center())) {
                anchor.riding = surface.carried(anchor.riding);
            }
        }
        self.ticks += 1;
        let has_left = |index: usize| {
            let Anchor { standing, riding } = &self.anchors[index];
            has_strayed(&pieces[index], standing) && has_strayed(&pieces[index], riding)
        };
        if loose.any(has_left) {
            *self = Self::new(pieces);
        }
    }
}

/// A cylinder that only spins has not.
pub fn has_strayed(piece: &Piece, from: &Isometry3<f64>) -> bool {
    let half = piece.solid().half_mm;
    let marks = match piece.form {
        Form::Box => [Point3::from(half), Point3::new(half.x, -half.y, 0.0)],
        Form::Cylinder => [half.z, -half.z].map(|z| Point3::new(0.0, 0.0, z)),
    };
    marks
        .iter()
        .any(|mark| (piece.pose * mark - from * mark).norm() > STILL_MM)
}
