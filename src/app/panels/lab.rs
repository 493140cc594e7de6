//! "Ready for the lab?": what the real controller would refuse, the export, and the virtual serial port.

use std::net::SocketAddr;
use std::sync::Arc;

use egui::{DragValue, RichText, TextEdit, Ui};

use super::problems;
use crate::app::bench::{Bench, Intent};
use crate::app::dialogs::{Dialog, PickPurpose};
use crate::app::locale::tr;
use crate::app::theme::Palette;
use crate::app::widgets::{hint, text_field};
use crate::lab;
use crate::lang::Diagnostic;
use crate::lang::ir::program::Image;
use crate::serial::Endpoint;

pub struct LabPanel {
    /// The findings, and the image that they are about.
    findings: Vec<Diagnostic>,
    surveyed: Arc<Image>,
    uses_pty: bool,
    link: String,
    port: u16,
}

impl Default for LabPanel {
    fn default() -> Self {
        let link = std::env::temp_dir().join("scorbot").display().to_string();
        Self {
            findings: Vec::new(),
            surveyed: Arc::default(),
            uses_pty: cfg!(unix),
            link,
            port: 5000,
        }
    }
}

impl LabPanel {
    pub fn show(&mut self, ui: &mut Ui, bench: &mut Bench) {
        if !Arc::ptr_eq(&self.surveyed, &bench.checked.image) {
            self.surveyed = Arc::clone(&bench.checked.image);
            self.findings = lab::findings(&self.surveyed, bench.controller().model());
        }
        self.serial_port(ui, bench);
        ui.separator();
        let errors = bench
            .checked
            .diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.is_error());
        let all = errors.chain(&self.findings).collect::<Vec<_>>();
        let palette = Palette::here(ui);
        let (verdict, color) = if all.is_empty() {
            (tr!("lab-ready"), palette.good)
        } else {
            (tr!("lab-not-ready", count = all.len()), palette.warning)
        };
        ui.label(RichText::new(verdict).color(color));
        if ui
            .button(tr!("menu-export"))
            .on_hover_text(tr!("lab-export-tip"))
            .clicked()
        {
            bench
                .intents
                .push(Intent::Dialog(Dialog::pick(PickPurpose::Export, bench)));
        }
        if !all.is_empty() {
            hint(ui, tr!("lab-export-tip"));
            ui.separator();
        }
        problems::list(ui, &all, &mut bench.intents);
    }

    fn serial_port(&mut self, ui: &mut Ui, bench: &mut Bench) {
        let mut on = bench.server.is_some();
        if ui.checkbox(&mut on, tr!("serial-switch")).changed() {
            let endpoint = if self.uses_pty {
                Endpoint::Pty(self.link.trim().into())
            } else {
                Endpoint::Tcp(self.port)
            };
            bench.serve(on.then_some(&endpoint));
        }
        ui.add_enabled_ui(bench.server.is_none(), |ui| {
            ui.horizontal(|ui| {
                if cfg!(unix) {
                    ui.selectable_value(&mut self.uses_pty, true, tr!("serial-device"));
                }
                ui.selectable_value(&mut self.uses_pty, false, "TCP");
                if self.uses_pty {
                    text_field(
                        ui,
                        &tr!("serial-link"),
                        TextEdit::singleline(&mut self.link).desired_width(f32::INFINITY),
                    );
                } else {
                    ui.add(DragValue::new(&mut self.port).speed(0.0));
                }
            });
        });
        let address = bench.server.as_ref().map(|server| {
            server
                .address
                .parse::<SocketAddr>()
                .map_or(server.address.clone(), |socket| format!("socket://{socket}"))
        });
        hint(
            ui,
            address.map_or_else(|| tr!("serial-off"), |address| tr!("serial-on", address = address)),
        );
    }
}
