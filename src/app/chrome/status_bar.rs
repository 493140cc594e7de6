//! The status bar: the latest notice, and what the simulation is doing.

use egui::{Align, Layout, RichText, Ui};

use crate::app::commands::{CommandQueue, WindowCommand};
use crate::app::locale::{language, tr};
use crate::app::state::{Messages, Notice, SimClient};
use crate::app::theme::Palette;
use crate::app::widgets::Caption;
use crate::project::path_name;
use crate::project::workspace::Workspace;
use crate::robot::TICKS_PER_SECOND;

pub fn show(ui: &mut Ui, sim: &SimClient, messages: &Messages, workspace: &Workspace, commands: &mut CommandQueue) {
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
        ui.weak(summary(sim));
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            if ui.add(label).clicked()
                && let Some(place) = caption.place
            {
                commands.send(WindowCommand::GoTo(place));
            }
        });
    });
}

fn summary(sim: &SimClient) -> String {
    let activity = if sim.snapshot().paused {
        tr!("state-paused")
    } else if sim.is_busy() {
        tr!("state-running")
    } else {
        tr!("state-ready")
    };
    let seconds = sim.controller().time() as f64 / TICKS_PER_SECOND;
    format!("{activity}  ·  {seconds:.2} s  ·  {}", sim.controller().model().name)
}
