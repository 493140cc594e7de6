//! The user's preferences, and the project's robot.

use egui::{DragValue, Slider, Ui};

use crate::app::commands::{CommandQueue, EditCommand, SettingsCommand};
use crate::app::locale::{language, tr};
use crate::app::state::{RobotNotes, State};
use crate::app::theme;
use crate::app::widgets::{self, hint, live_field};

use crate::project::Manifest;
use crate::project::settings::{Font, Settings, Theme};
use crate::robot::{BUILT_IN, Model};
use crate::wording::Language;

pub fn show(ui: &mut Ui, state: &State, commands: &mut CommandQueue) {
    let preferences = &state.preferences;
    let model = state.sim.controller().axes().true_model();
    let mut settings = preferences.settings().clone();
    let mut robot_change = None;
    section(ui, tr!("settings-window"), |ui| window(ui, &mut settings));
    section(ui, tr!("panel-editor"), |ui| editor(ui, &mut settings));
    section(ui, tr!("settings-robot"), |ui| {
        robot_change = robot(ui, model, &state.robot_notes);
    });
    section(ui, tr!("settings-controller"), |ui| {
        controller_options(ui, &mut settings);
    });
    if !preferences.is_persistent() {
        hint(ui, tr!("settings-not-saved"));
    }
    if settings != *preferences.settings() {
        commands.send(SettingsCommand::Replace(Box::new(settings)));
    }
    // Choosing a robot changes a setting too, which the copy above must not overwrite.
    if let Some(change) = robot_change {
        commands.send(change);
    }
}

fn section(ui: &mut Ui, title: String, contents: impl FnOnce(&mut Ui)) {
    ui.label(egui::RichText::new(title).color(theme::Palette::here(ui).accent));
    contents(ui);
    ui.separator();
}

fn row(ui: &mut Ui, label: String, contents: impl FnOnce(&mut Ui)) {
    ui.horizontal_wrapped(|ui| {
        ui.label(label);
        contents(ui);
    });
}

fn range([least, most]: [f64; 2]) -> std::ops::RangeInclusive<f32> {
    least as f32..=most as f32
}

fn window(ui: &mut Ui, settings: &mut Settings) {
    row(ui, tr!("settings-language"), |ui| {
        ui.selectable_value(&mut settings.language, None, tr!("settings-system"));
        ui.selectable_value(&mut settings.language, Some(Language::English), "English");
        ui.selectable_value(&mut settings.language, Some(Language::Spanish), "Español");
    });
    row(ui, tr!("settings-theme"), |ui| {
        ui.selectable_value(&mut settings.theme, Theme::Dark, tr!("settings-dark"));
        ui.selectable_value(&mut settings.theme, Theme::Light, tr!("settings-light"));
    });
    row(ui, tr!("settings-scale"), |ui| {
        let slider = Slider::new(&mut settings.ui_scale, range(Settings::UI_SCALES));
        ui.add(slider.step_by(0.05).max_decimals(2));
    });
    row(ui, tr!("settings-smooth"), |ui| {
        ui.selectable_value(&mut settings.smooth_edges, None, tr!("settings-with-gpu"));
        ui.selectable_value(&mut settings.smooth_edges, Some(true), tr!("settings-always"));
        ui.selectable_value(&mut settings.smooth_edges, Some(false), tr!("settings-never"));
    });
}

fn editor(ui: &mut Ui, settings: &mut Settings) {
    row(ui, tr!("settings-font"), |ui| {
        ui.selectable_value(&mut settings.font, Font::Monospace, tr!("settings-monospace"));
        ui.selectable_value(&mut settings.font, Font::Proportional, tr!("settings-proportional"));
        ui.add(
            DragValue::new(&mut settings.font_size)
                .range(range(Settings::FONT_SIZES))
                .speed(0.1)
                .max_decimals(0),
        );
    });
    let mut colors = theme::editor_colors(settings);
    let before = colors;
    egui::Grid::new("editor-colors").show(ui, |ui| {
        let roles = [
            (&mut colors.background, "color-background"),
            (&mut colors.command, "color-command"),
            (&mut colors.name, "color-name"),
            (&mut colors.number, "color-number"),
            (&mut colors.text, "color-text"),
            (&mut colors.comment, "color-comment"),
        ];
        for (index, (color, name)) in roles.into_iter().enumerate() {
            ui.color_edit_button_srgb(&mut color.0);
            ui.label(tr!(name));
            if index % 2 == 1 {
                ui.end_row();
            }
        }
    });
    let chosen = if settings.theme == Theme::Dark {
        &mut settings.dark_editor
    } else {
        &mut settings.light_editor
    };
    if colors != before {
        *chosen = Some(colors);
    }
    if chosen.is_some() && ui.button(tr!("settings-usual-colors")).clicked() {
        *chosen = None;
    }
}

fn robot(ui: &mut Ui, model: &Model, notes: &RobotNotes) -> Option<EditCommand> {
    let mut change = None;
    row(ui, tr!("settings-model"), |ui| {
        for (name, _) in BUILT_IN {
            if ui.selectable_label(model.name == name, name).clicked() && model.name != name {
                change = Some(EditCommand::SetRobot(name.to_owned()));
            }
        }
    });
    for difference in notes.differences() {
        hint(ui, format!("• {}", language().say(difference)));
    }
    if let Some(trouble) = notes.trouble() {
        ui.colored_label(
            theme::Palette::here(ui).warning,
            tr!("robot-trouble", name = &model.name),
        );
        widgets::diagnostic(ui, trouble);
    }
    ui.label(tr!("settings-counts"));
    ui.horizontal_wrapped(|ui| {
        let mut counts = model.counts_per_90().map(|counts| counts as u32);
        for axis in 0..counts.len() {
            let name = tr!("settings-counts-of", axis = axis + 1);
            if let Some(typed) = live_field::<u32>(ui, &name, counts[axis].to_string(), 52.0) {
                counts[axis] = typed.clamp(*Manifest::COUNTS_PER_90.start(), *Manifest::COUNTS_PER_90.end());
                change = Some(EditCommand::SetCountsPer90(counts));
            }
        }
    });
    hint(ui, tr!("settings-robot-hint"));
    change
}

fn controller_options(ui: &mut Ui, settings: &mut Settings) {
    row(ui, tr!("settings-jog-steps"), |ui| jog_steps(ui, settings));
    ui.checkbox(&mut settings.warnings, tr!("settings-warnings"));
    ui.checkbox(&mut settings.impacts_only_warn, tr!("settings-impacts"));
    ui.checkbox(&mut settings.clear_private_variables, tr!("settings-clear-private"));
    ui.checkbox(&mut settings.start_unhomed, tr!("settings-unhomed"))
        .on_hover_text(tr!("settings-unhomed-tip"));
    row(ui, tr!("settings-lines"), |ui| {
        ui.add(DragValue::new(&mut settings.lines_per_tick).range(range(Settings::LINES_PER_TICK)));
    });
}

pub fn jog_steps(ui: &mut Ui, settings: &mut Settings) {
    let [least, most] = Settings::JOG_STEPS;
    for (step, unit) in [(&mut settings.jog_step_mm, "mm"), (&mut settings.jog_step_deg, "°")] {
        if let Some(typed) = live_field::<f64>(ui, &format!("{} {unit}", tr!("jog-step")), step.to_string(), 40.0) {
            *step = typed.clamp(least, most);
        }
        ui.label(unit);
    }
}
