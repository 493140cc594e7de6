//! The arm as mathematics: models, kinematics, units and trajectories.
//!
//! Everything here uses one frame: millimetres, Z up, X forward, the origin on the table under the base.

mod arc;
mod build;
mod calibration;
mod kinematics;
mod limits;
mod model;
mod path;
mod profile;
mod trajectory;
mod units;

#[cfg(test)]
mod tests;

pub use build::{Build, Style};
pub use calibration::Calibration;
pub use kinematics::{Branch, Frames, Unreachable};
pub use limits::{Joint, LimitError};
pub use model::{BUILT_IN, Gripper, Links, Model};
pub use path::{Path, PathError};
pub use profile::Profile;
pub use trajectory::{Pace, Trajectory};
pub use units::{AXES, AclPose, Counts, Joints, Pose, TICKS_PER_SECOND, ticks};
