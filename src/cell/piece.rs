//! What the arm can pick up: a cube or a cylinder.

use nalgebra::{Isometry3, Vector3};

use super::{Color, Form, Solid};

#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    pub name: String,
    pub color: Color,
    pub form: Form,
    /// A cube's side, or a cylinder's diameter.
    pub size_mm: f64,
    pub height_mm: f64,
    pub pose: Isometry3<f64>,
    pub held: bool,
}

impl Piece {
    /// Without a colour, one that is named after a colour has that.
    pub fn new(name: &str, color: Option<Color>, solid: Solid) -> Self {
        let color = color.or_else(|| Color::named(name.trim_end_matches(|it: char| !it.is_alphabetic())));
        Self {
            name: name.to_owned(),
            color: color.unwrap_or(Color::WOOD),
            form: solid.form,
            size_mm: 2.0 * solid.half_mm.x,
            height_mm: 2.0 * solid.half_mm.z,
            pose: solid.pose,
            held: false,
        }
    }

    pub fn solid(&self) -> Solid {
        Solid {
            pose: self.pose,
            half_mm: [self.size_mm / 2.0, self.size_mm / 2.0, self.height_mm / 2.0].into(),
            form: self.form,
        }
    }

    /// The normal of one of the faces that the fingers can hold from above. `None` if any way will do.
    pub fn side(&self) -> Option<Vector3<f64>> {
        let solid = self.solid();
        match self.form {
            Form::Box => Some(solid.face_towards(0)),
            Form::Cylinder if solid.is_level() => None,
            Form::Cylinder => Some(self.pose * Vector3::z()),
        }
    }

    pub fn center_mm(&self) -> [f64; 3] {
        self.pose.translation.vector.into()
    }
}
