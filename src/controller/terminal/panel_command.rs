//! What the teach pendant and the workbench's panels ask of the controller.
//!
//! Each is a direct command with all its answers in it. It becomes a syntax tree without ever being text, so that it
//! is checked, refused and run as the typed command would be, and nothing in it can be taken for another command.

use crate::lang::Span;
use crate::lang::action::{
    Action, Anchor, Answers, AxisChoice, Bank, Coordinate, Expression, Group, MotionAction, PositionAction, Route,
    Space, SystemAction, TaskAction,
};
use crate::lang::commands::Keyword;
use crate::lang::ir::symbols::SystemVariable;
use crate::lang::syntax::{Block, Declaration, Declared, Line, Name, Operand, Reference, Statement, Written};

/// A position or an element of a vector. It goes by name, since a command may follow the one that declares it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PositionName {
    pub name: String,
    pub index: Option<i32>,
}

impl PositionName {
    /// POSITION. Recording it moves the arm there.
    pub fn current() -> Self {
        Self {
            name: "POSITION".into(),
            index: None,
        }
    }

    /// Reads `P` or `V[2]`. Whether there is such a position is for the controller to say.
    pub fn parse(text: &str) -> Option<Self> {
        let (name, index) = match text.trim().split_once('[') {
            Some((name, rest)) => (name.trim(), Some(rest.strip_suffix(']')?.trim().parse().ok()?)),
            None => (text.trim(), None),
        };
        crate::lang::is_position_name(name).then(|| Self {
            name: name.into(),
            index,
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PanelCommand {
    DeclareGlobal {
        name: String,
        length: Option<i32>,
    },
    /// A position that exists is left as it is.
    DeclarePosition {
        name: String,
        length: Option<i32>,
        group: Group,
    },
    DeleteVariable(String),
    DeletePosition(String),
    SetSystemVariable {
        variable: SystemVariable,
        index: i32,
        value: i32,
    },
    Here(PositionName),
    /// TEACH, TEACHR, SETPV or HERER, with a value for each of the position's axes.
    Record {
        position: PositionName,
        space: Space,
        anchor: Anchor<PositionName>,
        values: Vec<i32>,
    },
    /// `index` counts the arm's axes, or X, Y, Z, P and R, from 0.
    SetCoordinate {
        position: PositionName,
        space: Space,
        index: usize,
        value: i32,
    },
    Move(PositionName),
    MoveLinear(PositionName),
    Speed(Group, i32),
    /// The whole arm, or one axis.
    Home(Option<i32>),
    Servos {
        on: bool,
    },
    GroupServos {
        group: Group,
        on: bool,
    },
    Grip {
        close: bool,
    },
    Run(String),
    Priority {
        program: String,
        priority: i32,
    },
    EnableLine {
        bank: Bank,
        line: i32,
        enabled: bool,
    },
    Test,
}

impl PanelCommand {
    pub fn into_block(self) -> Block {
        let (keyword, statement) = self.into_statement();
        let mut block = Block::direct();
        block.lines.push(Line {
            number: 1,
            keyword,
            span: Span::default(),
            statement,
        });
        block
    }

    fn into_statement(self) -> (Keyword, Statement) {
        use Operand::Number;
        let task = |action| Statement::Act(Action::Task(action));
        let position = |action| Statement::Act(Action::Position(action));
        let motion = |action| Statement::Act(Action::Motion(action));
        let system = |action| Statement::Act(Action::System(action));
        let travel = |route: Route<Written>| {
            motion(MotionAction::Move {
                route,
                ticks: None,
                wait: false,
            })
        };
        let declare = |kind, text: &str, length| {
            Statement::Declare(vec![Declaration {
                kind,
                name: name(text),
                length,
            }])
        };
        match self {
            Self::DeclareGlobal { name, length } => (Keyword::Global, declare(Declared::Global, &name, length)),
            Self::DeclarePosition { name, length, group } => {
                (Keyword::Defp, declare(Declared::Position(group), &name, length))
            }
            Self::DeleteVariable(text) => (Keyword::Delvar, system(SystemAction::DeleteVariable(name(&text)))),
            Self::DeletePosition(text) => (
                Keyword::Delp,
                position(PositionAction::Delete {
                    position: name(&text),
                    confirmed: Some(true),
                }),
            ),
            Self::SetSystemVariable { variable, index, value } => {
                let target = reference(variable.name(), variable.slots().length.map(|_| index));
                (
                    Keyword::Set,
                    Statement::Set {
                        target,
                        value: Expression::Value(Number(value)),
                    },
                )
            }
            Self::Here(target) => (Keyword::Here, position(PositionAction::Here(target.into()))),
            Self::Record {
                position: target,
                space,
                anchor,
                values,
            } => {
                let keyword = match (space, &anchor) {
                    (Space::Cartesian, Anchor::Absolute) => Keyword::Teach,
                    (Space::Cartesian, _) => Keyword::Teachr,
                    (Space::Joint, Anchor::Absolute) => Keyword::Setpv,
                    (Space::Joint, _) => Keyword::Herer,
                };
                let anchor = match anchor {
                    Anchor::Absolute => Anchor::Absolute,
                    Anchor::Current => Anchor::Current,
                    Anchor::Position(base) => Anchor::Position(base.into()),
                };
                let answers = Answers::Following(values.into_iter().map(Some).collect());
                (
                    keyword,
                    position(PositionAction::Record {
                        position: target.into(),
                        space,
                        anchor,
                        answers,
                    }),
                )
            }
            Self::SetCoordinate {
                position: target,
                space,
                index,
                value,
            } => {
                let coordinate = match space {
                    Space::Joint => Coordinate::Axis(Number(index as i32 + 1)),
                    Space::Cartesian => Coordinate::Cartesian(index),
                };
                let action = PositionAction::Set {
                    position: target.into(),
                    coordinate,
                    value: Number(value),
                };
                (Keyword::Setpv, position(action))
            }
            Self::Move(target) => (Keyword::Move, travel(Route::Joint(target.into()))),
            Self::MoveLinear(target) => (Keyword::Movel, travel(Route::Line(target.into()))),
            Self::Speed(group, percent) => (
                Keyword::Speed,
                motion(MotionAction::Speed(AxisChoice::Group(group), Number(percent))),
            ),
            Self::Home(axis) => (Keyword::Home, motion(MotionAction::Home(axis.map(Number)))),
            Self::Servos { on } => (
                if on { Keyword::Con } else { Keyword::Coff },
                motion(MotionAction::Servos {
                    axes: AxisChoice::All,
                    on,
                }),
            ),
            Self::GroupServos { group, on } => (
                if on { Keyword::Con } else { Keyword::Coff },
                motion(MotionAction::Servos {
                    axes: AxisChoice::Group(group),
                    on,
                }),
            ),
            Self::Grip { close } => (
                if close { Keyword::Close } else { Keyword::Open },
                motion(MotionAction::Grip { close, force: None }),
            ),
            Self::Run(program) => (
                Keyword::Run,
                task(TaskAction::Run {
                    program: name(&program),
                    priority: None,
                }),
            ),
            Self::Priority { program, priority } => (
                Keyword::Priority,
                task(TaskAction::Priority {
                    program: name(&program),
                    priority: Number(priority),
                }),
            ),
            Self::EnableLine { bank, line, enabled } => (
                if enabled { Keyword::Enable } else { Keyword::Disable },
                system(SystemAction::EnableLine {
                    bank,
                    line: Number(line),
                    enabled,
                }),
            ),
            Self::Test => (Keyword::Test, system(SystemAction::Test)),
        }
    }
}

fn name(text: &str) -> Name {
    Name {
        text: text.to_ascii_uppercase(),
        span: Span::default(),
    }
}

fn reference(text: &str, index: Option<i32>) -> Reference {
    Reference {
        name: name(text),
        index: index.map(|index| Box::new(Operand::Number(index))),
    }
}

impl From<PositionName> for Reference {
    fn from(position: PositionName) -> Self {
        reference(&position.name, position.index)
    }
}
