//! The ways from one station to another: over what is between, over everything, or round it.

use libm::{atan2, sincos};
use nalgebra::{Point3, Vector3};

use super::carry::{Crossing, Detour, Grasp, Station};
use crate::cell::{Cell, Solid};
use crate::robot::Model;

/// Between a carried piece and what it passes over.
const CLEARANCE_MM: f64 = 25.0;
/// Things this near to the fingertips' way count as under it.
const CORRIDOR_MM: f64 = 60.0;
/// Heights are whole multiples of this.
const STEP_MM: f64 = 10.0;
const RING_MM: f64 = 30.0;

pub struct Router<'a> {
    pub model: &'a Model,
    pub cell: &'a Cell,
    pub piece: usize,
    pub grasp: Grasp,
}

impl Router<'_> {
    /// Empty if the arm cannot lift at one of the ends.
    pub fn crossings(&self) -> Vec<Crossing> {
        let Grasp { pick, put, .. } = self.grasp;
        let least_mm = pick.tip.z.max(put.tip.z);
        let usual_mm = least_mm + self.cell.pieces()[self.piece].height_mm;
        let over_between = self
            .over(|solid| self.is_under_way(solid, pick.tip, put.tip))
            .max(usual_mm);
        let over_all = self.over(|_| true).max(usual_mm);
        let mut heights: Vec<f64> = Vec::new();
        for wanted_mm in [over_between, over_all, over_all + 80.0, usual_mm] {
            let is_in_reach = |&mm: &f64| {
                [pick, put]
                    .iter()
                    .all(|end| end.at_height(mm, self.model, self.cell).is_ok())
            };
            let found = steps_down(wanted_mm, least_mm + STEP_MM).find(is_in_reach);
            heights.extend(found.filter(|mm| !heights.contains(mm)));
        }
        let direct = heights.iter().map(|&height_mm| Crossing {
            height_mm,
            detour: None,
        });
        let round = [heights.last(), heights.first()]
            .into_iter()
            .flatten()
            .take(heights.len())
            .flat_map(|&height_mm| {
                self.rings(pick.tip, put, height_mm)
                    .into_iter()
                    .map(move |detour| Crossing {
                        height_mm,
                        detour: Some(detour),
                    })
            });
        direct.chain(round).collect()
    }

    /// From where the arm is to above the piece.
    pub fn approaches(&self, crossing: Crossing) -> Vec<Option<Detour>> {
        let pick = self.grasp.pick;
        let here = self.cell.tip();
        let lowest_mm = crossing.height_mm.min(here.z);
        let over = |wanted_mm: f64| {
            steps_down(wanted_mm, lowest_mm).find_map(|mm| {
                let rise = Station::new(Point3::new(here.x, here.y, mm), pick.roll, self.model, self.cell);
                Some([rise.ok()?, pick.at_height(mm, self.model, self.cell).ok()?])
            })
        };
        let over_all = self.over(|_| true).max(crossing.height_mm);
        let mut detours: Vec<_> = [over_all, over_all + 80.0].into_iter().filter_map(over).collect();
        detours.dedup();
        detours.extend(self.rings(here, pick, crossing.height_mm));
        [None].into_iter().chain(detours.into_iter().map(Some)).collect()
    }

    /// The height of the fingertips at which the piece clears all of these.
    fn over(&self, counts: impl Fn(&Solid) -> bool) -> f64 {
        let pieces = self
            .cell
            .pieces()
            .iter()
            .enumerate()
            .filter(|&(other, _)| other != self.piece);
        let solids = pieces
            .map(|(_, piece)| piece.solid())
            .chain(self.cell.scene().fixed_solids().map(|(_, solid)| solid));
        let hang_mm = self.grasp.put.tip.z - self.grasp.foot.z;
        solids.filter(counts).map(|solid| solid.top()).fold(0.0, f64::max) + hang_mm + CLEARANCE_MM
    }

    /// A move by joints swings round the base.
    fn is_under_way(&self, solid: &Solid, from: Point3<f64>, to: Point3<f64>) -> bool {
        const SAMPLES: u32 = 32;
        let [from, to] = [from, to].map(|point| self.polar(point));
        let grown = solid.grown(CORRIDOR_MM);
        (0..=SAMPLES).any(|sample| {
            let share = f64::from(sample) / f64::from(SAMPLES);
            let [radius, bearing] = [0, 1].map(|at| from[at] + (to[at] - from[at]) * share);
            grown
                .hit_by(self.point(radius, bearing, grown.top() + 1.0), -Vector3::z())
                .is_some()
        })
    }

    /// In or out to one radius, and round the base there. The nearest radius comes first.
    fn rings(&self, from: Point3<f64>, to: Station, height_mm: f64) -> Vec<Detour> {
        let [[start_mm, start], [end_mm, end]] = [from, to.tip].map(|point| self.polar(point));
        let station =
            |radius, bearing| Station::new(self.point(radius, bearing, height_mm), to.roll, self.model, self.cell).ok();
        let mut radii: Vec<_> = (1..40).map(|ring| RING_MM * f64::from(ring)).collect();
        radii.sort_by_key(|radius| (radius - start_mm.midpoint(end_mm)).abs() as u32);
        radii
            .into_iter()
            .filter_map(|radius| Some([station(radius, start)?, station(radius, end)?]))
            .collect()
    }

    /// The radius and the bearing from the base.
    fn polar(&self, point: Point3<f64>) -> [f64; 2] {
        let offset = (point - self.cell.base_mm()).coords.xy();
        [offset.norm(), atan2(offset.y, offset.x)]
    }

    fn point(&self, radius: f64, bearing: f64, height_mm: f64) -> Point3<f64> {
        let (sin, cos) = sincos(bearing);
        let base = self.cell.base_mm();
        Point3::new(base.x + radius * cos, base.y + radius * sin, height_mm)
    }
}

fn steps_down(from_mm: f64, to_mm: f64) -> impl Iterator<Item = f64> {
    const MAX_STEPS: f64 = 200.0;
    let [top, bottom] = [from_mm, to_mm].map(|mm| libm::ceil(mm / STEP_MM - 0.01).min(MAX_STEPS) as i32);
    (bottom..=top).rev().map(|step| STEP_MM * f64::from(step))
}
