//! `scorbot.toml`: what a project keeps besides its programs and its scene.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Manifest {
    format: u32,
    /// The program that Run starts.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub program: Option<String>,
    /// A built-in model's name, or a robot file relative to the project.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub robot: Option<String>,
}

impl Default for Manifest {
    fn default() -> Self {
        Self { format: super::formats::FORMAT, program: None, robot: None }
    }
}
