//! A stretch of time laid across the screen: its marks, its playhead, and what the pointer does to it.

use std::collections::BTreeMap;
use std::ops::Range;

use egui::{Align2, FontId, Rangef, Rect, Response, Sense, Shape, Stroke, Ui, WidgetType, pos2, vec2};

use crate::app::commands::{CommandQueue, DebugCommand, WindowCommand};
use crate::app::locale::{language, tr};
use crate::app::state::{Debugger, TimeSpan, seconds_since};
use crate::app::theme::Palette;
use crate::app::widgets::named;

use crate::sim::Snapshot;
use crate::sim::debug::{Marker, MarkerKind, Moment};

/// Marks that fall within this many points share one symbol.
const MARK_WIDTH: f32 = 12.0;
const MAX_TOOLTIP_MARKERS: usize = 6;

pub struct Ruler<'a> {
    pub snapshot: &'a Snapshot,
    pub across: Rangef,
    pub ticks: Range<u64>,
    /// The tick that is 0 s.
    pub origin: u64,
}

impl Ruler<'_> {
    fn ticks_per_point(&self) -> f64 {
        (self.ticks.end - self.ticks.start) as f64 / f64::from(self.across.span().max(1.0))
    }

    /// The fewest ticks that can be told apart.
    pub fn grain(&self) -> u64 {
        (2.0 * self.ticks_per_point()) as u64
    }

    pub fn x(&self, tick: u64) -> f32 {
        self.across.min + ((tick as f64 - self.ticks.start as f64) / self.ticks_per_point()) as f32
    }

    pub fn tick(&self, x: f32) -> u64 {
        let past_start = f64::from(x - self.across.min) * self.ticks_per_point();
        (self.ticks.start + past_start as u64).min(self.ticks.end - 1)
    }

    pub fn rect(&self, ticks: &Range<u64>, row: Rangef) -> Rect {
        Rect::from_x_y_ranges(
            self.x(ticks.start)..=self.x(ticks.end).max(self.x(ticks.start) + 1.0),
            row,
        )
    }

    /// A row that is dragged to go back and forth, with the seconds and the marks on it.
    pub fn scrubber(&self, ui: &Ui, row: Rangef, debugger: &Debugger, commands: &mut CommandQueue) {
        let rect = Rect::from_x_y_ranges(self.across, row);
        let palette = Palette::here(ui);
        let response = ui.interact(
            rect.expand2(vec2(4.0, 0.0)),
            ui.id().with("scrubber"),
            Sense::click_and_drag(),
        );
        let response = named(response, WidgetType::Slider, &tr!("timeline-scrubber"));
        ui.painter().rect_filled(rect, 3.0, ui.visuals().extreme_bg_color);
        let least = 56.0 * self.ticks_per_point();
        let mut steps = (0..18).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u64.pow(power)));
        let step = steps.find(|&step| step as f64 >= least).unwrap_or(u64::MAX / 2);
        let first = self.ticks.start + (self.origin % step + step - self.ticks.start % step) % step;
        for tick in (first..self.ticks.end).step_by(step as usize) {
            let x = self.x(tick);
            let text = format!("{} s", seconds_since(self.origin, tick));
            ui.painter()
                .vline(x, row, Stroke::new(1.0, palette.faint.gamma_multiply(0.4)));
            if x + 7.0 * text.len() as f32 <= rect.right() {
                ui.painter().text(
                    pos2(x + 3.0, row.max),
                    Align2::LEFT_BOTTOM,
                    text,
                    FontId::proportional(10.0),
                    palette.faint,
                );
            }
        }
        self.steer(ui, &response, commands);
        self.markers(ui, row.min + MARK_WIDTH / 2.0 + 1.0, debugger, commands);
    }

    /// A press or a drag goes to a tick, and the wheel with Ctrl zooms.
    pub fn steer(&self, ui: &Ui, response: &Response, commands: &mut CommandQueue) {
        if let Some(pointer) = response.interact_pointer_pos()
            && (response.clicked() || response.dragged())
        {
            commands.send(DebugCommand::Seek(Moment::start_of(self.tick(pointer.x))));
        }
        let zoom = f64::from(ui.input(|input| input.zoom_delta()));
        if let Some(pointer) = response.hover_pos()
            && zoom != 1.0
        {
            let pivot = self.tick(pointer.x) as f64;
            let [start, end] =
                [self.ticks.start, self.ticks.end].map(|tick| (pivot + (tick as f64 - pivot) / zoom) as u64);
            let end = end.min(self.snapshot.end.tick + 1).max(start + 10);
            commands.send(DebugCommand::SetSpan(TimeSpan::Ticks(start..end)));
        }
    }

    pub fn playhead(&self, ui: &Ui, rows: Rangef) {
        let x = self.x(self.snapshot.now.tick).min(self.across.max).max(self.across.min);
        ui.painter()
            .vline(x, rows, Stroke::new(2.0, ui.visuals().strong_text_color()));
    }

    fn markers(&self, ui: &Ui, y: f32, debugger: &Debugger, commands: &mut CommandQueue) {
        let palette = Palette::here(ui);
        let timeline = debugger.timeline().lock();
        let mut clusters = BTreeMap::<i32, Vec<&(Moment, Marker)>>::new();
        for entry in timeline.markers.during(&self.ticks) {
            clusters
                .entry((self.x(entry.0.tick) / MARK_WIDTH) as i32)
                .or_default()
                .push(entry);
        }

        for (cell, cluster) in clusters {
            let Some((moment, marker)) = cluster.iter().rev().max_by_key(|(_, marker)| marker.kind) else {
                continue;
            };
            let rect = Rect::from_center_size(pos2(self.x(moment.tick), y), egui::Vec2::splat(MARK_WIDTH));
            let tell = |(moment, marker): &(Moment, Marker)| {
                format!(
                    "{:.2} s  {}",
                    seconds_since(self.origin, moment.tick),
                    language().located(&marker.what)
                )
            };
            let response = ui.interact(rect.expand(1.0), ui.id().with(cell), Sense::click());
            let response = named(
                response,
                WidgetType::Button,
                &format!("⚑ {}", language().headline(&marker.what)),
            );
            ui.painter().add(symbol(
                marker.kind,
                rect.expand(f32::from(response.hovered())),
                &palette,
            ));
            let response = response
                .on_hover_cursor(egui::CursorIcon::PointingHand)
                .on_hover_ui(|ui| {
                    for entry in cluster.iter().take(MAX_TOOLTIP_MARKERS) {
                        ui.label(tell(entry));
                    }
                });
            if response.clicked() {
                commands.send(DebugCommand::Seek(*moment));
                if let Some(place) = &marker.what.place {
                    commands.send(WindowCommand::GoTo(place.clone()));
                }
            }
        }
    }
}

/// The kinds differ in shape as well as in colour.
fn symbol(kind: MarkerKind, rect: Rect, palette: &Palette) -> Shape {
    let center = rect.center();
    let radius = rect.width() / 3.0;
    match kind {
        MarkerKind::Grasp => Shape::circle_filled(center, radius, palette.good),
        MarkerKind::Release => Shape::circle_stroke(center, radius, Stroke::new(1.5, palette.good)),
        MarkerKind::Warning => Shape::convex_polygon(
            vec![rect.center_top(), rect.right_bottom(), rect.left_bottom()],
            palette.warning,
            Stroke::NONE,
        ),
        MarkerKind::Fault => Shape::rect_filled(rect.shrink(1.0), 1.0, palette.error),
    }
}
