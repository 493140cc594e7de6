//! One trial of an answer, and how an exercise's file says it.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Deserialize;

use super::Goal;
use super::goal::TABLE;
use super::variation::{Dice, Draw};
use crate::cell::Scene;
use crate::lang::{Message, msg};
use crate::project::{explain_scene, out_of_range};
use crate::robot;
use crate::sim::{Batch, Input};

const MAX_SECONDS: f64 = 36_000.0;
const MAX_POINTS: f64 = 1e6;
const MAX_REPEATS: usize = 100;

#[derive(Clone, Debug)]
pub struct Case {
    pub scene: Arc<Scene>,
    pub replies: Vec<i32>,
    pub inputs: Vec<Input>,
    pub max_ticks: u64,
    pub points: f64,
    pub goals: Vec<Goal>,
}

impl Case {
    /// What its author should know: that every program passes it, or none.
    pub fn flaw(&self) -> Option<Message> {
        let draws = self.goals.iter().any(|goal| matches!(goal, Goal::Draws { .. }));
        if draws && self.scene.papers.is_empty() {
            return Some(msg!("no-paper"));
        }
        self.goals.iter().all(Goal::always_holds).then(|| msg!("no-goals"))
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct CaseFile {
    pub scene: Option<String>,
    /// Other centres for some of the scene's pieces.
    #[serde(default)]
    place_mm: BTreeMap<String, [f64; 3]>,
    #[serde(default)]
    replies: Vec<i32>,
    #[serde(default)]
    inputs: Vec<Input>,
    max_time_s: Option<f64>,
    points: Option<f64>,
    #[serde(default)]
    goals: Vec<Goal>,
}

#[derive(Deserialize)]
struct Variation {
    #[serde(default)]
    vary: BTreeMap<String, [i32; 2]>,
    repeat: Option<usize>,
}

impl CaseFile {
    pub fn varies(written: &toml::Table) -> bool {
        written.contains_key("vary") || written.contains_key("repeat")
    }

    /// The cases that one `[[case]]` stands for.
    pub fn expand(mut written: toml::Table, mut dice: Dice) -> Result<Vec<Self>, Message> {
        let malformed = |error: toml::de::Error| msg!("verbatim", text = error.message());
        if !Self::varies(&written) {
            return Ok(vec![written.try_into().map_err(malformed)?]);
        }
        let Variation { vary, repeat } = written.clone().try_into().map_err(malformed)?;
        written.retain(|key, _| key != "vary" && key != "repeat");
        let count = repeat.unwrap_or(1);
        if !(1..=MAX_REPEATS).contains(&count) {
            return Err(out_of_range("repeat", 1.0, MAX_REPEATS as f64));
        }
        if let Some((name, _)) = vary.iter().find(|(_, [least, most])| least > most) {
            return Err(msg!("exercise-bad-range", name = name));
        }
        let fill = |draw: Draw| {
            let mut filled = toml::Value::Table(written.clone());
            draw.fill(&mut filled)?;
            filled.try_into().map_err(malformed)
        };
        Draw::several(&vary, count, &mut dice).into_iter().map(fill).collect()
    }

    /// `scene` is the one that it names.
    pub fn checked(self, mut scene: Arc<Scene>) -> Result<Case, Message> {
        let seconds = self.max_time_s.unwrap_or(Batch::USUAL_MAX_SECONDS);
        if !(0.01..=MAX_SECONDS).contains(&seconds) {
            return Err(out_of_range("max_time_s", 0.01, MAX_SECONDS));
        }
        let points = self.points.unwrap_or(1.0);
        if !(0.0..=MAX_POINTS).contains(&points) {
            return Err(out_of_range("points", 0.0, MAX_POINTS));
        }
        if let Some(missing) = self
            .goals
            .iter()
            .flat_map(Goal::names)
            .find(|&name| !scene.knows(name) && name != TABLE)
        {
            return Err(msg!("exercise-unknown-object", name = missing));
        }
        for (name, center_mm) in &self.place_mm {
            *Arc::make_mut(&mut scene)
                .start_of(name)
                .ok_or_else(|| msg!("exercise-unknown-piece", name = name))? = *center_mm;
        }
        if !self.place_mm.is_empty() {
            scene.validate().map_err(explain_scene)?;
        }
        Ok(Case {
            scene,
            replies: self.replies,
            inputs: self.inputs,
            max_ticks: robot::ticks(seconds),
            points,
            goals: self.goals,
        })
    }
}
