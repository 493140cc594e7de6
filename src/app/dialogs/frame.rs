//! What every dialog has while it is in front: a field with the focus, a row of buttons, and perhaps a refusal.

use egui::{Key, TextEdit, Ui};

use crate::app::locale::tr;
use crate::app::theme;
use crate::app::widgets::{self, entered, filled_button, select_all, text_field};
use crate::project::Problem;

#[derive(Default)]
pub struct DialogFrame {
    pub frames: u32,
    pub refusal: Option<Problem>,
    pub closed: bool,
}

impl DialogFrame {
    /// The field that gets the focus when the dialog opens. Says whether Enter was pressed in it.
    pub fn first_field(&mut self, ui: &mut Ui, name: &str, text: &mut String) -> bool {
        let response = text_field(ui, name, TextEdit::singleline(text).desired_width(f32::INFINITY));
        let entered = entered(ui, &response);
        // A window's first frame only measures it, and cannot take the focus.
        if self.frames < 2 || entered {
            response.request_focus();
            select_all(ui, response.id);
        }
        entered
    }

    /// The main button, any others, and Cancel. Says whether the main one was pressed.
    pub fn buttons(&mut self, ui: &mut Ui, main: String, others: impl FnOnce(&mut Ui)) -> bool {
        if let Some(refusal) = &self.refusal {
            widgets::diagnostic(ui, refusal);
        }
        ui.add_space(6.0);
        let row = ui.horizontal(|ui| {
            let pressed = ui.add(filled_button(main, theme::GO)).clicked();
            others(ui);
            if ui.button(tr!("cancel")).clicked() || ui.input(|input| input.key_pressed(Key::Escape)) {
                self.closed = true;
            }
            pressed
        });
        row.inner
    }

    pub fn finish(&mut self, outcome: Result<(), Problem>) {
        self.closed = outcome.is_ok();
        self.refusal = outcome.err();
    }
}
