//! Cubes under the pointer: a drag moves one, and a click offers to record the positions for picking it up.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use egui::{Context, PointerButton, Pos2, Response, TextEdit, Ui};
use nalgebra::Vector3;

use super::projection::Projection;
use crate::app::commands::{CommandQueue, EditCommand, FeedbackCommand};
use crate::app::cubes;
use crate::app::geometry::{GRID_MM, teach};
use crate::app::locale::tr;
use crate::app::state::{SimClient, State};
use crate::app::theme;
use crate::app::widgets::{entered, filled_button, floating, hint, text_field};
use crate::cell::{Cube, Scene};
use crate::controller::Controller;
use crate::controller::{PanelCommand, PositionName};
use crate::lang::action::Group;
use crate::lang::{is_position_name, msg, program_name};
use crate::robot::Pose;
use nalgebra::Point3;

/// A dragged cube does not follow the pointer farther from the base than this.
const MAX_DRAG_MM: f64 = 2000.0;

#[derive(Default)]
pub struct CubeTool {
    drag: Option<CubeDrag>,
    offer: Option<RecordOffer>,
}

struct CubeDrag {
    cube: String,
    /// The height of the plane that the pointer slides on.
    height_mm: f64,
    /// From the point at which the cube was taken to its centre.
    offset: Vector3<f64>,
    to_mm: [f64; 2],
}

/// Where a dragged cube would be put down.
pub struct Landing {
    pub cube: Cube,
    pub fits: bool,
}

struct CubeHit<'a> {
    cube: &'a Cube,
    point: Point3<f64>,
}

impl CubeTool {
    /// Says whether the pointer is busy with a cube, and so must not move the camera.
    pub fn handle(
        &mut self,
        ui: &Ui,
        response: &Response,
        projection: &dyn Projection,
        state: &State,
        commands: &mut CommandQueue,
    ) -> bool {
        let hit_at = |at| nearest_hit(state.sim.snapshot().cell.cubes(), projection, at);
        let pointed = response.hover_pos().and_then(hit_at).map(|hit| hit.cube);
        if self.drag.is_none()
            && let Some(cube) = pointed
        {
            response
                .clone()
                .on_hover_cursor(egui::CursorIcon::Grab)
                .on_hover_text_at_pointer(&cube.name);
        }
        if response.clicked() {
            commands.send(FeedbackCommand::SelectCube(pointed.map(|cube| cube.name.clone())));
            let near = response.interact_pointer_pos().unwrap_or_default();
            self.offer = pointed.map(|cube| RecordOffer::new(&cube.name, near, state.sim.controller()));
        }
        if response.drag_started_by(PointerButton::Primary)
            && let Some(hit) = ui.input(|input| input.pointer.press_origin()).and_then(hit_at)
            && is_movable(hit.cube, state)
        {
            commands.send(FeedbackCommand::SelectCube(Some(hit.cube.name.clone())));
            self.offer = None;
            self.drag = Some(CubeDrag::new(&hit));
        }

        let Some(drag) = &mut self.drag else { return false };
        if let Some(pointer) = response.interact_pointer_pos() {
            let is_fine = ui.input(|input| input.modifiers.shift);
            drag.follow(projection, pointer, if is_fine { 1.0 } else { GRID_MM });
        }
        if !ui.input(|input| input.pointer.primary_down()) {
            commands.send(EditCommand::MoveCube {
                name: drag.cube.clone(),
                to_mm: drag.to_mm,
            });
            self.drag = None;
        }
        true
    }

    pub fn landing(&self, scene: &Scene) -> Option<Landing> {
        let drag = self.drag.as_ref()?;
        let mut scene = scene.clone();
        cubes::move_to(&mut scene, &drag.cube, drag.to_mm);
        let spec = scene.cubes.iter().find(|spec| spec.name == drag.cube)?;
        Some(Landing {
            cube: spec.cube(),
            fits: scene.validate().is_ok(),
        })
    }

    pub fn show_offer(&mut self, context: &Context, sim: &SimClient, commands: &mut CommandQueue) {
        if let Some(offer) = &mut self.offer
            && !offer.show(context, sim, commands)
        {
            self.offer = None;
        }
    }
}

impl CubeDrag {
    fn new(CubeHit { cube, point }: &CubeHit) -> Self {
        let center = cube.solid().center();
        Self {
            cube: cube.name.clone(),
            height_mm: point.z,
            offset: center - point,
            to_mm: [center.x, center.y],
        }
    }

    fn follow(&mut self, projection: &dyn Projection, pointer: Pos2, step_mm: f64) {
        let (origin, direction) = projection.ray(pointer);
        let along = (self.height_mm - origin.z) / direction.z;
        let center = origin + direction * along + self.offset;
        if along > 0.0 && center.coords.norm() < MAX_DRAG_MM {
            // Adding zero turns -0 into 0.
            self.to_mm = [center.x, center.y].map(|length| (length / step_mm).round() * step_mm + 0.0);
        }
    }
}

fn nearest_hit<'a>(cubes: &'a [Cube], projection: &dyn Projection, at: Pos2) -> Option<CubeHit<'a>> {
    let (origin, direction) = projection.ray(at);
    let hits = cubes
        .iter()
        .filter_map(|cube| Some((cube.solid().hit_by(origin, direction)?, cube)));
    let (along, cube) = hits.min_by(|(a, _), (b, _)| a.total_cmp(b))?;
    Some(CubeHit {
        cube,
        point: origin + direction * along,
    })
}

/// Only the cubes of the project's scene can be moved, not a feeder's or a watched case's.
fn is_movable(cube: &Cube, state: &State) -> bool {
    let is_in_scene = state.documents.scene().cubes.iter().any(|spec| spec.name == cube.name);
    is_in_scene && !cube.held && !state.practice.is_watching()
}

/// The position above a cube leaves room for it to be lifted over another.
const ABOVE_MM: f64 = 80.0;

pub struct RecordOffer {
    cube: String,
    near: Pos2,
    /// For the position at the cube, and the one above it.
    names: [String; 2],
}

impl RecordOffer {
    pub fn new(cube: &str, near: Pos2, controller: &Controller) -> Self {
        Self {
            cube: cube.to_owned(),
            near,
            names: free_names(cube, controller),
        }
    }

    /// Says whether it stays open.
    pub fn show(&mut self, context: &Context, sim: &SimClient, commands: &mut CommandQueue) -> bool {
        let Some(cube) = sim.snapshot().cell.cubes().iter().find(|cube| cube.name == self.cube) else {
            return false;
        };
        floating("cube-offer", tr!("offer-title", cube = &self.cube), context)
            .pivot(egui::Align2::LEFT_TOP)
            .fixed_pos(self.near + egui::vec2(24.0, 16.0))
            .show(context, |ui| self.contents(ui, cube, sim.controller(), commands))
            .is_some_and(|shown| shown.inner != Some(false))
    }

    fn contents(&mut self, ui: &mut Ui, cube: &Cube, controller: &Controller, commands: &mut CommandQueue) -> bool {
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
            commands.send(teach(position, controller.model(), grasp(cube, lift_mm)));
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
