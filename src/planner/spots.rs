//! Where exactly a piece could be put: on its target, or at a parking place.

use nalgebra::{Point3, Vector3};

use super::carry::Station;
use super::goal::{Target, Targets};
use crate::cell::{Cell, Solid};
use crate::robot::Model;

const GRID_MM: f64 = 20.0;
/// The gaps to keep round a parked piece: one that leaves the whole hand room, and failing that one for the fingers.
const GAPS_MM: [f64; 3] = [55.0, 30.0, 12.0];
/// Over whatever is built at a parking place, the arm must still be able to lift this much.
const HEADROOM_MM: f64 = 20.0;
const MAX_SPOTS: usize = 120;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    /// Under the piece's centre.
    pub foot: Point3<f64>,
    /// The direction to square it with, if any.
    pub side: Option<Vector3<f64>>,
}

/// The best first. No target means a parking place.
pub fn spots(piece: usize, target: Option<Target>, targets: &Targets, model: &Model, cell: &Cell) -> Vec<Spot> {
    match target {
        Some(Target::Place(foot)) => vec![Spot {
            foot,
            side: Some(Vector3::x()),
        }],
        Some(Target::Piece(below)) => {
            let below = &cell.pieces()[below];
            let [x, y, _] = below.center_mm();
            vec![Spot {
                foot: Point3::new(x, y, below.solid().top()),
                side: below.side(),
            }]
        }
        Some(target @ Target::Fixture(fixture)) => {
            on_fixture(piece, &fixture, targets.sharers_of(target) > 1, model, cell)
        }
        Some(Target::Table) | None => parking_places(piece, targets, model, cell),
    }
}

/// From the middle outwards; where others will come too, from one end. Those that are taken come last.
fn on_fixture(piece: usize, fixture: &Solid, is_shared: bool, model: &Model, cell: &Cell) -> Vec<Spot> {
    const MAX_STEPS: f64 = 12.0;
    let own = cell.pieces()[piece].solid();
    let offsets = |half_mm: f64| {
        let room_mm = (half_mm - own.half_mm.x).max(0.0);
        let steps = libm::ceil(room_mm / 5.0).min(MAX_STEPS);
        (-steps as i32..=steps as i32).map(move |step| room_mm * f64::from(step) / steps.max(1.0))
    };
    let mut places: Vec<_> = offsets(fixture.half_mm.x)
        .flat_map(|x| offsets(fixture.half_mm.y).map(move |y| Point3::new(x, y, fixture.half_mm.z)))
        .collect();
    if !is_shared {
        places.sort_by(|a, b| a.coords.norm().total_cmp(&b.coords.norm()));
    }
    let is_taken = |foot: &Point3<f64>| {
        let mut there = own.at(fixture.pose).grown(1.0);
        there.pose.translation.vector = foot.coords + Vector3::z() * (own.half_mm.z + 2.0);
        cell.pieces()
            .iter()
            .enumerate()
            .any(|(other, it)| other != piece && it.solid().collides(&there))
    };
    let mut feet: Vec<_> = places.into_iter().map(|place| fixture.pose * place).collect();
    feet.sort_by_cached_key(|foot| (!is_in_reach(*foot, own.half_mm.z, model, cell), is_taken(foot)));
    feet.into_iter()
        .take(MAX_SPOTS)
        .map(|foot| Spot {
            foot,
            side: Some(fixture.pose * Vector3::x()),
        })
        .collect()
}

fn is_in_reach(foot: Point3<f64>, height_mm: f64, model: &Model, cell: &Cell) -> bool {
    Station::new(foot + Vector3::z() * height_mm, 0.0, model, cell).is_ok()
}

/// The nearest first, among those that are clear of everything and of every place that a goal names.
fn parking_places(piece: usize, targets: &Targets, model: &Model, cell: &Cell) -> Vec<Spot> {
    let own = cell.pieces()[piece].solid();
    let fixed = cell
        .scene()
        .fixed_solids()
        .map(|(_, solid)| solid)
        .chain(cell.pedestal());
    let others = cell
        .pieces()
        .iter()
        .map(|it| it.solid())
        .chain(targets.reserved(cell).map(|(_, solid)| solid));
    let obstacles: Vec<_> = others.chain(fixed).collect();
    let will_stay = matches!(targets.get(piece), None | Some(Target::Table));
    let tower_mm = if will_stay { targets.height_on(piece, cell) } else { 0.0 };
    let top_mm = 2.0 * own.half_mm.z + tower_mm + HEADROOM_MM;

    let links = &model.links;
    let steps = ((links.shoulder_forward + links.upper_arm + links.forearm) / GRID_MM).min(60.0) as i32;
    let middle = cell.base_mm().map(|mm| libm::round(mm / GRID_MM) * GRID_MM);
    let at = |x: i32, y: i32| {
        Point3::new(
            middle.x + GRID_MM * f64::from(x),
            middle.y + GRID_MM * f64::from(y),
            0.0,
        )
    };
    let mut feet: Vec<_> = (-steps..=steps)
        .flat_map(|x| (-steps..=steps).map(move |y| at(x, y)))
        .collect();
    feet.sort_by_cached_key(|foot| (foot - own.center()).xy().norm_squared() as u64);

    let mut chosen: Vec<Spot> = Vec::new();
    for gap_mm in GAPS_MM {
        let is_clear = |foot: &Point3<f64>| {
            let column = Solid::cylinder(
                (foot + Vector3::z() * 1000.0).into(),
                own.half_mm.xy().norm() + own.half_mm.x + 2.0 * gap_mm,
                2000.0,
            );
            let reach_mm = |other: &Solid| column.half_mm.x + other.extents().xy().norm();
            obstacles
                .iter()
                .all(|other| (other.center() - foot).xy().norm() > reach_mm(other) || !column.collides(other))
        };
        let room = chosen.len() + MAX_SPOTS / 10;
        for foot in &feet {
            // A place beside one that has failed would fail alike.
            let is_new = chosen.iter().all(|spot| (spot.foot - foot).norm() > 3.0 * GRID_MM);
            if is_new
                && [own.half_mm.z, top_mm]
                    .iter()
                    .all(|&mm| is_in_reach(*foot, mm, model, cell))
                && is_clear(foot)
            {
                chosen.push(Spot {
                    foot: *foot,
                    side: None,
                });
            }
            if chosen.len() == room {
                break;
            }
        }
    }
    chosen
}
