//! The things in a scene as they are handled: added, moved, turned and deleted.

use nalgebra::{Isometry2, Point2, Vector3};

use crate::cell::{Cell, Color, CubeSpec, Piece, Scene, Solid, upright};

/// How many of the named colours give cubes their names.
const NAMING_COLORS: usize = 8;
/// The size of the box by which a sensor, a feeder or a lamp is taken.
const SENSOR_MM: f64 = 14.0;
const FEEDER_MM: f64 = 64.0;
const LAMP_MM: f64 = 34.0;

/// An index into one of a scene's lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    Cube(usize),
    Cylinder(usize),
    /// One that a feeder has supplied, counted from the first. It is in no list of the scene.
    Supplied(usize),
    Fixture(usize),
    Conveyor(usize),
    Sensor(usize),
    Feeder(usize),
    GravityFeeder(usize),
    RotaryTable(usize),
    Lamp(usize),
    Paper(usize),
}

/// Where something stands on the table, seen from above.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placement {
    pub center_mm: [f64; 2],
    pub yaw_deg: f64,
}

impl Placement {
    pub fn of(solid: &Solid) -> Self {
        let way = solid.pose * Vector3::x();
        Self {
            center_mm: [solid.center().x, solid.center().y].map(tidy),
            yaw_deg: tidy(way.y.atan2(way.x).to_degrees()),
        }
    }

    fn frame(self) -> Isometry2<f64> {
        Isometry2::new(self.center_mm.into(), self.yaw_deg.to_radians())
    }
}

/// To a hundredth, for a file that people read. Adding zero turns -0 into 0.
fn tidy(number: f64) -> f64 {
    (number * 100.0).round() / 100.0 + 0.0
}

impl Item {
    pub fn all(scene: &Scene) -> impl Iterator<Item = Self> + use<> {
        type Kind = fn(usize) -> Item;
        let lists: [(Kind, usize); _] = [
            (Self::Cube, scene.cubes.len()),
            (Self::Cylinder, scene.cylinders.len()),
            (Self::Fixture, scene.boxes.len()),
            (Self::Conveyor, scene.conveyors.len()),
            (Self::Sensor, scene.sensors.len()),
            (Self::Feeder, scene.feeders.len()),
            (Self::GravityFeeder, scene.gravity_feeders.len()),
            (Self::RotaryTable, scene.rotary_tables.len()),
            (Self::Lamp, scene.lamps.len()),
            (Self::Paper, scene.papers.len()),
        ];
        lists.into_iter().flat_map(|(item, count)| (0..count).map(item))
    }

    /// For an index among a cell's pieces.
    pub fn of_piece(index: usize, scene: &Scene) -> Self {
        let Some(beyond) = index.checked_sub(scene.cubes.len()) else {
            return Self::Cube(index);
        };
        beyond
            .checked_sub(scene.cylinders.len())
            .map_or(Self::Cylinder(beyond), Self::Supplied)
    }

    /// `None` for equipment.
    pub fn piece(self, cell: &Cell) -> Option<&Piece> {
        let scene = cell.scene();
        cell.pieces().get(match self {
            Self::Cube(index) => index,
            Self::Cylinder(index) => scene.cubes.len() + index,
            Self::Supplied(index) => scene.cubes.len() + scene.cylinders.len() + index,
            _ => return None,
        })
    }

    pub fn is_piece(self) -> bool {
        matches!(self, Self::Cube(_) | Self::Cylinder(_) | Self::Supplied(_))
    }

    pub fn name(self, scene: &Scene) -> Option<&str> {
        Some(match self {
            Self::Cube(index) => &scene.cubes.get(index)?.name,
            Self::Cylinder(index) => &scene.cylinders.get(index)?.name,
            Self::Supplied(_) => return None,
            Self::Fixture(index) => &scene.boxes.get(index)?.name,
            Self::Conveyor(index) => &scene.conveyors.get(index)?.name,
            Self::Sensor(index) => &scene.sensors.get(index)?.name,
            Self::Feeder(index) => &scene.feeders.get(index)?.name,
            Self::GravityFeeder(index) => &scene.gravity_feeders.get(index)?.name,
            Self::RotaryTable(index) => &scene.rotary_tables.get(index)?.name,
            Self::Lamp(index) => &scene.lamps.get(index)?.name,
            Self::Paper(index) => &scene.papers.get(index)?.name,
        })
    }

    /// The box around it, where the scene starts it.
    pub fn solid(self, scene: &Scene) -> Option<Solid> {
        let block = |center, size: [f64; 3], yaw_deg| Solid::block(upright(center, yaw_deg), Vector3::from(size) / 2.0);
        Some(match self {
            Self::Cube(index) => scene.cubes.get(index)?.piece().solid(),
            Self::Cylinder(index) => scene.cylinders.get(index)?.piece().solid(),
            Self::Supplied(_) => return None,
            Self::Fixture(index) => scene.boxes.get(index)?.solid(),
            Self::Conveyor(index) => scene.conveyors.get(index)?.solid(),
            Self::Sensor(index) => {
                let sensor = scene.sensors.get(index)?;
                let [from, to] = [sensor.from_mm, sensor.to_mm].map(Vector3::from);
                let way = to - from;
                let size = [way.xy().norm() + SENSOR_MM, SENSOR_MM, way.z.abs() + SENSOR_MM];
                block(((from + to) / 2.0).into(), size, way.y.atan2(way.x).to_degrees())
            }
            Self::Feeder(index) => {
                let [x, y, z] = scene.feeders.get(index)?.center_mm;
                block([x, y, z - CubeSpec::SIZE_MM / 2.0], [FEEDER_MM, FEEDER_MM, 2.0], 0.0)
            }
            Self::GravityFeeder(index) => scene.gravity_feeders.get(index)?.extent(),
            Self::RotaryTable(index) => scene.rotary_tables.get(index)?.solid(),
            Self::Lamp(index) => block(scene.lamps.get(index)?.center_mm, [LAMP_MM; 3], 0.0),
            Self::Paper(index) => {
                let paper = scene.papers.get(index)?;
                block(paper.center_mm, [paper.size_mm[0], paper.size_mm[1], 1.2], 0.0)
            }
        })
    }

    /// The least that it can be turned by. `None` if it has no direction.
    pub fn finest_turn_deg(self) -> Option<f64> {
        match self {
            Self::Cube(_) | Self::Fixture(_) | Self::Conveyor(_) | Self::Sensor(_) | Self::GravityFeeder(_) => {
                Some(1.0)
            }
            Self::Paper(_) => Some(90.0),
            Self::Cylinder(_) | Self::Supplied(_) | Self::Feeder(_) | Self::RotaryTable(_) | Self::Lamp(_) => None,
        }
    }

    /// A piece is put down on whatever is there. What can bear any takes along the pieces and feeders on it.
    pub fn put(self, scene: &mut Scene, to: Placement) {
        let Some(solid) = self.solid(scene) else { return };
        let from = Placement::of(&solid);
        let turn_deg = to.yaw_deg - from.yaw_deg;
        let motion = to.frame() * from.frame().inverse();
        let carry = |point: &mut [f64; 3]| {
            let moved = motion * Point2::new(point[0], point[1]);
            *point = [tidy(moved.x), tidy(moved.y), point[2]];
        };
        match self {
            Self::Cube(index) => {
                let floor = scene.floor_at(to.center_mm, Some(&scene.cubes[index].name));
                let cube = &mut scene.cubes[index];
                cube.center_mm = [to.center_mm[0], to.center_mm[1], tidy(floor + cube.size_mm / 2.0)];
                cube.yaw_deg = to.yaw_deg;
            }
            Self::Cylinder(index) => {
                let floor = scene.floor_at(to.center_mm, Some(&scene.cylinders[index].name));
                scene.cylinders[index].center_mm = [to.center_mm[0], to.center_mm[1], tidy(floor + solid.half_mm.z)];
            }
            Self::Supplied(_) => {}
            Self::Fixture(index) => {
                carry(&mut scene.boxes[index].center_mm);
                scene.boxes[index].yaw_deg = to.yaw_deg;
            }
            Self::Conveyor(index) => {
                carry(&mut scene.conveyors[index].from_mm);
                carry(&mut scene.conveyors[index].to_mm);
            }
            Self::Sensor(index) => {
                carry(&mut scene.sensors[index].from_mm);
                carry(&mut scene.sensors[index].to_mm);
            }
            Self::Feeder(index) => carry(&mut scene.feeders[index].center_mm),
            Self::GravityFeeder(index) => {
                carry(&mut scene.gravity_feeders[index].center_mm);
                scene.gravity_feeders[index].yaw_deg = to.yaw_deg;
            }
            Self::RotaryTable(index) => carry(&mut scene.rotary_tables[index].center_mm),
            Self::Lamp(index) => carry(&mut scene.lamps[index].center_mm),
            Self::Paper(index) => {
                carry(&mut scene.papers[index].center_mm);
                if turn_deg.rem_euclid(180.0) != 0.0 {
                    scene.papers[index].size_mm.reverse();
                }
            }
        }
        if !matches!(self, Self::Fixture(_) | Self::Conveyor(_) | Self::RotaryTable(_)) {
            return;
        }
        let is_on_it = |point: [f64; 3]| solid.hit_by(point.into(), -Vector3::z()).is_some();
        for cube in scene.cubes.iter_mut().filter(|cube| is_on_it(cube.center_mm)) {
            carry(&mut cube.center_mm);
            cube.yaw_deg = tidy((cube.yaw_deg + turn_deg) % 360.0);
        }
        let cylinders = scene.cylinders.iter_mut().map(|cylinder| &mut cylinder.center_mm);
        let feeders = scene.feeders.iter_mut().map(|feeder| &mut feeder.center_mm);
        for center in cylinders.chain(feeders).filter(|center| is_on_it(**center)) {
            carry(center);
        }
    }

    pub fn remove(self, scene: &mut Scene) {
        if self.name(scene).is_none() {
            return;
        }
        match self {
            Self::Cube(index) => _ = scene.cubes.remove(index),
            Self::Cylinder(index) => _ = scene.cylinders.remove(index),
            Self::Supplied(_) => {}
            Self::Fixture(index) => _ = scene.boxes.remove(index),
            Self::Conveyor(index) => _ = scene.conveyors.remove(index),
            Self::Sensor(index) => _ = scene.sensors.remove(index),
            Self::Feeder(index) => _ = scene.feeders.remove(index),
            Self::GravityFeeder(index) => _ = scene.gravity_feeders.remove(index),
            Self::RotaryTable(index) => _ = scene.rotary_tables.remove(index),
            Self::Lamp(index) => _ = scene.lamps.remove(index),
            Self::Paper(index) => _ = scene.papers.remove(index),
        }
    }
}

/// Puts a new cube on whatever is at a place. Its name is the next free colour.
pub fn add_cube(scene: &mut Scene, [x, y]: [f64; 2]) {
    let mut cube = CubeSpec::new(free_name(scene), [x, y, 0.0]);
    cube.center_mm[2] = scene.floor_at([x, y], None) + cube.size_mm / 2.0;
    scene.cubes.push(cube);
}

fn free_name(scene: &Scene) -> String {
    let colors = || Color::NAMED.into_iter().take(NAMING_COLORS).map(|(name, _)| name);
    let numbered = (2..).flat_map(|number| colors().map(move |name| format!("{name}{number}")));
    colors()
        .map(str::to_owned)
        .chain(numbered)
        .find(|name| !scene.knows(name))
        .unwrap_or_default()
}
