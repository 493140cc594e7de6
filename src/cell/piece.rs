//! What the arm can pick up.

use nalgebra::Isometry3;

use super::{Color, Solid};

#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    pub name: String,
    pub color: Color,
    pub size_mm: f64,
    pub pose: Isometry3<f64>,
    pub held: bool,
}

impl Piece {
    pub fn solid(&self) -> Solid {
        Solid::cube(self.pose, self.size_mm)
    }

    pub fn center_mm(&self) -> [f64; 3] {
        self.pose.translation.vector.into()
    }
}
