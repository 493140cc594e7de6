//! The commands that move the axes, and the tick that carries them out.

use std::ops::RangeInclusive;

use super::drive::Requester;
use super::execute::Waiting;
use super::fault::{Cause, Fallible, Fault, broken_path, past_limit};
use super::memory::GRIPPER_AXIS;
use super::{Controller, LineNumber, Output, Port, TaskId, Wait};
use crate::lang::action::{AxisChoice, Bank, Group, MotionAction, ProfileName, Route};
use crate::lang::ir::op::{Resolved, Value};
use crate::lang::{Message, Place, msg};
use crate::robot::{Counts, Pace, Path, PathError, Profile};

/// Rounding to counts can carry a path that runs along a limit this far past it.
pub(super) const ROUNDING_SLACK_DEG: f64 = 0.25;

/// The controller keeps a coordinate in 16 bits.
const COORDINATE_RANGE: RangeInclusive<i32> = -32768..=32767;

/// A group, or with none, all of group C.
fn lettered(name: crate::lang::action::GroupName) -> impl Iterator<Item = Group> {
    Group::ALL.into_iter().filter(move |group| group.name() == name)
}

impl Controller {
    pub(super) fn motion_command(&mut self, action: &MotionAction<Resolved>) -> Waiting {
        match action {
            MotionAction::Move { route, ticks, wait } => return self.travel(route, self.optional(ticks)?, *wait),
            MotionAction::Speed(axes, percent) => {
                let groups = self.groups(axes)?;
                let percent = self.percent(percent, 1)?;
                for group in groups {
                    self.drive_mut(group).speed = percent;
                }
            }
            MotionAction::Profile(name, group) => {
                let profile = if *name == ProfileName::Trapeze {
                    Profile::Trapeze
                } else {
                    Profile::Parabole
                };
                for group in lettered(*group) {
                    self.drive_mut(group).profile = profile;
                }
            }
            MotionAction::Exact => {}
            MotionAction::ClearBuffer(axes) => {
                for group in self.groups(axes)? {
                    self.halt(group);
                }
            }
            MotionAction::Servos { axes, on } => {
                let axis = if let AxisChoice::One(axis) = axes {
                    Some(self.value(axis)?)
                } else {
                    None
                };
                self.set_servos(&self.groups(axes)?, axis, *on, self.task().port);
            }
            MotionAction::Home(axis) => {
                self.home(self.optional(axis)?)?;
                return Ok(Some(Wait::Homing));
            }
            MotionAction::Grip { close, force } => {
                self.optional(force)?;
                return self.grip(if *close { 0 } else { 100 }, None);
            }
            MotionAction::Jaw { percent, ticks } => {
                let percent = self.percent(percent, 0)?;
                return self.grip(percent, self.optional(ticks)?);
            }
        }
        Ok(None)
    }

    fn percent(&mut self, value: &Value, least: i32) -> Fallible<i32> {
        let given = self.value(value)?;
        let used = given.clamp(least, 100);
        if used != given {
            self.warn_here(msg!("percent", given = given, least = least, used = used));
        }
        Ok(used)
    }

    fn groups(&self, axes: &AxisChoice<Resolved>) -> Fallible<Vec<Group>> {
        Ok(match axes {
            AxisChoice::All => Group::ALL.into(),
            AxisChoice::Group(group) => vec![*group],
            AxisChoice::One(axis) => match self.value(axis)? {
                GRIPPER_AXIS => Vec::new(),
                axis => vec![self.need_axis(axis)?.0],
            },
        })
    }

    /// Switches whole groups, or holds or frees one axis of theirs.
    pub fn set_servos(&mut self, groups: &[Group], axis: Option<i32>, on: bool, port: Port) {
        for &group in groups {
            let index = axis
                .and_then(|axis| self.locate_axis(axis))
                .filter(|_| !matches!(group, Group::C(_)))
                .map(|(_, index)| index);
            let drive = self.drive_mut(group);
            let before = (drive.servos, drive.held);
            match index {
                Some(index) => drive.held[index] = !on,
                None => {
                    drive.servos = on;
                    drive.held = Default::default();
                }
            }
            if (drive.servos, drive.held) != before {
                self.halt(group);
            }
        }
        self.write(
            port,
            Output::Notice(if on { "CONTROL ENABLED" } else { "CONTROL DISABLED" }.into()),
        );
    }

    /// The red button: programs end, and motors and outputs lose their power.
    pub fn emergency_stop(&mut self) {
        self.abort(Port::Console);
        self.interrupt(Port::Pendant);
        self.set_servos(&Group::ALL, None, false, Port::Console);
        for line in LineNumber::all() {
            self.set_line(Bank::Out, line, false);
        }
    }

    pub(super) fn source(&self) -> Requester {
        let task = self.task();
        Requester {
            task: Some(task.id),
            port: task.port,
            place: task.place(),
        }
    }

    fn travel(&mut self, route: &Route<Resolved>, ticks: Option<i32>, waits: bool) -> Waiting {
        let slots = match route {
            Route::Joint(position) | Route::Line(position) => vec![self.slot(position)?],
            Route::Arc { end, via } => vec![self.slot(via)?, self.slot(end)?],
            Route::Through { vector, first, last } => {
                let first = self.element_slot(*vector, self.value(first)?)?;
                let last = self.element_slot(*vector, self.value(last)?)?;
                if first <= last {
                    (first..=last).collect()
                } else {
                    (last..=first).rev().collect()
                }
            }
        };
        let group = self.group_of(slots[0]);
        if matches!(route, Route::Line(_) | Route::Arc { .. }) {
            for &slot in &slots {
                self.need_arm(slot)?;
            }
        }
        self.need_servos(group)?;
        if !self.drive(group).has_room() {
            return Ok(Some(Wait::Room(group)));
        }

        let path = self.path(route, &slots, group)?;
        if group == Group::A {
            self.notice_rival();
        }
        let (travel, pause) = if self.model.conventions.move_time_is_pause {
            (None, ticks)
        } else {
            (ticks, None)
        };
        let pace = travel.map_or(self.drive(group).pace(), |ticks| {
            Pace::Ticks(ticks.max(1).unsigned_abs())
        });
        let id = self.queue(group, path, pace, self.source());
        let resumes = self.time + u64::from(pause.unwrap_or(0).max(0).unsigned_abs());
        Ok(if waits {
            Some(Wait::Arrival(group, id, resumes))
        } else {
            pause.and_then(|ticks| self.pause(ticks))
        })
    }

    fn path(&self, route: &Route<Resolved>, slots: &[u32], group: Group) -> Fallible<Path> {
        let from = self.drive(group).end();
        let mut targets: Vec<Counts> = Vec::with_capacity(slots.len());
        for &slot in slots {
            // In MOVES an offset from the current position counts from the point before it.
            let current = targets
                .last()
                .filter(|_| matches!(route, Route::Through { .. }))
                .unwrap_or(&from);
            targets.push(self.checked_target(slot, self.resolve(slot, *current)?.counts)?);
        }
        Ok(match (route, &targets[..]) {
            (Route::Line(_), &[to]) => Path::line(&self.model, from, to),
            (Route::Arc { .. }, &[via, to]) => Path::arc(&self.model, from, via, to).ok_or_else(|| {
                let via = self.name_of(slots[0]);
                let end = self.name_of(slots[1]);
                Cause::BadCartesian(via.clone()).because(msg!("no-arc", via = via, end = end))
            })?,
            _ => Path::through(from, targets),
        })
    }

    /// The counts that a move to `target` would end at, if the axes can go there.
    pub(super) fn checked_target(&self, slot: u32, target: Counts) -> Fallible<Counts> {
        let group = self.group_of(slot);
        let target = self.drive(group).holding(target);
        let problem = match group {
            Group::A => self.model.check(target).err().map(past_limit),
            Group::B | Group::C(_) => target
                .0
                .iter()
                .find(|count| !COORDINATE_RANGE.contains(count))
                .map(|&count| msg!("past-16-bits", count = count)),
        };
        problem.map_or(Ok(target), |why| {
            Err(Cause::BadPoint(self.name_of(slot)).because(msg!("bad-point", why = why)))
        })
    }

    pub(super) fn need_servos(&self, group: Group) -> Fallible {
        if self.drive(group).servos {
            Ok(())
        } else {
            Err(Cause::AxisDisabled.because(msg!("servos-off")))
        }
    }

    pub(super) fn queue(&mut self, group: Group, path: Path, pace: Pace, source: Requester) -> super::drive::MoveId {
        if group == Group::A && !self.is_homed() {
            self.warn(msg!("not-homed"), source.place.clone());
        }
        let now = self.time;
        self.drive_mut(group).push(path, pace, source, now)
    }

    pub(super) fn move_at_once(&mut self, slot: u32, target: Counts) -> Waiting {
        self.need_servos(Group::A)?;
        let arm = self.drive(Group::A);
        if !arm.has_room() {
            return Ok(Some(Wait::Room(Group::A)));
        }
        self.queue(
            Group::A,
            Path::Joint([arm.end(), self.checked_target(slot, target)?]),
            arm.pace(),
            self.source(),
        );
        Ok(None)
    }

    fn grip(&mut self, percent: i32, ticks: Option<i32>) -> Waiting {
        let task = self.task();
        let id = task.id;
        let place = task.place();
        let direct = task.is_direct();
        self.move_fingers(percent, ticks, place)?;
        if !direct && self.gripper.is_moving() && self.drive(Group::A).sources().any(|source| source.task == Some(id)) {
            self.warn_here(msg!("grip-in-motion"));
        }
        Ok(self.gripper.is_moving().then_some(Wait::Fingers))
    }

    pub(super) fn move_fingers(&mut self, percent: i32, ticks: Option<i32>, place: Option<Place>) -> Fallible {
        let started = self.gripper.start(f64::from(percent) / 100.0, ticks, place);
        started.ok_or_else(|| Cause::NoGripper.because(msg!("no-gripper", model = &self.model.name)))
    }

    /// The gap between the pads, in millimetres.
    pub fn opening(&self) -> f64 {
        self.gripper.opening_mm
    }

    /// The fingers have met something, and stop.
    pub fn stall_fingers(&mut self, opening_mm: f64) {
        self.gripper.opening_mm = opening_mm;
        self.gripper.stop();
    }

    /// The line that last moved the fingers.
    pub fn grip_place(&self) -> Option<Place> {
        self.gripper.place.clone()
    }

    /// Drops a group's moves. Its axes stop where they are.
    pub(super) fn halt(&mut self, group: Group) {
        let now = self.time;
        self.drive_mut(group).clear(now);
        self.end_homing(group, false);
        if group == Group::A {
            self.jogging.stop();
        }
    }

    pub(super) fn advance(&mut self, group: Group) {
        let Some(step) = self.drive(group).next_step() else {
            return;
        };
        let step = step.and_then(|counts| {
            if group == Group::A {
                self.check_step(counts)
            } else {
                Ok(counts)
            }
        });
        match step {
            Ok(counts) => self.drive_mut(group).step_to(counts),
            Err(error) => {
                let source = self.drive(group).sources().next().cloned().unwrap_or_default();
                self.break_down(
                    Cause::Trajectory.because(msg!("trajectory", why = broken_path(error))),
                    source,
                );
            }
        }
        if !self.drive(group).is_moving() {
            self.end_homing(group, true);
        }
    }

    /// An arm that is already outside its limits may move, or it could never come back.
    pub(super) fn check_step(&self, next: Counts) -> Result<Counts, PathError> {
        let check = |counts| self.model.check_with_slack(counts, ROUNDING_SLACK_DEG);
        match check(next) {
            Err(error) if check(self.encoders(Group::A)).is_ok() => Err(PathError::Limit(error)),
            _ => Ok(next),
        }
    }

    /// The arm was blocked at `counts`, short of where this tick should have taken it.
    pub fn crash(&mut self, counts: Counts, explanation: Message) {
        let short = self.true_counts().minus(counts);
        let arm = self.drive(Group::A);
        let lag = |axis: &usize| f64::from(short.0[*axis].abs()) / arm.top_speeds[*axis];
        let axis = (0..short.0.len()).max_by(|a, b| lag(a).total_cmp(&lag(b))).unwrap_or(0) + 1;
        let source = arm.mover.clone();
        self.drive_mut(Group::A).counts = counts.minus(self.drive(Group::A).slip);
        self.break_down(Cause::Impact { axis }.because(explanation), source.clone());
        if let Some(id) = self.reserved_program("CRASH") {
            self.run(id, source.port);
        }
    }

    /// The line that last moved the arm.
    pub fn move_place(&self) -> Option<Place> {
        self.drive(Group::A).mover.place.clone()
    }

    /// The tasks that have a move of the arm under way or queued.
    pub fn movers(&self) -> impl Iterator<Item = TaskId> {
        self.drive(Group::A).sources().filter_map(|source| source.task)
    }

    /// A fault in mid-move: the axes stop, the servos go off, and the program that asked for the move ends.
    pub(super) fn break_down(&mut self, fault: Fault, source: Requester) {
        for group in Group::ALL {
            self.halt(group);
            self.drive_mut(group).servos = false;
        }
        for task in self.tasks.iter_mut().filter(|task| Some(task.id) == source.task) {
            task.ended = true;
        }
        self.sweep();
        self.report(fault, source.port, source.place);
    }
}
