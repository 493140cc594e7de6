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
        Self {
            target: Point3::new(110.0, 0.0, 270.0),
            bearing: -42.0,
            elevation: 22.0,
            distance: 1560.0,
        }
    }
}

impl Orbit {
    pub const NEAR_MM: f64 = 20.0;
    const FIELD_OF_VIEW_DEG: f64 = 32.0;
    /// From the eye to what it zooms in on.
    const DISTANCES_MM: [f64; 2] = [110.0, 8000.0];
    const MIN_EYE_HEIGHT_MM: f64 = 5.0;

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

    /// The pivot stays where it is in the picture.
    pub fn turn(&mut self, drag: Vec2, pivot: Point3<f64>) {
        let offsets = self.axes().map(|axis| axis.dot(&(self.target - pivot)));
        let turned_by = |drag: Vec2| {
            let mut turned = Self {
                bearing: self.bearing - f64::from(drag.x) * 0.4,
                elevation: (self.elevation + f64::from(drag.y) * 0.4).clamp(0.0, 90.0),
                ..*self
            };
            turned.target = pivot
                + turned
                    .axes()
                    .iter()
                    .zip(offsets)
                    .map(|(axis, offset)| axis * offset)
                    .sum::<Vector3<f64>>();
            turned
        };
        let turned = turned_by(drag);
        *self = if turned.eye().z >= Self::MIN_EYE_HEIGHT_MM {
            turned
        } else {
            turned_by(Vec2::new(drag.x, 0.0))
        };
    }

    /// What is as far away as `held` goes with the pointer.
    pub fn pan(&mut self, drag: Vec2, held: Point3<f64>, rect: Rect) {
        let [right, up, back] = self.axes();
        let depth = back.dot(&(self.eye() - held)).max(Self::NEAR_MM);
        self.target += (up * f64::from(drag.y) - right * f64::from(drag.x)) * depth / self.through(rect).focal;
        self.target = self.target.map(|length| length.clamp(-6000.0, 6000.0));
        self.target.z += (Self::MIN_EYE_HEIGHT_MM - self.eye().z).max(0.0);
    }

    /// The point stays where it is in the picture, and the eye stops short of it.
    pub fn zoom(&mut self, factor: f64, towards: Point3<f64>) {
        let [nearest, farthest] = Self::DISTANCES_MM;
        let range = (self.eye() - towards).norm().max(1.0);
        let scale = (range / factor).clamp(nearest.min(range), farthest.max(range)) / range;
        self.target = towards + (self.target - towards) * scale;
        self.distance *= scale;
        self.target.z += (Self::MIN_EYE_HEIGHT_MM - self.eye().z).max(0.0);
    }

    /// Comes as near as it can, from the same direction, with every point in a picture of this size.
    pub fn frame(&mut self, points: &[Point3<f64>], size: Vec2) {
        const FILL: f64 = 0.92;
        if points.is_empty() {
            return;
        }
        let [right, up, back] = self.axes();
        let upwards = (Self::field_of_view(size) / 2.0).tan() * FILL;
        let most = |way: Vector3<f64>| {
            points
                .iter()
                .map(|point| way.dot(&point.coords))
                .fold(f64::MIN, f64::max)
        };
        // Two sides of the pyramid of sight each touch a point. Gives where they meet: along the axis, and backwards.
        let apex = |axis: Vector3<f64>, slope: f64| {
            let [one, other] = [axis, -axis].map(|side| most(side + back * slope));
            ((one - other) / 2.0, (one + other) / 2.0 / slope)
        };
        let (across, wide_enough) = apex(right, upwards * f64::from(size.x / size.y));
        let (high, tall_enough) = apex(up, upwards);
        let depth = (most(back) - most(-back)) / 2.0;
        self.target = (right * across + up * high + back * depth).into();
        self.distance = (wide_enough.max(tall_enough) - depth).max(Self::DISTANCES_MM[0]);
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
