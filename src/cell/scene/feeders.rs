//! The equipment that supplies pieces.

use nalgebra::{Isometry3, Quaternion, Translation3, UnitQuaternion};
use serde::{Deserialize, Serialize};

use super::CubeSpec;
use crate::cell::{Color, Piece, Solid, upright};

const SIZE_MM: f64 = CubeSpec::SIZE_MM;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum PieceShape {
    #[default]
    Cube,
    Cylinder,
}

impl PieceShape {
    fn is_cube(&self) -> bool {
        *self == Self::Cube
    }
}

/// What the two kinds of feeder have in common.
#[derive(Clone, Copy, Debug)]
pub struct Supply<'a> {
    pub name: &'a str,
    pub count: u32,
    colors: &'a [Color],
    /// Where each piece is put.
    pub place: Solid,
    /// With it, nothing comes while this output is off.
    pub output: Option<u8>,
    /// For how long the place must have been clear.
    pub delay_ticks: u32,
}

impl Supply<'_> {
    /// Counted from 0.
    pub fn piece(&self, index: u32) -> Piece {
        let color = self.colors.iter().copied().cycle().nth(index as usize);
        Piece::new(&format!("{}{}", self.name, index + 1), color, self.place)
    }
}

fn place(shape: PieceShape, pose: Isometry3<f64>) -> Solid {
    match shape {
        PieceShape::Cube => Solid::cube(pose, SIZE_MM),
        PieceShape::Cylinder => Solid::cylinder(pose, SIZE_MM, SIZE_MM),
    }
}

/// Puts a new piece at its place whenever that has been clear for a second.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Feeder {
    /// Its pieces have this name with 1, 2, 3... after it.
    pub name: String,
    pub center_mm: [f64; 3],
    pub count: u32,
    /// Used in turn.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub colors: Vec<Color>,
    #[serde(default, skip_serializing_if = "PieceShape::is_cube")]
    pub shape: PieceShape,
    /// With it, the feeder works only while this output is on.
    pub output: Option<u8>,
}

impl Feeder {
    pub fn supply(&self) -> Supply<'_> {
        Supply {
            name: &self.name,
            count: self.count,
            colors: &self.colors,
            place: place(self.shape, self.center_mm.into()),
            output: self.output,
            delay_ticks: 100,
        }
    }
}

/// A sloping chute, down which the next piece slides onto a tray once that is clear.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct GravityFeeder {
    pub name: String,
    /// Of the piece on the tray.
    pub center_mm: [f64; 3],
    /// At 0 the chute rises along +X.
    #[serde(default)]
    pub yaw_deg: f64,
    pub count: u32,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub colors: Vec<Color>,
    #[serde(default, skip_serializing_if = "PieceShape::is_cube")]
    pub shape: PieceShape,
    /// The "part present" switch.
    pub input: u8,
}

impl GravityFeeder {
    /// How many waiting pieces the chute has room to show.
    pub const SHOWN: u32 = 4;
    /// From the centre of the piece on the tray to the foot of the chute, which leaves room for an open finger.
    const FOOT_MM: f64 = 56.0;
    const SLOPE_DEG: f64 = 18.0;
    const HALF_WIDTH_MM: f64 = SIZE_MM / 2.0 + 5.0;

    pub fn supply(&self) -> Supply<'_> {
        Supply {
            name: &self.name,
            count: self.count,
            colors: &self.colors,
            place: place(self.shape, self.frame()),
            output: None,
            delay_ticks: 50,
        }
    }

    fn frame(&self) -> Isometry3<f64> {
        upright(self.center_mm, self.yaw_deg)
    }

    /// At the foot of the chute's floor, with its X up the slope.
    fn slope(&self) -> Isometry3<f64> {
        let (sin, cos) = libm::sincos(Self::SLOPE_DEG.to_radians() / 2.0);
        let tilt = UnitQuaternion::new_unchecked(Quaternion::new(cos, 0.0, -sin, 0.0));
        self.frame() * Isometry3::from_parts([Self::FOOT_MM, 0.0, -SIZE_MM / 2.0].into(), tilt)
    }

    /// It stands on the table.
    pub fn tray(&self) -> Solid {
        let height = (self.center_mm[2] - SIZE_MM / 2.0).max(1.0);
        let half_length = (Self::FOOT_MM + Self::HALF_WIDTH_MM) / 2.0;
        let middle = Translation3::new(Self::FOOT_MM - half_length, 0.0, -(SIZE_MM + height) / 2.0);
        Solid::block(self.frame() * middle, [half_length, Self::HALF_WIDTH_MM, height / 2.0])
    }

    /// With the pieces that wait in it.
    pub fn chute(&self) -> Solid {
        let half = [
            f64::from(Self::SHOWN) * SIZE_MM / 2.0,
            Self::HALF_WIDTH_MM,
            SIZE_MM / 2.0,
        ];
        Solid::block(self.slope() * Translation3::new(half[0], 0.0, half[2]), half)
    }

    /// The upright box that the chute and its legs fill.
    pub fn extent(&self) -> Solid {
        let top = self.chute().top();
        let middle = self.frame().inverse_transform_point(&self.chute().center());
        let pose = self.frame() * Translation3::new(middle.x, 0.0, top / 2.0 - self.center_mm[2]);
        Solid::block(pose, [self.chute().half_mm.x, Self::HALF_WIDTH_MM, top / 2.0])
    }

    /// Where a waiting piece is: at 0 it is the foremost in the chute, and at -1 on the tray.
    pub fn waiting_pose(&self, rank: f64) -> Isometry3<f64> {
        let in_chute = self.slope() * Translation3::new((rank.max(0.0) + 0.5) * SIZE_MM, 0.0, SIZE_MM / 2.0);
        let share = (-rank).max(0.0);
        let center = in_chute.translation.vector.lerp(&self.center_mm.into(), share);
        Isometry3::from_parts(center.into(), in_chute.rotation.nlerp(&self.frame().rotation, share))
    }

    /// Whether a piece presses the switch.
    pub fn is_pressed_by(&self, piece: &Piece) -> bool {
        let offset = piece.pose.translation.vector - nalgebra::Vector3::from(self.center_mm);
        offset.xy().norm() < SIZE_MM / 2.0 && piece.solid().rests_at(self.tray().top())
    }
}
