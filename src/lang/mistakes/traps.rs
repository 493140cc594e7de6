//! ACL's own traps, and slips of the finger. Their cases are in `tests/acl/mistakes`.

use super::rewrite::Rewrite;
use super::words::{Names, decimal, is_keyword, is_name, is_number, is_operand, parses, stem};
use crate::lang::action::COORDINATES;
use crate::lang::commands::COMMANDS;
use crate::lang::msg;
use crate::lang::syntax::parse::CONTROLLER_B;

const MOVES: [&str; 4] = ["MOVE", "MOVED", "MOVEL", "MOVELD"];

pub fn wrong_declaration(words: &[&str], _: Names) -> Option<Rewrite> {
    const PAIRS: [(&str, &str); 5] = [
        ("DEFINE", "DIM"),
        ("GLOBAL", "DIMG"),
        ("DEFP", "DIMP"),
        ("DEFPA", "DIMPA"),
        ("DEFPB", "DIMPB"),
    ];
    let (command, names) = words.split_first()?;
    let &(single, array) = PAIRS
        .iter()
        .find(|(single, array)| single == command || array == command)?;
    if let [name, "AS", _] = names {
        return Rewrite::certain(
            msg!("syntax_extra", word = "AS", command = *command),
            format!("{command} {name}"),
        );
    }
    if names.is_empty() || !names.iter().all(|name| is_operand(name)) {
        return None;
    }
    let fitting = |name: &str| if name.contains('[') { array } else { single };
    let message = match names.iter().find(|name| fitting(name) != *command) {
        Some(name) if name.contains('[') => msg!("syntax_needs-dim", name = stem(name), command = array),
        Some(name) => msg!("syntax_needs-no-dim", name = *name, command = single),
        None if *command == "DEFINE" || *command == "GLOBAL" || names.len() == 1 => return None,
        None => msg!("syntax_one-name", command = *command),
    };
    Rewrite::certain(
        message,
        names
            .iter()
            .map(|name| format!("{} {name}", fitting(name)))
            .collect::<Vec<_>>()
            .join("\n"),
    )
}

pub fn position_command(words: &[&str], names: Names) -> Option<Rewrite> {
    let is_letter = |word: &str| COORDINATES.contains(&word) && !names.is_variable(word);
    let swapped = |wrong: &str, right: &str, key| {
        let mended: Vec<_> = words
            .iter()
            .map(|&word| if word == wrong { right } else { word })
            .collect();
        Rewrite::certain(msg!(key, wrong = wrong, right = right), mended.join(" "))
    };
    match *words {
        ["SET", target, "=", source]
            if names.is_only_position(target) && (names.is_position(source) || names.is_unknown(source)) =>
        {
            swapped("SET", "SETP", "syntax_is-position")
        }
        ["SETP", target, "=", ..] if names.is_variable(target) && !names.is_position(target) => {
            swapped("SETP", "SET", "syntax_is-variable")
        }
        ["SHIFT", _, "BY", letter, _] if is_letter(letter) => swapped("SHIFT", "SHIFTC", "syntax_cartesian"),
        ["SETPV", _, letter, _] if is_letter(letter) => swapped("SETPV", "SETPVC", "syntax_cartesian"),
        ["SET", _, "=", "PVAL", _, letter] if is_letter(letter) => swapped("PVAL", "PVALC", "syntax_cartesian"),
        ["SHIFTC", _, "BY", axis, _] if is_number(axis) => swapped("SHIFTC", "SHIFT", "syntax_joint"),
        ["SETPVC", _, axis, _] if is_number(axis) => swapped("SETPVC", "SETPV", "syntax_joint"),
        ["SET", _, "=", "PVALC", _, axis] if is_number(axis) => swapped("PVALC", "PVAL", "syntax_joint"),
        [command @ ("SHIFT" | "SHIFTC"), position, coordinate, amount] if coordinate != "BY" => Rewrite::certain(
            msg!("syntax_missing", word = "BY", command = command),
            format!("{command} {position} BY {coordinate} {amount}"),
        ),
        ["SET", position, ".", letter, "=", value] if COORDINATES.contains(&letter) => {
            Rewrite::certain(msg!("syntax_field"), format!("SETPVC {position} {letter} {value}"))
        }
        [position, ".", letter, "=", value] if COORDINATES.contains(&letter) => {
            Rewrite::certain(msg!("syntax_field"), format!("SETPVC {position} {letter} {value}"))
        }
        ["SET", target, "=", position, ".", letter] => Rewrite::certain(
            msg!("syntax_field"),
            format!("SET {target} = PVALC {position} {letter}"),
        ),
        [command, "HOME"] if MOVES.contains(&command) && names.is_unknown("HOME") => {
            Rewrite::certain(msg!("syntax_home"), format!("{command} 0"))
        }
        [command, x, y, z, ..] if MOVES.contains(&command) && [x, y, z].into_iter().all(is_number) => {
            Rewrite::advice(msg!("syntax_coordinates", command = command), words)
        }
        _ => None,
    }
}

pub fn stray_word(words: &[&str], names: Names) -> Option<Rewrite> {
    let extra = |at: usize| {
        let mended = [&words[..at], &words[at + 1..]].concat();
        Rewrite::certain(
            msg!("syntax_extra", word = words[at], command = words[0]),
            mended.join(" "),
        )
    };
    let ticks = |amount: &str, per_unit: f64| {
        let ticks = amount.replace(',', ".").parse::<f64>().ok()? * per_unit;
        Rewrite::certain(msg!("syntax_ticks", command = words[0]), format!("DELAY {ticks:.0}"))
    };
    match *words {
        [command, "TO", _, ..] if MOVES.contains(&command) && names.is_unknown("TO") => extra(1),
        ["OPEN" | "CLOSE", what @ ("GRIPPER" | "GRIP" | "HAND" | "JAW" | "PINZA")] if names.is_unknown(what) => {
            extra(1)
        }
        ["SPEED" | "JAW", _, "%"] => extra(2),
        ["SETPVC" | "SETPV", _, _, "=", _] => extra(3),
        ["END", name] if names.is_program(name) => extra(1),
        ["DELAY" | "WAIT", amount, "S" | "SEC" | "SECS" | "SECOND" | "SECONDS"] => ticks(amount, 100.0),
        ["DELAY" | "WAIT", amount, "MS"] => ticks(amount, 0.1),
        ["DELAY" | "WAIT", amount] if let Some(amount) = amount.strip_suffix("MS").filter(|it| is_number(it)) => {
            ticks(amount, 0.1)
        }
        ["DELAY" | "WAIT", amount] if let Some(amount) = amount.strip_suffix('S').filter(|it| is_number(it)) => {
            ticks(amount, 100.0)
        }
        [command @ ("POST" | "QPOST"), value, target] => Rewrite::certain(
            msg!("syntax_missing", word = "TO", command = command),
            format!("{command} {value} TO {target}"),
        ),
        [command @ ("PEND" | "QPEND"), target, source] => Rewrite::certain(
            msg!("syntax_missing", word = "FROM", command = command),
            format!("{command} {target} FROM {source}"),
        ),
        ["GOTO", name] if is_name(name) && names.is_program(name) => {
            Rewrite::likely(msg!("syntax_goto-program", name = name), format!("GOSUB {name}"))
        }
        _ => None,
    }
}

pub fn decimals(words: &[&str], _: Names) -> Option<Rewrite> {
    let number = words.iter().find(|word| decimal(word).is_some())?;
    let scaled = |scale: f64| {
        let scale = |word: &&str| match decimal(word) {
            Some(value) => format!("{:.0}", value * scale + 0.0),
            None => (*word).to_owned(),
        };
        words.iter().map(scale).collect::<Vec<_>>().join(" ")
    };
    // With three decimals it is finer than a tick, or else its comma parts thousands.
    let is_exact = number
        .rsplit(['.', ','])
        .next()
        .is_some_and(|decimals| decimals.len() <= 2);
    let seconds = |line: String| {
        let message = msg!("controller-b_seconds", number = *number);
        if is_exact {
            Rewrite::certain(message, line)
        } else {
            Rewrite::likely(message, line)
        }
    };
    match words[0] {
        "DELAY" | "WAIT" if words.len() == 2 => seconds(scaled(100.0).replacen("WAIT", "DELAY", 1)),
        command if MOVES.contains(&command) => seconds(scaled(100.0)),
        "TEACH" | "TEACHR" | "SETPVC" | "SHIFTC" => {
            Rewrite::likely(msg!("controller-b_tenths", number = *number), scaled(10.0))
        }
        _ if words.len() == 1 => Rewrite::likely(msg!("controller-b_tenths", number = *number), scaled(10.0)),
        "SPEED" if decimal(number) <= Some(1.0) => {
            Rewrite::likely(msg!("controller-b_percent", number = *number), scaled(100.0))
        }
        command if is_keyword(command) => Rewrite::advice(msg!("controller-b_whole", number = *number), words),
        _ => None,
    }
}

/// `IN1`, `OUTPUT[1]`, `IN 1`, and ON and OFF.
pub fn signals(words: &[&str], names: Names) -> Option<Rewrite> {
    if !matches!(
        words.first(),
        Some(&("SET" | "IF" | "ANDIF" | "ORIF" | "WAIT" | "PRINT" | "PRINTLN" | "POST" | "TRIGGER"))
    ) {
        return match *words {
            [bank @ ("OUT" | "OUTPUT"), line, state] | [bank @ ("OUT" | "OUTPUT"), line, "=", state] => {
                Rewrite::certain(
                    msg!(
                        "syntax_signal",
                        theirs = format!("{bank} {line}"),
                        ours = format!("OUT[{line}]")
                    ),
                    format!("SET OUT[{line}] = {state}"),
                )
            }
            _ => None,
        };
    }
    let replaced =
        |at: usize, taken: usize, ours: &str| [&words[..at], &[ours], &words[at + taken..]].concat().join(" ");
    for (at, &word) in words.iter().enumerate().skip(1) {
        let state = match word {
            "ON" | "TRUE" | "HIGH" => Some("1"),
            "OFF" | "FALSE" | "LOW" => Some("0"),
            _ => None,
        };
        if let Some(ours) = state.filter(|_| at > 1 && names.is_unknown(word)) {
            return Rewrite::certain(msg!("syntax_truth", theirs = word, ours = ours), replaced(at, 1, ours));
        }
        for (theirs, bank) in [("INPUT", "IN"), ("IN", "IN"), ("OUTPUT", "OUT"), ("OUT", "OUT")] {
            let (line, taken) = match word.strip_prefix(theirs) {
                Some("") if words[0] != "TRIGGER" => (words.get(at + 1).copied().filter(|next| is_number(next)), 2),
                Some(rest) if names.is_unknown(word) => (
                    Some(rest.trim_matches(['[', ']', '_'])).filter(|line| is_number(line)),
                    1,
                ),
                Some(rest) if words[0] == "TRIGGER" => {
                    (rest.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')), 1)
                }
                _ => continue,
            };
            let Some(line) = line else { continue };
            let ours = if words[0] == "TRIGGER" {
                format!("{bank} {line}")
            } else {
                format!("{bank}[{line}]")
            };
            let message = msg!("syntax_signal", theirs = words[at..at + taken].join(" "), ours = &ours);
            return Rewrite::certain(message, replaced(at, taken, &ours));
        }
    }
    None
}

pub fn unquoted_text(words: &[&str], names: Names) -> Option<Rewrite> {
    let [command @ ("PRINT" | "PRINTLN"), text @ ..] = words else {
        return None;
    };
    let is_prose =
        |word: &&str| names.is_unknown(word) && word.len() > 1 && !word.contains('[') || ["!", ".", "?"].contains(word);
    if text.len() < 2 || !text.iter().all(is_prose) {
        return None;
    }
    Rewrite::likely(msg!("syntax_unquoted"), format!("{command} \"{}\"", text.join(" ")))
}

/// A command is suggested only if the line would then be right.
pub fn misspelt_command(words: &[&str], _: Names) -> Option<Rewrite> {
    let (typed, rest) = words.split_first().filter(|(typed, _)| {
        is_name(typed) && !is_keyword(typed) && typed.len() > 2 && !CONTROLLER_B.contains(typed)
    })?;
    let allowed = if typed.len() > 6 { 2 } else { 1 };
    let mended = |command: &str| format!("{command} {}", rest.join(" "));
    let sorted = |word: &str| {
        let mut letters: Vec<_> = word.bytes().collect();
        letters.sort_unstable();
        letters
    };
    // Of two that are equally near, the one with the same letters is the likelier.
    let mut near: Vec<_> = COMMANDS
        .iter()
        .map(|command| {
            (
                (
                    strsim::osa_distance(typed, command.name),
                    sorted(typed) != sorted(command.name),
                ),
                command.name,
            )
        })
        .filter(|&((distance, _), name)| distance <= allowed && name.len() > 1 && parses(&mended(name)))
        .collect();
    near.sort_by_key(|&(rank, _)| rank);
    let message = msg!("syntax_unknown-command", word = *typed);
    match near[..] {
        [] => None,
        [(best, name), (second, _), ..] if best == second => Rewrite::likely(message, mended(name)),
        [(_, name), ..] => Rewrite::certain(message, mended(name)),
    }
}
