//! Which pieces must move, and why: putting needs the place clear, holding needs the piece clear and room for the fingers.

use std::collections::VecDeque;

use nalgebra::Point3;

use super::carry::End;
use super::goal::{NEAR_MM, Target, Targets};
use super::order::{self, Needs, Standing, Turn};
use crate::cell::Cell;

/// What a failed attempt has taught: while it stands there, one piece keeps the hand from another's start or end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lesson {
    pub blocker: Whereabouts,
    pub blocked: Whereabouts,
    pub end: End,
    /// The blocker is where it should end, so it must come there later.
    pub is_final: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Whereabouts {
    pub piece: usize,
    center: Point3<f64>,
}

impl Whereabouts {
    pub fn of(piece: usize, cell: &Cell) -> Self {
        Self {
            piece,
            center: cell.pieces()[piece].solid().center(),
        }
    }

    pub fn holds_in(self, cell: &Cell) -> bool {
        cell.pieces()
            .get(self.piece)
            .is_some_and(|piece| (piece.solid().center() - self.center).norm() < NEAR_MM)
    }
}

/// Why a piece must leave, for the sake of the one that is named here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    /// It stands on that one, which must be picked up.
    Clear(usize),
    /// It is where that one must go.
    Place(usize),
    /// It is in the way of the fingers, where that one is taken.
    Fingers(usize),
    /// It is in the way of that one or of the fingers, where that is put.
    Room(usize),
    /// The tower on it cannot be given that one where it stands.
    Base(usize),
}

#[derive(Clone, Copy, Debug)]
pub struct Motive {
    /// The piece whose goal it serves.
    pub goal: usize,
    /// `None` if that is its own.
    pub need: Option<Need>,
}

pub struct Agenda {
    needs: Vec<Needs>,
    /// `None` for a piece that need not move.
    motives: Vec<Option<Motive>>,
}

impl Agenda {
    pub fn new(cell: &Cell, targets: &Targets, lessons: &[Lesson]) -> Self {
        let count = cell.pieces().len();
        let mut agenda = Self {
            needs: vec![Needs::default(); count],
            motives: vec![None; count],
        };
        let mut queue: VecDeque<_> = (0..count)
            .filter(|&it| targets.get(it).is_some_and(|target| !target.holds_for(it, cell)))
            .collect();
        for &piece in &queue {
            agenda.motives[piece] = Some(Motive {
                goal: piece,
                need: None,
            });
        }
        while let Some(piece) = queue.pop_front() {
            let goal = agenda.motives[piece].map_or(piece, |motive| motive.goal);
            for (other, end, need) in in_the_way_of(piece, cell, targets, lessons) {
                match end {
                    End::Pick => agenda.needs[piece].before_lifting.push(other),
                    End::Put => agenda.needs[piece].before_landing.push(other),
                }
                match &mut agenda.motives[other] {
                    Some(motive) => motive.need = motive.need.or(Some(need)),
                    unmoved @ None => {
                        *unmoved = Some(Motive { goal, need: Some(need) });
                        queue.push_back(other);
                    }
                }
            }
            agenda.needs[piece].landed_first.extend(targets.below(piece).take(1));
        }
        for lesson in lessons.iter().filter(|lesson| lesson.is_final) {
            let Some(needs) = agenda.needs.get_mut(lesson.blocker.piece) else {
                continue;
            };
            match lesson.end {
                End::Put => needs.landed_first.push(lesson.blocked.piece),
                End::Pick if lesson.blocked.holds_in(cell) => needs.before_landing.push(lesson.blocked.piece),
                End::Pick => {}
            }
        }
        agenda
    }

    pub fn motive(&self, piece: usize) -> Option<Motive> {
        self.motives[piece]
    }

    pub fn must_move(&self) -> impl Iterator<Item = usize> {
        (0..self.motives.len()).filter(|&piece| self.motives[piece].is_some())
    }

    pub fn next_turn(&self) -> Option<Turn> {
        let standing = |motive: &Option<Motive>| {
            if motive.is_some() {
                Standing::MustMove
            } else {
                Standing::Settled
            }
        };
        order::next_turn(&self.needs, &self.motives.iter().map(standing).collect::<Vec<_>>())
    }

    /// Whether a piece can be picked up only once another has been.
    pub fn lifts_after(&self, piece: usize, other: usize, cell: &Cell) -> bool {
        let mut waited_for = vec![piece];
        let mut searched = 0;
        while let Some(&next) = waited_for.get(searched) {
            let fresh = self.needs[next]
                .before_lifting
                .iter()
                .copied()
                .chain(standing_on(next, cell));
            waited_for.extend(fresh.filter(|it| !waited_for.contains(it)).collect::<Vec<_>>());
            searched += 1;
        }
        waited_for.contains(&other)
    }
}

fn standing_on(below: usize, cell: &Cell) -> impl Iterator<Item = usize> {
    let lower = cell.pieces()[below].solid();
    (0..cell.pieces().len()).filter(move |&other| {
        let upper = cell.pieces()[other].solid();
        other != below && upper.is_near(&lower) && upper.center().z > lower.top() && lower.props_up(&upper)
    })
}

fn in_the_way_of(piece: usize, cell: &Cell, targets: &Targets, lessons: &[Lesson]) -> Vec<(usize, End, Need)> {
    let mut found: Vec<_> = standing_on(piece, cell)
        .map(|other| (other, End::Pick, Need::Clear(piece)))
        .collect();
    let occupants: Vec<_> = match (
        targets.get(piece),
        targets.reserved(cell).find(|&(owner, _)| owner == piece),
    ) {
        (Some(Target::Piece(below)), _) => standing_on(below, cell).collect(),
        (_, Some((_, place))) => (0..cell.pieces().len())
            .filter(|&it| cell.pieces()[it].solid().collides(&place))
            .collect(),
        (_, None) => Vec::new(),
    };
    found.extend(
        occupants
            .into_iter()
            .filter(|&other| other != piece)
            .map(|other| (other, End::Put, Need::Place(piece))),
    );
    for Lesson {
        blocker, blocked, end, ..
    } in lessons
    {
        if blocked.piece == piece && blocker.holds_in(cell) && (*end == End::Put || blocked.holds_in(cell)) {
            let need = match end {
                End::Pick => Need::Fingers(piece),
                End::Put if targets.below(piece).any(|below| below == blocker.piece) => Need::Base(piece),
                End::Put => Need::Room(piece),
            };
            found.push((blocker.piece, *end, need));
        }
    }
    found
}
