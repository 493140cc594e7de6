//! Renaming a variable, a position or a program.

use egui::Ui;

use super::frame::DialogFrame;
use crate::app::commands::EditCommand;
use crate::app::locale::tr;
use crate::app::widgets::hint;
use crate::lang::Place;

pub struct RenameDialog {
    cursor: Place,
    old: String,
    new: String,
}

impl RenameDialog {
    pub fn new(cursor: Place, name: String) -> Self {
        Self {
            cursor,
            old: name.clone(),
            new: name,
        }
    }

    pub fn title(&self) -> String {
        tr!("rename-file", name = &self.old)
    }

    /// The cursor would no longer be at the name after an edit.
    pub fn cursor(&self) -> &Place {
        &self.cursor
    }

    pub fn show(&mut self, ui: &mut Ui, frame: &mut DialogFrame) {
        hint(ui, tr!("rename-about"));
        let entered = frame.first_field(ui, &tr!("rename-new"), &mut self.new);
        if frame.buttons(ui, tr!("projects-rename"), |_| ()) || entered {
            frame.submit(EditCommand::Rename(self.cursor.clone(), self.new.clone()));
        }
    }
}
