//! Leaving a program early, and labels that have names.

use super::blocks::{Kind, Row};
use super::scan::{Change, Scan};
use crate::lang::mistakes::rewrite::Rewrite;
use crate::lang::mistakes::words::is_name;
use crate::lang::{Message, msg};

impl Scan<'_> {
    /// EXIT closes a program as END does, so an END that follows it is refused.
    pub(super) fn has_stranded_end(&self, at: usize) -> bool {
        let mut rest = self.rest_of_program(at).iter();
        self.open.iter().any(|open| open.kind == Kind::Program)
            && rest.any(|row| row.words == ["END"] && self.faulty.contains(&row.number))
    }

    pub(super) fn leave(&mut self, at: usize, message: Message) {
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

    pub(super) fn is_label_name(&self, row: &Row, words: &[&str], name: &str) -> bool {
        let is_program = words[0] == "GOTO" && (self.names_at)(row.number).is_program(name);
        self.faulty.contains(&row.number) && is_name(name) && !is_program && !["ELSE", "REPEAT", "DO"].contains(&name)
    }

    pub(super) fn label(&mut self, row: &Row, words: &[&str], name: &str) {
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
}
