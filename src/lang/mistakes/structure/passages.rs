//! Several lines in a row that are one mistake.

use super::blocks::Row;
use super::scan::{Change, Mend, Scan};
use crate::lang::mistakes::rewrite::{Certainty, Rewrite};
use crate::lang::mistakes::words::is_number;
use crate::lang::msg;

impl Scan<'_> {
    /// A dialogue inside a program, with its five answers. Says whether it was one.
    pub(super) fn dialogue(&mut self, at: usize) -> bool {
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
    pub(super) fn long_comment(&mut self, at: usize) -> Option<usize> {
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
}
