//! Source text, and places in it.

use std::ops::Range;
use std::sync::Arc;

/// A file's text with LF line ends, under the name that messages give it.
#[derive(Debug, PartialEq, Eq)]
pub struct SourceFile {
    pub name: String,
    text: String,
    line_starts: Vec<usize>,
}

impl SourceFile {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Arc<Self> {
        let text: String = text.into();
        let after_breaks = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = std::iter::once(0).chain(after_breaks).collect();
        Arc::new(Self {
            name: name.into(),
            text,
            line_starts,
        })
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The lines with their numbers, from 1.
    pub fn lines(&self) -> impl Iterator<Item = (u32, &str)> {
        (1..).zip(self.text.split_terminator('\n'))
    }

    /// Empty if there is no such line.
    pub fn line(&self, number: u32) -> &str {
        self.text[self.line_start(number)..]
            .split('\n')
            .next()
            .unwrap_or_default()
    }

    pub fn line_count(&self) -> usize {
        self.line_starts.len()
    }

    /// The byte at which a line starts, or the end of the text if there is no such line.
    pub fn line_start(&self, number: u32) -> usize {
        self.line_starts
            .get((number as usize).wrapping_sub(1))
            .copied()
            .unwrap_or(self.text.len())
    }

    /// The line that a byte is in, and how far into it.
    pub fn locate(&self, byte: usize) -> (u32, usize) {
        let line = self.line_starts.partition_point(|&start| start <= byte);
        (line as u32, byte - self.line_starts[line - 1])
    }

    /// The name without folders or extension.
    pub fn stem(&self) -> &str {
        let name = self.name.rsplit(['/', '\\']).next().unwrap_or_default();
        name.rsplit_once('.')
            .map(|(stem, _)| stem)
            .filter(|stem| !stem.is_empty())
            .unwrap_or(name)
    }
}

/// Bytes within one line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn to(self, last: Self) -> Self {
        Self {
            start: self.start,
            end: last.end,
        }
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// A part of a line. It holds on to its file, so it stays right after the text is edited or reloaded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub file: Arc<SourceFile>,
    pub line: u32,
    pub span: Span,
}

impl Place {
    pub fn new(file: &Arc<SourceFile>, line: u32, span: Span) -> Self {
        Self {
            file: Arc::clone(file),
            line,
            span,
        }
    }

    pub fn whole_line(file: &Arc<SourceFile>, line: u32) -> Self {
        let text = file.line(line).trim_end();
        Self::new(
            file,
            line,
            Span {
                start: text.len() - text.trim_start().len(),
                end: text.len(),
            },
        )
    }

    pub fn text(&self) -> &str {
        self.file.line(self.line)
    }

    /// The span in characters, from 0.
    pub fn columns(&self) -> Range<usize> {
        let column = |byte| self.text().char_indices().take_while(|&(at, _)| at < byte).count();
        column(self.span.start)..column(self.span.end)
    }
}
