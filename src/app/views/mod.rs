//! Pictures of the cell: in space, and flat. Both draw the same notes over it, and both let cubes be handled.

mod captions;
mod cube_tool;
mod flat;
mod layers;
mod orbit;
mod overlay;
pub mod projection;
pub mod props;
mod targets;
mod view3d;

pub use orbit::Orbit;

use super::bench::Bench;
use cube_tool::CubeTool;
use layers::Layers;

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
