//! Puts coloured primitives together into one mesh. Lengths are millimetres.

use std::f32::consts::FRAC_PI_2;

use bevy::mesh::VertexAttributeValues;
use bevy::prelude::*;

use crate::cell::Color as Paint;

pub const SIDES: [f32; 2] = [1.0, -1.0];

#[derive(Default)]
pub struct MeshBuilder(Option<Mesh>);

fn linear(Paint([red, green, blue]): Paint) -> LinearRgba {
    Color::srgb_u8(red, green, blue).into()
}

impl MeshBuilder {
    pub fn add(&mut self, mesh: impl Into<Mesh>, transform: Transform, paint: Paint) -> &mut Self {
        let mesh = mesh
            .into()
            .transformed_by(transform)
            .with_removed_attribute(Mesh::ATTRIBUTE_UV_0);
        let colors = vec![linear(paint).to_f32_array(); mesh.count_vertices()];
        let mesh = mesh.with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, colors);
        match &mut self.0 {
            // Merging fails only for meshes with different attributes, and these all have the same.
            Some(whole) => {
                _ = whole.merge(&mesh);
            }
            None => self.0 = Some(mesh),
        }
        self
    }

    /// A box between two corners.
    pub fn block(&mut self, from: [f32; 3], to: [f32; 3], paint: Paint) -> &mut Self {
        let from = Vec3::from(from);
        let to = Vec3::from(to);
        self.add(
            Cuboid::from_size((to - from).abs()),
            Transform::from_translation(from.midpoint(to)),
            paint,
        )
    }

    /// A cylinder along Y, through a point of the XZ plane.
    pub fn axle(&mut self, [x, z]: [f32; 2], radius: f32, [from, to]: [f32; 2], paint: Paint) -> &mut Self {
        let cylinder = Cylinder::new(radius, (to - from).abs()).mesh().resolution(20);
        self.add(cylinder, Transform::from_xyz(x, from.midpoint(to), z), paint)
    }

    /// A plate with round ends, along X from the origin, between two values of Y.
    pub fn plate(&mut self, length: f32, radius: f32, [from, to]: [f32; 2], paint: Paint) -> &mut Self {
        let plate = Extrusion::new(Capsule2d::new(radius, length), (to - from).abs())
            .mesh()
            .resolution(10);
        let lying = Quat::from_rotation_x(FRAC_PI_2) * Quat::from_rotation_z(FRAC_PI_2);
        self.add(
            plate,
            Transform::from_xyz(length / 2.0, from.midpoint(to), 0.0).with_rotation(lying),
            paint,
        )
    }

    /// A convex outline in the XZ plane, anticlockwise, extended to both sides.
    pub fn prism(&mut self, outline: &[[f32; 2]], half_width: f32, paint: Paint) -> &mut Self {
        let polygon = ConvexPolygon::new_unchecked(outline.iter().copied().map(Vec2::from));
        self.add(
            Extrusion::new(polygon, 2.0 * half_width),
            Transform::from_rotation(Quat::from_rotation_x(FRAC_PI_2)),
            paint,
        )
    }

    /// An upright cone frustum between two heights.
    pub fn column(
        &mut self,
        [bottom, top]: [f32; 2],
        [radius_bottom, radius_top]: [f32; 2],
        paint: Paint,
    ) -> &mut Self {
        let frustum = ConicalFrustum {
            radius_bottom,
            radius_top,
            height: top - bottom,
        }
        .mesh()
        .resolution(32);
        self.add(
            frustum,
            Transform::from_xyz(0.0, 0.0, bottom.midpoint(top)).with_rotation(Quat::from_rotation_x(FRAC_PI_2)),
            paint,
        )
    }

    pub fn finish(&mut self) -> Mesh {
        self.0.take().unwrap_or_else(|| unit_box(Paint::GREY, false))
    }
}

/// A box from -1 to 1. Tinted, each face is mixed with white or black by its own amount.
pub fn unit_box(paint: Paint, tinted: bool) -> Mesh {
    const TINTS: [f32; 6] = [0.0, -0.6, 0.2, -0.45, 0.08, -0.25];
    let mut mesh = MeshBuilder::default().block([-1.0; 3], [1.0; 3], paint).finish();
    if tinted && let Some(VertexAttributeValues::Float32x4(colors)) = mesh.attribute_mut(Mesh::ATTRIBUTE_COLOR) {
        for (face, tint) in colors.chunks_mut(4).zip(TINTS) {
            let towards = if tint > 0.0 {
                LinearRgba::WHITE
            } else {
                LinearRgba::BLACK
            };
            face.fill(linear(paint).mix(&towards, tint.abs()).to_f32_array());
        }
    }
    mesh
}

/// Upright, and from -1 to 1 every way.
pub fn unit_cylinder(paint: Paint) -> Mesh {
    MeshBuilder::default().column([-1.0, 1.0], [1.0, 1.0], paint).finish()
}
