//! "Ready for the lab?": what the real controller would refuse, the export, and the virtual serial port.

use std::net::SocketAddr;
use std::sync::Arc;

use egui::{DragValue, TextEdit, Ui};

use crate::app::commands::{CommandQueue, DialogRequest, InputCommand, PickPurpose};
use crate::app::locale::tr;
use crate::app::panels::problems;
use crate::app::state::{Endpoint, State, VirtualPort};
use crate::app::theme::Palette;
use crate::app::widgets::checkbox;
use crate::app::widgets::{hint, text_field};
use crate::lab;
use crate::lang::Diagnostic;
use crate::lang::ir::program::Image;

#[derive(Default)]
pub struct LabPanel {
    findings: Vec<Diagnostic>,
    /// The image that the findings are about.
    surveyed: Arc<Image>,
    #[cfg(serial)]
    serial_port: SerialPortForm,
}

impl LabPanel {
    pub fn show(&mut self, ui: &mut Ui, state: &State, commands: &mut CommandQueue) {
        let compiled = state.documents.compiled();
        if !Arc::ptr_eq(&self.surveyed, &compiled.image) {
            self.surveyed = Arc::clone(&compiled.image);
            self.findings = lab::findings(&self.surveyed, state.sim.controller().model());
        }
        #[cfg(serial)]
        self.serial_port.show(ui, &state.virtual_port, commands);

        let errors = compiled.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
        let obstacles: Vec<_> = errors.chain(&self.findings).collect();
        let palette = Palette::here(ui);
        if obstacles.is_empty() {
            ui.colored_label(palette.good, tr!("lab-ready"));
        } else {
            ui.colored_label(palette.warning, tr!("lab-not-ready", count = obstacles.len()));
        }
        let export = ui.button(tr!("menu-export")).on_hover_text(tr!("lab-export-tip"));
        if export.clicked() {
            commands.send(DialogRequest::Pick(PickPurpose::Export));
        }
        if !obstacles.is_empty() {
            hint(ui, tr!("lab-export-tip"));
            ui.separator();
        }
        problems::list(ui, &obstacles, commands);
    }
}

pub struct SerialPortForm {
    uses_pty: bool,
    link: String,
    tcp_port: u16,
}

impl Default for SerialPortForm {
    fn default() -> Self {
        Self {
            uses_pty: cfg!(unix),
            link: std::env::temp_dir().join("scorbot").display().to_string(),
            tcp_port: 5000,
        }
    }
}

impl SerialPortForm {
    pub fn show(&mut self, ui: &mut Ui, port: &VirtualPort, commands: &mut CommandQueue) {
        if let Some(on) = checkbox(ui, port.is_open(), tr!("serial-switch")) {
            commands.send(InputCommand::SetVirtualPort(on.then(|| self.endpoint())));
        }
        ui.add_enabled_ui(!port.is_open(), |ui| ui.horizontal(|ui| self.endpoint_fields(ui)));
        match port.address() {
            Some(address) => hint(ui, tr!("serial-on", address = client_address(address))),
            None => hint(ui, tr!("serial-off")),
        }
        ui.separator();
    }

    fn endpoint(&self) -> Endpoint {
        if self.uses_pty {
            Endpoint::Pty(self.link.trim().into())
        } else {
            Endpoint::Tcp(self.tcp_port)
        }
    }

    fn endpoint_fields(&mut self, ui: &mut Ui) {
        if cfg!(unix) {
            ui.selectable_value(&mut self.uses_pty, true, tr!("serial-device"));
        }
        ui.selectable_value(&mut self.uses_pty, false, "TCP");
        if self.uses_pty {
            let edit = TextEdit::singleline(&mut self.link).desired_width(f32::INFINITY);
            text_field(ui, &tr!("serial-link"), edit);
        } else {
            ui.add(DragValue::new(&mut self.tcp_port).speed(0.0));
        }
    }
}

/// An address as pySerial takes it.
fn client_address(address: &str) -> String {
    match address.parse::<SocketAddr>() {
        Ok(socket) => format!("socket://{socket}"),
        Err(_) => address.to_owned(),
    }
}
