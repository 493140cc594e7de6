//! A belt or a rotary table, as it moves in one tick.

use nalgebra::{Isometry3, Point3, Vector3};

use super::solid::TOUCH_MM;
use super::{Form, Solid, upright};

/// A belt carries a piece until its centre is this far past the end, so that it is sure to tip off.
const OVERRUN_MM: f64 = 2.0;

#[derive(Clone, Copy, Debug)]
pub struct Surface {
    /// Among the scene's fixed solids.
    pub fixture: usize,
    /// A box is a belt, which runs along its X. A cylinder turns.
    pub solid: Solid,
    /// How far it goes, at the rim if it turns.
    pub step_mm: f64,
}

impl Surface {
    pub fn turns(&self) -> bool {
        self.solid.form == Form::Cylinder
    }

    /// In radians, anticlockwise.
    pub fn turn(&self) -> f64 {
        self.step_mm / self.solid.half_mm.x
    }

    pub fn shift(&self) -> Vector3<f64> {
        self.solid.pose * Vector3::x() * self.step_mm
    }

    /// Where it takes something that rides on it.
    pub fn carried(&self, mut pose: Isometry3<f64>) -> Isometry3<f64> {
        if self.turns() {
            let turn = upright([0.0; 3], self.turn().to_degrees()).rotation;
            pose.append_rotation_wrt_point_mut(&turn, &self.solid.center());
        } else {
            pose.translation.vector += self.shift();
        }
        pose
    }

    pub fn is_under(&self, point: Point3<f64>) -> bool {
        let place = self.solid.pose.inverse_transform_point(&point);
        let half = self.solid.half_mm;
        let is_within = if self.turns() {
            place.coords.xy().norm() <= half.x
        } else {
            place.x.abs() <= half.x + OVERRUN_MM && place.y.abs() <= half.y
        };
        is_within && place.z > half.z
    }

    /// Whether some part of a solid lies on it.
    pub fn touches(&self, solid: &Solid) -> bool {
        solid.center().z > self.solid.top() && solid.grown(TOUCH_MM).overlap(&self.solid).is_some()
    }
}
