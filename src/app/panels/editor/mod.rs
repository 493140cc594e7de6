//! The program editor: tabs over the project's files, around egui's text field.

mod edits;
mod highlight;
mod hover;
mod margin;
mod search;
mod suggest;

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use egui::text::{CCursor, CCursorRange, LayoutJob};
use egui::{Event, Id, Key, Modifiers, Shape, TextEdit, Ui};

use crate::app::commands::{CommandQueue, EditCommand, EditorCommand, FeedbackCommand, FileCommand};
use crate::app::locale::tr;
use crate::app::panels::editor::edits::Draft;
use crate::app::panels::editor::margin::TextLayout;
use crate::app::panels::editor::margin::is_in;
use crate::app::panels::editor::search::Search;
use crate::app::panels::editor::suggest::Suggestions;
use crate::app::state::{SimClient, State};
use crate::app::theme;
use crate::app::widgets::{self, hint, icon_button};
use crate::lang::Span;
use crate::lang::commands::Keyword;
use crate::lang::{Diagnostic, Place, SourceFile, msg};
use crate::project::buffer::Buffer;
use crate::project::settings::EditorColors;
use crate::project::settings::Settings;
use crate::project::workspace::Workspace;
use egui::text_edit::TextEditOutput;
use egui::{FontId, Rect, Vec2, vec2};

#[derive(Default)]
pub struct EditorPanel {
    tabs: Vec<String>,
    active: String,
    /// By file. egui forgets a selection when its field loses the focus, as it does to every menu.
    selections: BTreeMap<String, Range<usize>>,
    queued: Vec<EditorCommand>,
    target: Option<Place>,
    /// Only the window can read the clipboard. It sends what it finds as the next frame's input.
    wants_paste: bool,
    search: Search,
    text_area: TextArea,
}

impl EditorPanel {
    pub fn open(&mut self, name: String) {
        if !self.tabs.contains(&name) {
            self.tabs.push(name.clone());
        }
        self.active = name;
    }

    pub fn go_to(&mut self, place: Place) {
        self.open(place.file.name.clone());
        self.target = Some(place);
    }

    pub fn queue(&mut self, edit: EditorCommand) {
        self.queued.push(edit);
    }

    pub fn take_paste_request(&mut self) -> bool {
        std::mem::take(&mut self.wants_paste)
    }

    /// The index of the buffer in front.
    pub fn active(&self, workspace: &Workspace) -> Option<usize> {
        let others = self.tabs.iter().rev().find_map(|tab| workspace.find(tab));
        workspace
            .find(&self.active)
            .or(others)
            .or((!workspace.buffers.is_empty()).then_some(0))
    }

    pub fn cursor(&self, workspace: &Workspace) -> Option<Place> {
        let file = &workspace.buffers[self.active(workspace)?].source;
        let (line, byte) = file.locate(self.selections.get(&file.name)?.start);
        Some(Place {
            file: Arc::clone(file),
            line,
            span: Span { start: byte, end: byte },
        })
    }

    pub fn keyword_at_cursor(&self, workspace: &Workspace) -> Option<Keyword> {
        let cursor = self.cursor(workspace)?;
        edits::keyword_of(cursor.file.line(cursor.line))
    }

    pub fn show(&mut self, ui: &mut Ui, state: &State, commands: &mut CommandQueue) {
        if let Some(place) = self.text_area.line_to_follow(&state.sim) {
            self.open(place.file.name.clone());
        }
        let workspace = state.documents.workspace();
        let Some(index) = self.active(workspace) else {
            hint(ui, tr!("editor-no-files"));
            return;
        };
        let buffer = &workspace.buffers[index];
        let file = &buffer.source;
        self.tabs.retain(|tab| workspace.find(tab).is_some());
        self.open(file.name.clone());
        self.tab_bar(ui, workspace);
        if buffer.conflict {
            conflict_bar(ui, index, buffer.name(), commands);
        }

        let kept = self.selections.get(&file.name).cloned().unwrap_or_default();
        let [start, end] = [kept.start, kept.end].map(|byte| file.text().floor_char_boundary(byte));
        let before = Draft {
            text: file.text().to_owned(),
            selection: start..end,
        };
        let mut draft = before.clone();
        let id = text_field_id(buffer);
        let takes_focus = self.obey(ui, &mut draft, file);
        if self.search.open {
            self.search.show(ui, &mut draft);
            if !self.search.open {
                ui.memory_mut(|memory| memory.request_focus(id));
            }
        }
        if takes_focus {
            ui.memory_mut(|memory| memory.request_focus(id));
        }
        if ui.memory(|memory| memory.has_focus(id)) {
            self.keys(ui, &mut draft);
        }
        if takes_focus || draft != before {
            self.text_area.move_cursor(ui, id, &before, &draft);
        }
        self.text_area
            .show(ui, buffer, &mut draft, self.search.open, state, commands);

        self.selections.insert(file.name.clone(), draft.selection);
        if draft.text != before.text {
            commands.send(EditCommand::SetText {
                buffer: index,
                text: draft.text,
            });
        }
    }

    fn tab_bar(&mut self, ui: &mut Ui, workspace: &Workspace) {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for name in self.tabs.clone() {
                let Some(index) = workspace.find(&name) else { continue };
                let title = if workspace.buffers[index].is_edited() {
                    format!("{name} ●")
                } else {
                    name.clone()
                };
                let is_active = name == self.active;
                if ui.selectable_label(is_active, title).clicked() {
                    self.open(name.clone());
                }
                if is_active && self.tabs.len() > 1 && icon_button(ui, true, "×", &tr!("close-named", name = &name)) {
                    self.tabs.retain(|tab| *tab != name);
                    self.active = self.tabs.last().cloned().unwrap_or_default();
                }
            }
        });
    }

    /// Does what the menus and other panels have asked for. Says whether the text should get the focus.
    fn obey(&mut self, ui: &Ui, draft: &mut Draft, file: &SourceFile) -> bool {
        let mut takes_focus = false;
        if let Some(place) = self.target.take().filter(|place| place.file.name == file.name) {
            let byte = file.line_start(place.line) + if is_in(&place, file) { place.span.start } else { 0 };
            draft.selection = byte..byte;
            takes_focus = true;
        }
        let shortcut = |key| Event::Key {
            key,
            physical_key: None,
            pressed: true,
            repeat: false,
            modifiers: Modifiers::COMMAND,
        };
        for edit in std::mem::take(&mut self.queued) {
            let send = |event| ui.input_mut(|input| input.events.push(event));
            takes_focus = !matches!(edit, EditorCommand::Find | EditorCommand::Replace);
            match edit {
                EditorCommand::Undo => send(shortcut(Key::Z)),
                EditorCommand::Redo => send(shortcut(Key::Y)),
                EditorCommand::Cut => send(Event::Cut),
                EditorCommand::Copy => send(Event::Copy),
                EditorCommand::Paste => self.wants_paste = true,
                EditorCommand::Find | EditorCommand::Replace => {
                    self.search.start(draft, edit == EditorCommand::Replace)
                }
                EditorCommand::FindNext => draft.find(&self.search.needle, draft.selection.end),
                EditorCommand::ToggleComment => draft.toggle_comment(),
            }
        }
        takes_focus
    }

    /// Takes the keys that mean more here than in a plain text field.
    fn keys(&mut self, ui: &Ui, draft: &mut Draft) {
        self.text_area.take_suggestion_keys(ui, draft);
        let pressed = |modifiers, key| ui.input_mut(|input| input.consume_key(modifiers, key));
        if pressed(Modifiers::NONE, Key::Enter) {
            draft.break_line();
        } else if pressed(Modifiers::SHIFT, Key::Tab) {
            draft.outdent();
        } else if pressed(Modifiers::NONE, Key::Tab) {
            draft.indent();
        } else if pressed(Modifiers::NONE, Key::Escape) {
            self.search.open = false;
        }
    }
}

fn conflict_bar(ui: &mut Ui, buffer: usize, name: &str, commands: &mut CommandQueue) {
    widgets::diagnostic(ui, &Diagnostic::warning(msg!("changed-outside", name = name)));
    ui.horizontal(|ui| {
        for (label, keep_mine) in [(tr!("keep-mine"), true), (tr!("load-theirs"), false)] {
            if ui.button(label).clicked() {
                commands.send(FileCommand::ResolveConflict { buffer, keep_mine });
            }
        }
    });
}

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

pub fn text_field_id(buffer: &Buffer) -> Id {
    Id::new(("editor", &buffer.path))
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

    /// Tells the text field of an edit that it did not make, so that its cursor follows and Undo can take it back.
    pub fn move_cursor(&mut self, ui: &Ui, id: Id, before: &Draft, after: &Draft) {
        let range = |Draft { text, selection }: &Draft| {
            CCursorRange::two(cursor_at(text, selection.start), cursor_at(text, selection.end))
        };
        let mut state = TextEdit::load_state(ui.ctx(), id).unwrap_or_default();
        if before.text != after.text {
            let mut undoer = state.undoer();
            undoer.add_undo(&(range(before), before.text.clone()));
            state.set_undoer(undoer);
        }
        state.cursor.set_char_range(Some(range(after)));
        state.store(ui.ctx(), id);
        self.scrolls_to_cursor = true;
    }

    /// While `is_searching`, the selection shows even without the focus.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        buffer: &Buffer,
        draft: &mut Draft,
        is_searching: bool,
        state: &State,
        commands: &mut CommandQueue,
    ) {
        let id = text_field_id(buffer);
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
            let output = self.text_field(ui, id, draft, view.size(), gutter, settings);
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

            let mut bands = layout.underlay(ui, &state.sim, &state.messages);
            if is_searching && !focused {
                bands.push(Shape::rect_filled(
                    start.union(end),
                    2.0,
                    ui.visuals().selection.bg_fill,
                ));
            }
            ui.painter().set(underlay, Shape::Vec(bands));
            layout.take_gutter_clicks(ui, commands);
            layout.paint(ui, state);
            self.scroll(ui, &layout, end, &state.sim);

            let image = &state.documents.compiled().image;
            self.suggestions
                .update(draft, image, &file.name, focused, output.response.changed());
            self.suggestions.show(ui, start.left_bottom());
            explain_names(&layout, draft, state, commands);
        });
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

fn cursor_at(text: &str, byte: usize) -> CCursor {
    CCursor::new(text[..text.floor_char_boundary(byte)].chars().count())
}

fn byte_of(text: &str, cursor: CCursor) -> usize {
    text.char_indices()
        .nth(cursor.index.0)
        .map_or(text.len(), |(byte, _)| byte)
}
