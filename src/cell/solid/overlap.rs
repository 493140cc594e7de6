//! How solids meet, by the separating axis theorem: two are apart exactly when some direction shows a gap.

use nalgebra::{Matrix3, Vector3};
use rapier3d::parry::query;
use rapier3d::parry::shape::SharedShape;
use rapier3d::prelude::{Pose, Rotation, Vector};

use super::{Form, Solid, TOUCH_MM};

/// The cosine up to which a cylinder counts as square with another solid.
const SQUARE: f64 = 0.999_99;

/// The shortest way to part two solids.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Overlap {
    pub depth_mm: f64,
    /// The direction in which the second would have to go.
    pub normal: Vector3<f64>,
}

/// A solid with its own axes worked out, as the columns of a matrix.
struct Oriented<'a> {
    solid: &'a Solid,
    axes: Matrix3<f64>,
}

impl<'a> Oriented<'a> {
    fn new(solid: &'a Solid) -> Self {
        Self {
            solid,
            axes: solid.pose.rotation.to_rotation_matrix().into_inner(),
        }
    }

    fn faces(&self) -> [Vector3<f64>; 3] {
        [0, 1, 2].map(|axis| self.axes.column(axis).into_owned())
    }

    fn reach(&self, way: &Vector3<f64>) -> f64 {
        match self.solid.form {
            Form::Box => self.axes.tr_mul(way).abs().dot(&self.solid.half_mm),
            Form::Cylinder => self.solid.round_reach(self.axes.column(2).dot(way)),
        }
    }

    /// The depth is negative where this direction shows a gap.
    fn overlap_along(&self, other: &Self, way: Vector3<f64>) -> Overlap {
        let distance = (other.solid.center() - self.solid.center()).dot(&way);
        Overlap {
            depth_mm: self.reach(&way) + other.reach(&way) - distance.abs(),
            normal: way * distance.signum(),
        }
    }

    /// For a cylinder, straight out from its axis to the nearest part of another solid.
    fn spoke_to(&self, other: &Solid) -> Option<Vector3<f64>> {
        if self.solid.form == Form::Box {
            return None;
        }
        let nearest = match other.form {
            Form::Cylinder => other.center(),
            Form::Box => {
                let local = other.pose.inverse_transform_point(&self.solid.center());
                other.pose * local.sup(&(-other.half_mm).into()).inf(&other.half_mm.into())
            }
        };
        let way = nearest - self.solid.center();
        let axis = self.axes.column(2);
        (way - axis * axis.dot(&way)).try_normalize(1e-9)
    }

    /// Whether faces, edges and a spoke are all the directions that can part this from another solid.
    fn is_simple_against(&self, other: &Self) -> bool {
        let along = other.axes.tr_mul(&self.axes.column(2)).abs();
        match (self.solid.form, other.solid.form) {
            (Form::Box, _) => true,
            (Form::Cylinder, Form::Box) => along.max() > SQUARE,
            (Form::Cylinder, Form::Cylinder) => along.z > SQUARE,
        }
    }
}

impl Solid {
    /// A cheap first test, by the spheres around them.
    #[inline]
    pub fn is_near(&self, other: &Self) -> bool {
        let apart = (self.center() - other.center()).norm_squared();
        let [mine, theirs] = [self.half_mm.norm_squared(), other.half_mm.norm_squared()];
        // Most pairs fail the first test, which needs no root.
        apart <= 2.0 * (mine + theirs) && apart <= mine + theirs + 2.0 * (mine * theirs).sqrt()
    }

    #[inline]
    pub fn collides(&self, other: &Self) -> bool {
        self.is_near(other) && self.depth_in(other) > TOUCH_MM
    }

    /// They are at least this far apart. Negative where they may overlap.
    pub fn gap_to(&self, other: &Self) -> f64 {
        // Each is taken as its box, and the other is seen from this one's frame.
        let seen = self.pose.inv_mul(&other.pose);
        let axes = seen.rotation.to_rotation_matrix().into_inner();
        let between = seen.translation.vector;
        let along_mine = between.abs() - self.half_mm - axes.abs() * other.half_mm;
        let along_theirs = axes.tr_mul(&between).abs() - other.half_mm - axes.abs().tr_mul(&self.half_mm);
        along_mine.max().max(along_theirs.max())
    }

    /// 0 if they are apart.
    pub fn depth_in(&self, other: &Self) -> f64 {
        self.overlap(other).map_or(0.0, |overlap| overlap.depth_mm)
    }

    pub fn overlap(&self, other: &Self) -> Option<Overlap> {
        if !self.is_near(other) {
            return None;
        }
        let [mine, theirs] = [self, other].map(Oriented::new);
        let [my_faces, their_faces] = [mine.faces(), theirs.faces()];
        let edges = my_faces.iter().flat_map(|mine| {
            their_faces
                .iter()
                .filter_map(|theirs| mine.cross(theirs).try_normalize(1e-3))
        });
        let spoke = mine.spoke_to(other).or_else(|| theirs.spoke_to(self));
        let mut least: Option<Overlap> = None;
        for way in my_faces.into_iter().chain(their_faces).chain(spoke).chain(edges) {
            let overlap = mine.overlap_along(&theirs, way);
            if overlap.depth_mm <= 0.0 {
                return None;
            }
            if least.is_none_or(|least| overlap.depth_mm < least.depth_mm) {
                least = Some(overlap);
            }
        }
        if !(mine.is_simple_against(&theirs) && theirs.is_simple_against(&mine))
            && let Some(way) = self.parting_way(other)
        {
            let overlap = mine.overlap_along(&theirs, way);
            least = least
                .filter(|least| least.depth_mm < overlap.depth_mm)
                .or(Some(overlap));
        }
        least.filter(|least| least.depth_mm > 0.0)
    }

    /// The direction of the least overlap, found by search. A tilted cylinder has no short list of candidates.
    fn parting_way(&self, other: &Self) -> Option<Vector3<f64>> {
        let [mine, theirs] = [self, other].map(|solid| {
            let half = solid.half_mm.cast::<f32>();
            let center = (solid.center() - self.center()).cast::<f32>();
            let turn = Rotation::from_array(solid.pose.rotation.coords.cast().into());
            let pose = Pose::from_parts(Vector::from_array(center.into()), turn);
            match solid.form {
                Form::Box => (pose, SharedShape::cuboid(half.x, half.y, half.z)),
                Form::Cylinder => (pose * y_to_z(), SharedShape::cylinder(half.z, half.x)),
            }
        });
        let contact = query::contact(&mine.0, &*mine.1, &theirs.0, &*theirs.1, f32::MAX).ok()??;
        Vector3::from(contact.normal1.to_array()).cast().try_normalize(0.5)
    }
}

/// Rapier's cylinders are round their Y.
pub fn y_to_z() -> Pose {
    const HALF: f32 = std::f32::consts::FRAC_1_SQRT_2;
    Pose::from_parts(Vector::ZERO, Rotation::from_xyzw(HALF, 0.0, 0.0, HALF))
}

#[cfg(test)]
mod tests {
    use nalgebra::{Isometry3, Point3};

    use super::*;

    fn can(center: [f64; 3]) -> Solid {
        Solid::cylinder(center.into(), 40.0, 40.0)
    }

    #[test]
    fn a_cylinder_is_round_to_a_corner_and_to_another_cylinder() {
        // The cube's nearest edge is at (15, 15), and then at (12, 12).
        assert_eq!(
            can([0.0; 3]).overlap(&Solid::cube([35.0, 35.0, 0.0].into(), 40.0)),
            None
        );
        let depth = can([0.0; 3]).depth_in(&Solid::cube([32.0, 32.0, 0.0].into(), 40.0));
        assert!((depth - (20.0 - 12.0 * 2_f64.sqrt())).abs() < 1e-9);
        assert!((can([0.0; 3]).depth_in(&can([21.0, 28.0, 5.0])) - 5.0).abs() < 1e-9);
    }

    #[test]
    fn crossed_cylinders_meet_side_to_side() {
        let slant = Isometry3::new(Vector3::new(22.2, 29.6, 0.0), Vector3::new(0.6, 0.8, 0.0));
        assert!((can([0.0; 3]).depth_in(&can([0.0; 3]).at(slant)) - 3.0).abs() < 0.05);
    }

    #[test]
    fn a_ray_meets_the_round_side_and_misses_the_corner() {
        let hit = |from: [f64; 3], way| can([0.0; 3]).hit_by(Point3::from(from), way);
        assert_eq!(hit([-50.0, 12.0, 0.0], Vector3::x()), Some(34.0));
        assert_eq!(hit([5.0, 5.0, 50.0], -Vector3::z()), Some(30.0));
        assert_eq!(hit([18.0, 18.0, 50.0], -Vector3::z()), None);
    }
}
