//! Lines, boxes and labels, given in the cell's coordinates and drawn on the screen.

use egui::{Align2, Color32, FontId, Painter, Pos2, Rect, Response, Sense, Stroke, Ui, Vec2, WidgetType, vec2};
use nalgebra::Point3;

use super::projection::Projection;
use crate::app::theme::Palette;
use crate::app::widgets::named;
use crate::cell::Solid;

const KNOB_RADIUS: f32 = 8.0;

pub struct Canvas<'a> {
    pub painter: &'a Painter,
    pub projection: &'a dyn Projection,
    pub palette: Palette,
}

impl<'a> Canvas<'a> {
    pub fn new(ui: &Ui, painter: &'a Painter, projection: &'a dyn Projection) -> Self {
        Self {
            painter,
            projection,
            palette: Palette::here(ui),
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
    pub fn plate(&self, rect: Rect, galley: std::sync::Arc<egui::Galley>) {
        self.painter
            .rect_filled(rect.expand2(vec2(2.0, 0.0)), 3.0, self.palette.sky);
        self.painter.galley(rect.min, galley, Color32::PLACEHOLDER);
    }

    /// A disc to drag, on top of the picture. `None` if it would lie outside.
    pub fn knob(&self, ui: &Ui, at: Pos2, symbol: &str, color: Color32, name: &str) -> Option<Response> {
        if !self.painter.clip_rect().contains(at) {
            return None;
        }
        let rect = Rect::from_center_size(at, Vec2::splat(2.0 * KNOB_RADIUS + 6.0));
        let response = named(
            ui.interact(rect, ui.id().with(name), Sense::DRAG),
            WidgetType::Slider,
            name,
        );
        let radius = KNOB_RADIUS
            + if response.hovered() || response.dragged() {
                2.0
            } else {
                0.0
            };
        self.painter
            .circle(at, radius, color, Stroke::new(1.0, self.palette.sky));
        self.painter.text(
            at,
            Align2::CENTER_CENTER,
            symbol,
            FontId::proportional(12.0),
            Color32::WHITE,
        );
        Some(response.on_hover_cursor(egui::CursorIcon::Grab).on_hover_text(name))
    }

    /// Text beside a point of the screen.
    pub fn note(&self, anchor: Align2, at: Pos2, text: String, color: Color32) {
        let galley = self.painter.layout_no_wrap(text, FontId::proportional(12.5), color);
        self.plate(anchor.anchor_size(at, galley.size()), galley);
    }

    pub fn ring(&self, center: Point3<f64>, stroke: Stroke) {
        if let Some(at) = self.projection.project(center) {
            self.painter.circle_stroke(at, 6.0, stroke);
        }
    }
}
