//! The known mistakes of one line, in the order in which they are tried.

use super::remarks::{Meant, foreign_comment_or_quotes};
use super::rewrite::{Certainty, Rewrite};
use super::words::{Names, parses, split};
use super::{habits, meanings, traps};
use crate::lang::msg;
use crate::lang::syntax::listing;

type Rule = fn(&[&str], Names) -> Option<Rewrite>;

const RULES: [Rule; 21] = [
    habits::split_command,
    habits::synonym,
    habits::one_line_if,
    habits::for_loop,
    habits::colon,
    habits::function,
    traps::position_command,
    traps::stray_word,
    traps::signals,
    habits::assignment,
    habits::joined_conditions,
    habits::operator,
    habits::brackets,
    habits::commas,
    habits::power,
    traps::decimals,
    habits::condition,
    traps::wrong_declaration,
    habits::long_sum,
    traps::unquoted_text,
    traps::misspelt_command,
];

/// Only for the lines that another rule has made.
const FOLLOW_UPS: [Rule; 2] = [meanings::truth, meanings::formats];

/// One line may have several mistakes, and each mend may bring up another.
const MAX_STEPS: usize = 12;

fn first_rule(line: &str, names: Names, follow_ups: &[Rule]) -> Option<Rewrite> {
    let words = split(line);
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    if matches!(words.first(), Some(&("*" | "@"))) {
        return None;
    }
    let foreign = if parses(line) {
        None
    } else {
        foreign_comment_or_quotes(line, names)
    };
    foreign.or_else(|| RULES.iter().chain(follow_ups).find_map(|rule| rule(&words, names)))
}

/// All that the table can mend in a line, under the message of its first mistake.
pub fn mend(line: &str, names: Names) -> Option<Rewrite> {
    let meant = Meant::of(line, names);
    let first = meant
        .rewrite()
        .filter(|_| !parses(line))
        .or_else(|| first_rule(line, names, &[]))?;
    Some(finish(first, names))
}

/// Goes on with the lines that a rule has made, until they are ACL or no rule knows more.
pub fn finish(mut whole: Rewrite, names: Names) -> Rewrite {
    let mut at = 0;
    let mut steps = 0;
    while let Some(line) = whole.lines.get(at) {
        let Some(next) = first_rule(line, names, &FOLLOW_UPS).filter(|_| steps < MAX_STEPS) else {
            at += 1;
            continue;
        };
        steps += 1;
        if next.certainty == Certainty::StandIn {
            whole.message = next.message;
        }
        whole.certainty = whole.certainty.min(next.certainty);
        whole.lines.splice(at..=at, next.lines);
    }
    whole.lines.retain(|line| !line.is_empty());
    let is_acl = |line: &&String| parses(line) || line.parse::<i32>().is_ok();
    let Some(keyword) = whole
        .lines
        .iter()
        .find(|line| !is_acl(line))
        .map(|line| listing::keyword(line))
    else {
        return whole;
    };
    // Advice that is not ACL would be worse than none.
    let message = match keyword {
        Some(keyword) => msg!(
            "syntax_form",
            command = keyword.name(),
            forms = keyword.command().forms().collect::<Vec<_>>().join("  /  ")
        ),
        None => msg!("syntax_one-command"),
    };
    let is_closed = whole.lines.last().is_some_and(|last| last == "ENDIF");
    let opener = whole
        .lines
        .iter()
        .filter_map(|line| line.split(' ').next())
        .find(|word| ["IF", "FOR"].contains(word) && !is_closed);
    Rewrite::advice(message, opener.as_slice()).unwrap_or(whole)
}
