//! What makes a scene impossible.

use super::{Conveyor, CubeSpec, Fixture, MAX_DISTANCE_MM, MAX_OBJECTS, Scene, Slidebase};
use crate::cell::solid::TOUCH_MM;

#[derive(Clone, Debug, PartialEq)]
pub enum SceneError {
    TooMany,
    Unnamed,
    SameName(String),
    Range {
        object: String,
        field: SceneField,
        least: f64,
        most: f64,
    },
    /// A conveyor has no drive, or two.
    Drive(String),
    Sloped(String),
    SameAxis(String, String),
    InTable(String),
    Overlap(String, String),
}

/// The numbers in a scene that have a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SceneField {
    Center,
    Size,
    Diameter,
    Height,
    Yaw,
    From,
    To,
    Width,
    Speed,
    CountsPerMm,
    CountsPer90,
    Travel,
    Axis,
    Output,
    Input,
}

impl SceneField {
    /// As a file spells it.
    pub fn key(self) -> &'static str {
        match self {
            Self::Center => "center_mm",
            Self::Size => "size_mm",
            Self::Diameter => "diameter_mm",
            Self::Height => "height_mm",
            Self::Yaw => "yaw_deg",
            Self::From => "from_mm",
            Self::To => "to_mm",
            Self::Width => "width_mm",
            Self::Speed => "speed_mm_s",
            Self::CountsPerMm => "counts_per_mm",
            Self::CountsPer90 => "counts_per_90",
            Self::Travel => "travel_mm",
            Self::Axis => "axis",
            Self::Output => "output",
            Self::Input => "input",
        }
    }
}

impl Scene {
    pub fn validate(&self) -> Result<(), SceneError> {
        let Self {
            cubes,
            cylinders,
            boxes,
            conveyors,
            sensors,
            feeders: _,
            gravity_feeders: _,
            rotary_tables,
            slidebase: _,
            lamps,
            papers,
            format: _,
        } = self;
        let lists = [
            cubes.len(),
            cylinders.len(),
            boxes.len(),
            conveyors.len(),
            sensors.len(),
            lamps.len(),
            papers.len(),
            rotary_tables.len(),
        ];
        let fed: usize = self
            .supplies()
            .map(|supply| (supply.count as usize).min(MAX_OBJECTS) + 1)
            .sum();
        if lists.iter().sum::<usize>() + fed > MAX_OBJECTS {
            return Err(SceneError::TooMany);
        }
        self.validate_numbers()?;
        self.validate_peripherals()?;
        let mut seen = std::collections::BTreeSet::new();
        for name in self.names() {
            if name.trim().is_empty() {
                return Err(SceneError::Unnamed);
            }
            if !seen.insert(name.clone()) {
                return Err(SceneError::SameName(name));
            }
        }

        // Fixtures may overlap each other, so that shelves and bins can be built of them.
        let mut placed: Vec<_> = self
            .fixed_solids()
            .map(|(name, solid)| (name.to_owned(), solid))
            .collect();
        let first_fed = self.supplies().map(|supply| supply.piece(0));
        for piece in self.starting_pieces().chain(first_fed) {
            let solid = piece.solid();
            let name = piece.name;
            if solid.bottom() < -TOUCH_MM {
                return Err(SceneError::InTable(name));
            }
            if let Some((other, _)) = placed.iter().find(|(_, other)| solid.collides(other)) {
                return Err(SceneError::Overlap(name, other.clone()));
            }
            placed.push((name, solid));
        }
        Ok(())
    }

    fn validate_peripherals(&self) -> Result<(), SceneError> {
        let mut taken: Vec<_> = self
            .conveyors
            .iter()
            .filter_map(|belt| Some((belt.axis?, belt.name.as_str())))
            .collect();
        let tables = self.rotary_tables.iter().map(|table| (table.axis, table.name.as_str()));
        for (axis, name) in self
            .slidebase
            .iter()
            .map(|slide| (slide.axis, Slidebase::NAME))
            .chain(tables)
        {
            within(name, SceneField::Axis, &[axis.into()], 7.0, 11.0)?;
            if let Some((_, other)) = taken.iter().find(|(other, _)| *other == axis) {
                return Err(SceneError::SameAxis((*other).to_owned(), name.to_owned()));
            }
            taken.push((axis, name));
        }
        if let Some(slide) = &self.slidebase {
            within(Slidebase::NAME, SceneField::Travel, &[slide.travel_mm], 10.0, 3000.0)?;
            within(
                Slidebase::NAME,
                SceneField::CountsPerMm,
                &[slide.counts_per_mm],
                1.0,
                10_000.0,
            )?;
            within(Slidebase::NAME, SceneField::Height, &[slide.height_mm], 0.0, 500.0)?;
        }
        for table in &self.rotary_tables {
            within(
                &table.name,
                SceneField::Center,
                &table.center_mm,
                -MAX_DISTANCE_MM,
                MAX_DISTANCE_MM,
            )?;
            within(
                &table.name,
                SceneField::Center,
                &table.center_mm[2..],
                0.0,
                MAX_DISTANCE_MM,
            )?;
            within(&table.name, SceneField::Diameter, &[table.diameter_mm], 50.0, 1000.0)?;
            within(&table.name, SceneField::CountsPer90, &[table.counts_per_90], 100.0, 1e6)?;
        }
        Ok(())
    }

    fn validate_numbers(&self) -> Result<(), SceneError> {
        let place = |name, field, place: &[f64; 3]| within(name, field, place, -MAX_DISTANCE_MM, MAX_DISTANCE_MM);
        let line = |name, field, line: Option<u8>| within(name, field, line.map(f64::from).as_slice(), 1.0, 16.0);
        for CubeSpec {
            name,
            center_mm,
            size_mm,
            yaw_deg,
            ..
        } in &self.cubes
        {
            place(name, SceneField::Center, center_mm)?;
            within(name, SceneField::Size, &[*size_mm], 5.0, 300.0)?;
            within(name, SceneField::Yaw, &[*yaw_deg], -360.0, 360.0)?;
        }
        for cylinder in &self.cylinders {
            place(&cylinder.name, SceneField::Center, &cylinder.center_mm)?;
            within(
                &cylinder.name,
                SceneField::Diameter,
                &[cylinder.diameter_mm],
                5.0,
                300.0,
            )?;
            within(&cylinder.name, SceneField::Height, &[cylinder.height_mm], 5.0, 300.0)?;
        }
        for Fixture {
            name,
            center_mm,
            size_mm,
            yaw_deg,
            ..
        } in &self.boxes
        {
            place(name, SceneField::Center, center_mm)?;
            within(name, SceneField::Size, size_mm, 0.5, MAX_DISTANCE_MM)?;
            within(name, SceneField::Yaw, &[*yaw_deg], -360.0, 360.0)?;
        }
        for belt @ Conveyor {
            name, from_mm, to_mm, ..
        } in &self.conveyors
        {
            place(name, SceneField::From, from_mm)?;
            place(name, SceneField::To, to_mm)?;
            within(name, SceneField::Width, &[belt.width_mm], 5.0, 1000.0)?;
            within(name, SceneField::Speed, belt.speed_mm_s.as_slice(), -1000.0, 1000.0)?;
            within(
                name,
                SceneField::CountsPerMm,
                belt.counts_per_mm.map(f64::abs).as_slice(),
                1.0,
                10_000.0,
            )?;
            within(name, SceneField::Axis, belt.axis.map(f64::from).as_slice(), 7.0, 8.0)?;
            line(name, SceneField::Output, belt.output)?;
            let is_driven_by_output = belt.output.is_some() && belt.speed_mm_s.is_some() && belt.axis.is_none();
            let is_driven_by_axis = belt.axis.is_some() && belt.counts_per_mm.is_some() && belt.output.is_none();
            if !is_driven_by_output && !is_driven_by_axis {
                return Err(SceneError::Drive(name.clone()));
            }
            if from_mm[2] != to_mm[2] || belt.solid().half_mm.x < 5.0 {
                return Err(SceneError::Sloped(name.clone()));
            }
        }
        for sensor in &self.sensors {
            place("sensor", SceneField::From, &sensor.from_mm)?;
            place("sensor", SceneField::To, &sensor.to_mm)?;
            line("sensor", SceneField::Input, Some(sensor.input))?;
        }
        for feeder in &self.feeders {
            place(&feeder.name, SceneField::Center, &feeder.center_mm)?;
            line(&feeder.name, SceneField::Output, feeder.output)?;
        }
        for feeder in &self.gravity_feeders {
            place(&feeder.name, SceneField::Center, &feeder.center_mm)?;
            within(&feeder.name, SceneField::Yaw, &[feeder.yaw_deg], -360.0, 360.0)?;
            line(&feeder.name, SceneField::Input, Some(feeder.input))?;
        }
        for lamp in &self.lamps {
            place("lamp", SceneField::Center, &lamp.center_mm)?;
            line("lamp", SceneField::Output, Some(lamp.output))?;
        }
        for paper in &self.papers {
            place("paper", SceneField::Center, &paper.center_mm)?;
            within("paper", SceneField::Size, &paper.size_mm, 1.0, MAX_DISTANCE_MM)?;
        }
        Ok(())
    }
}

fn within(object: &str, field: SceneField, values: &[f64], least: f64, most: f64) -> Result<(), SceneError> {
    if values.iter().all(|value| (least..=most).contains(value)) {
        return Ok(());
    }
    Err(SceneError::Range {
        object: object.to_owned(),
        field,
        least,
        most,
    })
}
