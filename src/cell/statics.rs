//! Cubes that plainly stand still need no solver.
//!
//! Setting a cube down is what programs do most. Deciding that case by geometry keeps it exact, so that a cube does not
//! creep however often it is moved, and leaves the solver for what falls, slides and topples.

use std::collections::BTreeMap;

use nalgebra::{Point3, Quaternion, UnitQuaternion, Vector3};

use super::solid::TOUCH_MM;
use super::{Cell, Form, Solid};

/// A cube that is let go this close to what is under it, above or pressed in, is set down on it.
const SETTING_DOWN_MM: f64 = 2.5;
/// The cosine of the tilt, about 1.5°, up to which a box counts as level.
pub const LEVEL: f64 = 0.9997;
/// A centre must be this far inside the edge of what bears it.
const EDGE_MM: f64 = 0.8;

/// What a solid would come down on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Support {
    /// `None` for the table or a fixture.
    pub piece: Option<usize>,
    /// `None` for the table.
    solid: Option<Solid>,
    pub height_mm: f64,
}

/// Those found so far, by the piece's index, while nothing below is moved.
pub(super) type Supports = BTreeMap<usize, Support>;

impl Solid {
    /// The normal of the flat face that points most nearly up.
    fn up(&self) -> Vector3<f64> {
        match self.form {
            Form::Box => self.face_towards(2),
            Form::Cylinder => {
                let axis = self.pose * Vector3::z();
                axis * axis.z.signum()
            }
        }
    }

    pub(super) fn is_level(&self) -> bool {
        self.up().z > LEVEL
    }

    fn bears(&self, point: Point3<f64>) -> bool {
        let local = self
            .pose
            .inverse_transform_point(&Point3::new(point.x, point.y, self.center().z));
        let is_inside = match self.form {
            Form::Box => (0..3).all(|axis| local[axis].abs() <= (self.half_mm[axis] - EDGE_MM).max(0.1)),
            Form::Cylinder => local.coords.norm() <= self.half_mm.x - EDGE_MM,
        };
        is_inside && self.is_level()
    }

    /// Whether another solid may need this one to stay where it is: it lies on it, or leans on it.
    pub fn props_up(&self, other: &Self) -> bool {
        self.grown(TOUCH_MM)
            .overlap(other)
            .is_some_and(|it| it.normal.z > 0.1 || !other.is_level())
    }

    pub(super) fn rests_at(&self, height_mm: f64) -> bool {
        (self.bottom() - height_mm).abs() < TOUCH_MM
    }

    pub fn stands_on(&self, lower: &Self) -> bool {
        lower.bounds().may_touch(self) && self.rests_at(lower.top()) && lower.bears(self.center())
    }
}

impl Cell {
    /// The solids that do not move with the arm, leaving out one cube.
    pub(super) fn standing(&self, except: usize) -> impl Iterator<Item = (Option<usize>, Solid)> {
        let pieces = self
            .pieces
            .iter()
            .enumerate()
            .filter(move |&(index, piece)| index != except && !piece.held);
        pieces
            .map(|(index, piece)| (Some(index), piece.solid()))
            .chain(self.fixtures.iter().map(|&solid| (None, solid)))
    }

    /// `None` for the table.
    pub fn name_of(&self, support: &Support) -> Option<&str> {
        let fixture = || {
            self.scene
                .fixed_solids()
                .find(|&(_, solid)| Some(solid) == support.solid)
                .map(|(name, _)| name)
        };
        support
            .piece
            .map(|index| self.pieces[index].name.as_str())
            .or_else(fixture)
    }

    /// The highest thing under any part of a cube.
    pub fn support(&self, index: usize) -> Support {
        let solid = self.pieces[index].solid();
        // A column from the cube's middle down to the table, slim enough to miss neighbours that only touch it.
        let center = solid.center();
        let form = if solid.is_level() { solid.form } else { Form::Box };
        let mut column = Solid {
            form,
            ..solid.grown(-TOUCH_MM)
        }
        .levelled();
        column.pose.translation.z = center.z / 2.0;
        column.half_mm[solid.axis_towards(2)] = center.z.abs() / 2.0;

        let is_in_line = |other: &Solid| {
            // However the two are turned, the square of the sum of their radii is at most this.
            (other.center() - center).xy().norm_squared()
                < 2.0 * (solid.half_mm.norm_squared() + other.half_mm.norm_squared())
        };
        let under = self
            .standing(index)
            .filter(|(_, other)| is_in_line(other) && other.top() < center.z && column.overlap(other).is_some());
        let supports = under.map(|(piece, other)| Support {
            piece,
            solid: Some(other),
            height_mm: other.top(),
        });
        // Of two that are equally high, the one under the centre bears the weight.
        let rank =
            |support: &Support| support.height_mm + f64::from(support.solid.is_some_and(|it| it.bears(center))) * 0.1;
        supports.max_by(|a, b| rank(a).total_cmp(&rank(b))).unwrap_or(Support {
            piece: None,
            solid: None,
            height_mm: 0.0,
        })
    }

    /// Puts a cube exactly on what is under it, if it is nearly there and sure to stay. Says whether it did.
    pub(super) fn set_down(&mut self, index: usize) -> bool {
        let Some(landed) = self
            .landing(index, &mut Supports::new())
            .filter(|landed| self.is_close_to(index, landed))
        else {
            return false;
        };
        self.pieces[index].pose = landed.pose;
        true
    }

    pub(super) fn is_close_to(&self, index: usize, landed: &Solid) -> bool {
        (self.pieces[index].pose.translation.z - landed.center().z).abs() <= SETTING_DOWN_MM
    }

    /// A level piece as it would stand on what is under it, if it is sure to stay there.
    pub(super) fn landing(&self, index: usize, known: &mut Supports) -> Option<Solid> {
        let solid = Some(self.pieces[index].solid()).filter(Solid::is_level)?;
        let support = *known.entry(index).or_insert_with(|| self.support(index));
        let mut landed = solid.levelled();
        landed.pose.translation.z = support.height_mm + solid.half_mm.z;
        let is_clear = self.standing(index).all(|(_, other)| !landed.collides(&other));
        (is_clear && self.is_borne(landed.center(), support, known)).then_some(landed)
    }

    /// A weight that is over every cube of the column beneath it cannot tip any of them.
    fn is_borne(&self, center: Point3<f64>, support: Support, known: &mut Supports) -> bool {
        let column = std::iter::successors(Some(support), |support| {
            support
                .piece
                .map(|piece| *known.entry(piece).or_insert_with(|| self.support(piece)))
        });
        column.take(self.pieces.len() + 1).all(|support| {
            support.solid.is_none_or(|solid| solid.bears(center))
                && support.piece.is_none_or(|piece| !self.physics.is_loose(piece))
        })
    }
}

impl Solid {
    fn levelled(&self) -> Self {
        let mut level = *self;
        level.pose.rotation = shortest_turn(self.up(), Vector3::z()) * self.pose.rotation;
        level
    }
}

/// The rotation from one unit vector to another that is less than a half turn away.
pub(super) fn shortest_turn(from: Vector3<f64>, to: Vector3<f64>) -> UnitQuaternion<f64> {
    UnitQuaternion::new_normalize(Quaternion::from_parts(1.0 + from.dot(&to), from.cross(&to)))
}
