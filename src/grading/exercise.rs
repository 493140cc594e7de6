//! An exercise's file, and the scenes and starter that it names.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Deserialize;
use toml::Spanned;

use super::Case;
use super::case::CaseFile;
use super::variation::Dice;
use crate::cell::Scene;
use crate::lang::{Diagnostic, SourceFile, msg};
use crate::project::built_in::{self, Template};
use crate::project::bundle::{is_portable_name, zip};
use crate::project::{
    self, Files, MANIFEST_FILE, Manifest, Problem, Project, SCENE_FILE, file_name, path_name, problem,
};
use crate::robot::{self, Model};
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
/// Where a project keeps its copy of an exercise that is not built in.
const COPY_FOLDER: &str = "exercise";
const ROBOT_FILE: &str = "robot.toml";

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
struct ExerciseFile<C> {
    #[serde(rename = "format")]
    _format: u32,
    title: Text,
    brief: Option<Text>,
    robot: Option<String>,
    starter: Option<String>,
    #[serde(default)]
    seed: u32,
    #[serde(default)]
    allow_planner: bool,
    #[serde(default)]
    allow_hints: bool,
    #[serde(rename = "case")]
    cases: Vec<C>,
}

/// Where an exercise's files are.
#[derive(Clone, Debug)]
enum Home {
    BuiltIn(&'static str),
    Folder(PathBuf),
}

impl Home {
    fn read(&self, files: &Files, file: &str) -> Result<Arc<SourceFile>, Problem> {
        match self {
            Self::BuiltIn(name) => built_in::read(&format!("exercises/{name}/{file}")),
            Self::Folder(folder) => Ok(files.read_text(&folder.join(file))?.source),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Exercise {
    /// The built-in name or the full path that opens it.
    pub name: String,
    pub title: Text,
    pub brief: Option<Text>,
    pub model: Arc<Model>,
    pub cases: Vec<Case>,
    pub allows_planner: bool,
    /// The planner may say the next step, in words.
    pub allows_hints: bool,
    /// For its author.
    pub warnings: Vec<Diagnostic>,
    home: Home,
    source: Arc<SourceFile>,
    /// In place of the file's own.
    seed: Option<u32>,
    /// A built-in model's name. For a file, `robot_file` has its text.
    robot: Option<String>,
    robot_file: Option<Arc<SourceFile>>,
    starter: Option<Arc<SourceFile>>,
    /// By the names that the cases give them.
    scenes: Vec<(String, Arc<Scene>)>,
}

impl Exercise {
    /// `name` is a file, a folder or a zip with an `exercise.toml`, or failing those a built-in exercise.
    pub fn open(files: &Files, name: &str) -> Result<Self, Problem> {
        let files = &with_zips_on_the_way(files, name)?;
        let Some(path) = file_at(files, Path::new(name)) else {
            return Self::built_in(name);
        };
        let full = files.full_path(&path);
        let home = Home::Folder(full.parent().unwrap_or(&full).to_owned());
        let file = files.read_text(&path)?;
        let mut exercise = Self::read(files, path_name(&full), home, Arc::clone(&file.source), None)?;
        exercise.warnings.extend(file.warning());
        Ok(exercise)
    }

    pub fn built_in(name: &str) -> Result<Self, Problem> {
        let Some(&name) = BUILT_IN.iter().find(|&&known| known == name) else {
            let unknown = problem(msg!("unknown-exercise", name = name, known = BUILT_IN.join(", ")));
            return Err(Box::new(unknown.suggesting(name, BUILT_IN)));
        };
        let files = &Files::default();
        let home = Home::BuiltIn(name);
        let source = home.read(files, EXERCISE_FILE)?;
        Self::read(files, name.to_owned(), home, source, None)
    }

    pub fn all_built_in() -> Vec<Self> {
        BUILT_IN.into_iter().flat_map(Self::built_in).collect()
    }

    /// By its [`Self::name`], whatever may be in the current folder.
    pub fn named(files: &Files, name: &str) -> Result<Self, Problem> {
        Self::built_in(name).or_else(|_| Self::open(files, name))
    }

    /// The exercise that a project answers. A path to it counts from the project's folder, if it leads anywhere.
    pub fn of(project: &Project) -> Result<Option<Self>, Problem> {
        let Some(name) = &project.manifest.exercise else {
            return Ok(None);
        };
        match project
            .folder
            .as_ref()
            .and_then(|folder| file_at(&project.files, &folder.join(name)))
        {
            Some(path) => Self::open(&project.files, &path_name(&path)).map(Some),
            None => Self::named(&project.files, name).map(Some),
        }
    }

    /// The same with other draws for the cases that vary.
    pub fn with_seed(self, files: &Files, seed: u32) -> Result<Self, Problem> {
        let files = &with_zips_on_the_way(files, &self.name)?;
        Self::read(files, self.name, self.home, self.source, Some(seed))
    }

    fn read(
        files: &Files,
        name: String,
        home: Home,
        source: Arc<SourceFile>,
        seed: Option<u32>,
    ) -> Result<Self, Problem> {
        let file: ExerciseFile<Spanned<toml::Table>> = project::parse(&source)?;
        if !file.cases.iter().any(|case| CaseFile::varies(case.get_ref())) {
            // Read in one go, a mistake is shown at its key, and not only at its case.
            project::parse::<ExerciseFile<CaseFile>>(&source)?;
        }
        let refusal = |why| Diagnostic::error(msg!("bad-file_value", path = &source.name, why = why));
        if file.cases.is_empty() {
            return Err(refusal(msg!("exercise-no-cases")).into());
        }
        let folder = match &home {
            Home::BuiltIn(_) => Path::new(""),
            Home::Folder(folder) => folder,
        };
        let robot = file.robot.as_deref().unwrap_or(robot::BUILT_IN[0].0);
        let mut exercise = Self {
            model: project::read_model(files, robot, folder)?,
            robot_file: project::robot_file(files, robot, folder)?,
            starter: file.starter.map(|name| home.read(files, &name)).transpose()?,
            title: file.title,
            allows_planner: file.allow_planner,
            allows_hints: file.allow_hints,
            brief: file.brief,
            robot: file.robot,
            cases: Vec::new(),
            warnings: Vec::new(),
            scenes: Vec::new(),
            source: Arc::clone(&source),
            name,
            home,
            seed,
        };
        for (index, written) in file.cases.into_iter().enumerate() {
            let place = project::place(&source, written.span());
            let refuse = |why| Box::new(refusal(why).at(place.clone()));
            let dice = Dice::new(seed.unwrap_or(file.seed).into(), index);
            for variant in CaseFile::expand(written.into_inner(), dice).map_err(refuse)? {
                let scene = exercise.read_scene(files, variant.scene.as_deref())?;
                exercise.cases.push(variant.checked(scene).map_err(refuse)?);
            }
            if let Some(flaw) = exercise.cases.last().and_then(Case::flaw) {
                exercise.warnings.push(Diagnostic::warning(flaw).at(place));
            }
        }
        Ok(exercise)
    }

    fn read_scene(&mut self, files: &Files, name: Option<&str>) -> Result<Arc<Scene>, Problem> {
        let Some(name) = name else { return Ok(Arc::default()) };
        if let Some((_, scene)) = self.scenes.iter().find(|(known, _)| known == name) {
            return Ok(Arc::clone(scene));
        }
        let scene = project::read_scene(&self.home.read(files, name)?)?;
        if let Home::Folder(folder) = &self.home {
            self.warnings.extend(files.read_text(&folder.join(name))?.warning());
        }
        self.scenes.push((name.to_owned(), Arc::clone(&scene)));
        Ok(scene)
    }

    /// Whether every copy of the program has it, exactly as it is here.
    pub fn is_built_in(&self) -> bool {
        matches!(self.home, Home::BuiltIn(_)) && self.seed.is_none()
    }

    /// Fit for a project's folder.
    pub fn short_name(&self) -> String {
        let path = Path::new(&self.name);
        let mut named = path.with_extension("");
        while named.ends_with(COPY_FOLDER) && named.pop() {}
        file_name(&named)
    }

    /// What stays the same wherever it is copied to.
    pub fn identity(&self) -> &str {
        match self.home {
            Home::BuiltIn(name) => name,
            Home::Folder(_) => self.title.get(Language::English),
        }
    }

    /// Makes a manifest name this exercise, and gives the files that the project must have for that: a copy of all
    /// that it names. Its comments, which may give answers, are left out.
    pub fn attach(&self, manifest: &mut Manifest) -> Result<Vec<Arc<SourceFile>>, Problem> {
        if self.is_built_in() {
            manifest.exercise = Some(self.name.clone());
            return Ok(Vec::new());
        }
        manifest.exercise = Some(format!("{COPY_FOLDER}/{EXERCISE_FILE}"));
        let mut table: toml::Table = project::parse(&self.source)?;
        let mut copies = Vec::new();
        let mut copy = |name: &str, text: &str| {
            copies.push(SourceFile::new(format!("{COPY_FOLDER}/{name}"), text));
            toml::Value::from(name)
        };
        if let Some(starter) = &self.starter {
            table.insert("starter".into(), copy("starter.acl", starter.text()));
        }
        if let Some(robot) = &self.robot_file {
            table.insert("robot".into(), copy(ROBOT_FILE, robot.text()));
        }
        if let Some(seed) = self.seed {
            table.insert("seed".into(), seed.into());
        }
        // A name with a number drawn into it cannot be changed, so only those that would not travel are.
        for (index, (name, scene)) in self.scenes.iter().enumerate() {
            let travels = is_portable_name(name) && ![EXERCISE_FILE, ROBOT_FILE].contains(&name.as_str());
            let new_name = if travels {
                name.clone()
            } else {
                format!("scene~{}.toml", index + 1)
            };
            let new_name = copy(&new_name, &project::to_text(scene)?);
            let cases = table
                .get_mut("case")
                .and_then(toml::Value::as_array_mut)
                .into_iter()
                .flatten();
            for named in cases
                .filter_map(|case| case.get_mut("scene"))
                .filter(|named| named.as_str() == Some(name))
            {
                *named = new_name.clone();
            }
        }
        copy(EXERCISE_FILE, &project::to_text(&table)?);
        Ok(copies)
    }

    /// A project of these programs that answers it, with its robot and one of its cases' scenes.
    pub fn project_with(
        &self,
        mut files: Vec<Arc<SourceFile>>,
        mut manifest: Manifest,
        case: usize,
    ) -> Result<Template, Problem> {
        files.extend(self.attach(&mut manifest)?);
        manifest.counts_per_90 = None;
        manifest.robot = match self.robot_file {
            Some(_) => Some(format!("{COPY_FOLDER}/{ROBOT_FILE}")),
            None => self.robot.clone(),
        };
        files.push(SourceFile::new(MANIFEST_FILE, project::to_text(&manifest)?));
        files.push(SourceFile::new(SCENE_FILE, project::to_text(&self.cases[case].scene)?));
        Ok(Template(files))
    }

    /// The project that a student starts from.
    pub fn starter(&self) -> Result<Template, Problem> {
        let programs = match &self.starter {
            Some(file) => vec![SourceFile::new("main.acl", file.text())],
            None => Template::empty().0,
        };
        self.project_with(programs, Manifest::default(), 0)
    }
}

fn with_zips_on_the_way(files: &Files, path: &str) -> Result<Files, Problem> {
    zip::mount(files, &Vec::from_iter(Path::new(path).ancestors()))
}

/// The exercise file that a path leads to, if any. A program that is named like a built-in exercise is none.
fn file_at(files: &Files, path: &Path) -> Option<PathBuf> {
    let inside = path.join(EXERCISE_FILE);
    if files.is_file(&inside) {
        return Some(inside);
    }
    let is_built_in_name = path
        .file_name()
        .is_some_and(|name| BUILT_IN.iter().any(|known| name == *known));
    (files.exists(path) && !files.is_folder(path) && !is_built_in_name).then(|| path.to_owned())
}
