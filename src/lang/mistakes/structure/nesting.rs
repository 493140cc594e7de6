//! Where a block opens, goes on and ends.

use super::blocks::{Kind, Row, closes, without_opening_mark};
use super::scan::{Change, Open, Scan};
use crate::lang::mistakes::rewrite::{Certainty, Rewrite};
use crate::lang::mistakes::table;
use crate::lang::msg;

impl Scan<'_> {
    /// Any other line. It may open a block.
    pub(super) fn plain(&mut self, row: &Row, words: &[&str]) {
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

    pub(super) fn otherwise(&mut self, row: &Row, words: &[&str]) {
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

    pub(super) fn until(&mut self, row: &Row, condition: &[&str], goes_on: bool) {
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

    pub(super) fn is_program_ended_later(&self, at: usize) -> bool {
        let mut rest = self.rest_of_program(at).iter();
        self.open.iter().all(|open| open.kind != Kind::Program) || rest.any(|row| row.words == ["END"])
    }

    pub(super) fn close(&mut self, row: &Row) {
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

    pub(super) fn end_program(&mut self, row: &Row) {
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

    pub(super) fn end_indented_blocks(&mut self, at: usize) {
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
}
