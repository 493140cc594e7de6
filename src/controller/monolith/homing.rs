//! HOME: one joint after another goes to its switch, and the encoders learn where the arm is.

use super::fault::Fallible;
use super::memory::GRIPPER_AXIS;
use super::{Controller, Output, Port, Stored};
use crate::lang::action::Group;
use crate::lang::ir::symbols::BuiltInPosition;
use crate::robot::{AXES, Counts, Joint, Model, Pace, Path};

const ORDER: [Joint; 5] = [Joint::Shoulder, Joint::Elbow, Joint::Pitch, Joint::Roll, Joint::Base];
const PACE: Pace = Pace::Speed(0.5);

/// How far from home an arm is found at power-on: wherever the last class left it.
pub(super) fn power_on_slip(model: &Model) -> Counts {
    const LEFT_OFF_BY_DEG: [f64; 5] = [-12.0, -15.0, 8.0, 10.0, 20.0];
    let home = model.joints(model.home());
    let turn = |joints: crate::robot::Joints, joint: Joint| {
        joints.with_hinge(joint, home.hinges()[joint as usize] + LEFT_OFF_BY_DEG[joint as usize])
    };
    model
        .counts(Joint::ALL.into_iter().fold(home, turn))
        .minus(model.home())
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Homing {
    port: Port,
    group: Group,
    /// The whole arm, so that position 0 is recorded at the end.
    whole: bool,
}

impl Controller {
    pub fn is_homed(&self) -> bool {
        self.drive(Group::A).slip == Counts::default()
    }

    pub(super) fn home(&mut self, axis: Option<i32>) -> Fallible {
        let source = self.source();
        let caller = self.task().id;
        let (group, index) = match axis {
            Some(GRIPPER_AXIS) => return self.move_fingers(0, None, source.place),
            Some(axis) => self.need_axis(axis).map(|(group, index)| (group, Some(index)))?,
            None => (Group::A, None),
        };
        let slot = BuiltInPosition::HomePos.slot();
        let home = self.counts_of(slot)?;
        self.halt(group);
        self.drive_mut(group).held = Default::default();
        self.checked_target(slot, home)?;

        self.abort_programs(source.port, |task| task.id != caller);
        self.notice("WAIT!! HOMING...");
        for drive in &mut self.drives {
            drive.servos = true;
        }
        let drive = self.drive_mut(group);
        // The wrist's two encoders are homed together, by either of its switches.
        let is_found =
            |found: &usize| index.is_none_or(|index| *found == index || (group == Group::A && index.min(*found) >= 3));
        for found in (0..AXES).filter(is_found) {
            drive.set_encoder(found, drive.true_counts().0[found]);
        }

        let start = drive.counts;
        let hinges = self.model.joints(home).hinges();
        let targets: Vec<_> = match (group, index) {
            (Group::B | Group::C(_), Some(index)) => {
                vec![Counts(std::array::from_fn(
                    |it| if it == index { 0 } else { start.0[it] },
                ))]
            }
            _ => (ORDER
                .into_iter()
                .filter(|&joint| index.is_none_or(|index| index == joint as usize)))
            .scan(self.model.joints(start), |joints, joint| {
                *joints = joints.with_hinge(joint, hinges[joint as usize]);
                Some(self.model.counts(*joints))
            })
            .collect(),
        };
        for target in targets {
            let now = self.time;
            let drive = self.drive_mut(group);
            drive.push(Path::Joint([drive.end(), target]), PACE, source.clone(), now);
        }
        self.homing = Some(Homing {
            port: source.port,
            group,
            whole: axis.is_none(),
        });
        Ok(())
    }

    /// A group has stopped, at the end of its moves or short of it.
    pub(super) fn end_homing(&mut self, group: Group, arrived: bool) {
        if let Some(Homing { port, whole, .. }) =
            self.homing.take_if(|homing| homing.group == group).filter(|_| arrived)
        {
            if whole {
                self.put(BuiltInPosition::Zero.slot(), Stored::at(self.encoders(Group::A)));
            }
            self.write(
                port,
                Output::Notice(
                    if whole {
                        "Homing complete(robot)."
                    } else {
                        "Homing complete(axis)."
                    }
                    .into(),
                ),
            );
        }
    }

    /// What input `axis` reads under LSON.
    pub(super) fn is_on_home_switch(&self, axis: i32) -> bool {
        const SWITCH_DEG: f64 = 1.0;
        let hinges = |counts| self.true_model.joints(counts).hinges();
        match self.locate_axis(axis) {
            Some((Group::A, index)) => {
                (hinges(self.true_counts())[index] - hinges(self.true_model.home())[index]).abs() < SWITCH_DEG
            }
            Some(_) => self.true_count(axis) == 0,
            None => false,
        }
    }
}
