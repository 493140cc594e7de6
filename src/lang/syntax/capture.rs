//! A terminal's capture of a listing also has the commands that were typed around it, and their replies.

use super::lexer::{self, Token};
use super::parse::Lexed;
use super::{listing, records};
use crate::lang::commands::Keyword;

/// Their replies are programs.
const LISTERS: [&str; 3] = ["LIST", "SEND", "SENDPROG"];

/// The first word after the prompt. A bare prompt gives an empty one, and any other line `None`.
fn typed<'a>(line: &Lexed<'a>) -> Option<&'a str> {
    let rest = line.text.trim_start_matches([' ', '\t', '\0']).strip_prefix('>')?;
    Some(
        lexer::tokens(rest.trim_start_matches('>'))
            .next()
            .map_or("", |token| token.text),
    )
}

fn is_lister(word: &str) -> bool {
    LISTERS.iter().any(|lister| word.eq_ignore_ascii_case(lister))
}

/// Empties the lines of a capture that are no part of a program, bar declarations and the positions that were listed.
pub fn sift(lines: &mut [Lexed]) {
    let Some(first_prompt) = lines.iter().position(|line| typed(line).is_some()) else {
        return;
    };
    let is_position = |at: usize, lines: &[Lexed]| records::read_listed(&lines[at..]).is_some();
    let shows_capture = |at: usize| {
        typed(&lines[at]).is_some_and(is_lister) || listing::is_end_mark(&lines[at].tokens) || is_position(at, lines)
    };
    if !(0..lines.len()).any(shows_capture) {
        return;
    }
    let mut is_reply = false;
    let mut has_listed = false;
    for at in 0..lines.len() {
        let line = &lines[at];
        let is_kept = match typed(line) {
            Some(word) => {
                let keyword = Keyword::find(word);
                is_reply = !(word.is_empty() || is_lister(word) || keyword == Some(Keyword::Edit));
                keyword.is_some_and(|keyword| keyword.declares() || keyword == Keyword::Edit)
            }
            None if starts_listing(&lines[at..]) => {
                is_reply = false;
                has_listed = true;
                true
            }
            None if at < first_prompt && !has_listed => !is_banner(&line.tokens),
            None => is_position(at, lines) || !(is_reply || is_pause(&line.tokens)),
        };
        if !is_kept {
            lines[at].tokens.clear();
        }
    }
}

fn starts_listing(lines: &[Lexed]) -> bool {
    matches!(lines, [heading, rule, ..] if heading.tokens.first().is_some_and(|first| first.is("PROGRAM")) && rule.text.trim().starts_with("***"))
}

/// What the controller prints when it is switched on.
fn is_banner(tokens: &[Token]) -> bool {
    matches!(tokens, [first, second, ..] if first.is("-") && second.is("-") || first.is("SYSTEM") && second.is("READY"))
}

/// Where a long listing waits for Enter.
fn is_pause(tokens: &[Token]) -> bool {
    matches!(tokens, [first, _, key, ..] if first.is("TYPE") && key.is("CR"))
}
