//! The errors in the text, and the faults and warnings of the current run.

use egui::Ui;

use crate::app::bench::{Bench, Intent};
use crate::app::locale::tr;
use crate::app::widgets::{self, hint};
use crate::lang::Diagnostic;

const MAX_SHOWN: usize = 50;

pub fn show(ui: &mut Ui, bench: &mut Bench) {
    let is_missing = |it: &&Diagnostic| crate::lang::lacks_declaration(it);
    let count = bench.checked.diagnostics.iter().filter(is_missing).count();
    if count > 0 && ui.button(tr!("declare-all", count = count)).clicked() {
        bench.declare_missing();
    }
    let wanted = |diagnostic: &&Diagnostic| diagnostic.is_error() || bench.settings.warnings;
    let all: Vec<_> = bench
        .troubles
        .iter()
        .chain(&bench.checked.diagnostics)
        .filter(wanted)
        .collect();
    if all.is_empty() {
        hint(ui, tr!("no-problems"));
    }
    list(ui, &all, &mut bench.intents);
}

/// Each diagnostic leads to its line when it is clicked.
pub fn list(ui: &mut Ui, diagnostics: &[&Diagnostic], intents: &mut Vec<Intent>) {
    for diagnostic in diagnostics.iter().take(MAX_SHOWN) {
        let row = ui.scope_builder(egui::UiBuilder::new().sense(egui::Sense::click()), |ui| {
            ui.set_width(ui.available_width());
            ui.spacing_mut().item_spacing.y = 1.0;
            let link = diagnostic
                .place
                .as_ref()
                .map(|place| ui.link(format!("{}:{}", place.file.name, place.line)));
            widgets::diagnostic(ui, diagnostic);
            link.is_some_and(|link| link.clicked())
        });
        intents.extend(
            diagnostic
                .place
                .clone()
                .filter(|_| row.inner || row.response.clicked())
                .map(Intent::GoTo),
        );
        ui.separator();
    }
    if diagnostics.len() > MAX_SHOWN {
        hint(
            ui,
            tr!(
                "more-diagnostics",
                count = diagnostics.len() - MAX_SHOWN,
                most = MAX_SHOWN
            ),
        );
    }
}
