//! The grid on the table, and poses as the panels and views send them.

use crate::cell::CubeSpec;
use crate::controller::{PanelCommand, PositionName};
use crate::lang::action::{Anchor, Space};
use crate::robot::{Model, Pose};

/// The grid's cells are half a cube.
pub const GRID_MM: f64 = CubeSpec::SIZE_MM / 2.0;

/// The command that records a pose in a position.
pub fn teach(position: PositionName, model: &Model, pose: Pose) -> PanelCommand {
    let values = model.acl_pose(pose).0.map(|value| value.round() as i32);
    PanelCommand::Record {
        position,
        space: Space::Cartesian,
        anchor: Anchor::Absolute,
        values: values.into(),
    }
}
