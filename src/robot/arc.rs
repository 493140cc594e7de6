//! The circular arc through three poses.

use std::f64::consts::TAU;

use nalgebra::{Point3, Vector3};

use super::Pose;

#[derive(Clone, Debug)]
pub struct CircularArc {
    poses: [Pose; 3],
    center: Point3<f64>,
    /// From the centre to the start.
    radial: Vector3<f64>,
    /// As long as `radial`, a quarter turn further on.
    tangent: Vector3<f64>,
    sweep: f64,
    /// The share of the sweep at which the middle pose is passed.
    via: f64,
}

impl CircularArc {
    /// `None` if the points coincide or lie on one line, to within what the encoders can tell apart.
    pub fn through(start: Pose, via: Pose, end: Pose) -> Option<Self> {
        const MIN_BULGE_MM: f64 = 0.2;
        let to_via = via.tip - start.tip;
        let to_end = end.tip - start.tip;
        let normal = to_via.cross(&to_end);
        let longest_side = to_via.norm().max(to_end.norm()).max((to_end - to_via).norm());
        if normal.norm() <= MIN_BULGE_MM * longest_side {
            return None;
        }

        let to_center = (normal.cross(&to_via) * to_end.norm_squared() + to_end.cross(&normal) * to_via.norm_squared())
            / (2.0 * normal.norm_squared());
        let center = start.tip + to_center;
        let radial = -to_center;
        let tangent = normal.normalize().cross(&radial);
        let angle = |pose: Pose| {
            let spoke = pose.tip - center;
            libm::atan2(spoke.dot(&tangent), spoke.dot(&radial)).rem_euclid(TAU)
        };
        let sweep = angle(end);
        Some(Self {
            poses: [start, via, end],
            center,
            radial,
            tangent,
            sweep,
            via: angle(via) / sweep,
        })
    }

    pub fn length_mm(&self) -> f64 {
        self.radial.norm() * self.sweep
    }

    pub fn poses(&self) -> &[Pose] {
        &self.poses
    }

    pub fn at(&self, progress: f64) -> Pose {
        let [start, via, end] = &self.poses;
        let oriented = if progress < self.via {
            start.lerp(via, progress / self.via)
        } else {
            via.lerp(end, (progress - self.via) / (1.0 - self.via))
        };
        let (sin, cos) = libm::sincos(progress * self.sweep);
        Pose {
            tip: self.center + self.radial * cos + self.tangent * sin,
            ..oriented
        }
    }
}
