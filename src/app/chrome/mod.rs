//! What frames the panels: the menus, the toolbar, the status bar and the tour.

mod actions;
mod tour;

use egui::{Align, Button, Layout, RichText, Ui};

pub use tour::Tour;

use crate::app::chrome::actions::{self as items, ActionSender, MenuAction, MenuItem};
use crate::app::commands::{CommandQueue, RunCommand, WindowCommand};
use crate::app::layout::Panel;
use crate::app::locale::{language, tr};
use crate::app::panels::EditorPanel;
use crate::app::state::{Destination, Messages, Notice, SimClient, State};
use crate::app::theme::{self, Palette};
use crate::app::widgets::Caption;
use crate::app::widgets::{filled_button, named};
use crate::controller::PanelCommand;
use crate::lang::msg;
use crate::project::built_in::EXAMPLES;
use crate::project::path_name;
use crate::project::settings::Settings;
use crate::project::workspace::Workspace;
use crate::robot::TICKS_PER_SECOND;
use crate::sim::Playback;

pub fn show(ui: &mut Ui, state: &State, editor: &EditorPanel, commands: &mut CommandQueue) {
    let workspace = state.documents.workspace();
    let sender = &mut ActionSender {
        editor,
        workspace,
        commands,
    };
    take_shortcuts(ui, sender);
    egui::Panel::top("menus").show(ui, |ui| {
        egui::MenuBar::new().ui(ui, |ui| menus(ui, state.preferences.settings(), sender));
        toolbar(ui, &state.sim, sender);
        ui.add_space(2.0);
    });
    egui::Panel::bottom("status").show(ui, |ui| {
        status_bar(ui, &state.sim, &state.messages, workspace, commands)
    });
}

pub fn take_shortcuts(ui: &Ui, sender: &mut ActionSender) {
    let mut items: Vec<_> = items::GLOBAL_ITEMS.iter().copied().flatten().collect();
    // egui lets Ctrl+S match Ctrl+Shift+S, so those with Shift go first.
    items.sort_by_key(|item| item.shortcut.is_none_or(|shortcut| !shortcut.modifiers.shift));
    for item in items {
        if let Some(shortcut) = item.shortcut
            && ui.input_mut(|input| input.consume_shortcut(&shortcut))
        {
            sender.perform(item.action);
        }
    }
}

pub fn menus(ui: &mut Ui, settings: &Settings, sender: &mut ActionSender) {
    ui.menu_button(tr!("menu-file"), |ui| {
        list(ui, items::PROJECT_ITEMS, sender);
        let recent = settings
            .recent
            .iter()
            .map(|path| (path_name(path), Destination::Open(vec![path.clone()])));
        projects(ui, tr!("menu-recent"), recent, sender.commands);
        let examples = EXAMPLES
            .iter()
            .map(|&name| (name.into(), Destination::Example(name.into())));
        projects(ui, tr!("menu-examples"), examples, sender.commands);
        ui.separator();
        list(ui, items::FILE_ITEMS, sender);
    });
    ui.menu_button(tr!("menu-edit"), |ui| {
        list(ui, items::CLIPBOARD_ITEMS, sender);
        ui.separator();
        list(ui, items::EDIT_ITEMS, sender);
    });
    ui.menu_button(tr!("menu-run"), |ui| {
        list(ui, items::RUN_ITEMS, sender);
        ui.separator();
        list(ui, items::STEP_ITEMS, sender);
        list(ui, items::CURSOR_ITEMS, sender);
    });
    ui.menu_button(tr!("menu-view"), |ui| {
        for &panel in Panel::ALL {
            if ui.button(panel.title()).clicked() {
                sender.commands.send(WindowCommand::Show(panel));
            }
        }
        ui.separator();
        list(ui, items::VIEW_ITEMS, sender);
    });
    ui.menu_button(tr!("menu-help"), |ui| list(ui, items::HELP_ITEMS, sender));
}

fn list(ui: &mut Ui, items: &[MenuItem], sender: &mut ActionSender) {
    for item in items {
        let button = Button::new(tr!(item.label)).shortcut_text(item.shortcut_text(ui.ctx()));
        if ui.add(button).clicked() {
            sender.perform(item.action);
        }
    }
}

/// A submenu of projects to open, each with its label.
fn projects(
    ui: &mut Ui,
    title: String,
    projects: impl ExactSizeIterator<Item = (String, Destination)>,
    commands: &mut CommandQueue,
) {
    ui.add_enabled_ui(projects.len() > 0, |ui| {
        ui.menu_button(title, |ui| {
            for (label, destination) in projects {
                let button = Button::new(label).wrap_mode(egui::TextWrapMode::Extend);
                if ui.add(button).clicked() {
                    commands.send(WindowCommand::Leave(destination));
                }
            }
        });
    });
}

const PLAYBACK_RATES: [f64; 7] = [0.1, 0.25, 0.5, 1.0, 2.0, 5.0, 10.0];
const HEIGHT: f32 = 26.0;
/// In a narrower window the step buttons show only their arrows.
const MIN_WIDTH_FOR_WORDS: f32 = 1300.0;

pub fn toolbar(ui: &mut Ui, sim: &SimClient, sender: &mut ActionSender) {
    let left = |ui: &mut Ui| {
        ui.set_clip_rect(ui.max_rect().expand(2.0));
        run_buttons(ui, sim, sender);
        ui.separator();
        step_buttons(ui, sim, sender);
        ui.separator();
        playback_choice(ui, sim.playback(), sender.commands);
        readiness(ui, sim, sender.commands);
    };
    // The left side shrinks, so that however narrow the window, the emergency stop keeps its place.
    let ((), stopped) = egui::Sides::new()
        .height(HEIGHT)
        .shrink_left()
        .show(ui, left, emergency_stop);
    if stopped {
        sender.perform(MenuAction::EmergencyStop);
    }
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
    for (item, arrow) in items::STEP_ITEMS.iter().zip(["←", "→", "↓", "↑"]) {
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

pub fn status_bar(
    ui: &mut Ui,
    sim: &SimClient,
    messages: &Messages,
    workspace: &Workspace,
    commands: &mut CommandQueue,
) {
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
