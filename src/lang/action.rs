//! What a line does, in a shape that the syntax tree and the compiled program share.
//!
//! The two differ only in how they refer to things: by name as written, or by slot once resolved. [`Stage`] says which.

use std::fmt::Debug;

use super::commands::{Keyword, Mode};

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

/// Axes that move together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize, serde::Serialize)]
pub enum Group {
    /// The arm: axes 1 to 5.
    #[default]
    A,
    /// Peripherals: from axis 7 on, and usually 7 and 8.
    B,
    /// An axis on its own, after those of group B. Usually there are none.
    C(u8),
}

impl Group {
    pub const ALL: [Self; 7] = [
        Self::A,
        Self::B,
        Self::C(7),
        Self::C(8),
        Self::C(9),
        Self::C(10),
        Self::C(11),
    ];
    pub const ARM_AXES: std::ops::RangeInclusive<i32> = 1..=5;

    pub fn independent(axis: i32) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|group| matches!(group, Self::C(own) if i32::from(*own) == axis))
    }

    /// Its place in [`Self::ALL`].
    pub fn index(self) -> usize {
        if let Self::C(axis) = self {
            usize::from(axis.clamp(7, 11)) - 5
        } else {
            self.number() - 1
        }
    }

    /// 1, 2 or 3, as in a backup.
    pub fn number(self) -> usize {
        match self {
            Self::A => 1,
            Self::B => 2,
            Self::C(_) => 3,
        }
    }

    pub fn first_axis(self) -> i32 {
        match self {
            Self::A => 1,
            Self::B => 7,
            Self::C(axis) => axis.into(),
        }
    }

    pub fn letter(self) -> &'static str {
        ["A", "B", "C"][self.number() - 1]
    }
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Not,
    Complement,
    Abs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Mod,
    And,
    Or,
    Sin,
    Cos,
    Tan,
    Atan,
    Exp,
    Log,
}

impl Unary {
    pub const WORDS: [(&str, Self); 3] = [("NOT", Self::Not), ("COMPLEMENT", Self::Complement), ("ABS", Self::Abs)];
}

impl Binary {
    pub const WORDS: [(&str, Self); 13] = [
        ("+", Self::Add),
        ("-", Self::Subtract),
        ("*", Self::Multiply),
        ("/", Self::Divide),
        ("MOD", Self::Mod),
        ("AND", Self::And),
        ("OR", Self::Or),
        ("SIN", Self::Sin),
        ("COS", Self::Cos),
        ("TAN", Self::Tan),
        ("ATAN", Self::Atan),
        ("EXP", Self::Exp),
        ("LOG", Self::Log),
    ];

    pub fn word(self) -> &'static str {
        Self::WORDS[self as usize].0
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Less,
    LessOrEqual,
    Equal,
    NotEqual,
    GreaterOrEqual,
    Greater,
}

impl Comparison {
    pub const WORDS: [(&str, Self); 6] = [
        ("<", Self::Less),
        ("<=", Self::LessOrEqual),
        ("=", Self::Equal),
        ("<>", Self::NotEqual),
        (">=", Self::GreaterOrEqual),
        (">", Self::Greater),
    ];

    pub fn holds(self, left: i32, right: i32) -> bool {
        match self {
            Self::Less => left < right,
            Self::LessOrEqual => left <= right,
            Self::Equal => left == right,
            Self::NotEqual => left != right,
            Self::GreaterOrEqual => left >= right,
            Self::Greater => left > right,
        }
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Less => Self::GreaterOrEqual,
            Self::LessOrEqual => Self::Greater,
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::GreaterOrEqual => Self::Less,
            Self::Greater => Self::LessOrEqual,
        }
    }

    /// The comparison that says the same with its sides swapped.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::GreaterOrEqual => Self::LessOrEqual,
            Self::Greater => Self::Less,
            Self::Equal | Self::NotEqual => self,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Condition<S: Stage> {
    pub left: S::Value,
    pub comparison: Comparison,
    pub right: S::Value,
}

/// How a condition joins those on the lines before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fold {
    First,
    And,
    Or,
}

impl Fold {
    /// The outcome of the tests so far, and this one's, taken together.
    #[inline]
    pub fn join(self, so_far: bool, holds: bool) -> bool {
        match self {
            Self::First => holds,
            Self::And => so_far && holds,
            Self::Or => so_far || holds,
        }
    }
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
    /// No group stands for all of group C.
    Profile(ProfileName, Option<Group>),
    Exact {
        group: Option<Group>,
        on: bool,
    },
    ClearBuffer(AxisChoice<S>),
    Servos {
        axes: AxisChoice<S>,
        on: bool,
    },
    /// The whole arm, or one axis.
    Home(Option<S::Value>),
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
    Integral {
        axes: Vec<S::Value>,
        on: bool,
    },
    ThermicOn(Option<S::Value>),
    Attach(S::WholePosition),
    /// With the group's number.
    Detach(usize),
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
