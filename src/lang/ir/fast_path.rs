//! A second form of the lines that only compute, flat enough to run in a few machine instructions each.
//!
//! It is an optimisation and no more: whatever is rare or goes wrong is left to the line's [`Op`].

use super::op::{Op, Value, Variable};
use super::symbols::{ProgramId, Slots};
use crate::lang::action::{Binary, Comparison, Expression, Fold};

#[derive(Clone, Copy, Debug)]
pub enum FastOperand {
    Constant(i32),
    Cell(u32),
    /// Of the array that starts at `first`, by the value of the cell `index`.
    Element {
        first: u32,
        length: u32,
        index: u32,
    },
}

/// The outcomes that make a comparison hold. Bit 0 is less, bit 1 equal and bit 2 greater.
#[derive(Clone, Copy, Debug)]
pub struct Orderings(u8);

impl Orderings {
    fn of(comparison: Comparison) -> Self {
        Self(
            [-1, 0, 1]
                .into_iter()
                .enumerate()
                .map(|(bit, left)| u8::from(comparison.holds(left, 0)) << bit)
                .sum(),
        )
    }

    #[inline(always)]
    pub fn hold(self, left: i32, right: i32) -> bool {
        self.0 >> (u8::from(left >= right) + u8::from(left > right)) & 1 == 1
    }
}

/// In the commonest forms, `to`, `left` and `counter` are cells, and so is `right` unless it is signed.
#[derive(Clone, Copy, Debug)]
#[repr(u8)]
pub enum FastOp {
    Slow,
    Jump(u32),
    Add {
        to: u32,
        left: u32,
        right: u32,
    },
    AddConstant {
        to: u32,
        left: u32,
        right: i32,
    },
    Cells {
        operator: Binary,
        to: u32,
        left: u32,
        right: u32,
    },
    CellAndConstant {
        operator: Binary,
        to: u32,
        left: u32,
        right: i32,
    },
    Copy {
        to: FastOperand,
        from: FastOperand,
    },
    Calculate {
        operator: Binary,
        to: FastOperand,
        left: FastOperand,
        right: FastOperand,
    },
    IfConstant {
        orderings: Orderings,
        left: u32,
        right: i32,
        otherwise: u32,
    },
    If {
        orderings: Orderings,
        fold: Fold,
        left: FastOperand,
        right: FastOperand,
        otherwise: u32,
    },
    For {
        counter: u32,
        first: FastOperand,
        last: FastOperand,
        state: u32,
    },
    Next {
        counter: u32,
        state: u32,
        body: u32,
    },
    Gosub(ProgramId),
    Return,
}

pub fn translate(ops: &[Op]) -> Vec<FastOp> {
    (1..)
        .zip(ops)
        .map(|(next, op)| fast_op(op, next).unwrap_or(FastOp::Slow))
        .collect()
}

fn fast_op(op: &Op, next: u32) -> Option<FastOp> {
    use FastOperand::{Cell, Constant};
    Some(match op {
        Op::Pass => FastOp::Jump(next),
        Op::Jump(target) => FastOp::Jump(*target as u32),
        Op::Set {
            target,
            value: Expression::Value(from),
        } => FastOp::Copy {
            to: variable(target)?,
            from: operand(from)?,
        },
        Op::Set {
            target,
            value: Expression::Binary(left, operator, right),
        } => match (variable(target)?, operand(left)?, *operator, operand(right)?) {
            (Cell(to), Cell(left), Binary::Add, Cell(right)) => FastOp::Add { to, left, right },
            (Cell(to), Cell(left), Binary::Add, Constant(right)) => FastOp::AddConstant { to, left, right },
            (Cell(to), Cell(left), Binary::Subtract, Constant(right)) => FastOp::AddConstant {
                to,
                left,
                right: right.checked_neg()?,
            },
            (Cell(to), Cell(left), operator, Cell(right)) => FastOp::Cells {
                operator,
                to,
                left,
                right,
            },
            (Cell(to), Cell(left), operator, Constant(right)) => FastOp::CellAndConstant {
                operator,
                to,
                left,
                right,
            },
            (to, left, operator, right) => FastOp::Calculate {
                operator,
                to,
                left,
                right,
            },
        },
        Op::Test {
            fold,
            condition,
            otherwise,
        } => {
            let orderings = Orderings::of(condition.comparison);
            match (
                *fold,
                operand(&condition.left)?,
                operand(&condition.right)?,
                otherwise.map(|target| target as u32),
            ) {
                (Fold::First, Cell(left), Constant(right), Some(otherwise)) => FastOp::IfConstant {
                    orderings,
                    left,
                    right,
                    otherwise,
                },
                (fold, left, right, otherwise) => FastOp::If {
                    orderings,
                    fold,
                    left,
                    right,
                    otherwise: otherwise.unwrap_or(next),
                },
            }
        }
        Op::For {
            counter: Variable::Cell(counter),
            first,
            last,
            state,
        } => FastOp::For {
            counter: *counter,
            first: operand(first)?,
            last: operand(last)?,
            state: *state as u32,
        },
        Op::Next {
            counter: Variable::Cell(counter),
            state,
            body,
        } => FastOp::Next {
            counter: *counter,
            state: *state as u32,
            body: *body as u32,
        },
        Op::Gosub(program) => FastOp::Gosub(*program),
        Op::Return => FastOp::Return,
        _ => return None,
    })
}

fn operand(value: &Value) -> Option<FastOperand> {
    match value {
        Value::Constant(constant) => Some(FastOperand::Constant(*constant)),
        Value::Variable(it) => variable(it),
    }
}

fn variable(variable: &Variable) -> Option<FastOperand> {
    match variable {
        Variable::Cell(cell) => Some(FastOperand::Cell(*cell)),
        Variable::Element(slots @ Slots { first, .. }, index) => match **index {
            Value::Constant(index) => slots.element(index).map(FastOperand::Cell),
            Value::Variable(Variable::Cell(index)) => Some(FastOperand::Element {
                first: *first,
                length: slots.count(),
                index,
            }),
            Value::Variable(_) => None,
        },
        Variable::System(..) => None,
    }
}
