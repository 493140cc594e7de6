//! What the workbench remembers for its user, and where. No other command reads it.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::formats::{FORMAT, out_of_range};
use super::{Files, Problem, free_name, parse, path_name, problem, to_text};
use crate::cell::Color;
use crate::controller::Options;
use crate::lang::{Diagnostic, msg};
use crate::wording::Language;

const MAX_RECENT: usize = 8;

#[derive(Clone, Debug)]
pub struct Folders {
    pub settings: PathBuf,
    /// Unsaved work, in case the program is killed.
    pub recovery: PathBuf,
    /// Where new projects and copies of examples go.
    pub projects: PathBuf,
}

impl Folders {
    pub fn under(root: &Path) -> Self {
        Self {
            settings: root.join("settings"),
            recovery: root.join("recovery"),
            projects: root.join("projects"),
        }
    }

    /// A folder for a new project, which does not exist yet.
    pub fn free_project(&self, files: &Files, name: &str) -> PathBuf {
        let is_taken = |name: &str| files.exists(&self.projects.join(name));
        self.projects.join(free_name(name, "", is_taken))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Theme {
    Dark,
    Light,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Font {
    Monospace,
    Proportional,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct EditorColors {
    pub background: Color,
    pub name: Color,
    pub command: Color,
    pub number: Color,
    pub text: Color,
    pub comment: Color,
}

/// How the panels divide the window. They go by name, so that a layout outlives a change in the set of panels.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(untagged)]
pub enum Layout {
    Tabs {
        tabs: Vec<String>,
        active: usize,
    },
    Split {
        side_by_side: bool,
        share: f32,
        parts: Box<[Layout; 2]>,
    },
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    format: u32,
    /// Without it, the system's.
    pub language: Option<Language>,
    pub theme: Theme,
    pub ui_scale: f32,
    /// Of the 3D picture. Without it, they are wherever there is a GPU.
    pub smooth_edges: Option<bool>,
    pub font: Font,
    pub font_size: f32,
    /// The robot that new projects get.
    pub robot: Option<String>,
    pub jog_step_mm: f64,
    pub jog_step_deg: f64,
    pub warnings: bool,
    pub clear_private_variables: bool,
    pub start_unhomed: bool,
    pub impacts_only_warn: bool,
    pub lines_per_tick: u32,
    pub welcomed: bool,
    /// The address of the browser version that links lead to.
    pub link_base: Option<String>,
    /// The exercises that Check has passed: by their built-in names, or else their titles.
    pub passed: Vec<String>,
    /// Newest first.
    pub recent: Vec<PathBuf>,
    /// Without them, the theme's.
    pub dark_editor: Option<EditorColors>,
    pub light_editor: Option<EditorColors>,
    pub floating: Vec<Vec<String>>,
    pub layout: Option<Layout>,
}

impl Default for Settings {
    fn default() -> Self {
        let options = Options::default();
        Self {
            format: FORMAT,
            language: None,
            theme: Theme::Dark,
            ui_scale: 1.0,
            smooth_edges: None,
            font: Font::Monospace,
            font_size: 13.0,
            robot: None,
            jog_step_mm: 10.0,
            jog_step_deg: 5.0,
            warnings: true,
            clear_private_variables: options.clear_private_variables,
            start_unhomed: options.start_unhomed,
            impacts_only_warn: options.impacts_only_warn,
            lines_per_tick: options.lines_per_tick,
            welcomed: false,
            link_base: None,
            passed: Vec::new(),
            recent: Vec::new(),
            dark_editor: None,
            light_editor: None,
            floating: Vec::new(),
            layout: None,
        }
    }
}

impl Settings {
    const FILE: &str = "settings.toml";
    pub const UI_SCALES: [f64; 2] = [0.7, 2.5];
    pub const FONT_SIZES: [f64; 2] = [8.0, 32.0];
    pub const JOG_STEPS: [f64; 2] = [0.1, 100.0];
    pub const LINES_PER_TICK: [f64; 2] = [1.0, 10_000.0];

    pub fn load(files: &Files, folders: &Folders) -> Result<Self, Problem> {
        let path = folders.settings.join(Self::FILE);
        if !files.exists(&path) {
            return Ok(Self::default());
        }
        let settings: Self = parse(&files.read_text(&path)?.source)?;
        let numbers = [
            ("ui_scale", settings.ui_scale.into(), Self::UI_SCALES),
            ("font_size", settings.font_size.into(), Self::FONT_SIZES),
            ("jog_step_mm", settings.jog_step_mm, Self::JOG_STEPS),
            ("jog_step_deg", settings.jog_step_deg, Self::JOG_STEPS),
            ("lines_per_tick", settings.lines_per_tick.into(), Self::LINES_PER_TICK),
        ];
        for (key, value, [least, most]) in numbers {
            // An f32 may fall just short of the f64 bound that it was set to.
            if !(least - 1e-6..=most).contains(&value) {
                let why = out_of_range(key, least, most);
                return Err(problem(msg!("bad-file_value", path = path_name(&path), why = why)));
            }
        }
        Ok(settings)
    }

    pub fn save(&self, files: &Files, folders: &Folders) -> Result<(), Problem> {
        files.ensure_folder(&folders.settings)?;
        files.save(&folders.settings.join(Self::FILE), to_text(self)?.as_bytes())
    }

    pub fn options(&self) -> Options {
        let Self {
            lines_per_tick,
            clear_private_variables,
            start_unhomed,
            impacts_only_warn,
            ..
        } = *self;
        Options {
            lines_per_tick,
            clear_private_variables,
            start_unhomed,
            impacts_only_warn,
        }
    }

    /// Warnings can be turned off; errors cannot.
    pub fn shows(&self, diagnostic: &Diagnostic) -> bool {
        diagnostic.is_error() || self.warnings
    }

    pub fn remember(&mut self, files: &Files, path: &Path) {
        let path = files.full_path(path);
        // TOML cannot hold a path that is not Unicode.
        if path.to_str().is_some() {
            self.recent.retain(|old| *old != path);
            self.recent.insert(0, path);
            self.recent.truncate(MAX_RECENT);
        }
    }
}
