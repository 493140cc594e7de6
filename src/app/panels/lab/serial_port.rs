//! The switch and the address of the virtual serial port.

use std::net::SocketAddr;
use std::num::NonZeroU32;

use egui::{DragValue, TextEdit, Ui};

use crate::app::commands::{CommandQueue, InputCommand};
use crate::app::locale::tr;
use crate::app::state::VirtualPort;
use crate::app::widgets::{hint, text_field};
use crate::lab::BAUD;
use crate::serial::{Endpoint, PortSettings};

pub struct SerialPortForm {
    uses_pty: bool,
    link: String,
    tcp_port: u16,
    is_paced: bool,
}

impl Default for SerialPortForm {
    fn default() -> Self {
        Self {
            uses_pty: cfg!(unix),
            link: "/tmp/scorbot".into(),
            tcp_port: 5000,
            is_paced: false,
        }
    }
}

impl SerialPortForm {
    pub fn show(&mut self, ui: &mut Ui, port: &VirtualPort, commands: &mut CommandQueue) {
        let mut on = port.is_open();
        if ui
            .checkbox(&mut on, tr!("serial-switch"))
            .on_hover_text(tr!("serial-off"))
            .changed()
        {
            commands.send(InputCommand::SetVirtualPort(on.then(|| self.settings())));
        }
        ui.add_enabled_ui(!port.is_open(), |ui| {
            ui.horizontal(|ui| self.endpoint_fields(ui));
            ui.checkbox(&mut self.is_paced, tr!("serial-paced", baud = BAUD.to_string()))
                .on_hover_text(tr!("serial-paced-tip"));
        });
        if let Some(address) = port.address() {
            hint(ui, tr!("serial-on", address = client_address(address)));
        }
        ui.separator();
    }

    fn settings(&self) -> PortSettings {
        PortSettings {
            endpoint: self.endpoint(),
            baud: NonZeroU32::new(BAUD).filter(|_| self.is_paced),
        }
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
