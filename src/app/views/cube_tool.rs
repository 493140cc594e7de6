//! Cubes under the pointer: a drag moves one, and a click offers to record the positions for picking it up.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use egui::{Context, PointerButton, Pos2, Response, TextEdit, Ui};
use nalgebra::Vector3;

use super::projection::Projection;
use crate::app::bench::Bench;
use crate::app::geometry::{GRID_MM, teach};
use crate::app::locale::tr;
use crate::app::theme;
use crate::app::widgets::{entered, filled_button, floating, hint, text_field};
use crate::cell::{Cube, Scene};
use crate::controller::{PanelCommand, PositionName};
use crate::lang::action::Group;
use crate::lang::{is_position_name, msg, program_name};
use crate::robot::Pose;

/// The position above a cube leaves room for it to be lifted over another.
const ABOVE_MM: f64 = 80.0;

#[derive(Default)]
pub struct CubeTool {
    drag: Option<CubeDrag>,
    offer: Option<RecordOffer>,
}

struct CubeDrag {
    cube: String,
    /// The height of the plane that the pointer slides on, and the cube's centre from where it was taken.
    height_mm: f64,
    offset: Vector3<f64>,
    to_mm: [f64; 2],
}

struct RecordOffer {
    cube: String,
    near: Pos2,
    /// For the position at the cube, and the one above it.
    names: [String; 2],
}

impl CubeDrag {
    fn apply(&self, scene: &mut Scene) {
        let floor = scene.floor_at(self.to_mm, Some(&self.cube));
        for spec in scene.cubes.iter_mut().filter(|spec| spec.name == self.cube) {
            spec.center_mm = [self.to_mm[0], self.to_mm[1], floor + spec.size_mm / 2.0];
        }
    }
}

impl CubeTool {
    /// Says whether the pointer is busy with a cube, and so must not move the camera.
    pub fn handle(&mut self, ui: &Ui, response: &Response, projection: &dyn Projection, bench: &mut Bench) -> bool {
        let cube_at = |at: Option<Pos2>| {
            let (origin, direction) = projection.ray(at?);
            let hits = bench
                .snapshot
                .cell
                .cubes()
                .iter()
                .filter_map(|cube| Some((cube.solid().hit_by(origin, direction)?, cube)));
            hits.min_by(|a, b| a.0.total_cmp(&b.0))
                .map(|(along, cube)| (cube.clone(), origin + direction * along))
        };
        let pointed = cube_at(response.hover_pos());
        let pressed = cube_at(ui.input(|input| input.pointer.press_origin()));
        if let Some((cube, _)) = pointed.as_ref().filter(|_| self.drag.is_none()) {
            response
                .clone()
                .on_hover_cursor(egui::CursorIcon::Grab)
                .on_hover_text_at_pointer(&cube.name);
        }
        if response.clicked() {
            bench.selected_cube = pointed.as_ref().map(|(cube, _)| cube.name.clone());
            let near = response.interact_pointer_pos().unwrap_or_default();
            self.offer = pointed.map(|(cube, _)| RecordOffer {
                names: free_names(&cube.name, bench),
                cube: cube.name,
                near,
            });
        }
        if let Some((cube, point)) = pressed.filter(|(cube, _)| {
            response.drag_started_by(PointerButton::Primary) && !cube.held && bench.owns_cube(&cube.name)
        }) {
            let center = cube.solid().center();
            bench.selected_cube = Some(cube.name.clone());
            self.offer = None;
            self.drag = Some(CubeDrag {
                cube: cube.name,
                height_mm: point.z,
                offset: center - point,
                to_mm: [center.x, center.y],
            });
        }
        let Some(drag) = &mut self.drag else { return false };
        if let Some((origin, direction)) = response.interact_pointer_pos().map(|at| projection.ray(at)) {
            let along = (drag.height_mm - origin.z) / direction.z;
            let step = if ui.input(|input| input.modifiers.shift) {
                1.0
            } else {
                GRID_MM
            };
            let center = origin + direction * along + drag.offset;
            if along > 0.0 && center.coords.norm() < 2000.0 {
                drag.to_mm = [center.x, center.y].map(|length| (length / step).round() * step + 0.0);
            }
        }
        if let Some(drag) = self.drag.take_if(|_| !ui.input(|input| input.pointer.primary_down())) {
            bench.edit_scene(|scene| drag.apply(scene));
        }
        true
    }

    /// Where the dragged cube would land, and whether there is room.
    pub fn dragged(&self, bench: &Bench) -> Option<(Cube, bool)> {
        let drag = self.drag.as_ref()?;
        let mut scene = Scene::clone(&bench.workspace.scene.value);
        drag.apply(&mut scene);
        Some((
            scene.cubes.iter().find(|spec| spec.name == drag.cube)?.cube(),
            scene.validate().is_ok(),
        ))
    }

    pub fn show_offer(&mut self, context: &Context, bench: &mut Bench) {
        let Some(offer) = &mut self.offer else { return };
        let cube = bench
            .snapshot
            .cell
            .cubes()
            .iter()
            .find(|cube| cube.name == offer.cube)
            .cloned();
        let window =
            floating("cube-offer", tr!("offer-title", cube = &offer.cube), context).pivot(egui::Align2::LEFT_TOP);
        let shown = cube.and_then(|cube| {
            window
                .fixed_pos(offer.near + egui::vec2(24.0, 16.0))
                .show(context, |ui| offer.show(ui, bench, &cube))
        });
        if shown.is_none_or(|shown| shown.inner == Some(false)) {
            self.offer = None;
        }
    }
}

impl RecordOffer {
    /// Says whether it stays open.
    fn show(&mut self, ui: &mut Ui, bench: &mut Bench, cube: &Cube) -> bool {
        ui.set_width(250.0);
        hint(ui, tr!("offer-text"));
        let mut confirmed = false;
        egui::Grid::new("names").show(ui, |ui| {
            for (name, label) in self
                .names
                .iter_mut()
                .zip([tr!("offer-at"), tr!("offer-above", mm = ABOVE_MM)])
            {
                ui.label(&label);
                let color = (!is_position_name(name.trim())).then(|| ui.visuals().error_fg_color);
                let field = text_field(
                    ui,
                    &label,
                    TextEdit::singleline(name)
                        .text_color_opt(color)
                        .min_size(egui::vec2(90.0, 0.0)),
                );
                confirmed |= entered(ui, &field);
                ui.end_row();
            }
        });
        let [at, above] = self.names.clone().map(|name| name.trim().to_ascii_uppercase());
        let valid = is_position_name(&at) && is_position_name(&above) && at != above;
        let row = ui.horizontal(|ui| {
            confirmed |= ui.add_enabled(valid, filled_button(tr!("record"), theme::GO)).clicked();
            ui.button(tr!("cancel")).clicked()
        });
        if confirmed && valid {
            for (name, lift) in [(&at, 0.0), (&above, ABOVE_MM)] {
                bench.direct(PanelCommand::DeclarePosition {
                    name: name.clone(),
                    length: None,
                    group: Group::A,
                });
                let position = PositionName {
                    name: name.clone(),
                    index: None,
                };
                bench.direct(teach(position, bench.controller().model(), grasp(cube, lift)));
            }
            bench.remark(msg!("offer-done", at = at, above = above));
        }
        !(row.inner || (confirmed && valid))
    }
}

/// The gripper pointing down over a cube, rolled by the least that squares it with the cube.
fn grasp(cube: &Cube, lift_mm: f64) -> Pose {
    let center = cube.solid().center();
    let side = cube.solid().face_towards(0);
    let turn = center.y.atan2(center.x) - side.y.atan2(side.x);
    Pose {
        tip: center + Vector3::z() * lift_mm,
        pitch: -FRAC_PI_2,
        roll: (turn + FRAC_PI_4).rem_euclid(FRAC_PI_2) - FRAC_PI_4,
    }
}

/// Names that are not in use, and short enough for the real controller.
fn free_names(cube: &str, bench: &Bench) -> [String; 2] {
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
            .all(|name| bench.controller().image().symbols.find_position(name).is_none())
    };
    [[stem.clone(), format!("{stem}UP")]]
        .into_iter()
        .chain(numbered)
        .find(is_free)
        .unwrap_or_default()
}
