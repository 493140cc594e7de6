//! The teach pendant: thirty keys, laid out as on the real one.

mod jog;
mod prompt;

use egui::{Button, FontId, Key, Response, RichText, TextEdit, Ui, WidgetType, vec2};

use crate::app::commands::{CommandQueue, RunCommand, SettingsCommand};
use crate::app::locale::tr;
use crate::app::panels::readouts;
use crate::app::panels::settings::jog_steps;
use crate::app::state::Messages;
use crate::app::theme;
use crate::app::widgets::{entered, filled_button, hint, named, text_field};
use crate::controller::{Controller, JogAxis, PanelCommand};
use crate::lang::action::{COORDINATES, Group, Space};
use crate::project::settings::Settings;
use jog::{JogDirection, JogKeys, count_presses};
use prompt::Prompt;

const GAP: f32 = 3.0;
const KEY_HEIGHT: f32 = 36.0;
const DISPLAY_FONT: FontId = FontId::monospace(15.0);

#[derive(Default)]
pub struct PendantPanel {
    cartesian: bool,
    group: Group,
    prompt: Option<Prompt>,
    typed: String,
    wants_focus: bool,
    jog_keys: JogKeys,
}

impl PendantPanel {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        controller: &Controller,
        messages: &Messages,
        settings: &Settings,
        commands: &mut CommandQueue,
    ) {
        ui.set_max_width(ui.available_width().min(460.0));
        self.display(ui, messages.pendant_reply(), controller, commands);
        let width = ((ui.available_width() - 4.0 * GAP) / 5.0).floor();
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing = vec2(GAP, GAP);
            ui.spacing_mut().button_padding = vec2(0.0, 0.0);
            ui.horizontal(|ui| self.top_row(ui, width, controller, commands));
            for plus in [true, false] {
                ui.horizontal(|ui| self.jog_row(ui, plus, width));
            }
            for plus in [true, false] {
                ui.horizontal(|ui| self.digit_row(ui, plus, width, controller));
            }
            ui.horizontal(|ui| self.bottom_row(ui, width, controller, commands));
        });

        self.tuning(ui, controller, settings, commands);
        ui.separator();
        readouts::show(ui, controller, commands);
        hint(ui, tr!("pendant-keys"));
    }

    /// Runs in every frame, also while the panel is hidden: a key that is no longer drawn has come up.
    pub fn send_jog_keys(&mut self, settings: &Settings, commands: &mut CommandQueue) {
        self.jog_keys.send(settings, commands);
    }

    fn display(&mut self, ui: &mut Ui, reply: Option<&str>, controller: &Controller, commands: &mut CommandQueue) {
        let screen = egui::Frame::new()
            .fill(theme::PENDANT_SCREEN)
            .corner_radius(4)
            .inner_margin(egui::Margin::symmetric(8, 4));
        screen.show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.horizontal(|ui| match self.prompt {
                Some(prompt) => self.prompt_field(ui, prompt, controller, commands),
                None => display_line(ui, reply.unwrap_or("READY")),
            });
            let mode = if self.cartesian && self.group == Group::A {
                "XYZ"
            } else {
                "JOINTS"
            };
            let speed = controller.axes().speed(self.group);
            display_line(ui, &format!("{}  {mode:<6}  SPEED {speed}", self.group.letter()));
        });
    }

    fn prompt_field(&mut self, ui: &mut Ui, prompt: Prompt, controller: &Controller, commands: &mut CommandQueue) {
        display_line(ui, prompt.label());
        let placeholder = RichText::new(prompt.placeholder()).color(theme::PENDANT_INK.gamma_multiply(0.6));
        let edit = TextEdit::singleline(&mut self.typed)
            .font(DISPLAY_FONT)
            .text_color(theme::PENDANT_INK)
            .hint_text(placeholder)
            .frame(egui::Frame::NONE)
            .desired_width(f32::INFINITY);
        ui.visuals_mut().text_cursor.stroke.color = theme::PENDANT_INK;
        let response = text_field(ui, &tr!("pendant-entry"), edit);
        if std::mem::take(&mut self.wants_focus) {
            response.request_focus();
        }
        if entered(ui, &response) {
            self.enter(controller, commands);
        } else if response.lost_focus() && ui.input(|input| input.key_pressed(Key::Escape)) {
            self.prompt = None;
        }
    }

    fn top_row(&mut self, ui: &mut Ui, width: f32, controller: &Controller, commands: &mut CommandQueue) {
        let mode_key = key(ui, tr!("key-mode"), width, false).on_hover_text(tr!("key-mode-tip"));
        if mode_key.clicked() {
            self.cartesian = !self.cartesian;
        }
        self.prompt_key(ui, Prompt::Speed, tr!("key-speed"), width);
        self.prompt_key(ui, Prompt::Run, tr!("key-run"), width);
        let on = controller.axes().drive(self.group).is_controlled();
        if key(ui, tr!("key-control"), width, !on).clicked() {
            commands.send(PanelCommand::GroupServos {
                group: self.group,
                on: !on,
            });
        }
        let abort = filled_button(tr!("key-abort"), theme::STOP);
        if ui.add_sized([width, KEY_HEIGHT], abort).clicked() {
            self.prompt = None;
            commands.send(RunCommand::Stop);
        }
    }

    fn jog_row(&mut self, ui: &mut Ui, plus: bool, width: f32) {
        for (index, joint) in readouts::JOINTS.into_iter().enumerate() {
            let name = if self.cartesian && index < 3 {
                COORDINATES[index].to_owned()
            } else {
                tr!(joint)
            };
            let response = key(ui, format!("{name}\n{}", sign(plus)), width, false);
            let axis = JogAxis::Arm(self.space(), index);
            self.jog_keys.take_button(&response, JogDirection { axis, plus });
        }
    }

    /// These keys type digits at a prompt, and else jog axes 7 to 11.
    fn digit_row(&mut self, ui: &mut Ui, plus: bool, width: f32, controller: &Controller) {
        let first_digit = if plus { 1 } else { 6 };
        for column in 0..5 {
            let digit = (first_digit + column) % 10;
            let number = column + 7;
            let jogs = self.prompt.is_none() && controller.axes().locate(number).is_some();
            let label = format!("{digit}\n{}", tr!("key-axis", axis = format!("{number}{}", sign(plus))));
            let enabled = jogs || self.prompt.is_some();
            let response = ui.add_enabled_ui(enabled, |ui| key(ui, label, width, false)).inner;
            if jogs {
                let axis = JogAxis::Peripheral(number);
                self.jog_keys.take_button(&response, JogDirection { axis, plus });
            } else if response.clicked() {
                self.typed += &digit.to_string();
            }
        }
    }

    fn bottom_row(&mut self, ui: &mut Ui, width: f32, controller: &Controller, commands: &mut CommandQueue) {
        if key(ui, tr!("key-gripper"), width, false).clicked() {
            let full = controller.model().opening_mm();
            let close = controller.axes().fingers().opening_mm() >= full;
            commands.send(PanelCommand::Grip { close });
        }
        self.prompt_key(ui, Prompt::Record, tr!("key-record"), width);
        self.prompt_key(ui, Prompt::Go, tr!("key-go"), width);
        if self.prompt.is_some() {
            if key(ui, "←".into(), width, false).clicked() {
                self.typed.pop();
            }
        } else if key(ui, tr!("key-group"), width, false).clicked() {
            self.group = if self.group == Group::A { Group::B } else { Group::A };
        }
        if key(ui, tr!("key-enter"), width, false).clicked() {
            self.enter(controller, commands);
        }
    }

    /// A second press takes the prompt away again.
    fn prompt_key(&mut self, ui: &mut Ui, prompt: Prompt, label: String, width: f32) {
        let is_open = self.prompt == Some(prompt);
        if key(ui, label, width, is_open).clicked() {
            self.prompt = if is_open { None } else { Some(prompt) };
            self.typed.clear();
            self.wants_focus = true;
        }
    }

    fn enter(&mut self, controller: &Controller, commands: &mut CommandQueue) {
        if let Some(prompt) = self.prompt.take() {
            prompt.answer(&self.typed, self.group, self.space(), controller, commands);
        }
    }

    fn space(&self) -> Space {
        if self.cartesian { Space::Cartesian } else { Space::Joint }
    }

    /// The keys of the controller's manual mode.
    pub fn take_keyboard(&mut self, context: &egui::Context, commands: &mut CommandQueue) {
        self.jog_keys.take_keyboard(context, self.space());
        let pressed = |key| count_presses(context, key) > 0;
        if pressed(Key::J) {
            self.cartesian = false;
        } else if pressed(Key::X) {
            self.cartesian = true;
        }
        if pressed(Key::Num6) {
            commands.send(PanelCommand::Grip { close: true });
        }
        if pressed(Key::Y) {
            commands.send(PanelCommand::Grip { close: false });
        }
    }

    fn tuning(&self, ui: &mut Ui, controller: &Controller, settings: &Settings, commands: &mut CommandQueue) {
        ui.add_space(2.0);
        ui.horizontal_wrapped(|ui| {
            ui.label(tr!("jog-step"));
            let mut edited = settings.clone();
            jog_steps(ui, &mut edited);
            if edited != *settings {
                commands.send(SettingsCommand::Replace(Box::new(edited)));
            }
            if ui.button(tr!("key-home")).on_hover_text("HOME").clicked() {
                commands.send(PanelCommand::Home(None));
            }
        });
        ui.horizontal(|ui| {
            let label = ui.label(tr!("key-speed"));
            let mut speed = controller.axes().speed(self.group);
            ui.spacing_mut().slider_width = (ui.available_width() - 70.0).max(40.0);
            let slider = ui.add(egui::Slider::new(&mut speed, 1..=100).suffix(" %"));
            if slider.labelled_by(label.id).changed() {
                commands.send(PanelCommand::Speed(self.group, speed));
            }
        });
    }
}

fn display_line(ui: &mut Ui, text: &str) {
    let text = RichText::new(text).font(DISPLAY_FONT).color(theme::PENDANT_INK);
    ui.add(egui::Label::new(text).truncate());
}

fn sign(plus: bool) -> char {
    if plus { '+' } else { '−' }
}

/// It senses drags because egui stops counting a press as a click, and so as down, after less than a second.
fn key(ui: &mut Ui, label: String, width: f32, lit: bool) -> Response {
    let response = ui.add_sized(
        [width, KEY_HEIGHT],
        Button::new("").selected(lit).sense(egui::Sense::click_and_drag()),
    );
    let visuals = ui.style().interact_selectable(&response, lit);
    let lay_out = |size| {
        let mut job = egui::text::LayoutJob::simple(
            label.clone(),
            FontId::proportional(size),
            visuals.text_color(),
            f32::INFINITY,
        );
        job.halign = egui::Align::Center;
        ui.painter().layout_job(job)
    };
    let mut galley = lay_out(12.0);
    if galley.size().x > width - 5.0 {
        galley = lay_out(10.5);
    }
    ui.painter().galley(
        response.rect.center() - vec2(0.0, galley.size().y / 2.0),
        galley,
        visuals.text_color(),
    );
    named(response, WidgetType::Button, &label.replace('\n', " "))
}
