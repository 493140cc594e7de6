//! The list of completions that follows the cursor.

use egui::{Key, Modifiers, Pos2, RichText, Ui};

use super::edits::{Draft, keyword_of};
use crate::app::locale::tr;
use crate::app::panels::completion::{Completion, complete};
use crate::app::theme::Palette;
use crate::lang::commands::{Keyword, Mode};
use crate::lang::ir::program::Image;
use crate::lang::syntax::BlockKind;

#[derive(Default)]
pub struct Suggestions {
    completion: Completion,
    /// Where the cursor was when the list was made.
    cursor: usize,
    /// Set once the arrow keys have been used. Until then Enter just ends the line.
    chosen: Option<usize>,
    /// The command that the line starts with, once its arguments are being typed.
    command: Option<Keyword>,
}

impl Suggestions {
    /// The list comes with typing, and goes when the cursor moves by other means.
    pub fn update(&mut self, draft: &Draft, image: &Image, file: &str, focused: bool, typed: bool) {
        let cursor = draft.selection.end;
        if typed && draft.selection.is_empty() && !draft.text[cursor..].starts_with(char::is_alphanumeric) {
            let line = draft.text[..cursor].matches('\n').count() as u32 + 1;
            let mut blocks = image.blocks().iter().filter(|block| block.file.name == file);
            let block =
                blocks.rfind(|it| it.kind != BlockKind::Program || (it.first_line..=it.last_line).contains(&line));
            let mode = if block.is_some_and(|block| block.kind == BlockKind::Program) {
                Mode::Edit
            } else {
                Mode::Script
            };
            let typed = draft.text[draft.line_start(cursor)..cursor].trim_start();
            let command = keyword_of(typed).filter(|keyword| typed.contains(' ') && !keyword.takes_text());
            let completion = complete(
                &draft.text[draft.line_start(cursor)..cursor],
                mode,
                image,
                block.and_then(|block| block.id),
            );
            *self = Self {
                completion,
                cursor,
                chosen: None,
                command,
            };
        } else if typed || !focused || cursor != self.cursor {
            *self = Self::default();
        }
    }

    pub fn keys(&mut self, ui: &Ui, draft: &mut Draft) {
        let count = self.completion.choices.len();
        let pressed = |key| {
            count > 0
                && draft.selection == (self.cursor..self.cursor)
                && ui.input_mut(|input| input.consume_key(Modifiers::NONE, key))
        };
        if pressed(Key::ArrowDown) {
            self.chosen = Some(self.chosen.map_or(1, |chosen| chosen + 1) % count);
        } else if pressed(Key::ArrowUp) {
            self.chosen = Some((self.chosen.unwrap_or(0) + count - 1) % count);
        } else if pressed(Key::Escape) {
            *self = Self::default();
        } else if pressed(Key::Tab) || (self.chosen.is_some() && pressed(Key::Enter)) {
            let Self {
                completion,
                chosen,
                cursor,
                ..
            } = std::mem::take(self);
            draft.selection.start = draft
                .text
                .floor_char_boundary(cursor.saturating_sub(completion.typed.len()));
            draft.insert(&completion.choices[chosen.unwrap_or(0)]);
        }
    }

    pub fn show(&self, ui: &Ui, below: Pos2) {
        if self.completion.choices.is_empty() && self.command.is_none() {
            return;
        }
        let area = egui::Area::new(egui::Id::new("suggestions"))
            .order(egui::Order::Tooltip)
            .interactable(false);
        area.fixed_pos(below + egui::vec2(0.0, 2.0)).show(ui.ctx(), |ui| {
            egui::Frame::popup(ui.style()).show(ui, |ui| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
                ui.spacing_mut().item_spacing.y = 0.0;
                for form in self.command.iter().flat_map(|keyword| keyword.command().forms()) {
                    ui.label(RichText::new(form).monospace().color(Palette::here(ui).accent));
                }
                for (index, choice) in self.completion.choices.iter().enumerate() {
                    let keyword = Keyword::find(choice).filter(|_| self.command.is_none());
                    let form = keyword.and_then(|keyword| keyword.command().forms().next());
                    _ = ui.selectable_label(
                        index == self.chosen.unwrap_or(0),
                        RichText::new(form.as_ref().unwrap_or(choice)).monospace(),
                    );
                }
                if !self.completion.choices.is_empty() {
                    ui.small(tr!("suggest-hint"));
                }
            });
        });
    }
}
