//! The edit that mends a mistake, where that is certain.

use std::ops::Range;
use std::sync::Arc;

use super::SourceFile;

/// Replaces whole lines. With an empty range it inserts before the range's start.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub file: Arc<SourceFile>,
    pub lines: Range<u32>,
    /// Each of its lines ends in LF.
    pub text: String,
}

impl Edit {
    pub fn replace(file: &Arc<SourceFile>, line: u32, text: String) -> Self {
        Self {
            file: Arc::clone(file),
            lines: line..line + 1,
            text,
        }
    }

    pub fn insert(file: &Arc<SourceFile>, before: u32, text: String) -> Self {
        Self {
            file: Arc::clone(file),
            lines: before..before,
            text,
        }
    }

    fn clashes_with(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.file, &other.file) && self.lines.start < other.lines.end && other.lines.start < self.lines.end
    }
}

/// All of its edits are made, or none.
pub type Fix = Arc<[Edit]>;

/// The texts that a set of fixes changes.
#[derive(Debug, Default)]
pub struct Fixed {
    /// Each old file with its new text.
    pub texts: Vec<(Arc<SourceFile>, String)>,
    /// How many were made. One that clashes with an earlier one is not.
    pub count: usize,
}

pub fn apply<'a>(fixes: impl IntoIterator<Item = &'a [Edit]>) -> Fixed {
    let mut fixed = Fixed::default();
    let mut edits: Vec<&Edit> = Vec::new();
    for fix in fixes {
        if !fix
            .iter()
            .any(|edit| edits.iter().any(|taken| taken.clashes_with(edit)))
        {
            edits.extend(fix);
            fixed.count += 1;
        }
    }
    edits.sort_by_key(|edit| (edit.lines.start, edit.lines.end));
    while let Some(file) = edits.first().map(|edit| &edit.file) {
        let mut text = String::new();
        let mut copied = 0;
        for edit in edits.extract_if(.., |edit| Arc::ptr_eq(&edit.file, file)) {
            text += &file.text()[copied..file.line_start(edit.lines.start).max(copied)];
            if !text.is_empty() && !text.ends_with('\n') {
                text.push('\n');
            }
            text += &edit.text;
            copied = file.line_start(edit.lines.end).max(copied);
        }
        fixed.texts.push((Arc::clone(file), text + &file.text()[copied..]));
    }
    fixed
}
