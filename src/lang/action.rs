//! What a line does, in a shape that the syntax tree and the compiled program share.
//!
//! The two differ only in how they refer to things: by name as written, or by slot once resolved. [`Stage`] says which.

use std::fmt::Debug;

use super::commands::Keyword;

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
    /// Peripherals: axes 7 and 8.
    B,
}

impl Group {
    pub const ALL: [Self; 2] = [Self::A, Self::B];

    pub fn axes(self) -> std::ops::RangeInclusive<i32> {
        match self {
            Self::A => 1..=5,
            Self::B => 7..=8,
        }
    }

    /// Where an axis comes among the group's counts.
    pub fn index_of(self, axis: i32) -> Option<usize> {
        self.axes().position(|known| known == axis)
    }

    pub fn letter(self) -> &'static str {
        match self {
            Self::A => "A",
            Self::B => "B",
        }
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
}

#[derive(Clone, Debug)]
pub enum TaskAction<S: Stage> {
    Run { program: S::Program, priority: Option<S::Value> },
    Priority { program: S::Program, priority: S::Value },
    Stop(Option<S::Program>),
    Abort(Option<S::Program>),
    Suspend(S::Program),
    Continue(S::Program),
    Delay(S::Value),
    Wait(Condition<S>),
    Pend { target: S::Variable, source: S::Variable },
    Post { value: S::Value, target: S::Variable },
    QueuePend { target: S::Variable, queue: S::WholeVariable },
    QueuePost { value: S::Value, queue: S::WholeVariable },
    Trigger { program: S::Program, bank: Bank, line: S::Value, state: Option<S::Value> },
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
    Arc { end: S::Position, via: S::Position },
    Through { vector: S::WholePosition, first: S::Value, last: S::Value },
}

/// The axes that a command is about.
#[derive(Clone, Debug)]
pub enum Axes<S: Stage> {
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
    Speed(Group, S::Value),
    /// No group stands for group C, which has no axes.
    Profile(ProfileName, Option<Group>),
    Exact {
        group: Option<Group>,
        on: bool,
    },
    ClearBuffer(Axes<S>),
    Servos {
        axes: Axes<S>,
        on: bool,
    },
    Home,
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
    Help(Option<Keyword>),
}

#[derive(Clone, Debug)]
pub enum SystemAction<S: Stage> {
    DeleteVariable(S::WholeVariable),
    EnableLine { bank: Bank, line: S::Value, enabled: bool },
}
