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

use crate::app::bench::Bench;
use crate::app::locale::tr;
use crate::app::theme;
use crate::app::widgets::{self, hint, icon_button};
use crate::lang::commands::Keyword;
use crate::lang::{Diagnostic, Place, SourceFile, msg};
use crate::project::settings::EditorColors;
use crate::project::workspace::Workspace;
use edits::Draft;
use margin::TextLayout;
use search::Search;
use suggest::Suggestions;

/// What the Edit menu asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    Undo,
    Redo,
    Cut,
    Copy,
    Paste,
    Find,
    FindNext,
    Replace,
    ToggleComment,
}

#[derive(Default)]
pub struct EditorPanel {
    tabs: Vec<String>,
    active: String,
    /// By file. egui forgets a selection when its field loses the focus, as it does to every menu.
    selections: BTreeMap<String, Range<usize>>,
    queued: Vec<Edit>,
    target: Option<Place>,
    /// Only the window can read the clipboard. It sends what it finds as the next frame's input.
    pub wants_paste: bool,
    search: Search,
    suggestions: Suggestions,
    highlighted: Option<(EditorColors, egui::FontId, LayoutJob)>,
    /// The running line that was last scrolled to.
    followed: Option<Place>,
}

/// Whether a place still points at the same text in this file, which may have been edited since.
fn is_in(place: &Place, file: &SourceFile) -> bool {
    place.file.name == file.name && place.text() == file.line(place.line)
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

    pub fn queue(&mut self, edit: Edit) {
        self.queued.push(edit);
    }

    /// The index of the buffer in front.
    pub fn active(&self, workspace: &Workspace) -> Option<usize> {
        let others = self.tabs.iter().rev().find_map(|tab| workspace.find(tab));
        workspace
            .find(&self.active)
            .or(others)
            .or((!workspace.buffers.is_empty()).then_some(0))
    }

    /// The cursor's file, line and byte in the line.
    pub fn cursor<'a>(&self, workspace: &'a Workspace) -> Option<(&'a Arc<SourceFile>, u32, usize)> {
        let file = &workspace.buffers[self.active(workspace)?].source;
        let (line, byte) = file.locate(self.selections.get(&file.name)?.start);
        Some((file, line, byte))
    }

    pub fn keyword_at_cursor(&self, workspace: &Workspace) -> Option<Keyword> {
        self.cursor(workspace)
            .and_then(|(file, line, _)| edits::keyword_of(file.line(line)))
    }

    pub fn show(&mut self, ui: &mut Ui, bench: &mut Bench) {
        self.follow_paused_task(bench);
        let Some(index) = self.active(&bench.workspace) else {
            return hint(ui, tr!("editor-no-files"));
        };
        let file = Arc::clone(&bench.workspace.buffers[index].source);
        self.tabs.retain(|tab| bench.workspace.find(tab).is_some());
        self.open(file.name.clone());
        self.tab_bar(ui, &bench.workspace);
        conflict_bar(ui, bench, index);

        let kept = self.selections.get(&file.name).cloned().unwrap_or_default();
        let [start, end] = [kept.start, kept.end].map(|byte| file.text().floor_char_boundary(byte));
        let before = Draft {
            text: file.text().to_owned(),
            selection: start..end,
        };
        let mut draft = before.clone();
        let id = Id::new(("editor", &bench.workspace.buffers[index].path));
        let takes_focus = self.obey(ui, &mut draft, &file);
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
        let moved = takes_focus || draft != before;
        if moved {
            place_cursor(ui, id, &before, &draft);
        }
        self.text_area(ui, bench, id, &file, &mut draft, moved);

        self.selections.insert(file.name.clone(), draft.selection);
        if draft.text != before.text {
            bench.workspace.buffers[index].set_text(draft.text);
            bench
                .debugging
                .follow_edit(&file, &bench.workspace.buffers[index].source);
        }
    }

    /// Brings into sight the line at which the world, or one program, stands still.
    fn follow_paused_task(&mut self, bench: &Bench) {
        let place = bench.paused_line();
        if place.is_some() && place != self.followed {
            if let Some(place) = &place {
                self.open(place.file.name.clone());
            }
        }
        if place.is_none() {
            self.followed = None;
        }
    }

    fn tab_bar(&mut self, ui: &mut Ui, workspace: &Workspace) {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for (name, index) in self
                .tabs
                .clone()
                .into_iter()
                .filter_map(|name| workspace.find(&name).map(|index| (name, index)))
            {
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
            takes_focus = !matches!(edit, Edit::Find | Edit::Replace);
            match edit {
                Edit::Undo => send(shortcut(Key::Z)),
                Edit::Redo => send(shortcut(Key::Y)),
                Edit::Cut => send(Event::Cut),
                Edit::Copy => send(Event::Copy),
                Edit::Paste => self.wants_paste = true,
                Edit::Find | Edit::Replace => self.search.start(draft, edit == Edit::Replace),
                Edit::FindNext => draft.find(&self.search.needle, draft.selection.end),
                Edit::ToggleComment => draft.toggle_comment(),
            }
        }
        takes_focus
    }

    /// Takes the keys that mean more here than in a plain text field.
    fn keys(&mut self, ui: &Ui, draft: &mut Draft) {
        self.suggestions.keys(ui, draft);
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

    fn text_area(
        &mut self,
        ui: &mut Ui,
        bench: &mut Bench,
        id: Id,
        file: &Arc<SourceFile>,
        draft: &mut Draft,
        moved: bool,
    ) {
        let colors = theme::editor_colors(&bench.settings);
        let font = theme::editor_font(&bench.settings);
        let digits = file.line_count().ilog10().max(1) + 1;
        let gutter = ui.fonts_mut(|fonts| fonts.glyph_width(&font, '0')) * digits as f32 + 28.0;
        ui.painter()
            .rect_filled(ui.available_rect_before_wrap(), 2.0, theme::color(colors.background));

        egui::ScrollArea::both()
            .id_salt(id)
            .auto_shrink(false)
            .show_viewport(ui, |ui, viewport| {
                let view = viewport.translate(ui.max_rect().min.to_vec2());
                let underlay = ui.painter().add(Shape::Noop);
                let mut layouter = |ui: &Ui, text: &dyn egui::TextBuffer, _| {
                    let text = text.as_str();
                    self.highlighted.take_if(|(old_colors, old_font, job)| {
                        (&*old_colors, &*old_font, &*job.text) != (&colors, &font, text)
                    });
                    let (.., job) = self
                        .highlighted
                        .get_or_insert_with(|| (colors, font.clone(), highlight::highlight(text, &colors, &font)));
                    ui.fonts_mut(|fonts| fonts.layout_job(job.clone()))
                };
                let keys = egui::EventFilter {
                    tab: true,
                    horizontal_arrows: true,
                    vertical_arrows: true,
                    escape: true,
                };
                let edit = TextEdit::multiline(&mut draft.text)
                    .id(id)
                    .font(font.clone())
                    .event_filter(keys)
                    .layouter(&mut layouter);
                let edit = edit.frame(egui::Frame::NONE.inner_margin(egui::Margin {
                    left: gutter as i8,
                    right: 8,
                    top: 4,
                    bottom: 4,
                }));
                let output = edit.desired_width(view.width()).min_size(view.size()).show(ui);
                ui.ctx()
                    .accesskit_node_builder(id, |node| node.set_label(tr!("program-text")));
                let focused = output.response.has_focus();
                if let Some(range) = output.state.cursor.char_range().filter(|_| focused) {
                    let [start, end] = range.sorted_cursors().map(|cursor| byte_of(&draft.text, cursor));
                    draft.selection = start..end;
                }

                let page = TextLayout {
                    output: &output,
                    file,
                    font: &font,
                    view,
                    gutter,
                };
                let [start, end] = [draft.selection.start, draft.selection.end]
                    .map(|byte| page.cursor_rect(cursor_at(&draft.text, byte)));
                let mut bands = page.underlay(ui, bench);
                if self.search.open && !focused {
                    bands.push(Shape::rect_filled(
                        start.union(end),
                        2.0,
                        ui.visuals().selection.bg_fill,
                    ));
                }
                ui.painter().set(underlay, Shape::Vec(bands));
                page.take_gutter_clicks(ui, bench);
                page.paint(ui, bench);
                if moved {
                    ui.scroll_to_rect(end.expand2(egui::vec2(gutter + 8.0, 2.0 * end.height())), None);
                }
                if let Some(place) = bench
                    .paused_line()
                    .filter(|place| self.followed.replace(place.clone()).as_ref() != Some(place))
                {
                    if let Some(band) = page.band(place.line) {
                        ui.scroll_to_rect(band.expand2(egui::vec2(0.0, 40.0)), None);
                    }
                }
                self.suggestions.update(
                    draft,
                    &bench.checked.image,
                    &file.name,
                    focused,
                    output.response.changed(),
                );
                self.suggestions.show(ui, start.left_bottom());
                let pointed = output.response.hover_pos().and_then(|pointer| page.locate(pointer));
                let typed_at = focused.then(|| file.locate(draft.selection.start));
                let named = [
                    pointed,
                    typed_at,
                    typed_at.map(|(line, byte)| (line, byte.saturating_sub(1))),
                ]
                .into_iter()
                .flatten();
                let ghost = { named }
                    .find_map(|(line, byte)| hover::slots_at(bench, file, line, byte))
                    .map(|slots| slots.start);
                if std::mem::replace(&mut bench.debugging.foresight.ghost, ghost) != ghost {
                    ui.ctx().request_repaint();
                }
                if let Some(tip) = pointed.and_then(|(line, byte)| hover::tip(bench, file, line, byte)) {
                    output
                        .response
                        .response
                        .clone()
                        .on_hover_ui_at_pointer(|ui| tip.show(ui));
                }
            });
    }
}

fn conflict_bar(ui: &mut Ui, bench: &mut Bench, index: usize) {
    let files = bench.workspace.files().clone();
    let buffer = &mut bench.workspace.buffers[index];
    if buffer.conflict {
        widgets::diagnostic(ui, &Diagnostic::warning(msg!("changed-outside", name = buffer.name())));
        let choice = ui.horizontal(|ui| {
            let keep = ui.button(tr!("keep-mine")).clicked().then(|| buffer.overwrite(&files));
            keep.or(ui.button(tr!("load-theirs")).clicked().then(|| buffer.reload(&files)))
        });
        if let Some(outcome) = choice.inner {
            bench.notice = None;
            bench.attempt(outcome);
        }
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

/// Tells the text field of an edit that it did not make, so that its cursor follows and Undo can take it back.
fn place_cursor(ui: &Ui, id: Id, before: &Draft, after: &Draft) {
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
}
