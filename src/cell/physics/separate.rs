//! The solver's contacts are springs, which a hard blow or a heavy piece presses far in. This takes apart what it leaves
//! too deep. What cannot be taken apart while the arm presses on it is a jam.

use std::collections::BTreeSet;

use nalgebra::{Isometry3, Vector3};

use super::Surroundings;
use crate::cell::mover::Mover;
use crate::cell::solid::Overlap;
use crate::cell::{Contact, ImpactParty, Piece, Solid};

/// An overlap deeper than the first is brought back to the second.
const DEEP_MM: f64 = 0.7;
const EASED_MM: f64 = 0.3;

/// The table is stiffer than the rest, so whatever it gives comes back as an overlap elsewhere.
const SUNK_MM: f64 = 0.25;
/// Things that began a step this far inside each other were put so, and are left to the solver.
const INSIDE_MM: f64 = 2.5;
/// An arm that cannot be stopped has gone through a piece once it is this far in.
const THROUGH_MM: f64 = 1.5;
const MAX_ROUNDS: usize = 40;

pub struct Parted {
    pub moved: BTreeSet<usize>,
    /// They could not be taken apart, and are back where they were.
    pub is_wedged: bool,
    pub jam: Option<Contact>,
}

pub struct Separation<'a> {
    pieces: &'a mut [Piece],
    /// Where they were before this step.
    starts: &'a [Isometry3<f64>],
    around: Surroundings<'a>,
    is_loose: Vec<bool>,
    moved: BTreeSet<usize>,
    /// Of the overlaps met in this round.
    deepest_mm: f64,
}

impl<'a> Separation<'a> {
    pub fn new(
        pieces: &'a mut [Piece],
        starts: &'a [Isometry3<f64>],
        loose: impl Iterator<Item = usize>,
        around: Surroundings<'a>,
    ) -> Self {
        let mut is_loose = vec![false; pieces.len()];
        for piece in loose {
            is_loose[piece] = true;
        }
        Self {
            pieces,
            starts,
            around,
            is_loose,
            moved: BTreeSet::new(),
            deepest_mm: 0.0,
        }
    }

    pub fn run(mut self) -> Parted {
        for _ in 0..MAX_ROUNDS {
            self.deepest_mm = 0.0;
            self.clear_of_arm();
            for [first, second] in self.near_pairs() {
                self.part(first, second);
            }
            self.clear_of_fixtures();
            if self.deepest_mm == 0.0 {
                break;
            }
        }
        let may_be_jammed = self.deepest_mm > 0.0 || !self.around.arm_can_stop;
        let jam = if may_be_jammed { self.hardest_press() } else { None };
        // A belt can wedge pieces under an arm that stands still. They go no further.
        let is_wedged = self.deepest_mm > 0.0 && jam.is_none() && self.around.arm_can_stop;
        if is_wedged {
            self.put_back();
        }
        Parted {
            jam,
            is_wedged,
            moved: self.moved,
        }
    }

    /// Takes back the step of each piece that was pushed, and of each that has come into its place.
    fn put_back(&mut self) {
        let mut waiting: Vec<_> = self.moved.iter().copied().collect();
        while let Some(piece) = waiting.pop() {
            self.pieces[piece].pose = self.starts[piece];
            let solid = self.pieces[piece].solid();
            for other in self.loose() {
                if solid.depth_in(&self.pieces[other].solid()) > EASED_MM && self.moved.insert(other) {
                    waiting.push(other);
                }
            }
        }
    }

    fn loose(&self) -> Vec<usize> {
        (0..self.pieces.len()).filter(|&piece| self.is_loose[piece]).collect()
    }

    fn start(&self, piece: usize) -> Solid {
        self.pieces[piece].solid().at(self.starts[piece])
    }

    fn push(&mut self, piece: usize, by: Vector3<f64>) {
        self.pieces[piece].pose.translation.vector += by;
        self.is_loose[piece] = true;
        self.moved.insert(piece);
    }

    /// How far a piece must go to get clear of a solid, which began the step as `other_start`.
    fn escape(&mut self, piece: usize, other: &Solid, other_start: &Solid) -> Option<Vector3<f64>> {
        let Overlap { depth_mm, normal } = other.overlap(&self.pieces[piece].solid())?;
        if depth_mm <= DEEP_MM || other_start.depth_in(&self.start(piece)) > INSIDE_MM {
            return None;
        }
        self.deepest_mm = self.deepest_mm.max(depth_mm);
        Some(normal * (depth_mm - EASED_MM))
    }

    fn is_beside(&self, mover: &Mover, piece: usize) -> bool {
        let solid = self.pieces[piece].solid();
        mover.after.is_near(&solid) && !mover.is_on_top(&mover.after, &solid)
    }

    fn clear_of_arm(&mut self) {
        if !self.around.arm_can_stop {
            return;
        }
        for piece in self.loose() {
            for mover in self.around.movers {
                if self.is_beside(mover, piece)
                    && let Some(way) = self.escape(piece, &mover.after, &mover.before)
                {
                    self.push(piece, way);
                }
            }
        }
    }

    fn clear_of_fixtures(&mut self) {
        for piece in self.loose() {
            for fixture in self.around.fixtures {
                if let Some(way) = self.escape(piece, fixture, fixture) {
                    self.push(piece, way);
                }
            }
            let sunk_mm = -self.pieces[piece].solid().bottom();
            if sunk_mm > SUNK_MM {
                self.deepest_mm = self.deepest_mm.max(sunk_mm);
                self.push(piece, Vector3::z() * (sunk_mm - SUNK_MM / 2.0));
            }
        }
    }

    /// Of two that are stacked, the upper gives way. Side by side, both do.
    fn part(&mut self, first: usize, second: usize) {
        let Some(way) = self.escape(second, &self.pieces[first].solid(), &self.start(first)) else {
            return;
        };
        let rise = way.z / way.norm();
        if rise > 0.7 {
            self.push(second, way);
        } else if rise < -0.7 {
            self.push(first, -way);
        } else {
            self.push(first, -way / 2.0);
            self.push(second, way / 2.0);
        }
    }

    /// The free pieces whose bounds overlap deeply, at least one of them loose. Found by sweeping along X.
    fn near_pairs(&self) -> Vec<[usize; 2]> {
        let is_free = |&piece: &usize| {
            self.around
                .movers
                .iter()
                .all(|mover| mover.party != ImpactParty::Piece(piece))
        };
        let free = (0..self.pieces.len()).filter(is_free);
        let mut sorted: Vec<_> = free
            .map(|piece| (piece, self.pieces[piece].solid().bounds().grown(-DEEP_MM / 2.0)))
            .collect();
        sorted.sort_by(|(_, a), (_, b)| a.min.x.total_cmp(&b.min.x));
        let mut pairs = Vec::new();
        for (at, (first, bounds)) in sorted.iter().enumerate() {
            for (second, other) in sorted[at + 1..]
                .iter()
                .take_while(|(_, other)| other.min.x < bounds.max.x)
            {
                if bounds.meets(other) && (self.is_loose[*first] || self.is_loose[*second]) {
                    pairs.push([*first, *second]);
                }
            }
        }
        pairs
    }

    /// The moving part that has got deepest into a piece.
    fn hardest_press(&self) -> Option<Contact> {
        let mut hardest = None;
        let mut deepest_mm = if self.around.arm_can_stop { 0.0 } else { THROUGH_MM };
        for mover in self.around.movers.iter().filter(|mover| mover.has_moved()) {
            for piece in (0..self.pieces.len()).filter(|&piece| self.is_loose[piece]) {
                let solid = self.pieces[piece].solid();
                let depth_mm = mover.after.depth_in(&solid);
                let is_advancing = depth_mm > mover.before.depth_in(&solid);
                if depth_mm > deepest_mm && is_advancing {
                    deepest_mm = depth_mm;
                    hardest = Some(Contact {
                        mover: mover.party,
                        obstacle: ImpactParty::Piece(piece),
                    });
                }
            }
        }
        hardest
    }
}
