//! The editor's scrolling text: egui's text field, with colours, a margin, completions and hover texts.

use egui::text::{CCursorRange, LayoutJob};
use egui::text_edit::TextEditOutput;
use egui::{FontId, Id, Rect, Shape, TextEdit, Ui, Vec2, vec2};

use super::cursor::{self, byte_of, cursor_at};
use super::edits::Draft;
use super::margin::TextLayout;
use super::search::Search;
use super::suggest::Suggestions;
use super::{context_menu, highlight, hover};
use crate::app::commands::{CommandQueue, EditCommand, FeedbackCommand, SettingsCommand};
use crate::app::locale::tr;
use crate::app::state::{SimClient, State};
use crate::app::theme;
use crate::lang::{Place, Span};
use crate::project::buffer::Buffer;
use crate::project::settings::{EditorColors, Settings};

const POINTS_PER_ZOOM: f32 = 5.0;

#[derive(Default)]
pub struct TextArea {
    suggestions: Suggestions,
    highlighted: Option<Highlighted>,
    /// The paused line that was last scrolled to.
    followed: Option<Place>,
    scrolls_to_cursor: bool,
}

/// The coloured text, kept until it or its style changes.
struct Highlighted {
    colors: EditorColors,
    font: FontId,
    job: LayoutJob,
}

/// The focus goes by this, so it must outlast the move of an example into a folder of its own.
pub fn text_field_id(buffer: &Buffer, state: &State) -> Id {
    Id::new(("editor", state.documents.generation(), buffer.name()))
}

impl TextArea {
    /// The line at which the world or one program is paused, unless that has been scrolled to already.
    pub fn line_to_follow(&mut self, sim: &SimClient) -> Option<Place> {
        let Some(place) = sim.paused_line() else {
            self.followed = None;
            return None;
        };
        (self.followed.as_ref() != Some(&place)).then_some(place)
    }

    pub fn take_suggestion_keys(&mut self, ui: &Ui, draft: &mut Draft) {
        self.suggestions.keys(ui, draft);
    }

    /// Tells the text field of a selection that it did not make.
    pub fn move_cursor(&mut self, ui: &Ui, id: Id, Draft { text, selection }: &Draft) {
        let range = CCursorRange::two(cursor_at(text, selection.start), cursor_at(text, selection.end));
        let mut state = TextEdit::load_state(ui.ctx(), id).unwrap_or_default();
        state.cursor.set_char_range(Some(range));
        state.store(ui.ctx(), id);
        self.scrolls_to_cursor = true;
    }

    /// During a search, the selection shows even without the focus.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        buffer: &Buffer,
        draft: &mut Draft,
        search: &Search,
        state: &State,
        commands: &mut CommandQueue,
    ) {
        let id = text_field_id(buffer, state);
        let file = &buffer.source;
        let settings = state.preferences.settings();
        let font = theme::editor_font(settings);
        let digits = file.line_count().ilog10().max(1) + 1;
        let gutter = ui.fonts_mut(|fonts| fonts.glyph_width(&font, '0')) * digits as f32 + 28.0;
        let background = theme::color(theme::editor_colors(settings).background);
        ui.painter()
            .rect_filled(ui.available_rect_before_wrap(), 2.0, background);

        let area = egui::ScrollArea::both().id_salt(id).auto_shrink(false);
        area.show_viewport(ui, |ui, viewport| {
            let view = viewport.translate(ui.max_rect().min.to_vec2());
            let underlay = ui.painter().add(Shape::Noop);
            self.take_cursor_keys(ui, id, draft, view.height(), &font);
            let before = draft.selection.clone();
            let output = self.text_field(ui, id, draft, view.size(), gutter, settings);
            if !before.is_empty()
                && output.response.hovered()
                && ui.input(|input| input.pointer.secondary_down() || input.pointer.secondary_released())
            {
                // The menu is about the selection, which egui would drop.
                draft.selection =
                    draft.text.floor_char_boundary(before.start)..draft.text.floor_char_boundary(before.end);
                self.move_cursor(ui, id, draft);
                self.scrolls_to_cursor = false;
            }
            let focused = output.response.has_focus();
            let layout = TextLayout {
                output: &output,
                file,
                font: &font,
                view,
                gutter,
            };
            let start = layout.cursor_rect(cursor_at(&draft.text, draft.selection.start));
            let end = layout.cursor_rect(cursor_at(&draft.text, draft.selection.end));

            let mut bands = layout.underlay(state);
            bands.extend(layout.match_marks(&search.marks(draft), settings));
            if search.open && !focused {
                bands.push(Shape::rect_filled(
                    start.union(end),
                    2.0,
                    ui.visuals().selection.bg_fill,
                ));
            }
            ui.painter().set(underlay, Shape::Vec(bands));
            layout.take_gutter_clicks(ui, commands);
            layout.paint(ui, state);
            layout.offer_fixes(ui, state, commands);
            self.scroll(ui, &layout, end, &state.sim);

            let image = &state.documents.compiled().image;
            self.suggestions
                .update(draft, image, &file.name, focused, output.response.changed());
            self.suggestions.show(ui, start.left_bottom());
            explain_names(&layout, draft, state, commands);
            take_pointer(ui, &layout, draft, commands);
        });
    }

    fn take_cursor_keys(&mut self, ui: &Ui, id: Id, draft: &Draft, height: f32, font: &FontId) {
        let row_height = ui.fonts_mut(|fonts| fonts.row_height(font));
        let page_lines = ((height / row_height) as usize).saturating_sub(1).max(1);
        if ui.memory(|memory| memory.has_focus(id))
            && let Some(lines) = cursor::take_keys(ui, id, &draft.text, page_lines)
        {
            ui.scroll_with_delta(vec2(0.0, -(lines as f32) * row_height));

            self.scrolls_to_cursor = lines == 0;
        }
    }

    fn text_field(
        &mut self,
        ui: &mut Ui,
        id: Id,
        draft: &mut Draft,
        size: Vec2,
        gutter: f32,
        settings: &Settings,
    ) -> TextEditOutput {
        let mut layouter = |ui: &Ui, text: &dyn egui::TextBuffer, _| {
            let job = self.highlight(text.as_str(), settings);
            ui.fonts_mut(|fonts| fonts.layout_job(job))
        };
        let keys = egui::EventFilter {
            tab: true,
            horizontal_arrows: true,
            vertical_arrows: true,
            escape: true,
        };
        let margin = egui::Margin {
            left: gutter as i8,
            right: 8,
            top: 4,
            bottom: 4,
        };
        let output = TextEdit::multiline(&mut draft.text)
            .id(id)
            .font(theme::editor_font(settings))
            .event_filter(keys)
            .layouter(&mut layouter)
            .frame(egui::Frame::NONE.inner_margin(margin))
            .desired_width(size.x)
            .min_size(size)
            .show(ui);
        ui.ctx()
            .accesskit_node_builder(id, |node| node.set_label(tr!("program-text")));
        if output.response.has_focus()
            && let Some(range) = output.state.cursor.char_range()
        {
            let [start, end] = range.sorted_cursors().map(|cursor| byte_of(&draft.text, cursor));
            draft.selection = start..end;
        }
        output
    }

    fn highlight(&mut self, text: &str, settings: &Settings) -> LayoutJob {
        let colors = theme::editor_colors(settings);
        let font = theme::editor_font(settings);
        if let Some(kept) = &self.highlighted
            && kept.colors == colors
            && kept.font == font
            && kept.job.text == text
        {
            return kept.job.clone();
        }
        let job = highlight::highlight(text, &colors, &font);
        self.highlighted = Some(Highlighted {
            colors,
            font,
            job: job.clone(),
        });
        job
    }

    fn scroll(&mut self, ui: &Ui, layout: &TextLayout, cursor: Rect, sim: &SimClient) {
        if std::mem::take(&mut self.scrolls_to_cursor) {
            ui.scroll_to_rect(cursor.expand2(vec2(layout.gutter + 8.0, 2.0 * cursor.height())), None);
        }
        if let Some(place) = self.line_to_follow(sim) {
            if let Some(band) = layout.band(place.line) {
                ui.scroll_to_rect(band.expand2(vec2(0.0, 40.0)), None);
            }
            self.followed = Some(place);
        }
    }
}

/// Shows what the word under the pointer is. A position there, or else at the cursor, is selected for the views.
fn explain_names(layout: &TextLayout, draft: &Draft, state: &State, commands: &mut CommandQueue) {
    let compiled = state.documents.compiled();
    let controller = state.sim.controller();
    let response = &layout.output.response;
    let pointed = response.hover_pos().and_then(|pointer| layout.locate(pointer));
    let mut candidates = Vec::from_iter(pointed);
    if response.has_focus() {
        let (line, byte) = layout.file.locate(draft.selection.start);
        candidates.push((line, byte));
        candidates.push((line, byte.saturating_sub(1)));
    }
    let slot = candidates
        .into_iter()
        .find_map(|(line, byte)| hover::slots_at(compiled, controller, layout.file, line, byte))
        .map(|slots| slots.start);
    if slot != state.selection.position() {
        commands.send(FeedbackCommand::SelectPosition(slot));
    }
    if let Some((line, byte)) = pointed
        && let Some(info) = hover::info_at(compiled, controller, layout.file, line, byte)
    {
        response.response.clone().on_hover_ui_at_pointer(|ui| info.show(ui));
    }
}

/// The right-click menu, Ctrl with a click, and Ctrl with the wheel.
fn take_pointer(ui: &Ui, layout: &TextLayout, draft: &Draft, commands: &mut CommandQueue) {
    let file = layout.file;
    let response = &layout.output.response.response;
    let (line, byte) = file.locate(file.text().floor_char_boundary(draft.selection.start));
    let cursor = Place::new(file, line, Span { start: byte, end: byte });
    response.context_menu(|ui| context_menu::show(ui, &cursor, commands));
    if response.clicked() && ui.input(|input| input.modifiers.command) {
        commands.send(EditCommand::GoToDefinition(cursor));
    }
    let zoom = ui.input(egui::InputState::zoom_delta);
    if response.hovered() && zoom != 1.0 {
        commands.send(SettingsCommand::Zoom(Some(zoom.ln() * POINTS_PER_ZOOM)));
    }
}
