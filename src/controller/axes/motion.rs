//! Queueing moves, stepping along them, and stopping.

use std::ops::RangeInclusive;

use super::{Axes, AxisSlot, Homing, MoveId};
use crate::controller::fault::{Cause, Fault, broken_path, past_limit};
use crate::controller::outbox::Outbox;
use crate::controller::requester::{Requester, TaskId};
use crate::lang::action::Group;
use crate::lang::{Message, Place, msg};
use crate::robot::{AXES, Counts, LimitError, Pace, Path, PathError};

/// Rounding to counts can carry a path that runs along a limit this far past it.
const ROUNDING_SLACK_DEG: f64 = 0.25;

/// The controller keeps a coordinate in 16 bits.
const COORDINATE_RANGE: RangeInclusive<i32> = -32768..=32767;

/// What a step of the axes leaves to the rest of the controller.
pub enum AxesEvent {
    Homed(Homing),
    /// Every axis has stopped, and the servos are off.
    BrokeDown(Breakdown),
}

/// A fault in mid-move.
pub struct Breakdown {
    pub fault: Fault,
    pub requester: Requester,
}

impl Axes {
    /// The counts that a move to `target` would end at, or why the axes cannot go there.
    pub fn reachable(&self, group: Group, target: Counts) -> Result<Counts, Message> {
        let target = self.drive(group).holding(target);
        if group == Group::A {
            self.model.check(target).map_err(past_limit)?;
        } else {
            self.check_range(group, target)?;
        }
        Ok(target)
    }

    /// Why a group can never stand at these counts.
    pub fn check_range(&self, group: Group, counts: Counts) -> Result<(), Message> {
        if group == Group::A {
            return self.check_limits(counts).map_err(past_limit);
        }
        match counts.0.into_iter().find(|count| !COORDINATE_RANGE.contains(count)) {
            Some(count) => Err(msg!("past-16-bits", count = count)),
            None => Ok(()),
        }
    }

    /// Whether the arm is within its limits, give or take rounding.
    pub fn check_limits(&self, counts: Counts) -> Result<(), LimitError> {
        self.model.check_with_slack(counts, ROUNDING_SLACK_DEG)
    }

    pub fn queue(
        &mut self,
        group: Group,
        path: Path,
        pace: Pace,
        requester: Requester,
        now: u64,
        outbox: &mut Outbox,
    ) -> MoveId {
        if group == Group::A && !self.is_homed() {
            outbox.warn(msg!("not-homed"), requester.place.clone());
        }
        self.drive_mut(group).push(path, pace, requester, now)
    }

    /// The tasks that have a move of the arm under way or queued, in that order.
    pub fn movers(&self) -> impl Iterator<Item = TaskId> {
        self.drive(Group::A).requesters().filter_map(|requester| requester.task)
    }

    /// The line that last moved the arm, or that is moving its slidebase while it stands still.
    pub fn move_place(&self) -> Option<Place> {
        let slide = self
            .slide_axis()
            .and_then(|axis| self.locate(axis))
            .map(|axis| self.drive(axis.group));
        let arm = self.drive(Group::A);
        slide
            .filter(|slide| slide.is_moving() && !arm.is_moving())
            .unwrap_or(arm)
            .mover
            .place
            .clone()
    }

    /// Drops a group's moves. Its axes stop where they are.
    pub fn halt(&mut self, group: Group, now: u64) {
        self.drive_mut(group).clear(now);
        if self.homing.as_ref().is_some_and(|homing| homing.group == group) {
            self.homing = None;
        }
        if group == Group::A {
            self.jogging.stop();
        }
    }

    /// The same for every group. The fingers go on.
    pub fn halt_all(&mut self, now: u64) {
        for group in Group::ALL {
            self.halt(group, now);
        }
    }

    /// Takes a group one tick along its move.
    pub fn advance(&mut self, group: Group, now: u64) -> Option<AxesEvent> {
        let mut step = self.drive(group).next_step()?;
        if group == Group::A {
            step = step.and_then(|counts| self.check_step(counts));
        }
        match step {
            Ok(counts) => self.drive_mut(group).step_to(counts),
            Err(error) => {
                let requester = self.drive(group).requesters().next().cloned().unwrap_or_default();
                let fault = Cause::Trajectory.because(msg!("trajectory", why = broken_path(error)));
                self.cut_power(now);
                return Some(AxesEvent::BrokeDown(Breakdown { fault, requester }));
            }
        }
        if self.drive(group).is_moving() {
            return None;
        }
        self.homing
            .take_if(|homing| homing.group == group)
            .map(AxesEvent::Homed)
    }

    /// An arm that is already outside its limits may move, or it could never come back.
    fn check_step(&self, next: Counts) -> Result<Counts, PathError> {
        match self.check_limits(next) {
            Err(error) if self.check_limits(self.encoders(Group::A)).is_ok() => Err(PathError::Limit(error)),
            _ => Ok(next),
        }
    }

    /// The arm was blocked at `counts`, and its slidebase at `slide_count`, short of where this tick should have taken them.
    pub fn crash(&mut self, counts: Counts, slide_count: i32, explanation: Message, now: u64) -> Breakdown {
        let shortfall = self.true_counts().minus(counts);
        let arm = self.drive_mut(Group::A);
        // The controller names the axis that is the most ticks behind.
        let lag = |index: &usize| f64::from(shortfall.0[*index].abs()) / arm.top_speeds[*index];
        let worst = (0..AXES).max_by(|a, b| lag(a).total_cmp(&lag(b))).unwrap_or(0);
        let arm_lag = lag(&worst);
        let mut axis = worst + 1;
        arm.counts = counts.minus(arm.slip);
        let mut requester = arm.mover.clone();
        if let Some(slide) = self.slide_axis()
            && let Some(AxisSlot { group, index }) = self.locate(slide)
        {
            let shortfall = self.true_count(slide).saturating_sub(slide_count);
            let drive = self.drive_mut(group);
            drive.counts.0[index] = drive.counts.0[index].saturating_sub(shortfall);
            if f64::from(shortfall).abs() / drive.top_speeds[index] > arm_lag {
                axis = slide as usize;
                requester = drive.mover.clone();
            }
        }
        self.cut_power(now);
        Breakdown {
            fault: Cause::Impact { axis }.because(explanation),
            requester,
        }
    }

    fn cut_power(&mut self, now: u64) {
        self.halt_all(now);
        for drive in &mut self.drives {
            drive.servos = false;
        }
    }
}
