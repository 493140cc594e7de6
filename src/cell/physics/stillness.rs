//! Tells when the solver is no longer needed: every piece stands still, or rides along on what moves under it.

use nalgebra::{Isometry3, Point3};

use crate::cell::surface::Surface;
use crate::cell::{Form, Piece};

/// The pieces are at rest once none has strayed so far for so long.
#[derive(Clone, Copy)]
pub struct Standard {
    mm: f64,
    ticks: u32,
}

const STILL: Standard = Standard { mm: 0.1, ticks: 20 };
/// In the solver a tall stack may sway, and a leaning one rock, for ever.
const SWAYING: Standard = Standard { mm: 1.5, ticks: 150 };
const ROCKING: Standard = Standard { mm: 8.0, ticks: 800 };
pub const STANDARDS: [Standard; 3] = [STILL, SWAYING, ROCKING];

#[derive(Clone)]
pub struct Stillness {
    standard: Standard,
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
    pub fn new(standard: Standard, pieces: &[Piece]) -> Self {
        let anchor = |piece: &Piece| Anchor {
            standing: piece.pose,
            riding: piece.pose,
        };
        Self {
            standard,
            anchors: pieces.iter().map(anchor).collect(),
            ticks: 0,
        }
    }

    pub fn has_lasted(&self) -> bool {
        self.ticks >= self.standard.ticks
    }

    pub fn note(&mut self, pieces: &[Piece], loose: &[usize], surfaces: &[Surface]) {
        for (piece, anchor) in pieces.iter().zip(&mut self.anchors) {
            if let Some(surface) = surfaces.iter().find(|surface| surface.is_under(piece.solid().center())) {
                anchor.riding = surface.carried(anchor.riding);
            }
        }
        self.ticks += 1;
        let has_left = |index: usize| {
            let Anchor { standing, riding } = &self.anchors[index];
            [standing, riding]
                .iter()
                .all(|anchor| strayed_mm(&pieces[index], anchor) > self.standard.mm)
        };
        if loose.iter().copied().any(has_left) {
            *self = Self::new(self.standard, pieces);
        }
    }
}

pub fn has_strayed(piece: &Piece, from: &Isometry3<f64>) -> bool {
    strayed_mm(piece, from) > SWAYING.mm
}

/// A cylinder's spin does not count.
fn strayed_mm(piece: &Piece, from: &Isometry3<f64>) -> f64 {
    let half = piece.solid().half_mm;
    let marks = match piece.form {
        Form::Box => [Point3::from(half), Point3::new(half.x, -half.y, 0.0)],
        Form::Cylinder => [half.z, -half.z].map(|z| Point3::new(0.0, 0.0, z)),
    };
    marks
        .iter()
        .map(|mark| (piece.pose * mark - from * mark).norm())
        .fold(0.0, f64::max)
}
