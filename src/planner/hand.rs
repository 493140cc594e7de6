//! The ways to hold a piece from above, and whether the hand has room for each. This is geometry alone, with a margin.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use nalgebra::{Point3, Translation3, Vector3};

use super::carry::{End, Grasp, Station};
use super::spots::Spot;
use crate::cell::{Cell, Piece, Solid};
use crate::lang::{Message, msg};
use crate::robot::Model;

/// A real arm needs some room to spare.
const MARGIN_MM: f64 = 1.5;
/// How far down a piece's side the fingertips go, at most and at least.
const BITES_MM: [f64; 2] = [20.0, 9.0];
/// Narrowly opened, the fingers are this much wider than the piece.
const SPARE_MM: f64 = 5.0;
const STRIDE_MM: f64 = 30.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hold {
    bite_mm: f64,
    jaw: i32,
}

/// Why one way cannot be.
#[derive(Clone, Debug)]
pub struct Hindrance {
    pub end: End,
    pub what: Message,
    pub why: Message,
    /// Without these pieces it could be. Empty if no moving of pieces would help.
    pub blockers: Vec<usize>,
    /// Where the hand would have been, for a way that was ruled out without a trial.
    pub hand: Vec<Solid>,
}

impl Hindrance {
    pub fn new(end: End, what: Message, why: Message) -> Self {
        Self {
            end,
            what,
            why,
            blockers: Vec::new(),
            hand: Vec::new(),
        }
    }
}

pub struct Hand<'a> {
    pub model: &'a Model,
    pub cell: &'a Cell,
    pub piece: usize,
}

impl Hand<'_> {
    fn own(&self) -> &Piece {
        &self.cell.pieces()[self.piece]
    }

    /// The plainest first.
    pub fn holds(&self) -> Vec<Hold> {
        let height_mm = 2.0 * self.own().solid().extents().z;
        let [deep, shallow] = BITES_MM.map(|mm| mm.min(height_mm / 2.0));
        let narrow = libm::ceil(100.0 * (self.own().size_mm + SPARE_MM) / self.model.opening_mm()) as i32;
        let narrow = narrow.min(Grasp::WIDE_OPEN);
        let mut holds = [(deep, Grasp::WIDE_OPEN), (deep, narrow), (shallow, narrow)]
            .map(|(bite_mm, jaw)| Hold { bite_mm, jaw })
            .to_vec();
        holds.dedup();
        holds
    }

    /// Square with `side` both ways, the smaller turn first; where any way will do, the diagonals too.
    fn rolls(&self, tip: Point3<f64>, side: Option<Vector3<f64>>, may_slant: bool) -> Vec<f64> {
        let least = self.model.grasp_from_above(tip - self.cell.base_mm(), side).roll;
        let turns = [0.0, FRAC_PI_2, FRAC_PI_4, -FRAC_PI_4];
        turns[..if may_slant { 4 } else { 2 }]
            .iter()
            .map(|turn| least - turn * least.signum())
            .collect()
    }

    pub fn picks(&self, hold: Hold) -> Vec<Result<Station, Box<Hindrance>>> {
        let solid = self.own().solid();
        let tip = Point3::new(solid.center().x, solid.center().y, solid.top() - hold.bite_mm);
        let side = self.own().side();
        let rolls = self.rolls(tip, side, side.is_none()).into_iter();
        rolls
            .map(|roll| self.station(End::Pick, tip, roll, hold, None))
            .collect()
    }

    pub fn grasps(&self, pick: Station, hold: Hold, spot: Spot) -> Vec<Result<Grasp, Box<Hindrance>>> {
        let tip = spot.foot + Vector3::z() * (pick.tip.z - self.own().solid().bottom());
        let grasp = |put| Grasp {
            pick,
            put,
            jaw: hold.jaw,
            foot: spot.foot,
        };
        let rolls = self.rolls(tip, spot.side, true).into_iter();
        rolls
            .map(|roll| self.station(End::Put, tip, roll, hold, Some(pick)).map(grasp))
            .collect()
    }

    /// `picked` is where the piece was taken, if the hand comes with it.
    fn station(
        &self,
        end: End,
        tip: Point3<f64>,
        roll: f64,
        hold: Hold,
        picked: Option<Station>,
    ) -> Result<Station, Box<Hindrance>> {
        let key = match end {
            End::Pick => "plan-way-pick",
            End::Put => "plan-way-put",
        };
        let opening_mm = self.model.opening_mm() * f64::from(hold.jaw) / 100.0;
        let out_of_reach = |why| Hindrance::new(end, msg!("plan-way-above"), msg!("plan-unreachable", why = why));
        let station = Station::new(tip, roll, self.model, self.cell).map_err(out_of_reach)?;
        let hindrance = |why, blockers| {
            let [_, _, _, hand @ ..] = self.cell.arm_with(station.counts, opening_mm);
            Box::new(Hindrance {
                blockers,
                hand: hand.into(),
                ..Hindrance::new(end, msg!(key, roll = roll.to_degrees(), opening = opening_mm), why)
            })
        };
        let swept = self.swept(station, opening_mm, picked);
        let is_hit = |other: &Solid| swept.iter().any(|solid| solid.is_near(other) && solid.collides(other));
        if self.cell.pedestal().iter().any(is_hit) {
            return Err(hindrance(msg!("plan-in-robot"), Vec::new()));
        }
        if let Some((name, _)) = self.cell.scene().fixed_solids().find(|(_, solid)| is_hit(solid)) {
            return Err(hindrance(msg!("plan-no-room", names = name), Vec::new()));
        }
        let pieces = self.cell.pieces();
        let blockers: Vec<_> = (0..pieces.len())
            .filter(|&other| other != self.piece && is_hit(&pieces[other].solid()))
            .collect();
        if blockers.is_empty() {
            return Ok(station);
        }
        let names: Vec<_> = blockers.iter().map(|&other| pieces[other].name.as_str()).collect();
        Err(hindrance(msg!("plan-no-room", names = names.join(", ")), blockers))
    }

    /// The arm at a station, and the hand and its piece on their way down to it.
    fn swept(&self, station: Station, opening_mm: f64, picked: Option<Station>) -> Vec<Solid> {
        let [_, links @ .., wrist, palm, left, right] = self
            .cell
            .arm_with(station.counts, opening_mm)
            .map(|solid| solid.grown(MARGIN_MM));
        let tip_of = |station: Station| {
            Translation3::from(self.cell.base_mm()) * self.model.frames(self.model.joints(station.counts)).tip
        };
        let held = picked.map(|pick| {
            self.own()
                .solid()
                .at(tip_of(station) * tip_of(pick).inverse() * self.own().pose)
        });
        let tops = self.cell.pieces().iter().map(|piece| piece.solid().top());
        let strides = (tops.fold(0.0, f64::max) - station.tip.z).max(0.0) / STRIDE_MM;
        let mut solids = links.to_vec();
        for stride in 0..=strides as u32 {
            let lift = Translation3::new(0.0, 0.0, STRIDE_MM * f64::from(stride));
            solids.extend(
                [wrist, palm, left, right]
                    .into_iter()
                    .chain(held)
                    .map(|solid| solid.at(lift * solid.pose)),
            );
        }
        solids
    }
}
