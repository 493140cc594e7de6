//! The auxiliary ports: a line to feed one, and what programs have sent to it.

use egui::{DragValue, RichText, TextEdit, Ui};

use crate::app::commands::{CommandQueue, InputCommand};
use crate::app::locale::tr;
use crate::app::widgets::{entered, text_field};
use crate::controller::{COM_PORTS, Controller};

const MAX_SHOWN: usize = 400;

#[derive(Default)]
pub struct ComPanel {
    /// From 0.
    port: usize,
    typed: String,
}

impl ComPanel {
    pub fn show(&mut self, ui: &mut Ui, controller: &Controller, commands: &mut CommandQueue) {
        ui.collapsing(tr!("com-ports"), |ui| {
            ui.horizontal(|ui| {
                let mut number = self.port + 1;
                ui.add(DragValue::new(&mut number).range(1..=COM_PORTS).prefix("COM "));
                self.port = number - 1;
                let field = text_field(
                    ui,
                    &tr!("com-feed"),
                    TextEdit::singleline(&mut self.typed)
                        .hint_text(tr!("com-feed"))
                        .desired_width(f32::INFINITY),
                );
                if entered(ui, &field) {
                    let line = std::mem::take(&mut self.typed) + "\r";
                    commands.send(InputCommand::FeedCom {
                        port: self.port,
                        bytes: line.into_bytes(),
                    });
                    field.request_focus();
                }
            });
            let port = &controller.io().com_ports()[self.port];
            for (title, bytes) in [("com-waiting", port.received()), ("com-sent", port.sent())] {
                let shown: String = bytes
                    .range(bytes.len().saturating_sub(MAX_SHOWN)..)
                    .map(|byte| byte.escape_ascii().to_string())
                    .collect();
                ui.add(egui::Label::new(RichText::new(format!("{}: {shown}", tr!(title))).monospace()).wrap());
            }
        });
    }
}
