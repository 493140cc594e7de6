//! The user's settings, and keeping their file up to date.

use std::path::Path;

use crate::project::settings::{Folders, Layout, Settings};
use crate::project::{Files, Problem};

pub struct Preferences {
    settings: Settings,
    /// What the file holds. `None` if it must be left alone.
    saved: Option<Settings>,
    files: Files,
    folders: Folders,
}

impl Preferences {
    /// Unless `is_persistent`, changes last only until the window closes.
    pub fn new(settings: Settings, is_persistent: bool, files: Files, folders: Folders) -> Self {
        let saved = is_persistent.then(|| settings.clone());
        Self {
            settings,
            saved,
            files,
            folders,
        }
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn is_persistent(&self) -> bool {
        self.saved.is_some()
    }

    pub fn replace(&mut self, settings: Settings) {
        self.settings = settings;
    }

    /// `None` gives the editor's font its usual size.
    pub fn zoom(&mut self, points: Option<f32>) {
        let [least, most] = Settings::FONT_SIZES.map(|size| size as f32);
        let size = points.map_or(Settings::default().font_size, |points| self.settings.font_size + points);
        self.settings.font_size = size.clamp(least, most);
    }

    pub fn mark_passed(&mut self, exercise: &str) {
        if !self.settings.passed.iter().any(|passed| passed == exercise) {
            self.settings.passed.push(exercise.to_owned());
        }
    }

    pub fn mark_welcomed(&mut self) {
        self.settings.welcomed = true;
    }

    pub fn set_link_base(&mut self, address: String) {
        self.settings.link_base = Some(address);
    }

    /// The robot that new projects get.
    pub fn default_robot(&self) -> Option<&str> {
        self.settings.robot.as_deref()
    }

    pub fn set_default_robot(&mut self, name: String) {
        self.settings.robot = Some(name);
    }

    pub fn set_layout(&mut self, docked: Option<Layout>, floating: Vec<Vec<String>>) {
        self.settings.layout = docked;
        self.settings.floating = floating;
    }

    pub fn add_recent_project(&mut self, path: &Path) {
        self.settings.remember(&self.files, path);
    }

    pub fn forget_recent_project(&mut self, path: &Path) {
        self.settings.recent.retain(|recent| recent != path);
    }

    pub fn needs_saving(&self) -> bool {
        self.saved.as_ref().is_some_and(|saved| *saved != self.settings)
    }

    /// After a failure, it tries again only when the settings have changed again.
    pub fn save(&mut self) -> Result<(), Problem> {
        if !self.needs_saving() {
            return Ok(());
        }
        self.saved = Some(self.settings.clone());
        self.settings.save(&self.files, &self.folders)
    }
}
