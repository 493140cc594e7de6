//! The planner's ghosts: where each piece should end. Dragging a piece, or its ghost, sets that.

use egui::{PointerButton, Pos2, Response, Stroke, Ui};
use nalgebra::Point3;

use super::canvas::Canvas;
use super::projection::Projection;
use crate::app::commands::{CommandQueue, PlanCommand};
use crate::app::geometry::GRID_MM;
use crate::app::locale::language;
use crate::app::state::State;
use crate::app::theme::color;
use crate::cell::{Cell, Solid};
use crate::planner::{Destination, PlanGoal};

const MAX_DRAG_MM: f64 = 2000.0;

#[derive(Default)]
pub struct GhostTool {
    /// The goal as it would be if the pointer let go now.
    dragged: Option<(usize, Option<PlanGoal>)>,
}

impl GhostTool {
    pub fn draw(&self, canvas: &Canvas, state: &State) {
        let cell = &state.sim.snapshot().cell;
        let dragged = self.dragged.as_ref().and_then(|(_, goal)| goal.as_ref());
        let kept = state
            .planner
            .goals()
            .iter()
            .filter(|goal| dragged.is_none_or(|it| it.piece != goal.piece));
        let goals: Vec<_> = kept.chain(dragged).cloned().collect();
        for (index, ghost) in PlanGoal::ghosts(&goals, cell) {
            let piece = &cell.pieces()[index];
            canvas.outline(&ghost, Stroke::new(2.5, color(piece.color)));
            if let Some(goal) = dragged.filter(|goal| goal.piece == piece.name) {
                let above = Point3::new(ghost.center().x, ghost.center().y, ghost.top() + 40.0);
                canvas.label(above, &language().say(&goal.words()), canvas.palette.accent);
            }
        }
    }

    /// Says whether the pointer is busy with a ghost, and so must not move the camera.
    pub fn handle(
        &mut self,
        ui: &Ui,
        response: &Response,
        projection: &dyn Projection,
        state: &State,
        commands: &mut CommandQueue,
    ) -> bool {
        let cell = &state.sim.snapshot().cell;
        let mut pieces = PlanGoal::ghosts(state.planner.goals(), cell);
        pieces.extend(cell.pieces().iter().map(|piece| piece.solid()).enumerate());
        if response.drag_started_by(PointerButton::Primary) {
            let origin = ui.input(|input| input.pointer.press_origin());
            self.dragged = origin
                .and_then(|at| nearest(pieces.iter().copied(), projection, at))
                .map(|piece| (piece, None));
        }
        let Some((piece, goal)) = self
            .dragged
            .as_mut()
            .filter(|_| response.dragged() || response.drag_stopped())
        else {
            return false;
        };
        if let Some(at) = response.interact_pointer_pos()
            && let Some(own) = cell.pieces().get(*piece)
            && let Some(destination) = destination(
                pieces.into_iter().filter(|(other, _)| other != piece),
                cell,
                projection,
                at,
            )
        {
            *goal = Some(PlanGoal {
                piece: own.name.clone(),
                destination,
            });
        }
        if response.drag_stopped()
            && let Some((_, Some(goal))) = self.dragged.take()
        {
            commands.send(PlanCommand::SetGoal(goal));
        }
        true
    }

    /// A drag whose view was hidden is dropped.
    pub fn end_frame(&mut self, context: &egui::Context) {
        if context.dragged_id().is_none() {
            self.dragged = None;
        }
    }
}

fn nearest<T>(solids: impl Iterator<Item = (T, Solid)>, projection: &dyn Projection, at: Pos2) -> Option<T> {
    let (origin, direction) = projection.ray(at);
    let hits = solids.filter_map(|(what, solid)| Some((what, solid.hit_by(origin, direction)?)));
    hits.min_by(|(_, a), (_, b)| a.total_cmp(b)).map(|(what, _)| what)
}

/// On the piece, ghost or fixture under the pointer, or else at that place of the table's grid.
fn destination(
    pieces: impl Iterator<Item = (usize, Solid)>,
    cell: &Cell,
    projection: &dyn Projection,
    at: Pos2,
) -> Option<Destination> {
    let named = pieces
        .map(|(index, solid)| (cell.pieces()[index].name.as_str(), solid))
        .chain(cell.scene().fixed_solids());
    if let Some(name) = nearest(named.filter(|(name, _)| !name.is_empty()), projection, at) {
        return Some(Destination::On(name.into()));
    }
    let point = projection
        .on_level(at, 0.0)
        .filter(|point| point.coords.norm() < MAX_DRAG_MM)?;
    Some(Destination::At(point.map(|mm| (mm / GRID_MM).round() * GRID_MM)))
}
