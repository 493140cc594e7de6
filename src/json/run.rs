//! Where everything ended up after a run.

use std::collections::BTreeMap;

use serde::Serialize;

use super::diagnostic::JsonDiagnostic;
use crate::controller::{LINES, SavedVariable};
use crate::lang::action::{Bank, Group};
use crate::robot::AXES;
use crate::sim::{Outcome, Simulation, Status, Transcript};
use crate::wording::Language;

#[derive(Serialize)]
pub struct RunReport<'a> {
    status: Status,
    ticks: u64,
    output: &'a str,
    errors: Vec<JsonDiagnostic>,
    warnings: Vec<JsonDiagnostic>,
    encoders: [i32; AXES],
    pose: JsonPose,
    inputs: [u8; LINES],
    outputs: [u8; LINES],
    variables: BTreeMap<&'a str, SavedVariable>,
    objects: Vec<JsonObject<'a>>,
    /// What was sent to each auxiliary port, by its number.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    com: BTreeMap<usize, String>,
}

#[derive(Serialize)]
struct JsonPose {
    x: i32,
    y: i32,
    z: i32,
    p: i32,
    r: i32,
}

#[derive(Serialize)]
struct JsonObject<'a> {
    name: &'a str,
    center_mm: [f64; 3],
    held: bool,
}

impl<'a> RunReport<'a> {
    pub fn new(simulation: &'a Simulation, outcome: &Outcome, transcript: &'a Transcript, language: Language) -> Self {
        let controller = simulation.controller();
        let counts = controller.encoders(Group::A);
        let [x, y, z, p, r] = controller.model().shown_pose(counts);
        let variables = controller
            .memory()
            .globals()
            .map(|(symbol, values)| (symbol.name.as_str(), SavedVariable::of(symbol.slots.length, values)));
        // Adding zero turns a rounded -0.0 into 0.0.
        let hundredths = |length: f64| (length * 100.0).round() / 100.0 + 0.0;
        let objects = simulation.cell().pieces().iter();
        Self {
            status: outcome.status,
            ticks: controller.time(),
            output: transcript.text(),
            errors: JsonDiagnostic::list(
                outcome.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()),
                language,
            ),
            warnings: JsonDiagnostic::list(
                outcome.diagnostics.iter().filter(|diagnostic| !diagnostic.is_error()),
                language,
            ),
            encoders: counts.0,
            pose: JsonPose { x, y, z, p, r },
            inputs: controller.io().states(Bank::In).map(u8::from),
            outputs: controller.io().states(Bank::Out).map(u8::from),
            variables: variables.collect(),
            com: ((1..)
                .zip(controller.io().com_ports())
                .filter(|(_, port)| !port.sent().is_empty()))
            .map(|(number, port)| (number, port.sent().iter().copied().map(char::from).collect()))
            .collect(),
            objects: objects
                .map(|cube| JsonObject {
                    name: &cube.name,
                    center_mm: cube.center_mm().map(hundredths),
                    held: cube.held,
                })
                .collect(),
        }
    }
}
