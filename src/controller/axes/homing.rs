//! HOME: one joint after another goes to its switch, and the encoders learn where the arm is.

use super::{Axes, AxisSlot};
use crate::controller::Port;
use crate::controller::requester::Requester;
use crate::lang::action::Group;
use crate::robot::{AXES, Counts, Joint, Model, Pace, Path};

const ORDER: [Joint; AXES] = [Joint::Shoulder, Joint::Elbow, Joint::Pitch, Joint::Roll, Joint::Base];
const PACE: Pace = Pace::Speed(0.5);

/// How far from home an arm is found at power-on: wherever the last class left it.
pub(super) fn power_on_slip(model: &Model) -> Counts {
    const LEFT_OFF_BY_DEG: [f64; AXES] = [-12.0, -15.0, 8.0, 10.0, 20.0];
    let home = model.joints(model.home());
    let mut joints = home;
    for (joint, off_by) in Joint::ALL.into_iter().zip(LEFT_OFF_BY_DEG) {
        joints = joints.with_hinge(joint, home.hinges()[joint as usize] + off_by);
    }
    model.counts(joints).minus(model.home())
}

#[derive(Clone, Copy, Debug)]
pub struct Homing {
    pub port: Port,
    pub group: Group,
    pub is_whole_arm: bool,
}

impl Axes {
    pub fn is_homed(&self) -> bool {
        self.drive(Group::A).slip == Counts::default()
    }

    pub fn is_homing(&self) -> bool {
        self.homing.is_some()
    }

    /// Stops a group and frees its held axes, as must be done before it is homed.
    pub fn release(&mut self, group: Group, now: u64) {
        self.halt(group, now);
        self.drive_mut(group).held = [false; AXES];
    }

    /// Homes one axis, or without one the whole arm. The arm's axes go to their angles at `home`.
    pub fn start_homing(&mut self, axis: Option<AxisSlot>, home: Counts, requester: &Requester, now: u64) {
        let group = axis.map_or(Group::A, |axis| axis.group);
        for drive in &mut self.drives {
            drive.servos = true;
            drive.voltages = [None; AXES];
        }
        let shares_wrist = group == Group::A && !self.model.has_direct_joints();
        for index in (0..AXES).filter(|&index| axis.is_none_or(|axis| is_homed_with(axis.index, index, shares_wrist))) {
            let count = self.counts_from_home(group.first_axis() + index as i32);
            self.drive_mut(group).set_encoder(index, count);
        }
        for target in self.homing_targets(axis, home) {
            let drive = self.drive_mut(group);
            drive.push(Path::Joint([drive.end(), target]), PACE, requester.clone(), now);
        }
        self.homing = Some(Homing {
            port: requester.port,
            group,
            is_whole_arm: axis.is_none(),
        });
    }

    fn homing_targets(&self, axis: Option<AxisSlot>, home: Counts) -> Vec<Counts> {
        if let Some(AxisSlot {
            group: group @ (Group::B | Group::C(_)),
            index,
        }) = axis
        {
            let mut target = self.encoders(group);
            target.0[index] = 0;
            return vec![target];
        }
        let hinges = self.model.joints(home).hinges();
        let mut joints = self.model.joints(self.encoders(Group::A));
        let mut targets = Vec::new();
        for joint in ORDER
            .into_iter()
            .filter(|&joint| axis.is_none_or(|axis| axis.index == joint as usize))
        {
            joints = joints.with_hinge(joint, hinges[joint as usize]);
            targets.push(self.model.counts(joints));
        }
        targets
    }

    /// What input `axis` reads under LSON.
    pub fn is_on_home_switch(&self, axis: i32) -> bool {
        const SWITCH_DEG: f64 = 1.0;
        let hinges = |counts| self.true_model.joints(counts).hinges();
        match self.locate(axis) {
            Some(AxisSlot { group: Group::A, index }) => {
                (hinges(self.true_counts())[index] - hinges(self.true_model.home())[index]).abs() < SWITCH_DEG
            }
            Some(_) => self.counts_from_home(axis) == 0,
            None => false,
        }
    }
}

/// Whether homing one axis sets the encoder at `index`. Two that share a wrist are set together, by either switch.
fn is_homed_with(homed: usize, index: usize, shares_wrist: bool) -> bool {
    index == homed || (shares_wrist && index.min(homed) >= Joint::Pitch as usize)
}
