//! The known mistakes of one line, in the order in which they are tried.

use super::rewrite::{Certainty, Rewrite};
use super::words::{Names, parses, split};
use super::{habits, traps};

type Rule = fn(&[&str], Names) -> Option<Rewrite>;

const RULES: [Rule; 19] = [
    habits::split_command,
    habits::synonym,
    habits::one_line_if,
    habits::for_loop,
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

/// One line may have several mistakes, and each mend may bring up another.
const MAX_STEPS: usize = 12;

fn first_rule(line: &str, names: Names) -> Option<Rewrite> {
    let words = split(line);
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    if matches!(words.first(), Some(&("*" | "@"))) {
        return None;
    }
    let foreign = if parses(line) {
        None
    } else {
        habits::foreign_comment_or_quotes(line)
    };
    foreign.or_else(|| RULES.iter().find_map(|rule| rule(&words, names)))
}

/// All that the table can mend in a line, under the message of its first mistake.
pub fn mend(line: &str, names: Names) -> Option<Rewrite> {
    first_rule(line, names).map(|first| finish(first, names))
}

/// Goes on with the lines that a rule has made, until they are ACL or no rule knows more.
pub fn finish(mut whole: Rewrite, names: Names) -> Rewrite {
    let mut at = 0;
    let mut steps = 0;
    while let Some(line) = whole.lines.get(at) {
        let Some(next) = first_rule(line, names).filter(|_| steps < MAX_STEPS) else {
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
    if !whole
        .lines
        .iter()
        .all(|line| parses(line) || line.parse::<i32>().is_ok())
    {
        whole.certainty = whole.certainty.min(Certainty::Likely);
    }
    whole
}
