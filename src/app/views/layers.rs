//! The switches for what the views draw over the cell.

use egui::Ui;

use crate::app::commands::{CommandQueue, DebugCommand};
use crate::app::locale::tr;
use crate::app::state::Previewer;

#[derive(Clone, Copy)]
pub struct Layers {
    pub positions: bool,
    pub trail: bool,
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
    pub fn toggles(&mut self, ui: &mut Ui, previewer: &Previewer, commands: &mut CommandQueue) {
        ui.checkbox(&mut self.positions, tr!("view-positions"));
        ui.checkbox(&mut self.trail, tr!("view-trail"));
        let mut previews = previewer.is_enabled();
        let response = ui.checkbox(&mut previews, tr!("view-preview"));
        if response.on_hover_text(tr!("view-preview-tip")).changed() {
            commands.send(DebugCommand::ShowPreview(previews));
        }
    }
}
