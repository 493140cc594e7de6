//! The teach pendant: thirty keys, laid out as on the real one.

use egui::{Button, Event, FontId, Key, Response, RichText, TextEdit, Ui, WidgetType, vec2};

use super::readouts;
use crate::app::bench::Bench;
use crate::app::locale::tr;
use crate::app::theme;
use crate::app::widgets::{entered, filled_button, hint, named, text_field};
use crate::controller::{JogAxis, JogKey, Port};
use crate::controller::{PanelCommand, PositionName};
use crate::lang::action::{COORDINATES, Group, Space};
use crate::lang::{Diagnostic, is_position_name, msg};
use crate::project::settings::Settings;
use crate::sim::{Command, Request};

const GAP: f32 = 3.0;
const KEY_HEIGHT: f32 = 36.0;
const PERIPHERAL_STEP: f64 = 100.0;

/// The keys of the controller's manual mode, for axes 1 to 5, 7 and 8: plus, then minus.
const ARM_KEYS: [[Key; 2]; 5] = [
    [Key::Num1, Key::Q],
    [Key::Num2, Key::W],
    [Key::Num3, Key::E],
    [Key::Num4, Key::R],
    [Key::Num5, Key::T],
];
const PERIPHERAL_KEYS: [[Key; 2]; 2] = [[Key::Num7, Key::U], [Key::Num8, Key::I]];

/// The keys that take a number or a name, and then Enter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Prompt {
    Speed,
    Run,
    Record,
    Go,
}

/// An axis, and whether it goes towards plus.
type Direction = (JogAxis, bool);

#[derive(Default)]
pub struct PendantPanel {
    cartesian: bool,
    group: Group,
    entry: Option<Prompt>,
    typed: String,
    wants_focus: bool,
    /// Jog keys that went down in this frame, the one that is down at its end, and the one that the arm knows of.
    tapped: Vec<Direction>,
    down: Option<Direction>,
    sent: Option<Direction>,
}

impl PendantPanel {
    pub fn show(&mut self, ui: &mut Ui, bench: &mut Bench) {
        ui.set_max_width(ui.available_width().min(460.0));
        self.display(ui, bench);
        let width = ((ui.available_width() - 4.0 * GAP) / 5.0).floor();
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing = vec2(GAP, GAP);
            ui.spacing_mut().button_padding = vec2(0.0, 0.0);
            ui.horizontal(|ui| self.top_row(ui, bench, width));
            for plus in [true, false] {
                ui.horizontal(|ui| self.jog_row(ui, plus, width));
            }
            for plus in [true, false] {
                ui.horizontal(|ui| self.digit_row(ui, bench, plus, width));
            }
            ui.horizontal(|ui| self.bottom_row(ui, bench, width));
        });
        self.keyboard(ui, bench);
        self.tuning(ui, bench);
        ui.separator();
        readouts::show(ui, bench);
        hint(ui, tr!("pendant-keys"));
    }

    fn display(&mut self, ui: &mut Ui, bench: &mut Bench) {
        let font = FontId::monospace(15.0);
        let line = |text: String| {
            egui::Label::new(RichText::new(text).font(font.clone()).color(theme::PENDANT_INK)).truncate()
        };
        egui::Frame::new()
            .fill(theme::PENDANT_SCREEN)
            .corner_radius(4)
            .inner_margin(egui::Margin::symmetric(8, 4))
            .show(ui, |ui| {
                ui.set_width(ui.available_width());
                ui.spacing_mut().item_spacing.y = 0.0;
                ui.horizontal(|ui| {
                    let Some(entry) = self.entry else {
                        ui.add(line(bench.pendant_says.clone().unwrap_or("READY".into())));
                        return;
                    };
                    ui.add(line(["SPEED", "RUN", "RECORD", "GO"][entry as usize].into()));
                    let prompt =
                        tr!(["entry-speed", "entry-program", "entry-position", "entry-position"][entry as usize]);
                    let prompt = RichText::new(prompt).color(theme::PENDANT_INK.gamma_multiply(0.6));
                    let edit = TextEdit::singleline(&mut self.typed)
                        .font(font.clone())
                        .text_color(theme::PENDANT_INK)
                        .hint_text(prompt);
                    ui.visuals_mut().text_cursor.stroke.color = theme::PENDANT_INK;
                    let response = text_field(
                        ui,
                        &tr!("pendant-entry"),
                        edit.frame(egui::Frame::NONE).desired_width(f32::INFINITY),
                    );
                    if std::mem::take(&mut self.wants_focus) {
                        response.request_focus();
                    }
                    if entered(ui, &response) {
                        self.enter(bench);
                    } else if response.lost_focus() && ui.input(|input| input.key_pressed(Key::Escape)) {
                        self.entry = None;
                    }
                });
                let mode = if self.cartesian { "XYZ" } else { "JOINTS" };
                let speed = bench.controller().axes().speed(self.group);
                ui.add(line(format!("{}  {mode:<6}  SPEED {speed}", self.group.letter())));
            });
    }

    fn top_row(&mut self, ui: &mut Ui, bench: &mut Bench, width: f32) {
        self.cartesian ^= key(ui, tr!("key-mode"), width, false)
            .on_hover_text(tr!("key-mode-tip"))
            .clicked();
        self.entry_key(ui, Prompt::Speed, tr!("key-speed"), width);
        self.entry_key(ui, Prompt::Run, tr!("key-run"), width);
        let on = bench.controller().axes().servos_are_on();
        if key(ui, tr!("key-control"), width, !on).clicked() {
            bench.direct(PanelCommand::Servos { on: !on });
        }
        if ui
            .add_sized([width, KEY_HEIGHT], filled_button(tr!("key-abort"), theme::STOP))
            .clicked()
        {
            self.entry = None;
            bench.halt(Command::Abort);
        }
    }

    fn jog_row(&mut self, ui: &mut Ui, plus: bool, width: f32) {
        for (index, joint) in readouts::JOINTS.into_iter().enumerate() {
            let sign = if plus { "+" } else { "−" };
            let name = if self.cartesian && index < 3 {
                COORDINATES[index].to_owned()
            } else {
                tr!(joint)
            };
            let response = key(ui, format!("{name}\n{sign}"), width, false);
            self.jog_key(&response, (JogAxis::Arm(self.space(), index), plus));
        }
    }

    fn digit_row(&mut self, ui: &mut Ui, bench: &Bench, plus: bool, width: f32) {
        for column in 0..5 {
            let digit = (column + if plus { 1 } else { 6 }) % 10;
            let axis = column + 7;
            let jogs = self.entry.is_none() && bench.controller().axes().locate(axis).is_some();
            let label = format!(
                "{digit}\n{}",
                tr!("key-axis", axis = format!("{axis}{}", if plus { "+" } else { "−" }))
            );
            let response = ui
                .add_enabled_ui(jogs || self.entry.is_some(), |ui| key(ui, label, width, false))
                .inner;
            if jogs {
                self.jog_key(&response, (JogAxis::Peripheral(axis), plus));
            } else if response.clicked() {
                self.typed += &digit.to_string();
            }
        }
    }

    fn bottom_row(&mut self, ui: &mut Ui, bench: &mut Bench, width: f32) {
        if key(ui, tr!("key-gripper"), width, false).clicked() {
            let full = bench
                .controller()
                .model()
                .gripper
                .map_or(0.0, |gripper| gripper.opening_mm);
            bench.direct(PanelCommand::Grip {
                close: bench.controller().axes().fingers().opening_mm() >= full,
            });
        }
        self.entry_key(ui, Prompt::Record, tr!("key-record"), width);
        self.entry_key(ui, Prompt::Go, tr!("key-go"), width);
        if self.entry.is_some() {
            if key(ui, "←".into(), width, false).clicked() {
                self.typed.pop();
            }
        } else if key(ui, tr!("key-group"), width, false).clicked() {
            self.group = if self.group == Group::A { Group::B } else { Group::A };
        }
        if key(ui, tr!("key-enter"), width, false).clicked() {
            self.enter(bench);
        }
    }

    fn entry_key(&mut self, ui: &mut Ui, entry: Prompt, label: String, width: f32) {
        if key(ui, label, width, self.entry == Some(entry)).clicked() {
            self.entry = Some(entry).filter(|_| self.entry != Some(entry));
            self.typed = String::new();
            self.wants_focus = true;
        }
    }

    fn enter(&mut self, bench: &mut Bench) {
        let (Some(entry), typed) = (self.entry.take(), self.typed.trim().to_ascii_uppercase()) else {
            return;
        };
        let image = bench.controller().image().clone();
        let group = self.group;
        let attached = bench
            .controller()
            .memory()
            .attached(self.group.name())
            .filter(|_| matches!(entry, Prompt::Record | Prompt::Go) && typed.parse::<u32>().is_ok());
        let typed = attached.map_or_else(|| typed.clone(), |vector| format!("{vector}[{typed}]"));
        match entry {
            _ if typed.is_empty() => {}
            Prompt::Speed => match typed.parse() {
                Ok(percent) => bench.direct(PanelCommand::Speed(group, percent)),
                Err(_) => refuse(bench, msg!("not-a-number", text = typed)),
            },
            Prompt::Run if typed == "0" => bench.direct(PanelCommand::Home(None)),
            Prompt::Run if typed == "00" => {
                bench.direct(PanelCommand::Home(Some(7)));
                bench.direct(PanelCommand::Home(Some(8)));
            }
            Prompt::Run if typed == "999" => bench.direct(PanelCommand::Test),
            Prompt::Run => {
                let numbered = typed
                    .parse::<usize>()
                    .ok()
                    .and_then(|identity| image.programs().nth(identity.checked_sub(1)?));
                if bench.prepare_run() {
                    bench.direct(PanelCommand::Run(
                        numbered.map_or(typed, |program| program.name.clone()),
                    ));
                }
            }
            Prompt::Record => match PositionName::parse(&typed) {
                Some(position) if image.symbols.find_slot(&typed).is_some() => {
                    bench.direct(PanelCommand::Here(position))
                }
                Some(position) if is_position_name(&typed) => {
                    bench.direct(PanelCommand::DeclarePosition {
                        name: typed,
                        length: None,
                        group,
                    });
                    bench.direct(PanelCommand::Here(position));
                }
                _ => bench.report(Diagnostic::error(msg!("bad-name_acl", name = typed))),
            },
            Prompt::Go => match PositionName::parse(&typed) {
                Some(position) if self.cartesian && group == Group::A => {
                    bench.direct(PanelCommand::MoveLinear(position))
                }
                Some(position) => bench.direct(PanelCommand::Move(position)),
                None => refuse(bench, msg!("bad-name_acl", name = typed)),
            },
        }
    }

    fn space(&self) -> Space {
        if self.cartesian { Space::Cartesian } else { Space::Joint }
    }

    fn jog_key(&mut self, response: &Response, direction: Direction) {
        if response.is_pointer_button_down_on() {
            self.down = Some(direction);
        } else if response.clicked() && self.sent != Some(direction) {
            self.tapped.push(direction);
        }
    }

    fn keyboard(&mut self, ui: &Ui, bench: &mut Bench) {
        if ui.ctx().egui_wants_keyboard_input() {
            return;
        }
        let arm = ARM_KEYS
            .into_iter()
            .enumerate()
            .map(|(index, keys)| (JogAxis::Arm(self.space(), index), keys));
        let peripherals = (7..).map(JogAxis::Peripheral).zip(PERIPHERAL_KEYS);
        let presses = |wanted| {
            let is_press = |event: &&Event| matches!(event, Event::Key { key, pressed: true, repeat: false, modifiers, .. } if *key == wanted && modifiers.is_none());
            ui.input(|input| input.events.iter().filter(is_press).count())
        };
        for (key, direction) in arm
            .chain(peripherals)
            .flat_map(|(axis, [plus, minus])| [(plus, (axis, true)), (minus, (axis, false))])
            .collect::<Vec<_>>()
        {
            let held = ui.input(|input| input.key_down(key)) && (presses(key) > 0 || self.sent == Some(direction));
            let continues = held && self.sent != Some(direction);
            self.tapped
                .extend(std::iter::repeat_n(direction, presses(key) - usize::from(continues)));
            self.down = self.down.or(held.then_some(direction));
        }
        self.cartesian = (self.cartesian || presses(Key::X) > 0) && presses(Key::J) == 0;
        for (key, close) in [(Key::Num6, true), (Key::Y, false)] {
            if presses(key) > 0 {
                bench.direct(PanelCommand::Grip { close });
            }
        }
    }

    /// Tells the arm which key is down. A key that is no longer drawn has come up.
    pub fn send_keys(&mut self, bench: &mut Bench) {
        let key = |settings: &Settings, (axis, plus): Direction| {
            let step = match axis {
                JogAxis::Arm(Space::Cartesian, 0..=2) => settings.jog_step_mm,
                JogAxis::Arm(..) => settings.jog_step_deg,
                JogAxis::Peripheral(_) => PERIPHERAL_STEP,
            };
            JogKey {
                axis,
                step: if plus { step } else { -step },
                port: Port::Pendant,
            }
        };
        let down = self.down.take();
        if self.tapped.is_empty() && down == self.sent {
            return;
        }
        if down.is_some() || !self.tapped.is_empty() {
            bench.pendant_says = None;
            if !bench.is_running() {
                bench.request(Request::Pause(false));
            }
        }
        for direction in self.tapped.drain(..).map(Some).chain([down]) {
            bench.command(Command::Jog(direction.map(|direction| key(&bench.settings, direction))));
        }
        self.sent = down;
    }

    fn tuning(&mut self, ui: &mut Ui, bench: &mut Bench) {
        ui.add_space(2.0);
        ui.horizontal_wrapped(|ui| {
            ui.label(tr!("jog-step"));
            super::settings::jog_steps(ui, &mut bench.settings);
            if ui.button(tr!("key-home")).on_hover_text("HOME").clicked() {
                bench.direct(PanelCommand::Home(None));
            }
        });
        ui.horizontal(|ui| {
            let label = ui.label(tr!("key-speed"));
            let mut speed = bench.controller().axes().speed(self.group);
            ui.spacing_mut().slider_width = (ui.available_width() - 70.0).max(40.0);
            if ui
                .add(egui::Slider::new(&mut speed, 1..=100).suffix(" %"))
                .labelled_by(label.id)
                .changed()
            {
                bench.direct(PanelCommand::Speed(self.group, speed.into()));
            }
        });
    }
}

fn refuse(bench: &mut Bench, why: crate::lang::Message) {
    bench.pendant_says = Some("ERROR".into());
    bench.report(Diagnostic::error(why));
}

/// It senses drags because egui stops counting a press as a click, and so as down, after less than a second.
fn key(ui: &mut Ui, label: String, width: f32, lit: bool) -> Response {
    let response = ui.add_sized(
        [width, KEY_HEIGHT],
        Button::new("").selected(lit).sense(egui::Sense::click_and_drag()),
    );
    let visuals = ui.style().interact_selectable(&response, lit);
    let mut job = egui::text::LayoutJob::simple(
        label.clone(),
        FontId::proportional(12.0),
        visuals.text_color(),
        f32::INFINITY,
    );
    job.halign = egui::Align::Center;
    let galley = ui.painter().layout_job(job);
    ui.painter().galley(
        response.rect.center() - vec2(0.0, galley.size().y / 2.0),
        galley,
        visuals.text_color(),
    );
    named(response, WidgetType::Button, &label.replace('\n', " "))
}
