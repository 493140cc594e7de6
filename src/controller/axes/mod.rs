//! The motors: the arm, its gripper and the peripherals, with their movement buffers.

mod configuration;
mod drive;
mod fingers;
mod homing;
mod jog;
mod mechanisms;
mod motion;
mod open_loop;
mod parameters;

use std::ops::Range;
use std::sync::Arc;

pub use configuration::{Configuration, SETTINGS, Setting};
pub use drive::{Drive, MoveId};
pub use homing::Homing;
pub use jog::{DragGoal, JogAxis, JogKey};
pub use mechanisms::{Mechanism, Peripheral};
pub use motion::{AxesEvent, Breakdown};
pub use open_loop::FULL_VOLTAGE;
pub use parameters::Parameters;

use super::Options;
use super::fault::{Cause, Fallible};
use crate::lang::action::Group;
use crate::lang::{Place, msg};
use crate::robot::{AXES, Counts, Model, Profile};
use fingers::Fingers;
use jog::Jogging;

pub const GRIPPER_AXIS: i32 = 6;
const LAST_AXIS: i32 = 11;

/// An axis, as its group and its place among that group's counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AxisSlot {
    pub group: Group,
    pub index: usize,
}

#[derive(Clone, Debug)]
pub struct Axes {
    /// The arm as the parameters describe it.
    model: Arc<Model>,
    /// The arm as it is.
    true_model: Arc<Model>,
    /// Shared between snapshots until one is set.
    parameters: Arc<Parameters>,
    configuration: Configuration,
    drives: [Drive; Group::ALL.len()],
    peripherals: Vec<Peripheral>,
    fingers: Fingers,
    homing: Option<Homing>,
    jogging: Jogging,
}

impl Axes {
    pub fn new(model: Arc<Model>, options: Options) -> Self {
        let slip = if options.start_unhomed {
            homing::power_on_slip(&model)
        } else {
            Counts::default()
        };
        Self {
            drives: Group::ALL.map(|group| {
                if group == Group::A {
                    Drive::arm(&model, slip)
                } else {
                    Drive::peripherals()
                }
            }),
            parameters: Arc::new(Parameters::of(&model)),
            configuration: Configuration::default(),
            fingers: Fingers::new(model.gripper),
            homing: None,
            peripherals: Vec::new(),
            jogging: Jogging::default(),
            true_model: Arc::clone(&model),
            model,
        }
    }

    /// As after a power-on, which keeps the configuration and puts the parameters into effect.
    pub fn restarted(&self, options: Options) -> Self {
        Self {
            model: self
                .parameters
                .believed_model(&self.true_model)
                .unwrap_or_else(|_| Arc::clone(&self.model)),
            parameters: Arc::clone(&self.parameters),
            configuration: self.configuration,
            ..Self::new(Arc::clone(&self.true_model), options)
        }
    }

    pub fn model(&self) -> &Arc<Model> {
        &self.model
    }

    pub fn true_model(&self) -> &Arc<Model> {
        &self.true_model
    }

    pub fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    pub fn set_parameter(&mut self, number: i32, value: i32) -> Fallible {
        Arc::make_mut(&mut self.parameters).set(number, value)
    }

    /// INIT CONTROL. The arm itself stays as it is, so wrong parameters send it to the wrong place, as in the lab.
    pub fn apply_parameters(&mut self, now: u64) -> Fallible {
        self.model = self.parameters.believed_model(&self.true_model)?;
        self.halt(Group::A, now);
        Ok(())
    }

    pub fn configuration(&self) -> &Configuration {
        &self.configuration
    }

    pub fn configure(&mut self, answers: &[Option<i32>]) {
        self.configuration.change(answers);
    }

    /// The numbers of a group's axes. Empty for a group that is not configured.
    pub fn numbers(&self, group: Group) -> Range<i32> {
        self.configuration.axes(group)
    }

    /// `None` for the gripper, and for an axis that is not configured.
    pub fn locate(&self, axis: i32) -> Option<AxisSlot> {
        Group::ALL.into_iter().find_map(|group| {
            let index = self.numbers(group).position(|own| own == axis)?;
            Some(AxisSlot { group, index })
        })
    }

    pub fn require_axis(&self, axis: i32) -> Fallible<AxisSlot> {
        self.locate(axis)
            .ok_or_else(|| Cause::BadAxis.because(msg!("bad-axis_missing", axis = axis)))
    }

    /// The same, but the gripper counts too.
    pub fn require_motor(&self, axis: i32) -> Fallible {
        if axis != GRIPPER_AXIS {
            self.require_axis(axis)?;
        }
        Ok(())
    }

    pub fn require_configured(&self, group: Group) -> Fallible {
        if !self.numbers(group).is_empty() {
            return Ok(());
        }
        Err(Cause::BadAxis.because(msg!(
            "bad-axis_group",
            axis = group.first_axis(),
            group = group.letter()
        )))
    }

    pub fn require_servos(&self, group: Group) -> Fallible {
        let drive = self.drive(group);
        if let Some(index) = drive.voltages.iter().position(Option::is_some) {
            let axis = group.first_axis() + index as i32;
            Err(Cause::AxisDisabled.because(msg!("servos-off_anout", axis = axis)))
        } else if drive.servos {
            Ok(())
        } else {
            Err(Cause::AxisDisabled.because(msg!("servos-off")))
        }
    }

    pub fn drive(&self, group: Group) -> &Drive {
        &self.drives[group.index()]
    }

    fn drive_mut(&mut self, group: Group) -> &mut Drive {
        &mut self.drives[group.index()]
    }

    pub fn encoders(&self, group: Group) -> Counts {
        self.drive(group).counts
    }

    /// 0 for an axis that is not configured.
    pub fn encoder(&self, axis: i32) -> i32 {
        match self.locate(axis) {
            Some(AxisSlot { group, index }) => self.encoders(group).0[index],
            None if axis == GRIPPER_AXIS => self.fingers.counts(),
            None => 0,
        }
    }

    /// Makes one encoder read 0 where it is, or without an axis, all of them.
    pub fn clear_encoders(&mut self, axis: Option<i32>, now: u64) {
        for axis in axis.map_or(1..=LAST_AXIS, |axis| axis..=axis) {
            if let Some(AxisSlot { group, index }) = self.locate(axis) {
                self.halt(group, now);
                self.drive_mut(group).set_encoder(index, 0);
            }
        }
    }

    /// Where the arm really is, which the encoders tell only once it is homed.
    pub fn true_counts(&self) -> Counts {
        self.drive(Group::A).true_counts()
    }

    /// How far a peripheral has really turned, whatever its encoder was cleared to.
    pub fn true_count(&self, axis: i32) -> i32 {
        self.locate(axis)
            .map_or(0, |AxisSlot { group, index }| self.drive(group).true_counts().0[index])
    }

    pub fn is_moving(&self) -> bool {
        self.drives.iter().any(Drive::is_moving) || self.fingers.is_moving() || self.is_jogging()
    }

    /// MFLAG: bit 0 is set while axis 1 moves, and so on.
    pub fn moving_bits(&self) -> i32 {
        let bit = |axis: i32| 1 << (axis - 1);
        let moving = Group::ALL.into_iter().filter(|&group| self.drive(group).is_moving());
        let gripper = if self.fingers.is_moving() { bit(GRIPPER_AXIS) } else { 0 };
        moving.flat_map(|group| self.numbers(group)).map(bit).sum::<i32>() + gripper
    }

    pub fn speed(&self, group: Group) -> i32 {
        self.drive(group).speed
    }

    pub fn set_speed(&mut self, group: Group, percent: i32) {
        self.drive_mut(group).speed = percent.clamp(1, 100);
    }

    pub fn set_profile(&mut self, group: Group, profile: Profile) {
        self.drive_mut(group).profile = profile;
    }

    pub fn servos_are_on(&self) -> bool {
        self.drive(Group::A).is_controlled()
    }

    /// Switches a whole group, and frees those of its axes that were held.
    pub fn set_servos(&mut self, group: Group, on: bool, now: u64) {
        let drive = self.drive_mut(group);
        if drive.servos != on || drive.held.contains(&true) || drive.voltages != [None; AXES] {
            drive.voltages = [None; AXES];
            drive.servos = on;
            drive.held = [false; AXES];
            self.halt(group, now);
        }
    }

    /// Frees one axis, or holds it still while the rest of its group moves.
    pub fn set_servo(&mut self, AxisSlot { group, index }: AxisSlot, on: bool, now: u64) {
        self.drive_mut(group).voltages[index] = None;
        if matches!(group, Group::C(_)) {
            self.set_servos(group, on, now);
        } else if self.drive(group).held[index] == on {
            self.drive_mut(group).held[index] = !on;
            self.halt(group, now);
        }
    }

    pub fn fingers(&self) -> &Fingers {
        &self.fingers
    }

    pub fn fingers_mut(&mut self) -> &mut Fingers {
        &mut self.fingers
    }

    /// Sends the fingers to `percent` of their full opening, in `ticks` if the motor is fast enough.
    pub fn move_fingers(&mut self, percent: i32, ticks: Option<i32>, place: Option<Place>) -> Fallible {
        let Some(gripper) = self.true_model.gripper else {
            return Err(Cause::NoGripper.because(msg!("no-gripper", model = &self.model.name)));
        };
        self.fingers.start(gripper, f64::from(percent) / 100.0, ticks, place);
        Ok(())
    }

    #[cfg(test)]
    pub fn fingerprint(&self) -> String {
        let drives = self
            .drives
            .each_ref()
            .map(|drive| (drive.counts, drive.arrival, drive.servos, drive.voltages, drive.end()));
        format!("{drives:?} {}", self.fingers.opening_mm())
    }
}
