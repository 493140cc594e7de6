//! The dialogs that have buttons but no fields.

use egui::{Key, Ui};

use super::frame::DialogFrame;
use crate::app::commands::{CommandQueue, FileCommand};
use crate::app::locale::tr;
use crate::app::state::Destination;
use crate::app::theme;
use crate::app::widgets::{self, filled_button};
use crate::lang::Diagnostic;
use crate::project::recovery::Recovery;

pub fn ask_about_unsaved(
    ui: &mut Ui,
    frame: &mut DialogFrame,
    project: &str,
    destination: &Destination,
    commands: &mut CommandQueue,
) {
    ui.label(tr!("unsaved-question", name = project));
    let mut discard = false;
    let save = frame.buttons(ui, tr!("menu-save"), |ui| discard = ui.button(tr!("discard")).clicked());
    if discard {
        commands.send(FileCommand::Leave(destination.clone()));
        frame.close();
    } else if save {
        commands.send(FileCommand::SaveAndLeave(destination.clone()));
        frame.close();
    }
}

pub fn offer_recovery(
    ui: &mut Ui,
    frame: &mut DialogFrame,
    project: &str,
    recovery: &Recovery,
    commands: &mut CommandQueue,
) {
    ui.label(tr!("recover-question", name = project));
    for name in recovery.file_names() {
        ui.monospace(name);
    }
    ui.add_space(6.0);
    ui.horizontal(|ui| {
        let wanted = ui.add(filled_button(tr!("recover"), theme::GO)).clicked();
        let discarded = ui.button(tr!("discard")).clicked();
        if wanted || discarded {
            let recovery = Box::new(recovery.clone());
            commands.send(FileCommand::AnswerRecovery { recovery, wanted });
            frame.close();
        }
    });
}

pub fn list_reports(ui: &mut Ui, frame: &mut DialogFrame, reports: &[Diagnostic]) {
    egui::ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
        for report in reports {
            widgets::diagnostic(ui, report);
        }
    });
    if ui.button(tr!("ok")).clicked() || ui.input(|input| input.key_pressed(Key::Escape)) {
        frame.close();
    }
}
