//! The records in which a backup holds variables and positions.
//!
//! The manuals name their fields but not their separators, so blanks are assumed:
//! `$v n NAME values`, `$l n NAME PROGRAM values`, and `$p n group NAME [values] [axis] type [base]`.
//! `NAME[n]` declares an array; with values after it, in a `$p`, it is one element of a vector.

use super::lexer::{self, Token, TokenKind};
use super::parse::Lexed;
use super::{Declaration, Declared, Name, Operand, Reference, Statement};
use crate::lang::action::{Action, Anchor, Answers, Expression, Group, PositionAction, Space};
use crate::lang::commands::Keyword;

pub struct Record {
    /// The program whose private variable it is.
    pub owner: Option<String>,
    pub statements: Vec<(Keyword, Statement)>,
}

pub fn is_record(tokens: &[Token]) -> bool {
    matches!(tokens, [mark, number, ..] if ["$v", "$l", "$p"].iter().any(|it| mark.is(it)) && number.kind == TokenKind::Digits)
}

/// `None` if the fields are not as assumed.
pub fn read(tokens: &[Token]) -> Option<Record> {
    let mut fields = Fields(tokens.get(2..)?);
    if tokens[0].is("$p") {
        return position(&mut fields).map(|statements| Record {
            owner: None,
            statements,
        });
    }
    let (name, length) = fields
        .name()
        .filter(|(name, _)| crate::lang::is_variable_name(&name.text))?;
    let owner = if tokens[0].is("$l") {
        Some(fields.name()?.0.text)
    } else {
        None
    };
    let kind = if owner.is_some() {
        Declared::Private
    } else {
        Declared::Global
    };
    let values = (1..)
        .zip(std::iter::from_fn(|| fields.number()))
        .filter(|&(_, value)| value != 0 && owner.is_none());
    let set = |(index, value)| {
        let target = reference((name.clone(), length.map(|_| index)));
        (
            Keyword::Set,
            Statement::Set {
                target,
                value: Expression::Value(Operand::Number(value)),
            },
        )
    };
    let declare = (
        Keyword::Global,
        Statement::Declare(vec![Declaration {
            kind,
            name: name.clone(),
            length,
        }]),
    );
    let statements = [declare].into_iter().chain(values.map(set)).collect();
    fields.0.is_empty().then_some(Record { owner, statements })
}

/// LISTPV's reply, if these lines start with one: a heading, and a row of counts.
pub fn read_listed(lines: &[Lexed]) -> Option<Record> {
    let [heading, row, ..] = lines else { return None };
    let mut fields = Fields(&heading.tokens);
    let (name, index) = fields.skip("POSITION").then(|| fields.name())??;
    let row: Vec<_> = lexer::tokens(row.text).collect();
    let mut fields = Fields(&row);
    let mut counts = Vec::new();
    let mut group = None;
    while !fields.0.is_empty() {
        let axis = fields.number().filter(|_| fields.skip(":"))?;
        group.get_or_insert(if axis == 1 { Group::A } else { Group::B });
        counts.push(fields.number()?);
    }
    let declaration = Declaration {
        kind: Declared::Position(group?),
        name: name.clone(),
        length: None,
    };
    let declare = index
        .is_none()
        .then(|| (Keyword::Defp, Statement::Declare(vec![declaration])));
    let restore = restore(reference((name, index)), Space::Joint, Anchor::Absolute, counts);
    Some(Record {
        owner: None,
        statements: declare.into_iter().chain([restore]).collect(),
    })
}

fn position(fields: &mut Fields) -> Option<Vec<(Keyword, Statement)>> {
    let group = fields.number()?;
    let (name, index) = fields.name()?;
    let mut values: Vec<_> = std::iter::from_fn(|| fields.number()).collect();
    // A base with a numeric name is written after a comma, to tell it from the numbers.
    fields.skip(",");
    let base = fields.name().map(reference);
    let status = values.pop()?;
    let group = match group {
        1 => Group::A,
        2 => Group::B,
        _ => Group::independent(values.pop()?)?,
    };
    let declaration = Declaration {
        kind: Declared::Position(group),
        name: name.clone(),
        length: index,
    };
    let mut statements = Vec::new();
    if index.is_none() || status == 0 {
        statements.push((Keyword::Defp, Statement::Declare(vec![declaration])));
    }
    let (space, anchor) = match status {
        0 => return Some(statements),
        1 => (Space::Joint, Anchor::Absolute),
        2 => (Space::Joint, Anchor::Position(base?)),
        3 => (Space::Cartesian, Anchor::Position(base?)),
        12 => (Space::Joint, Anchor::Current),
        13 => (Space::Cartesian, Anchor::Current),
        _ => return None,
    };
    statements.push(restore(reference((name, index)), space, anchor, values));
    Some(statements)
}

fn restore(position: Reference, space: Space, anchor: Anchor<Reference>, values: Vec<i32>) -> (Keyword, Statement) {
    let record = PositionAction::Record {
        position,
        space,
        anchor,
        answers: Answers::Restored(values),
    };
    (Keyword::Setpv, Statement::Act(Action::Position(record)))
}

fn reference((name, index): (Name, Option<i32>)) -> Reference {
    Reference {
        name,
        index: index.map(|index| Box::new(Operand::Number(index))),
    }
}

struct Fields<'a>(&'a [Token<'a>]);

impl Fields<'_> {
    fn skip(&mut self, symbol: &str) -> bool {
        let found = self.0.first().is_some_and(|token| token.is(symbol));
        if found {
            self.0 = &self.0[1..];
        }
        found
    }

    fn number(&mut self) -> Option<i32> {
        let negative = self.skip("-");
        let number: i32 = self.0.first()?.text.parse().ok()?;
        self.0 = &self.0[1..];
        Some(if negative { -number } else { number })
    }

    fn name(&mut self) -> Option<(Name, Option<i32>)> {
        let (token, rest) = self
            .0
            .split_first()
            .filter(|(token, _)| matches!(token.kind, TokenKind::Word | TokenKind::Digits))?;
        self.0 = rest;
        let mut index = None;
        if self.skip("[") {
            index = Some(self.number()?);
            if !self.skip("]") {
                return None;
            }
        }
        Some((
            Name {
                text: token.text.to_ascii_uppercase(),
                span: token.span,
            },
            index,
        ))
    }
}
