//! What is drawn over a picture of the cell: axes, recorded positions, the trail and outlines.

use egui::{Align2, Color32, FontId, Painter, Rect, Stroke, Ui, vec2};
use nalgebra::{Point3, Vector3};

use super::cube_tool::CubeTool;
use super::cube_tool::Landing;
use super::layers::Layers;
use super::projection::Projection;
use crate::app::state::State;
use crate::app::theme::{self, AXES, Palette};
use crate::cell::{Contact, Solid, Thing};
use crate::controller::Stored;
use crate::lang::action::{COORDINATES, Group};
use crate::lang::ir::symbols::BuiltInPosition;
use crate::robot::Pose;
use crate::sim::debug::{Ending, Preview};

/// In ticks of movement.
const MAX_TRAIL_POINTS: usize = 3000;
const MAX_MARKERS: usize = 400;

pub struct Overlay<'a> {
    pub painter: &'a Painter,
    pub projection: &'a dyn Projection,
    pub state: &'a State,
    pub palette: Palette,
}

impl<'a> Overlay<'a> {
    pub fn new(ui: &Ui, painter: &'a Painter, projection: &'a dyn Projection, state: &'a State) -> Self {
        Self {
            painter,
            projection,
            state,
            palette: Palette::here(ui),
        }
    }

    pub fn all(&self, layers: Layers, cube_tool: &CubeTool) {
        if let Some(case) = self.state.practice.targeted_case() {
            self.ghosts(case);
        }
        if layers.trail {
            let trail: Vec<_> = self
                .state
                .debugger
                .timeline()
                .lock()
                .trail(self.state.sim.snapshot().now)
                .take(MAX_TRAIL_POINTS)
                .collect();
            self.line(trail, Stroke::new(1.5, self.palette.info));
        }
        self.preview();
        self.equipment();
        if layers.positions {
            self.positions();
        }
        let selected = self
            .state
            .sim
            .snapshot()
            .cell
            .cubes()
            .iter()
            .find(|cube| Some(cube.name.as_str()) == self.state.selection.cube());
        if let Some(cube) = selected {
            self.outline(&cube.solid(), Stroke::new(1.5, self.palette.accent));
        }
        if let Some(Landing { cube, fits }) = cube_tool.landing(self.state.documents.scene()) {
            self.outline(
                &cube.solid(),
                Stroke::new(2.0, if fits { self.palette.good } else { self.palette.error }),
            );
            let [x, y, z] = cube.center_mm();
            self.label(
                cube.solid().center() + Vector3::z() * cube.size_mm * 1.5,
                &format!("{x}, {y}, {z}"),
                self.palette.accent,
            );
        }
    }

    /// The coming path, and the arm at the position under the cursor.
    fn preview(&self) {
        let controller = self.state.sim.controller();
        if let Some(Preview { path, ending, .. }) = self.state.previewer.preview() {
            self.line(path.iter().copied(), Stroke::new(1.5, theme::FORESEEN));
            let broken = path.last().filter(|_| matches!(ending, Ending::Fault(_)));
            if let Some(&end) = broken {
                self.label(end, "✖", self.palette.error);
            }
        }
        let slot = self.state.selection.position().filter(|&slot| {
            slot < controller.image().symbols.position_count() && controller.memory().group_of(slot) == Group::A
        });
        if let Some(counts) = slot.and_then(|slot| controller.eval().counts_of(slot).ok()) {
            let ghost = self.state.sim.snapshot().cell.arm_at(counts);
            for solid in &ghost[1..] {
                self.outline(solid, Stroke::new(1.2, theme::FORESEEN));
            }
        }
    }

    /// Ink, light beams, and the two things that have collided.
    fn equipment(&self) {
        let cell = &self.state.sim.snapshot().cell;
        for stroke in cell.ink().chunk_by(|_, next| !next.starts) {
            self.line(stroke.iter().map(|ink| ink.at), Stroke::new(2.0, theme::PEN));
        }
        for sensor in &cell.scene().sensors {
            let color = if cell.cubes().iter().any(|cube| sensor.sees(cube)) {
                self.palette.good
            } else {
                self.palette.error
            };
            self.line(
                [sensor.from_mm, sensor.to_mm].map(Point3::from),
                Stroke::new(1.0, color),
            );
        }
        let Some(Contact { mover, obstacle }) = cell.contact() else {
            return;
        };
        let alarm = Stroke::new(2.5, theme::ALARM);
        for solid in [mover, obstacle].into_iter().flat_map(|thing| cell.solids_of(thing)) {
            self.outline(&solid, alarm);
        }
        if let (Thing::Table, Some(solid)) = (obstacle, cell.solids_of(mover).first()) {
            let spot = |angle: f64| {
                Point3::new(
                    solid.center().x + 70.0 * angle.cos(),
                    solid.center().y + 70.0 * angle.sin(),
                    0.0,
                )
            };
            self.line(
                (0..=32).map(|step| spot(f64::from(step) * std::f64::consts::TAU / 32.0)),
                alarm,
            );
        }
    }

    pub fn line(&self, points: impl IntoIterator<Item = Point3<f64>>, stroke: Stroke) {
        let mut points: Vec<_> = points
            .into_iter()
            .filter_map(|point| self.projection.project(point))
            .collect();
        // Segments shorter than the pen is wide come out as spikes.
        points.dedup_by(|next, kept| next.distance(*kept) < 2.0);
        for segment in points.windows(2) {
            self.painter.line_segment([segment[0], segment[1]], stroke);
        }
    }

    pub fn outline(&self, solid: &Solid, stroke: Stroke) {
        let Some(at) = self.projection.project(solid.center()) else {
            return;
        };
        let corners = solid.corners();
        let sight = solid.pose.inverse_transform_vector(&self.projection.ray(at).1);
        // The three edges at the farthest corner are behind the box.
        let farthest: usize = (0..3).map(|axis| usize::from(sight[axis] > 0.0) << axis).sum();
        let edges = (0..8)
            .flat_map(|corner| [1, 2, 4].map(|bit| [corner, corner | bit]))
            .filter(|[from, to]| from != to);
        for edge in edges.filter(|edge| !edge.contains(&farthest)) {
            self.line(edge.map(|corner| corners[corner]), stroke);
        }
    }

    pub fn label(&self, at: Point3<f64>, text: &str, color: Color32) {
        if let Some(at) = self.projection.project(at) {
            let galley = self
                .painter
                .layout_no_wrap(text.to_owned(), FontId::monospace(12.0), color);
            self.plate(Align2::CENTER_CENTER.anchor_size(at, galley.size()), galley);
        }
    }

    /// Text on a backing, so that it reads over the table, the arm and the sky alike.
    fn plate(&self, rect: Rect, galley: std::sync::Arc<egui::Galley>) {
        self.painter
            .rect_filled(rect.expand2(vec2(2.0, 0.0)), 3.0, self.palette.sky.gamma_multiply(0.85));
        self.painter.galley(rect.min, galley, Color32::PLACEHOLDER);
    }

    /// The directions of the axes, in a corner, under the letters that this robot's programs use.
    pub fn axes(&self) {
        let model = self.state.sim.controller().model();
        let center = self.painter.clip_rect().center();
        let (origin, direction) = self.projection.ray(center);
        let probe = origin + direction.normalize() * 1000.0;
        let corner = self.painter.clip_rect().left_bottom() + vec2(46.0, -46.0);
        let arrows = [0, 1, 2].map(|axis| {
            self.projection
                .project(probe + Vector3::ith(axis, 10.0))
                .map_or(egui::Vec2::ZERO, |at| at - center)
        });
        let longest = arrows.iter().map(|arrow| arrow.length()).fold(f32::EPSILON, f32::max);
        self.painter
            .circle_filled(corner, 42.0, self.palette.sky.gamma_multiply(0.6));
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
            self.painter.arrow(corner, arrow * 26.0, Stroke::new(2.0, AXES[letter]));
            let at = corner + arrow * 26.0 + arrow.normalized() * 9.0;
            self.painter.text(
                at,
                Align2::CENTER_CENTER,
                COORDINATES[letter],
                FontId::monospace(13.0),
                AXES[letter],
            );
        }
    }

    fn positions(&self) {
        let controller = self.state.sim.controller();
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
                self.projection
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
            self.painter
                .circle(at, 3.0, self.palette.warning, Stroke::new(1.0, self.palette.sky));
            let galley = self.painter.layout_no_wrap(
                symbols.spell_position(slot),
                FontId::monospace(11.0),
                self.palette.warning,
            );
            // Names point away from the other markers, and leave room for a cube.
            let (align, side) = if at.x < middle - 1.0 {
                (Align2::RIGHT_CENTER, -1.0)
            } else {
                (Align2::LEFT_CENTER, 1.0)
            };
            let rect = align.anchor_size(at + vec2(18.0 * side, 0.0), galley.size());
            if !taken.iter().any(|other| other.expand(3.0).intersects(rect)) {
                self.plate(rect, galley);
                taken.push(rect);
            }
        }
    }
}
