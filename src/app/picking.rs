//! What each purpose asks of a file dialog, and what is done with the answer.

use std::path::PathBuf;

use super::commands::{AppCommand, ClassCommand, FileCommand, PickPurpose, PracticeCommand};
use super::locale::tr;
use crate::platform::FileDialogMode;
use crate::project::{SCENE_FILE, path_name};

impl PickPurpose {
    pub fn title(self) -> String {
        match self {
            Self::OpenProject => tr!("title-open-project"),
            Self::OpenFile => tr!("title-open-file"),
            Self::ImportFile => tr!("title-import-file"),
            Self::LoadScene => tr!("title-load-scene"),
            Self::SaveScene => tr!("title-save-scene"),
            Self::SaveZip => tr!("title-save-zip"),
            Self::OpenExercise | Self::ClassExercise => tr!("title-open-exercise"),
            Self::ClassZip | Self::ClassFolder => tr!("title-class-download"),
            Self::ClassCsv => tr!("title-class-csv"),
            Self::ClassFeedback => tr!("title-class-feedback"),
            Self::Export => tr!("title-export"),
            Self::ExportCsv => tr!("title-export-csv"),
        }
    }

    pub fn mode(self, project: &str) -> FileDialogMode {
        let save = |suggested_name| FileDialogMode::Save { suggested_name };
        match self {
            Self::OpenProject | Self::ClassFolder | Self::ClassFeedback => FileDialogMode::OpenFolder,
            Self::ClassCsv => save("marks.csv".into()),
            Self::OpenFile
            | Self::ImportFile
            | Self::LoadScene
            | Self::OpenExercise
            | Self::ClassExercise
            | Self::ClassZip => FileDialogMode::OpenFile,
            Self::SaveScene => save(SCENE_FILE.into()),
            Self::SaveZip => save(format!("{project}.zip")),
            Self::Export => save("export.dnl".into()),
            Self::ExportCsv => save("motion.csv".into()),
        }
    }

    /// An exercise may be given as its folder.
    pub fn takes_folder(self) -> bool {
        matches!(self.mode(""), FileDialogMode::OpenFolder) || matches!(self, Self::OpenExercise | Self::ClassExercise)
    }

    pub fn command(self, path: PathBuf) -> AppCommand {
        match self {
            Self::OpenProject | Self::OpenFile => FileCommand::Open(vec![path]).into(),
            Self::ImportFile => FileCommand::ImportFile(path).into(),
            Self::LoadScene => FileCommand::LoadScene(path).into(),
            Self::SaveScene => FileCommand::SaveScene(path).into(),
            Self::SaveZip => FileCommand::SaveZip(path).into(),
            Self::OpenExercise => PracticeCommand::Start(path_name(&path)).into(),
            Self::ClassExercise => ClassCommand::SetExercise(path_name(&path)).into(),
            Self::ClassZip | Self::ClassFolder => ClassCommand::SetDownload(path).into(),
            Self::ClassCsv => ClassCommand::SaveCsv(path).into(),
            Self::ClassFeedback => ClassCommand::SaveFeedback(path).into(),
            Self::Export => FileCommand::Export(path).into(),
            Self::ExportCsv => FileCommand::ExportCsv(path).into(),
        }
    }
}
