//! The errors in the text, and the faults and warnings of the current run.

use std::sync::Arc;

use egui::Ui;

use crate::app::commands::{CommandQueue, EditCommand, WindowCommand};
use crate::app::locale::tr;
use crate::app::state::{Documents, Messages};
use crate::app::widgets::{self, hint};
use crate::lang::{Diagnostic, Place};
use crate::project::settings::Settings;

const MAX_SHOWN: usize = 50;

pub fn show(ui: &mut Ui, documents: &Documents, messages: &Messages, settings: &Settings, commands: &mut CommandQueue) {
    let diagnostics = &documents.compiled().diagnostics;
    let undeclared = documents.compiled().missing.len();
    if undeclared > 0 && ui.button(tr!("declare-all", count = undeclared)).clicked() {
        commands.send(EditCommand::DeclareMissingNames);
    }
    let all: Vec<_> = messages
        .troubles()
        .iter()
        .chain(diagnostics)
        .filter(|diagnostic| settings.shows(diagnostic))
        .collect();
    if all.is_empty() {
        hint(ui, tr!("no-problems"));
    }
    list(ui, &all, commands);
}

/// Each diagnostic leads to its line when it is clicked.
pub fn list(ui: &mut Ui, diagnostics: &[&Diagnostic], commands: &mut CommandQueue) {
    for diagnostic in diagnostics.iter().take(MAX_SHOWN) {
        let row = ui.scope_builder(egui::UiBuilder::new().sense(egui::Sense::click()), |ui| {
            ui.set_width(ui.available_width());
            ui.spacing_mut().item_spacing.y = 1.0;
            let mut heading = |ui: &mut Ui, place: &Place| {
                let link = ui.link(format!("{}:{}", place.file.name, place.line));
                if let Some(fix) = &diagnostic.fix
                    && ui.small_button(tr!("fix")).clicked()
                {
                    commands.send(EditCommand::Fix(Arc::clone(fix)));
                }
                link.clicked()
            };
            let is_chosen = diagnostic
                .place
                .as_ref()
                .is_some_and(|place| ui.horizontal(|ui| heading(ui, place)).inner);
            widgets::diagnostic(ui, diagnostic);
            is_chosen
        });
        if (row.inner || row.response.clicked())
            && let Some(place) = &diagnostic.place
        {
            commands.send(WindowCommand::GoTo(place.clone()));
        }
        ui.separator();
    }
    if diagnostics.len() > MAX_SHOWN {
        let count = diagnostics.len() - MAX_SHOWN;
        hint(ui, tr!("more-diagnostics", count = count, most = MAX_SHOWN));
    }
}
