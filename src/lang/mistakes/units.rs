//! Millimetres or degrees, where tenths are meant.

use crate::lang::{Message, msg};

/// In tenths of a millimetre: as far out and up as this, every robot's pedestal and body are in the way.
const INSIDE_RADIUS: i32 = 900;
const INSIDE_HEIGHT: i32 = 1100;

/// For the X, Y, Z, P and R of a position that is not relative.
pub fn of_pose([x, y, z, pitch, roll]: [i32; 5]) -> Option<Message> {
    let radius = libm::hypot(x.into(), y.into());
    if !(100.0..=INSIDE_RADIUS.into()).contains(&radius) || !(-INSIDE_HEIGHT..=INSIDE_HEIGHT).contains(&z) {
        return of_pitch(pitch);
    }
    let scale = if [pitch, roll].iter().all(|angle| (-180..=180).contains(angle)) {
        10
    } else {
        1
    };
    let values = [10 * x, 10 * y, 10 * z, scale * pitch, scale * roll].map(|value| value.to_string());
    Some(msg!("units_mm", values = values.join(" ")))
}

pub fn of_pitch(pitch: i32) -> Option<Message> {
    (pitch == -90).then(|| msg!("units_degrees"))
}
