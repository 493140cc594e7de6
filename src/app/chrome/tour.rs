//! The welcome at a first start, and a tour of the window in five steps.

use egui::{Context, Rect, Stroke, Ui};

use crate::app::commands::{CommandQueue, SettingsCommand, WindowCommand};
use crate::app::layout::{Dock, Panel};
use crate::app::locale::tr;
use crate::app::state::{Destination, State};
use crate::app::theme::{self, Palette};
use crate::app::widgets::{filled_button, floating, hint};
use crate::project::built_in::EXAMPLES;

const CARD_WIDTH: f32 = 320.0;

const STEPS: [(Panel, &str); 5] = [
    (Panel::Editor, "tour-editor"),
    (Panel::View3d, "tour-view"),
    (Panel::Pendant, "tour-pendant"),
    (Panel::Objects, "tour-objects"),
    (Panel::Console, "tour-console"),
];

/// In the order of [`EXAMPLES`].
const ABOUT: [&str; EXAMPLES.len()] = [
    "about-pick-and-place",
    "about-tower",
    "about-pallet",
    "about-curve",
    "about-semaphore",
    "about-trigger",
    "about-gravity-feeder",
    "about-rotary-table",
    "about-slidebase",
    "about-er-vii",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tour {
    Welcome,
    Step { index: usize, shown: bool },
    Over,
}

impl Tour {
    pub fn new(first_start: bool) -> Self {
        if first_start { Self::Welcome } else { Self::Over }
    }

    pub fn start(&mut self) {
        *self = Self::Step { index: 0, shown: false };
    }

    pub fn show(&mut self, context: &Context, state: &State, dock: &Dock, commands: &mut CommandQueue) {
        let rect_of = |panel| dock.rect(panel).unwrap_or(context.content_rect());
        match *self {
            Self::Welcome => {
                // Over the console, so that the arm and the Run button are in plain sight.
                floating("welcome", tr!("welcome"), context)
                    .pivot(egui::Align2::CENTER_BOTTOM)
                    .fixed_pos(rect_of(Panel::Console).center_bottom())
                    .show(context, |ui| self.welcome(ui, commands));
                if state.sim.is_running() {
                    *self = Self::Over;
                }
                if *self != Self::Welcome {
                    commands.send(SettingsCommand::MarkWelcomed);
                }
            }
            Self::Step { index, shown } => {
                let (panel, text) = STEPS[index];
                if !shown {
                    commands.send(WindowCommand::Show(panel));
                    *self = Self::Step { index, shown: true };
                }
                let target = rect_of(panel);
                let accent = Palette::of(state.preferences.settings().theme).accent;
                let painter = context.layer_painter(egui::LayerId::new(egui::Order::Middle, egui::Id::new("tour")));
                painter.rect_stroke(target, 4.0, Stroke::new(3.0, accent), egui::StrokeKind::Inside);
                let title = tr!(
                    "tour-step",
                    step = index + 1,
                    steps = STEPS.len(),
                    panel = panel.title()
                );
                let window = floating("tour", title, context).fixed_pos(beside(target, context.content_rect()));
                window.show(context, |ui| self.step(ui, index, text, commands));
            }
            Self::Over => {}
        }
    }

    fn welcome(&mut self, ui: &mut Ui, commands: &mut CommandQueue) {
        ui.set_width(500.0);
        ui.label(tr!("welcome-text"));
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 14.0;
            for (name, about) in EXAMPLES.into_iter().zip(ABOUT) {
                let link =
                    egui::Button::new(egui::RichText::new(name).color(ui.visuals().hyperlink_color)).frame(false);
                if ui.add(link).on_hover_text(tr!(about)).clicked() {
                    commands.send(WindowCommand::Leave(Destination::Example(name.into())));
                    *self = Self::Over;
                }
            }
        });
        ui.horizontal(|ui| {
            if ui.add(filled_button(tr!("menu-tour"), theme::GO)).clicked() {
                self.start();
            }
            if ui.button(tr!("close")).clicked() {
                *self = Self::Over;
            }
            hint(ui, tr!("welcome-later"));
        });
    }

    fn step(&mut self, ui: &mut Ui, index: usize, text: &'static str, commands: &mut CommandQueue) {
        ui.set_width(CARD_WIDTH);
        ui.label(tr!(text));
        ui.horizontal(|ui| {
            let is_last = index + 1 == STEPS.len();
            if ui.add_enabled(index > 0, egui::Button::new(tr!("back"))).clicked() {
                *self = Self::Step {
                    index: index - 1,
                    shown: false,
                };
            }
            if !is_last && ui.add(filled_button(tr!("next"), theme::GO)).clicked() {
                *self = Self::Step {
                    index: index + 1,
                    shown: false,
                };
            }
            if ui.button(tr!("close")).clicked() {
                *self = Self::Over;
                commands.send(WindowCommand::Show(Panel::Pendant));
            }
        });
    }
}

/// A place for the card's centre, on the side of the target that has more room.
fn beside(target: Rect, window: Rect) -> egui::Pos2 {
    let reach = CARD_WIDTH / 2.0 + 24.0;
    let room_left = target.left() - window.left() > window.right() - target.right();
    egui::pos2(
        if room_left {
            target.left() - reach
        } else {
            target.right() + reach
        },
        target.center().y,
    )
}
