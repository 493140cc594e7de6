//! The find and replace bar.

use std::ops::Range;

use egui::{Key, TextEdit, Ui};

use super::edits::Draft;
use crate::app::locale::tr;
use crate::app::widgets::{entered, icon_button, select_all, text_field};

#[derive(Default)]
pub struct Search {
    pub open: bool,
    replacing: bool,
    pub needle: String,
    replacement: String,
    wants_focus: bool,
}

impl Search {
    /// A selection within one line is what is looked for.
    pub fn start(&mut self, draft: &Draft, replacing: bool) {
        let selected = &draft.text[draft.selection.clone()];
        if !selected.is_empty() && !selected.contains('\n') {
            selected.clone_into(&mut self.needle);
        }
        self.open = true;
        self.replacing = replacing;
        self.wants_focus = true;
    }

    /// What to mark in the text.
    pub fn marks(&self, draft: &Draft) -> Vec<Range<usize>> {
        if self.open {
            draft.matches(&self.needle)
        } else {
            Vec::new()
        }
    }

    pub fn show(&mut self, ui: &mut Ui, draft: &mut Draft) {
        let width = (ui.available_width() - 180.0).max(60.0);
        ui.horizontal(|ui| {
            let field = text_field(
                ui,
                &tr!("find"),
                TextEdit::singleline(&mut self.needle)
                    .hint_text(tr!("find"))
                    .desired_width(width),
            );
            let next = entered(ui, &field) || (field.has_focus() && ui.input(|input| input.key_pressed(Key::Enter)));
            if std::mem::take(&mut self.wants_focus) || next {
                field.request_focus();
                select_all(ui, field.id);
            }
            let is_backwards = ui.input(|input| input.modifiers.shift);
            if icon_button(ui, true, "↑", &tr!("menu-find-previous")) || (next && is_backwards) {
                draft.find_previous(&self.needle);
            }
            if icon_button(ui, true, "↓", &tr!("menu-find-next")) || (next && !is_backwards) {
                draft.find(&self.needle, draft.selection.end);
            } else if field.changed() {
                draft.find(&self.needle, draft.selection.start);
            }
            let escaped = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Escape));
            self.open = !(icon_button(ui, true, "×", &tr!("close")) || escaped);
            let matches = draft.matches(&self.needle);
            ui.weak(match matches.iter().position(|found| *found == draft.selection) {
                Some(index) => tr!("find-which", number = index + 1, count = matches.len()),
                None => tr!("find-count", count = matches.len()),
            });
        });
        if self.replacing {
            ui.horizontal(|ui| {
                let edit = TextEdit::singleline(&mut self.replacement)
                    .hint_text(tr!("replace-with"))
                    .desired_width(width);
                text_field(ui, &tr!("replace-with"), edit);
                if ui.button(tr!("replace")).clicked() {
                    draft.replace(&self.needle, &self.replacement);
                }
                if ui.button(tr!("replace-all")).clicked() {
                    draft.replace_all(&self.needle, &self.replacement);
                }
            });
        }
    }
}
