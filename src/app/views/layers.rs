//! The switches for what the views draw over the cell.

use egui::Ui;
use egui::containers::menu::{MenuButton, MenuConfig};

use crate::app::commands::{CommandQueue, DebugCommand};
use crate::app::locale::tr;
use crate::app::state::Previewer;

#[derive(Clone, Copy)]
pub struct Layers {
    pub positions: bool,
    pub trail: bool,
    pub reach: bool,
    pub handles: bool,
}

impl Default for Layers {
    fn default() -> Self {
        Self {
            positions: true,
            trail: true,
            reach: false,
            handles: true,
        }
    }
}

impl Layers {
    pub fn toggles(&mut self, ui: &mut Ui, previewer: &Previewer, commands: &mut CommandQueue) {
        let stays_open = MenuConfig::new().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
        MenuButton::new(format!("{} ⏷", tr!("view-show")))
            .config(stays_open)
            .ui(ui, |ui| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
                ui.checkbox(&mut self.positions, tr!("view-positions"));
                ui.checkbox(&mut self.trail, tr!("view-trail"));
                ui.checkbox(&mut self.reach, tr!("view-reach-on-table"));
                ui.checkbox(&mut self.handles, tr!("view-handles"));
            });
        let mut previews = previewer.is_enabled();
        let response = ui.checkbox(&mut previews, tr!("view-preview"));
        if response.on_hover_text(tr!("view-preview-tip")).changed() {
            commands.send(DebugCommand::ShowPreview(previews));
        }
    }
}
