//! A box in space, and how boxes meet.

use nalgebra::{Isometry3, Point3, Quaternion, UnitQuaternion, Vector3};

/// Boxes that overlap by less than this merely touch.
pub const TOUCH_MM: f64 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Solid {
    pub pose: Isometry3<f64>,
    pub half_mm: Vector3<f64>,
}

/// The shortest way to part two boxes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Overlap {
    pub depth_mm: f64,
    /// The direction in which the second box would have to go.
    pub normal: Vector3<f64>,
}

/// A box along the axes that holds a solid.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub min: Point3<f64>,
    max: Point3<f64>,
}

impl Bounds {
    pub fn join(self, other: Self) -> Self {
        Self {
            min: self.min.inf(&other.min),
            max: self.max.sup(&other.max),
        }
    }

    pub fn grown(self, by_mm: f64) -> Self {
        Self {
            min: self.min - Vector3::repeat(by_mm),
            max: self.max + Vector3::repeat(by_mm),
        }
    }

    /// A cheap first test: false means that they are apart, and true that they may touch.
    #[inline]
    pub fn may_touch(&self, solid: &Solid) -> bool {
        let center = solid.center();
        let gap = (self.min - center).sup(&(center - self.max)).sup(&Vector3::zeros());
        gap.norm_squared() <= solid.half_mm.norm_squared()
    }
}

/// A pose that is turned about the vertical only.
pub fn upright(center_mm: [f64; 3], yaw_deg: f64) -> Isometry3<f64> {
    let (sin, cos) = libm::sincos(yaw_deg.to_radians() / 2.0);
    Isometry3::from_parts(
        center_mm.into(),
        UnitQuaternion::new_unchecked(Quaternion::new(cos, 0.0, 0.0, sin)),
    )
}

impl Solid {
    pub fn cube(pose: Isometry3<f64>, size_mm: f64) -> Self {
        Self {
            pose,
            half_mm: Vector3::repeat(size_mm / 2.0),
        }
    }

    pub fn center(&self) -> Point3<f64> {
        self.pose.translation.vector.into()
    }

    /// How far the box reaches from its centre along each axis of the frame that it is placed in.
    pub fn extents(&self) -> Vector3<f64> {
        self.pose.rotation.to_rotation_matrix().matrix().abs() * self.half_mm
    }

    pub fn bounds(&self) -> Bounds {
        let extents = self.extents();
        Bounds {
            min: self.center() - extents,
            max: self.center() + extents,
        }
    }

    pub fn bottom(&self) -> f64 {
        self.center().z - self.extents().z
    }

    pub fn top(&self) -> f64 {
        self.center().z + self.extents().z
    }

    /// Which of the box's own axes lies most nearly along an axis of the frame that it is placed in.
    pub fn axis_towards(&self, axis: usize) -> usize {
        self.pose
            .rotation
            .inverse_transform_vector(&Vector3::ith(axis, 1.0))
            .iamax()
    }

    /// The normal of the face that points most nearly along an axis.
    pub fn face_towards(&self, axis: usize) -> Vector3<f64> {
        let normal = self.pose.rotation * Vector3::ith(self.axis_towards(axis), 1.0);
        normal * normal[axis].signum()
    }

    pub fn grown(&self, by_mm: f64) -> Self {
        Self {
            half_mm: self.half_mm.add_scalar(by_mm),
            ..*self
        }
    }

    /// A cheap first test, by the spheres around them.
    fn is_near(&self, other: &Self) -> bool {
        let reach = self.half_mm.norm() + other.half_mm.norm();
        (self.center() - other.center()).norm_squared() <= reach * reach
    }

    pub fn collides(&self, other: &Self) -> bool {
        self.overlap(other).is_some_and(|overlap| overlap.depth_mm > TOUCH_MM)
    }

    /// How far along a ray the box is first met, in lengths of `direction`.
    pub fn hit_by(&self, origin: Point3<f64>, direction: Vector3<f64>) -> Option<f64> {
        let origin = self.pose.inverse_transform_point(&origin);
        let direction = self.pose.inverse_transform_vector(&direction);
        let (enters, leaves) = (0..3).fold((0.0_f64, f64::INFINITY), |(enters, leaves), axis| {
            let [a, b] = [-1.0, 1.0].map(|side| (side * self.half_mm[axis] - origin[axis]) / direction[axis]);
            (enters.max(a.min(b)), leaves.min(a.max(b)))
        });
        (enters <= leaves).then_some(enters)
    }

    /// Corner `index` has bits 0, 1 and 2 set on the positive side of the box's X, Y and Z.
    pub fn corners(&self) -> [Point3<f64>; 8] {
        let side = |index: usize, axis: usize| {
            if index >> axis & 1 == 1 {
                self.half_mm[axis]
            } else {
                -self.half_mm[axis]
            }
        };
        std::array::from_fn(|index| self.pose * Point3::new(side(index, 0), side(index, 1), side(index, 2)))
    }

    /// By the separating axis theorem: two boxes are apart exactly when one of fifteen directions shows a gap.
    pub fn overlap(&self, other: &Self) -> Option<Overlap> {
        if !self.is_near(other) {
            return None;
        }
        let [mine, theirs] = [self, other].map(|solid| solid.pose.rotation.to_rotation_matrix().into_inner());
        let [my_axes, their_axes] = [mine, theirs].map(|axes| [0, 1, 2].map(|axis| axes.column(axis).into_owned()));
        let edges = my_axes.iter().flat_map(|mine| {
            their_axes
                .iter()
                .filter_map(|theirs| mine.cross(theirs).try_normalize(1e-3))
        });
        let between = other.center() - self.center();
        let mut least: Option<Overlap> = None;
        for axis in my_axes.into_iter().chain(their_axes).chain(edges) {
            let reach = mine.tr_mul(&axis).abs().dot(&self.half_mm) + theirs.tr_mul(&axis).abs().dot(&other.half_mm);
            let distance = between.dot(&axis);
            let depth_mm = reach - distance.abs();
            if depth_mm <= 0.0 {
                return None;
            }
            if least.is_none_or(|least| depth_mm < least.depth_mm) {
                least = Some(Overlap {
                    depth_mm,
                    normal: axis * distance.signum(),
                });
            }
        }
        least
    }
}
