//! The actions, family by family.

use std::fmt::Debug;

use super::{Binary, Comparison, Group, GroupName, Unary};
use crate::lang::commands::{Keyword, Mode};

pub trait Stage {
    /// A constant or a variable.
    type Value: Clone + Debug;
    /// Something that can be assigned.
    type Variable: Clone + Debug;
    /// A variable or an array as a whole.
    type WholeVariable: Clone + Debug;
    type Position: Clone + Debug;
    /// A position or a vector as a whole.
    type WholePosition: Clone + Debug;
    type Program: Clone + Debug;
}

/// The Cartesian coordinates in the order in which the controller lists them.
pub const COORDINATES: [&str; 5] = ["X", "Y", "Z", "P", "R"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Space {
    Joint,
    Cartesian,
}

#[derive(Clone, Debug)]
pub enum Coordinate<S: Stage> {
    Axis(S::Value),
    /// An index into [`COORDINATES`].
    Cartesian(usize),
}

impl<S: Stage> Coordinate<S> {
    pub fn space(&self) -> Space {
        match self {
            Self::Axis(_) => Space::Joint,
            Self::Cartesian(_) => Space::Cartesian,
        }
    }
}

/// The right side of a SET.
#[derive(Clone, Debug)]
pub enum Expression<S: Stage> {
    Value(S::Value),
    Unary(Unary, S::Value),
    Binary(S::Value, Binary, S::Value),
    Coordinate(S::Position, Coordinate<S>),
    Status(S::Position),
    Parameter(S::Value),
}

#[derive(Clone, Debug)]
pub struct Condition<S: Stage> {
    pub left: S::Value,
    pub comparison: Comparison,
    pub right: S::Value,
}

/// Which of the two rows of digital lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bank {
    In,
    Out,
}

/// Every command that is not a declaration, an assignment or a jump.
#[derive(Clone, Debug)]
pub enum Action<S: Stage> {
    Task(TaskAction<S>),
    Position(PositionAction<S>),
    Motion(MotionAction<S>),
    Console(ConsoleAction<S>),
    Report(Report<S>),
    System(SystemAction<S>),
    /// On the auxiliary port with this number.
    Com(S::Value, ComAction<S>),
    Dialogue(Dialogue),
}

#[derive(Clone, Debug)]
pub enum TaskAction<S: Stage> {
    Run {
        program: S::Program,
        priority: Option<S::Value>,
    },
    Priority {
        program: S::Program,
        priority: S::Value,
    },
    Stop(Option<S::Program>),
    Abort(Option<S::Program>),
    Suspend(S::Program),
    Continue(S::Program),
    Delay(S::Value),
    Wait(Condition<S>),
    Pend {
        target: S::Variable,
        source: S::Variable,
    },
    Post {
        value: S::Value,
        target: S::Variable,
    },
    QueuePend {
        target: S::Variable,
        queue: S::WholeVariable,
    },
    QueuePost {
        value: S::Value,
        queue: S::WholeVariable,
    },
    Trigger {
        program: S::Program,
        bank: Bank,
        line: S::Value,
        state: Option<S::Value>,
    },
}

/// What a position's values count from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Anchor<P> {
    Absolute,
    /// Wherever the arm is when the position is used.
    Current,
    Position(P),
}

#[derive(Clone, Debug)]
pub enum Answers<S: Stage> {
    /// The terminal will ask.
    Prompted,
    /// Given on the command's own line.
    Inline(Vec<S::Value>),
    /// Given on the lines of a script that follow; an empty one keeps the old value.
    Following(Vec<Option<i32>>),
    /// From a backup, whose values are taken unchecked and in any order.
    Restored(Vec<i32>),
}

#[derive(Clone, Debug)]
pub enum PositionAction<S: Stage> {
    Here(S::Position),
    HereRelative {
        position: S::Position,
        base: S::Position,
    },
    Record {
        position: S::Position,
        space: Space,
        anchor: Anchor<S::Position>,
        answers: Answers<S>,
    },
    Set {
        position: S::Position,
        coordinate: Coordinate<S>,
        value: S::Value,
    },
    Shift {
        position: S::Position,
        coordinate: Coordinate<S>,
        by: S::Value,
    },
    Copy {
        to: S::Position,
        from: S::Position,
    },
    Undefine(S::Position),
    UndefineAll(S::WholePosition),
    /// `confirmed` is `None` while the terminal has yet to ask.
    Delete {
        position: S::WholePosition,
        confirmed: Option<bool>,
    },
}

#[derive(Clone, Debug)]
pub enum Route<S: Stage> {
    Joint(S::Position),
    Line(S::Position),
    Arc {
        end: S::Position,
        via: S::Position,
    },
    Through {
        vector: S::WholePosition,
        first: S::Value,
        last: S::Value,
    },
}

/// The axes that a command is about.
#[derive(Clone, Debug)]
pub enum AxisChoice<S: Stage> {
    All,
    Group(Group),
    One(S::Value),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProfileName {
    Parabole,
    Trapeze,
}

#[derive(Clone, Debug)]
pub enum MotionAction<S: Stage> {
    Move {
        route: Route<S>,
        ticks: Option<S::Value>,
        wait: bool,
    },
    Speed(AxisChoice<S>, S::Value),
    Profile(ProfileName, GroupName),
    Exact,
    ClearBuffer(AxisChoice<S>),
    Servos {
        axes: AxisChoice<S>,
        on: bool,
    },
    /// The whole arm, or one axis.
    Home(Option<S::Value>),
    /// One axis, against its hard stop.
    HardHome(S::Value),
    Grip {
        close: bool,
        force: Option<S::Value>,
    },
    Jaw {
        percent: S::Value,
        ticks: Option<S::Value>,
    },
}

#[derive(Clone, Debug)]
pub enum Item<V> {
    Text(String),
    Value(V),
}

#[derive(Clone, Debug)]
pub enum ConsoleAction<S: Stage> {
    Print { items: Vec<Item<S::Value>>, new_line: bool },
    Read(Vec<Item<S::Variable>>),
    Get(S::Variable),
    Clear,
}

#[derive(Clone, Debug)]
pub enum Report<S: Stage> {
    Positions,
    Position(S::Position),
    Variables,
    Tasks,
    Lines(Bank),
    DisabledLines,
    Encoders,
    Speed,
    Version,
    Commands(Mode),
    Help(Keyword),
    Dac(S::Value),
    Parameter(S::Value),
    Attached,
    Free,
    Configuration,
    Directory,
    Listing(Option<S::Program>),
    Backup(Backup),
    BackupOf(S::Program),
}

#[derive(Clone, Debug)]
pub enum SystemAction<S: Stage> {
    DeleteVariable(S::WholeVariable),
    EnableLine {
        bank: Bank,
        line: S::Value,
        enabled: bool,
    },
    Force {
        bank: Bank,
        line: S::Value,
        state: S::Value,
    },
    /// `@`: the text of a direct command.
    Forward(String),
    Switch(Switch, bool),
    /// INT_ON or INT_OFF, with their axes.
    Integral(Vec<S::Value>),
    ThermicOn(Option<S::Value>),
    Attach(S::WholePosition),
    Detach(GroupName),
    /// Without an axis, all of them.
    ClearEncoder(Option<S::Value>),
    LetParameter {
        number: S::Value,
        value: S::Value,
    },
    ApplyParameters,
    Test,
    CopyProgram {
        from: S::Program,
        to: String,
    },
    RenameProgram {
        from: S::Program,
        to: String,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Switch {
    Echo,
    Quiet,
    HomeSwitches,
}

/// The parts of the memory that a SEND command prints.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Backup {
    pub variables: bool,
    pub positions: bool,
    pub programs: bool,
    pub parameters: bool,
}

#[derive(Clone, Debug)]
pub enum ComAction<S: Stage> {
    Send(S::Value),
    Get(S::Variable),
    Print {
        items: Vec<Item<S::Value>>,
        ends_line: bool,
    },
    Read(S::Variable),
    Clear,
}

/// A command that asks questions before it changes what the controller stores.
#[derive(Clone, Debug)]
pub struct Dialogue {
    pub subject: Subject,
    /// In a script, the lines that answer it.
    pub replies: Vec<String>,
}

/// Programs go by name here, since they may not exist yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Subject {
    Edit(Option<String>),
    Remove(String),
    Empty(String),
    Receive(Option<String>),
    Append,
    Configure,
    Erase,
    ThermicOff(Option<i32>),
}
