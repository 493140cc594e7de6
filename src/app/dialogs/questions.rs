//! The dialogs that have buttons but no fields.

use egui::{Button, Ui};

use super::frame::DialogFrame;
use crate::app::commands::{CommandQueue, FileCommand, RecoveryAnswer};
use crate::app::locale::tr;
use crate::app::state::Destination;
use crate::app::theme::{self, Palette};
use crate::app::widgets::{self, filled_button};
use crate::lang::Diagnostic;
use crate::project::recovery::Offer;
use crate::project::workspace::Workspace;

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

pub fn confirm_deletion(ui: &mut Ui, frame: &mut DialogFrame, name: &str) {
    ui.label(tr!("delete-file-question", name = name));
    let delete = filled_button(tr!("delete-for-good", name = name), theme::STOP);
    if frame.buttons_with(ui, delete, |_| ()) {
        frame.submit(FileCommand::DeleteFile(name.to_owned()));
    }
}

pub fn offer_recovery(
    ui: &mut Ui,
    frame: &mut DialogFrame,
    workspace: &Workspace,
    offer: &Offer,
    commands: &mut CommandQueue,
) {
    ui.label(tr!("recover-question", name = workspace.title()));
    for name in offer.recovery.file_names() {
        ui.monospace(name);
    }
    let newer = offer.newer_files(workspace);
    if !newer.is_empty() {
        ui.colored_label(
            Palette::here(ui).warning,
            tr!("recover-newer", names = newer.join(", ")),
        );
    }
    ui.add_space(6.0);
    ui.horizontal_wrapped(|ui| {
        let mut button = |button: Button, answer| {
            if ui.add(button).clicked() {
                commands.send(FileCommand::AnswerRecovery(Box::new(offer.clone()), answer));
                frame.close();
            }
        };
        if newer.is_empty() {
            button(filled_button(tr!("recover"), theme::GO), RecoveryAnswer::Restore);
        } else {
            button(filled_button(tr!("recover-both"), theme::GO), RecoveryAnswer::KeepBoth);
            button(Button::new(tr!("recover-replace")), RecoveryAnswer::Restore);
        }
        button(Button::new(tr!("discard")), RecoveryAnswer::Discard);
    });
}

pub fn list_reports(ui: &mut Ui, frame: &mut DialogFrame, reports: &[Diagnostic]) {
    egui::ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
        for report in reports {
            widgets::diagnostic(ui, report);
        }
    });
    frame.close_button(ui, tr!("ok"));
}
