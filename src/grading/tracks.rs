//! Where the fingertips and the pieces went in a run, for a plan view.

use nalgebra::Point3;

use crate::cell::{Cell, Piece};

const STEP_MM: f64 = 5.0;
const MAX_POINTS: usize = 3000;

#[derive(Clone, Debug, Default)]
pub struct Tracks {
    pub tip: Vec<Point3<f64>>,
    pub pieces: Vec<PieceTrack>,
}

#[derive(Clone, Debug)]
pub struct PieceTrack {
    pub start: Piece,
    pub end: Piece,
    pub path: Vec<Point3<f64>>,
}

fn extend(path: &mut Vec<Point3<f64>>, point: Point3<f64>) {
    if path.len() < MAX_POINTS
        && path
            .last()
            .is_none_or(|last| (point - last).xy().norm_squared() >= STEP_MM * STEP_MM)
    {
        path.push(point);
    }
}

impl Tracks {
    pub fn note(&mut self, cell: &Cell) {
        extend(&mut self.tip, cell.tip());
        for piece in &cell.pieces()[self.pieces.len()..] {
            self.pieces.push(PieceTrack {
                start: piece.clone(),
                end: piece.clone(),
                path: Vec::new(),
            });
        }
        for (track, piece) in self.pieces.iter_mut().zip(cell.pieces()) {
            track.end.pose = piece.pose;
            extend(&mut track.path, piece.solid().center());
        }
    }
}
