//! The grid on the table, its axes and the reach, and poses as the panels and views send them.

use std::f64::consts::FRAC_PI_2;
use std::ops::RangeInclusive;

use crate::cell::CubeSpec;
use crate::controller::{PanelCommand, PositionName};
use crate::lang::action::{Anchor, COORDINATES, Space};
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

/// One of the table's axes, under the letter that a robot's programs know it by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ShownAxis {
    /// Among X, Y and Z.
    pub index: usize,
    /// Among forward, left and up, as scenes count.
    pub table: usize,
}

impl ShownAxis {
    pub fn all(model: &Model) -> [Self; 3] {
        let axes = model.shown_axes();
        std::array::from_fn(|index| Self {
            index,
            table: axes[index],
        })
    }

    pub fn letter(self) -> &'static str {
        COORDINATES[self.index]
    }

    pub fn is_up(self) -> bool {
        self.table == 2
    }
}

/// The nearest and the farthest distance from the base at which the gripper can point down at a cube on the table.
pub fn reach_down(model: &Model) -> Option<RangeInclusive<f64>> {
    const STEP_MM: f64 = 4.0;
    let links = model.links;
    let longest = links.shoulder_forward + links.upper_arm + links.forearm;
    let branch = model.branch(model.joints(model.home()));
    let is_in_reach = |&radius: &f64| {
        let pose = Pose {
            tip: [radius, 0.0, CubeSpec::SIZE_MM / 2.0].into(),
            pitch: -FRAC_PI_2,
            roll: 0.0,
        };
        let joints = model.inverse(pose, branch);
        joints.is_ok_and(|joints| model.check(model.counts(joints)).is_ok())
    };
    let nearest = model.build().pedestal_foot_radius + CubeSpec::SIZE_MM;
    let radii = (0..).map(|step| nearest + f64::from(step) * STEP_MM);
    let mut radii = radii.take_while(|&radius| radius <= longest).filter(is_in_reach);
    let first = radii.next()?;
    Some(first..=radii.last().unwrap_or(first))
}

/// Straight ahead on the grid, and well within reach.
pub fn usual_cube_place(model: &Model) -> [f64; 2] {
    const USUAL_MM: f64 = 300.0;
    let farthest = reach_down(model).map_or(USUAL_MM, |reach| reach.end() - GRID_MM);
    [USUAL_MM.min((farthest / GRID_MM).floor() * GRID_MM), 0.0]
}
