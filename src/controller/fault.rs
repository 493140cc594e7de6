//! Run-time errors: the controller's own number and words, and our explanation beside them.

use crate::lang::{ControllerError, Diagnostic, Message, Place, msg};
use crate::robot::{Joint, LimitError, PathError, Unreachable};

pub type Fallible<T = ()> = Result<T, Fault>;

/// Boxed, so that a line that succeeds returns little.
#[derive(Clone, Debug)]
pub struct Fault(Box<(Cause, Message)>);

/// The errors that the real controller has words for. The strings are names of positions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    Impact {
        axis: usize,
    },
    OutOfRange(Joint),
    Overflow,
    Unassigned(String),
    AxisDisabled,
    TooDeep,
    InvalidProgram,
    Index,
    BadAxis,
    Chain,
    BadPoint(String),
    Incompatible,
    NoGripper,
    BadCartesian(String),
    /// Either of the two bad points, with its number, in the words that a typed TEACH gets.
    BadTeach(u16),
    Trajectory,
    Limit {
        joint: Joint,
        upper: bool,
    },
    /// The sources do not say what the controller prints.
    Unknown,
}

impl Cause {
    pub fn because(self, explanation: Message) -> Fault {
        Fault(Box::new((self, explanation)))
    }

    fn error(&self, line: u32) -> Option<ControllerError> {
        // The faults of the axes have their asterisks in their text. The others get them on the serial line.
        let of_axes = |number, text| ControllerError {
            number,
            text,
            prefix: "",
        };
        let of_line = |number, text: &str| ControllerError {
            number: Some(number),
            text: text.into(),
            prefix: "*** ",
        };
        Some(match self {
            Self::Impact { axis } => of_axes(Some(53), format!("*** IMPACT PROTECTION axis {axis}")),
            Self::OutOfRange(joint) => of_axes(Some(54), format!("*** OUT OF RANGE axis {}", joint.axis())),
            Self::Trajectory => of_axes(None, "*** TRAJECTORY ERROR !".into()),
            Self::Limit { joint, upper } => {
                let side = if *upper { "UPPER" } else { "LOWER" };
                ControllerError {
                    prefix: " ",
                    ..of_axes(None, format!("*** {side} LIMIT AXIS {}", joint.axis()))
                }
            }
            Self::Overflow => of_line(302, &format!("ARITHMETIC OVERFLOW AT LINE {line}")),
            Self::Unassigned(name) => of_line(303, &format!("NO POSITION ASSIGNED TO POINT {name}")),
            Self::AxisDisabled => of_line(304, "AXIS DISABLED"),
            Self::TooDeep => of_line(305, "TOO DEEP NESTING"),
            Self::InvalidProgram => of_line(306, "INVALID PROGRAM"),
            Self::Index => of_line(309, "INDEX OUT OF RANGE"),
            Self::BadAxis => of_line(310, "BAD AXIS"),
            Self::Chain => of_line(311, "LOOPING RELATIVE CHAIN OR DEPTH EXCEEDED 32 POINTS"),
            Self::BadPoint(name) => of_line(312, &format!("BAD POINT COORDINATE {name}")),
            Self::Incompatible => of_line(315, "INCOMPATIBLE POINTS"),
            Self::NoGripper => of_line(316, "NO GRIPPER CONFIGURATION"),
            Self::BadCartesian(name) => of_line(317, &format!("BAD CARTESIAN POINT {name}")),
            Self::BadTeach(number) => of_line(*number, "Bad point coordinate"),
            Self::Unknown => return None,
        })
    }
}

impl Fault {
    pub fn of_typed_teach(self) -> Self {
        let (cause, message) = *self.0;
        let cause = match cause {
            Cause::BadPoint(_) => Cause::BadTeach(312),
            Cause::BadCartesian(_) => Cause::BadTeach(317),
            other => other,
        };
        cause.because(message)
    }

    pub fn diagnostic(self, place: Option<Place>) -> Diagnostic {
        let (cause, message) = *self.0;
        let controller = cause.error(place.as_ref().map_or(0, |place| place.line));
        Diagnostic {
            controller,
            ..Diagnostic::error(message).at(place)
        }
    }
}

impl From<Message> for Fault {
    fn from(explanation: Message) -> Self {
        Cause::Unknown.because(explanation)
    }
}

pub fn joint_name(joint: Joint) -> Message {
    match joint {
        Joint::Base => msg!("joint-base"),
        Joint::Shoulder => msg!("joint-shoulder"),
        Joint::Elbow => msg!("joint-elbow"),
        Joint::Pitch => msg!("joint-pitch"),
        Joint::Roll => msg!("joint-roll"),
    }
}

pub fn past_limit(
    LimitError {
        joint,
        needs_deg,
        limit_deg,
    }: LimitError,
) -> Message {
    // Rounded to whole degrees, a near miss would read "would need 130°, its limit is 130°".
    let decimals = if (needs_deg - limit_deg).abs() < 1.0 { 2 } else { 0 };
    msg!(
        "past-limit",
        joint = joint_name(joint),
        needs = format!("{needs_deg:.decimals$}"),
        limit = limit_deg
    )
}

pub fn out_of_reach(error: Unreachable) -> Message {
    match error {
        Unreachable::Wrist { needs_mm, reach_mm } => {
            msg!("out-of-reach", needs = format!("{needs_mm:.1}"), reach = reach_mm)
        }
        Unreachable::NearAxis { least_mm } => msg!("near-axis", mm = least_mm),
    }
}

pub fn broken_path(error: PathError) -> Message {
    match error {
        PathError::Unreachable(error) => out_of_reach(error),
        PathError::Limit(error) => past_limit(error),
        PathError::Jump => msg!("joint-jump"),
    }
}
