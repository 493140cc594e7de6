//! The equipment that is a servo axis of the controller.

use nalgebra::Vector3;
use serde::{Deserialize, Serialize};

use crate::cell::Solid;

/// Carries the whole arm along +Y. At count 0 it is against its stop, and the arm at the origin.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Slidebase {
    pub axis: u8,
    pub travel_mm: f64,
    pub counts_per_mm: f64,
    /// By which it raises the arm.
    #[serde(default)]
    pub height_mm: f64,
}

impl Slidebase {
    pub const NAME: &str = "slidebase";
    const WIDTH_MM: f64 = 250.0;
    /// The rails go on this far beyond each end of the travel.
    const OVERHANG_MM: f64 = 170.0;

    pub fn last_count(&self) -> i32 {
        libm::floor(self.travel_mm * self.counts_per_mm) as i32
    }

    /// Where the arm's origin is at a count.
    pub fn base_mm(&self, count: i32) -> Vector3<f64> {
        Vector3::new(0.0, f64::from(count) / self.counts_per_mm, self.height_mm)
    }

    /// With no height, it is let into the table.
    pub fn solid(&self) -> Solid {
        let depth = self.height_mm.max(1.0);
        let half = [
            Self::WIDTH_MM / 2.0,
            self.travel_mm / 2.0 + Self::OVERHANG_MM,
            depth / 2.0,
        ];
        Solid::block([0.0, self.travel_mm / 2.0, self.height_mm - depth / 2.0].into(), half)
    }
}

/// Positive counts turn it anticlockwise, seen from above.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct RotaryTable {
    pub name: String,
    /// Of its top.
    pub center_mm: [f64; 3],
    pub diameter_mm: f64,
    pub axis: u8,
    pub counts_per_90: f64,
}

impl RotaryTable {
    /// It stands on the table.
    pub fn solid(&self) -> Solid {
        let [x, y, top] = self.center_mm;
        let height = top.max(1.0);
        Solid::cylinder([x, y, top - height / 2.0].into(), self.diameter_mm, height)
    }

    pub fn degrees(&self, counts: f64) -> f64 {
        90.0 * counts / self.counts_per_90
    }
}
