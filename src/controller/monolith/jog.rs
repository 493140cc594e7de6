//! Moving the arm by hand, one coordinate at a time.

use std::collections::VecDeque;

use super::drive::Requester;
use super::fault::{Cause, Fallible, Fault, broken_path, past_limit};
use super::{Controller, Event, Port};
use crate::lang::action::{Group, Space};
use crate::lang::msg;
use crate::robot::{AXES, AclPose, Counts, Joints, PathError, TICKS_PER_SECOND};

/// A key that is still down this long after its step has become a held one.
const HOLD_TICKS: u32 = 35;
/// Jogging at SPEED 100: much slower than a move, as on the real pendant.
const DEGREES_PER_SECOND: f64 = 40.0;
const COUNTS_PER_SECOND: f64 = 3000.0;
const MAX_QUEUED: usize = 64;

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

#[derive(Clone, Debug, Default)]
pub(super) struct Jogging {
    keys: VecDeque<JogKey>,
    /// The last key is still down.
    held: bool,
    ticks: u32,
    travelled: f64,
    /// The unrounded values that gave these counts, so that many steps add up exactly.
    exact: Option<(Counts, Space, [f64; AXES])>,
}

impl Jogging {
    pub fn is_active(&self) -> bool {
        !self.keys.is_empty()
    }

    pub fn is_full(&self) -> bool {
        self.keys.len() >= MAX_QUEUED
    }

    pub fn stop(&mut self) {
        *self = Self {
            exact: self.exact,
            ..Self::default()
        };
    }
}

impl Controller {
    /// A key goes down or, with `None`, comes up. A tap always moves its whole step.
    pub fn jog(&mut self, key: Option<JogKey>) {
        self.jogging.held = key.is_some();
        self.jogging.keys.extend(key.filter(|_| !self.jogging.is_full()));
    }

    pub fn is_jogging(&self) -> bool {
        self.jogging.is_active()
    }

    pub(super) fn advance_jog(&mut self) {
        let Some(&key) = self.jogging.keys.front() else { return };
        let Jogging { ticks, travelled, .. } = self.jogging;
        let held = self.jogging.held && self.jogging.keys.len() == 1;
        let step_left = key.step.abs() - travelled;
        self.jogging.ticks = ticks.saturating_add(1);
        let stride = match self.jog_stride(key.axis) {
            stride if held && ticks >= HOLD_TICKS => stride,
            stride if step_left > 1e-9 => stride.min(step_left),
            _ if held => return,
            _ => {
                self.jogging.keys.pop_front();
                self.jogging.ticks = 0;
                self.jogging.travelled = 0.0;
                return;
            }
        };
        match self.jog_by(key.axis, stride.copysign(key.step)) {
            Ok(moved) => {
                self.jogging.travelled += moved.abs();
                self.drive_mut(self.jog_group(key.axis)).mover = Requester {
                    port: key.port,
                    ..Requester::default()
                };
            }
            Err(fault) => {
                self.jogging.stop();
                self.events.push(Event::Refusal(key.port, fault.diagnostic(None)));
            }
        }
    }

    fn jog_group(&self, axis: JogAxis) -> Group {
        if let JogAxis::Peripheral(axis) = axis {
            self.locate_axis(axis).map_or(Group::B, |(group, _)| group)
        } else {
            Group::A
        }
    }

    /// How far a tick goes at the current speed.
    pub(super) fn jog_stride(&self, axis: JogAxis) -> f64 {
        let per_second = match axis {
            JogAxis::Arm(Space::Cartesian, 0..=2) => self.model.tip.jog_speed_mm_s,
            JogAxis::Arm(..) => DEGREES_PER_SECOND,
            JogAxis::Peripheral(_) => COUNTS_PER_SECOND,
        };
        let stride = per_second / TICKS_PER_SECOND * f64::from(self.drive(self.jog_group(axis)).speed) / 100.0;
        if matches!(axis, JogAxis::Peripheral(_)) {
            libm::ceil(stride)
        } else {
            stride
        }
    }

    /// Moves by `amount`, or by less where an axis could not keep up, and says by how much.
    fn jog_by(&mut self, axis: JogAxis, amount: f64) -> Fallible<f64> {
        const MAX_HALVINGS: i32 = 8;
        self.need_servos(self.jog_group(axis))?;
        if self.drive(self.jog_group(axis)).is_moving() {
            return Err(msg!("jog-busy").into());
        }
        let (space, index) = match axis {
            JogAxis::Arm(space, index) => (space, index),
            JogAxis::Peripheral(axis) => {
                let (group, index) = self.need_axis(axis)?;
                let count = &mut self.drive_mut(group).counts.0[index];
                *count = count.saturating_add(amount as i32);
                return Ok(amount);
            }
        };
        let arm = self.drive(Group::A);
        let start = self.jog_values(space);
        for amount in (0..MAX_HALVINGS).map(|halvings| amount / f64::from(1 << halvings)) {
            let mut values = start;
            values[index] += amount;
            let counts = self
                .jog_target(space, values)
                .map(|counts| arm.holding(counts))
                .map_err(stopped)?;
            if counts
                .minus(arm.counts)
                .0
                .iter()
                .zip(arm.top_speeds)
                .all(|(step, top)| f64::from(step.abs()) <= top.max(1.0))
            {
                if let (Err(limit), Ok(())) = (self.model.check(counts), self.model.check(arm.counts)) {
                    let upper = counts.0[limit.joint as usize] > arm.counts.0[limit.joint as usize];
                    return Err(Cause::Limit {
                        joint: limit.joint,
                        upper,
                    }
                    .because(msg!("jog-stopped", why = past_limit(limit))));
                }
                self.drive_mut(Group::A).counts = counts;
                self.jogging.exact = Some((counts, space, values));
                return Ok(amount);
            }
        }
        Err(stopped(PathError::Jump))
    }

    /// The arm's angles or its pose, in degrees and millimetres.
    fn jog_values(&self, space: Space) -> [f64; AXES] {
        let now = self.encoders(Group::A);
        match self.jogging.exact {
            Some((counts, kept, values)) if (counts, kept) == (now, space) => values,
            _ if space == Space::Joint => self.model.joints(now).degrees(),
            _ => self.model.acl_pose(self.model.pose(now)).0.map(|tenths| tenths / 10.0),
        }
    }

    fn jog_target(&self, space: Space, values: [f64; AXES]) -> Result<Counts, PathError> {
        let model = &self.model;
        Ok(model.counts(match space {
            Space::Joint => Joints::from_degrees(values),
            Space::Cartesian => {
                let pose = model.pose_from_acl(AclPose(values.map(|value| value * 10.0)));
                model
                    .inverse(pose, model.branch(model.joints(self.encoders(Group::A))))
                    .map_err(PathError::Unreachable)?
            }
        }))
    }
}

fn stopped(error: PathError) -> Fault {
    msg!("jog-stopped", why = broken_path(error)).into()
}
