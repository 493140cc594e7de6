//! What stands on the table at the start, as a scene file says it.

use serde::{Deserialize, Serialize};

use super::solid::{TOUCH_MM, upright};
use super::{Color, Cube};

pub const MOST_OBJECTS: usize = 500;
const FARTHEST_MM: f64 = 5000.0;

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Scene {
    format: u32,
    #[serde(default, rename = "cube", skip_serializing_if = "Vec::is_empty")]
    pub cubes: Vec<CubeSpec>,
}

impl Default for Scene {
    fn default() -> Self {
        Self { format: 1, cubes: Vec::new() }
    }
}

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
        Self { name: name.into(), center_mm, size_mm: Self::SIZE_MM, color: None, yaw_deg: 0.0 }
    }

    fn default_size() -> f64 {
        Self::SIZE_MM
    }

    pub fn cube(&self) -> Cube {
        let color = self.color.or_else(|| Color::named(self.name.trim_end_matches(|it: char| !it.is_alphabetic())));
        Cube {
            name: self.name.clone(),
            color: color.unwrap_or(Color::WOOD),
            size_mm: self.size_mm,
            pose: upright(self.center_mm, self.yaw_deg),
            held: false,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum SceneError {
    TooMany,
    Unnamed,
    SameName(String),
    Range { object: String, key: &'static str, least: f64, most: f64 },
    InTable(String),
    Overlap(String, String),
}

impl Scene {
    /// The height of whatever is on top at a place on the table, leaving out one cube.
    pub fn floor_at(&self, [x, y]: [f64; 2], except: Option<&str>) -> f64 {
        const SKY_MM: f64 = 2.0 * FARTHEST_MM;
        let solids =
            self.cubes.iter().filter(|spec| Some(spec.name.as_str()) != except).map(|spec| spec.cube().solid());
        let hits = solids.filter_map(|solid| solid.hit_by([x, y, SKY_MM].into(), -nalgebra::Vector3::z()));
        hits.map(|fall| SKY_MM - fall).fold(0.0, f64::max)
    }

    pub fn validate(&self) -> Result<(), SceneError> {
        if self.cubes.len() > MOST_OBJECTS {
            return Err(SceneError::TooMany);
        }
        for (index, spec) in self.cubes.iter().enumerate() {
            within(&spec.name, "center_mm", &spec.center_mm, -FARTHEST_MM, FARTHEST_MM)?;
            within(&spec.name, "size_mm", &[spec.size_mm], 5.0, 300.0)?;
            within(&spec.name, "yaw_deg", &[spec.yaw_deg], -360.0, 360.0)?;
            let solid = spec.cube().solid();
            if spec.name.trim().is_empty() {
                return Err(SceneError::Unnamed);
            }
            if solid.bottom() < -TOUCH_MM {
                return Err(SceneError::InTable(spec.name.clone()));
            }
            for other in &self.cubes[..index] {
                if other.name == spec.name {
                    return Err(SceneError::SameName(spec.name.clone()));
                }
                if solid.collides(&other.cube().solid()) {
                    return Err(SceneError::Overlap(spec.name.clone(), other.name.clone()));
                }
            }
        }
        Ok(())
    }
}

fn within(object: &str, key: &'static str, values: &[f64], least: f64, most: f64) -> Result<(), SceneError> {
    if values.iter().all(|value| (least..=most).contains(value)) {
        return Ok(());
    }
    Err(SceneError::Range { object: object.to_owned(), key, least, most })
}
