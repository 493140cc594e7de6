//! How a plan came about, as a tree: goals, what they needed, the steps, and the attempts that failed.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::agenda::{Motive, Need};
use super::carry::{Carry, Detour, End, Leg};
use super::goal::{PlanGoal, TablePlace, Target};
use super::hand::Hindrance;
use crate::cell::{Cell, Solid};
use crate::lang::{Message, msg};
use crate::sim::Simulation;

/// For one carry. Later failures only repeat them.
const MAX_FAILURES: usize = 12;

#[derive(Clone)]
pub struct Chapter {
    pub kind: ChapterKind,
    pub words: Message,
    pub moment: Option<Arc<PlanMoment>>,
    pub parts: Vec<Chapter>,
}

pub struct PlanMoment {
    /// When a step had been made, or when an attempt went wrong.
    pub world: Simulation,
    /// Where the hand would have had no room.
    pub hand: Vec<Solid>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChapterKind {
    Goal,
    Need,
    Step,
    Failure,
}

impl Chapter {
    fn new(kind: ChapterKind, words: Message, parts: Vec<Self>) -> Self {
        Self {
            kind,
            words,
            moment: None,
            parts,
        }
    }

    fn at(self, world: &Simulation, hand: &[Solid]) -> Self {
        Self {
            moment: Some(Arc::new(PlanMoment {
                world: world.clone(),
                hand: hand.into(),
            })),
            ..self
        }
    }
}

#[derive(Default)]
pub struct Story {
    /// Each with the piece that it is about.
    goals: Vec<(usize, Chapter)>,
    /// By the piece, until it is carried.
    failures: BTreeMap<usize, Vec<Chapter>>,
}

impl Story {
    /// When the search starts again, what has failed is still worth telling.
    pub fn begin(&mut self, goals: &[PlanGoal], pieces: Vec<usize>) {
        let chapters = goals
            .iter()
            .map(|goal| Chapter::new(ChapterKind::Goal, goal.words(), Vec::new()));
        self.goals = pieces.into_iter().zip(chapters).collect();
    }

    pub fn note_failure(&mut self, piece: usize, hindrance: &Hindrance, world: &Simulation) {
        let words = msg!(
            "plan-failure",
            what = hindrance.what.clone(),
            why = hindrance.why.clone()
        );
        let failures = self.failures.entry(piece).or_default();
        if failures.len() < MAX_FAILURES && failures.iter().all(|known| known.words != words) {
            failures.push(Chapter::new(ChapterKind::Failure, words, Vec::new()).at(world, &hindrance.hand));
        }
    }

    /// A step, or the failure that ends the search. It takes the piece's failed attempts with it.
    pub fn note(&mut self, kind: ChapterKind, piece: usize, motive: Motive, words: Message, world: &Simulation) {
        let mut chapter = Chapter::new(kind, words, self.failures.remove(&piece).unwrap_or_default()).at(world, &[]);
        if let Some(need) = motive.need {
            chapter = Chapter::new(ChapterKind::Need, need_words(piece, need, world.cell()), vec![chapter]);
        }
        // The goals end up in the order in which they are reached.
        if let Some(at) = self.goals.iter().position(|(about, _)| *about == motive.goal) {
            self.goals[at].1.parts.push(chapter);
            self.goals[at..].rotate_left(1);
        }
    }

    pub fn finish(self) -> Vec<Chapter> {
        self.goals.into_iter().map(|(_, goal)| goal).collect()
    }
}

fn need_words(piece: usize, need: Need, cell: &Cell) -> Message {
    let (key, other) = match need {
        Need::Clear(other) => ("plan-need-clear", other),
        Need::Place(other) => ("plan-need-place", other),
        Need::Fingers(other) => ("plan-need-fingers", other),
        Need::Room(other) => ("plan-need-room", other),
        Need::Base(other) => ("plan-need-base", other),
    };
    msg!(
        key,
        cube = &cell.pieces()[piece].name,
        other = &cell.pieces()[other].name
    )
}

/// No target means a parking place.
pub fn step_words(carry: &Carry, target: Option<Target>, cell: &Cell) -> Message {
    let cube = &cell.pieces()[carry.piece].name;
    let place = TablePlace(carry.grasp.foot).to_string();
    match target {
        None => msg!("plan-step-park", cube = cube, place = place),
        Some(Target::Place(_) | Target::Table) => msg!("plan-step-at", cube = cube, place = place),
        Some(Target::Piece(below)) => msg!("plan-step-on", cube = cube, support = &cell.pieces()[below].name),
        Some(Target::Fixture(fixture)) => {
            let name = cell
                .scene()
                .fixed_solids()
                .find(|(_, solid)| *solid == fixture)
                .map_or("", |(name, _)| name);
            msg!("plan-step-on", cube = cube, support = name)
        }
    }
}

/// What was special about the leg on which a carry failed.
pub fn attempt_words(carry: &Carry, leg: Leg, full_opening_mm: f64) -> Message {
    let grasp = carry.grasp;
    let opening = full_opening_mm * f64::from(grasp.jaw) / 100.0;
    let through = |[_, last]: Detour| TablePlace(last.tip).to_string();
    match (leg, carry.approach, carry.crossing.detour) {
        (Leg::At(End::Pick), ..) => msg!("plan-way-pick", roll = grasp.pick.roll.to_degrees(), opening = opening),
        (Leg::At(End::Put), ..) => msg!("plan-way-put", roll = grasp.put.roll.to_degrees(), opening = opening),
        (Leg::Approach, None, _) => msg!("plan-way-approach"),
        (Leg::Approach, Some(detour), _) => msg!("plan-way-approach-by", place = through(detour), mm = detour[1].tip.z),
        (Leg::Across, _, None) => msg!("plan-way-lift", mm = carry.crossing.height_mm),
        (Leg::Across, _, Some(detour)) => msg!("plan-way-round", place = through(detour)),
    }
}
