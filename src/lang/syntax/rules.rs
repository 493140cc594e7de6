//! The rules that every command's grammar is built from: words, numbers, names and operands.
//!
//! A label is what a syntax error says was expected: a literal word, or in lower case a kind of thing, which the
//! translation files put into words.

use chumsky::prelude::*;

use super::lexer::{Token, TokenKind};
use super::{Name, Operand, Reference};
use crate::lang::action::Item;

pub type Extra<'a> = extra::Err<Rich<'a, Token<'a>>>;
pub type Rule<'a, T> = Boxed<'a, 'a, &'a [Token<'a>], T, Extra<'a>>;

/// Shorthand for the bounds that every piece of the grammar has.
pub trait Piece<'a, T>: Parser<'a, &'a [Token<'a>], T, Extra<'a>> + 'a {}
impl<'a, T, P: Parser<'a, &'a [Token<'a>], T, Extra<'a>> + 'a> Piece<'a, T> for P {}

pub fn items<'a, V: 'a>(value: Rule<'a, V>, at_least: usize) -> Rule<'a, Vec<Item<V>>> {
    let text = token("text", |token| {
        (token.kind == TokenKind::Text).then(|| Item::Text(token.unquoted().to_owned()))
    });
    text.or(value.map(Item::Value))
        .repeated()
        .at_least(at_least)
        .collect()
        .boxed()
}

pub fn pair<'a, A: 'a, B: 'a>(first: Rule<'a, A>, between: &'static str, second: Rule<'a, B>) -> Rule<'a, (A, B)> {
    first.then_ignore(word(between)).then(second).boxed()
}

pub fn optional<'a>() -> Rule<'a, Option<Operand>> {
    operand().or_not().boxed()
}

pub fn operand<'a>() -> Rule<'a, Operand> {
    recursive(|operand| {
        let variable = indexed(variable_name(), operand.boxed()).map(Operand::Variable);
        variable.or(number().map(Operand::Number)).labelled("value")
    })
    .boxed()
}

pub fn variable<'a>() -> Rule<'a, Reference> {
    indexed(variable_name(), operand())
}

pub fn position<'a>() -> Rule<'a, Reference> {
    indexed(position_name(), operand())
}

fn indexed<'a>(name: Rule<'a, Name>, index: Rule<'a, Operand>) -> Rule<'a, Reference> {
    let index = index.map(Box::new).delimited_by(word("["), word("]"));
    name.then(index.or_not())
        .map(|(name, index)| Reference { name, index })
        .boxed()
}

pub fn number<'a>() -> Rule<'a, i32> {
    let digits = token("number", |token| {
        token
            .text
            .parse::<i32>()
            .ok()
            .filter(|_| token.kind == TokenKind::Digits)
    });
    let sign = words(&[("-", -1), ("+", 1)]).or_not();
    sign.then(digits)
        .map(|(sign, digits)| sign.unwrap_or(1) * digits)
        .labelled("number")
        .boxed()
}

pub fn variable_name<'a>() -> Rule<'a, Name> {
    name("variable", Token::is_variable_name)
}

pub fn new_variable<'a>() -> Rule<'a, Name> {
    name("name", Token::is_variable_name)
}

pub fn position_name<'a>() -> Rule<'a, Name> {
    name("position", Token::is_position_name)
}

pub fn program<'a>() -> Rule<'a, Name> {
    name("program", |token| {
        matches!(token.kind, TokenKind::Word | TokenKind::Digits)
    })
}

fn name<'a>(label: &'static str, allowed: fn(&Token<'a>) -> bool) -> Rule<'a, Name> {
    token(label, move |token| {
        allowed(&token).then(|| Name {
            text: token.text.to_ascii_uppercase(),
            span: token.span,
        })
    })
}

pub fn word<'a>(word: &'static str) -> Rule<'a, ()> {
    token(word, move |token| token.is(word).then_some(()))
}

pub fn words<'a, T: Clone + 'a>(meanings: &[(&'static str, T)]) -> Rule<'a, T> {
    choice(
        meanings
            .iter()
            .map(|(text, meaning)| word(text).to(meaning.clone()))
            .collect::<Vec<_>>(),
    )
    .boxed()
}

pub fn token<'a, T: 'a>(label: &'static str, read: impl Fn(Token<'a>) -> Option<T> + Clone + 'a) -> Rule<'a, T> {
    chumsky::primitive::select(move |token, _| read(token))
        .labelled(label)
        .boxed()
}

pub fn bare<'a, T: Clone + 'a>(meaning: T) -> Rule<'a, T> {
    empty().to(meaning).boxed()
}
