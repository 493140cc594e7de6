//! The program that the terminal's line editor has open, and its cursor.

use std::ops::RangeInclusive;

use crate::lang::commands::LineKind;
use crate::lang::ir::program::Program;
use crate::lang::syntax::listing::{self, ListingRow, Spelled};

#[derive(Clone, Debug)]
pub struct Editing {
    name: String,
    /// The program's text, with its declarations and whatever else takes no line on the controller.
    lines: Vec<String>,
    /// The index in `lines` before which the next one goes.
    cursor: usize,
    /// How many stored lines come before the cursor.
    passed: usize,
    /// The number of the first stored line.
    first_number: usize,
}

impl Editing {
    pub fn new(name: String, program: &Program, first_number: usize) -> Self {
        let lines = program.body().map(str::to_owned).collect();
        let mut editing = Self {
            name,
            lines,
            cursor: 0,
            passed: 0,
            first_number,
        };
        editing.move_past(0);
        editing
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn lines(&self) -> &[String] {
        &self.lines
    }

    pub fn prompt(&self) -> String {
        format!("{:>7}:?", self.line_number())
    }

    /// Of the line at the cursor.
    pub fn line_number(&self) -> usize {
        self.first_number + self.passed
    }

    /// These lines as LIST shows them, each with its line end.
    pub fn show(&self, numbers: RangeInclusive<usize>) -> String {
        let rows = listing::rows(self.lines.iter().map(String::as_str), self.first_number);
        rows.iter()
            .filter(|row| numbers.contains(&row.number))
            .map(|row: &ListingRow| format!("{row}\n"))
            .collect()
    }

    /// Puts the cursor at a line, or as near to it as the program reaches.
    pub fn move_to(&mut self, number: usize) {
        self.move_past(number.saturating_sub(self.first_number));
    }

    fn move_past(&mut self, stored_lines: usize) {
        let stored: Vec<_> = (0..self.lines.len())
            .filter(|&index| listing::is_stored(&self.lines[index]))
            .collect();
        self.passed = stored_lines.min(stored.len());
        self.cursor = stored.get(self.passed).copied().unwrap_or(self.lines.len());
    }

    pub fn insert(&mut self, line: &Spelled) {
        let text = format!("  {line}");
        if line.keyword.declares() {
            // Declarations go to the top, out of the way of DEL.
            let top = self.lines.iter().take_while(|line| !listing::is_stored(line)).count();
            self.lines.insert(top.min(self.cursor), text);
        } else {
            self.lines.insert(self.cursor, text);
            self.passed += 1;
        }
        self.cursor += 1;
    }

    /// Deletes the stored line before the cursor, if there is one.
    pub fn delete_previous(&mut self) {
        if let Some(previous) = self.passed.checked_sub(1) {
            self.move_past(previous);
            self.lines.remove(self.cursor);
            self.move_past(previous);
        }
    }

    /// Takes a variable out of the declarations.
    pub fn undeclare(&mut self, name: &str) {
        self.lines.retain_mut(|line| {
            let Some(mut spelled) = Spelled::of(line).filter(|line| line.keyword.kind() == LineKind::DeclaresVariables)
            else {
                return true;
            };
            if spelled.terms.iter().any(|term| term.text == name) {
                spelled.terms.retain(|term| term.text != name);
                *line = format!("  {spelled}");
            }
            !spelled.terms.is_empty()
        });
        self.move_past(self.passed);
    }
}
