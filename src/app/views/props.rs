//! Everything on the table as coloured boxes, for either view to draw.

use crate::cell::{Color, Solid};
use crate::sim::Snapshot;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Prop {
    pub solid: Solid,
    pub color: Color,
    /// Each face has its own shade, so that a turn shows.
    pub tinted: bool,
}

pub fn of(snapshot: &Snapshot) -> Vec<Prop> {
    snapshot.cubes.iter().map(|cube| Prop { solid: cube.solid(), color: cube.color, tinted: true }).collect()
}
