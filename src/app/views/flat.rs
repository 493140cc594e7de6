//! The 2D view: a section through the arm's plane, and a plan. It needs no 3D renderer.

use egui::{Align2, Color32, FontId, Pos2, Rect, Sense, Shape, Stroke, Ui, WidgetType, vec2};
use nalgebra::{Point3, Vector3};

use super::axis_sign;
use super::canvas::Canvas;
use super::projection::Projection;
use super::tools::Tools;
use crate::app::commands::CommandQueue;
use crate::app::geometry::reach_down;
use crate::app::locale::tr;
use crate::app::state::State;
use crate::app::theme::{self, color};
use crate::app::widgets::named;
use crate::cell::Solid;
use crate::robot::{Joint, Model, Style};
use crate::sim::Snapshot;

/// A view with parallel rays.
struct Orthographic {
    right: Vector3<f64>,
    up: Vector3<f64>,
    origin: Pos2,
    scale: f64,
}

impl Orthographic {
    /// Fits a range of millimetres across and one upwards into a rectangle.
    fn fitting(rect: Rect, right: Vector3<f64>, up: Vector3<f64>, across: [f64; 2], upwards: [f64; 2]) -> Self {
        let scale = (f64::from(rect.width()) / (across[1] - across[0]))
            .min(f64::from(rect.height()) / (upwards[1] - upwards[0]));
        let middle = vec2((across[0] + across[1]) as f32, -(upwards[0] + upwards[1]) as f32) / 2.0;
        Self {
            right,
            up,
            origin: rect.center() - middle * scale as f32,
            scale,
        }
    }

    fn at(&self, point: Point3<f64>) -> Pos2 {
        self.origin + vec2(self.right.dot(&point.coords) as f32, -self.up.dot(&point.coords) as f32) * self.scale as f32
    }

    fn depth(&self, solid: &Solid) -> f64 {
        self.right.cross(&self.up).dot(&solid.center().coords)
    }
}

impl Projection for Orthographic {
    fn project(&self, point: Point3<f64>) -> Option<Pos2> {
        Some(self.at(point))
    }

    fn ray(&self, at: Pos2) -> (Point3<f64>, Vector3<f64>) {
        let offset = at - self.origin;
        let back = self.right.cross(&self.up);
        (
            ((self.right * f64::from(offset.x) - self.up * f64::from(offset.y)) / self.scale + back * 3000.0).into(),
            -back,
        )
    }
}

pub fn show(ui: &mut Ui, tools: &mut Tools, has_keys: bool, state: &State, commands: &mut CommandQueue) {
    ui.horizontal_wrapped(|ui| {
        tools.layers.toggles(ui, &state.previewer, commands);
        ui.colored_label(theme::Palette::here(ui).good, format!("— {}", tr!("view-reach-down")));
        ui.weak(format!("— {}", tr!("view-reach")));
    });
    if has_keys {
        Tools::take_keys(ui, state, commands);
    }
    let whole = ui.available_rect_before_wrap();
    let (first, second) = if whole.aspect_ratio() > 1.0 {
        whole.split_left_right_at_fraction(0.5)
    } else {
        whole.split_top_bottom_at_fraction(0.5)
    };
    let model = state.sim.controller().axes().true_model().clone();
    let links = model.links;
    let base = model.joints(state.sim.pictured().controller.axes().true_counts()).base;
    let reach = links.shoulder_forward + links.upper_arm + links.forearm + links.tool + 20.0;
    let forward = Vector3::new(base.cos(), base.sin(), 0.0);
    let cell = &state.sim.pictured().cell;
    let origin = cell.base_mm();
    let ahead = forward.dot(&origin);
    let travel = cell.scene().slidebase.as_ref().map_or(0.0, |slide| slide.travel_mm);
    let side = Orthographic::fitting(
        first,
        forward,
        Vector3::z(),
        [ahead - reach * 0.45, ahead + reach],
        [-30.0, origin.z + links.shoulder_height + reach],
    );
    let plan = Orthographic::fitting(
        second,
        Vector3::y(),
        -Vector3::x(),
        [-reach, travel + reach],
        [-reach, reach],
    );

    let mut grasp_sign = None;
    for (rect, projection, title) in [(first, &side, tr!("view-section")), (second, &plan, tr!("view-plan"))] {
        // The same tools are in both halves, and their widgets need ids of their own.
        let ui = &mut ui.new_child(egui::UiBuilder::new().id_salt(&title).max_rect(rect));
        let response = named(
            ui.allocate_rect(rect, Sense::click_and_drag()),
            WidgetType::Image,
            &title,
        );
        let painter = ui.painter_at(rect.shrink(2.0));
        let canvas = Canvas::new(ui, &painter, projection);
        painter.rect_filled(rect, 0.0, canvas.palette.sky);
        if rect == first {
            draw_section(&canvas, projection, &model, origin);
        } else {
            draw_plan(&canvas, &model, origin);
            axis_sign::draw(&canvas, state.sim.controller().model());
        }
        draw_solids(&canvas, projection, &model, state.sim.pictured());
        grasp_sign = tools.show(ui, &response, &canvas, state, commands).grasp_sign;
        painter.text(
            rect.left_top() + vec2(8.0, 6.0),
            Align2::LEFT_TOP,
            title,
            FontId::proportional(13.0),
            ui.visuals().text_color(),
        );
    }
    super::captions::show(ui, whole.with_min_y(whole.top() + 22.0), grasp_sign, state, commands);
}

fn sweep([from, to]: [f64; 2]) -> impl Iterator<Item = f64> {
    (0..=90).map(move |step| (from + (to - from) * f64::from(step) / 90.0).to_radians())
}

fn draw_section(canvas: &Canvas, projection: &Orthographic, model: &Model, origin: Vector3<f64>) {
    let links = model.links;
    let palette = canvas.palette;
    let point = |forward: f64, up: f64| Point3::from(origin.xy().push(up) + projection.right * forward);
    canvas.painter.rect_filled(
        canvas.painter.clip_rect().with_min_y(projection.origin.y),
        0.0,
        palette.table,
    );
    for length in (-1000..=1200).step_by(100).map(f64::from) {
        let stroke = Stroke::new(1.0, palette.grid.gamma_multiply(0.4));
        canvas.line([point(length, 0.0), point(length, 1200.0)], stroke);
        canvas.line(
            [point(-1200.0, length.max(0.0)), point(1200.0, length.max(0.0))],
            stroke,
        );
    }
    let stretched = links.upper_arm + links.forearm;
    for (radius, drop, ink) in [
        (stretched + links.tool, 0.0, palette.faint),
        (stretched, links.tool, palette.good),
    ] {
        let arc = sweep([-90.0, 180.0]).map(|angle| {
            point(
                links.shoulder_forward + radius * angle.cos(),
                origin.z + links.shoulder_height - drop + radius * angle.sin(),
            )
        });
        canvas.line(arc.filter(|point| point.z >= 0.0), Stroke::new(1.5, ink));
    }
}

fn draw_plan(canvas: &Canvas, model: &Model, origin: Vector3<f64>) {
    let links = model.links;
    let palette = canvas.palette;
    for length in (-2400..=4200).step_by(100).map(f64::from) {
        let stroke = Stroke::new(1.0, palette.grid.gamma_multiply(0.4));
        canvas.line(
            [Point3::new(length, -2400.0, 0.0), Point3::new(length, 4200.0, 0.0)],
            stroke,
        );
        canvas.line(
            [Point3::new(-2400.0, length, 0.0), Point3::new(4200.0, length, 0.0)],
            stroke,
        );
    }
    let stretched = links.upper_arm + links.forearm;
    let at_a_cube = reach_down(model).map_or(0.0, |reach| *reach.end());
    for (radius, ink) in [
        (links.shoulder_forward + stretched + links.tool, palette.faint),
        (at_a_cube, palette.good),
    ] {
        let arc = sweep(model.limits.range(Joint::Base))
            .map(|angle| Point3::new(radius * angle.cos(), radius * angle.sin(), 0.0) + origin);
        canvas.line(
            [origin.into()].into_iter().chain(arc).chain([origin.into()]),
            Stroke::new(1.5, ink),
        );
    }
}

fn draw_solids(canvas: &Canvas, projection: &Orthographic, model: &Model, snapshot: &Snapshot) {
    let (pedestal, links) = match model.build().style {
        Style::Plates => (theme::CASTINGS, theme::PLATES),
        Style::Castings => (theme::SILVER, theme::SILVER),
    };

    let paints = [
        links,
        links,
        links,
        theme::CASTINGS,
        theme::CASTINGS,
        theme::METAL,
        theme::METAL,
    ];
    let mut props = super::props::of(snapshot);
    props.sort_by(|a, b| projection.depth(&a.solid).total_cmp(&projection.depth(&b.solid)));
    for prop in props {
        silhouette(canvas, projection, prop.solid.hull().into_iter(), color(prop.color));
    }
    for tier in snapshot.cell.pedestal() {
        silhouette(canvas, projection, tier.hull().into_iter(), color(pedestal));
    }
    for (solid, paint) in snapshot.cell.arm().into_iter().zip(paints) {
        silhouette(canvas, projection, solid.corners().into_iter(), color(paint));
    }
}

/// Fills the convex hull of some points, found by Andrew's monotone chain.
fn silhouette(canvas: &Canvas, projection: &Orthographic, points: impl Iterator<Item = Point3<f64>>, fill: Color32) {
    let mut points: Vec<_> = points.map(|point| (projection.at(point) * 4.0).round() / 4.0).collect();
    points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let chain = |points: &mut dyn Iterator<Item = &Pos2>| {
        let mut hull: Vec<Pos2> = Vec::new();
        for &next in points {
            while matches!(hull[..], [.., a, b] if (b - a).rot90().dot(next - a) >= -0.5) {
                hull.pop();
            }
            hull.push(next);
        }
        hull.pop();
        hull
    };
    let hull = [chain(&mut points.iter()), chain(&mut points.iter().rev())].concat();
    canvas.painter.add(Shape::convex_polygon(
        hull,
        fill,
        Stroke::new(1.0, color(theme::RUBBER)),
    ));
}
