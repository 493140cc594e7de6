//! Moving the arm by hand, one coordinate at a time.

use std::collections::VecDeque;

use super::{Axes, AxisSlot};
use crate::controller::Port;
use crate::controller::fault::{Cause, Fallible, Fault, broken_path, past_limit};
use crate::controller::outbox::Outbox;
use crate::controller::requester::Requester;
use crate::lang::action::{Group, Space};
use crate::lang::msg;
use crate::robot::{AXES, AclPose, Counts, Joints, PathError, TICKS_PER_SECOND};

/// A key that stays down for this long moves the arm on beyond its step.
const HOLD_TICKS: u32 = 35;
/// Jogging at SPEED 100: much slower than a move, as on the real pendant.
const DEGREES_PER_SECOND: f64 = 40.0;
const COUNTS_PER_SECOND: f64 = 3000.0;
const DRAG_SPEED_FACTOR: f64 = 6.0;
const MAX_QUEUED: usize = 64;
/// A terminal's keys beyond these are dropped, so that the arm stops soon after the last one.
const MAX_TYPED_AHEAD: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JogAxis {
    /// One of the arm's five angles or five coordinates.
    Arm(Space, usize),
    /// By its axis number.
    Peripheral(i32),
}

/// A key going down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct JogKey {
    pub axis: JogAxis,
    /// What a tap moves, with its sign: millimetres, degrees, or counts of a peripheral.
    pub step: f64,
    pub port: Port,
}

/// Where a handle on the gripper has been dragged to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DragGoal {
    /// Among X, Y, Z, P and R.
    pub index: usize,
    /// In millimetres or degrees.
    pub value: f64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Jogging {
    keys: VecDeque<JogKey>,
    /// The last key is still down.
    held: bool,
    /// For how long, and how far, the first key has moved.
    ticks: u32,
    travelled: f64,
    exact: Option<ExactValues>,
    /// The key stands for a handle, which the arm follows at the speed of a move.
    is_dragged: bool,
    /// A handle that is dragged on against a limit is told so only once.
    was_refused: bool,
}

/// The unrounded angles or pose that gave these counts, so that many steps add up exactly.
#[derive(Clone, Copy, Debug)]
struct ExactValues {
    counts: Counts,
    space: Space,
    values: [f64; AXES],
}

impl Jogging {
    pub fn stop(&mut self) {
        *self = Self {
            exact: self.exact,
            was_refused: self.was_refused,
            ..Self::default()
        };
    }

    /// How far the first key moves in this tick, at most by `stride`. A key that has done its step is dropped.
    fn next_distance(&mut self, key: JogKey, stride: f64) -> Option<f64> {
        let is_down = self.held && self.keys.len() == 1;
        let is_held = is_down && self.ticks >= HOLD_TICKS;
        let step_left = key.step.abs() - self.travelled;
        self.ticks = self.ticks.saturating_add(1);
        if is_held {
            return Some(stride);
        }
        if step_left > 1e-9 {
            return Some(stride.min(step_left));
        }
        if !is_down {
            self.keys.pop_front();
            self.ticks = 0;
            self.travelled = 0.0;
        }
        None
    }
}

impl Axes {
    /// A key goes down or, with `None`, comes up. A tap always moves its whole step.
    pub fn jog(&mut self, key: Option<JogKey>) {
        self.jogging.held = key.is_some();
        if key.is_some() && self.jogging.is_dragged {
            self.jogging.stop();
        }
        if let Some(key) = key
            && self.jogging.keys.len() < MAX_QUEUED
        {
            self.jogging.keys.push_back(key);
        }
    }

    /// Jogs straight towards a new goal. With `None` the handle is let go, and the arm goes on to the last.
    pub fn drag(&mut self, goal: Option<DragGoal>) {
        let Some(DragGoal { index, value }) = goal else {
            self.jogging.was_refused = false;
            return;
        };
        let step = value - self.jog_values(Space::Cartesian)[index];
        self.jogging.stop();
        self.jogging.is_dragged = true;
        self.jogging.keys.push_back(JogKey {
            axis: JogAxis::Arm(Space::Cartesian, index),
            step,
            port: Port::Pendant,
        });
    }

    pub fn is_jogging(&self) -> bool {
        !self.jogging.keys.is_empty()
    }

    /// A key of manual mode.
    pub fn jog_typed(&mut self, key: JogKey) {
        if self.jogging.keys.len() < MAX_TYPED_AHEAD {
            self.jog(Some(key));
            self.jog(None);
        }
    }

    /// Stops at once, if this terminal's keys are moving the arm.
    pub fn stop_jog_from(&mut self, port: Port) {
        if self.jogging.keys.iter().any(|key| key.port == port) {
            self.jogging.stop();
        }
    }

    pub fn advance_jog(&mut self, outbox: &mut Outbox) {
        let Some(&key) = self.jogging.keys.front() else { return };
        let stride = self.jog_stride(key.axis)
            * if self.jogging.is_dragged {
                DRAG_SPEED_FACTOR
            } else {
                1.0
            };
        let Some(distance) = self.jogging.next_distance(key, stride) else {
            return;
        };
        match self.jog_by(key.axis, distance.copysign(key.step)) {
            Ok(moved) => {
                self.jogging.travelled += moved.abs();
                self.drive_mut(self.jog_group(key.axis)).mover = Requester::person_at(key.port);
            }
            Err(fault) => {
                let is_repeat = self.jogging.is_dragged && std::mem::replace(&mut self.jogging.was_refused, true);
                self.jogging.stop();
                if !is_repeat {
                    outbox.refuse(key.port, fault.diagnostic(None));
                }
            }
        }
    }

    fn jog_group(&self, axis: JogAxis) -> Group {
        match axis {
            JogAxis::Arm(..) => Group::A,
            JogAxis::Peripheral(axis) => self.locate(axis).map_or(Group::B, |axis| axis.group),
        }
    }

    /// How far a tick goes at the current speed.
    pub fn jog_stride(&self, axis: JogAxis) -> f64 {
        let per_second = match axis {
            JogAxis::Arm(Space::Cartesian, 0..=2) => self.model.tip.jog_speed_mm_s,
            JogAxis::Arm(..) => DEGREES_PER_SECOND,
            JogAxis::Peripheral(_) => COUNTS_PER_SECOND,
        };
        let stride = per_second / TICKS_PER_SECOND * f64::from(self.speed(self.jog_group(axis))) / 100.0;
        if matches!(axis, JogAxis::Peripheral(_)) {
            libm::ceil(stride)
        } else {
            stride
        }
    }

    /// Moves by `amount`, or by less where an axis could not keep up, and says by how much.
    fn jog_by(&mut self, axis: JogAxis, amount: f64) -> Fallible<f64> {
        let group = self.jog_group(axis);
        self.require_servos(group)?;
        if self.drive(group).is_moving() {
            return Err(msg!("jog-busy").into());
        }
        match axis {
            JogAxis::Arm(space, index) => self.jog_arm(space, index, amount),
            JogAxis::Peripheral(axis) => {
                let AxisSlot { group, index } = self.require_axis(axis)?;
                let count = &mut self.drive_mut(group).counts.0[index];
                *count = count.saturating_add(amount as i32);
                Ok(amount)
            }
        }
    }

    fn jog_arm(&mut self, space: Space, index: usize, amount: f64) -> Fallible<f64> {
        const MAX_HALVINGS: i32 = 8;
        let arm = self.drive(Group::A);
        let start = self.jog_values(space);
        for amount in (0..MAX_HALVINGS).map(|halvings| amount / f64::from(1 << halvings)) {
            let mut values = start;
            values[index] += amount;
            let counts = arm.holding(self.jog_target(space, values).map_err(stopped)?);
            let steps = counts.minus(arm.counts).0;
            if !steps
                .iter()
                .zip(arm.top_speeds)
                .all(|(step, top)| f64::from(step.abs()) <= top.max(1.0))
            {
                continue;
            }
            if let Err(limit) = self.model.check(counts)
                && self.model.check(arm.counts).is_ok()
            {
                let upper = counts.0[limit.joint as usize] > arm.counts.0[limit.joint as usize];
                return Err(Cause::Limit {
                    joint: limit.joint,
                    upper,
                }
                .because(msg!("jog-stopped", why = past_limit(limit))));
            }
            self.drive_mut(Group::A).counts = counts;
            self.jogging.exact = Some(ExactValues { counts, space, values });
            return Ok(amount);
        }
        Err(stopped(PathError::Jump))
    }

    /// The arm's angles or its pose, in degrees and millimetres.
    fn jog_values(&self, space: Space) -> [f64; AXES] {
        let now = self.encoders(Group::A);
        match (self.jogging.exact, space) {
            (Some(exact), _) if exact.counts == now && exact.space == space => exact.values,
            (_, Space::Joint) if self.model.has_direct_joints() => self.model.joints(now).hinges(),
            (_, Space::Joint) => self.model.joints(now).degrees(),
            (_, Space::Cartesian) => self.model.acl_pose(self.model.pose(now)).0.map(|tenths| tenths / 10.0),
        }
    }

    fn jog_target(&self, space: Space, values: [f64; AXES]) -> Result<Counts, PathError> {
        let model = &self.model;
        let joints = match space {
            Space::Joint if model.has_direct_joints() => Joints::from_hinges(values),
            Space::Joint => Joints::from_degrees(values),
            Space::Cartesian => {
                let pose = model.pose_from_acl(AclPose(values.map(|value| value * 10.0)));
                let branch = model.branch(model.joints(self.encoders(Group::A)));
                model.inverse(pose, branch).map_err(PathError::Unreachable)?
            }
        };
        Ok(model.counts(joints))
    }
}

fn stopped(error: PathError) -> Fault {
    msg!("jog-stopped", why = broken_path(error)).into()
}
