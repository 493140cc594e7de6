//! A second form of the lines that only compute, flat enough to run in a few machine instructions each.
//!
//! It is an optimisation and no more: whatever is rare or goes wrong is left to the line's [`Op`].

use super::action::{Binary, Comparison, Expression, Fold};
use super::program::{Op, Value, Variable};
use super::symbols::{ProgramId, Slots};

#[derive(Clone, Copy, Debug)]
pub enum Operand {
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
pub enum Quick {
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
        to: Operand,
        from: Operand,
    },
    Calculate {
        operator: Binary,
        to: Operand,
        left: Operand,
        right: Operand,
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
        left: Operand,
        right: Operand,
        otherwise: u32,
    },
    For {
        counter: u32,
        first: Operand,
        last: Operand,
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

pub fn translate(ops: &[Op]) -> Vec<Quick> {
    (1..)
        .zip(ops)
        .map(|(next, op)| quick(op, next).unwrap_or(Quick::Slow))
        .collect()
}

fn quick(op: &Op, next: u32) -> Option<Quick> {
    use Operand::{Cell, Constant};
    Some(match op {
        Op::Pass => Quick::Jump(next),
        Op::Jump(target) => Quick::Jump(*target as u32),
        Op::Set {
            target,
            value: Expression::Value(from),
        } => Quick::Copy {
            to: variable(target)?,
            from: operand(from)?,
        },
        Op::Set {
            target,
            value: Expression::Binary(left, operator, right),
        } => match (variable(target)?, operand(left)?, *operator, operand(right)?) {
            (Cell(to), Cell(left), Binary::Add, Cell(right)) => Quick::Add { to, left, right },
            (Cell(to), Cell(left), Binary::Add, Constant(right)) => Quick::AddConstant { to, left, right },
            (Cell(to), Cell(left), Binary::Subtract, Constant(right)) => Quick::AddConstant {
                to,
                left,
                right: right.checked_neg()?,
            },
            (Cell(to), Cell(left), operator, Cell(right)) => Quick::Cells {
                operator,
                to,
                left,
                right,
            },
            (Cell(to), Cell(left), operator, Constant(right)) => Quick::CellAndConstant {
                operator,
                to,
                left,
                right,
            },
            (to, left, operator, right) => Quick::Calculate {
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
                (Fold::First, Cell(left), Constant(right), Some(otherwise)) => Quick::IfConstant {
                    orderings,
                    left,
                    right,
                    otherwise,
                },
                (fold, left, right, otherwise) => Quick::If {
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
        } => Quick::For {
            counter: *counter,
            first: operand(first)?,
            last: operand(last)?,
            state: *state as u32,
        },
        Op::Next {
            counter: Variable::Cell(counter),
            state,
            body,
        } => Quick::Next {
            counter: *counter,
            state: *state as u32,
            body: *body as u32,
        },
        Op::Gosub(program) => Quick::Gosub(*program),
        Op::Return => Quick::Return,
        _ => return None,
    })
}

fn operand(value: &Value) -> Option<Operand> {
    match value {
        Value::Constant(constant) => Some(Operand::Constant(*constant)),
        Value::Variable(it) => variable(it),
    }
}

fn variable(variable: &Variable) -> Option<Operand> {
    match variable {
        Variable::Cell(cell) => Some(Operand::Cell(*cell)),
        Variable::Element(slots @ Slots { first, .. }, index) => match **index {
            Value::Constant(index) => slots.element(index).map(Operand::Cell),
            Value::Variable(Variable::Cell(index)) => Some(Operand::Element {
                first: *first,
                length: slots.count(),
                index,
            }),
            Value::Variable(_) => None,
        },
        Variable::System(..) => None,
    }
}
