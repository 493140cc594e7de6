//! Pictures of the cell: in space, and flat. Both draw the same overlay on it, and both let cubes be handled.

mod canvas;
mod captions;
mod cube_tool;
mod flat;
mod layers;
mod orbit;
mod overlay;
pub mod projection;
pub mod props;
mod record_offer;
mod targets;
mod view3d;

pub use orbit::Orbit;
pub use view3d::View3d;

use egui::Ui;

use crate::app::commands::CommandQueue;
use crate::app::state::{SimClient, State};
use cube_tool::CubeTool;
use layers::Layers;

#[derive(Default)]
pub struct Views {
    pub view_3d: View3d,
    layers: Layers,
    cube_tool: CubeTool,
}

impl Views {
    pub fn show_3d(&mut self, ui: &mut Ui, state: &State, commands: &mut CommandQueue) {
        self.view_3d
            .show(ui, &mut self.layers, &mut self.cube_tool, state, commands);
    }

    pub fn show_flat(&mut self, ui: &mut Ui, state: &State, commands: &mut CommandQueue) {
        flat::show(ui, &mut self.layers, &mut self.cube_tool, state, commands);
    }

    pub fn has_popup(&self) -> bool {
        self.cube_tool.has_offer()
    }

    pub fn show_offer(&mut self, context: &egui::Context, sim: &SimClient, commands: &mut CommandQueue) {
        self.cube_tool.show_offer(context, sim, commands);
    }
}
