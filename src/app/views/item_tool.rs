//! Cubes under the pointer: a drag moves one, and a click offers to record the positions for picking it up.

use egui::{Context, PointerButton, Pos2, Response, Ui};
use nalgebra::{Point3, Vector3};

use super::projection::Projection;
use super::record_offer::RecordOffer;
use crate::app::commands::{CommandQueue, EditCommand, FeedbackCommand};
use crate::app::cubes;
use crate::app::geometry::GRID_MM;
use crate::app::state::{SimClient, State};
use crate::cell::{Cube, Scene};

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

    pub fn has_offer(&self) -> bool {
        self.offer.is_some()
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
