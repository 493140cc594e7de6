//! What is known of a file while it is read from top to bottom, and the mends found so far.

use std::collections::{BTreeMap, BTreeSet};

use super::blocks::{Kind, Row, starts_program};
use crate::lang::mistakes::rewrite::{Certainty, Rewrite};
use crate::lang::mistakes::table;
use crate::lang::mistakes::words::Names;
use crate::lang::{Message, SourceFile};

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
pub struct Open {
    pub kind: Kind,
    pub line: u32,
    /// The ACL that must end it.
    pub closer: Vec<String>,
    /// Among the mends, if its first line has one.
    pub mend: Option<usize>,
    /// As in Python, it ends before the next line that is indented no further.
    pub ends_by_indent: bool,
}

pub struct Scan<'a> {
    pub source: &'a SourceFile,
    pub rows: &'a [Row],
    pub faulty: &'a BTreeSet<u32>,
    pub names_at: &'a dyn Fn(u32) -> Names<'a>,
    pub mends: Vec<Mend>,
    pub open: Vec<Open>,
    /// The named labels of the open program: each one's number and mend.
    pub labels: BTreeMap<String, (i32, usize)>,
    pub taken_labels: BTreeSet<i32>,
}

impl<'a> Scan<'a> {
    pub(super) fn rewrite(&self, row: &Row, rewrite: Option<Rewrite>) -> Option<Rewrite> {
        rewrite.map(|first| table::finish(first, (self.names_at)(row.number)))
    }

    pub(super) fn change(row: &Row, lines: Vec<String>) -> Change {
        Change {
            line: row.number,
            replaces: true,
            lines,
            aligned_with: row.number,
        }
    }

    pub(super) fn add(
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
    pub(super) fn join_innermost(&mut self, row: &Row, message: Message, lines: Vec<String>) {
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
    pub(super) fn rest_of_program(&self, at: usize) -> &'a [Row] {
        let rest = &self.rows[at + 1..];
        &rest[..rest.iter().position(starts_program).unwrap_or(rest.len())]
    }

    pub(super) fn free_label(&mut self) -> i32 {
        let label = (1..)
            .find(|label| !self.taken_labels.contains(label))
            .unwrap_or_default();
        self.taken_labels.insert(label);
        label
    }
}
