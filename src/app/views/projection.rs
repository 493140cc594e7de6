//! How a view maps between the cell and the screen.

use egui::Pos2;
use nalgebra::{Point3, Vector3};

pub trait Projection {
    /// `None` behind the eye.
    fn project(&self, point: Point3<f64>) -> Option<Pos2>;

    /// The origin and the direction of the line of sight through a point of the screen.
    fn ray(&self, at: Pos2) -> (Point3<f64>, Vector3<f64>);
}
