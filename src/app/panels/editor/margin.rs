//! What is painted around and under the text: line numbers, breakpoints, running lines and squiggles.

use std::ops::Range;

use egui::text::CCursor;
use egui::text_edit::TextEditOutput;
use egui::{Align2, FontId, Rect, Shape, Stroke, Ui, pos2};

use super::is_in;
use crate::app::bench::{Bench, Intent};
use crate::app::layout::Panel;
use crate::app::locale::tr;
use crate::app::theme::{self, Palette};
use crate::app::widgets::named;
use crate::lang::{Place, SourceFile};

/// The laid-out text, in which a row is a line since nothing wraps.
pub struct TextLayout<'a> {
    pub output: &'a TextEditOutput,
    pub file: &'a SourceFile,
    pub font: &'a FontId,
    /// The part of the editor that is in sight, and the width of the numbers at its left.
    pub view: Rect,
    pub gutter: f32,
}

impl TextLayout<'_> {
    /// The full width of a line.
    pub fn band(&self, line: u32) -> Option<Rect> {
        let row = self
            .output
            .galley
            .rows
            .get((line as usize).checked_sub(1)?)?
            .rect()
            .translate(self.output.galley_pos.to_vec2());
        Some(Rect::from_x_y_ranges(self.view.x_range(), row.y_range()))
    }

    pub fn line_at(&self, y: f32) -> u32 {
        self.output
            .galley
            .rows
            .partition_point(|row| row.rect().bottom() + self.output.galley_pos.y <= y) as u32
            + 1
    }

    fn visible_lines(&self) -> Range<u32> {
        self.line_at(self.view.top())..self.line_at(self.view.bottom()) + 1
    }

    /// The line, and the byte of it, under a point that is on the text.
    pub fn locate(&self, point: egui::Pos2) -> Option<(u32, usize)> {
        let line = self.line_at(point.y);
        let row = self.output.galley.rows.get(line as usize - 1)?;
        let x = point.x - self.output.galley_pos.x - row.pos.x;
        let column = row
            .glyphs
            .iter()
            .position(|glyph| (glyph.pos.x..glyph.max_x()).contains(&x))?;
        Some((line, self.file.line(line).char_indices().nth(column)?.0))
    }

    pub fn cursor_rect(&self, cursor: CCursor) -> Rect {
        self.output
            .galley
            .pos_from_cursor(cursor)
            .translate(self.output.galley_pos.to_vec2())
    }

    fn span_rect(&self, place: &Place) -> Option<Rect> {
        let band = self.band(place.line)?;
        let row = self.output.galley.rows.get(place.line as usize - 1)?;
        let x =
            |column: usize| self.output.galley_pos.x + row.glyphs.get(column).map_or(row.size.x, |glyph| glyph.pos.x);
        let columns = place.columns();
        Some(Rect::from_x_y_ranges(
            x(columns.start)..=x(columns.end).max(x(columns.start) + 6.0),
            band.y_range(),
        ))
    }

    /// The bands behind the text: running lines, and those of faults.
    pub fn underlay(&self, ui: &Ui, bench: &Bench) -> Vec<Shape> {
        let palette = Palette::here(ui);
        let running = bench.running_lines().map(|place| (place, palette.good));
        let troubled = bench
            .troubles
            .iter()
            .filter_map(|it| Some((it.place.clone()?, palette.severity(it.is_error()))));
        let bands = troubled.chain(running).filter(|(place, _)| is_in(place, self.file));
        bands
            .filter_map(|(place, color)| {
                Some(Shape::rect_filled(
                    self.band(place.line)?,
                    0.0,
                    color.gamma_multiply(0.2),
                ))
            })
            .collect()
    }

    /// A click sets or clears a breakpoint. A right click leads to its condition.
    pub fn take_gutter_clicks(&self, ui: &Ui, bench: &mut Bench) {
        let gutter = ui.interact(
            self.view.with_max_x(self.view.left() + self.gutter - 3.0),
            ui.id().with("gutter"),
            egui::Sense::click(),
        );
        let gutter =
            named(gutter, egui::WidgetType::Button, &tr!("gutter")).on_hover_cursor(egui::CursorIcon::PointingHand);
        if gutter.secondary_clicked() {
            bench.intents.push(Intent::Show(Panel::Debugger));
        }
        if let Some(pointer) = gutter.interact_pointer_pos().filter(|_| gutter.clicked()) {
            bench.toggle_breakpoint(&self.file.name, self.line_at(pointer.y));
        }
    }

    pub fn paint(&self, ui: &Ui, bench: &Bench) {
        let painter = ui.painter();
        let palette = Palette::here(ui);
        let visible = self.visible_lines();
        let in_sight = |place: &Place| visible.contains(&place.line) && is_in(place, self.file);
        for diagnostic in bench
            .checked
            .diagnostics
            .iter()
            .filter(|it| it.is_error() || bench.settings.warnings)
        {
            if let Some(rect) = diagnostic
                .place
                .as_ref()
                .filter(|place| in_sight(place))
                .and_then(|place| self.span_rect(place))
            {
                let zigzag = (0..=(rect.width() / 2.5) as usize)
                    .map(|step| pos2(rect.left() + step as f32 * 2.5, rect.bottom() - (step % 2) as f32 * 2.0));
                painter.line(
                    zigzag.collect(),
                    Stroke::new(1.2, palette.severity(diagnostic.is_error())),
                );
            }
        }

        let colors = theme::editor_colors(&bench.settings);
        painter.rect_filled(
            self.view.with_max_x(self.view.left() + self.gutter - 3.0),
            0.0,
            theme::color(colors.background),
        );
        for (line, band) in visible.clone().filter_map(|line| Some((line, self.band(line)?))) {
            let place = pos2(self.view.left() + self.gutter - 8.0, band.center().y);
            painter.text(
                place,
                Align2::RIGHT_CENTER,
                line,
                self.font.clone(),
                theme::color(colors.comment).gamma_multiply(0.8),
            );
        }
        for breakpoint in bench
            .debugging
            .stops
            .breakpoints
            .iter()
            .filter(|it| it.file == self.file.name)
        {
            let Some(band) = self.band(breakpoint.line) else {
                continue;
            };
            let fill = if breakpoint.condition.is_empty() {
                theme::STOP
            } else {
                egui::Color32::TRANSPARENT
            };
            painter.circle(
                pos2(band.left() + 8.0, band.center().y),
                5.0,
                fill,
                Stroke::new(2.0, theme::STOP),
            );
        }
        for band in bench
            .running_lines()
            .filter(in_sight)
            .filter_map(|place| self.band(place.line))
        {
            let x = band.left() + 4.0;
            let y = band.center().y;
            painter.add(Shape::convex_polygon(
                vec![pos2(x, y - 5.0), pos2(x + 8.0, y), pos2(x, y + 5.0)],
                palette.good,
                Stroke::NONE,
            ));
        }
    }
}
