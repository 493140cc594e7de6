//! The status bar: the latest notice, and what the simulation is doing.

use egui::{Align, Layout, RichText, Ui};

use crate::app::commands::{CommandQueue, EditorCommand, WindowCommand};
use crate::app::locale::{language, tr};
use crate::app::state::{Notice, State};
use crate::app::theme::Palette;
use crate::app::widgets::Caption;
use crate::lang::Place;
use crate::project::path_name;

pub fn show(ui: &mut Ui, state: &State, cursor: Option<Place>, commands: &mut CommandQueue) {
    let State { sim, messages, .. } = state;
    let workspace = state.documents.workspace();
    let palette = Palette::here(ui);
    let caption = match messages.notice() {
        _ if sim.is_dead() => Caption::new(tr!("simulation-died"), palette.error),
        Some(Notice::Remark(message)) => Caption::new(language().say(message), ui.visuals().text_color()),
        Some(Notice::Trouble(trouble) | Notice::SceneRefusal(trouble)) => Caption {
            text: language().headline(trouble),
            color: palette.severity(trouble.is_error()),
            place: trouble.place.clone(),
        },
        None => Caption::new(
            workspace.path().map_or_else(|| tr!("built-in-example"), path_name),
            palette.faint,
        ),
    };
    let text = RichText::new(caption.text.replace('\n', " ")).color(caption.color);
    let label = egui::Label::new(text).truncate().sense(egui::Sense::click());
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        ui.weak(summary(state));
        if let Some(cursor) = cursor {
            ui.separator();
            let text = tr!(
                "cursor-place",
                line = cursor.line.to_string(),
                column = (cursor.columns().start + 1).to_string()
            );
            let label = egui::Label::new(RichText::new(text).weak()).sense(egui::Sense::click());
            if ui.add(label).on_hover_text(tr!("menu-go-to-line")).clicked() {
                commands.send(WindowCommand::Editor(EditorCommand::GoToLine));
            }
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            if ui.add(label).clicked()
                && let Some(place) = caption.place
            {
                commands.send(WindowCommand::GoTo(place));
            }
        });
    });
}

fn summary(State { sim, debugger, .. }: &State) -> String {
    let activity = if sim.snapshot().paused {
        tr!("state-paused")
    } else if sim.is_busy() {
        tr!("state-running")
    } else {
        tr!("state-ready")
    };
    let seconds = debugger.seconds_into_run(sim.snapshot());
    format!("{activity}  ·  {seconds:.2} s  ·  {}", sim.controller().model().name)
}
