//! Where a piece should end: as the user says it, and as it is found in a cell.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use nalgebra::Point3;

use crate::cell::{Cell, Solid, upright};
use crate::lang::{Diagnostic, Message, msg};

const TABLE: &str = "table";
/// A piece that is this near to its place is there.
pub const NEAR_MM: f64 = 2.0;
const MAX_DISTANCE_MM: f64 = 1e5;

#[derive(Clone, Debug, PartialEq)]
pub struct PlanGoal {
    pub piece: String,
    pub destination: Destination,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Destination {
    /// A piece, a fixture, or the table.
    On(String),
    /// The point under the piece's centre.
    At(Point3<f64>),
}

impl FromStr for PlanGoal {
    type Err = Message;

    /// `blue on red`, or `red at 250,150`.
    fn from_str(text: &str) -> Result<Self, Message> {
        let lowered = text.to_ascii_lowercase();
        let length = |text: &str| text.trim().parse().ok().filter(|mm: &f64| mm.abs() < MAX_DISTANCE_MM);
        let place = |at: usize| {
            let (x, y) = text[at + 4..].trim().trim_matches(['(', ')']).split_once(',')?;
            Some((at, Destination::At(Point3::new(length(x)?, length(y)?, 0.0))))
        };
        let support = |at: usize| (at, Destination::On(text[at + 4..].trim().to_owned()));
        let found = lowered
            .rfind(" at ")
            .and_then(place)
            .or_else(|| lowered.find(" on ").map(support));
        let (at, destination) = found.ok_or_else(|| msg!("bad-goal", text = text))?;
        Ok(Self {
            piece: text[..at].trim().to_owned(),
            destination,
        })
    }
}

impl PlanGoal {
    pub fn words(&self) -> Message {
        match &self.destination {
            Destination::On(support) => msg!("plan-goal-on", cube = &self.piece, support = support),
            Destination::At(place) => msg!(
                "plan-goal-at",
                cube = &self.piece,
                place = TablePlace(*place).to_string()
            ),
        }
    }

    /// What is wrong with the goals, as far as that shows without planning.
    pub fn conflict(goals: &[Self], cell: &Cell) -> Option<Box<Diagnostic>> {
        Targets::resolve(goals, cell).err()
    }

    /// Each goal's piece, by its index, as it would stand in the end. Impossible goals have none.
    pub fn ghosts(goals: &[Self], cell: &Cell) -> Vec<(usize, Solid)> {
        let find = |goal: &Self| Some((find_piece(cell, &goal.piece).ok()?, Target::of(goal, cell).ok()?));
        let targets = Targets(goals.iter().filter_map(find).collect());
        targets
            .0
            .keys()
            .filter_map(|&piece| Some((piece, targets.ghost(piece, cell, goals.len())?)))
            .collect()
    }
}

/// A place on the table, as messages show it.
pub struct TablePlace(pub Point3<f64>);

impl fmt::Display for TablePlace {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        // Adding zero turns -0 into 0.
        write!(out, "({}, {})", self.0.x.round() + 0.0, self.0.y.round() + 0.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    Piece(usize),
    Fixture(Solid),
    Table,
    Place(Point3<f64>),
}

type Refusal = Box<Diagnostic>;

fn refusal(message: Message) -> Refusal {
    Box::new(Diagnostic::error(message))
}

fn find_piece(cell: &Cell, name: &str) -> Result<usize, Refusal> {
    let names = || cell.pieces().iter().map(|piece| piece.name.as_str());
    let found = names()
        .position(|known| known == name)
        .or_else(|| names().position(|known| known.eq_ignore_ascii_case(name)));
    found.ok_or_else(|| {
        if cell.scene().fixed_solids().any(|(known, _)| known == name) {
            return refusal(msg!("no-plan_fixed", name = name));
        }
        let known = names().take(30).collect::<Vec<_>>().join(", ");
        let message = if known.is_empty() {
            msg!("no-plan_bare")
        } else {
            msg!("no-plan_unknown", name = name, known = known)
        };
        Box::new(Diagnostic::error(message).suggesting(name, names()))
    })
}

impl Target {
    fn of(goal: &PlanGoal, cell: &Cell) -> Result<Self, Refusal> {
        let name = match &goal.destination {
            Destination::At(place) => return Ok(Self::Place(*place)),
            Destination::On(name) => name,
        };
        let fixture = cell.scene().fixed_solids().find(|(known, _)| known == name);
        match (find_piece(cell, name), fixture) {
            (_, Some((_, solid))) => Ok(Self::Fixture(solid)),
            (Ok(piece), None) => Ok(Self::Piece(piece)),
            (Err(_), None) if name.eq_ignore_ascii_case(TABLE) => Ok(Self::Table),
            (Err(unknown), None) => Err(unknown),
        }
    }

    pub fn holds_for(self, piece: usize, cell: &Cell) -> bool {
        let solid = cell.pieces()[piece].solid();
        let support = cell.support(piece);
        let is_at_height = |mm: f64| (solid.bottom() - mm).abs() < NEAR_MM;
        match self {
            Self::Piece(below) => support.piece == Some(below) && is_at_height(support.height_mm),
            Self::Fixture(fixture) => solid.stands_on(&fixture),
            Self::Table => is_at_height(0.0),
            Self::Place(place) => (solid.center() - place).xy().norm() < NEAR_MM && is_at_height(place.z),
        }
    }
}

/// By the index of the piece.
#[derive(Clone, Debug, Default)]
pub struct Targets(BTreeMap<usize, Target>);

impl Targets {
    /// With each goal's piece. Refuses goals that no order of carries could reach.
    pub fn resolve(goals: &[PlanGoal], cell: &Cell) -> Result<(Self, Vec<usize>), Refusal> {
        let mut targets = Self::default();
        let mut pieces = Vec::new();
        for goal in goals {
            let piece = find_piece(cell, &goal.piece)?;
            let target = Target::of(goal, cell)?;
            if targets.0.insert(piece, target).is_some_and(|other| other != target) {
                return Err(refusal(msg!("no-plan_twice", cube = &goal.piece)));
            }
            pieces.push(piece);
        }
        for &piece in &pieces {
            if let Some(why) = targets.cycle(piece, cell).or_else(|| targets.clash(piece, cell)) {
                return Err(refusal(why));
            }
        }
        Ok((targets, pieces))
    }

    pub fn get(&self, piece: usize) -> Option<Target> {
        self.0.get(&piece).copied()
    }

    /// What a piece should stand on, what that should stand on, and so on.
    pub fn below(&self, piece: usize) -> impl Iterator<Item = usize> {
        let under = |&piece: &usize| {
            if let Target::Piece(below) = self.get(piece)? {
                Some(below)
            } else {
                None
            }
        };
        std::iter::successors(Some(piece), under).skip(1).take(self.0.len())
    }

    /// The height of the tower that should stand on a piece.
    pub fn height_on(&self, piece: usize, cell: &Cell) -> f64 {
        let above = self
            .0
            .keys()
            .filter(|&&other| self.below(other).any(|below| below == piece));
        above.map(|&other| cell.pieces()[other].height_mm).sum()
    }

    /// The pieces that have a place, as they would stand there.
    pub fn reserved<'a>(&'a self, cell: &'a Cell) -> impl Iterator<Item = (usize, Solid)> + 'a {
        let placed = self.0.iter().filter(|(_, target)| matches!(target, Target::Place(_)));
        placed.filter_map(|(&piece, _)| Some((piece, self.ghost(piece, cell, 0)?)))
    }

    pub fn sharers_of(&self, target: Target) -> usize {
        self.0.values().filter(|&&other| other == target).count()
    }

    fn ghost(&self, piece: usize, cell: &Cell, depth: usize) -> Option<Solid> {
        let solid = cell.pieces()[piece].solid();
        let on = |below: Solid| Point3::new(below.center().x, below.center().y, below.top());
        let foot = match self.get(piece) {
            None | Some(Target::Table) => return Some(solid),
            Some(Target::Place(place)) => place,
            Some(Target::Fixture(fixture)) => on(fixture),
            Some(Target::Piece(below)) => on(self.ghost(below, cell, depth.checked_sub(1)?)?),
        };
        Some(solid.at(upright([foot.x, foot.y, foot.z + solid.half_mm.z], 0.0)))
    }

    fn cycle(&self, piece: usize, cell: &Cell) -> Option<Message> {
        let length = self.below(piece).position(|below| below == piece)? + 1;
        let ring = [piece].into_iter().chain(self.below(piece).take(length));
        let names: Vec<_> = ring.map(|index| cell.pieces()[index].name.as_str()).collect();
        Some(msg!("no-plan_cycle", names = names.join(" → ")))
    }

    fn clash(&self, piece: usize, cell: &Cell) -> Option<Message> {
        let name = |index: usize| &cell.pieces()[index].name;
        let target = self.get(piece)?;
        if let Target::Piece(below) = target {
            let (&rival, _) = self.0.iter().find(|&(&other, &its)| other != piece && its == target)?;
            return Some(msg!(
                "no-plan_shared",
                first = name(piece),
                second = name(rival),
                support = name(below)
            ));
        }
        let (_, own) = self.reserved(cell).find(|&(other, _)| other == piece)?;
        let (rival, _) = self
            .reserved(cell)
            .find(|(other, solid)| *other != piece && solid.collides(&own))?;
        Some(msg!("no-plan_overlap", first = name(piece), second = name(rival)))
    }
}
