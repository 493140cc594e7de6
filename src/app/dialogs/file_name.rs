//! Naming a new file, or renaming one.

use egui::Ui;

use super::frame::DialogFrame;
use crate::app::commands::FileCommand;
use crate::app::locale::tr;

pub struct FileNameDialog {
    /// `None` for a new file.
    old: Option<String>,
    name: String,
}

impl FileNameDialog {
    pub fn new(old: Option<String>) -> Self {
        Self {
            name: old.clone().unwrap_or_default(),
            old,
        }
    }

    pub fn title(&self) -> String {
        if self.old.is_some() {
            tr!("title-rename")
        } else {
            tr!("title-new-file")
        }
    }

    pub fn show(&mut self, ui: &mut Ui, frame: &mut DialogFrame) {
        let entered = frame.first_field(ui, &tr!("file-name"), &mut self.name);
        let pressed = frame.buttons(ui, tr!("ok"), |_| ());
        if entered || pressed {
            let new = self.name.clone();
            frame.submit(match self.old.clone() {
                Some(old) => FileCommand::RenameFile { old, new },
                None => FileCommand::NewFile(new),
            });
        }
    }
}
