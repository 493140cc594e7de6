//! A run seen from above, as SVG: the robot at the top, and its left to the right, as the workbench's plan has it.

use std::fmt::Write;

use nalgebra::{Point2, Point3};

use super::html::escape;
use crate::cell::{Color, Form, Solid};
use crate::grading::tracks::Tracks;
use crate::grading::{Case, Goal};
use crate::robot::Model;

const MARGIN_MM: f64 = 50.0;

/// Elements, and the corners of all that they cover.
struct Picture {
    elements: String,
    least: Point2<f64>,
    most: Point2<f64>,
}

impl Picture {
    fn place(&mut self, point: Point3<f64>) -> Point2<f64> {
        let at = Point2::new(point.y, point.x);
        self.least = self.least.inf(&at);
        self.most = self.most.sup(&at);
        at
    }

    fn points(&mut self, points: impl IntoIterator<Item = Point3<f64>>) -> String {
        let mut spelled = String::new();
        for point in points {
            let at = self.place(point);
            _ = write!(spelled, "{:.0},{:.0} ", at.x, at.y);
        }
        spelled
    }

    fn line(&mut self, points: impl IntoIterator<Item = Point3<f64>>, color: &str, width: f64) {
        let points = self.points(points);
        _ = write!(
            self.elements,
            r#"<polyline points="{points}" fill="none" stroke="{color}" stroke-width="{width}"/>"#
        );
    }

    /// The outline of its uppermost face.
    fn solid(&mut self, solid: &Solid, style: &str) {
        let mut top = solid.hull();
        if solid.form == Form::Box {
            top.sort_by(|a, b| a.z.total_cmp(&b.z));
        }
        let mut top = top.split_off(top.len() / 2);
        let bearing = |point: &Point3<f64>| libm::atan2(point.y - solid.center().y, point.x - solid.center().x);
        top.sort_by(|a, b| bearing(a).total_cmp(&bearing(b)));
        let points = self.points(top);
        _ = write!(self.elements, r#"<polygon points="{points}" {style}/>"#);
    }

    fn label(&mut self, point: Point3<f64>, text: &str) {
        let at = self.place(point);
        _ = write!(
            self.elements,
            r#"<text x="{:.0}" y="{:.0}">{}</text>"#,
            at.x,
            at.y,
            escape(text)
        );
    }
}

fn hex(Color([red, green, blue]): Color) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

pub fn draw(case: &Case, tracks: &Tracks, model: &Model) -> String {
    let mut picture = Picture {
        elements: String::new(),
        least: Point2::origin(),
        most: Point2::origin(),
    };
    for (_, solid) in case.scene.fixed_solids() {
        picture.solid(&solid, r##"fill="#dde2e8" stroke="#9aa4b0""##);
    }
    let foot = Solid::cylinder([0.0; 3].into(), 2.0 * model.build().pedestal_foot_radius, 1.0);
    picture.solid(&foot, r##"fill="#c4c9d1""##);
    picture.line(tracks.tip.iter().copied(), "#8c959f", 1.5);
    let mut pieces: Vec<_> = tracks.pieces.iter().collect();
    pieces.sort_by(|a, b| a.end.pose.translation.z.total_cmp(&b.end.pose.translation.z));
    for track in &pieces {
        let color = hex(track.start.color);
        picture.solid(
            &track.start.solid(),
            &format!(r#"fill="none" stroke="{color}" stroke-width="2" stroke-dasharray="5 4""#),
        );
        picture.line(track.path.iter().copied(), &color, 3.0);
    }
    for (at, track) in pieces.iter().enumerate() {
        let solid = track.end.solid();
        picture.solid(
            &solid,
            &format!(r##"fill="{}" stroke="#1c2128""##, hex(track.end.color)),
        );
        let is_covered = pieces[at + 1..]
            .iter()
            .any(|above| (above.end.solid().center() - solid.center()).xy().norm() < 25.0);
        if !is_covered {
            picture.label(
                solid.center() + nalgebra::Vector3::x() * (solid.extents().x + 16.0),
                &track.end.name,
            );
        }
    }
    for goal in &case.goals {
        match goal {
            Goal::At { center, .. } | Goal::Position { center, .. } => {
                for slant in [-9.0, 9.0] {
                    let arm = nalgebra::Vector3::new(9.0, slant, 0.0);
                    picture.line([center - arm, center + arm], "#1c2128", 2.5);
                }
            }
            Goal::Draws { shape, .. } => picture.line(shape.outline().step_by(5), "#14702f", 1.0),
            _ => {}
        }
    }
    let corner = picture.least.map(|length| length - MARGIN_MM);
    let size = (picture.most - picture.least).add_scalar(2.0 * MARGIN_MM);
    format!(
        r#"<svg viewBox="{:.0} {:.0} {:.0} {:.0}" font-size="15" text-anchor="middle" role="img">{}</svg>"#,
        corner.x, corner.y, size.x, size.y, picture.elements
    )
}
