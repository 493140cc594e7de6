//! What a browser hands over has no path to save back to. So it is copied: into the project, or to be a new one.

use std::path::{Path, PathBuf};

use super::importing::{import_file, load_scene};
use crate::app::commands::{PickPurpose, UploadedFile, WindowCommand};
use crate::app::state::{Destination, State};
use crate::grading::{EXERCISE_FILE, Exercise};
use crate::lang::msg;
use crate::project::bundle::{Bundle, zip};
use crate::project::{Files, MANIFEST_FILE, Problem, Project, SCENE_FILE, path_name, problem, read_scene};
use crate::share::{pack_exercise, pack_project};

pub fn take(
    purpose: PickPurpose,
    uploaded: Vec<UploadedFile>,
    state: &mut State,
    window: &mut Vec<WindowCommand>,
) -> Result<(), Problem> {
    let upload = Upload::of(uploaded)?;
    let Upload { files, paths, .. } = &upload;
    let copy = match (purpose, paths.as_slice()) {
        (PickPurpose::ImportFile, _) => {
            for path in paths {
                import_file(files, path, state, window)?;
            }
            return Ok(());
        }
        (PickPurpose::LoadScene, [path, ..]) => return load_scene(files, path, state),
        (PickPurpose::OpenExercise, _) => upload.exercise()?,
        _ if upload.has(EXERCISE_FILE) && !upload.has(MANIFEST_FILE) => upload.exercise()?,
        (_, [path]) if is_toml(path) && !upload.has(MANIFEST_FILE) => return load_scene(files, path, state),
        _ => upload.project()?,
    };
    window.push(WindowCommand::Leave(Destination::Copy(copy)));
    Ok(())
}

/// The files, in a folder that is in memory.
struct Upload {
    bundle: Bundle,
    files: Files,
    paths: Vec<PathBuf>,
}

impl Upload {
    fn of(uploaded: Vec<UploadedFile>) -> Result<Self, Problem> {
        let bundle = bundle(uploaded)?;
        let files = Files::default();
        let folder = Path::new(bundle.name());
        bundle.unpack(&files, folder)?;
        let paths = bundle.files().map(|(path, _)| folder.join(path)).collect();
        Ok(Self { bundle, files, paths })
    }

    fn folder(&self) -> &Path {
        Path::new(self.bundle.name())
    }

    fn has(&self, name: &str) -> bool {
        self.files.exists(&self.folder().join(name))
    }

    fn project(&self) -> Result<Bundle, Problem> {
        let is_flat = self.paths.iter().all(|path| path.parent() == Some(self.folder()));
        let has_programs = !Project::open_sources(&self.files, &[self.folder()])?
            .documents
            .is_empty();
        if has_programs || !is_flat || self.has(MANIFEST_FILE) {
            return Ok(self.bundle.clone());
        }
        // Listings come with all kinds of extensions, which a folder would not load.
        let listings: Vec<_> = self.paths.iter().filter(|path| !is_toml(path)).collect();
        let mut project = Project::open(&self.files, &listings)?;
        if self.has(SCENE_FILE) {
            project.scene = read_scene(&self.files.read_text(&self.folder().join(SCENE_FILE))?.source)?;
        }
        pack_project(&project, self.bundle.name())
    }

    /// An exercise may have any name, and comes with its scenes. It is the file that has cases.
    fn exercise(&self) -> Result<Bundle, Problem> {
        let has_cases = |path: &&PathBuf| {
            let text = self.files.read_text(path).ok();
            let table = text.and_then(|text| text.source.text().parse::<toml::Table>().ok());
            table.is_some_and(|table| table.contains_key("case"))
        };
        let usual = self.folder().join(EXERCISE_FILE);
        let found = self.paths.iter().find(|path| **path == usual);
        let found = found
            .or_else(|| self.paths.iter().find(has_cases))
            .or(self.paths.first());
        let exercise = Exercise::open(&self.files, &path_name(found.unwrap_or(&usual)))?;
        pack_exercise(&exercise)
    }
}

/// It is named after the zip, the folder or the first file.
fn bundle(uploaded: Vec<UploadedFile>) -> Result<Bundle, Problem> {
    let first = uploaded.first().map(|file| file.path.clone()).unwrap_or_default();
    let (top, name) = match first.split_once('/') {
        Some((folder, _)) => (folder, folder),
        None => (&*first, first.rsplit_once('.').map_or(&*first, |(stem, _)| stem)),
    };
    let refuse = |why| problem(msg!("bad-zip", path = top, why = why));
    if let [only] = uploaded.as_slice()
        && zip::has_extension(Path::new(&only.path))
    {
        return zip::read(name, &only.bytes).map_err(refuse);
    }
    let mut bundle = Bundle::new(name);
    for file in uploaded {
        bundle.add(&file.path, file.bytes).map_err(refuse)?;
    }
    bundle.drop_outer_folders();
    Ok(bundle)
}

fn is_toml(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "toml")
}
