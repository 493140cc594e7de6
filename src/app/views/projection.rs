//! How a view maps between the cell and the screen.

use egui::Pos2;
use nalgebra::{Point3, Vector3};

pub trait Projection {
    /// `None` behind the eye.
    fn project(&self, point: Point3<f64>) -> Option<Pos2>;

    /// The origin and the direction of the line of sight through a point of the screen.
    fn ray(&self, at: Pos2) -> (Point3<f64>, Vector3<f64>);

    /// Where that line meets the level plane at a height. `None` if it never does.
    fn on_level(&self, at: Pos2, height_mm: f64) -> Option<Point3<f64>> {
        let (origin, direction) = self.ray(at);
        let along = (height_mm - origin.z) / direction.z;
        (along.is_finite() && along > 0.0).then(|| origin + direction * along)
    }
}
