//! The toolbar: running, stepping, the playback speed and the emergency stop.

use egui::{Button, Ui};

use super::actions::{self, ActionSender, MenuAction};
use crate::app::commands::{CommandQueue, RunCommand};
use crate::app::locale::{language, tr};
use crate::app::state::SimClient;
use crate::app::theme::{self, Palette};
use crate::app::widgets::{filled_button, named};
use crate::controller::PanelCommand;
use crate::lang::msg;
use crate::sim::Playback;

const PLAYBACK_RATES: [f64; 7] = [0.1, 0.25, 0.5, 1.0, 2.0, 5.0, 10.0];
const HEIGHT: f32 = 26.0;
/// In a narrower window the step buttons show only their arrows.
const MIN_WIDTH_FOR_WORDS: f32 = 1300.0;
/// In a narrower one, as on an upright tablet, they and what follows them get a row of their own.
const MIN_WIDTH_FOR_ONE_ROW: f32 = 900.0;

pub fn show(ui: &mut Ui, sim: &SimClient, sender: &mut ActionSender) {
    let is_one_row = ui.ctx().content_rect().width() >= MIN_WIDTH_FOR_ONE_ROW;
    let left = |ui: &mut Ui| {
        ui.set_clip_rect(ui.max_rect().expand(2.0));
        run_buttons(ui, sim, sender);
        if is_one_row {
            ui.separator();
            finer_controls(ui, sim, sender);
        }
    };
    // The left side shrinks, so that however narrow the window, the emergency stop keeps its place.
    let ((), stopped) = egui::Sides::new()
        .height(HEIGHT)
        .shrink_left()
        .show(ui, left, emergency_stop);
    if stopped {
        sender.perform(MenuAction::EmergencyStop);
    }
    if !is_one_row {
        ui.horizontal_wrapped(|ui| finer_controls(ui, sim, sender));
    }
}

fn finer_controls(ui: &mut Ui, sim: &SimClient, sender: &mut ActionSender) {
    step_buttons(ui, sim, sender);
    ui.separator();
    playback_choice(ui, sim.playback(), sender.commands);
    readiness(ui, sim, sender.commands);
}

/// Says whether it was pressed.
fn emergency_stop(ui: &mut Ui) -> bool {
    let button = filled_button(tr!("emergency-stop").to_uppercase(), theme::STOP).min_size(egui::vec2(170.0, HEIGHT));
    ui.add(button).on_hover_text(tr!("emergency-stop-tip")).clicked()
}

fn run_buttons(ui: &mut Ui, sim: &SimClient, sender: &mut ActionSender) {
    let mut add = |action, enabled, button: Button, tip| {
        let response = ui.add_enabled(enabled, button.min_size(egui::vec2(64.0, HEIGHT)));
        if response.on_hover_text(tr!(tip)).clicked() {
            sender.perform(action);
        }
    };
    let plain = |symbol, key| Button::new(format!("{symbol} {}", tr!(key)));
    let paused = sim.snapshot().paused;
    let busy = sim.is_busy();
    let verb = if paused && busy { tr!("continue") } else { tr!("run") };
    let run = filled_button(format!("▶ {verb}"), theme::GO);
    add(MenuAction::Run, !sim.is_running() || paused, run, "run-tip");
    add(MenuAction::Pause, busy && !paused, plain("⏸", "pause"), "pause-tip");
    add(MenuAction::Stop, busy, plain("⏹", "stop"), "stop-tip");
    add(MenuAction::Reset, true, plain("⟲", "reset-cell"), "reset-cell-tip");
}

fn step_buttons(ui: &mut Ui, sim: &SimClient, sender: &mut ActionSender) {
    let has_room = ui.ctx().content_rect().width() >= MIN_WIDTH_FOR_WORDS;
    for (item, arrow) in actions::STEP_ITEMS.iter().zip(["←", "→", "↓", "↑"]) {
        let label = tr!(item.label);
        let text = if has_room {
            format!("{arrow} {label}")
        } else {
            arrow.into()
        };
        let enabled = item.action != MenuAction::StepOut || sim.is_running();
        let response = ui.add_enabled(enabled, Button::new(text).min_size(egui::Vec2::splat(HEIGHT)));
        let advice = language().advice(&msg!(item.label)).unwrap_or_default();
        let tip = format!("{advice} ({})", item.shortcut_text(ui.ctx()));
        if named(response, egui::WidgetType::Button, &label)
            .on_hover_text(tip)
            .clicked()
        {
            sender.perform(item.action);
        }
    }
}

fn playback_choice(ui: &mut Ui, current: Playback, commands: &mut CommandQueue) {
    let name = |playback| match playback {
        Playback::Times(rate) => format!("{rate}×"),
        Playback::Fastest => tr!("fastest"),
    };
    let label = ui.label(tr!("playback"));
    let choices = egui::ComboBox::from_id_salt("playback")
        .width(70.0)
        .height(400.0)
        .selected_text(name(current));
    let shown = choices.show_ui(ui, |ui| {
        for playback in PLAYBACK_RATES
            .map(Playback::Times)
            .into_iter()
            .chain([Playback::Fastest])
        {
            if ui.selectable_label(playback == current, name(playback)).clicked() {
                commands.send(RunCommand::SetPlayback(playback));
            }
        }
    });
    shown.response.labelled_by(label.id);
}

/// Why the arm cannot move, with a button that puts it right.
fn readiness(ui: &mut Ui, sim: &SimClient, commands: &mut CommandQueue) {
    if !sim.controller().axes().servos_are_on() {
        ui.colored_label(Palette::here(ui).error, tr!("servos-are-off"));
        if ui.button(tr!("control-on")).clicked() {
            commands.send(PanelCommand::Servos { on: true });
        }
    } else if !sim.controller().axes().is_homed() {
        ui.colored_label(Palette::here(ui).warning, tr!("is-not-homed"));
        if ui.button("HOME").clicked() {
            commands.send(PanelCommand::Home(None));
        }
    }
}
