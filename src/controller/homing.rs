//! HOME: one joint after another goes to its switch, and the encoders learn where the arm is.

use super::drive::Source;
use super::fault::Outcome;
use super::{Controller, Output, Stored, Task};
use crate::lang::action::Group;
use crate::lang::symbols::BuiltInPosition;
use crate::robot::{Counts, Joint, Model, Pace, Path};

const ORDER: [Joint; 5] = [Joint::Shoulder, Joint::Elbow, Joint::Pitch, Joint::Roll, Joint::Base];
const PACE: Pace = Pace::Speed(0.5);

/// How far from home an arm is found at power-on: wherever the last class left it.
pub(super) fn power_on_slip(model: &Model) -> Counts {
    const LEFT_OFF_BY_DEG: [f64; 5] = [-12.0, -15.0, 8.0, 10.0, 20.0];
    let home = model.joints(model.home());
    let turn = |joints: crate::robot::Joints, joint: Joint| {
        joints.with_hinge(joint, home.hinges()[joint as usize] + LEFT_OFF_BY_DEG[joint as usize])
    };
    model.counts(Joint::ALL.into_iter().fold(home, turn)).minus(model.home())
}

impl Controller {
    pub fn is_homed(&self) -> bool {
        self.slip == Counts::default()
    }

    pub(super) fn home(&mut self, source: Source, aborts: impl Fn(&Task) -> bool) -> Outcome {
        let slot = BuiltInPosition::HomePos.slot();
        let home = self.counts_of(slot)?;
        self.halt(Group::A);
        self.drive_mut(Group::A).held = Default::default();
        self.checked_target(slot, home)?;

        self.abort_programs(source.port, aborts);
        self.write(source.port, Output::Notice("WAIT!! HOMING...".into()));
        self.drives.iter_mut().for_each(|drive| drive.servos = true);
        (self.drive_mut(Group::A).counts, self.slip) = (self.true_counts(), Counts::default());

        let (mut joints, hinges) = (self.model.joints(self.true_counts()), self.model.joints(home).hinges());
        for joint in ORDER {
            joints = joints.with_hinge(joint, hinges[joint as usize]);
            let path = Path::Joint([self.drive(Group::A).end(), self.model.counts(joints)]);
            self.queue(Group::A, path, PACE, source.clone());
        }
        self.homing = Some(source.port);
        Ok(())
    }

    pub(super) fn finish_homing(&mut self) {
        if let Some(port) = self.homing.take() {
            self.put(BuiltInPosition::Zero.slot(), Stored::at(self.encoders(Group::A)));
            self.write(port, Output::Notice("Homing complete(robot).".into()));
        }
    }
}
