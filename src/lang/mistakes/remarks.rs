//! Where a line's code ends. ACL's comments start at a semicolon, which in other languages parts commands or values.

use super::rewrite::Rewrite;
use super::words::{Names, is_keyword, is_number, is_text, parses, split};
use crate::lang::msg;
use crate::lang::syntax::listing;

/// A line as its writer meant it.
pub struct Meant<'a> {
    /// The parts between semicolons that are code. There is at least one.
    pub parts: Vec<&'a str>,
    pub comment: Option<&'a str>,
}

impl<'a> Meant<'a> {
    pub fn of(line: &'a str, names: Names) -> Self {
        let is_c_loop = matches!(listing::code(line)[..], [first, open, ..] if first.is("FOR") && open.is("("));
        let mut parts = Vec::new();
        let mut rest = line;
        while let Some(comment) = listing::trailing_comment(rest) {
            let before = rest[..comment.span.start].trim();
            parts.push(before);
            match comment.text.strip_prefix(';') {
                Some(after) if is_c_loop || split(after).is_empty() || is_code(after, before, names) => rest = after,
                _ => {
                    return Self {
                        parts,
                        comment: Some(comment.text),
                    }
                    .tidied();
                }
            }
        }
        parts.push(rest.trim());
        Self { parts, comment: None }.tidied()
    }

    fn tidied(mut self) -> Self {
        while self.parts.len() > 1 && self.parts.last() == Some(&"") {
            self.parts.pop();
        }
        self
    }

    /// A command to a line, and PRINT's values on one.
    pub fn rewrite(&self) -> Option<Rewrite> {
        let (first, others) = self.parts.split_first().filter(|(_, others)| !others.is_empty())?;
        let mut text = (*first).to_owned();
        for part in others {
            let is_value = matches!(&split(part)[..], [only] if is_text(only) || text.ends_with(['"', '”']));
            text += if is_value { " " } else { "\n" };
            text += part;
        }
        Rewrite::certain(msg!("syntax_semicolon"), text)
            .filter(|_| split(first).first().is_none_or(|word| word != "FOR"))
    }
}

/// Whether what follows a semicolon is plainly no remark.
fn is_code(after: &str, before: &str, names: Names) -> bool {
    let is_value = |word: &str| is_number(word) || names.is_variable(word);
    let words = split(after);
    let earlier = split(before);
    match &words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [target, "=" | "+=" | "-=", value, ..] => names.is_variable(target) && is_value(value),
        [target, "++" | "--"] => names.is_variable(target),
        [command, "(", .., ")"] => is_keyword(command),
        [value] if names.is_variable(value) => earlier.last().is_some_and(|last| is_text(last)),
        [text] if is_text(text) => earlier.last().is_some_and(|last| is_value(last)) && earlier[0] != "SET",
        _ => false,
    }
}

/// Comments and quotes of other languages. It reads the line's own text, since its words would not show these.
pub fn foreign_comment_or_quotes(line: &str, names: Names) -> Option<Rewrite> {
    let line = line.trim();
    let commented = |mark: &str, remark: &str, code: &str| {
        Rewrite::certain(
            msg!("syntax_comment", mark = mark.trim()),
            format!("* {}\n{code}", remark.trim_end_matches("*/").trim()),
        )
    };
    for mark in ["/*", "%", "'", "--", "!", "REM ", "rem "] {
        if let Some(remark) = line.strip_prefix(mark) {
            return commented(mark, remark, "");
        }
    }
    if line.contains(['"', '“']) {
        return None;
    }
    if let Some((code, remark)) = line.strip_suffix("*/").and_then(|line| line.split_once("/*")) {
        return commented("/*", remark, code);
    }
    for mark in [" % ", " * "] {
        if let Some((code, remark)) = line.rsplit_once(mark)
            && split(remark)
                .first()
                .is_some_and(|word| names.is_unknown(word) && word.len() > 2)
            && (mark == " % " || parses(code) && !code.contains('='))
        {
            return commented(mark, remark, code);
        }
    }
    let quotes = ['\'', '‘', '’'];
    let count = line.matches(quotes).count();
    if count > 0 && count.is_multiple_of(2) {
        return Rewrite::certain(msg!("syntax_quotes"), line.replace(quotes, "\""));
    }
    let (code, remark) = line.split_once(" '")?;
    commented("'", remark, code)
}
