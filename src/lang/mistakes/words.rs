//! A line as the table of mistakes sees it: upper-case words, in which an index, a sign or a foreign operator stays whole.

use crate::lang::commands::{Keyword, Mode};
use crate::lang::ir::symbols::{ProgramId, Symbols, SystemVariable};
use crate::lang::syntax::lexer::{self, Token, TokenKind};
use crate::lang::syntax::listing;
use crate::lang::syntax::parse::parse_typed;
use crate::lang::{SourceFile, is_variable_name};

const OPERATORS: [&str; 17] = [
    "==", "!=", "~=", "=>", "=<", "><", ":=", "&&", "||", "++", "--", "+=", "-=", "*=", "/=", "**", "^",
];

pub fn split(line: &str) -> Vec<String> {
    let mut tokens = listing::code(line);
    // C's FOR has semicolons, at which our comments start.
    if matches!(tokens[..], [first, open, ..] if first.is("FOR") && open.is("(")) && line.contains(';') {
        return split(&line.replace(';', " , "));
    }
    let takes_decimals = tokens
        .first()
        .is_some_and(|first| !first.is_variable_name() || first.is("DELAY") || first.is("SPEED"))
        || tokens.iter().any(|token| token.is("=")) && !tokens.iter().any(|token| token.is("(") || token.is("FOR"));
    tokens.truncate(100);
    let mut words: Vec<String> = Vec::new();
    let mut depth = 0_usize;
    for (at, token) in tokens.iter().enumerate() {
        let text = if token.kind == TokenKind::Text {
            token.text.to_owned()
        } else {
            token.text.to_uppercase()
        };
        let touches = at > 0 && tokens[at - 1].span.end == token.span.start;
        let joins =
            depth > 0 || token.is("[") || touches && continues(&words, token, tokens.get(at + 1), takes_decimals);
        match words.last_mut() {
            Some(last) if joins => *last += &text,
            _ => words.push(text),
        }
        depth = (depth + usize::from(token.is("["))).saturating_sub(usize::from(token.is("]")));
    }
    words
}

/// Whether a token that touches the last word belongs to it.
fn continues(words: &[String], token: &Token, next: Option<&Token>, takes_decimals: bool) -> bool {
    let Some((last, before)) = words.split_last() else {
        return false;
    };
    let is_numeric = matches!(token.kind, TokenKind::Digits | TokenKind::Decimal);
    let follows_operand = before.len() > 1 && before.last().is_some_and(|word| is_operand(word) || word == ")");
    let is_sign = last == "-"
        && !(follows_operand
            && words.iter().any(|word| word.contains(['=', '<', '>']))
            && before.last().is_some_and(|word| word != "TO" && word != "STEP"));
    let is_decimal_comma = takes_decimals
        && (token.is(",")
            && is_number(last)
            && next.is_some_and(|next| next.kind == TokenKind::Digits && next.span.start == token.span.end)
            || is_numeric && last.strip_suffix(',').is_some_and(is_number));
    OPERATORS.contains(&format!("{last}{}", token.text).as_str()) || is_numeric && is_sign || is_decimal_comma
}

pub fn is_number(word: &str) -> bool {
    word.parse::<i32>().is_ok()
}

/// With a point or a comma.
pub fn decimal(word: &str) -> Option<f64> {
    let is_numeric =
        word.contains(['.', ',']) && word.bytes().all(|byte| byte.is_ascii_digit() || b"-.,".contains(&byte));
    word.replace(',', ".").parse().ok().filter(|_| is_numeric)
}

/// A name without its index.
pub fn stem(word: &str) -> &str {
    word.split('[').next().unwrap_or_default()
}

pub fn is_name(word: &str) -> bool {
    is_variable_name(stem(word))
}

pub fn is_operand(word: &str) -> bool {
    is_number(word) || is_name(word) && !["AND", "OR", "MOD", "NOT"].contains(&word)
}

pub fn is_comparison(word: &str) -> bool {
    ["=", "<>", "<", "<=", ">", ">="].contains(&word)
}

pub fn is_text(word: &str) -> bool {
    lexer::tokens(word)
        .next()
        .is_some_and(|token| token.kind == TokenKind::Text)
}

/// Whether it is a whole command, whatever its names are.
pub fn parses(line: &str) -> bool {
    let mut errors = Vec::new();
    parse_typed(&SourceFile::new("", line), Mode::Script, &mut errors);
    errors.is_empty()
}

/// What is declared, as one program sees it.
#[derive(Clone, Copy)]
pub struct Names<'a> {
    pub symbols: &'a Symbols,
    pub program: Option<ProgramId>,
}

impl Names<'_> {
    pub fn is_variable(self, word: &str) -> bool {
        self.symbols.find_variable(stem(word), self.program).is_some() || SystemVariable::find(stem(word)).is_some()
    }

    pub fn is_position(self, word: &str) -> bool {
        self.symbols.find_position(stem(word)).is_some()
    }

    pub fn is_only_position(self, word: &str) -> bool {
        is_name(word) && self.is_position(word) && !self.is_variable(word)
    }

    pub fn is_program(self, word: &str) -> bool {
        self.symbols.find_program(word).is_some()
    }

    pub fn takes_index(self, word: &str) -> bool {
        let variable = self
            .symbols
            .find_variable(word, self.program)
            .map(|id| self.symbols.variable(id).slots);
        let position = self
            .symbols
            .find_position(word)
            .map(|id| self.symbols.position(id).slots);
        let system = SystemVariable::find(word).map(SystemVariable::slots);
        variable
            .or(system)
            .or(position)
            .is_some_and(|slots| slots.length.is_some())
    }

    pub fn is_unknown(self, word: &str) -> bool {
        is_name(word) && !self.is_variable(word) && !self.is_position(word) && !self.is_program(word)
    }
}

pub fn is_keyword(word: &str) -> bool {
    Keyword::find(word).is_some()
}
