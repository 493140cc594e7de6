//! Motors that a program drives by voltage, through ANOUT, in place of their servos.

use std::array;

use super::{Axes, AxisSlot, Drive};
use crate::controller::requester::Requester;
use crate::lang::action::Group;
use crate::robot::Counts;

/// The DAC value for a motor's full voltage.
pub const FULL_VOLTAGE: i32 = 5000;

impl Axes {
    /// Stops the group's moves, and leaves this axis's servo off until CON.
    pub fn drive_open_loop(&mut self, AxisSlot { group, index }: AxisSlot, dac: i32, requester: Requester, now: u64) {
        let mut voltages = self.drive(group).voltages;
        voltages[index] = Some(dac);
        self.halt(group, now);
        let drive = self.drive_mut(group);
        drive.voltages = voltages;
        drive.mover = requester;
    }

    pub fn has_motor_running(&self) -> bool {
        self.drives.iter().any(Drive::has_voltage)
    }

    /// Turns each such motor for a tick. Those of the arm stall at a joint's limit.
    pub fn advance_open_loop(&mut self, group: Group, now: u64) {
        let drive = self.drive(group);
        if !drive.has_voltage() {
            return;
        }
        let step = Counts(array::from_fn(|index| {
            let share = f64::from(drive.voltages[index].unwrap_or(0)) / f64::from(FULL_VOLTAGE);
            // Counted from power-on, so that fractions of a count add up.
            let travel = |ticks: u64| (share * drive.top_speeds[index] * ticks as f64) as i64;
            (travel(now + 1) - travel(now)) as i32
        }));
        let next = drive.counts.plus(step);
        if group == Group::A && self.true_model.check(next.plus(drive.slip)).is_err() {
            self.halt(group, now);
        } else {
            self.drive_mut(group).counts = next;
        }
    }
}
