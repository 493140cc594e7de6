//! The files that a manifest names by relative paths, when the project moves to another folder.

use std::path::{Component, Path};

use super::{Files, Manifest, Problem, path_name};

/// What lay inside the old folder is copied, and what lay outside it gets its full path.
pub fn carry_references(manifest: &mut Manifest, files: &Files, from: &Path, to: &Path) -> Result<(), Problem> {
    let is_relative =
        |reference: &&mut String| Path::new(reference).is_relative() && files.exists(&from.join(reference));
    if let Some(robot) = manifest.robot.as_mut().filter(is_relative) {
        if is_inside(Path::new(robot)) {
            files.copy(&from.join(&robot), &to.join(&robot))?;
        } else {
            *robot = path_name(&files.full_path(&from.join(&robot)));
        }
    }
    if let Some(exercise) = manifest.exercise.as_mut().filter(is_relative) {
        // An exercise names further files, so it can only be copied with a folder of its own.
        match Path::new(exercise).parent().filter(|folder| is_inside(folder)) {
            Some(folder) => files.copy(&from.join(folder), &to.join(folder))?,
            None => *exercise = path_name(&files.full_path(&from.join(&exercise))),
        }
    }
    Ok(())
}

fn is_inside(path: &Path) -> bool {
    path.file_name().is_some() && !path.components().any(|part| part == Component::ParentDir)
}

#[cfg(test)]
mod tests {
    use std::path::PathBuf;

    use super::*;
    use crate::project::Project;
    use crate::project::workspace::Workspace;

    fn files_with(texts: &[(&str, &str)]) -> Files {
        let files = Files::default();
        for (path, text) in texts {
            files.ensure_folder(Path::new(path).parent().unwrap()).unwrap();
            files.save(Path::new(path), text.as_bytes()).unwrap();
        }
        files
    }

    fn saved_as_new(files: &Files, paths: &[&str]) -> Project {
        let paths: Vec<_> = paths.iter().map(PathBuf::from).collect();
        Workspace::open(files, &paths)
            .unwrap()
            .0
            .save_as(Path::new("/far/new"))
            .unwrap();
        Project::open(files, &["/far/new"]).unwrap()
    }

    #[test]
    fn save_as_keeps_the_robot_and_the_exercise_wherever_they_are() {
        let (_, robot) = crate::robot::BUILT_IN[1];
        for (reference, path) in [("arms/r.toml", "/p/arms/r.toml"), ("../r.toml", "/r.toml")] {
            let manifest = format!("format = 1\nrobot = \"{reference}\"\nexercise = \"ex/e.toml\"");
            let files = files_with(&[
                ("/p/scorbot.toml", &manifest),
                (path, robot),
                ("/p/ex/e.toml", ""),
                ("/p/ex/s.toml", ""),
            ]);
            let project = saved_as_new(&files, &["/p"]);
            assert_eq!(project.setup(None).unwrap().model.name, "er-v");
            assert!(files.exists(Path::new("/far/new/ex/s.toml")));
        }
    }

    #[test]
    fn save_as_keeps_every_file_of_one_name() {
        let files = files_with(&[("/a/x.acl", "OPEN"), ("/b/x.acl", "CLOSE"), ("/b/X.txt", "HOME")]);
        let sources = saved_as_new(&files, &["/a/x.acl", "/b/x.acl", "/b/X.txt"]).sources();
        let mut texts: Vec<_> = sources.iter().map(|source| source.text()).collect();
        texts.sort_unstable();
        assert_eq!(texts, ["CLOSE", "HOME", "OPEN"]);
    }
}
