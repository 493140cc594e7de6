//! `scorbot.toml`: what a project keeps besides its programs and its scene.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::formats::{FORMAT, default_model, out_of_range};
use super::{Problem, parse, problem};
use crate::controller::{Controller, Entry, Globals, MemoryPatch, Options, Patch, Positions, SavedVariable};
use crate::lang::{SourceFile, msg};
use crate::robot::AXES;

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Manifest {
    format: u32,
    /// The program that Run starts.
    pub program: Option<String>,
    /// A built-in model's name, or a robot file relative to the project.
    pub robot: Option<String>,
    /// The exercise that it answers: a built-in name or a file.
    pub exercise: Option<String>,
    /// Replaces the robot's own.
    pub counts_per_90: Option<[u32; AXES]>,
    #[serde(default, skip_serializing_if = "Globals::is_empty")]
    pub globals: Globals,
    #[serde(default, skip_serializing_if = "Positions::is_empty")]
    pub positions: Positions,
}

impl Default for Manifest {
    fn default() -> Self {
        Self {
            format: FORMAT,
            program: None,
            robot: None,
            exercise: None,
            counts_per_90: None,
            globals: Globals::new(),
            positions: Positions::new(),
        }
    }
}

impl Manifest {
    pub const COUNTS_PER_90: std::ops::RangeInclusive<u32> = 100..=1_000_000;

    pub fn read(file: &Arc<SourceFile>) -> Result<Self, Problem> {
        let manifest: Self = parse(file)?;
        let refuse = |why| problem(msg!("bad-file_value", path = &file.name, why = why));
        if manifest
            .counts_per_90
            .iter()
            .flatten()
            .any(|counts| !Self::COUNTS_PER_90.contains(counts))
        {
            let (least, most) = Self::COUNTS_PER_90.into_inner();
            return Err(refuse(out_of_range("counts_per_90", least.into(), most.into())));
        }
        // Whether the stored names make sense does not depend on the robot, so any controller can tell.
        if !(manifest.globals.is_empty() && manifest.positions.is_empty()) {
            let mut trial = Controller::new(default_model()?, Options::default());
            trial.restore(&manifest.globals, &manifest.positions).map_err(refuse)?;
        }
        Ok(manifest)
    }

    pub fn entry(&self) -> Entry {
        self.program.clone().map_or(Entry::Usual, Entry::Named)
    }

    /// What turns this one's globals and positions into the other's.
    pub fn patch_to(&self, other: &Self) -> MemoryPatch {
        MemoryPatch {
            globals: Patch::between(&self.globals, &other.globals),
            positions: Patch::between(&self.positions, &other.positions),
        }
    }

    /// Gives the patch that undoes it.
    pub fn apply(&mut self, patch: &MemoryPatch) -> MemoryPatch {
        patch.apply(&mut self.globals, &mut self.positions)
    }

    /// They stay declared.
    pub fn zero_globals(&mut self) {
        for variable in self.globals.values_mut() {
            match variable {
                SavedVariable::Scalar(value) => *value = 0,
                SavedVariable::Array(values) => values.fill(0),
            }
        }
    }

    pub fn take_memory(&mut self, controller: &Controller) {
        self.globals = controller.memory().saved_globals();
        self.positions = controller.saved_positions();
    }
}
