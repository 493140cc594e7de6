//! What helps to line a grasp up by hand: a plumb line, whether CLOSE would hold, and the reach.

use egui::{Align2, Color32, Pos2, Rect, Shape, Stroke, pos2, vec2};
use nalgebra::{Point3, Vector3};

use super::canvas::Canvas;
use super::things;
use crate::app::geometry::reach_down;
use crate::app::locale::tr;
use crate::cell::{Cell, Miss};
use crate::robot::{Joint, Model};

/// What is straight below the fingertips, and how far.
pub struct Plumb {
    pub foot: Point3<f64>,
    pub words: String,
}

impl Plumb {
    pub fn of(cell: &Cell) -> Self {
        let tip = cell.tip();
        let cubes = cell.pieces().iter().filter(|cube| !cube.held);
        let solids = cubes
            .map(|cube| (cube.name.as_str(), cube.solid()))
            .chain(cell.scene().fixed_solids());
        // The fingertips are inside a cube that they are about to grasp, and their height over the table is what counts.
        let hits = solids.filter_map(|(name, solid)| Some((name, solid.hit_by(tip, -Vector3::z())?)));
        let below = hits
            .filter(|&(_, fall)| fall > 0.0)
            .min_by(|(_, a), (_, b)| a.total_cmp(b));
        Self {
            foot: tip - Vector3::z() * below.map_or(tip.z, |(_, fall)| fall),
            words: match below {
                Some((name, fall)) => tr!("plumb-over", height = tip.z, fall = fall, name = name),
                None => tr!("plumb", height = tip.z),
            },
        }
    }

    pub fn draw(&self, canvas: &Canvas, cell: &Cell) {
        let [Some(tip), Some(foot)] = [cell.tip(), self.foot].map(|point| canvas.projection.project(point)) else {
            return;
        };
        let stroke = Stroke::new(1.5, canvas.palette.plumb);
        let view = canvas.painter.clip_rect();
        let ends = [tip, foot].map(|at| keep_within(view.expand(2000.0), at));
        canvas.painter.extend(Shape::dashed_line(&ends, stroke, 5.0, 3.0));
        // The words go below whatever it may be over, which would hide them or be hidden.
        let mut lowest = foot.y;
        for axis in [Vector3::x(), Vector3::y(), -Vector3::x(), -Vector3::y()] {
            canvas.line([self.foot, self.foot + axis * 12.0], stroke);
            let beside = Point3::new(self.foot.x, self.foot.y, 0.0) + axis * 36.0;
            lowest = canvas.projection.project(beside).map_or(lowest, |at| at.y.max(lowest));
        }
        let at = keep_within(view.shrink2(vec2(70.0, 20.0)), pos2(foot.x, lowest + 8.0));
        canvas.note(Align2::CENTER_TOP, at, self.words.clone(), canvas.palette.plumb);
    }
}

/// The room may have shrunk to less than nothing.
fn keep_within(room: Rect, at: Pos2) -> Pos2 {
    at.min(room.max).max(room.min)
}

/// Outlines a cube that is between the fingers, and says what CLOSE would do with it.
pub fn grasp_sign(canvas: &Canvas, cell: &Cell) -> Option<(String, Color32)> {
    let (cube, miss) = cell.grasp_outlook()?;
    let name = &cube.name;
    let words = match miss {
        None => tr!("grasp-holds", cube = name),
        Some(Miss::Away { .. }) => return None,
        Some(Miss::Shallow { .. }) => tr!("grasp-shallow", cube = name),
        Some(Miss::Behind { .. }) => tr!("grasp-behind", cube = name),
        Some(Miss::Turned { by_deg }) => tr!("grasp-turned", cube = name, degrees = by_deg),
        Some(Miss::Wide { .. }) => tr!("grasp-wide", cube = name),
        Some(Miss::Crowded { other }) => tr!("grasp-two", cube = name, other = &cell.pieces()[other].name),
    };
    let color = if miss.is_none() {
        canvas.palette.good
    } else {
        canvas.palette.warning
    };
    canvas.outline(&cube.solid().grown(1.0), Stroke::new(2.5, color));
    Some((words, color))
}

/// The part of the table on which the gripper can point down at a cube. The robot hides what is behind it.
pub fn draw_reach(canvas: &Canvas, model: &Model, cell: &Cell) {
    const STEPS: u32 = 120;
    let Some(reach) = reach_down(model) else { return };
    let [from, to] = model.limits.range(Joint::Base);
    let arc = |radius: f64| {
        let angles =
            (0..=STEPS).map(move |step| (from + (to - from) * f64::from(step) / f64::from(STEPS)).to_radians());
        angles.map(move |angle| {
            Point3::new(radius * angle.cos(), radius * angle.sin(), 0.0) + cell.base_mm().xy().push(0.0)
        })
    };
    let border: Vec<_> = arc(*reach.end())
        .chain(arc(*reach.start()).rev())
        .chain(arc(*reach.end()).take(1))
        .collect();
    let robot: Vec<_> = things::robot(cell).collect();
    let is_hidden = |point: &Point3<f64>| {
        let sight = canvas.projection.project(*point).map(|at| canvas.projection.ray(at));
        sight.is_none_or(|(eye, way)| robot.iter().any(|solid| solid.hit_by(eye, way).is_some()))
    };
    for stretch in border.split(is_hidden) {
        canvas.line(stretch.iter().copied(), Stroke::new(2.0, canvas.palette.good));
    }
}
