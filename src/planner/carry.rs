//! One carry, in all the detail that its ACL has.

use nalgebra::Point3;

use crate::cell::Cell;
use crate::controller::{out_of_reach, past_limit};
use crate::lang::Message;
use crate::robot::{AXES, AclPose, Branch, Counts, Model, Pose};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Pick,
    Put,
}

/// The part of a carry that a line belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leg {
    /// With an empty hand, to above the piece.
    Approach,
    Across,
    /// Down and up again.
    At(End),
}

/// A pose that the arm can take, with the gripper pointing down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Station {
    /// In the table's frame.
    pub tip: Point3<f64>,
    pub roll: f64,
    /// As TEACH takes them.
    pub values: [i32; AXES],
    pub counts: Counts,
}

impl Station {
    /// The error says why the arm cannot.
    pub fn new(tip: Point3<f64>, roll: f64, model: &Model, cell: &Cell) -> Result<Self, Message> {
        let pose = Pose {
            tip: tip - cell.base_mm(),
            pitch: -std::f64::consts::FRAC_PI_2,
            roll,
        };
        let values = model.acl_pose(pose).0.map(libm::round);
        let joints = model
            .inverse(model.pose_from_acl(AclPose(values)), Branch::default())
            .map_err(out_of_reach)?;
        let counts = model.counts(joints);
        model.check(counts).map_err(past_limit)?;
        Ok(Self {
            tip,
            roll,
            values: values.map(|value| value as i32),
            counts,
        })
    }

    pub fn at_height(&self, mm: f64, model: &Model, cell: &Cell) -> Result<Self, Message> {
        Self::new(Point3::new(self.tip.x, self.tip.y, mm), self.roll, model, cell)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grasp {
    pub pick: Station,
    pub put: Station,
    /// How far the fingers open at both, in percent.
    pub jaw: i32,
    /// Under the piece's centre, once it is put.
    pub foot: Point3<f64>,
}

impl Grasp {
    pub const WIDE_OPEN: i32 = 100;
}

/// Two stations to pass: a straight move to the first, and a swing to the second.
pub type Detour = [Station; 2];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Crossing {
    /// Of the approach points.
    pub height_mm: f64,
    pub detour: Option<Detour>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Carry {
    pub piece: usize,
    pub grasp: Grasp,
    pub approach: Option<Detour>,
    pub crossing: Crossing,
}
