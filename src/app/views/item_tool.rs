//! Cubes and equipment under the pointer: a drag moves one, its knob turns it, and a click on a cube offers to record
//! the positions for picking it up.

use egui::{Context, PointerButton, Pos2, Response, Stroke, Ui};
use nalgebra::{Point3, Vector2, Vector3};

use super::canvas::Canvas;
use super::projection::Projection;
use super::record_offer::RecordOffer;
use super::things;
use crate::app::commands::{CommandQueue, EditCommand, FeedbackCommand};
use crate::app::geometry::{GRID_MM, ShownAxis};
use crate::app::items::{Item, Placement};
use crate::app::locale::tr;
use crate::app::state::{SimClient, State};
use crate::cell::Solid;

/// A dragged item does not follow the pointer farther from the base than this.
const MAX_DRAG_MM: f64 = 2000.0;
const TURN_STEP_DEG: f64 = 15.0;
/// From an item's end to its knob.
const KNOB_MM: f64 = 45.0;

#[derive(Default)]
pub struct ItemTool {
    drag: Option<ItemDrag>,
    offer: Option<RecordOffer>,
}

struct ItemDrag {
    item: Item,
    /// The point at which it was taken. The pointer slides on the level of that.
    taken: Point3<f64>,
    is_turning: bool,
    from: Placement,
    to: Placement,
}

impl ItemTool {
    /// Says whether the pointer is busy with an item, and so must not move the camera.
    pub fn handle(
        &mut self,
        ui: &Ui,
        response: &Response,
        canvas: &Canvas,
        state: &State,
        commands: &mut CommandQueue,
    ) -> bool {
        let cell = &state.sim.snapshot().cell;
        let item_at = |at| things::item_at(cell, canvas.projection, at);
        let pointed = response.hover_pos().and_then(item_at).map(|(item, _)| item);
        let cube = pointed.and_then(|item| item.piece(cell));
        if let Some(item) = pointed.filter(|_| self.drag.is_none() && !response.dragged()) {
            let response = response.clone().on_hover_cursor(egui::CursorIcon::Grab);
            let name = cube.map(|cube| cube.name.as_str()).or(item.name(cell.scene()));
            if let Some(name) = name.filter(|name| !name.is_empty()) {
                response.on_hover_text_at_pointer(name);
            }
        }
        if response.clicked() {
            commands.send(FeedbackCommand::Select(pointed));
            let near = response.interact_pointer_pos().unwrap_or_default();
            let deletable = pointed.filter(|&item| movable(item, state).is_some());
            self.offer = cube.map(|cube| RecordOffer::new(&cube.name, deletable, near, state.sim.controller()));
        }
        if response.drag_started_by(PointerButton::Primary)
            && let Some((item, taken)) = ui.input(|input| input.pointer.press_origin()).and_then(item_at)
            && let Some(solid) = movable(item, state)
        {
            commands.send(FeedbackCommand::Select(Some(item)));
            self.start(item, &solid, taken, false);
        }
        let knob = self.knob(ui, canvas, state);
        if !(response.dragged() || response.drag_stopped() || knob.is_some_and(|it| it.dragged() || it.drag_stopped()))
        {
            return false;
        }
        self.follow(ui, canvas.projection, commands)
    }

    fn start(&mut self, item: Item, solid: &Solid, taken: Point3<f64>, is_turning: bool) {
        let from = Placement::of(solid);
        self.offer = None;
        self.drag = Some(ItemDrag {
            item,
            taken,
            is_turning,
            from,
            to: from,
        });
    }

    /// Beside the selected item, if that can be turned.
    fn knob(&mut self, ui: &Ui, canvas: &Canvas, state: &State) -> Option<Response> {
        let item = state.selection.item().filter(|item| item.finest_turn_deg().is_some())?;
        let solid = movable(item, state).filter(|_| !state.sim.is_running())?;
        let along = |length| solid.pose * Point3::new(length, 0.0, 0.0);
        let is_in_sight = |&side: &f64| {
            let at = canvas.projection.project(along(side * (solid.half_mm.x + KNOB_MM)));
            at.is_some_and(|at| canvas.painter.clip_rect().shrink(8.0).contains(at))
        };
        // A long thing's ends may both be out of the picture.
        let side = [1.0, -1.0].into_iter().find(is_in_sight);
        let [end, place] = match side {
            Some(side) => [0.0, KNOB_MM].map(|beyond| along(side * (solid.half_mm.x + beyond))),
            None => [0.0, KNOB_MM].map(|beyond| solid.pose * Point3::new(0.0, solid.half_mm.y + beyond, 0.0)),
        };
        canvas.line([end, place], Stroke::new(1.5, canvas.palette.accent));
        let name = tr!("turn-named", name = item.name(state.documents.scene())?);
        let knob = canvas.knob(ui, canvas.projection.project(place)?, "↺", canvas.palette.accent, &name)?;
        if knob.drag_started() {
            self.start(item, &solid, place, true);
        }
        Some(knob)
    }

    fn follow(&mut self, ui: &Ui, projection: &dyn Projection, commands: &mut CommandQueue) -> bool {
        let Some(drag) = &mut self.drag else { return false };
        if let Some(pointer) = ui.input(|input| input.pointer.interact_pos()) {
            drag.follow(projection, pointer, ui.input(|input| input.modifiers.shift));
        }
        if !ui.input(|input| input.pointer.primary_down()) {
            commands.send(EditCommand::Place(drag.item, drag.to));
            self.drag = None;
        }
        true
    }

    /// The selected item, and where a dragged one would be put down.
    pub fn draw(&self, canvas: &Canvas, state: &State) {
        let selected = state.selection.item();
        if let Some(solid) = selected.and_then(|item| things::solid_of(item, &state.sim.snapshot().cell)) {
            canvas.outline(&solid, Stroke::new(1.5, canvas.palette.accent));
        }
        let Some(drag) = &self.drag else { return };
        let mut scene = state.documents.scene().as_ref().clone();
        drag.item.put(&mut scene, drag.to);
        let Some(solid) = drag.item.solid(&scene) else { return };
        let fits = scene.validate().is_ok();
        canvas.outline(
            &solid,
            Stroke::new(
                2.0,
                if fits {
                    canvas.palette.good
                } else {
                    canvas.palette.error
                },
            ),
        );
        let told = if drag.is_turning {
            format!("{}°", drag.to.yaw_deg)
        } else {
            let axes = ShownAxis::all(state.sim.controller().model());
            axes.map(|axis| format!("{} {:.0}", axis.letter(), solid.center()[axis.table]))
                .join("  ")
        };
        canvas.label(
            solid.center() + Vector3::z() * (solid.half_mm.z + 40.0),
            &told,
            canvas.palette.accent,
        );
    }

    /// A drag whose view was hidden, or whose button came up unseen, is dropped.
    pub fn end_frame(&mut self, context: &Context, sim: &SimClient, commands: &mut CommandQueue) {
        if context.dragged_id().is_none() {
            self.drag = None;
        }
        if let Some(offer) = &mut self.offer
            && !offer.show(context, sim, commands)
        {
            self.offer = None;
        }
    }

    pub fn has_offer(&self) -> bool {
        self.offer.is_some()
    }
}

impl ItemDrag {
    fn follow(&mut self, projection: &dyn Projection, pointer: Pos2, is_fine: bool) {
        let pointed = projection.on_level(pointer, self.taken.z);
        let Some(pointed) = pointed.filter(|point| point.coords.norm() < MAX_DRAG_MM) else {
            return;
        };
        // Adding zero turns -0 into 0.
        let snap = |value: f64, step: f64| (value / step).round() * step + 0.0;
        let center = Vector2::from(self.from.center_mm);
        if self.is_turning {
            let bearing = |point: Point3<f64>| (point.y - center.y).atan2(point.x - center.x).to_degrees();
            let yaw_deg = self.from.yaw_deg + bearing(pointed) - bearing(self.taken);
            let step = self
                .item
                .finest_turn_deg()
                .unwrap_or(1.0)
                .max(if is_fine { 1.0 } else { TURN_STEP_DEG });
            self.to.yaw_deg = snap((yaw_deg + 180.0).rem_euclid(360.0) - 180.0, step);
            return;
        }
        let step = if is_fine { 1.0 } else { GRID_MM };
        let shift = (pointed - self.taken).xy();
        // A cube goes onto the grid. Equipment keeps its place in the grid's cell.
        self.to.center_mm = match self.item {
            Item::Cube(_) | Item::Cylinder(_) => (center + shift).map(|length| snap(length, step)).into(),
            _ => (center + shift.map(|length| snap(length, step))).into(),
        };
    }
}

/// Only what is in the project's scene can be moved: not a held cube, a feeder's, or a watched case's.
pub fn movable(item: Item, state: &State) -> Option<Solid> {
    let cell = &state.sim.snapshot().cell;
    let is_held = item.piece(cell).is_some_and(|piece| piece.held);
    let is_own = item.name(state.documents.scene()).is_some() && !state.practice.is_watching();
    things::solid_of(item, cell).filter(|_| is_own && !is_held)
}
