//! One compiled line.

use super::symbols::{PositionId, ProgramId, Slots, Symbol, SystemVariable, VariableId};
use crate::lang::action::{Action, ComAction, Condition, ConsoleAction, Expression, Fold, Item, Stage, TaskAction};

#[derive(Clone, Debug)]
pub struct Resolved;

impl Stage for Resolved {
    type Value = Value;
    type Variable = Variable;
    type WholeVariable = VariableId;
    type Position = PositionRef;
    type WholePosition = PositionId;
    type Program = ProgramId;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Constant(i32),
    Variable(Variable),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Variable {
    Cell(u32),
    Element(Slots, Box<Value>),
    /// Scalars have the index 1.
    System(SystemVariable, Box<Value>),
}

#[derive(Clone, Debug)]
pub struct PositionRef {
    pub id: PositionId,
    /// 1 for a position that is not a vector's.
    pub index: Value,
}

/// An index into a program's ops.
pub type Address = usize;

/// One stored line.
#[derive(Clone, Debug)]
pub enum Op {
    /// A label, a comment or an ENDIF. It still takes a line's time, as on the controller.
    Pass,
    Set {
        target: Variable,
        value: Expression<Resolved>,
    },
    /// `otherwise` is set on the last line of a run of IF, ANDIF and ORIF.
    Test {
        fold: Fold,
        condition: Condition<Resolved>,
        otherwise: Option<Address>,
    },
    Jump(Address),
    /// `state` numbers the loop within its program.
    For {
        counter: Variable,
        first: Value,
        last: Value,
        state: usize,
    },
    Next {
        counter: Variable,
        state: usize,
        body: Address,
    },
    Gosub(ProgramId),
    Return,
    /// Brings back names that were deleted.
    Declare(Vec<Symbol>),
    Act(Box<Action<Resolved>>),
}

impl Op {
    /// The variables that it assigns.
    pub fn targets(&self) -> impl Iterator<Item = &Variable> {
        let (mut single, mut read): ([Option<&Variable>; 2], &[Item<Variable>]) = ([None; 2], &[]);
        match self {
            Self::Set { target, .. } | Self::For { counter: target, .. } | Self::Next { counter: target, .. } => {
                single[0] = Some(target)
            }
            Self::Act(action) => match &**action {
                Action::Task(TaskAction::Pend { target, source }) => single = [Some(target), Some(source)],
                Action::Task(TaskAction::Post { target, .. } | TaskAction::QueuePend { target, .. })
                | Action::Console(ConsoleAction::Get(target))
                | Action::Com(_, ComAction::Get(target) | ComAction::Read(target)) => single[0] = Some(target),
                Action::Console(ConsoleAction::Read(items)) => read = items,
                _ => {}
            },
            _ => {}
        }
        single.into_iter().flatten().chain(read.iter().filter_map(|item| {
            if let Item::Value(target) = item {
                Some(target)
            } else {
                None
            }
        }))
    }
}
