//! The program editor: tabs over the project's files, around egui's text field.

mod context_menu;
mod cursor;
mod edits;
mod highlight;
mod hover;
mod line_prompt;
mod margin;
mod search;
mod suggest;
mod text_area;

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use egui::{Event, Key, Modifiers, Ui};

use crate::app::commands::{CommandQueue, EditCommand, EditorCommand, FileCommand};
use crate::app::locale::tr;
use crate::app::state::{Keystroke, KeystrokeKind, State};
use crate::app::widgets::{self, hint, icon_button};
use crate::lang::commands::Keyword;
use crate::lang::{Diagnostic, Place, SourceFile, Span, msg};
use crate::project::workspace::Workspace;
use edits::Draft;
use line_prompt::{LineAnswer, LinePrompt};
use margin::is_in;
use search::Search;
use text_area::{TextArea, text_field_id};

#[derive(Default)]
pub struct EditorPanel {
    tabs: Vec<String>,
    active: String,
    /// By file. egui forgets a selection when its field loses the focus, as it does to every menu.
    selections: BTreeMap<String, Range<usize>>,
    queued: Vec<EditorCommand>,
    lines_to_add: Vec<String>,
    target: Option<Place>,
    /// Only the window can read the clipboard. It sends what it finds as the next frame's input.
    wants_paste: bool,
    search: Search,
    line_prompt: Option<LinePrompt>,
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

    pub fn insert_line(&mut self, line: String) {
        self.lines_to_add.push(line);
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
        let selection = self.selections.get(&file.name)?;
        let (line, byte) = file.locate(file.text().floor_char_boundary(selection.start));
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
        let id = text_field_id(buffer, state);
        let mut takes_focus = self.obey(ui, &mut draft, file);
        takes_focus |= self.ask_for_line(ui, &mut draft, file);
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
            self.text_area.move_cursor(ui, id, &draft);
        }
        let is_left_to_the_field = draft.text == before.text;
        self.text_area
            .show(ui, buffer, &mut draft, &self.search, state, commands);

        if draft.selection != before.selection {
            // The status bar has been drawn with the old line and column.
            ui.ctx().request_repaint();
        }
        self.selections.insert(file.name.clone(), draft.selection.clone());
        if draft.text != before.text {
            commands.send(EditCommand::SetText {
                buffer: index,
                stroke: is_left_to_the_field.then(|| keystroke(ui, &before, &draft)).flatten(),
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

        for line in std::mem::take(&mut self.lines_to_add) {
            draft.add_line(&line);
            takes_focus = true;
        }
        for edit in std::mem::take(&mut self.queued) {
            let send = |event| ui.input_mut(|input| input.events.push(event));
            takes_focus = !matches!(
                edit,
                EditorCommand::Find | EditorCommand::Replace | EditorCommand::GoToLine
            );
            match edit {
                EditorCommand::Cut => send(Event::Cut),
                EditorCommand::Copy => send(Event::Copy),
                EditorCommand::Paste => self.wants_paste = true,
                EditorCommand::Find | EditorCommand::Replace => {
                    self.search.start(draft, edit == EditorCommand::Replace);
                }
                EditorCommand::FindNext => draft.find(&self.search.needle, draft.selection.end),
                EditorCommand::FindPrevious => draft.find_previous(&self.search.needle),
                EditorCommand::GoToLine => self.line_prompt = Some(LinePrompt::default()),
                EditorCommand::Format => draft.format(),
                EditorCommand::ToggleComment => draft.toggle_comment(),
            }
        }
        takes_focus
    }

    /// Says whether the text should get the focus back.
    fn ask_for_line(&mut self, ui: &mut Ui, draft: &mut Draft, file: &SourceFile) -> bool {
        let Some(prompt) = &mut self.line_prompt else {
            return false;
        };
        match prompt.show(ui, file) {
            LineAnswer::Waiting => return false,
            LineAnswer::Left => {}
            LineAnswer::Line(line) => {
                let byte = draft
                    .text
                    .floor_char_boundary(file.line_start(line) + edits::indent_of(file.line(line)).len());
                draft.selection = byte..byte;
            }
        }
        self.line_prompt = None;
        // The key that ended the prompt is not for the text.
        ui.input_mut(|input| {
            input.consume_key(Modifiers::NONE, Key::Enter) || input.consume_key(Modifiers::NONE, Key::Escape)
        })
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

/// What kind of key made an edit in this frame. `None` for the clipboard.
fn keystroke(ui: &Ui, before: &Draft, after: &Draft) -> Option<Keystroke> {
    let kind_of = |event: &Event| match event {
        Event::Text(text) if text.ends_with(' ') => Some(KeystrokeKind::Blanks),
        Event::Text(_) => Some(KeystrokeKind::Letters),
        Event::Key {
            key: Key::Backspace | Key::Delete,
            pressed: true,
            ..
        } => Some(KeystrokeKind::Erasing),
        _ => None,
    };
    Some(Keystroke {
        kind: ui.input(|input| input.events.iter().rev().find_map(kind_of))?,
        from: before.selection.clone(),
        to: after.selection.end,
    })
}

fn conflict_bar(ui: &mut Ui, buffer: usize, name: &str, commands: &mut CommandQueue) {
    widgets::diagnostic(ui, &Diagnostic::warning(msg!("changed-outside", name = name)));
    ui.horizontal(|ui| {
        if let Some(keep_mine) = widgets::keep_or_load(ui) {
            commands.send(FileCommand::ResolveConflict { buffer, keep_mine });
        }
    });
}
