//! Choosing a file or a folder: in the desktop's own dialog, or in ours where the desktop has none.

use std::path::{Path, PathBuf};

use egui::Ui;

use super::frame::DialogFrame;
use crate::app::bench::Bench;
use crate::app::locale::tr;
use crate::app::widgets::hint;
use crate::lang::msg;
use crate::platform::{FileDialog, FileDialogMode, FileDialogStatus};
use crate::project::{Files, SCENE_FILE, file_name, path_name, problem};

const MAX_LISTED: usize = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PickPurpose {
    OpenProject,
    OpenFile,
    ImportFile,
    LoadScene,
    SaveScene,
    OpenExercise,
    Export,
    ExportCsv,
}

impl PickPurpose {
    pub fn title(self) -> String {
        match self {
            Self::OpenProject => tr!("title-open-project"),
            Self::OpenFile => tr!("title-open-file"),
            Self::ImportFile => tr!("title-import-file"),
            Self::LoadScene => tr!("title-load-scene"),
            Self::OpenExercise => tr!("title-open-exercise"),
            Self::Export => tr!("title-export"),
            Self::ExportCsv => tr!("title-export-csv"),
            Self::SaveScene => tr!("title-save-scene"),
        }
    }

    /// The name to suggest, if the file is to be written.
    fn new_file(self) -> Option<&'static str> {
        match self {
            Self::SaveScene => Some(SCENE_FILE),
            Self::Export => Some("export.dnl"),
            Self::ExportCsv => Some("motion.csv"),
            _ => None,
        }
    }

    fn fulfil(self, path: PathBuf, bench: &mut Bench) {
        match self {
            Self::OpenProject | Self::OpenFile => bench.open_paths(vec![path]),
            Self::ImportFile => bench.import(&path),
            Self::LoadScene => bench.load_scene(&path),
            Self::OpenExercise => bench.start_exercise(&path_name(&path)),
            Self::Export => bench.export(&path),
            Self::ExportCsv => bench.export_csv(&path),
            Self::SaveScene => bench.save_scene(&path),
        }
    }
}

pub struct Picker {
    pub purpose: PickPurpose,
    /// The native dialog's answer, while it is open.
    native: Option<FileDialog>,
    typed: String,
    /// A folder and what is in it, folders first.
    listing: (PathBuf, Vec<(bool, PathBuf)>),
    /// The existing file that the user has been warned about.
    warned: Option<PathBuf>,
}

impl Picker {
    pub fn new(purpose: PickPurpose, bench: &Bench) -> Self {
        let files = bench.workspace.files();
        let near = bench
            .workspace
            .folder()
            .filter(|_| purpose != PickPurpose::OpenProject)
            .unwrap_or(&bench.folders.projects);
        let folder = near
            .ancestors()
            .find(|folder| files.is_folder(&folder))
            .unwrap_or(Path::new("."))
            .to_owned();
        let mode = match purpose.new_file() {
            Some(suggested_name) => FileDialogMode::Save { suggested_name },
            None if purpose == PickPurpose::OpenProject => FileDialogMode::OpenFolder,
            None => FileDialogMode::OpenFile,
        };
        let background = &bench.background;
        let native = FileDialog::open(
            &purpose.title(),
            &folder,
            mode,
            background.concurrency(),
            background.waker(),
        );
        let typed = path_name(&folder.join(purpose.new_file().unwrap_or_default()));
        Self {
            purpose,
            native,
            typed,
            listing: Default::default(),
            warned: None,
        }
    }

    pub(super) fn show(&mut self, ui: &mut Ui, frame: &mut DialogFrame, bench: &mut Bench) {
        let Some(native) = &self.native else {
            return self.show_own(ui, frame, bench);
        };
        match native.poll() {
            FileDialogStatus::Chosen(path) => {
                self.purpose.fulfil(path, bench);
                frame.closed = true;
            }
            FileDialogStatus::Cancelled => frame.closed = true,
            FileDialogStatus::Open => {
                hint(ui, tr!("native-dialog-open"));
                if frame.buttons(ui, tr!("type-path"), |_| ()) {
                    self.native = None;
                }
            }
            FileDialogStatus::Unavailable => self.native = None,
        }
        frame.frames = 0;
        if self.native.is_none() {
            ui.ctx().request_repaint();
        }
    }

    fn show_own(&mut self, ui: &mut Ui, frame: &mut DialogFrame, bench: &mut Bench) {
        let files = bench.workspace.files().clone();
        let entered = frame.first_field(ui, &tr!("path"), &mut self.typed);
        let path = PathBuf::from(self.typed.trim());
        self.browse(ui, &files, &path);
        let main = if self.purpose.new_file().is_some() {
            tr!("menu-save")
        } else {
            tr!("open")
        };
        if !(entered | frame.buttons(ui, main, |_| ())) {
            return;
        }
        if self.purpose.new_file().is_some()
            && files.is_file(&path)
            && self.warned.replace(path.clone()) != Some(path.clone())
        {
            frame.refusal = Some(problem(msg!("will-replace", name = file_name(&path))));
        } else if self.purpose == PickPurpose::OpenProject || !files.is_folder(&path) {
            self.purpose.fulfil(path, bench);
            frame.closed = true;
        }
    }

    fn browse(&mut self, ui: &mut Ui, files: &Files, path: &Path) {
        let folder = path
            .ancestors()
            .find(|folder| files.is_folder(&folder))
            .unwrap_or(Path::new("."));
        if self.listing.0 != folder {
            let entries = files.list(folder).unwrap_or_default().into_iter();
            let visible = entries
                .filter(|path| !file_name(path).starts_with('.'))
                .take(MAX_LISTED);
            self.listing = (
                folder.to_owned(),
                visible.map(|path| (!files.is_folder(&path), path)).collect(),
            );
            self.listing.1.sort();
        }
        let up = folder.parent().map(|parent| ("⬆ ..".to_owned(), parent));
        let entries = self.listing.1.iter().map(|(is_file, path)| {
            (
                format!("{}{}", if *is_file { "" } else { "📁 " }, file_name(path)),
                &**path,
            )
        });
        egui::ScrollArea::vertical()
            .max_height(220.0)
            .min_scrolled_height(220.0)
            .auto_shrink(false)
            .show(ui, |ui| {
                for (label, entry) in up.into_iter().chain(entries) {
                    if ui.selectable_label(entry == path, label).clicked() {
                        let name = self.purpose.new_file().filter(|_| files.is_folder(&entry));
                        self.typed = path_name(&name.map_or(entry.to_owned(), |name| entry.join(name)));
                    }
                }
            });
    }
}
