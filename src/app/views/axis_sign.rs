//! The directions of the axes, in a corner, under the letters that the robot's programs use.

use egui::{Align2, FontId, Stroke, Vec2, vec2};
use nalgebra::Vector3;

use super::canvas::Canvas;
use crate::app::geometry::ShownAxis;
use crate::app::theme::AXES;
use crate::robot::Model;

pub fn draw(canvas: &Canvas, model: &Model) {
    let picture = canvas.painter.clip_rect();
    let radius = (0.075 * picture.size().min_elem()).clamp(20.0, 56.0);
    let middle = picture.left_bottom() + vec2(1.0, -1.0) * (radius + 4.0);
    let (origin, direction) = canvas.projection.ray(picture.center());
    let probe = origin + direction.normalize() * 1000.0;
    let arrows = ShownAxis::all(model).map(|axis| {
        let end = canvas.projection.project(probe + Vector3::ith(axis.table, 10.0));
        (axis, end.map_or(Vec2::ZERO, |at| at - picture.center()))
    });
    let longest = arrows
        .iter()
        .map(|(_, arrow)| arrow.length())
        .fold(f32::EPSILON, f32::max);
    canvas.painter.circle_filled(middle, radius, canvas.palette.sky);
    for (axis, arrow) in arrows.into_iter().filter(|(_, arrow)| arrow.length() > 0.15 * longest) {
        let color = AXES[axis.index];
        let shaft = arrow / longest * 0.56 * radius;
        canvas
            .painter
            .arrow(middle, shaft, Stroke::new((radius / 20.0).max(1.2), color));
        let at = middle + shaft + arrow.normalized() * 0.24 * radius;
        let font = FontId::monospace((0.34 * radius).round().max(9.0));
        canvas
            .painter
            .text(at, Align2::CENTER_CENTER, axis.letter(), font, color);
    }
}
