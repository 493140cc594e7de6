//! What is painted around and under the text: line numbers, breakpoints, running lines and squiggles.

use std::ops::Range;
use std::sync::Arc;

use egui::text::CCursor;
use egui::text_edit::TextEditOutput;
use egui::{Align2, FontId, Rect, Shape, Stroke, Ui, pos2};

use crate::app::commands::{CommandQueue, DebugCommand, EditCommand, WindowCommand};
use crate::app::layout::Panel;
use crate::app::locale::tr;
use crate::app::state::{SourceLine, State};
use crate::app::theme::{self, Band, Palette};
use crate::app::widgets::{self, named};
use crate::lang::{Diagnostic, Place, SourceFile, Span};
use crate::project::settings::{EditorColors, Settings};
use crate::sim::debug::Breakpoint;

/// Whether a place still points at the same text in this file, which may have been edited since.
pub fn is_in(place: &Place, file: &SourceFile) -> bool {
    place.file.name == file.name && place.text() == file.line(place.line)
}

/// The laid-out text, in which a row is a line since nothing wraps.
pub struct TextLayout<'a> {
    pub output: &'a TextEditOutput,
    pub file: &'a Arc<SourceFile>,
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

    fn rect_of(&self, line: u32, columns: Range<usize>) -> Option<Rect> {
        let band = self.band(line)?;
        let row = self.output.galley.rows.get(line as usize - 1)?;
        let x =
            |column: usize| self.output.galley_pos.x + row.glyphs.get(column).map_or(row.size.x, |glyph| glyph.pos.x);

        Some(Rect::from_x_y_ranges(
            x(columns.start)..=x(columns.end).max(x(columns.start) + 6.0),
            band.y_range(),
        ))
    }

    /// The bands behind the text: running lines, and those of faults.
    pub fn underlay(&self, state: &State) -> Vec<Shape> {
        let band_of = |trouble: &Diagnostic| if trouble.is_error() { Band::Fault } else { Band::Warning };
        let running = state.sim.running_lines().map(|place| (place, Band::Running));
        let troubled = state
            .messages
            .troubles()
            .iter()
            .filter_map(|it| Some((it.place.clone()?, band_of(it))));
        let bands = troubled.chain(running).filter(|(place, _)| is_in(place, self.file));
        let settings = state.preferences.settings();
        bands
            .filter_map(|(place, band)| Some(Shape::rect_filled(self.band(place.line)?, 0.0, band.color(settings))))
            .collect()
    }

    /// A box behind each of these ranges of bytes that is in sight.
    pub fn match_marks(&self, matches: &[Range<usize>], settings: &Settings) -> Vec<Shape> {
        let lines = self.visible_lines();
        let in_sight = self.file.line_start(lines.start)..self.file.line_start(lines.end);
        let mark = |found: &Range<usize>| {
            let (line, start) = self.file.locate(found.start);
            let rect = self.rect_of(
                line,
                Place::new(
                    self.file,
                    line,
                    Span {
                        start,
                        end: start + found.len(),
                    },
                )
                .columns(),
            )?;
            Some(Shape::rect_filled(rect, 2.0, Band::Match.color(settings)))
        };
        matches
            .iter()
            .filter(|found| in_sight.contains(&found.start))
            .filter_map(mark)
            .collect()
    }

    /// A click sets or clears a breakpoint. A right click leads to its condition.
    pub fn take_gutter_clicks(&self, ui: &Ui, commands: &mut CommandQueue) {
        let gutter = ui.interact(
            self.view.with_max_x(self.view.left() + self.gutter - 3.0),
            ui.id().with("gutter"),
            egui::Sense::click(),
        );
        let gutter =
            named(gutter, egui::WidgetType::Button, &tr!("gutter")).on_hover_cursor(egui::CursorIcon::PointingHand);
        if gutter.secondary_clicked() {
            commands.send(WindowCommand::Show(Panel::Debugger));
        }
        if let Some(pointer) = gutter.interact_pointer_pos()
            && gutter.clicked()
        {
            commands.send(DebugCommand::ToggleBreakpoint(SourceLine {
                file: self.file.name.clone(),
                line: self.line_at(pointer.y),
            }));
        }
    }

    /// A button after each line whose mistake has a certain mend.
    pub fn offer_fixes(&self, ui: &mut Ui, state: &State, commands: &mut CommandQueue) {
        const SIZE: egui::Vec2 = egui::vec2(64.0, 16.0);
        let mut last_line = None;
        for diagnostic in &state.documents.compiled().diagnostics {
            if let (Some(fix), Some(place)) = (&diagnostic.fix, &diagnostic.place)
                && self.shows(place)
                && state.preferences.settings().shows(diagnostic)
                && last_line.replace(place.line) != Some(place.line)
                && let Some(text) = self.rect_of(place.line, 0..usize::MAX)
            {
                let left = text.right() + 16.0;
                let area = Rect::from_min_size(pos2(left, text.center().y - SIZE.y / 2.0), SIZE);
                let layout = egui::Layout::left_to_right(egui::Align::Center);
                let mut corner = ui.new_child(egui::UiBuilder::new().id_salt(place.line).max_rect(area).layout(layout));
                let button = corner.small_button(tr!("fix"));
                if button.on_hover_ui(|ui| widgets::diagnostic(ui, diagnostic)).clicked() {
                    commands.send(EditCommand::Fix(Arc::clone(fix)));
                }
            }
        }
    }

    pub fn paint(&self, ui: &Ui, state: &State) {
        let settings = state.preferences.settings();
        for diagnostic in &state.documents.compiled().diagnostics {
            if settings.shows(diagnostic) {
                self.squiggle(ui, diagnostic);
            }
        }
        self.line_numbers(ui, &theme::editor_colors(settings));
        for breakpoint in &state.debugger.stops().breakpoints {
            if breakpoint.file == self.file.name {
                self.breakpoint_dot(ui, breakpoint);
            }
        }
        for place in state.sim.running_lines() {
            if self.shows(&place) {
                self.running_arrow(ui, place.line);
            }
        }
    }

    fn shows(&self, place: &Place) -> bool {
        self.visible_lines().contains(&place.line) && is_in(place, self.file)
    }

    fn squiggle(&self, ui: &Ui, diagnostic: &Diagnostic) {
        let place = diagnostic.place.as_ref().filter(|place| self.shows(place));
        let Some(rect) = place.and_then(|place| self.rect_of(place.line, place.columns())) else {
            return;
        };
        let zigzag = (0..=(rect.width() / 2.5) as usize)
            .map(|step| pos2(rect.left() + step as f32 * 2.5, rect.bottom() - (step % 2) as f32 * 2.0));
        let color = Palette::here(ui).severity(diagnostic.is_error());
        ui.painter().line(zigzag.collect(), Stroke::new(1.2, color));
    }

    fn line_numbers(&self, ui: &Ui, colors: &EditorColors) {
        let right = self.view.left() + self.gutter;
        ui.painter()
            .rect_filled(self.view.with_max_x(right - 3.0), 0.0, theme::color(colors.background));
        let color = theme::color(colors.comment).gamma_multiply(0.8);
        for line in self.visible_lines() {
            if let Some(band) = self.band(line) {
                let at = pos2(right - 8.0, band.center().y);
                ui.painter()
                    .text(at, Align2::RIGHT_CENTER, line, self.font.clone(), color);
            }
        }
    }

    /// One with a condition is hollow.
    fn breakpoint_dot(&self, ui: &Ui, breakpoint: &Breakpoint) {
        let Some(band) = self.band(breakpoint.line) else { return };
        let fill = if breakpoint.condition.is_empty() {
            theme::STOP
        } else {
            egui::Color32::TRANSPARENT
        };
        let center = pos2(band.left() + 8.0, band.center().y);
        ui.painter().circle(center, 5.0, fill, Stroke::new(2.0, theme::STOP));
    }

    fn running_arrow(&self, ui: &Ui, line: u32) {
        let Some(band) = self.band(line) else { return };
        let x = band.left() + 4.0;
        let y = band.center().y;
        let corners = vec![pos2(x, y - 5.0), pos2(x + 8.0, y), pos2(x, y + 5.0)];
        ui.painter()
            .add(Shape::convex_polygon(corners, Palette::here(ui).good, Stroke::NONE));
    }
}
