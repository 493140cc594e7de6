//! What every dialog has while it is in front: a field with the focus, a row of buttons, and perhaps a refusal.

use egui::{Button, Key, TextEdit, Ui};

use crate::app::commands::AppCommand;
use crate::app::locale::tr;
use crate::app::theme;
use crate::app::widgets::{self, entered, filled_button, select_all, text_field};
use crate::project::Problem;

#[derive(Default)]
pub struct DialogFrame {
    /// For how many frames its fields have been drawn.
    age: u32,
    refusal: Option<Problem>,
    submitted: Option<AppCommand>,
    closed: bool,
    /// Escape has other work, or would lose too much.
    ignores_escape: bool,
}

impl DialogFrame {
    /// The field that gets the focus when the dialog opens. Says whether Enter was pressed in it.
    pub fn first_field(&mut self, ui: &mut Ui, name: &str, text: &mut String) -> bool {
        let response = text_field(ui, name, TextEdit::singleline(text).desired_width(f32::INFINITY));
        let entered = entered(ui, &response);
        // A window's first frame only measures it, and cannot take the focus.
        if self.age < 2 || entered {
            response.request_focus();
            select_all(ui, response.id);
        }
        entered
    }

    /// The main button, any others, and Cancel. Says whether the main one was pressed.
    pub fn buttons(&mut self, ui: &mut Ui, main: String, others: impl FnOnce(&mut Ui)) -> bool {
        self.buttons_with(ui, filled_button(main, theme::GO), others)
    }

    pub fn buttons_with(&mut self, ui: &mut Ui, main: Button, others: impl FnOnce(&mut Ui)) -> bool {
        self.buttons_if(ui, true, main, others)
    }

    /// The same, with a main button that may not be ready.
    pub fn buttons_if(&mut self, ui: &mut Ui, is_ready: bool, main: Button, others: impl FnOnce(&mut Ui)) -> bool {
        if let Some(refusal) = &self.refusal {
            widgets::diagnostic(ui, refusal);
        }
        ui.add_space(6.0);
        let row = ui.horizontal(|ui| {
            let pressed = ui.add_enabled(is_ready, main).clicked();
            others(ui);
            self.close_button(ui, tr!("cancel"));
            pressed
        });
        row.inner
    }

    /// Escape does the same.
    pub fn close_button(&mut self, ui: &mut Ui, label: String) {
        if ui.button(label).clicked() || (!self.ignores_escape && ui.input(|input| input.key_pressed(Key::Escape))) {
            self.close();
        }
    }

    /// For this frame.
    pub fn ignore_escape(&mut self) {
        self.ignores_escape = true;
    }

    pub fn close(&mut self) {
        self.closed = true;
    }

    pub fn is_closed(&self) -> bool {
        self.closed
    }

    pub fn refuse(&mut self, why: Problem) {
        self.refusal = Some(why);
    }

    /// Asks for a command that closes the dialog if it succeeds. If it is refused, the dialog stays and says why.
    pub fn submit(&mut self, command: impl Into<AppCommand>) {
        self.submitted = Some(command.into());
    }

    /// Gives what was submitted in this frame.
    pub fn end_frame(&mut self) -> Option<AppCommand> {
        self.age += 1;
        self.ignores_escape = false;
        self.submitted.take()
    }

    /// For a dialog that has yet to draw its first field.
    pub fn postpone_focus(&mut self) {
        self.age = 0;
    }
}
