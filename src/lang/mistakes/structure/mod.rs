//! Mistakes that span lines: blocks as other languages write them, named labels, and RETURN. Each is one mistake, however
//! many lines it takes to mend.

mod blocks;
mod jumps;
mod nesting;
mod passages;
mod scan;

use std::collections::{BTreeMap, BTreeSet};

use blocks::{Kind, Row, closes};
use scan::Scan;
pub use scan::{Change, Mend};

use super::rewrite::Rewrite;
use super::words::{Names, split};
use crate::lang::{SourceFile, msg};

/// A file with more mistakes than this is no program, and the rest are told plainly.
const MAX_MENDS: usize = 200;

/// `faulty` are the lines that have errors.
pub fn find<'a>(source: &SourceFile, faulty: &BTreeSet<u32>, names_at: &dyn Fn(u32) -> Names<'a>) -> Vec<Mend> {
    let row = |(number, text): (u32, &str)| Row {
        number,
        indent: text.len() - text.trim_start().len(),
        words: split(text),
    };
    let rows: Vec<_> = source
        .lines()
        .map(row)
        .filter(|row| row.words.first().is_some_and(|first| first != "*"))
        .collect();
    let numbers = rows
        .iter()
        .filter(|row| row.words[0] == "LABEL")
        .filter_map(|row| row.words.get(1)?.parse().ok());
    let names_at = |line| -> Names { names_at(line) };
    let mut scan = Scan {
        source,
        rows: &rows,
        faulty,
        names_at: &names_at,
        mends: Vec::new(),
        open: Vec::new(),
        labels: BTreeMap::new(),
        taken_labels: numbers.collect(),
    };
    let mut at = 0;
    while at < rows.len() && scan.mends.len() < MAX_MENDS {
        scan.end_indented_blocks(at);
        at += scan.take(at);
    }
    scan.end_indented_blocks(rows.len());
    scan.mends
}

impl Scan<'_> {
    /// Says how many rows it has used.
    fn take(&mut self, at: usize) -> usize {
        let row = &self.rows[at];
        let words = row.words();
        let innermost = self.open.last().map(|open| open.kind);
        let is_faulty = self.faulty.contains(&row.number);
        match words[..] {
            _ if closes(&words)
                .zip(innermost)
                .is_some_and(|(kinds, kind)| kinds.is_empty() || kinds.contains(&kind)) =>
            {
                self.close(row);
            }
            ["END"] if innermost.is_some_and(|kind| kind != Kind::Program) && self.is_program_ended_later(at) => {
                self.close(row);
            }
            ["END"] => self.end_program(row),
            ["{"] if innermost.is_some() => self.join_innermost(row, msg!("syntax_braces"), Vec::new()),
            ["UNTIL", ref condition @ ..] | ["LOOP", "UNTIL", ref condition @ ..]
                if innermost == Some(Kind::Repeat) =>
            {
                self.until(row, condition, false);
            }
            ["LOOP" | "}", "WHILE", ref condition @ ..] if innermost == Some(Kind::Repeat) => {
                self.until(row, condition, true);
            }
            ["}", "ELSE", ..] | ["ELSE" | "ELIF" | "ELSEIF" | "ELSIF", ..]
                if innermost == Some(Kind::If) && is_faulty && words != ["ELSE"] =>
            {
                self.otherwise(row, &words);
            }
            ["CASE" | "DEFAULT" | "OTHERWISE" | "BREAK", ..] if innermost == Some(Kind::Switch) => {
                self.join_innermost(row, msg!("syntax_switch"), Vec::new());
            }
            ["/", "*", ..] if let Some(taken) = self.long_comment(at) => return taken,
            ["RETURN", ..] if is_faulty => self.leave(at, msg!("syntax_return")),
            ["EXIT"] if self.has_stranded_end(at) => self.leave(at, msg!("syntax_exit")),
            ["GOSUB", label] if is_faulty && label.parse().is_ok_and(|label| self.taken_labels.contains(&label)) => {
                if let Some(advice) = Rewrite::advice(msg!("syntax_gosub-label", label = label), &[]) {
                    self.add(row, advice);
                }
            }
            [name, ":"] | [":", name] | ["LABEL" | "GOTO", name] | ["LABEL", name, ":"]
                if self.is_label_name(row, &words, name) =>
            {
                self.label(row, &words, name);
            }
            ["TEACH" | "TEACHR" | "SETPV" | "HERER", ..] if is_faulty && self.dialogue(at) => return 6,
            _ => self.plain(row, &words),
        }
        1
    }
}
