//! Cuts one line into tokens. It never fails: what it does not know becomes a token too.

use logos::Logos;

use crate::lang::Span;

pub const MAX_NAME_LENGTH: usize = 32;
pub const MAX_LINE_LENGTH: usize = 2000;
/// Of indices within indices.
pub const MAX_INDEX_DEPTH: usize = 8;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[\s\u{1A}\u{FEFF}\u{200B}\x00]+")]
pub enum TokenKind {
    #[regex("[0-9]+", priority = 3)]
    Digits,
    #[regex(r"[0-9]*\.[0-9]+")]
    Decimal,
    #[regex("[A-Za-z0-9_$]+", priority = 2)]
    Word,
    /// Word processors turn straight quotes into curly ones.
    #[regex(r#""[^"]*""#)]
    #[regex(r#"[“”„][^"“”]*["“”]"#)]
    Text,
    #[regex(r#""[^"]*"#)]
    #[regex(r#"[“”„][^"“”]*"#)]
    UnclosedText,
    #[regex("(//|;|#).*", allow_greedy = true)]
    Comment,
    #[regex(r"<=|>=|<>|[-+*/=<>\[\](),:?@~]")]
    Symbol,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub span: Span,
}

impl<'a> Token<'a> {
    /// Whether this is the given word or symbol, in any case.
    pub fn is(&self, word: &str) -> bool {
        self.text.eq_ignore_ascii_case(word)
    }

    pub fn is_variable_name(&self) -> bool {
        self.kind == TokenKind::Word && !self.text.starts_with(|first: char| first.is_ascii_digit())
    }

    pub fn is_position_name(&self) -> bool {
        self.kind == TokenKind::Digits || self.is_variable_name()
    }

    /// The text between the quotes.
    pub fn unquoted(&self) -> &'a str {
        let mut inside = self.text.chars();
        inside.next();
        inside.next_back();
        inside.as_str()
    }
}

pub fn tokens(line: &str) -> impl Iterator<Item = Token<'_>> {
    TokenKind::lexer(line).spanned().map(|(kind, range)| Token {
        kind: kind.unwrap_or(TokenKind::Unknown),
        span: Span {
            start: range.start,
            end: range.end,
        },
        text: line.get(range).unwrap_or_default(),
    })
}

/// A file's name as one that RUN can spell.
pub fn program_name(stem: &str) -> String {
    let spellable = |letter: char| {
        if letter.is_ascii_alphanumeric() || letter == '$' {
            letter
        } else {
            '_'
        }
    };
    stem.chars()
        .take(MAX_NAME_LENGTH)
        .map(spellable)
        .collect::<String>()
        .to_ascii_uppercase()
}

fn whole_name(text: &str) -> Option<Token<'_>> {
    tokens(text)
        .next()
        .filter(|token| token.text == text && text.len() <= MAX_NAME_LENGTH)
}

pub fn is_variable_name(text: &str) -> bool {
    whole_name(text).is_some_and(|token| token.is_variable_name())
}

pub fn is_position_name(text: &str) -> bool {
    whole_name(text).is_some_and(|token| token.is_position_name())
}
