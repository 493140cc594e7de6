//! Working the 3D view's camera: by the pointer, by framing things, or by following the gripper.

use egui::{PointerButton, Rect, Response, Ui, Vec2};
use nalgebra::Point3;

use super::orbit::Orbit;
use super::projection::Projection;
use super::{markers, things};
use crate::app::geometry::usual_cube_place;
use crate::app::items::Item;
use crate::app::locale::tr;
use crate::app::state::State;
use crate::cell::{Cell, Slidebase, Solid};
use crate::robot::Links;

const FOLLOWING_DISTANCE_MM: f64 = 520.0;
/// From the way that the arm faces. Nearly from the front, where both fingers show.
const FOLLOWING_BEARING_DEG: f64 = -28.0;
const FOLLOWING_ELEVATION_DEG: f64 = 20.0;
/// Around a selection that is framed, so that the fingers can be seen to come.
const SELECTION_MARGIN_MM: f64 = 45.0;

/// Bearing and elevation, under a translation key.
const DIRECTIONS: [(&str, [f64; 2]); 4] = [
    ("view-corner", [-42.0, 22.0]),
    ("view-front", [0.0, 8.0]),
    ("view-side", [-90.0, 8.0]),
    ("view-top", [0.0, 90.0]),
];

#[derive(Default)]
pub struct Camera {
    pub orbit: Orbit,
    mode: CameraMode,
    /// The project that it was last aimed for.
    generation: u32,
    /// The point under the pointer when the drag began.
    pivot: Option<Point3<f64>>,
}

#[derive(Clone, Copy, PartialEq)]
enum CameraMode {
    /// Keeps the whole cell in the picture. It holds what it was last fitted to.
    Whole(Option<(Vec2, Links)>),
    /// Is about to frame the selection.
    Selection,
    /// It holds the base's angle, which the bearing turns with.
    Following {
        base_deg: f64,
    },
    Free,
}

impl Default for CameraMode {
    fn default() -> Self {
        Self::Whole(None)
    }
}

impl Camera {
    pub fn buttons(&mut self, ui: &mut Ui, state: &State) {
        let is_following = matches!(self.mode, CameraMode::Following { .. });
        let mode_before = self.mode;
        ui.menu_button(format!("{} ⏷", tr!("view-camera")), |ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            for (name, [bearing, elevation]) in DIRECTIONS {
                if ui.button(tr!(name)).clicked() {
                    self.orbit.bearing = bearing;
                    self.orbit.elevation = elevation;
                    if !is_following {
                        self.mode = CameraMode::default();
                    }
                }
            }
            ui.separator();
            if ui
                .add(egui::Button::new(tr!("view-frame-all")).shortcut_text("A"))
                .clicked()
            {
                self.frame_all();
            }
            let button = egui::Button::new(tr!("view-frame-selection")).shortcut_text("F");
            if ui.add_enabled(selection(state).is_some(), button).clicked() {
                self.frame_selection();
            }
        });
        let follow = ui.selectable_label(is_following, tr!("view-follow"));
        if follow.on_hover_text(tr!("view-follow-tip")).clicked() {
            self.toggle_following(state);
        }
        if self.mode != mode_before {
            ui.ctx().request_repaint();
        }
    }

    pub fn frame_all(&mut self) {
        self.mode = CameraMode::default();
    }

    pub fn frame_selection(&mut self) {
        self.mode = CameraMode::Selection;
    }

    pub fn toggle_following(&mut self, state: &State) {
        if matches!(self.mode, CameraMode::Following { .. }) {
            self.orbit = Orbit::default();
            return self.frame_all();
        }
        self.mode = CameraMode::Following { base_deg: 0.0 };
        self.orbit = Orbit {
            target: state.sim.snapshot().cell.tip(),
            bearing: FOLLOWING_BEARING_DEG,
            elevation: FOLLOWING_ELEVATION_DEG,
            distance: FOLLOWING_DISTANCE_MM,
        };
    }

    /// Before the picture is drawn.
    pub fn aim(&mut self, picture: Rect, state: &State) {
        let cell = &state.sim.snapshot().cell;
        let axes = state.sim.controller().axes();
        if std::mem::replace(&mut self.generation, state.documents.generation()) != self.generation {
            self.frame_all();
        }
        match self.mode {
            CameraMode::Whole(fitted_to) => {
                let basis = Some((picture.size(), axes.true_model().links));
                if fitted_to != basis || self.misses_part_of_the_scene(picture, cell) {
                    self.orbit.frame(&whole_cell(state), picture.size());
                    self.mode = CameraMode::Whole(basis);
                }
            }
            CameraMode::Selection => {
                let solid = selection(state).unwrap_or_else(|| Solid::cube(cell.tip().into(), 0.0));
                self.orbit
                    .frame(&solid.grown(SELECTION_MARGIN_MM).corners(), picture.size());
                self.mode = CameraMode::Free;
            }
            CameraMode::Following { base_deg: before } => {
                let base_deg = axes.true_model().joints(axes.true_counts()).base.to_degrees();
                self.orbit.bearing += base_deg - before;
                self.orbit.target = cell.tip();
                self.mode = CameraMode::Following { base_deg };
            }
            CameraMode::Free => {}
        }
    }

    fn misses_part_of_the_scene(&self, picture: Rect, cell: &Cell) -> bool {
        let perspective = self.orbit.through(picture);
        let is_in_sight = |solid: Solid| {
            perspective
                .project(solid.center())
                .is_some_and(|at| picture.contains(at))
        };
        !starting_solids(cell).all(is_in_sight)
    }

    /// A drag turns about the point that it began at, or pans; the wheel and a pinch zoom towards the pointer.
    pub fn steer(&mut self, ui: &Ui, picture: &Response, may_drag: bool, cell: &Cell) {
        let rect = picture.rect;
        let is_following = matches!(self.mode, CameraMode::Following { .. });
        let before = self.orbit;
        let point_at = |at| {
            let pointed = things::point_at(cell, &before.through(rect), at).filter(|_| !is_following);
            pointed.unwrap_or(before.target)
        };
        if !picture.dragged() {
            self.pivot = None;
        } else if self.pivot.is_none() {
            self.pivot = ui.input(|input| input.pointer.press_origin()).map(point_at);
        }
        let pivot = self.pivot.filter(|_| !is_following).unwrap_or(before.target);
        let fingers = ui
            .input(egui::InputState::multi_touch)
            .filter(|touch| rect.contains(touch.start_pos));
        let is_turning = picture.dragged_by(PointerButton::Primary) && !ui.input(|input| input.modifiers.shift);
        let mut panned = Vec2::ZERO;
        if let Some(fingers) = fingers {
            if !is_following {
                panned = fingers.translation_delta;
            }
        } else if may_drag && is_turning {
            self.orbit.turn(picture.drag_delta(), pivot);
        } else if may_drag {
            panned = picture.drag_delta();
        }
        if panned != Vec2::ZERO {
            self.orbit.pan(panned, pivot, rect);
        }
        let factor = ui.input(|input| (input.smooth_scroll_delta.y / 300.0).exp() * input.zoom_delta());
        let pointer = ui
            .input(|input| input.pointer.hover_pos())
            .filter(|_| picture.contains_pointer());
        if factor != 1.0
            && let Some(at) = fingers.map(|fingers| fingers.center_pos).or(pointer)
        {
            self.orbit.zoom(factor.into(), point_at(at));
        }
        if self.orbit != before {
            ui.ctx().request_repaint();
            if !is_following || panned != Vec2::ZERO {
                self.mode = CameraMode::Free;
            }
        }
    }
}

fn selection(state: &State) -> Option<Solid> {
    things::solid_of(state.selection.item()?, &state.sim.snapshot().cell)
}

fn starting_solids(cell: &Cell) -> impl Iterator<Item = Solid> {
    let items = Item::all(cell.scene()).filter_map(|item| item.solid(cell.scene()));
    items.chain(cell.scene().slidebase.iter().map(Slidebase::solid))
}

/// With the arm both where it is and at home, and the place where a first cube would go.
fn whole_cell(state: &State) -> Vec<Point3<f64>> {
    let cell = &state.sim.snapshot().cell;
    let model = state.sim.controller().axes().true_model();
    let [x, y] = usual_cube_place(model);
    let workplace = Solid::block([x, y, 0.0].into(), [50.0, 140.0, 0.0]);
    let solids = things::robot(cell)
        .chain(cell.arm_at(model.home()))
        .chain(starting_solids(cell).map(|solid| solid.grown(20.0)));
    let solids = solids
        .chain(things::items(cell).map(|(_, solid)| solid))
        .chain([workplace]);
    let markers = markers::recorded(state.sim.snapshot()).map(|(_, tip)| tip);
    solids.flat_map(|solid| solid.corners()).chain(markers).collect()
}
