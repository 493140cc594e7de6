//! The desktop's own dialog for choosing a file or a folder.

use std::path::{Path, PathBuf};
use std::time::Duration;

use crossbeam_channel::{Receiver, TryRecvError};
use web_time::Instant;

use super::Concurrency;

/// A dialog that fails to open looks as if it were cancelled, but sooner than a person could have.
const MIN_CANCEL_TIME: Duration = Duration::from_millis(700);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FileDialogMode {
    OpenFile,
    OpenFolder,
    Save { suggested_name: String },
}

impl FileDialogMode {
    /// `None` unless the file is to be written.
    pub fn suggested_name(&self) -> Option<&str> {
        match self {
            Self::Save { suggested_name } => Some(suggested_name),
            Self::OpenFile | Self::OpenFolder => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FileDialogStatus {
    Open,
    Chosen(PathBuf),
    Cancelled,
    /// The desktop has no such dialog.
    Unavailable,
}

pub struct FileDialog {
    answer: Receiver<Option<PathBuf>>,
    opened: Instant,
}

impl FileDialog {
    /// `wake` is called when there is an answer. The dialog blocks a thread, so without threads there is none.
    pub fn open(
        title: &str,
        folder: &Path,
        mode: FileDialogMode,
        concurrency: Concurrency,
        wake: impl Fn() + Send + 'static,
    ) -> Option<Self> {
        // Tests must not open dialogs on the desktop of whoever runs them.
        if concurrency == Concurrency::Polled || cfg!(test) {
            return None;
        }
        let (sender, answer) = crossbeam_channel::bounded(1);
        let title = title.to_owned();
        let folder = folder.to_owned();
        let ask = move || {
            _ = sender.send(ask_the_desktop(&title, &folder, mode));
            wake();
        };
        super::spawn("file dialog", ask).ok()?;
        Some(Self {
            answer,
            opened: Instant::now(),
        })
    }

    pub fn poll(&self) -> FileDialogStatus {
        match self.answer.try_recv() {
            Err(TryRecvError::Empty) => FileDialogStatus::Open,
            Ok(Some(path)) => FileDialogStatus::Chosen(path),
            Ok(None) if self.opened.elapsed() > MIN_CANCEL_TIME => FileDialogStatus::Cancelled,
            Ok(None) | Err(TryRecvError::Disconnected) => FileDialogStatus::Unavailable,
        }
    }
}

#[cfg(not(target_family = "wasm"))]
fn ask_the_desktop(title: &str, folder: &Path, mode: FileDialogMode) -> Option<PathBuf> {
    let dialog = rfd::FileDialog::new().set_title(title).set_directory(folder);
    match mode {
        FileDialogMode::OpenFile => dialog.pick_file(),
        FileDialogMode::OpenFolder => dialog.pick_folder(),
        FileDialogMode::Save { suggested_name } => dialog.set_file_name(suggested_name).save_file(),
    }
}

#[cfg(target_family = "wasm")]
fn ask_the_desktop(_: &str, _: &Path, _: FileDialogMode) -> Option<PathBuf> {
    None
}
