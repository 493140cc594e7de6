//! Habits from C, Python, BASIC and MATLAB that one line shows. Their cases are in `tests/acl/mistakes`.

use super::rewrite::Rewrite;
use super::words::{Names, is_comparison, is_keyword, is_name, is_number, is_operand, is_text, stem};
use crate::lang::msg;

/// Commands of other languages and robots, with ours.
const SYNONYMS: [(&[&str], &str); 12] = [
    (&["CALL", "GOSUBROUTINE"], "GOSUB"),
    (&["JUMP", "JMP"], "GOTO"),
    (&["INPUT"], "READ"),
    (&["PRINTF", "FPRINTF", "WRITE"], "PRINT"),
    (&["DISP", "DISPLAY", "WRITELN", "PUTS"], "PRINTLN"),
    (
        &["SUB", "SUBROUTINE", "FUNCTION", "PROCEDURE", "PROC", "DEF", "VOID"],
        "PROGRAM",
    ),
    (&["MOVEJ", "MOVJ", "MOV", "PTP", "GO"], "MOVE"),
    (&["MOVL", "MVS", "LIN"], "MOVEL"),
    (&["GRASP", "GRAB", "GRIP"], "CLOSE"),
    (&["RELEASE", "UNGRIP"], "OPEN"),
    (&["VELOCITY", "VEL"], "SPEED"),
    (&["RECORD"], "HERE"),
];

const OPERATORS: [(&str, &str); 7] = [
    ("==", "="),
    ("!=", "<>"),
    ("~=", "<>"),
    ("><", "<>"),
    ("=>", ">="),
    ("=<", "<="),
    (":=", "="),
];

const CONDITIONS: [&str; 4] = ["IF", "ANDIF", "ORIF", "WAIT"];

pub fn split_command(words: &[&str], _: Names) -> Option<Rewrite> {
    let [first, second, rest @ ..] = words else { return None };
    let whole = format!("{first}{second}");
    let is_meant = match (*first, rest) {
        ("MOVE" | "MOVEL" | "SET" | "SHIFT" | "SETPV" | "TEACH" | "DEF", []) => false,
        ("MOVE" | "MOVEL", [next, ..]) => is_name(next),
        ("SET", [next, ..]) => is_name(next),
        _ => ["GO", "AND", "OR", "DEF"].contains(first) || whole == "PRINTLN",
    };
    if !(is_meant && is_keyword(&whole)) {
        return None;
    }
    Rewrite::certain(
        msg!("syntax_one-word", command = &whole),
        format!("{whole} {}", rest.join(" ")),
    )
}

pub fn synonym(words: &[&str], names: Names) -> Option<Rewrite> {
    match words {
        [_, "=" | ":=" | "==", ..] => None,
        ["BEGIN"] => Rewrite::certain(msg!("syntax_begin"), ""),
        ["LET", target, "=", ..] if *target != "PAR" => Rewrite::certain(
            msg!("syntax_foreign", word = "LET", ours = "SET"),
            format!("SET {}", words[1..].join(" ")),
        ),
        [
            word @ ("INT" | "INTEGER" | "LONG" | "VAR" | "LOCAL" | "BOOL" | "FLOAT" | "DOUBLE"),
            rest @ ..,
        ] if rest.first().is_some_and(|name| is_name(name)) => Rewrite::certain(
            msg!("syntax_foreign", word = *word, ours = "DEFINE"),
            format!("DEFINE {}", rest.join(" ")),
        ),
        [word @ ("SLEEP" | "PAUSE"), rest @ ..] => {
            let seconds = rest.iter().find_map(|word| word.parse::<f64>().ok()).unwrap_or(1.0);
            Rewrite::likely(
                msg!("syntax_sleep", word = *word),
                format!("DELAY {:.0}", 100.0 * seconds),
            )
        }
        ["TIME", ".", "SLEEP", ..] | ["CONST", _, _, ..] => {
            let own = &words[if words[0] == "TIME" { 2 } else { 1 }..];
            synonym(own, names)
        }
        ["DELAY", "(", amount, ")"] if is_number(amount) => Rewrite::likely(
            msg!("syntax_ticks", command = "DELAY"),
            format!("DELAY {}", amount.parse::<i32>().ok()? / 10),
        ),
        [word @ ("BREAK" | "CASE"), ..] | [word @ "CONTINUE"] => {
            Rewrite::advice(msg!("syntax_no-such", word = *word), words)
        }
        [word @ ("IMPORT" | "INCLUDE"), ..] => Rewrite::advice(msg!("syntax_import", word = *word), words),
        [name] | [name, "(", ")"] if !is_keyword(name) && names.is_program(name) => {
            Rewrite::certain(msg!("syntax_call", name = *name), format!("GOSUB {name}"))
        }
        [word, rest @ ..] => {
            let (_, ours) = SYNONYMS.iter().find(|(theirs, _)| theirs.contains(word))?;
            Rewrite::certain(
                msg!("syntax_foreign", word = *word, ours = *ours),
                format!("{ours} {}", rest.join(" ")),
            )
        }
        [] => None,
    }
}

pub fn operator(words: &[&str], _: Names) -> Option<Rewrite> {
    let is_set = words.first() == Some(&"SET");
    let (at, ours) = words.iter().enumerate().find_map(|(at, word)| match *word {
        "%" if at + 1 < words.len() && is_set => Some((at, "MOD")),
        "&" | "&&" if is_set => Some((at, "AND")),
        "|" | "||" if is_set => Some((at, "OR")),
        "DIV" | "\\" if is_set && at == 4 => Some((at, "/")),
        "!" | "~" if is_set && at == 3 => Some((at, "NOT")),
        word => OPERATORS
            .iter()
            .find(|(theirs, _)| *theirs == word)
            .map(|&(_, ours)| (at, ours)),
    })?;
    let mended = [&words[..at], &[ours], &words[at + 1..]].concat().join(" ");
    let message = msg!("syntax_operator", theirs = words[at], ours = ours);
    // AND and OR go bit by bit.
    if ["&&", "||"].contains(&words[at]) {
        Rewrite::likely(message, mended)
    } else {
        Rewrite::certain(message, mended)
    }
}

pub fn function(words: &[&str], _: Names) -> Option<Rewrite> {
    let is_scaled = |name: &str| ["SIN", "COS", "TAN", "ATAN", "EXP", "LOG"].contains(&name);
    match *words {
        ["SET", target, "=", "MOD", "(", value, ",", divisor, ")"] => {
            Rewrite::certain(msg!("syntax_brackets"), format!("SET {target} = {value} MOD {divisor}"))
        }
        ["SET", target, "=", name, "(", value, ")"] | ["SET", target, "=", name, value] if is_scaled(name) => {
            Rewrite::likely(
                msg!("syntax_scale", name = name),
                format!("SET {target} = 1000 {name} {value}"),
            )
        }
        ["SET", target, "=", scale, "*", name, "(", value, ")"] if is_scaled(name) => Rewrite::likely(
            msg!("syntax_scale", name = name),
            format!("SET {target} = {scale} {name} {value}"),
        ),
        _ => None,
    }
}

/// BASIC's `A = 1 : B = 2`.
pub fn colon(words: &[&str], _: Names) -> Option<Rewrite> {
    let at = words
        .iter()
        .position(|word| *word == ":")
        .filter(|&at| at > 1 && at + 1 < words.len() && words[0] != "FOR")?;
    Rewrite::certain(
        msg!("syntax_one-command"),
        format!("{}\n{}", words[..at].join(" "), words[at + 1..].join(" ")),
    )
}

pub fn power(words: &[&str], _: Names) -> Option<Rewrite> {
    match words {
        ["SET", target, "=", base, "^" | "**", "2"] => {
            Rewrite::certain(msg!("syntax_power"), format!("SET {target} = {base} * {base}"))
        }
        ["SET", ..] if words.contains(&"^") || words.contains(&"**") => Rewrite::advice(msg!("syntax_power"), words),
        _ => None,
    }
}

pub fn assignment(words: &[&str], _: Names) -> Option<Rewrite> {
    let rest = words.strip_prefix(&["SET"]).unwrap_or(words);
    let step = |target: &str, operator: &str, by: &str| {
        Rewrite::certain(
            msg!("syntax_update", operator = operator),
            format!("SET {target} = {target} {} {by}", &operator[..1]),
        )
    };
    match (words, rest) {
        (_, [target, operator @ ("++" | "--")] | [operator @ ("++" | "--"), target]) => step(target, operator, "1"),
        (_, [target, operator @ ("+=" | "-=" | "*=" | "/="), by]) => step(target, operator, by),
        (_, [_, "+=" | "-=" | "*=" | "/=", _, _, ..]) => Rewrite::advice(msg!("syntax_long-sum"), words),
        (_, [first, "=", second, "=", value]) => Rewrite::certain(
            msg!("syntax_one-command"),
            format!("SET {second} = {value}\nSET {first} = {second}"),
        ),
        (_, [target, ..]) if target.contains("=[") || rest.get(1).is_some_and(|word| word.starts_with("=[")) => {
            Rewrite::advice(msg!("syntax_list"), words)
        }
        (["SET", ..], [target, value] | [target, "TO", value]) if is_name(target) && is_operand(value) => {
            Rewrite::certain(msg!("syntax_equals"), format!("SET {target} = {value}"))
        }
        (["SETP", target, value], _) if is_operand(value) => {
            Rewrite::certain(msg!("syntax_equals"), format!("SETP {target} = {value}"))
        }
        (["SPEED" | "DELAY", "=", value], _) => Rewrite::certain(
            msg!("syntax_no-equals", command = words[0]),
            format!("{} {value}", words[0]),
        ),
        ([target, "=", "INPUT", "(", prompt @ .., ")"], _) => Rewrite::certain(
            msg!("syntax_foreign", word = "INPUT", ours = "READ"),
            format!("READ {} {target}", prompt.join(" ")),
        ),
        ([target, "=" | ":=", ..], _) if is_name(target) => {
            Rewrite::certain(msg!("syntax_set"), format!("SET {}", words.join(" ")))
        }
        ([declare @ ("DEFINE" | "GLOBAL"), name, "=", value, ",", others @ ..], _) => Rewrite::certain(
            msg!("syntax_initial", command = *declare),
            format!("{declare} {name} = {value}\n{declare} {}", others.join(" ")),
        ),
        ([declare @ ("DEFINE" | "GLOBAL"), name, "=", value @ ..], _) => Rewrite::certain(
            msg!("syntax_initial", command = *declare),
            format!("{declare} {name}\nSET {name} = {}", value.join(" ")),
        ),
        _ => None,
    }
}

/// `IF A = 1 GOTO 5`, and with THEN.
pub fn one_line_if(words: &[&str], _: Names) -> Option<Rewrite> {
    if words.first() != Some(&"IF") {
        return None;
    }
    let starts_command = |at: &usize| {
        let follows_condition = is_operand(words[at - 1]) || words[at - 1] == ")";
        ["THEN", ":"].contains(&words[*at]) || follows_condition && words[*at].len() > 2 && is_keyword(words[*at])
    };
    let at = (2..words.len()).find(starts_command)?;
    let command = &words[at + usize::from(!is_keyword(words[at]))..];
    let branch = |words: &[&str]| match words {
        [label] if is_number(label) => format!("GOTO {label}"),
        _ => words.join(" "),
    };
    let branches: Vec<_> = command.split(|word| *word == "ELSE").map(branch).collect();
    Rewrite::certain(
        msg!("syntax_one-line-if"),
        format!("{}\n{}\nENDIF", words[..at].join(" "), branches.join("\nELSE\n")),
    )
    .filter(|_| !command.is_empty())
}

pub fn joined_conditions(words: &[&str], _: Names) -> Option<Rewrite> {
    let joiner = |word: &&str| match *word {
        "AND" | "&&" | "&" | "ANDIF" => Some("ANDIF"),
        "OR" | "||" | "|" | "ORIF" => Some("ORIF"),
        _ => None,
    };
    let (first, rest) = words.split_first().filter(|(first, _)| CONDITIONS.contains(first))?;
    let theirs = rest.iter().find(|word| joiner(word).is_some())?;
    if *first == "WAIT" {
        return Rewrite::advice(msg!("syntax_wait-joined"), words);
    }
    let bare: Vec<_> = rest.iter().copied().filter(|word| !["(", ")"].contains(word)).collect();
    let parts: Vec<_> = bare.split(|word| joiner(word).is_some()).collect();
    if ["&", "|"].contains(theirs)
        && parts
            .iter()
            .any(|part| part.len() < 3 || part.len() == 3 && is_number(part[0]))
    {
        return Rewrite::advice(msg!("syntax_sum-in", command = *first), words);
    }
    let commands = [*first].into_iter().chain(bare.iter().filter_map(joiner));
    // In `A = 1 OR 2`, the 2 is to be compared too.
    let is_short = |part: &[&str]| matches!(part, [value] if is_number(value)) && parts[0].len() == 3;
    let line = |(command, part): (&str, &&[&str])| {
        let left = if is_short(part) { &parts[0][..2] } else { &[] };
        [&[command], left, part].concat().join(" ")
    };
    let text = commands.zip(&parts).map(line).collect::<Vec<_>>().join("\n");
    if text.contains("\nANDIF") && text.contains("\nORIF") {
        Rewrite::likely(msg!("syntax_mixed"), text)
    } else if parts.iter().any(|part| is_short(part)) {
        Rewrite::likely(msg!("syntax_joined", theirs = *theirs), text)
    } else {
        Rewrite::certain(msg!("syntax_joined", theirs = *theirs), text)
    }
}

pub fn condition(words: &[&str], _: Names) -> Option<Rewrite> {
    let (first, rest) = words.split_first().filter(|(first, _)| CONDITIONS.contains(first))?;
    match rest {
        ["NOT" | "!" | "~", flag] => Rewrite::certain(msg!("syntax_not"), format!("{first} {flag} = 0")),
        ["NOT" | "!" | "~", left, comparison, right] if is_comparison(comparison) => {
            let opposites = [["=", "<>"], ["<", ">="], [">", "<="]];
            let opposite = opposites
                .iter()
                .find(|pair| pair.contains(comparison))?
                .iter()
                .find(|it| *it != comparison)?;
            Rewrite::certain(msg!("syntax_not"), format!("{first} {left} {opposite} {right}"))
        }
        ["UNTIL" | "FOR", condition @ ..]
            if *first == "WAIT" && !condition.is_empty() && !is_comparison(condition[0]) =>
        {
            Rewrite::certain(
                msg!("syntax_extra", word = rest[0], command = "WAIT"),
                format!("WAIT {}", condition.join(" ")),
            )
        }
        [low, left @ ("<" | "<="), middle, right @ ("<" | "<="), high] if *first != "WAIT" => Rewrite::certain(
            msg!("syntax_between"),
            format!(
                "{first} {middle} {} {low}\nANDIF {middle} {right} {high}",
                left.replace('<', ">")
            ),
        ),
        _ if rest.iter().any(|word| ["+", "-", "*", "/", "%", "MOD"].contains(word)) => {
            Rewrite::advice(msg!("syntax_sum-in", command = *first), words)
        }
        _ => None,
    }
}

pub fn for_loop(words: &[&str], _: Names) -> Option<Rewrite> {
    let ["FOR", rest @ ..] = words else { return None };
    // Where the last value is one short of a variable, there is no one line for it.
    let counting = |counter: &str, first: &str, end: &str, is_inclusive: bool| match end.parse::<i64>() {
        _ if is_inclusive => Rewrite::certain(msg!("syntax_for"), format!("FOR {counter} = {first} TO {end}")),
        Ok(end) => Rewrite::certain(msg!("syntax_for"), format!("FOR {counter} = {first} TO {}", end - 1)),
        Err(_) => Rewrite::advice(
            msg!("syntax_for-end", counter = counter, first = first, end = end),
            words,
        ),
    };
    let bare: Vec<_> = rest
        .iter()
        .copied()
        .filter(|word| !["(", ")", "INT", ","].contains(word))
        .collect();
    match bare[..] {
        [counter, "IN", "RANGE", end] => counting(counter, "0", end, false),
        [counter, "IN", "RANGE", first, end] => counting(counter, first, end, false),
        [counter, "=", first, _, bound @ ("<" | "<="), end, _, "++"]
        | [counter, "=", first, _, bound @ ("<" | "<="), end, "++", _] => counting(counter, first, end, bound == "<="),
        [counter, "=", first, ":", last]
        | [counter, "FROM", first, "TO", last]
        | [counter, first, "TO", last]
        | [counter, "=", first, last]
        | [counter, "=", first, "TO", last, "STEP", "1"]
            if is_operand(first) && is_operand(last) && last != "TO" =>
        {
            counting(counter, first, last, true)
        }
        [counter, "=", first, "TO", last, "STEP", "-1"] | [counter, "=", first, "DOWNTO", last] => {
            Rewrite::likely(msg!("syntax_step"), format!("FOR {counter} = {first} TO {last}"))
        }
        [.., "STEP" | "+=" | "-=", _] | [.., "--"] | [_, "=", _, ":", _, ":", _] | [_, "IN", "RANGE", _, _, _] => {
            Rewrite::advice(msg!("syntax_step"), words)
        }
        _ if bare.iter().any(|word| ["+", "-", "*", "/"].contains(word)) => {
            Rewrite::advice(msg!("syntax_sum-in", command = "FOR"), words)
        }
        _ => None,
    }
}

pub fn brackets(words: &[&str], names: Names) -> Option<Rewrite> {
    let open = words.iter().position(|word| *word == "(").filter(|&open| open > 0)?;
    let declares = words[0].starts_with("DIM") || ["DEFINE", "GLOBAL", "DEFP"].contains(&words[0]);
    match (&words[..open], &words[open + 1..]) {
        ([before @ .., array], [index, ")", after @ ..]) if names.takes_index(array) || declares && open > 1 => {
            Rewrite::certain(
                msg!("syntax_index"),
                format!("{} {array}[{index}] {}", before.join(" "), after.join(" ")),
            )
        }
        (["GOSUB" | "RUN" | "PROGRAM", name], [_, _, ..]) => {
            let stand_in = if words[0] == "PROGRAM" {
                format!("PROGRAM {name}")
            } else {
                String::new()
            };
            Some(Rewrite {
                lines: vec![stand_in],
                ..Rewrite::advice(msg!("syntax_arguments"), words)?
            })
        }
        _ if is_keyword(words[0]) => {
            let bare: Vec<_> = words
                .iter()
                .copied()
                .filter(|word| !["(", ")"].contains(word))
                .collect();
            // Brackets that group a sum cannot just go.
            let is_grouping = words[0] == "SET" && bare.len() > 6 && !matches!(words[3..], ["(", _, _, _, ")", _, _]);
            if is_grouping {
                return Rewrite::advice(msg!("syntax_long-sum"), words);
            }
            if let ["SET", target, "=", "(", a, first, b, ")", second, c] = *words {
                return if c.contains(stem(target)) {
                    Rewrite::advice(msg!("syntax_long-sum"), words)
                } else {
                    Rewrite::certain(
                        msg!("syntax_long-sum"),
                        format!("SET {target} = {a} {first} {b}\nSET {target} = {target} {second} {c}"),
                    )
                };
            }
            Rewrite::certain(msg!("syntax_brackets"), bare.join(" "))
        }
        _ => None,
    }
}

pub fn commas(words: &[&str], _: Names) -> Option<Rewrite> {
    let is_printing = matches!(words.first(), Some(&("PRINT" | "PRINTLN" | "READ")));
    let is_beside_text = |at: usize| is_text(words[at - 1]) || words.get(at + 1).is_some_and(|next| is_text(next));
    let is_separator = |at: usize| {
        at > 0 && (words[at] == "," || is_printing && ["+", "&"].contains(&words[at]) && is_beside_text(at))
    };
    let found = (0..words.len())
        .find(|&at| is_separator(at))
        .filter(|_| is_keyword(words[0]))?;
    let kept: Vec<_> = (0..words.len())
        .filter(|&at| !is_separator(at))
        .map(|at| words[at])
        .collect();
    Rewrite::certain(msg!("syntax_separator", mark = words[found]), kept.join(" "))
}

/// ACL takes one operator to a line.
pub fn long_sum(words: &[&str], _: Names) -> Option<Rewrite> {
    let is_operator = |word: &&str| ["+", "-", "*", "/", "MOD"].contains(word);
    let is_additive = |word: &str| ["+", "-"].contains(&word);
    match words {
        ["SET", target, "=", "-", name] if is_name(name) => {
            Rewrite::certain(msg!("syntax_negative"), format!("SET {target} = 0 - {name}"))
        }
        ["SET", _, "=", text] if is_text(text) => Rewrite::advice(msg!("syntax_text-value"), words),
        ["SET", target, "=", a, first, b, rest @ ..] if is_operator(first) && rest.first().is_some_and(is_operator) => {
            let mut lines = format!("SET {target} = {a} {first} {b}");
            let mut has_added = is_additive(first);
            for step in rest.chunks(2) {
                // Step by step from the left is right only while nothing binds tighter, and the target is not read again.
                match *step {
                    [operator, value]
                        if is_operator(&operator)
                            && (is_additive(operator) || !has_added)
                            && !value.contains(stem(target)) =>
                    {
                        lines += &format!("\nSET {target} = {target} {operator} {value}");
                        has_added |= is_additive(operator);
                    }
                    _ => return Rewrite::advice(msg!("syntax_long-sum"), words),
                }
            }
            Rewrite::certain(msg!("syntax_long-sum"), lines)
        }
        [command, rest @ ..]
            if is_keyword(command)
                && !["SET", "*", "@"].contains(command)
                && rest
                    .windows(3)
                    .any(|it| is_operand(it[0]) && is_operator(&it[1]) && is_operand(it[2])) =>
        {
            Rewrite::advice(msg!("syntax_sum-in", command = *command), words)
        }
        _ => {
            let index = words
                .iter()
                .filter_map(|word| word.split_once('[')?.1.strip_suffix(']'))
                .find(|index| index.contains(['+', '-', '*', '/']) && !is_number(index))?;
            Rewrite::advice(msg!("syntax_sum-in-index", index = index), words)
        }
    }
}
