//! Everything on the table as coloured solids, for either view to draw.

use nalgebra::{Translation3, Vector3};

use crate::app::theme::{CASTINGS, FIXTURE, METAL, PAPER, RUBBER};
use crate::cell::{Color, Conveyor, CubeSpec, Solid};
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
    for sensor in &scene.sensors {
        props.extend(
            [sensor.from_mm, sensor.to_mm]
                .into_iter()
                .flat_map(|end| post(end, 12.0, sensor.color.unwrap_or(CASTINGS))),
        );
    }
    props.extend(snapshot.cell.pieces().iter().map(|cube| Prop {
        solid: cube.solid(),
        color: cube.color,
        tinted: true,
    }));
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
    let part = move |[x, y, z]: [f64; 3], half_mm: [f64; 3], color| {
        plain(Solid::block(solid.pose * Translation3::new(x, y, z), half_mm), color)
    };
    let rails = [-1.0, 1.0].map(|side| part([0.0, side * (half.y - 1.5), 0.2], [half.x + 0.5, 2.0, half.z], METAL));
    let length = 2.0 * half.x - 4.0;
    let count = (2.0 * half.x / STRIPE_MM).ceil();
    let along = move |index: u32| (travel_mm + f64::from(index) * length / count).rem_euclid(length) - length / 2.0;
    let stripes =
        (0..count as u32).map(move |index| part([along(index), 0.0, half.z], [1.5, half.y - 4.0, 0.2], Color::GREY));
    [plain(solid, RUBBER)].into_iter().chain(rails).chain(stripes)
}
