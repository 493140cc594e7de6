//! Send and Pull: the port, their progress, and how they ended.

use std::path::Path;

use egui::{Button, ProgressBar, RichText, TextEdit, Ui, WidgetType};

use crate::app::commands::{CommandQueue, FileCommand, LabCommand};
use crate::app::locale::{language, tr};
use crate::app::state::{LabVisit, VisitOutcome, VisitStage};
use crate::app::theme::Palette;
use crate::app::widgets::{self, hint, named, text_field};
use crate::platform::port::Ports;
use crate::project::{file_name, path_name};

const EXAMPLE_PORT: &str = if cfg!(windows) { "COM3" } else { "/dev/ttyUSB0" };

#[derive(Default)]
pub struct ControllerForm {
    port: String,
}

impl ControllerForm {
    pub fn show(&mut self, ui: &mut Ui, visit: &LabVisit, commands: &mut CommandQueue) {
        if matches!(visit.ports(), Ports::Unavailable) {
            return hint(ui, tr!("lab-no-ports"));
        }
        match visit.stage() {
            Some(VisitStage::Asking(names)) => question(ui, names, commands),
            Some(stage) => progress(ui, stage, visit, commands),
            None => self.buttons(ui, visit, commands),
        }
        outcome(ui, visit, commands);
    }

    fn buttons(&mut self, ui: &mut Ui, visit: &LabVisit, commands: &mut CommandQueue) {
        let go_by_name = visit.ports().go_by_name();
        if go_by_name {
            ui.horizontal(|ui| self.port_field(ui, visit, commands));
        }
        let port = self.port.trim().to_owned();
        let can_connect = !(go_by_name && port.is_empty());
        ui.horizontal_wrapped(|ui| {
            let mut button = |label: String, tip: String| {
                let response = ui.add_enabled(can_connect, Button::new(label));
                response
                    .on_hover_text(tip)
                    .on_disabled_hover_text(tr!("lab-port-needed"))
                    .clicked()
            };
            if button(tr!("lab-send"), tr!("lab-send-tip")) {
                commands.send(LabCommand::Send { port: port.clone() });
            }
            if button(tr!("lab-pull"), tr!("lab-pull-tip")) {
                commands.send(LabCommand::Pull { port });
            }
        });
        if visit.outcome().is_none() {
            hint(ui, tr!("lab-send-caution"));
        }
    }

    fn port_field(&mut self, ui: &mut Ui, visit: &LabVisit, commands: &mut CommandQueue) {
        ui.label(tr!("lab-port"));
        let edit = TextEdit::singleline(&mut self.port)
            .hint_text(EXAMPLE_PORT)
            .desired_width(150.0);
        text_field(ui, &tr!("lab-port"), edit);
        let list = ui.menu_button("⏷", |ui| {
            if visit.listed_ports().is_empty() {
                ui.label(tr!("lab-no-port-found"));
            }
            for port in visit.listed_ports() {
                let label = match &port.product {
                    Some(product) => format!("{} ({product})", port.name),
                    None => port.name.clone(),
                };
                if ui.button(label).clicked() {
                    self.port.clone_from(&port.name);
                }
            }
        });
        let is_asked_for = named(list.response, WidgetType::Button, &tr!("lab-ports"))
            .on_hover_text(tr!("lab-ports"))
            .clicked();
        if is_asked_for {
            commands.send(LabCommand::ListPorts);
        }
    }
}

fn question(ui: &mut Ui, names: &[String], commands: &mut CommandQueue) {
    let text = RichText::new(tr!("lab-replace-question", names = names.join(", ")));
    ui.label(text.color(Palette::here(ui).warning));
    ui.horizontal_wrapped(|ui| {
        if ui.button(tr!("lab-replace")).clicked() {
            commands.send(LabCommand::AllowReplacing);
        }
        if ui.button(tr!("cancel")).clicked() {
            commands.send(LabCommand::Cancel);
        }
    });
}

fn progress(ui: &mut Ui, stage: &VisitStage, visit: &LabVisit, commands: &mut CommandQueue) {
    ui.label(match stage {
        VisitStage::Opening | VisitStage::Connecting | VisitStage::Asking(_) => tr!("lab-connecting"),
        VisitStage::Reading | VisitStage::Saving => tr!("lab-reading"),
        VisitStage::Loading => tr!("lab-loading"),
    });
    ui.horizontal(|ui| {
        if ui.button(tr!("cancel")).clicked() {
            commands.send(LabCommand::Cancel);
        }
        ui.add(ProgressBar::new(visit.progress()).show_percentage());
    });
}

fn outcome(ui: &mut Ui, visit: &LabVisit, commands: &mut CommandQueue) {
    let good = Palette::here(ui).good;
    match visit.outcome() {
        None => return,
        Some(VisitOutcome::Sent { entry: Some(entry) }) => _ = ui.colored_label(good, tr!("lab-sent", entry = entry)),
        Some(VisitOutcome::Sent { entry: None }) => _ = ui.colored_label(good, tr!("lab-sent-data")),
        Some(VisitOutcome::Pulled) => _ = ui.colored_label(good, tr!("lab-pulled")),
        Some(VisitOutcome::Failed { why, aftermath }) => {
            widgets::diagnostic(ui, why);
            if let Some(aftermath) = aftermath {
                ui.label(language().say(aftermath));
            }
        }
    }
    if let Some(folder) = visit.saved() {
        saved_project(ui, folder, commands);
    }
}

fn saved_project(ui: &mut Ui, folder: &Path, commands: &mut CommandQueue) {
    hint(ui, tr!("lab-saved", path = path_name(folder)));
    if ui.button(tr!("lab-open-saved", name = file_name(folder))).clicked() {
        commands.send(FileCommand::Open(vec![folder.to_owned()]));
    }
}
