//! What is drawn over a picture of the cell, and cannot be handled: targets, the trail, the preview and impacts.

use egui::Stroke;
use nalgebra::Point3;

use super::canvas::Canvas;
use super::layers::Layers;
use super::targets;
use crate::app::state::State;
use crate::app::theme;
use crate::cell::{Cell, Contact, ImpactParty};
use crate::lang::action::Group;
use crate::sim::debug::{Ending, Preview};

/// In ticks of movement.
const MAX_TRAIL_POINTS: usize = 3000;

pub fn draw(canvas: &Canvas, layers: Layers, state: &State) {
    if let Some(case) = state.practice.targeted_case() {
        targets::draw(canvas, case);
    }
    if layers.trail {
        let trail: Vec<_> = state
            .debugger
            .timeline()
            .lock()
            .trail(state.sim.snapshot().now)
            .take(MAX_TRAIL_POINTS)
            .collect();
        canvas.line(trail, Stroke::new(1.5, canvas.palette.info));
    }
    draw_preview(canvas, state);
    draw_equipment(canvas, &state.sim.pictured().cell);
}

/// The coming path, and the arm at the position under the cursor.
fn draw_preview(canvas: &Canvas, state: &State) {
    let controller = state.sim.controller();
    if let Some(Preview { path, ending, .. }) = state.previewer.preview() {
        canvas.line(path.iter().copied(), Stroke::new(1.5, theme::PREVIEW));
        if let Ending::Fault(_) = ending
            && let Some(&end) = path.last()
        {
            canvas.label(end, "✖", canvas.palette.error);
        }
    }
    let slot = state.selection.position().filter(|&slot| {
        slot < controller.image().symbols.position_count() && controller.memory().group_of(slot) == Group::A
    });
    if let Some(counts) = slot.and_then(|slot| controller.eval().counts_of(slot).ok()) {
        let ghost = state.sim.snapshot().cell.arm_at(counts);
        for solid in &ghost[1..] {
            canvas.outline(solid, Stroke::new(1.2, theme::PREVIEW));
        }
    }
}

/// Ink, light beams, and the two things that have collided.
fn draw_equipment(canvas: &Canvas, cell: &Cell) {
    for stroke in cell.ink().chunk_by(|_, next| !next.starts) {
        canvas.line(stroke.iter().map(|ink| ink.at), Stroke::new(2.0, theme::PEN));
    }
    for sensor in &cell.scene().sensors {
        let color = if cell.pieces().iter().any(|cube| sensor.sees(cube)) {
            canvas.palette.good
        } else {
            canvas.palette.error
        };
        canvas.line(
            [sensor.from_mm, sensor.to_mm].map(Point3::from),
            Stroke::new(1.0, color),
        );
    }
    let Some(Contact { mover, obstacle }) = cell.contact() else {
        return;
    };
    let alarm = Stroke::new(2.5, theme::ALARM);
    for solid in [mover, obstacle].into_iter().flat_map(|thing| cell.solids_of(thing)) {
        canvas.outline(&solid, alarm);
    }
    if let (ImpactParty::Table, Some(solid)) = (obstacle, cell.solids_of(mover).first()) {
        let spot = |angle: f64| {
            Point3::new(
                solid.center().x + 70.0 * angle.cos(),
                solid.center().y + 70.0 * angle.sin(),
                0.0,
            )
        };
        canvas.line(
            (0..=32).map(|step| spot(f64::from(step) * std::f64::consts::TAU / 32.0)),
            alarm,
        );
    }
}
