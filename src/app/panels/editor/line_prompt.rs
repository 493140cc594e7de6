//! The bar that asks for a line to go to.

use egui::{TextEdit, Ui};

use crate::app::locale::tr;
use crate::app::widgets::{entered, text_field};
use crate::lang::SourceFile;

#[derive(Default)]
pub struct LinePrompt {
    typed: String,
    has_had_focus: bool,
}

pub enum LineAnswer {
    Waiting,
    Left,
    Line(u32),
}

impl LinePrompt {
    /// A number past the end leads to the last line.
    pub fn show(&mut self, ui: &mut Ui, file: &SourceFile) -> LineAnswer {
        let last = file.line_count() as u32;
        let edit = TextEdit::singleline(&mut self.typed)
            .hint_text(tr!("line-range", last = last.to_string()))
            .desired_width(f32::INFINITY);
        let field = text_field(ui, &tr!("line-number"), edit);
        if !std::mem::replace(&mut self.has_had_focus, true) {
            field.request_focus();
            return LineAnswer::Waiting;
        }
        match self.typed.trim().parse::<u32>() {
            Ok(line) if entered(ui, &field) => LineAnswer::Line(line.clamp(1, last)),
            _ if ui.memory(|memory| memory.has_focus(field.id)) => LineAnswer::Waiting,
            _ => LineAnswer::Left,
        }
    }
}
