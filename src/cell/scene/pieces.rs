//! The pieces that a scene starts with.

use serde::{Deserialize, Serialize};

use crate::cell::{Color, Piece, Solid, upright};

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct CubeSpec {
    pub name: String,
    pub center_mm: [f64; 3],
    #[serde(default = "CubeSpec::default_size")]
    pub size_mm: f64,
    /// Without it, a cube named after a colour has that colour.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub color: Option<Color>,
    #[serde(default, skip_serializing_if = "is_zero")]
    pub yaw_deg: f64,
}

fn is_zero(number: &f64) -> bool {
    *number == 0.0
}

impl CubeSpec {
    pub const SIZE_MM: f64 = 40.0;

    pub fn new(name: impl Into<String>, center_mm: [f64; 3]) -> Self {
        Self {
            name: name.into(),
            center_mm,
            size_mm: Self::SIZE_MM,
            color: None,
            yaw_deg: 0.0,
        }
    }

    fn default_size() -> f64 {
        Self::SIZE_MM
    }

    pub fn piece(&self) -> Piece {
        Piece::new(
            &self.name,
            self.color,
            Solid::cube(upright(self.center_mm, self.yaw_deg), self.size_mm),
        )
    }
}

/// It starts upright.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct CylinderSpec {
    pub name: String,
    pub center_mm: [f64; 3],
    #[serde(default = "CubeSpec::default_size")]
    pub diameter_mm: f64,
    #[serde(default = "CubeSpec::default_size")]
    pub height_mm: f64,
    pub color: Option<Color>,
}

impl CylinderSpec {
    pub fn piece(&self) -> Piece {
        Piece::new(
            &self.name,
            self.color,
            Solid::cylinder(self.center_mm.into(), self.diameter_mm, self.height_mm),
        )
    }
}
