//! The switches for what the views draw over the cell.

use egui::Ui;

use crate::app::bench::Bench;
use crate::app::locale::tr;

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
    pub fn toggles(&mut self, ui: &mut Ui, bench: &mut Bench) {
        ui.checkbox(&mut self.positions, tr!("view-positions"));
        ui.checkbox(&mut self.trail, tr!("view-trail"));
        ui.checkbox(&mut bench.debugging.foresight.wanted, tr!("view-preview"))
            .on_hover_text(tr!("view-preview-tip"));
    }
}
