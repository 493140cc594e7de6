//! Packing a project or an exercise so that it works on another machine: with the robot and exercise files it names.

use std::path::Path;

use crate::grading::Exercise;
use crate::project::bundle::{Bundle, is_portable_name};
use crate::project::{
    Document, MANIFEST_FILE, Problem, Project, SCENE_FILE, file_name, free_name, robot_file, to_text,
};

/// A robot or an exercise that cannot be read keeps its old name, since the rest of the work is still worth having.
pub fn pack_project(project: &Project, name: &str) -> Result<Bundle, Problem> {
    pack(project, Exercise::of(project).ok().flatten().as_ref(), name)
}

/// The project that a student starts from. Nothing else in the exercise's folder, such as a solution, goes with it.
pub fn pack_exercise(exercise: &Exercise) -> Result<Bundle, Problem> {
    Bundle::of(&exercise.short_name(), &exercise.starter()?.0)
}

/// Adds the other texts in the project's folder, such as notes, as far as there is room.
pub fn add_other_texts(bundle: &mut Bundle, project: &Project) {
    let Some(folder) = &project.folder else { return };
    for path in project.files.list(folder).unwrap_or_default() {
        if project.files.is_file(&path)
            && let Ok(Document { source, encoding, .. }) = project.files.read_text(&path)
        {
            // This refuses the project's own files, which it has already.
            _ = bundle.add(&file_name(&path), encoding.encode(source.text()));
        }
    }
}

fn pack(project: &Project, exercise: Option<&Exercise>, name: &str) -> Result<Bundle, Problem> {
    let mut bundle = Bundle::new(name);
    let mut manifest = project.manifest.clone();
    let folder = project.folder.as_deref().unwrap_or(Path::new(""));
    if let Some(robot) = &manifest.robot
        && let Ok(Some(copy)) = robot_file(&project.files, robot, folder)
    {
        bundle.add_text(&copy.name, copy.text())?;
        manifest.robot = Some(copy.name.clone());
    }
    if let Some(exercise) = exercise {
        for copy in exercise.attach(&mut manifest)? {
            bundle.add_text(&copy.name, copy.text())?;
        }
    }
    bundle.add_text(MANIFEST_FILE, &to_text(&manifest)?)?;
    bundle.add_text(SCENE_FILE, &to_text(&project.scene)?)?;
    let is_all_inside = project
        .documents
        .iter()
        .all(|it| it.path.parent() == project.folder.as_deref());
    for document in &project.documents {
        let name = program_name(&document.path, is_all_inside, &bundle);
        bundle.add_text(&name, document.source.text())?;
    }
    Ok(bundle)
}

/// A free name under which a folder's program is loaded. Only some extensions are, so that is kept only if it was.
fn program_name(path: &Path, keep_extension: bool, bundle: &Bundle) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let stem = if is_portable_name(&stem) { &stem } else { "program" };
    let extension = match path.extension() {
        Some(extension) if keep_extension => format!(".{}", extension.to_string_lossy()),
        None if keep_extension => String::new(),
        _ => ".acl".into(),
    };
    free_name(stem, &extension, |name| bundle.is_taken(name))
}
