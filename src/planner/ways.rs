//! Offers one way after another to carry a piece. Where the last one failed decides what is changed for the next.

use std::collections::VecDeque;

use super::carry::{Carry, Crossing, Detour, End, Grasp, Leg, Station};
use super::hand::{Hand, Hindrance, Hold};
use super::routes::Router;
use super::spots::Spot;
use crate::lang::msg;

const MAX_TRIALS: usize = 120;

pub struct Ways {
    /// For each hold, the stations at which the hand has room.
    picks: Vec<(Hold, Vec<Station>)>,
    spots: VecDeque<Spot>,
    /// What is left to try for the present spot, for its present grasp, and for that one's present crossing.
    grasps: VecDeque<Grasp>,
    crossings: VecDeque<Crossing>,
    approaches: VecDeque<Option<Detour>>,
    trials: usize,
    /// Of the ways that would have been preferred to those that are tried.
    pub hindrances: Vec<Hindrance>,
}

pub enum Offered {
    Way(Box<Carry>),
    /// It has looked at a spot in vain, and must be asked again.
    NotYet,
    Nothing,
}

impl Ways {
    pub fn new(hand: &Hand, spots: Vec<Spot>) -> Self {
        let mut picks: Vec<(Hold, Vec<Station>)> = Vec::new();
        let mut hindrances = Vec::new();
        for hold in hand.holds() {
            let free = sift(hand.picks(hold), picks.is_empty().then_some(&mut hindrances));
            if !free.is_empty() {
                picks.push((hold, free));
            }
        }
        Self {
            spots: if picks.is_empty() {
                VecDeque::new()
            } else {
                spots.into()
            },
            picks,
            grasps: VecDeque::new(),
            crossings: VecDeque::new(),
            approaches: VecDeque::new(),
            trials: 0,
            hindrances,
        }
    }

    /// The end at which all has failed.
    pub fn failing_end(&self) -> End {
        let has_put_failed = self.hindrances.last().is_none_or(|last| last.end == End::Put);
        if has_put_failed && !self.picks.is_empty() {
            End::Put
        } else {
            End::Pick
        }
    }

    pub fn offer(&mut self, hand: &Hand) -> Offered {
        if self.trials >= MAX_TRIALS {
            return Offered::Nothing;
        }
        let Some(&grasp) = self.grasps.front() else {
            let Some(spot) = self.spots.pop_front() else {
                return Offered::Nothing;
            };
            self.look_at(spot, hand);
            return Offered::NotYet;
        };
        let router = Router {
            model: hand.model,
            cell: hand.cell,
            piece: hand.piece,
            grasp,
        };
        if self.crossings.is_empty() {
            self.crossings = router.crossings().into();
        }
        let Some(&crossing) = self.crossings.front() else {
            let what = msg!("plan-way-lift", mm = grasp.pick.tip.z.max(grasp.put.tip.z));
            self.hindrances
                .push(Hindrance::new(End::Put, what, msg!("plan-no-lift")));
            self.grasps.clear();
            return Offered::NotYet;
        };
        if self.approaches.is_empty() {
            self.approaches = router.approaches(crossing).into();
        }
        self.trials += 1;
        let approach = self.approaches.front().copied().flatten();
        Offered::Way(Box::new(Carry {
            piece: hand.piece,
            grasp,
            approach,
            crossing,
        }))
    }

    /// Takes in that the way which was offered last has failed.
    pub fn fail(&mut self, leg: Leg) {
        match leg {
            Leg::Approach => {
                self.approaches.pop_front();
                if self.approaches.is_empty() {
                    self.drop_crossing();
                }
            }
            Leg::Across => self.drop_crossing(),
            Leg::At(_) => self.drop_grasp(),
        }
    }

    fn drop_crossing(&mut self) {
        let dropped = self.crossings.pop_front().map(|crossing| crossing.height_mm);
        if self.crossings.front().map(|next| next.height_mm) != dropped {
            self.approaches.clear();
        }
        if self.crossings.is_empty() {
            self.drop_grasp();
        }
    }

    fn drop_grasp(&mut self) {
        self.grasps.pop_front();
        self.crossings.clear();
        self.approaches.clear();
    }

    /// For each hold, the best pair of stations, and the pair that is most unlike it.
    fn look_at(&mut self, spot: Spot, hand: &Hand) {
        for (hold, picks) in &self.picks {
            let mut found = Vec::new();
            for (at, &pick) in [picks.first(), picks.last()].into_iter().flatten().enumerate() {
                let is_first = self.grasps.is_empty() && at == 0;
                let free = sift(hand.grasps(pick, *hold, spot), is_first.then_some(&mut self.hindrances));
                found.extend(free.get(at).or(free.first()).copied());
            }
            found.dedup();
            self.grasps.extend(found);
        }
    }
}

/// The ways that are free. The hindrances before the first of them are noted, if there is a list for that.
fn sift<T>(ways: Vec<Result<T, Box<Hindrance>>>, mut hindrances: Option<&mut Vec<Hindrance>>) -> Vec<T> {
    let mut free = Vec::new();
    for way in ways {
        match (way, &mut hindrances) {
            (Ok(way), _) => free.push(way),
            (Err(hindrance), Some(noted)) if free.is_empty() => noted.push(*hindrance),
            (Err(_), _) => {}
        }
    }
    free
}
