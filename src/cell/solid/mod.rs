//! A box or a cylinder in space.

mod overlap;

use nalgebra::{Isometry3, Point3, Quaternion, UnitQuaternion, Vector3};

pub use overlap::{Overlap, y_to_z};

/// Solids that overlap by less than this merely touch.
pub const TOUCH_MM: f64 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    Box,
    /// Round its own Z.
    Cylinder,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Solid {
    pub pose: Isometry3<f64>,
    /// Of the box that it is, or that it just fits into.
    pub half_mm: Vector3<f64>,
    pub form: Form,
}

/// A box along the axes that holds a solid.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub min: Point3<f64>,
    pub max: Point3<f64>,
}

impl Bounds {
    pub fn meets(&self, other: &Self) -> bool {
        (0..3).all(|axis| self.min[axis] < other.max[axis] && other.min[axis] < self.max[axis])
    }

    pub fn grown(self, by_mm: f64) -> Self {
        Self {
            min: self.min - Vector3::repeat(by_mm),
            max: self.max + Vector3::repeat(by_mm),
        }
    }

    /// A solid is at least this far from it.
    pub fn gap_to(&self, solid: &Solid) -> f64 {
        let center = solid.center();
        (self.min - center)
            .sup(&(center - self.max))
            .sup(&Vector3::zeros())
            .norm()
            - solid.half_mm.norm()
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
    pub fn block(pose: Isometry3<f64>, half_mm: impl Into<Vector3<f64>>) -> Self {
        Self {
            pose,
            half_mm: half_mm.into(),
            form: Form::Box,
        }
    }

    pub fn cube(pose: Isometry3<f64>, size_mm: f64) -> Self {
        Self::block(pose, [size_mm / 2.0; 3])
    }

    pub fn cylinder(pose: Isometry3<f64>, diameter_mm: f64, height_mm: f64) -> Self {
        Self {
            pose,
            half_mm: Vector3::new(diameter_mm, diameter_mm, height_mm) / 2.0,
            form: Form::Cylinder,
        }
    }

    /// The same solid somewhere else.
    pub fn at(&self, pose: Isometry3<f64>) -> Self {
        Self { pose, ..*self }
    }

    pub fn center(&self) -> Point3<f64> {
        self.pose.translation.vector.into()
    }

    /// How far it reaches from its centre along each axis of the frame that it is placed in.
    pub fn extents(&self) -> Vector3<f64> {
        match self.form {
            Form::Box => self.pose.rotation.to_rotation_matrix().matrix().abs() * self.half_mm,
            Form::Cylinder => (self.pose * Vector3::z()).map(|along| self.round_reach(along)),
        }
    }

    /// How far a cylinder reaches in a direction, given that direction's share along its axis.
    fn round_reach(&self, along: f64) -> f64 {
        self.half_mm.x * (1.0 - along * along).max(0.0).sqrt() + self.half_mm.z * along.abs()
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
        self.face_along(Vector3::ith(axis, 1.0))
    }

    /// The same for any unit vector. A cylinder's side counts as a face in every direction.
    pub fn face_along(&self, way: Vector3<f64>) -> Vector3<f64> {
        let local = self.pose.inverse_transform_vector(&way);
        if self.form == Form::Cylinder && local.z.abs() < local.xy().norm() {
            return self.pose * local.xy().normalize().push(0.0);
        }
        let axis = local.iamax();
        self.pose * Vector3::ith(axis, local[axis].signum())
    }

    pub fn grown(&self, by_mm: f64) -> Self {
        Self {
            half_mm: self.half_mm.add_scalar(by_mm),
            ..*self
        }
    }

    /// How far along a ray it is first met, in lengths of `direction`.
    pub fn hit_by(&self, origin: Point3<f64>, direction: Vector3<f64>) -> Option<f64> {
        let origin = self.pose.inverse_transform_point(&origin);
        let direction = self.pose.inverse_transform_vector(&direction);
        let mut enters = 0.0_f64;
        let mut leaves = f64::INFINITY;
        for axis in 0..3 {
            let [a, b] = [-1.0, 1.0].map(|side| (side * self.half_mm[axis] - origin[axis]) / direction[axis]);
            enters = enters.max(a.min(b));
            leaves = leaves.min(a.max(b));
        }
        if self.form == Form::Cylinder {
            let [start, way] = [origin.coords.xy(), direction.xy()];
            let pace = way.norm_squared().max(1e-24);
            let nearest = -start.dot(&way) / pace;
            let inside = self.half_mm.x * self.half_mm.x - (start + way * nearest).norm_squared();
            if inside < 0.0 {
                return None;
            }
            enters = enters.max(nearest - (inside / pace).sqrt());
            leaves = leaves.min(nearest + (inside / pace).sqrt());
        }
        (enters <= leaves).then_some(enters)
    }

    /// Of its box. Corner `index` has bits 0, 1 and 2 set on the positive side of X, Y and Z.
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

    /// Points whose convex hull is near enough to it for drawing.
    pub fn hull(&self) -> Vec<Point3<f64>> {
        const SIDES: u32 = 32;
        if self.form == Form::Box {
            return self.corners().into();
        }
        let rim = |z: f64| {
            (0..SIDES).map(move |step| {
                let (sin, cos) = libm::sincos(std::f64::consts::TAU * f64::from(step) / f64::from(SIDES));
                self.pose * Point3::new(self.half_mm.x * cos, self.half_mm.x * sin, z)
            })
        };
        rim(-self.half_mm.z).chain(rim(self.half_mm.z)).collect()
    }
}
