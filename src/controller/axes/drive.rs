//! One group of axes with its movement buffer.

use std::array;
use std::collections::VecDeque;
use std::sync::Arc;

use crate::controller::requester::Requester;
use crate::robot::{AXES, Counts, Model, Pace, Path, PathError, Profile, Trajectory};

const BUFFER_DEPTH: usize = 16;
const DEFAULT_SPEED: i32 = 50;

/// A peripheral's top speed in counts per tick: that of the arm's big motors, which are the same type.
const PERIPHERAL_SPEED: f64 = 80.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct MoveId(u64);

#[derive(Clone, Debug)]
struct Move {
    id: MoveId,
    trajectory: Arc<Trajectory>,
    end: Counts,
    requester: Requester,
}

#[derive(Clone, Debug)]
pub struct Drive {
    /// Groups with fewer axes than the arm leave the last counts at 0.
    pub(super) counts: Counts,
    /// What must be added to the counts to get the axes' true places. Homing makes it zero.
    pub(super) slip: Counts,
    pub(super) speed: i32,
    pub(super) profile: Profile,
    pub(super) servos: bool,
    /// Axes that COFF holds still while the others move.
    pub(super) held: [bool; AXES],
    /// The DAC values of the axes that ANOUT has taken from their servos.
    pub(super) voltages: [Option<i32>; AXES],
    pub(super) arrival: u64,
    pub(super) top_speeds: [f64; AXES],
    /// Who moved the axes last; the move may be over.
    pub(super) mover: Requester,
    queue: VecDeque<Move>,
    elapsed: u32,
    next_id: MoveId,
}

impl Drive {
    pub(super) fn arm(model: &Model, slip: Counts) -> Self {
        Self {
            counts: model.home(),
            slip,
            top_speeds: model.top_speeds(),
            ..Self::peripherals()
        }
    }

    pub(super) fn peripherals() -> Self {
        Self {
            counts: Counts::default(),
            slip: Counts::default(),
            speed: DEFAULT_SPEED,
            profile: Profile::default(),
            servos: true,
            held: [false; AXES],
            voltages: [None; AXES],
            arrival: 0,
            top_speeds: [PERIPHERAL_SPEED; AXES],
            mover: Requester::default(),
            queue: VecDeque::new(),
            elapsed: 0,
            next_id: MoveId::default(),
        }
    }

    pub fn true_counts(&self) -> Counts {
        self.counts.plus(self.slip)
    }

    /// Changes what an encoder reads, without moving its axis.
    pub(super) fn set_encoder(&mut self, index: usize, count: i32) {
        let place = self.true_counts();
        self.counts.0[index] = count;
        self.slip = place.minus(self.counts);
    }

    /// The tick at which the last queued move ends.
    pub fn arrival(&self) -> u64 {
        self.arrival
    }

    pub fn is_moving(&self) -> bool {
        !self.queue.is_empty()
    }

    /// Whether every axis of the group is under its servo's control.
    pub fn is_controlled(&self) -> bool {
        self.servos && self.voltages == [None; AXES]
    }

    pub fn has_voltage(&self) -> bool {
        self.voltages.iter().fold(0, |any, dac| any | dac.unwrap_or(0)) != 0
    }

    pub fn has_room(&self) -> bool {
        self.queue.len() < BUFFER_DEPTH
    }

    /// A move that was dropped counts as finished.
    pub fn has_finished(&self, id: MoveId) -> bool {
        self.queue.front().is_none_or(|first| first.id > id)
    }

    /// Where the queued moves end.
    pub fn end(&self) -> Counts {
        self.queue.back().map_or(self.counts, |last| last.end)
    }

    /// Who asked for each queued move, the one under way first.
    pub fn requesters(&self) -> impl DoubleEndedIterator<Item = &Requester> {
        self.queue.iter().map(|queued| &queued.requester)
    }

    pub fn pace(&self) -> Pace {
        Pace::Speed(f64::from(self.speed) / 100.0)
    }

    /// `target`, but with the held axes where they are.
    pub(super) fn holding(&self, target: Counts) -> Counts {
        Counts(array::from_fn(|axis| {
            if self.held[axis] {
                self.counts.0[axis]
            } else {
                target.0[axis]
            }
        }))
    }

    pub(super) fn push(&mut self, path: Path, pace: Pace, requester: Requester, now: u64) -> MoveId {
        let trajectory = Trajectory::new(path, self.profile, pace, self.top_speeds);
        self.arrival = self.arrival.max(now) + u64::from(trajectory.ticks());
        let id = self.next_id;
        let end = trajectory.end().map_or(self.end(), |end| self.holding(end));
        self.next_id.0 += 1;
        self.queue.push_back(Move {
            id,
            trajectory: Arc::new(trajectory),
            end,
            requester,
        });
        id
    }

    /// Where the move under way goes in this tick.
    pub(super) fn next_step(&self) -> Option<Result<Counts, PathError>> {
        Some(
            self.queue
                .front()?
                .trajectory
                .at(self.elapsed + 1)
                .map(|counts| self.holding(counts)),
        )
    }

    pub(super) fn step_to(&mut self, counts: Counts) {
        if self.elapsed == 0
            && let Some(first) = self.queue.front()
        {
            self.mover = first.requester.clone();
        }
        self.counts = counts;
        self.elapsed += 1;
        if self
            .queue
            .pop_front_if(|first| self.elapsed >= first.trajectory.ticks())
            .is_some()
        {
            self.elapsed = 0;
        }
    }

    pub(super) fn clear(&mut self, now: u64) {
        self.queue.clear();
        self.voltages = self.voltages.map(|voltage| voltage.and(Some(0)));
        self.elapsed = 0;
        self.arrival = self.arrival.min(now);
    }
}
