//! Our millimetres and solids as Rapier's metres and colliders.

use nalgebra::{Isometry3, Quaternion, UnitQuaternion, Vector3};
use rapier3d::prelude::{ColliderBuilder, Pose, Rotation, SharedShape, Vector};

use crate::cell::solid::y_to_z;
use crate::cell::{Form, Solid, upright};

const MM_PER_METRE: f64 = 1000.0;
pub const FRICTION: f32 = 0.6;

/// Placed in the solid's own frame.
pub fn collider(solid: &Solid) -> ColliderBuilder {
    let half = to_metres(solid.half_mm);
    let shape = match solid.form {
        Form::Box => ColliderBuilder::cuboid(half.x, half.y, half.z),
        Form::Cylinder => ColliderBuilder::cylinder(half.z, half.x).position(y_to_z()),
    };
    shape.friction(FRICTION)
}

/// A wide cylinder as a star of planks. Rapier sees only a square of a cylinder's top, and pieces beyond that wobble.
pub fn platter(solid: &Solid) -> ColliderBuilder {
    const PLANKS: u32 = 16;
    let half = to_metres(solid.half_mm);
    let (sin, cos) = libm::sincosf(std::f32::consts::FRAC_PI_2 / PLANKS as f32);
    let plank = SharedShape::cuboid(half.x * cos, half.x * sin, half.z);
    let turned = |index| to_rapier(&upright([0.0; 3], 180.0 * f64::from(index) / f64::from(PLANKS)));
    ColliderBuilder::compound((0..PLANKS).map(|index| (turned(index), plank.clone())).collect()).friction(FRICTION)
}

pub fn to_metres(millimetres: Vector3<f64>) -> Vector {
    Vector::from_array((millimetres / MM_PER_METRE).cast().into())
}

pub fn to_rapier(pose: &Isometry3<f64>) -> Pose {
    Pose::from_parts(
        to_metres(pose.translation.vector),
        Rotation::from_array(pose.rotation.coords.cast().into()),
    )
}

pub fn from_rapier(pose: &Pose) -> Isometry3<f64> {
    let center = Vector3::from(pose.translation.to_array()).cast() * MM_PER_METRE;
    Isometry3::from_parts(
        center.into(),
        UnitQuaternion::new_normalize(Quaternion::from(pose.rotation.to_array()).cast()),
    )
}
