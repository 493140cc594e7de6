//! The examples that are built into the program, and new projects made from them.

use std::path::Path;
use std::sync::Arc;

use include_dir::{Dir, include_dir};

use super::files::unreadable;
use super::{
    Document, Encoding, Files, MANIFEST_FILE, Manifest, Problem, Project, SCENE_FILE, problem, read_scene, to_text,
};
use crate::lang::{SourceFile, msg};

static PROGRAMS: Dir = include_dir!("$CARGO_MANIFEST_DIR/acl-programs");

/// From easy to hard. The first is what a first start opens.
pub const EXAMPLES: [&str; 10] = [
    "pick-and-place",
    "tower",
    "pallet",
    "curve",
    "semaphore",
    "trigger",
    "gravity-feeder",
    "rotary-table",
    "slidebase",
    "er-vii",
];

const FIRST_PROGRAM: &str = "PROGRAM MAIN\n  * Write your program here.\n  \nEND\n";

/// A file below `acl-programs`.
pub fn read(path: &str) -> Result<Arc<SourceFile>, Problem> {
    let text = PROGRAMS
        .get_file(path)
        .and_then(|file| Encoding::decode(file.contents()));
    let (text, _) = text.ok_or_else(|| unreadable(path.as_ref(), &std::io::ErrorKind::NotFound.into()))?;
    Ok(SourceFile::new(path, text))
}

/// A project as the names and texts of its files.
#[derive(Clone, Debug)]
pub struct Template(pub Vec<Arc<SourceFile>>);

impl Template {
    pub fn empty() -> Self {
        Self(vec![SourceFile::new("main.acl", FIRST_PROGRAM)])
    }

    pub fn is_blank(&self) -> bool {
        self.0.iter().all(|file| file.text() == FIRST_PROGRAM)
    }

    pub fn find(name: &str) -> Result<Self, Problem> {
        let folder = PROGRAMS
            .get_dir(name)
            .filter(|_| EXAMPLES.contains(&name))
            .ok_or_else(|| {
                let unknown = problem(msg!("unknown-example", name = name, known = EXAMPLES.join(", ")));
                Box::new(unknown.suggesting(name, EXAMPLES))
            })?;
        let files = folder
            .files()
            .filter_map(|file| Some((file.path().file_name()?.to_str()?, file.contents())));
        Ok(Self(
            files
                .filter_map(|(name, bytes)| Some(SourceFile::new(name, Encoding::decode(bytes)?.0)))
                .collect(),
        ))
    }

    fn file(&self, name: &str) -> Option<&Arc<SourceFile>> {
        self.0.iter().find(|file| file.name == name)
    }

    /// The project as it would be read from a folder, but with none.
    pub fn project(&self) -> Result<Project, Problem> {
        let document = |source: &Arc<SourceFile>| Document {
            path: source.name.clone().into(),
            source: Arc::clone(source),
            encoding: Encoding::default(),
        };
        Ok(Project {
            scene_warning: None,
            files: Files::default(),
            folder: None,
            documents: self
                .0
                .iter()
                .filter(|file| !file.name.contains('/') && !file.name.ends_with(".toml"))
                .map(document)
                .collect(),
            manifest: self
                .file(MANIFEST_FILE)
                .map(Manifest::read)
                .transpose()?
                .unwrap_or_default(),
            scene: self.file(SCENE_FILE).map(read_scene).transpose()?.unwrap_or_default(),
        })
    }

    /// Refuses a folder that has anything in it.
    pub fn create(&self, files: &Files, folder: &Path) -> Result<(), Problem> {
        files.ensure_empty_folder(folder)?;
        files.save(&folder.join(MANIFEST_FILE), to_text(&Manifest::default())?.as_bytes())?;
        files.save(
            &folder.join(SCENE_FILE),
            to_text(&crate::cell::Scene::default())?.as_bytes(),
        )?;
        for file in &self.0 {
            let path = folder.join(&file.name);
            files.ensure_folder(path.parent().unwrap_or(folder))?;
            files.save(&path, file.text().as_bytes())?;
        }
        Ok(())
    }
}
