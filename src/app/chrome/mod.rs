//! What frames the panels: the menus, the toolbar and the status bar.

mod actions;
pub mod tour;

use super::bench::{Bench, Intent, Notice};
use super::dialogs::{Dialog, PickPurpose};
use super::documents::Destination;
use super::layout::Panel;
use super::locale::{language, tr};
use super::panels::Panels;
use super::panels::editor::Edit;
use super::theme::{self, Palette};
use super::widgets::{filled_button, named};
use crate::controller::PanelCommand;
use crate::lang::msg;
use crate::project::built_in::EXAMPLES;
use crate::project::path_name;
use crate::robot::TICKS_PER_SECOND;
use crate::sim::debug::RunTarget;
use crate::sim::{Command, Playback, Request, Rewind};
use actions::*;
use egui::{Align, Button, Key, Layout, RichText, Ui};

const PLAYBACKS: [f64; 7] = [0.1, 0.25, 0.5, 1.0, 2.0, 5.0, 10.0];

pub fn show(ui: &mut Ui, bench: &mut Bench, panels: &Panels) {
    let mut chrome = Chrome { bench, panels };
    chrome.shortcuts(ui);
    egui::Panel::top("menus").show(ui, |ui| {
        egui::MenuBar::new().ui(ui, |ui| chrome.menus(ui));
        // Laid out from the right, so that however narrow the window, the emergency stop keeps its place.
        if egui::Sides::new()
            .height(26.0)
            .shrink_left()
            .show(ui, |ui| chrome.toolbar(ui), emergency_stop)
            .1
        {
            chrome.act(MenuAction::EmergencyStop);
        }
        ui.add_space(2.0);
    });
    egui::Panel::bottom("status").show(ui, |ui| chrome.status(ui));
}

fn emergency_stop(ui: &mut Ui) -> bool {
    let button = filled_button(tr!("emergency-stop").to_uppercase(), theme::STOP).min_size(egui::vec2(170.0, 26.0));
    ui.add(button).on_hover_text(tr!("emergency-stop-tip")).clicked()
}

struct Chrome<'a> {
    bench: &'a mut Bench,
    panels: &'a Panels,
}

impl Chrome<'_> {
    fn shortcuts(&mut self, ui: &Ui) {
        let slash = [keyed(
            MenuAction::Edit(Edit::ToggleComment),
            "menu-comment",
            CTRL,
            Key::Slash,
        )];
        let mut items: Vec<_> = [
            PROJECT_ITEMS,
            FILE_ITEMS,
            EDIT_ITEMS,
            RUN_ITEMS,
            STEP_ITEMS,
            CURSOR_ITEMS,
            HELP_ITEMS,
            &slash,
        ]
        .into_iter()
        .flatten()
        .collect();
        // egui lets Ctrl+S match Ctrl+Shift+S, so those with Shift go first.
        items.sort_by_key(|item| item.shortcut.is_none_or(|shortcut| !shortcut.modifiers.shift));
        for item in items {
            if item
                .shortcut
                .is_some_and(|shortcut| ui.input_mut(|input| input.consume_shortcut(&shortcut)))
            {
                self.act(item.action);
            }
        }
    }

    fn items(&mut self, ui: &mut Ui, items: &[MenuItem]) {
        for item in items {
            let shortcut = item
                .shortcut
                .map(|shortcut| ui.ctx().format_shortcut(&shortcut))
                .unwrap_or_default();
            if ui.add(Button::new(tr!(item.label)).shortcut_text(shortcut)).clicked() {
                self.act(item.action);
            }
        }
    }

    fn menus(&mut self, ui: &mut Ui) {
        ui.menu_button(tr!("menu-file"), |ui| {
            self.items(ui, PROJECT_ITEMS);
            let recent = self
                .bench
                .settings
                .recent
                .iter()
                .map(|path| (path_name(path), Destination::Open(vec![path.clone()])));
            self.projects(ui, tr!("menu-recent"), recent.collect());
            self.projects(
                ui,
                tr!("menu-examples"),
                EXAMPLES
                    .map(|name| (name.into(), Destination::Example(name.into())))
                    .into(),
            );
            ui.separator();
            self.items(ui, FILE_ITEMS);
        });
        ui.menu_button(tr!("menu-edit"), |ui| {
            self.items(ui, CLIPBOARD_ITEMS);
            ui.separator();
            self.items(ui, EDIT_ITEMS);
        });
        ui.menu_button(tr!("menu-run"), |ui| {
            self.items(ui, RUN_ITEMS);
            ui.separator();
            self.items(ui, STEP_ITEMS);
            self.items(ui, CURSOR_ITEMS);
        });
        ui.menu_button(tr!("menu-view"), |ui| {
            let chosen = Panel::ALL.iter().filter(|panel| ui.button(panel.title()).clicked());
            self.bench.intents.extend(chosen.map(|&panel| Intent::Show(panel)));
            ui.separator();
            self.items(ui, &[item(MenuAction::ResetLayout, "menu-reset-layout")]);
        });
        ui.menu_button(tr!("menu-help"), |ui| self.items(ui, HELP_ITEMS));
    }

    fn projects(&mut self, ui: &mut Ui, title: String, projects: Vec<(String, Destination)>) {
        ui.add_enabled_ui(!projects.is_empty(), |ui| {
            ui.menu_button(title, |ui| {
                let chosen = projects.into_iter().filter(|(name, _)| {
                    ui.add(Button::new(name).wrap_mode(egui::TextWrapMode::Extend))
                        .clicked()
                });
                self.bench
                    .intents
                    .extend(chosen.map(|(_, destination)| Intent::Leave(destination)));
            });
        });
    }

    fn toolbar(&mut self, ui: &mut Ui) {
        ui.set_clip_rect(ui.max_rect().expand(2.0));
        let running = self.bench.is_running();
        let paused = self.bench.snapshot.paused;
        let busy = running || !self.bench.snapshot.at_rest;
        let plain = |symbol, key| Button::new(format!("{symbol} {}", tr!(key)));
        let run = format!("▶ {}", if paused && busy { tr!("continue") } else { tr!("run") });
        let buttons = [
            (
                MenuAction::Run,
                !running || paused,
                filled_button(run, theme::GO),
                "run-tip",
            ),
            (MenuAction::Pause, busy && !paused, plain("⏸", "pause"), "pause-tip"),
            (MenuAction::Stop, busy, plain("⏹", "stop"), "stop-tip"),
            (MenuAction::Reset, true, plain("⟲", "reset-cell"), "reset-cell-tip"),
        ];
        for (action, enabled, button, tip) in buttons {
            if ui
                .add_enabled(enabled, button.min_size(egui::vec2(64.0, 26.0)))
                .on_hover_text(tr!(tip))
                .clicked()
            {
                self.act(action);
            }
        }
        ui.separator();
        for (item, symbol) in STEP_ITEMS.iter().zip(["←", "→", "↓", "↑"]) {
            let shortcut = item
                .shortcut
                .map(|shortcut| ui.ctx().format_shortcut(&shortcut))
                .unwrap_or_default();
            // Words are a luxury in a narrow window.
            let text = if ui.ctx().content_rect().width() < 1300.0 {
                symbol.into()
            } else {
                format!("{symbol} {}", tr!(item.label))
            };
            let button = ui.add_enabled(
                item.action != MenuAction::StepOut || running,
                Button::new(text).min_size(egui::vec2(26.0, 26.0)),
            );
            let button = named(button, egui::WidgetType::Button, &tr!(item.label));
            if button
                .on_hover_text(format!(
                    "{} ({shortcut})",
                    language().advice(&msg!(item.label)).unwrap_or_default()
                ))
                .clicked()
            {
                self.act(item.action);
            }
        }
        ui.separator();
        self.playback(ui);
        if !self.bench.controller().axes().servos_are_on() {
            ui.colored_label(Palette::here(ui).error, tr!("servos-are-off"));
            if ui.button(tr!("control-on")).clicked() {
                self.bench.direct(PanelCommand::Servos { on: true });
            }
        } else if !self.bench.controller().axes().is_homed() {
            ui.colored_label(Palette::here(ui).warning, tr!("is-not-homed"));
            if ui.button("HOME").clicked() {
                self.bench.direct(PanelCommand::Home(None));
            }
        }
    }

    fn playback(&mut self, ui: &mut Ui) {
        let name = |playback| {
            if let Playback::Times(rate) = playback {
                format!("{rate}×")
            } else {
                tr!("fastest")
            }
        };
        let label = ui.label(tr!("playback"));
        let choices = egui::ComboBox::from_id_salt("playback")
            .width(70.0)
            .height(400.0)
            .selected_text(name(self.bench.playback));
        let choices = choices.show_ui(ui, |ui| {
            for playback in PLAYBACKS.map(Playback::Times).into_iter().chain([Playback::Fastest]) {
                if ui
                    .selectable_label(playback == self.bench.playback, name(playback))
                    .clicked()
                {
                    self.bench.set_playback(playback);
                }
            }
        });
        choices.response.labelled_by(label.id);
    }

    fn status(&mut self, ui: &mut Ui) {
        let bench = &*self.bench;
        let palette = Palette::here(ui);
        let (text, color, place) = match &bench.notice {
            _ if bench.is_dead => (tr!("simulation-died"), palette.error, None),
            Some(Notice::Remark(message)) => (language().say(message), ui.visuals().text_color(), None),
            Some(Notice::Trouble(it)) => (
                language().headline(it),
                palette.severity(it.is_error()),
                it.place.clone(),
            ),
            None => (
                bench
                    .workspace
                    .path()
                    .map_or_else(|| tr!("built-in-example"), path_name),
                palette.faint,
                None,
            ),
        };
        let state = match (bench.snapshot.paused, bench.is_running() || !bench.snapshot.at_rest) {
            (true, _) => tr!("state-paused"),
            (false, true) => tr!("state-running"),
            (false, false) => tr!("state-ready"),
        };
        let seconds = bench.controller().time() as f64 / TICKS_PER_SECOND;
        let label = egui::Label::new(RichText::new(text.replace('\n', " ")).color(color))
            .truncate()
            .sense(egui::Sense::click());
        let clicked = ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.weak(format!(
                "{state}  ·  {seconds:.2} s  ·  {}",
                bench.controller().model().name
            ));
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(label).clicked())
                .inner
        });
        self.bench
            .intents
            .extend(place.filter(|_| clicked.inner).map(Intent::GoTo));
    }

    fn act(&mut self, action: MenuAction) {
        let active = self.panels.editor.active(&self.bench.workspace);
        let bench = &mut *self.bench;
        let dialog = Intent::Dialog;
        let intent = match action {
            MenuAction::NewProject => dialog(Dialog::new_project(bench)),
            MenuAction::OpenProject => dialog(Dialog::pick(PickPurpose::OpenProject, bench)),
            MenuAction::OpenFile => dialog(Dialog::pick(PickPurpose::OpenFile, bench)),
            MenuAction::ImportFile => dialog(Dialog::pick(PickPurpose::ImportFile, bench)),
            MenuAction::NewFile => dialog(Dialog::name_file(None)),
            MenuAction::Rename => dialog(Dialog::name_file(
                active.map(|index| bench.workspace.buffers[index].name()),
            )),
            MenuAction::SaveAs => dialog(Dialog::save_as(bench)),
            MenuAction::Export => dialog(Dialog::pick(PickPurpose::Export, bench)),
            MenuAction::Quit => Intent::Leave(Destination::Quit),
            MenuAction::Edit(edit) => Intent::Edit(edit),
            MenuAction::ResetLayout => Intent::ResetLayout,
            MenuAction::Help => Intent::Help(self.panels.editor.keyword_at_cursor(&bench.workspace)),
            MenuAction::Tour => Intent::Tour,
            MenuAction::Save => {
                bench.save(active);
                return;
            }
            MenuAction::SaveAll => {
                bench.save(None);
                return;
            }
            MenuAction::Run => return bench.go(None),
            MenuAction::StepBack => return bench.rewind(Rewind::OneLine),
            MenuAction::StepInto => return bench.go(Some(RunTarget::StepInto)),
            MenuAction::StepOver => return bench.go(Some(RunTarget::StepOver)),
            MenuAction::StepOut => return bench.go(Some(RunTarget::StepOut)),
            MenuAction::RunToCursor | MenuAction::Breakpoint => {
                let Some((file, line, _)) = self.panels.editor.cursor(&bench.workspace) else {
                    return;
                };
                let file = file.name.clone();
                return match bench.runnable_line(&file, line) {
                    _ if action == MenuAction::Breakpoint => bench.toggle_breakpoint(&file, line),
                    Some(line) => bench.go(Some(RunTarget::Line { file, line })),
                    None => {}
                };
            }
            MenuAction::Pause => return bench.request(Request::Pause(true)),
            MenuAction::Stop => return bench.halt(Command::Abort),
            MenuAction::EmergencyStop => return bench.halt(Command::EmergencyStop),
            MenuAction::Reset => return bench.reset_cell(),
        };
        bench.intents.push(intent);
    }
}
