//! An exercise's file, and the scenes and starter that it names.

use std::path::Path;
use std::sync::Arc;

use serde::Deserialize;

use super::Goal;
use crate::cell::Scene;
use crate::lang::{SourceFile, msg};
use crate::project::built_in::{self, Template};
use crate::project::{self, Files, MANIFEST_FILE, Manifest, Problem, Project, SCENE_FILE, path_name, problem};
use crate::robot::{self, Model};
use crate::sim::{Batch, Input};
use crate::wording::Language;

/// From easy to hard.
pub const BUILT_IN: [&str; 13] = [
    "jog-and-record",
    "move-cube",
    "swap-cubes",
    "tower-height",
    "pallet-3x3",
    "draw-shapes",
    "count-inputs",
    "empty-feeder",
    "find-red",
    "deliver",
    "shared-arm",
    "sort-colours",
    "hanoi",
];

pub const EXERCISE_FILE: &str = "exercise.toml";
const MAX_CASE_S: f64 = 36_000.0;

/// One text, or one for each language.
#[derive(Clone, Debug, Deserialize)]
#[serde(
    untagged,
    deny_unknown_fields,
    expecting = "expected a text, or a table with `en` and `es`"
)]
pub enum Text {
    Plain(String),
    Translated { en: String, es: String },
}

impl Text {
    pub fn get(&self, language: Language) -> &str {
        match (self, language) {
            (Self::Plain(text) | Self::Translated { en: text, .. }, Language::English)
            | (Self::Plain(text) | Self::Translated { es: text, .. }, Language::Spanish) => text.trim(),
        }
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ExerciseFile {
    #[serde(rename = "format")]
    _format: u32,
    title: Text,
    brief: Option<Text>,
    robot: Option<String>,
    starter: Option<String>,
    #[serde(rename = "case")]
    cases: Vec<CaseFile>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct CaseFile {
    scene: Option<String>,
    #[serde(default)]
    replies: Vec<i32>,
    #[serde(default)]
    inputs: Vec<Input>,
    max_time_s: Option<f64>,
    #[serde(default)]
    goals: Vec<Goal>,
}

#[derive(Clone, Debug)]
pub struct Exercise {
    /// The built-in name or the full path that opens it.
    pub name: String,
    pub title: Text,
    pub brief: Option<Text>,
    pub model: Arc<Model>,
    pub cases: Vec<Case>,
    robot: Option<String>,
    starter: Option<Arc<SourceFile>>,
    source: Arc<SourceFile>,
}

#[derive(Clone, Debug)]
pub struct Case {
    pub scene: Arc<Scene>,
    pub replies: Vec<i32>,
    pub inputs: Vec<Input>,
    pub max_ticks: u64,
    pub goals: Vec<Goal>,
}

impl Exercise {
    /// `name` is a built-in exercise, a file, or a folder with an `exercise.toml`.
    pub fn open(files: &Files, name: &str) -> Result<Self, Problem> {
        let path = Path::new(name);
        let path = if files.is_folder(path) {
            path.join(EXERCISE_FILE)
        } else {
            path.to_owned()
        };
        if BUILT_IN.contains(&name) {
            let read = |file: &str| built_in::read(&format!("exercises/{name}/{file}"));
            Self::read(files, name.to_owned(), &read(EXERCISE_FILE)?, Path::new(""), read)
        } else if let Some(full) = files.canonical(&path) {
            let folder = full.parent().unwrap_or(&full);
            Self::read(
                files,
                path_name(&full),
                &files.read_text(&path)?.source,
                folder,
                |file| Ok(files.read_text(&folder.join(file))?.source),
            )
        } else {
            Err(Box::new(
                problem(msg!("unknown-exercise", name = name, known = BUILT_IN.join(", "))).suggesting(name, BUILT_IN),
            ))
        }
    }

    /// The exercise that a project answers. A path to it counts from the project's folder, if it leads anywhere.
    pub fn of(project: &Project) -> Result<Option<Self>, Problem> {
        let Some(name) = &project.manifest.exercise else {
            return Ok(None);
        };
        if let Some(folder) = &project.folder
            && !BUILT_IN.contains(&name.as_str())
            && project.files.exists(&folder.join(name))
        {
            return Self::open(&project.files, &path_name(&folder.join(name))).map(Some);
        }
        Self::open(&project.files, name).map(Some)
    }

    fn read(
        files: &Files,
        name: String,
        file: &Arc<SourceFile>,
        folder: &Path,
        read: impl Fn(&str) -> Result<Arc<SourceFile>, Problem>,
    ) -> Result<Self, Problem> {
        let ExerciseFile {
            title,
            brief,
            robot,
            starter,
            cases,
            ..
        } = project::parse(file)?;
        let refuse = |why| problem(msg!("bad-file_value", path = &file.name, why = why));
        if cases.is_empty() {
            return Err(refuse(msg!("exercise-no-cases")));
        }
        let case = |CaseFile {
                        scene,
                        replies,
                        inputs,
                        max_time_s,
                        goals,
                    }| {
            let scene = scene
                .map(|name| project::read_scene(&read(&name)?))
                .transpose()?
                .unwrap_or_default();
            let seconds = max_time_s.unwrap_or(Batch::USUAL_MAX_SECONDS);
            if !(0.01..=MAX_CASE_S).contains(&seconds) {
                return Err(refuse(project::out_of_range("max_time_s", 0.01, MAX_CASE_S)));
            }
            if let Some(missing) = goals
                .iter()
                .flat_map(Goal::names)
                .find(|name| !scene.knows(name) && *name != super::goal::TABLE)
            {
                return Err(refuse(msg!("exercise-unknown-object", name = missing)));
            }
            Ok(Case {
                scene,
                replies,
                inputs,
                max_ticks: robot::ticks(seconds),
                goals,
            })
        };
        // A robot file must still be found from a student's folder.
        let robot = robot.map(|robot| {
            if files.is_file(&folder.join(&robot)) {
                path_name(&folder.join(robot))
            } else {
                robot
            }
        });
        Ok(Self {
            cases: cases.into_iter().map(case).collect::<Result<_, _>>()?,
            model: project::read_model(files, robot.as_deref().unwrap_or(robot::BUILT_IN[0].0), folder)?,
            starter: starter.as_deref().map(&read).transpose()?,
            source: Arc::clone(file),
            name,
            title,
            brief,
            robot,
        })
    }

    pub fn is_built_in(&self) -> bool {
        BUILT_IN.contains(&self.name.as_str())
    }

    /// The exercise and all that it names, renamed to lie side by side. Its comments, which may give answers, are left out.
    pub fn portable_files(&self, files: &Files) -> Result<Vec<Arc<SourceFile>>, Problem> {
        let mut table: toml::Table = project::parse(&self.source)?;
        let mut copies = Vec::new();
        let mut attach = |table: &mut toml::Table, key: &str, copy: Arc<SourceFile>| {
            table.insert(key.into(), copy.name.clone().into());
            copies.push(copy);
        };
        if let Some(starter) = &self.starter {
            attach(&mut table, "starter", SourceFile::new("starter.acl", starter.text()));
        }
        if let Some(robot) = &self.robot
            && let Some(text) = project::robot_file(files, robot, Path::new(""))?
        {
            attach(&mut table, "robot", text);
        }
        let written = table.get_mut("case").and_then(toml::Value::as_array_mut);
        for (index, (written, case)) in written.into_iter().flatten().zip(&self.cases).enumerate() {
            if let Some(written) = written.as_table_mut() {
                let scene = SourceFile::new(format!("scene-{}.toml", index + 1), project::to_text(&case.scene)?);
                attach(written, "scene", scene);
            }
        }
        copies.push(SourceFile::new(EXERCISE_FILE, project::to_text(&table)?));
        Ok(copies)
    }

    /// The project that a student starts from, with the first case's scene.
    pub fn starter(&self) -> Result<Template, Problem> {
        let mut manifest = Manifest::default();
        manifest.exercise = Some(self.name.clone());
        manifest.robot = self.robot.clone();
        let mut files = self.starter.as_ref().map_or_else(
            || Template::empty().0,
            |file| vec![SourceFile::new("main.acl", file.text())],
        );
        files.push(SourceFile::new(MANIFEST_FILE, project::to_text(&manifest)?));
        files.push(SourceFile::new(SCENE_FILE, project::to_text(&self.cases[0].scene)?));
        Ok(Template(files))
    }
}
