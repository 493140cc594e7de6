//! What another robot changes, and whether the project still works on it.

use crate::app::background::Background;
use crate::app::geometry::reach_down;
use crate::lang::{Diagnostic, Message, msg};
use crate::platform::{Job, Progress};
use crate::robot::Model;
use crate::sim::debug::{Ending, Preview, Previewing};

pub struct RobotNotes {
    background: Background,
    differences: Vec<Message>,
    /// A run of a copy of the project.
    trial: Option<Job<Preview>>,
    trouble: Option<Diagnostic>,
}

impl RobotNotes {
    pub fn new(background: Background) -> Self {
        Self {
            background,
            differences: Vec::new(),
            trial: None,
            trouble: None,
        }
    }

    pub fn differences(&self) -> &[Message] {
        &self.differences
    }

    /// The first fault or warning of the project on the new robot.
    pub fn trouble(&self) -> Option<&Diagnostic> {
        self.trouble.as_ref()
    }

    pub fn clear(&mut self) {
        *self = Self::new(self.background.clone());
    }

    pub fn compare(&mut self, old: &Model, new: &Model, trial: Option<Previewing>) {
        self.differences = differences(old, new);
        self.trouble = None;
        self.trial = trial.map(|trial| self.background.start(trial));
    }

    /// Gives the trouble once, when the trial has found it.
    pub fn poll(&mut self) -> Option<&Diagnostic> {
        let Progress::Done(preview) = self.trial.as_mut()?.poll() else {
            return None;
        };
        self.trial = None;
        self.trouble = match preview.ending {
            Ending::Fault(fault) => Some(*fault),
            Ending::Finished | Ending::Waits(_) | Ending::Endless => preview.warnings.into_iter().next(),
        };
        self.trouble.as_ref()
    }
}

fn differences(old: &Model, new: &Model) -> Vec<Message> {
    let mut found = Vec::new();
    if old.shown_axes() != new.shown_axes() {
        let is_z_up = new.shown_axes()[2] == 2;
        found.push(if is_z_up {
            msg!("robot-z-up")
        } else {
            msg!("robot-y-up")
        });
    }
    let [old_reach, new_reach] = [old, new].map(|model| reach_down(model).map_or(0.0, |reach| *reach.end()));
    if old_reach != new_reach {
        found.push(msg!("robot-reach", new = new_reach, old = old_reach));
    }
    if old.counts_per_90() != new.counts_per_90() {
        found.push(msg!("robot-counts"));
    }
    if old.conventions.println_ends_line != new.conventions.println_ends_line {
        found.push(if new.conventions.println_ends_line {
            msg!("robot-println-ends")
        } else {
            msg!("robot-println-starts")
        });
    }
    if old.conventions.move_time_is_pause != new.conventions.move_time_is_pause {
        found.push(if new.conventions.move_time_is_pause {
            msg!("robot-time-pauses")
        } else {
            msg!("robot-time-moves")
        });
    }
    found
}
