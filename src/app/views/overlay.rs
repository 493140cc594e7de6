//! What is drawn over a picture of the cell: axes, recorded positions, the trail and outlines.

use egui::{Align2, FontId, Rect, Stroke, vec2};
use nalgebra::{Point3, Vector3};

use super::canvas::Canvas;
use super::cube_tool::{CubeTool, Landing};
use super::layers::Layers;
use super::targets;
use crate::app::state::State;
use crate::app::theme::{self, AXES};
use crate::cell::{Cell, Contact, ImpactParty};
use crate::controller::{Controller, Stored};
use crate::lang::action::{COORDINATES, Group};
use crate::lang::ir::symbols::BuiltInPosition;
use crate::robot::{Model, Pose};
use crate::sim::debug::{Ending, Preview};

/// In ticks of movement.
const MAX_TRAIL_POINTS: usize = 3000;
const MAX_MARKERS: usize = 400;

pub fn draw(canvas: &Canvas, layers: Layers, cube_tool: &CubeTool, state: &State) {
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
    draw_equipment(canvas, &state.sim.snapshot().cell);
    if layers.positions {
        draw_positions(canvas, state.sim.controller());
    }
    let selected = state
        .sim
        .snapshot()
        .cell
        .cubes()
        .iter()
        .find(|cube| Some(cube.name.as_str()) == state.selection.cube());
    if let Some(cube) = selected {
        canvas.outline(&cube.solid(), Stroke::new(1.5, canvas.palette.accent));
    }
    if let Some(Landing { cube, fits }) = cube_tool.landing(state.documents.scene()) {
        canvas.outline(
            &cube.solid(),
            Stroke::new(
                2.0,
                if fits {
                    canvas.palette.good
                } else {
                    canvas.palette.error
                },
            ),
        );
        let [x, y, z] = cube.center_mm();
        canvas.label(
            cube.solid().center() + Vector3::z() * cube.size_mm * 1.5,
            &format!("{x}, {y}, {z}"),
            canvas.palette.accent,
        );
    }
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
        let color = if cell.cubes().iter().any(|cube| sensor.sees(cube)) {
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

/// The directions of the axes, in a corner, under the letters that this robot's programs use.
pub fn draw_axes(canvas: &Canvas, model: &Model) {
    let center = canvas.painter.clip_rect().center();
    let (origin, direction) = canvas.projection.ray(center);
    let probe = origin + direction.normalize() * 1000.0;
    let corner = canvas.painter.clip_rect().left_bottom() + vec2(46.0, -46.0);
    let arrows = [0, 1, 2].map(|axis| {
        canvas
            .projection
            .project(probe + Vector3::ith(axis, 10.0))
            .map_or(egui::Vec2::ZERO, |at| at - center)
    });
    let longest = arrows.iter().map(|arrow| arrow.length()).fold(f32::EPSILON, f32::max);
    canvas
        .painter
        .circle_filled(corner, 42.0, canvas.palette.sky.gamma_multiply(0.6));
    for (axis, arrow) in arrows
        .into_iter()
        .map(|arrow| arrow / longest)
        .enumerate()
        .filter(|(_, arrow)| arrow.length() > 0.15)
    {
        let shown = model
            .acl_pose(Pose {
                tip: Vector3::ith(axis, 1.0).into(),
                pitch: 0.0,
                roll: 0.0,
            })
            .0;
        let letter = shown[..3].iter().position(|&length| length != 0.0).unwrap_or(axis);
        canvas
            .painter
            .arrow(corner, arrow * 26.0, Stroke::new(2.0, AXES[letter]));
        let at = corner + arrow * 26.0 + arrow.normalized() * 9.0;
        canvas.painter.text(
            at,
            Align2::CENTER_CENTER,
            COORDINATES[letter],
            FontId::monospace(13.0),
            AXES[letter],
        );
    }
}

fn draw_positions(canvas: &Canvas, controller: &Controller) {
    let symbols = &controller.image().symbols;
    let own = symbols
        .positions()
        .filter(|(id, symbol)| BuiltInPosition::at(id.0).is_none() && symbol.group == Group::A);
    let is_fixed = |slot: &u32| {
        matches!(
            controller.eval().stored(*slot),
            Stored::Absolute(_) | Stored::Relative { base: Some(_), .. }
        )
    };
    let marker = |slot| {
        Some((
            slot,
            canvas
                .projection
                .project(controller.model().pose(controller.eval().counts_of(slot).ok()?).tip)?,
        ))
    };
    let markers: Vec<_> = own
        .flat_map(|(_, symbol)| symbol.slots.all())
        .filter(is_fixed)
        .take(MAX_MARKERS)
        .filter_map(marker)
        .collect();
    let middle = markers.iter().map(|(_, at)| at.x).sum::<f32>() / markers.len() as f32;
    let mut taken: Vec<Rect> = Vec::new();
    for (slot, at) in markers {
        canvas
            .painter
            .circle(at, 3.0, canvas.palette.warning, Stroke::new(1.0, canvas.palette.sky));
        let galley = canvas.painter.layout_no_wrap(
            symbols.spell_position(slot),
            FontId::monospace(11.0),
            canvas.palette.warning,
        );
        // Names point away from the other markers, and leave room for a cube.
        let rect = if at.x < middle - 1.0 {
            Align2::RIGHT_CENTER.anchor_size(at - vec2(18.0, 0.0), galley.size())
        } else {
            Align2::LEFT_CENTER.anchor_size(at + vec2(18.0, 0.0), galley.size())
        };
        if !taken.iter().any(|other| other.expand(3.0).intersects(rect)) {
            canvas.plate(rect, galley);
            taken.push(rect);
        }
    }
}
