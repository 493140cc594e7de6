//! A copy of unsaved work, kept up to date so that it survives a crash or a kill.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::buffer::Buffer;
use super::formats::FORMAT;
use super::settings::Folders;
use super::workspace::Workspace;
use super::{Files, Manifest, Problem, file_name, parse, path_name, to_text};
use crate::cell::Scene;

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Recovery {
    format: u32,
    files: Vec<UnsavedFile>,
    scene: Arc<Scene>,
    manifest: Manifest,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct UnsavedFile {
    name: String,
    text: String,
}

impl Recovery {
    /// Where a project's unsaved work is kept.
    pub fn path(folders: &Folders, workspace: &Workspace) -> PathBuf {
        // FNV-1a, because the standard hasher may change between releases and the file must be found again.
        let project = workspace.path().map_or_else(|| workspace.title(), path_name);
        let hash = project.bytes().fold(0xCBF2_9CE4_8422_2325_u64, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3)
        });
        folders.recovery.join(format!("{hash:016x}.toml"))
    }

    /// `None` if everything is saved.
    pub fn of(workspace: &Workspace) -> Option<Self> {
        let edited = workspace.buffers.iter().filter(|buffer| buffer.is_edited());
        workspace.is_edited().then(|| Self {
            format: FORMAT,
            files: edited
                .map(|buffer| UnsavedFile {
                    name: buffer.name().into(),
                    text: buffer.text().into(),
                })
                .collect(),
            scene: Arc::clone(&workspace.scene.value),
            manifest: workspace.manifest.value.clone(),
        })
    }

    /// Whether [`Self::of`] would give what is `stored`, without copying anything to find out.
    pub fn is_current(stored: Option<&Self>, workspace: &Workspace) -> bool {
        let edited = workspace
            .buffers
            .iter()
            .filter(|buffer| buffer.is_edited())
            .map(|buffer| (buffer.name(), buffer.text()));
        stored.map_or(!workspace.is_edited(), |stored| {
            workspace.is_edited()
                && edited.eq(stored.files.iter().map(|file| (&*file.name, &*file.text)))
                && stored.scene == workspace.scene.value
                && stored.manifest == workspace.manifest.value
        })
    }

    pub fn load(files: &Files, path: &Path) -> Result<Option<Self>, Problem> {
        if !files.exists(path) {
            return Ok(None);
        }
        parse(&files.read_text(path)?.source).map(Some)
    }

    pub fn store(&self, files: &Files, path: &Path) -> Result<(), Problem> {
        if let Some(folder) = path.parent() {
            files.ensure_folder(folder)?;
        }
        files.save(path, to_text(self)?.as_bytes())
    }

    pub fn file_names(&self) -> impl Iterator<Item = &str> {
        self.files.iter().map(|file| file.name.as_str())
    }

    /// Puts the work back as unsaved edits.
    pub fn restore(self, workspace: &mut Workspace) {
        for UnsavedFile { name, text } in self.files {
            if let Some(index) = workspace.find(&name) {
                workspace.buffers[index].set_text(text);
            } else {
                let path = workspace
                    .place_for(&file_name(Path::new(&name)))
                    .unwrap_or_else(|_| name.into());
                workspace.add(Buffer::fresh(path, &text));
            }
        }
        if self.scene.validate().is_ok() {
            workspace.scene.value = self.scene;
        }
        workspace.manifest.value = self.manifest;
    }
}
