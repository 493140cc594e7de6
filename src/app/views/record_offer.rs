//! The window that offers to record the two positions for picking up a cube.

use egui::{Context, Key, Pos2, TextEdit, Ui};

use crate::app::commands::{CommandQueue, EditCommand, FeedbackCommand};
use crate::app::geometry::teach;
use crate::app::items::Item;
use crate::app::locale::tr;
use crate::app::state::SimClient;
use crate::app::theme;
use crate::app::widgets::{entered, filled_button, floating, hint, text_field};
use crate::cell::Piece;
use crate::controller::{Controller, PanelCommand, PositionName};
use crate::lang::action::Group;
use crate::lang::{is_position_name, msg, program_name};
use crate::sim::Snapshot;

/// The position above a cube leaves room for it to be lifted over another.
const ABOVE_MM: f64 = 80.0;

pub struct RecordOffer {
    cube: String,
    deletable: Option<Item>,
    near: Pos2,
    /// For the position at the cube, and the one above it.
    names: [String; 2],
}

impl RecordOffer {
    pub fn new(cube: &str, deletable: Option<Item>, near: Pos2, controller: &Controller) -> Self {
        Self {
            cube: cube.to_owned(),
            deletable,
            near,
            names: free_names(cube, controller),
        }
    }

    /// Says whether it stays open.
    pub fn show(&mut self, context: &Context, sim: &SimClient, commands: &mut CommandQueue) -> bool {
        let Some(cube) = sim.snapshot().cell.pieces().iter().find(|cube| cube.name == self.cube) else {
            return false;
        };
        let shown = floating("cube-offer", tr!("offer-title", cube = &self.cube), context)
            .pivot(egui::Align2::LEFT_TOP)
            .fixed_pos(self.near + egui::vec2(24.0, 16.0))
            .show(context, |ui| self.contents(ui, cube, sim.snapshot(), commands));
        let Some(shown) = shown.filter(|shown| shown.inner != Some(false)) else {
            return false;
        };
        let pressed = |key| context.input(|input| input.key_pressed(key));
        if let Some(item) = self
            .deletable
            .filter(|_| pressed(Key::Delete) && !context.text_edit_focused())
        {
            commands.send(EditCommand::Delete(item));
            return false;
        }
        let pressed_at = context.input(|input| input.pointer.press_origin().filter(|_| input.pointer.any_pressed()));
        !pressed(Key::Escape) && pressed_at.is_none_or(|at| shown.response.rect.contains(at))
    }

    fn contents(&mut self, ui: &mut Ui, cube: &Piece, snapshot: &Snapshot, commands: &mut CommandQueue) -> bool {
        ui.set_width(250.0);
        hint(ui, tr!("offer-text"));
        let mut confirmed = egui::Grid::new("names").show(ui, |ui| self.name_fields(ui)).inner;
        let [at, above] = self.names.each_ref().map(|name| name.trim().to_ascii_uppercase());
        let valid = is_position_name(&at) && is_position_name(&above) && at != above;
        let mut cancelled = false;
        ui.horizontal(|ui| {
            if ui.add_enabled(valid, filled_button(tr!("record"), theme::GO)).clicked() {
                confirmed = true;
            }
            cancelled = ui.button(tr!("cancel")).clicked();
        });
        if !(confirmed && valid) {
            return !cancelled;
        }
        for (name, lift_mm) in [(&at, 0.0), (&above, ABOVE_MM)] {
            commands.send(PanelCommand::DeclarePosition {
                name: name.clone(),
                length: None,
                group: Group::A,
            });
            let position = PositionName {
                name: name.clone(),
                index: None,
            };
            let model = snapshot.controller.model();
            let mut pose = model.grasp_from_above(cube.solid().center() - snapshot.cell.base_mm(), cube.side());
            pose.tip.z += lift_mm;
            commands.send(teach(position, model, pose));
        }
        commands.send(FeedbackCommand::Remark(msg!("offer-done", at = at, above = above)));
        false
    }

    /// Says whether Enter was pressed in one of them.
    fn name_fields(&mut self, ui: &mut Ui) -> bool {
        let mut submitted = false;
        let labels = [tr!("offer-at"), tr!("offer-above", mm = ABOVE_MM)];
        for (name, label) in self.names.iter_mut().zip(labels) {
            ui.label(&label);
            let color = (!is_position_name(name.trim())).then(|| ui.visuals().error_fg_color);
            let edit = TextEdit::singleline(name)
                .text_color_opt(color)
                .min_size(egui::vec2(90.0, 0.0));
            let field = text_field(ui, &label, edit);
            if entered(ui, &field) {
                submitted = true;
            }
            ui.end_row();
        }
        submitted
    }
}

/// Names that are not in use, and short enough for the real controller.
fn free_names(cube: &str, controller: &Controller) -> [String; 2] {
    let stem: String = program_name(cube)
        .chars()
        .filter(char::is_ascii_alphabetic)
        .take(3)
        .collect();
    let stem = if stem.is_empty() { "P".into() } else { stem };
    let numbered = (2..100).map(|number| [format!("{stem}{number}"), format!("UP{number}")]);
    let is_free = |names: &[String; 2]| {
        names
            .iter()
            .all(|name| controller.image().symbols.find_position(name).is_none())
    };
    [[stem.clone(), format!("{stem}UP")]]
        .into_iter()
        .chain(numbered)
        .find(is_free)
        .unwrap_or_default()
}
