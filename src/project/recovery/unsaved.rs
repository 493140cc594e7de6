//! What a recovery file holds.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::project::buffer::Buffer;
use crate::project::formats::FORMAT;

use crate::cell::Scene;
use crate::project::workspace::Workspace;
use crate::project::{Files, MANIFEST_FILE, Manifest, Problem, SCENE_FILE, file_name, to_text};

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

pub struct Replaced {
    pub path: PathBuf,
    pub is_edited: bool,
}

impl Recovery {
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

    pub fn store(&self, files: &Files, path: &Path) -> Result<(), Problem> {
        if let Some(folder) = path.parent() {
            files.ensure_folder(folder)?;
        }
        files.save(path, to_text(self)?.as_bytes())
    }

    pub fn file_names(&self) -> impl Iterator<Item = &str> {
        self.files.iter().map(|file| file.name.as_str())
    }

    /// The files whose present contents [`Self::restore`] would replace.
    pub fn replaced(&self, workspace: &Workspace) -> Vec<Replaced> {
        let mut replaced = Vec::new();
        for file in &self.files {
            if let Some(buffer) = workspace.find(&file.name).map(|index| &workspace.buffers[index])
                && buffer.text() != file.text
            {
                replaced.push(Replaced {
                    path: buffer.path.clone(),
                    is_edited: buffer.is_edited(),
                });
            }
        }
        let folder = workspace.folder().unwrap_or(Path::new(""));
        if self.scene != workspace.scene.value {
            replaced.push(Replaced {
                path: folder.join(SCENE_FILE),
                is_edited: workspace.scene.is_edited(),
            });
        }
        if self.manifest != workspace.manifest.value {
            replaced.push(Replaced {
                path: folder.join(MANIFEST_FILE),
                is_edited: workspace.manifest.is_edited(),
            });
        }
        replaced
    }

    pub fn changes_nothing(&self, workspace: &Workspace) -> bool {
        self.file_names().all(|name| workspace.find(name).is_some()) && self.replaced(workspace).is_empty()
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
