//! The order of carries, with the geometry left out: each piece waits for others to leave, or to arrive.

use std::collections::{BTreeSet, VecDeque};

/// Beyond this many sets of parked pieces, the fewest is no longer sought.
const MAX_SETS: usize = 400;

/// What carrying a piece needs of the others, by their indices.
#[derive(Clone, Debug, Default)]
pub struct Needs {
    /// They must have left before it can be picked up.
    pub before_lifting: Vec<usize>,
    /// They must have left before it can be put where it should end.
    pub before_landing: Vec<usize>,
    /// They must be where they should end before it can be.
    pub landed_first: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    MustMove,
    Parked,
    Settled,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    /// It goes where it can stay.
    Land(usize),
    /// It cannot go there yet, and is in the way where it is.
    Park(usize),
}

/// The first carry of an order with the fewest. `None` if no piece that must move can.
pub fn next_turn(needs: &[Needs], start: &[Standing]) -> Option<Turn> {
    if let Some(piece) = landable(needs, start) {
        return Some(Turn::Land(piece));
    }
    let mut queue: VecDeque<_> = parkable(needs, start)
        .map(|piece| (piece, after_parking(piece, needs, start)))
        .collect();
    let (mut best, _) = *queue.front()?;
    let mut most_settled = 0;
    let mut seen = BTreeSet::new();
    while let Some((first, standings)) = queue.pop_front().filter(|_| seen.len() < MAX_SETS) {
        let settled = standings.iter().filter(|&&it| it == Standing::Settled).count();
        if settled > most_settled {
            most_settled = settled;
            best = first;
        }
        if settled == standings.len() {
            break;
        }
        if seen.insert(standings.clone()) {
            queue.extend(parkable(needs, &standings).map(|piece| (first, after_parking(piece, needs, &standings))));
        }
    }
    Some(Turn::Park(best))
}

fn have_left(pieces: &[usize], standings: &[Standing]) -> bool {
    pieces.iter().all(|&piece| standings[piece] != Standing::MustMove)
}

fn landable(needs: &[Needs], standings: &[Standing]) -> Option<usize> {
    needs.iter().zip(standings).position(|(needs, &standing)| {
        standing != Standing::Settled
            && have_left(&needs.before_lifting, standings)
            && have_left(&needs.before_landing, standings)
            && needs
                .landed_first
                .iter()
                .all(|&piece| standings[piece] == Standing::Settled)
    })
}

/// Those that can be picked up, and that another is waiting for.
fn parkable(needs: &[Needs], standings: &[Standing]) -> impl Iterator<Item = usize> {
    let is_awaited = move |piece: &usize| {
        let mut unsettled = needs.iter().zip(standings).filter(|&(_, &it)| it != Standing::Settled);
        unsettled.any(|(other, _)| other.before_lifting.contains(piece) || other.before_landing.contains(piece))
    };
    (0..needs.len())
        .filter(move |&piece| {
            standings[piece] == Standing::MustMove && have_left(&needs[piece].before_lifting, standings)
        })
        .filter(is_awaited)
}

/// With every landing that it makes possible, since a landing is never a waste.
fn after_parking(piece: usize, needs: &[Needs], before: &[Standing]) -> Vec<Standing> {
    let mut standings = before.to_vec();
    standings[piece] = Standing::Parked;
    while let Some(next) = landable(needs, &standings) {
        standings[next] = Standing::Settled;
    }
    standings
}
