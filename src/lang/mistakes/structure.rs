//! Mistakes that span lines: blocks as other languages write them, named labels, and RETURN. Each is one mistake, however
//! many lines it takes to mend.

use std::collections::{BTreeMap, BTreeSet};

use super::blocks::{Kind, Row, closes, starts_program, without_opening_mark};
use super::rewrite::{Certainty, Rewrite};
use super::table;
use super::words::{Names, is_name, is_number, split};
use crate::lang::{Message, SourceFile, msg};

/// A file with more mistakes than this is no program, and the rest are told plainly.
const MAX_MENDS: usize = 200;

/// One mistake, and what mends it.
#[derive(Debug)]
pub struct Mend {
    pub line: u32,
    pub message: Message,
    pub certainty: Certainty,
    pub changes: Vec<Change>,
}

#[derive(Debug)]
pub struct Change {
    pub line: u32,
    /// Otherwise they go in before it.
    pub replaces: bool,
    pub lines: Vec<String>,
    /// The line whose indentation they get.
    pub aligned_with: u32,
}

#[derive(Debug)]
struct Open {
    kind: Kind,
    line: u32,
    /// The ACL that must end it.
    closer: Vec<String>,
    /// Among the mends, if its first line has one.
    mend: Option<usize>,
    /// As in Python, it ends before the next line that is indented no further.
    ends_by_indent: bool,
}

struct Scan<'a> {
    source: &'a SourceFile,
    rows: &'a [Row],
    faulty: &'a BTreeSet<u32>,
    names_at: &'a dyn Fn(u32) -> Names<'a>,
    mends: Vec<Mend>,
    open: Vec<Open>,
    /// The named labels of the open program: each one's number and mend.
    labels: BTreeMap<String, (i32, usize)>,
    taken_labels: BTreeSet<i32>,
}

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

impl<'a> Scan<'a> {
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

    fn rewrite(&self, row: &Row, rewrite: Option<Rewrite>) -> Option<Rewrite> {
        rewrite.map(|first| table::finish(first, (self.names_at)(row.number)))
    }

    fn change(row: &Row, lines: Vec<String>) -> Change {
        Change {
            line: row.number,
            replaces: true,
            lines,
            aligned_with: row.number,
        }
    }

    fn add(
        &mut self,
        row: &Row,
        Rewrite {
            message,
            lines,
            certainty,
        }: Rewrite,
    ) -> usize {
        self.mends.push(Mend {
            line: row.number,
            message,
            certainty,
            changes: vec![Self::change(row, lines)],
        });
        self.mends.len() - 1
    }

    /// Makes a change part of the mend of the innermost block, which gets one if it has none.
    fn join_innermost(&mut self, row: &Row, message: Message, lines: Vec<String>) {
        let Some(rewrite) = self.rewrite(row, Rewrite::certain(message, lines.join("\n"))) else {
            return;
        };
        match self.open.last().and_then(|open| open.mend) {
            Some(mend) => {
                let mend = &mut self.mends[mend];
                mend.certainty = mend.certainty.min(rewrite.certainty);
                mend.changes.push(Self::change(row, rewrite.lines));
            }
            None => {
                let mend = self.add(row, rewrite);
                if let Some(open) = self.open.last_mut() {
                    open.mend = Some(mend);
                }
            }
        }
    }

    /// What follows a row in its program.
    fn rest_of_program(&self, at: usize) -> &'a [Row] {
        let rest = &self.rows[at + 1..];
        &rest[..rest.iter().position(starts_program).unwrap_or(rest.len())]
    }

    fn free_label(&mut self) -> i32 {
        let label = (1..)
            .find(|label| !self.taken_labels.contains(label))
            .unwrap_or_default();
        self.taken_labels.insert(label);
        label
    }

    fn is_program_ended_later(&self, at: usize) -> bool {
        let mut rest = self.rest_of_program(at).iter();
        self.open.iter().all(|open| open.kind != Kind::Program) || rest.any(|row| row.words == ["END"])
    }

    fn close(&mut self, row: &Row) {
        let Some(closer) = self.open.last().map(|open| open.closer.clone()) else {
            return;
        };
        let written = row.words.join(" ");
        if closer != [written.as_str()] {
            let message = msg!("syntax_closer", theirs = written, ours = closer.join(", "));
            self.join_innermost(row, message, closer);
        }
        self.open.pop();
    }

    fn end_program(&mut self, row: &Row) {
        while let Some(open) = self.open.pop() {
            self.insert_closer(open, row.number, Certainty::Likely);
        }
    }

    /// For a block whose own end is missing. One that is plain ACL is reported as unclosed instead.
    fn insert_closer(&mut self, open: Open, before: u32, certainty: Certainty) {
        let Some(mend) = open
            .mend
            .filter(|_| open.kind != Kind::Program || certainty == Certainty::Certain)
        else {
            return;
        };
        let mend = &mut self.mends[mend];
        mend.certainty = mend.certainty.min(certainty);
        mend.changes.push(Change {
            line: before,
            replaces: false,
            lines: open.closer,
            aligned_with: open.line,
        });
    }

    fn end_indented_blocks(&mut self, at: usize) {
        let row = self.rows.get(at);
        let after_last = at.checked_sub(1).map_or(1, |last| self.rows[last].number + 1);
        let has_ended = |open: &mut Open| {
            let opener = self.source.line(open.line);
            let indent = opener.len() - opener.trim_start().len();
            let goes_on = row.is_some_and(|row| {
                let words = row.words();
                let is_own = closes(&words).is_some_and(|kinds| kinds.contains(&open.kind))
                    || open.kind == Kind::If && words[0].starts_with("EL")
                    || open.kind == Kind::Program && words == ["END"];
                // A body that is not indented at all says nothing.
                let is_first = self.rows[at - 1].number == open.line;
                open.ends_by_indent &= !(is_first && row.indent <= indent);
                row.indent > indent || row.indent == indent && is_own
            });
            open.ends_by_indent && !goes_on
        };
        let mut ended = Vec::new();
        while let Some(open) = self.open.pop_if(has_ended) {
            ended.push(open);
        }
        for open in ended {
            self.insert_closer(open, after_last, Certainty::Certain);
        }
    }

    fn otherwise(&mut self, row: &Row, words: &[&str]) {
        let (bare, _) = without_opening_mark(words.strip_prefix(&["}"]).unwrap_or(words));
        let (message, lines) = match bare {
            ["ELSE", "IF", condition @ ..] | ["ELIF" | "ELSEIF" | "ELSIF", condition @ ..] => {
                if let Some(open) = self.open.last_mut() {
                    open.closer.push("ENDIF".into());
                }
                (
                    msg!("syntax_else-if"),
                    vec!["ELSE".into(), format!("IF {}", condition.join(" "))],
                )
            }
            _ => (
                msg!("syntax_alone", command = "ELSE"),
                vec!["ELSE".into(), bare[1..].join(" ")],
            ),
        };
        self.join_innermost(row, message, lines);
    }

    fn until(&mut self, row: &Row, condition: &[&str], goes_on: bool) {
        let Some(back) = self.open.last().map(|open| open.closer.concat()) else {
            return;
        };
        let test = format!("IF {}", condition.join(" "));
        let otherwise = if goes_on { "" } else { "ELSE" };
        self.join_innermost(
            row,
            msg!("syntax_while", word = "UNTIL"),
            vec![test, otherwise.into(), back, "ENDIF".into()],
        );
        self.open.pop();
    }

    /// EXIT closes a program as END does, so an END that follows it is refused.
    fn has_stranded_end(&self, at: usize) -> bool {
        let mut rest = self.rest_of_program(at).iter();
        self.open.iter().any(|open| open.kind == Kind::Program)
            && rest.any(|row| row.words == ["END"] && self.faulty.contains(&row.number))
    }

    fn leave(&mut self, at: usize, message: Message) {
        let row = &self.rows[at];
        let mut rest = self.rest_of_program(at).iter();
        let next = rest.clone().next();
        let is_outermost = self.open.last().is_none_or(|open| open.kind == Kind::Program);
        let is_ended_anyway = self.open.last().is_some_and(|open| open.ends_by_indent)
            || next.is_some_and(|next| next.words == ["END"] || next.words == ["}"]);
        let mut label = None;
        let rewrite = match rest.find(|row| row.words == ["END"]) {
            _ if row.words.len() > 1 => Rewrite::advice(msg!("syntax_arguments"), &[]),
            _ if is_outermost && is_ended_anyway => Rewrite::certain(message, ""),
            None if is_outermost => self.open.pop().and_then(|_| Rewrite::certain(message, "END")),
            Some(end) => {
                let number = self.free_label();
                label = Some(Change {
                    line: end.number,
                    replaces: false,
                    lines: vec![format!("LABEL {number}")],
                    aligned_with: row.number,
                });
                Rewrite::certain(message, format!("GOTO {number}"))
            }
            None => Rewrite::advice(message, &[]),
        };
        if let Some(rewrite) = rewrite {
            let mend = self.add(row, rewrite);
            self.mends[mend].changes.extend(label);
        }
    }

    fn is_label_name(&self, row: &Row, words: &[&str], name: &str) -> bool {
        let is_program = words[0] == "GOTO" && (self.names_at)(row.number).is_program(name);
        self.faulty.contains(&row.number) && is_name(name) && !is_program && !["ELSE", "REPEAT", "DO"].contains(&name)
    }

    fn label(&mut self, row: &Row, words: &[&str], name: &str) {
        let command = if words[0] == "GOTO" { "GOTO" } else { "LABEL" };
        if let Some(&(number, mend)) = self.labels.get(name) {
            self.mends[mend]
                .changes
                .push(Self::change(row, vec![format!("{command} {number}")]));
            return;
        }
        let number = self.free_label();
        if let Some(rewrite) = Rewrite::certain(msg!("syntax_named-label", name = name), format!("{command} {number}"))
        {
            let mend = self.add(row, rewrite);
            self.labels.insert(name.to_owned(), (number, mend));
        }
    }

    /// A dialogue inside a program, with its five answers. Says whether it was one.
    fn dialogue(&mut self, at: usize) -> bool {
        let row = &self.rows[at];
        let is_answer = |row: &&Row| matches!(&row.words[..], [answer] if is_number(answer));
        let answers: Vec<_> = self.rows[at + 1..].iter().take(5).take_while(is_answer).collect();
        if answers.len() < 5 {
            return false;
        }
        let values: Vec<_> = answers.iter().map(|answer| answer.words[0].as_str()).collect();
        let line = format!("{} {}", row.words.join(" "), values.join(" "));
        let Some(rewrite) = self.rewrite(
            row,
            Rewrite::certain(msg!("wrong-mode_prompt", command = &row.words[0]), line),
        ) else {
            return false;
        };
        let mend = self.add(row, rewrite);
        self.mends[mend]
            .changes
            .extend(answers.iter().map(|answer| Self::change(answer, Vec::new())));
        true
    }

    /// C's comment over several lines. Says how many rows it has, if it is one.
    fn long_comment(&mut self, at: usize) -> Option<usize> {
        let first = &self.rows[at];
        let (last, _) = self
            .source
            .lines()
            .skip(first.number as usize - 1)
            .find(|(_, text)| text.trim_end().ends_with("*/"))?;
        let change = |line: u32| {
            let remark = self
                .source
                .line(line)
                .trim()
                .trim_start_matches(['/', '*'])
                .trim_end_matches("*/")
                .trim();
            Change {
                line,
                replaces: true,
                lines: vec![format!("* {remark}").trim().into()],
                aligned_with: first.number,
            }
        };
        let changes = (first.number..=last).map(change).collect();
        self.mends.push(Mend {
            line: first.number,
            message: msg!("syntax_comment", mark = "/*"),
            certainty: Certainty::Certain,
            changes,
        });
        Some(self.rows[at..].iter().take_while(|row| row.number <= last).count())
    }

    /// Any other line. It may open a block.
    fn plain(&mut self, row: &Row, words: &[&str]) {
        let is_faulty = self.faulty.contains(&row.number);
        let (bare, mark) = without_opening_mark(words);
        let mut foreign_block = None;
        let rewrite = match bare {
            _ if !is_faulty => None,
            [word @ "WHILE", condition @ ..]
            | ["DO", word @ "WHILE", condition @ ..]
            | [word @ ("REPEAT" | "DO" | "FOREVER"), condition @ ..]
                if *word == "WHILE" || condition.is_empty() =>
            {
                let label = self.free_label();
                let is_endless = matches!(condition, [] | ["1" | "TRUE"] | ["(", "1" | "TRUE", ")"]);
                let kind = if *word == "WHILE" { Kind::While } else { Kind::Repeat };
                let (test, end) = if is_endless {
                    (String::new(), None)
                } else {
                    (format!("IF {}", condition.join(" ")), Some("ENDIF".into()))
                };
                foreign_block = Some((kind, [format!("GOTO {label}")].into_iter().chain(end).collect()));
                self.rewrite(
                    row,
                    Rewrite::certain(msg!("syntax_while", word = *word), format!("LABEL {label}\n{test}")),
                )
            }
            ["SWITCH", ..] | ["SELECT", "CASE", ..] => {
                foreign_block = Some((Kind::Switch, Vec::new()));
                Rewrite::advice(msg!("syntax_switch"), &[])
            }
            _ if let Some(mark) = mark => {
                let message = if mark == "{" {
                    msg!("syntax_braces")
                } else {
                    msg!("syntax_opening", mark = mark)
                };
                self.rewrite(row, Rewrite::certain(message, bare.join(" ")))
            }
            _ => table::mend(self.source.line(row.number), (self.names_at)(row.number)),
        };
        let lines = rewrite
            .as_ref()
            .map_or_else(|| vec![bare.join(" ")], |rewrite| rewrite.lines.clone());
        let mend = rewrite.map(|rewrite| self.add(row, rewrite));
        let command = |line: &String| line.split(' ').next().unwrap_or_default().to_owned();
        let opened = match lines.first().map(command).as_deref() {
            _ if foreign_block.is_some() => foreign_block,
            Some("IF") if lines.last().is_some_and(|last| last != "ENDIF") => Some((Kind::If, vec!["ENDIF".into()])),
            Some("FOR") => Some((Kind::For, vec!["ENDFOR".into()])),
            Some("PROGRAM") => {
                self.open.clear();
                self.labels.clear();
                Some((Kind::Program, vec!["END".into()]))
            }
            // The slip was in a closer.
            Some("ENDIF" | "ENDFOR" | "END") if mend.is_some() => self.open.pop().and(None),
            _ => None,
        };
        if let Some((kind, closer)) = opened {
            self.open.push(Open {
                kind,
                line: row.number,
                closer,
                mend,
                ends_by_indent: mark == Some(":"),
            });
        }
    }
}
