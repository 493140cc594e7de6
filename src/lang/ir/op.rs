//! One compiled line.

use super::symbols::{PositionId, ProgramId, Slots, Symbol, SystemVariable, VariableId};
use crate::lang::action::{Action, Condition, Expression, Fold, Stage, Targets};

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
        let targets = match self {
            Self::Set { target, .. } | Self::For { counter: target, .. } | Self::Next { counter: target, .. } => {
                Targets::one(target)
            }
            Self::Act(action) => action.targets(),
            Self::Pass | Self::Test { .. } | Self::Jump(_) | Self::Gosub(_) | Self::Return | Self::Declare(_) => {
                Targets::NONE
            }
        };
        targets.iter()
    }

    pub fn action(&self) -> Option<&Action<Resolved>> {
        if let Self::Act(action) = self {
            Some(action)
        } else {
            None
        }
    }
}
