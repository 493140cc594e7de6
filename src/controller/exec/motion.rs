//! The commands that move the axes, or say how they are to move.

use super::{Executor, Waiting};
use crate::controller::analysis::contention;
use crate::controller::axes::{FULL_VOLTAGE, GRIPPER_AXIS, Mechanism, MoveId};
use crate::controller::fault::{Cause, Fallible};
use crate::controller::parts::servo_notice;
use crate::controller::tasks::{Task, Wait};
use crate::lang::action::{AxisChoice, Group, MotionAction, ProfileName, Route};
use crate::lang::ir::op::{Resolved, Value};
use crate::lang::ir::symbols::BuiltInPosition;
use crate::lang::msg;
use crate::robot::{Counts, Pace, Path, Profile};

impl Executor<'_> {
    pub(super) fn motion_command(&mut self, action: &MotionAction<Resolved>) -> Waiting {
        match action {
            MotionAction::Move { route, ticks, wait } => return self.travel(route, self.optional(ticks)?, *wait),
            MotionAction::Speed(axes, percent) => {
                let groups = self.groups(axes)?;
                let percent = self.percent(percent, 1)?;
                for group in groups {
                    self.axes.set_speed(group, percent);
                }
            }
            MotionAction::Profile(profile, name) => {
                let profile = match profile {
                    ProfileName::Parabole => Profile::Parabole,
                    ProfileName::Trapeze => Profile::Trapeze,
                };
                for group in Group::ALL.into_iter().filter(|group| group.name() == *name) {
                    self.axes.set_profile(group, profile);
                }
            }
            // Simulated axes always arrive exactly.
            MotionAction::Exact => {}
            MotionAction::ClearBuffer(axes) => {
                for group in self.groups(axes)? {
                    self.axes.halt(group, self.now);
                }
            }
            MotionAction::Servos { axes, on } => self.switch_servos(axes, *on)?,
            MotionAction::Home(axis) => {
                let axis = self.optional(axis)?;
                if let Some(axis) = axis
                    && let Some(Mechanism::Slide { .. }) = self.axes.mechanism(axis)
                {
                    self.warn(msg!("wrong-homing_slide", axis = axis));
                }
                return self.home(axis);
            }
            MotionAction::HardHome(axis) => {
                let axis = self.value(axis)?;
                if let Some(Mechanism::Turntable { .. }) = self.axes.mechanism(axis) {
                    self.warn(msg!("wrong-homing_table", axis = axis));
                }
                return self.home(Some(axis));
            }
            MotionAction::Grip { close, force } => {
                // The force is not simulated, but a bad one is still reported.
                if let Some(force) = self.optional(force)? {
                    self.dac_value(force, 0);
                }
                return self.grip(if *close { 0 } else { 100 }, None);
            }
            MotionAction::Jaw { percent, ticks } => {
                let percent = self.percent(percent, 0)?;
                return self.grip(percent, self.optional(ticks)?);
            }
        }
        Ok(None)
    }

    /// Brought into range, with a warning if it was not.
    fn percent(&mut self, value: &Value, min: i32) -> Fallible<i32> {
        let given = self.value(value)?;
        let used = given.clamp(min, 100);
        if used != given {
            self.warn(msg!("percent", given = given, least = min, used = used));
        }
        Ok(used)
    }

    /// The same for a motor's voltage.
    fn dac_value(&mut self, given: i32, min: i32) -> i32 {
        let used = given.clamp(min, FULL_VOLTAGE);
        if used != given {
            self.warn(msg!(
                "voltage",
                given = given,
                least = min,
                most = FULL_VOLTAGE,
                used = used
            ));
        }
        used
    }

    /// What writing ANOUT does.
    pub(super) fn set_voltage(&mut self, axis: i32, given: i32) -> Fallible {
        let dac = self.dac_value(given, -FULL_VOLTAGE);
        self.io.set_analog_output(axis, dac);
        let requester = self.task().as_requester();
        match self.axes.locate(axis) {
            Some(slot) => self.axes.drive_open_loop(slot, dac, requester, self.now),
            None if axis != GRIPPER_AXIS => {}
            None if dac == 0 => self.axes.fingers_mut().stop(),
            None => self
                .axes
                .move_fingers(if dac > 0 { 100 } else { 0 }, None, requester.place)?,
        }
        Ok(())
    }

    fn groups(&self, axes: &AxisChoice<Resolved>) -> Fallible<Vec<Group>> {
        Ok(match axes {
            AxisChoice::All => Group::ALL.into(),
            AxisChoice::Group(group) => vec![*group],
            AxisChoice::One(axis) => match self.value(axis)? {
                GRIPPER_AXIS => Vec::new(),
                axis => vec![self.axes.require_axis(axis)?.group],
            },
        })
    }

    fn switch_servos(&mut self, axes: &AxisChoice<Resolved>, on: bool) -> Fallible {
        if let AxisChoice::One(axis) = axes {
            let axis = self.value(axis)?;
            if axis != GRIPPER_AXIS {
                let axis = self.axes.require_axis(axis)?;
                self.axes.set_servo(axis, on, self.now);
            }
        } else {
            for group in self.groups(axes)? {
                self.axes.set_servos(group, on, self.now);
            }
        }
        self.notice(servo_notice(on));
        Ok(())
    }

    fn travel(&mut self, route: &Route<Resolved>, ticks: Option<i32>, waits: bool) -> Waiting {
        let slots = self.slots_on(route)?;
        let group = self.memory.group_of(slots[0]);
        if matches!(route, Route::Line(_) | Route::Arc { .. }) {
            for &slot in &slots {
                self.memory.require_arm(slot)?;
            }
        }
        self.axes.require_servos(group)?;
        if !self.axes.drive(group).has_room() {
            return Ok(Some(Wait::Room(group)));
        }
        let path = self.path(route, &slots, group)?;
        if group == Group::A
            && let Some(warning) = contention::arm_conflict(self.task(), self.scheduler, self.axes)
        {
            self.warn(warning);
        }

        let time_is_pause = self.axes.model().conventions.move_time_is_pause;
        let pace = match ticks {
            Some(ticks) if !time_is_pause => Pace::Ticks(ticks.max(1).unsigned_abs()),
            _ => self.axes.drive(group).pace(),
        };
        let pause = if time_is_pause { ticks.unwrap_or(0).max(0) } else { 0 };
        let id = self.queue(group, path, pace);
        if waits {
            return Ok(Some(Wait::Arrival(
                group,
                id,
                self.now + u64::from(pause.unsigned_abs()),
            )));
        }
        Ok(self.delay(pause))
    }

    /// The positions that a route passes, in order. There is at least one.
    fn slots_on(&self, route: &Route<Resolved>) -> Fallible<Vec<u32>> {
        let eval = self.eval();
        Ok(match route {
            Route::Joint(position) | Route::Line(position) => vec![eval.slot(position)?],
            Route::Arc { end, via } => vec![eval.slot(via)?, eval.slot(end)?],
            Route::Through { vector, first, last } => {
                let first = eval.element_slot(*vector, eval.value(first)?)?;
                let last = eval.element_slot(*vector, eval.value(last)?)?;
                if first <= last {
                    (first..=last).collect()
                } else {
                    (last..=first).rev().collect()
                }
            }
        })
    }

    fn path(&self, route: &Route<Resolved>, slots: &[u32], group: Group) -> Fallible<Path> {
        let eval = self.eval();
        let from = self.axes.drive(group).end();
        let mut targets = Vec::with_capacity(slots.len());
        let mut current = from;
        for &slot in slots {
            let target = eval.checked_target(slot, eval.counts_from(slot, current)?)?;
            targets.push(target);
            // In MOVES an offset from the current position counts from the point before it.
            if matches!(route, Route::Through { .. }) {
                current = target;
            }
        }
        match (route, &targets[..]) {
            (Route::Line(_), &[to]) => Ok(Path::line(self.axes.model(), from, to)),
            (Route::Arc { .. }, &[via, to]) => Path::arc(self.axes.model(), from, via, to).ok_or_else(|| {
                let via = self.memory.name_of(slots[0]);
                let end = self.memory.name_of(slots[1]);
                Cause::BadCartesian(via.clone()).because(msg!("no-arc", via = via, end = end))
            }),
            _ => Ok(Path::through(from, targets)),
        }
    }

    fn queue(&mut self, group: Group, path: Path, pace: Pace) -> MoveId {
        let requester = self.task().as_requester();
        self.axes.queue(group, path, pace, requester, self.now, self.outbox)
    }

    /// The move that a change of POSITION makes.
    pub(super) fn move_arm_to(&mut self, slot: u32, target: Counts) -> Waiting {
        self.axes.require_servos(Group::A)?;
        let arm = self.axes.drive(Group::A);
        if !arm.has_room() {
            return Ok(Some(Wait::Room(Group::A)));
        }
        self.queue(
            Group::A,
            Path::Joint([arm.end(), self.eval().checked_target(slot, target)?]),
            arm.pace(),
        );
        Ok(None)
    }

    fn home(&mut self, axis: Option<i32>) -> Waiting {
        let requester = self.task().as_requester();
        let axis = match axis {
            Some(GRIPPER_AXIS) => {
                self.axes.move_fingers(0, None, requester.place)?;
                return Ok(Some(Wait::Homing));
            }
            Some(axis) => Some(self.axes.require_axis(axis)?),
            None => None,
        };
        let slot = BuiltInPosition::HomePos.slot();
        let home = self.eval().counts_of(slot)?;
        self.axes.release(axis.map_or(Group::A, |axis| axis.group), self.now);
        self.eval().checked_target(slot, home)?;

        let is_other = |task: &Task| Some(task.id) != requester.task;
        let others = self.scheduler.running_programs().filter(|task| is_other(task));
        let names: Vec<_> = others.map(|task| task.program().name.clone()).collect();
        if !names.is_empty() && !self.task().is_direct() {
            self.warn(msg!("home-aborts", names = names.join(", ")));
        }
        self.scheduler.abort_programs(requester.port, is_other, self.outbox);
        self.notice("WAIT!! HOMING...");
        self.io.show_home_switches(false);
        self.axes.start_homing(axis, home, &requester, self.now);
        Ok(Some(Wait::Homing))
    }

    fn grip(&mut self, percent: i32, ticks: Option<i32>) -> Waiting {
        let task = self.scheduler.task(self.task);
        self.axes.move_fingers(percent, ticks, task.place())?;
        if !self.axes.fingers().is_moving() {
            return Ok(None);
        }
        if !task.is_direct() && self.axes.movers().any(|mover| mover == task.id) {
            self.warn(msg!("grip-in-motion"));
        }
        Ok(Some(Wait::Fingers))
    }
}
