//! A camera that circles a point.

use egui::{Pos2, Rect, Vec2};
use nalgebra::{Point3, Vector3};

use super::projection::Projection;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Orbit {
    pub target: Point3<f64>,
    /// The eye's direction from the target, in degrees: round from X, and up from the table.
    pub bearing: f64,
    pub elevation: f64,
    pub distance: f64,
}

impl Default for Orbit {
    fn default() -> Self {
        Self::seen_from(-42.0, 22.0)
    }
}

impl Orbit {
    pub const NEAR_MM: f64 = 20.0;
    const FIELD_OF_VIEW_DEG: f64 = 32.0;

    pub fn seen_from(bearing: f64, elevation: f64) -> Self {
        Self {
            target: Point3::new(110.0, 0.0, 270.0),
            bearing,
            elevation,
            distance: 1560.0,
        }
    }

    /// The vertical angle, widened in a narrow panel so that the arm still fits.
    pub fn field_of_view(size: Vec2) -> f64 {
        2.0 * ((Self::FIELD_OF_VIEW_DEG.to_radians() / 2.0).tan() * f64::from(size.y / size.x).max(1.0)).atan()
    }

    /// Right, up, and back towards the eye.
    pub fn axes(&self) -> [Vector3<f64>; 3] {
        let bearing = self.bearing.to_radians();
        let elevation = self.elevation.to_radians();
        let back = Vector3::new(
            elevation.cos() * bearing.cos(),
            elevation.cos() * bearing.sin(),
            elevation.sin(),
        );
        let right = Vector3::new(-bearing.sin(), bearing.cos(), 0.0);
        [right, back.cross(&right), back]
    }

    pub fn eye(&self) -> Point3<f64> {
        self.target + self.axes()[2] * self.distance
    }

    pub fn turn(&mut self, drag: Vec2) {
        self.bearing -= f64::from(drag.x) * 0.4;
        self.elevation = (self.elevation + f64::from(drag.y) * 0.4).clamp(0.0, 90.0);
    }

    pub fn pan(&mut self, drag: Vec2, rect: Rect) {
        let [right, up, _] = self.axes();
        let perspective = self.through(rect);
        self.target += (up * f64::from(drag.y) - right * f64::from(drag.x)) * self.distance / perspective.focal;
        self.target = self.target.map(|length| length.clamp(-2000.0, 2000.0));
        self.target.z = self.target.z.max(0.0);
    }

    pub fn zoom(&mut self, factor: f64) {
        self.distance = (self.distance / factor).clamp(150.0, 8000.0);
    }

    pub fn through(&self, rect: Rect) -> Perspective {
        let focal = f64::from(rect.height()) / 2.0 / (Self::field_of_view(rect.size()) / 2.0).tan();
        Perspective {
            eye: self.eye(),
            axes: self.axes(),
            center: rect.center(),
            focal,
        }
    }
}

pub struct Perspective {
    eye: Point3<f64>,
    axes: [Vector3<f64>; 3],
    center: Pos2,
    focal: f64,
}

impl Projection for Perspective {
    fn project(&self, point: Point3<f64>) -> Option<Pos2> {
        let [right, up, back] = self.axes.map(|axis| axis.dot(&(point - self.eye)));
        let scale = self.focal / -back;
        (-back > Orbit::NEAR_MM).then(|| self.center + Vec2::new((right * scale) as f32, (-up * scale) as f32))
    }

    fn ray(&self, at: Pos2) -> (Point3<f64>, Vector3<f64>) {
        let [right, up, back] = self.axes;
        let offset = at - self.center;
        (
            self.eye,
            right * f64::from(offset.x) - up * f64::from(offset.y) - back * self.focal,
        )
    }
}
