//! Pictures of the cell: in space, and flat. Both draw the same notes over it, and both let cubes be handled.

mod captions;
mod cube_tool;
mod flat;
mod orbit;
mod overlay;
pub mod props;
mod targets;
mod view3d;

use egui::{Pos2, Ui};
use nalgebra::{Point3, Vector3};

pub use orbit::Orbit;

use super::bench::Bench;
use super::locale::tr;
use crate::cell::CubeSpec;
use crate::controller::{PanelCommand, PositionName};
use crate::lang::action::{Anchor, Space};
use crate::robot::{Model, Pose};
use cube_tool::CubeTool;

/// The grid's cells are half a cube.
pub const GRID_MM: f64 = CubeSpec::SIZE_MM / 2.0;

/// How a view maps between the cell and the screen.
pub trait Projection {
    /// `None` behind the eye.
    fn project(&self, point: Point3<f64>) -> Option<Pos2>;

    fn ray(&self, at: Pos2) -> (Point3<f64>, Vector3<f64>);
}

#[derive(Clone, Copy)]
struct Layers {
    positions: bool,
    trail: bool,
}

impl Default for Layers {
    fn default() -> Self {
        Self {
            positions: true,
            trail: true,
        }
    }
}

impl Layers {
    fn toggles(&mut self, ui: &mut Ui, bench: &mut Bench) {
        ui.checkbox(&mut self.positions, tr!("view-positions"));
        ui.checkbox(&mut self.trail, tr!("view-trail"));
        ui.checkbox(&mut bench.debugging.foresight.wanted, tr!("view-preview"))
            .on_hover_text(tr!("view-preview-tip"));
    }
}

#[derive(Default)]
pub struct Views {
    pub space: view3d::View3d,
    layers: Layers,
    cube_tool: CubeTool,
}

impl Views {
    pub fn show_offer(&mut self, context: &egui::Context, bench: &mut Bench) {
        self.cube_tool.show_offer(context, bench);
    }
}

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
