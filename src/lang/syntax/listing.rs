//! Programs as the controller prints them: reading a captured listing, and writing one.

use std::fmt;

use super::lexer::{self, MAX_INDEX_DEPTH, MAX_LINE_LENGTH, Token, TokenKind};
use crate::lang::Span;
use crate::lang::commands::{Keyword, LineKind};

/// A line's tokens, without its trailing comment and without what a terminal or LIST puts around them.
pub fn code(line: &str) -> Vec<Token<'_>> {
    let mut tokens: Vec<_> = lexer::tokens(line)
        .take_while(|token| token.kind != TokenKind::Comment)
        .take(MAX_LINE_LENGTH)
        .collect();
    let prompts = tokens.iter().take_while(|token| token.is(">")).count();
    let numbering = match tokens[prompts..] {
        [number, colon, prompt, ..] if number.kind == TokenKind::Digits && colon.is(":") && prompt.is("?") => 3,
        [number, colon, ..] if number.kind == TokenKind::Digits && colon.is(":") => 2,
        [number, next, ..]
            if number.kind == TokenKind::Digits && (next.kind == TokenKind::Word || next.is("*") || next.is("@")) =>
        {
            1
        }
        _ => 0,
    };
    tokens.drain(..prompts + numbering);
    let is = |token: &Token, words: &[&str]| words.iter().any(|word| token.is(word));
    match tokens[..] {
        [closer, open, _, close] if is(&closer, &["ELSE", "ENDIF", "ENDFOR"]) && open.is("(") && close.is(")") => {
            tokens.truncate(1);
        }
        // The command that made the capture, the acknowledgement in it, and the rule under a heading.
        [command, ..] if prompts > 0 && is(&command, &["LIST", "SEND", "SENDPROG"]) => tokens.clear(),
        [done, stop] if done.is("DONE") && stop.is(".") => tokens.clear(),
        [_, _, _, ..] if numbering == 0 && tokens.iter().all(|token| token.is("*")) => tokens.clear(),
        _ => {}
    }
    tokens
}

/// What closes a listing or a backup.
pub const END_MARK: &str = "(END)";

pub fn is_end_mark(tokens: &[Token]) -> bool {
    matches!(tokens, [open, end, close] if open.is("(") && end.is("END") && close.is(")"))
}

/// A comment of ours, which starts with `//`, `;` or `#`. On a `*` line those are just text.
pub fn trailing_comment(line: &str) -> Option<Token<'_>> {
    let comment = lexer::tokens(line).find(|token| token.kind == TokenKind::Comment)?;
    (keyword(line) != Some(Keyword::Comment)).then_some(comment)
}

pub fn keyword(line: &str) -> Option<Keyword> {
    Keyword::find(code(line).first()?.text)
}

/// Whether the controller would keep this as a line of a program. Declarations take none.
pub fn is_stored(line: &str) -> bool {
    keyword(line).is_some_and(|keyword| !keyword.declares() && keyword.kind() != LineKind::Frames)
}

/// A word, a number, a text or an operator, with its index if it has one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    pub text: String,
    pub span: Span,
    pub index: Option<Box<Term>>,
}

impl Term {
    pub fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            span: Span::default(),
            index: None,
        }
    }

    pub fn number(&self) -> Option<i32> {
        self.text.parse().ok()
    }

    pub fn is_number(&self) -> bool {
        self.number().is_some()
    }

    /// What is between the quotes.
    pub fn string(&self) -> Option<&str> {
        self.text.strip_prefix('"')?.strip_suffix('"')
    }
}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text)?;
        if let Some(index) = &self.index {
            write!(out, "[{index}]")?;
        }
        Ok(())
    }
}

/// A line in the controller's own spelling: upper case outside texts, and one blank between terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spelled {
    pub keyword: Keyword,
    /// For a comment or an `@`, one term with the rest of the line.
    pub terms: Vec<Term>,
}

impl Spelled {
    pub fn of(line: &str) -> Option<Self> {
        let tokens = code(line);
        let keyword = Keyword::find(tokens.first()?.text)?;
        if keyword.takes_text() {
            let end = if keyword == Keyword::Comment {
                line.len()
            } else {
                tokens.last()?.span.end
            };
            return Some(Self {
                keyword,
                terms: vec![Term::new(line[tokens[0].span.end..end].trim_end())],
            });
        }
        let mut rest = &tokens[1..];
        let mut terms = Vec::new();
        loop {
            // A minus is a number's sign, except where SET has its operator: after the target, `=` and one operand.
            let is_operator = keyword == Keyword::Set && terms.len() == 3 && !is_unary(&terms[2]);
            let Some(term) = term(&mut rest, is_operator, 0) else {
                break;
            };
            terms.push(term);
        }
        Some(Self { keyword, terms })
    }

    /// Each term, and after it the terms between its brackets.
    pub fn terms_and_indices(&self) -> impl Iterator<Item = &Term> {
        self.terms
            .iter()
            .flat_map(|term| std::iter::successors(Some(term), |term| term.index.as_deref()))
    }

    pub fn arguments(&self) -> String {
        self.terms.iter().map(Term::to_string).collect::<Vec<_>>().join(" ")
    }
}

impl fmt::Display for Spelled {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let gap = if self.terms.is_empty() || self.keyword.takes_text() {
            ""
        } else {
            " "
        };
        write!(out, "{}{gap}{}", self.keyword.name(), self.arguments())
    }
}

fn is_unary(term: &Term) -> bool {
    term.index.is_none()
        && crate::lang::action::Unary::WORDS
            .iter()
            .any(|(word, _)| *word == term.text)
}

fn term(rest: &mut &[Token], is_operator: bool, depth: usize) -> Option<Term> {
    let (text, taken) = match **rest {
        [sign, digits, ..] if !is_operator && digits.kind == TokenKind::Digits && sign.is("-") => {
            (format!("-{}", digits.text), 2)
        }
        [sign, digits, ..] if !is_operator && digits.kind == TokenKind::Digits && sign.is("+") => {
            (digits.text.to_owned(), 2)
        }
        [text, ..] if text.kind == TokenKind::Text => (format!("\"{}\"", text.unquoted()), 1),
        [other, ..] => (other.text.to_ascii_uppercase(), 1),
        [] => return None,
    };
    let mut term = Term {
        text,
        span: rest[0].span,
        index: None,
    };
    *rest = &rest[taken..];
    if rest.first().is_some_and(|open| open.is("[")) && depth <= MAX_INDEX_DEPTH {
        *rest = &rest[1..];
        term.index = self::term(rest, false, depth + 1).map(Box::new);
        *rest = rest.get(1..).unwrap_or_default();
    }
    Some(term)
}

pub fn heading(name: &str) -> [String; 2] {
    let margin = " ".repeat(16);
    [
        format!("{margin}PROGRAM   {name}"),
        format!("{margin}{}", "*".repeat(21)),
    ]
}

/// A line as LIST shows it.
#[derive(Clone, Debug)]
pub struct ListingRow {
    pub number: usize,
    pub text: String,
}

impl fmt::Display for ListingRow {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{:>7}: {}", self.number, self.text)
    }
}

/// A row for each line that the controller stores, numbered from `first`, and one for the END after them.
pub fn rows<'a>(lines: impl Iterator<Item = &'a str>, first: usize) -> Vec<ListingRow> {
    const MAX_INDENT: usize = 100;
    let mut rows = Vec::new();
    let mut openers = Vec::new();
    for (number, line) in (first..).zip(lines.filter(|line| is_stored(line)).filter_map(Spelled::of)) {
        let name = line.keyword.name();
        let kind = line.keyword.kind();
        let opener = if matches!(kind, LineKind::Divides | LineKind::Closes) {
            openers.pop()
        } else {
            None
        };
        let depth = if kind == LineKind::Joins {
            openers.len().saturating_sub(1)
        } else {
            openers.len()
        };
        let indent = "  ".repeat(depth.min(MAX_INDENT));
        let text = match opener {
            Some(opener) => format!("{indent}{name}( {opener})"),
            None if kind == LineKind::Text => format!("{indent}{line}"),
            None => format!("{indent}{name:<9} {}", line.arguments()),
        };
        rows.push(ListingRow { number, text });
        match (kind, opener) {
            (LineKind::Opens, _) => openers.push(number),
            (LineKind::Divides, Some(opener)) => openers.push(opener),
            _ => {}
        }
    }
    rows.push(ListingRow {
        number: first + rows.len(),
        text: "END".into(),
    });
    rows
}
