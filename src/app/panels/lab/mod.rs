//! "Ready for the lab?": what the real controller would refuse, the export, Send and Pull, and the virtual port.

mod controller;
#[cfg(serial)]
mod serial_port;

use std::sync::Arc;

use egui::Ui;

use crate::app::commands::{CommandQueue, DialogRequest, PickPurpose};
use crate::app::locale::tr;
use crate::app::panels::problems;
use crate::app::state::State;
use crate::app::theme::Palette;
use crate::app::widgets::hint;
use crate::lab;
use crate::lang::Diagnostic;
use crate::lang::ir::program::Image;

#[derive(Default)]
pub struct LabPanel {
    findings: Vec<Diagnostic>,
    /// The image that the findings are about.
    surveyed: Arc<Image>,
    controller: controller::ControllerForm,
    #[cfg(serial)]
    serial_port: serial_port::SerialPortForm,
}

impl LabPanel {
    pub fn show(&mut self, ui: &mut Ui, state: &State, commands: &mut CommandQueue) {
        let compiled = state.documents.compiled();
        if !Arc::ptr_eq(&self.surveyed, &compiled.image) {
            self.surveyed = Arc::clone(&compiled.image);
            self.findings = lab::findings(&self.surveyed, state.sim.controller());
        }
        let errors = compiled.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
        let listed: Vec<_> = errors.chain(&self.findings).collect();
        let obstacles = listed.iter().filter(|diagnostic| diagnostic.is_error()).count();
        let palette = Palette::here(ui);
        if obstacles == 0 {
            ui.colored_label(palette.good, tr!("lab-ready"));
        } else {
            ui.colored_label(palette.warning, tr!("lab-not-ready", count = obstacles));
            hint(ui, tr!("lab-export-tip"));
        }
        let export = ui.button(tr!("menu-export")).on_hover_text(tr!("lab-export-tip"));
        if export.clicked() {
            commands.send(DialogRequest::Pick(PickPurpose::Export));
        }
        ui.separator();
        self.controller.show(ui, &state.lab_visit, commands);
        ui.separator();
        #[cfg(serial)]
        self.serial_port.show(ui, &state.virtual_port, commands);
        problems::list(ui, &listed, commands);
    }
}
