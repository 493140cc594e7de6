//! Fixtures, conveyors, sensors, lamps and paper, as a scene file says them.

use nalgebra::{Point3, Vector3};
use serde::{Deserialize, Serialize};

use crate::cell::{Color, Piece, Solid, upright};

/// A wall, a shelf or a pallet: a box that nothing can move.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Fixture {
    pub name: String,
    pub center_mm: [f64; 3],
    pub size_mm: [f64; 3],
    pub color: Option<Color>,
    #[serde(default)]
    pub yaw_deg: f64,
}

impl Fixture {
    pub fn solid(&self) -> Solid {
        Solid::block(upright(self.center_mm, self.yaw_deg), Vector3::from(self.size_mm) / 2.0)
    }
}

/// Driven either by `output`, at `speed_mm_s`, or by `axis`, at `counts_per_mm`.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Conveyor {
    pub name: String,
    /// The centre line of its top.
    pub from_mm: [f64; 3],
    pub to_mm: [f64; 3],
    pub width_mm: f64,
    pub output: Option<u8>,
    pub speed_mm_s: Option<f64>,
    pub axis: Option<u8>,
    pub counts_per_mm: Option<f64>,
}

impl Conveyor {
    /// It stands on the table, and its X is the way that it runs.
    pub fn solid(&self) -> Solid {
        let from = Vector3::from(self.from_mm);
        let to = Vector3::from(self.to_mm);
        let middle = (from + to) / 2.0;
        let way = to - from;
        let height = from.z.max(1.0);
        let pose = upright(
            [middle.x, middle.y, from.z - height / 2.0],
            libm::atan2(way.y, way.x).to_degrees(),
        );
        Solid::block(pose, Vector3::new(way.norm(), self.width_mm, height) / 2.0)
    }
}

/// A light beam. Its input is on while a cube breaks it or, with a colour, while a cube of that colour does.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Sensor {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    pub input: u8,
    pub from_mm: [f64; 3],
    pub to_mm: [f64; 3],
    pub color: Option<Color>,
}

impl Sensor {
    pub fn sees(&self, cube: &Piece) -> bool {
        let from = Point3::from(self.from_mm);
        let to = Point3::from(self.to_mm);
        cube.solid().hit_by(from, to - from).is_some_and(|share| share <= 1.0)
            && self.color.is_none_or(|color| color.looks_like(cube.color))
    }
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Lamp {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    pub output: u8,
    pub center_mm: [f64; 3],
    pub color: Option<Color>,
}

/// A sheet on which the fingertips leave a line.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Paper {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    pub center_mm: [f64; 3],
    pub size_mm: [f64; 2],
}

impl Paper {
    /// A pen still writes from this high.
    const INK_MM: f64 = 1.5;

    pub fn is_touched_by(&self, tip: Point3<f64>) -> bool {
        let offset = (tip - Point3::from(self.center_mm)).abs();
        offset.z <= Self::INK_MM && offset.x <= self.size_mm[0] / 2.0 && offset.y <= self.size_mm[1] / 2.0
    }
}
