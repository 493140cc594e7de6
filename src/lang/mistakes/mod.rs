//! The known mistakes, each with the ACL that mends it.
//!
//! A text with errors is mended as far as they go, and it is the mended text whose errors are told. So one mistake gives
//! one message, and a correct program never comes here.

mod habits;
mod meanings;
pub mod paste;
mod remarks;
mod rewrite;
mod structure;
mod table;
mod traps;
pub mod units;
mod words;

use std::collections::BTreeSet;
use std::sync::Arc;

pub use remarks::Meant;
use rewrite::Certainty;
use structure::{Change, Mend};
pub use words::{Names, parses};

use super::fix::{self, Edit};
use super::{Category, Diagnostic, Message, Place, SourceFile, msg};

/// A file as it would be without its known mistakes.
pub struct Mended {
    pub text: Arc<SourceFile>,
    pub mistakes: Vec<Diagnostic>,
    /// For each line of the text, its number before, unless it is new.
    pub origins: Vec<Option<u32>>,
}

/// `faulty` are the lines that have errors. `None` if none of their mistakes is known.
pub fn mend<'a>(
    source: &Arc<SourceFile>,
    faulty: &BTreeSet<u32>,
    names_at: &dyn Fn(u32) -> Names<'a>,
) -> Option<Mended> {
    let mends = structure::find(source, faulty, names_at);
    let edits: Vec<Vec<_>> = mends
        .iter()
        .map(|mend| {
            mend.changes
                .iter()
                .map(|change| edit(source, change, names_at(change.line)))
                .collect()
        })
        .collect();
    // Closers that fall on one line go in from the innermost block outwards, and that is the one that opened last.
    let (_, text) = fix::apply(edits.iter().rev().map(Vec::as_slice)).texts.pop()?;
    let mut origins = Vec::new();
    for number in 1..=source.line_count() as u32 + 1 {
        let here = || edits.iter().flatten().filter(|edit| edit.lines.start == number);
        origins.extend(here().flat_map(|edit| edit.text.lines()).map(|_| None));
        if here().all(|edit| edit.lines.is_empty()) {
            origins.push(Some(number));
        }
    }
    let mistakes = mends
        .into_iter()
        .zip(edits)
        .map(|(mend, edits)| diagnostic(source, mend, edits))
        .collect();
    Some(Mended {
        text: SourceFile::new(&source.name, text),
        mistakes,
        origins,
    })
}

/// The message and the help for a line that was typed at the terminal.
pub fn explain_typed(line: &str, names: Names) -> Option<(Message, Option<Message>)> {
    let rewrite = table::mend(line, names)?;
    let hint =
        (rewrite.certainty > Certainty::StandIn).then(|| msg!("hint-forms", forms = rewrite.lines.join("  /  ")));
    Some((rewrite.message, hint))
}

/// The new lines keep the old one's indentation and comment.
fn edit(source: &Arc<SourceFile>, change: &Change, names: Names) -> Edit {
    let model = source.line(change.aligned_with);
    let indent = &model[..model.len() - model.trim_start().len()];
    let comment = Meant::of(source.line(change.line), names)
        .comment
        .filter(|_| change.replaces && !change.lines.iter().any(|line| line.starts_with('*')));
    let mut lines = change.lines.clone();
    match (comment, lines.first_mut()) {
        (Some(comment), Some(first)) => *first = format!("{first} {comment}"),
        (Some(comment), None) => lines.push(comment.into()),
        (None, _) => {}
    }
    let text = lines.iter().flat_map(|line| [indent, line, "\n"]).collect();
    if change.replaces {
        Edit::replace(source, change.line, text)
    } else {
        Edit::insert(source, change.line, text)
    }
}

fn diagnostic(source: &Arc<SourceFile>, mend: Mend, edits: Vec<Edit>) -> Diagnostic {
    let error = Category::Syntax
        .error(mend.message)
        .at(Place::whole_line(source, mend.line));
    let parts: Vec<_> = mend
        .changes
        .iter()
        .map(|change| change.lines.join("  /  "))
        .filter(|part| !part.is_empty())
        .collect();
    let hint = if parts.is_empty() {
        msg!("hint-remove")
    } else {
        msg!("hint-forms", forms = parts.join("  /  ...  /  "))
    };
    match mend.certainty {
        Certainty::StandIn => error,
        Certainty::Likely => error.with_hint(Some(hint)),
        Certainty::Certain => error.with_hint(Some(hint)).with_fix(edits),
    }
}
