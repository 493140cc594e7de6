//! Choosing a file or a folder: in the desktop's own dialog, or in ours where the desktop has none.

use std::path::{Path, PathBuf};

use egui::Ui;

use super::frame::DialogFrame;
use crate::app::background::Background;
use crate::app::commands::{CommandQueue, PickPurpose};
use crate::app::locale::tr;
use crate::app::state::Documents;
use crate::app::widgets::hint;
use crate::lang::msg;
use crate::platform::{FileDialog, FileDialogStatus};
use crate::project::{Files, file_name, path_name, problem};

const MAX_LISTED: usize = 500;

pub struct Picker {
    purpose: PickPurpose,
    /// The desktop's dialog, while it is open.
    native: Option<FileDialog>,
    /// `None` unless the file is to be written.
    suggested_name: Option<String>,
    typed: String,
    listed_folder: PathBuf,
    listing: Vec<FolderEntry>,
    /// The existing file that the user has been warned about.
    warned: Option<PathBuf>,
}

/// Sorts with the folders first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct FolderEntry {
    is_file: bool,
    path: PathBuf,
}

impl Picker {
    pub fn new(purpose: PickPurpose, documents: &Documents, background: &Background) -> Self {
        let near = match documents.workspace().folder() {
            Some(folder) if purpose != PickPurpose::OpenProject => folder,
            _ => &documents.folders().projects,
        };
        let folder = nearest_folder(documents.files(), near);
        let mode = purpose.mode(&documents.workspace().title());
        let suggested_name = mode.suggested_name().map(str::to_owned);
        let native = FileDialog::open(
            &purpose.title(),
            folder,
            mode,
            background.concurrency(),
            background.waker(),
        );
        Self {
            purpose,
            native,
            typed: path_name(&folder.join(suggested_name.as_deref().unwrap_or_default())),
            suggested_name,
            listed_folder: PathBuf::new(),
            listing: Vec::new(),
            warned: None,
        }
    }

    pub fn title(&self) -> String {
        self.purpose.title()
    }

    pub fn show(&mut self, ui: &mut Ui, frame: &mut DialogFrame, files: &Files, commands: &mut CommandQueue) {
        let chosen = match self.native.as_ref().map(FileDialog::poll) {
            Some(status) => self.wait_for_native(ui, frame, status),
            None => self.show_own(ui, frame, files),
        };
        if let Some(path) = chosen {
            commands.send(self.purpose.command(path));
            frame.close();
        }
    }

    fn wait_for_native(&mut self, ui: &mut Ui, frame: &mut DialogFrame, status: FileDialogStatus) -> Option<PathBuf> {
        frame.postpone_focus();
        match status {
            FileDialogStatus::Chosen(path) => return Some(path),
            FileDialogStatus::Cancelled => frame.close(),
            FileDialogStatus::Unavailable => self.native = None,
            FileDialogStatus::Open => {
                hint(ui, tr!("native-dialog-open"));
                if frame.buttons(ui, tr!("type-path"), |_| ()) {
                    self.native = None;
                }
            }
        }
        if self.native.is_none() {
            ui.ctx().request_repaint();
        }
        None
    }

    fn show_own(&mut self, ui: &mut Ui, frame: &mut DialogFrame, files: &Files) -> Option<PathBuf> {
        let entered = frame.first_field(ui, &tr!("path"), &mut self.typed);
        let path = PathBuf::from(self.typed.trim());
        self.browse(ui, files, &path);
        let is_saving = self.suggested_name.is_some();
        let main = if is_saving { tr!("menu-save") } else { tr!("open") };
        let pressed = frame.buttons(ui, main, |_| ());
        if !entered && !pressed {
            return None;
        }
        if is_saving && files.is_file(&path) && self.warned.as_ref() != Some(&path) {
            frame.refuse(problem(msg!("will-replace", name = file_name(&path))));
            self.warned = Some(path);
            return None;
        }
        if files.is_folder(&path) && !self.purpose.takes_folder() {
            frame.refuse(problem(msg!("choose-a-file")));
            return None;
        }
        Some(path)
    }

    /// Lists the folder that the typed path is in. A click on an entry types its path.
    fn browse(&mut self, ui: &mut Ui, files: &Files, typed: &Path) {
        let folder = nearest_folder(files, typed);
        if self.listed_folder != folder {
            self.listed_folder = folder.to_owned();
            self.listing = list(files, folder);
        }
        let mut row = |ui: &mut Ui, label: String, path: &Path| {
            if ui.selectable_label(path == typed, label).clicked() {
                self.typed = match &self.suggested_name {
                    Some(name) if files.is_folder(path) => path_name(&path.join(name)),
                    _ => path_name(path),
                };
            }
        };
        let area = egui::ScrollArea::vertical()
            .max_height(220.0)
            .min_scrolled_height(220.0);
        area.auto_shrink(false).show(ui, |ui| {
            if let Some(parent) = folder.parent() {
                row(ui, "⬆ ..".into(), parent);
            }
            for FolderEntry { is_file, path } in &self.listing {
                let icon = if *is_file { "" } else { "📁 " };
                row(ui, format!("{icon}{}", file_name(path)), path);
            }
        });
    }
}

fn nearest_folder<'a>(files: &Files, path: &'a Path) -> &'a Path {
    path.ancestors()
        .find(|folder| files.is_folder(folder))
        .unwrap_or(Path::new("."))
}

fn list(files: &Files, folder: &Path) -> Vec<FolderEntry> {
    let paths = files.list(folder).unwrap_or_default().into_iter();
    let visible = paths.filter(|path| !file_name(path).starts_with('.')).take(MAX_LISTED);
    let mut entries: Vec<_> = visible
        .map(|path| FolderEntry {
            is_file: !files.is_folder(&path),
            path,
        })
        .collect();
    entries.sort();
    entries
}
