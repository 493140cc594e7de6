//! What the console panel shows: a bounded list of lines.

use std::collections::VecDeque;

use crate::lang::{Diagnostic, Place};
use crate::wording::{Language, harmless};

const MOST_LINES: usize = 2000;
const LONGEST_LINE: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Printed,
    Typed,
    Remark,
    Warning,
    Error,
}

#[derive(Clone, Debug)]
pub struct Line {
    pub text: String,
    pub ink: Ink,
    /// Where a click on it leads.
    pub place: Option<Place>,
}

#[derive(Debug, Default)]
pub struct Log {
    lines: VecDeque<Line>,
    /// The last line has not been ended, so printing carries on in it.
    open: bool,
    /// Rises with every change.
    revision: u64,
}

impl Log {
    pub fn lines(&self) -> &VecDeque<Line> {
        &self.lines
    }

    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn clear(&mut self) {
        *self = Self { revision: self.revision + 1, ..Self::default() };
    }

    pub fn print(&mut self, text: &str) {
        for (index, piece) in text.split('\n').enumerate() {
            self.open &= index == 0;
            match self.lines.back_mut().filter(|last| self.open && last.text.len() < LONGEST_LINE) {
                Some(last) => last.text.push_str(&harmless(piece)),
                // A line break after a line that is already closed would leave a gap.
                None if piece.is_empty() && (index == 0 || text.ends_with('\n') && text.len() > 1) => continue,
                None => self.line(piece, Ink::Printed, None),
            }
            self.open = true;
        }
        self.revision += 1;
    }

    pub fn line(&mut self, text: &str, ink: Ink, place: Option<&Place>) {
        for text in text.split('\n') {
            self.lines.push_back(Line { text: harmless(text).into_owned(), ink, place: place.cloned() });
        }
        self.lines.drain(..self.lines.len().saturating_sub(MOST_LINES));
        (self.open, self.revision) = (false, self.revision + 1);
    }

    pub fn diagnostic(&mut self, diagnostic: &Diagnostic, language: Language) {
        let place = diagnostic.place.as_ref().filter(|place| !place.file.name.is_empty());

        self.line(&language.located(diagnostic), if diagnostic.is_error() { Ink::Error } else { Ink::Warning }, place);
        language.help(diagnostic).into_iter().for_each(|help| self.line(&format!("  {help}"), Ink::Remark, place));
    }
}
