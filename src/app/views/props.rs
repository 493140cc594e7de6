//! Everything on the table as coloured solids, for either view to draw.

use nalgebra::{Translation3, Vector3};

use crate::app::theme::{CASTINGS, FIXTURE, METAL, PAPER, RUBBER};
use crate::cell::{Color, Conveyor, CubeSpec, GravityFeeder, RotaryTable, Slidebase, Solid, upright};
use crate::controller::LineNumber;
use crate::lang::action::Bank;
use crate::sim::Snapshot;

/// Stripes across a belt, this far apart, show that it runs.
const STRIPE_MM: f64 = 60.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Prop {
    pub solid: Solid,
    pub color: Color,
    /// Each face has its own shade, so that a turn shows.
    pub tinted: bool,
}

fn plain(solid: Solid, color: Color) -> Prop {
    Prop {
        solid,
        color,
        tinted: false,
    }
}

fn block(center: [f64; 3], size: [f64; 3], color: Color) -> Prop {
    plain(Solid::block(center.into(), Vector3::from(size) / 2.0), color)
}

/// A block in another solid's frame.
fn part_of(whole: &Solid, center: [f64; 3], half_mm: [f64; 3], color: Color) -> Prop {
    plain(Solid::block(whole.pose * Translation3::from(center), half_mm), color)
}

/// A head on a pole.
fn post([x, y, z]: [f64; 3], size: f64, color: Color) -> [Prop; 2] {
    [
        block([x, y, z / 2.0], [5.0, 5.0, z.abs().max(1.0)], METAL),
        block([x, y, z], [size; 3], color),
    ]
}

/// What changes its colour or comes and goes is last, so that the rest need not be made again.
pub fn of(snapshot: &Snapshot) -> Vec<Prop> {
    let scene = snapshot.cell.scene();
    let mut props = Vec::new();
    props.extend(
        scene
            .papers
            .iter()
            .map(|it| block(it.center_mm, [it.size_mm[0], it.size_mm[1], 1.2], PAPER)),
    );
    props.extend(
        scene
            .boxes
            .iter()
            .map(|fixture| plain(fixture.solid(), fixture.color.unwrap_or(FIXTURE))),
    );
    props.extend(
        scene
            .conveyors
            .iter()
            .zip(snapshot.cell.belt_travel_mm())
            .flat_map(|(belt, &travel)| conveyor(belt, travel)),
    );
    for [x, y, z] in scene.feeders.iter().map(|feeder| feeder.center_mm) {
        props.push(block(
            [x, y, z - CubeSpec::SIZE_MM / 2.0],
            [64.0, 64.0, 1.6],
            Color::WOOD,
        ));
    }
    props.extend(
        scene
            .slidebase
            .iter()
            .flat_map(|slide| slidebase(slide, snapshot.cell.base_mm())),
    );
    for table in &scene.rotary_tables {
        props.extend(rotary_table(table, snapshot.cell.wiring().count(table.axis)));
    }
    props.extend(scene.gravity_feeders.iter().flat_map(gravity_feeder));
    for sensor in &scene.sensors {
        props.extend(
            [sensor.from_mm, sensor.to_mm]
                .into_iter()
                .flat_map(|end| post(end, 12.0, sensor.color.unwrap_or(CASTINGS))),
        );
    }
    props.extend(
        snapshot
            .cell
            .pieces()
            .iter()
            .chain(&snapshot.cell.waiting_pieces())
            .map(|cube| Prop {
                solid: cube.solid(),
                color: cube.color,
                tinted: true,
            }),
    );
    for lamp in &scene.lamps {
        let on =
            LineNumber::new(lamp.output.into()).is_some_and(|line| snapshot.controller.io().is_on(Bank::Out, line));
        let light = lamp
            .color
            .unwrap_or(Color::GREEN)
            .0
            .map(|channel| if on { channel.saturating_add(70) } else { channel / 3 });
        props.extend(post(lamp.center_mm, 34.0, Color(light)));
    }
    props
}

fn conveyor(belt: &Conveyor, travel_mm: f64) -> impl Iterator<Item = Prop> {
    let solid = belt.solid();
    let half = belt.solid().half_mm;
    let part = move |center, half_mm, color| part_of(&solid, center, half_mm, color);
    let rails = [-1.0, 1.0].map(|side| part([0.0, side * (half.y - 1.5), 0.2], [half.x + 0.5, 2.0, half.z], METAL));
    let length = 2.0 * half.x - 4.0;
    let count = (2.0 * half.x / STRIPE_MM).ceil();
    let along = move |index: u32| (travel_mm + f64::from(index) * length / count).rem_euclid(length) - length / 2.0;
    let stripes =
        (0..count as u32).map(move |index| part([along(index), 0.0, half.z], [1.5, half.y - 4.0, 0.2], Color::GREY));
    [plain(solid, RUBBER)].into_iter().chain(rails).chain(stripes)
}

/// A dark bed with two bright rails, and the carriage under the arm.
fn slidebase(slide: &Slidebase, base_mm: Vector3<f64>) -> [Prop; 4] {
    let bed = slide.solid();
    let half = bed.half_mm;
    let rail = |side: f64| {
        part_of(
            &bed,
            [side * (half.x - 22.0), 0.0, half.z],
            [9.0, half.y - 8.0, 1.2],
            METAL,
        )
    };
    let carriage = block(base_mm.into(), [2.0 * half.x + 4.0, 260.0, 4.0], CASTINGS);
    [plain(bed.grown(0.6), RUBBER), rail(1.0), rail(-1.0), carriage]
}

/// Marks round the rim show that it turns. The bright one is at +X when it is home.
fn rotary_table(table: &RotaryTable, count: f64) -> impl Iterator<Item = Prop> {
    let solid = table.solid();
    let degrees = table.degrees(count);
    let marks = (0..12).map(move |index| {
        let turned = solid.at(upright(solid.center().into(), degrees + 30.0 * f64::from(index)));
        let length = solid.half_mm.x * if index == 0 { 0.16 } else { 0.06 };
        let color = if index == 0 { PAPER } else { Color::GREY };
        part_of(
            &turned,
            [solid.half_mm.x - length - 3.0, 0.0, solid.half_mm.z],
            [length, 2.0, 0.7],
            color,
        )
    });
    [plain(solid.grown(0.3), RUBBER)].into_iter().chain(marks)
}

/// The tray, and the chute's floor, sides and leg.
fn gravity_feeder(feeder: &GravityFeeder) -> [Prop; 5] {
    let chute = feeder.chute();
    let half = chute.half_mm;
    let side = |side: f64| {
        part_of(
            &chute,
            [0.0, side * (half.y - 1.5), 8.0 - half.z],
            [half.x, 1.5, 10.0],
            METAL,
        )
    };
    let top = chute.pose * nalgebra::Point3::new(half.x - 15.0, 0.0, -half.z - 2.0);
    [
        plain(feeder.tray().grown(0.3), CASTINGS),
        part_of(&chute, [0.0, 0.0, -half.z - 1.0], [half.x, half.y, 1.0], CASTINGS),
        side(1.0),
        side(-1.0),
        block([top.x, top.y, top.z / 2.0], [10.0, 10.0, top.z.abs()], METAL),
    ]
}
