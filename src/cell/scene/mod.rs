//! What stands on the table at the start, as a scene file says it.

mod equipment;
mod feeders;
mod peripherals;
mod pieces;
mod validate;

use serde::{Deserialize, Serialize};

pub use equipment::{Conveyor, Fixture, Lamp, Paper, Sensor};
pub use feeders::{Feeder, GravityFeeder, PieceShape, Supply};
pub use peripherals::{RotaryTable, Slidebase};
pub use pieces::{CubeSpec, CylinderSpec};
pub use validate::{SceneError, SceneField};

use super::{Piece, Solid};

pub const MAX_OBJECTS: usize = 500;
const MAX_DISTANCE_MM: f64 = 5000.0;

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Scene {
    format: u32,
    pub slidebase: Option<Slidebase>,
    #[serde(default, rename = "cube", skip_serializing_if = "Vec::is_empty")]
    pub cubes: Vec<CubeSpec>,
    #[serde(default, rename = "cylinder", skip_serializing_if = "Vec::is_empty")]
    pub cylinders: Vec<CylinderSpec>,
    #[serde(default, rename = "box", skip_serializing_if = "Vec::is_empty")]
    pub boxes: Vec<Fixture>,
    #[serde(default, rename = "conveyor", skip_serializing_if = "Vec::is_empty")]
    pub conveyors: Vec<Conveyor>,
    #[serde(default, rename = "sensor", skip_serializing_if = "Vec::is_empty")]
    pub sensors: Vec<Sensor>,
    #[serde(default, rename = "feeder", skip_serializing_if = "Vec::is_empty")]
    pub feeders: Vec<Feeder>,
    #[serde(default, rename = "gravity_feeder", skip_serializing_if = "Vec::is_empty")]
    pub gravity_feeders: Vec<GravityFeeder>,
    #[serde(default, rename = "rotary_table", skip_serializing_if = "Vec::is_empty")]
    pub rotary_tables: Vec<RotaryTable>,
    #[serde(default, rename = "lamp", skip_serializing_if = "Vec::is_empty")]
    pub lamps: Vec<Lamp>,
    #[serde(default, rename = "paper", skip_serializing_if = "Vec::is_empty")]
    pub papers: Vec<Paper>,
}

impl Default for Scene {
    fn default() -> Self {
        Self {
            format: 1,
            slidebase: None,
            cubes: Vec::new(),
            cylinders: Vec::new(),
            boxes: Vec::new(),
            conveyors: Vec::new(),
            sensors: Vec::new(),
            feeders: Vec::new(),
            gravity_feeders: Vec::new(),
            rotary_tables: Vec::new(),
            lamps: Vec::new(),
            papers: Vec::new(),
        }
    }
}

impl Scene {
    /// The height of whatever is on top at a place on the table, leaving out one piece.
    pub fn floor_at(&self, [x, y]: [f64; 2], except: Option<&str>) -> f64 {
        const SKY_MM: f64 = 2.0 * MAX_DISTANCE_MM;
        let solids = self
            .starting_pieces()
            .filter(|piece| Some(piece.name.as_str()) != except)
            .map(|piece| piece.solid());
        let solids = solids.chain(self.fixed_solids().map(|(_, solid)| solid));
        let hits = solids.filter_map(|solid| solid.hit_by([x, y, SKY_MM].into(), -nalgebra::Vector3::z()));
        hits.map(|fall| SKY_MM - fall).fold(0.0, f64::max)
    }

    /// The boxes, the conveyors, the rotary tables, and then the rest. A gravity feeder has two.
    pub fn fixed_solids(&self) -> impl Iterator<Item = (&str, Solid)> {
        let boxes = self
            .boxes
            .iter()
            .map(|fixture| (fixture.name.as_str(), fixture.solid()));
        let belts = self.conveyors.iter().map(|belt| (belt.name.as_str(), belt.solid()));
        let tables = self
            .rotary_tables
            .iter()
            .map(|table| (table.name.as_str(), table.solid()));
        let chutes = (self.gravity_feeders.iter())
            .flat_map(|feeder| [feeder.tray(), feeder.chute()].map(|solid| (feeder.name.as_str(), solid)));
        let rails = self.slidebase.iter().map(|slide| (Slidebase::NAME, slide.solid()));
        boxes.chain(belts).chain(tables).chain(chutes).chain(rails)
    }

    /// The first of these that drives nothing yet, or else one of the axes that CONFIG can add.
    pub fn free_axis(&self, preferred: [u8; 2]) -> u8 {
        let taken: Vec<_> = (self.conveyors.iter().filter_map(|belt| belt.axis))
            .chain(self.rotary_tables.iter().map(|table| table.axis))
            .chain(self.slidebase.iter().map(|slide| slide.axis))
            .collect();
        preferred
            .into_iter()
            .chain(9..=11)
            .find(|axis| !taken.contains(axis))
            .unwrap_or(11)
    }

    /// The feeders, and then the gravity feeders.
    pub fn supplies(&self) -> impl Iterator<Item = Supply<'_>> {
        self.feeders
            .iter()
            .map(Feeder::supply)
            .chain(self.gravity_feeders.iter().map(GravityFeeder::supply))
    }

    /// Whether anything must be run at each tick. Every field is named, so that a new kind has to be thought of.
    pub fn has_machines(&self) -> bool {
        let Self {
            conveyors,
            feeders,
            gravity_feeders,
            rotary_tables,
            slidebase: _,
            format: _,
            cubes: _,
            cylinders: _,
            boxes: _,
            sensors: _,
            lamps: _,
            papers: _,
        } = self;
        !(conveyors.is_empty() && feeders.is_empty() && gravity_feeders.is_empty() && rotary_tables.is_empty())
    }

    /// The cubes, and then the cylinders.
    pub fn starting_pieces(&self) -> impl Iterator<Item = Piece> {
        self.cubes
            .iter()
            .map(CubeSpec::piece)
            .chain(self.cylinders.iter().map(CylinderSpec::piece))
    }

    /// The centre with which a cube or a cylinder starts.
    pub fn start_of(&mut self, name: &str) -> Option<&mut [f64; 3]> {
        let cubes = self.cubes.iter_mut().map(|cube| (&cube.name, &mut cube.center_mm));
        let cylinders = self
            .cylinders
            .iter_mut()
            .map(|cylinder| (&cylinder.name, &mut cylinder.center_mm));
        cubes
            .chain(cylinders)
            .find(|(known, _)| *known == name)
            .map(|(_, center)| center)
    }

    /// Those, and the ones that feeders will supply.
    pub fn all_pieces(&self) -> impl Iterator<Item = Piece> {
        let supplied = self
            .supplies()
            .flat_map(|supply| (0..supply.count).map(move |index| supply.piece(index)));
        self.starting_pieces().chain(supplied)
    }

    fn names(&self) -> impl Iterator<Item = String> {
        let fixed = (self.boxes.iter().map(|it| it.name.as_str()))
            .chain(self.conveyors.iter().map(|it| it.name.as_str()))
            .chain(self.rotary_tables.iter().map(|it| it.name.as_str()))
            .chain(self.gravity_feeders.iter().map(|it| it.name.as_str()))
            .chain(self.slidebase.iter().map(|_| Slidebase::NAME));
        self.all_pieces()
            .map(|piece| piece.name)
            .chain(fixed.map(str::to_owned))
    }

    /// Whether a piece or a fixture has this name.
    pub fn knows(&self, name: &str) -> bool {
        self.names().any(|known| known == name)
    }
}
