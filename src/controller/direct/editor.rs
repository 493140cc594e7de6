//! What is typed in the line editor that EDIT opens.

use super::DirectMode;
use crate::controller::Output;
use crate::controller::terminal::{Editing, refuse_line};
use crate::lang::commands::{Keyword, LineKind};
use crate::lang::ir::program::Program;
use crate::lang::syntax::lexer;
use crate::lang::syntax::listing::{self, Spelled};
use crate::lang::{ControllerError, Diagnostic, Typed, msg};

const MAX_LINES: usize = 30_000;

impl DirectMode<'_> {
    pub(super) fn editor_line(&mut self, mut editing: Editing, text: &str) {
        let mut words = lexer::tokens(text);
        let first = words.next();
        let keyword = first.and_then(|word| Keyword::find(word.text));
        let numbers: Option<Vec<usize>> = words.map(|word| word.text.parse().ok()).collect();
        let here = editing.line_number();
        match (keyword, numbers.as_deref()) {
            _ if first.is_none() => {
                self.write(Output::Text(editing.show(here..=here)));
                editing.move_to(here + 1);
            }
            (Some(Keyword::Exit), Some([])) => {
                self.store_edited(&editing);
                return;
            }
            (Some(Keyword::S), Some([])) => editing.move_to(0),
            (Some(Keyword::S), Some(&[number])) => editing.move_to(number),
            (Some(Keyword::P), Some([])) => editing.move_to(here - 1),
            (Some(Keyword::Del), Some([])) => editing.delete_previous(),
            // The controller adds END itself.
            (Some(Keyword::End), Some([])) => {}
            (Some(Keyword::L), Some(&[first, last])) => {
                let rows = editing.show(first..=last);
                self.write(Output::Text(format!(
                    "****** listing {first} to {last}*****\n{rows}**** End of listing ****\n"
                )));
            }
            _ => self.enter_line(&mut editing, text),
        }
        self.terminal().start_editing(editing);
    }

    fn enter_line(&mut self, editing: &mut Editing, text: &str) {
        let scope = self.parts.memory.program_id(editing.name());
        let is_done_at_once = listing::keyword(text).is_some_and(|keyword| keyword.kind() == LineKind::AtOnce);
        if is_done_at_once {
            // Whether a name is in use depends on the lines as they are now.
            self.put_edited(editing);
        }
        let Typed {
            program,
            mut diagnostics,
        } = self.parts.memory.compile_typed(text, Some(scope));
        if editing.lines().len() >= MAX_LINES {
            diagnostics.push(Diagnostic::error(msg!(
                "limit_lines",
                path = editing.name(),
                most = MAX_LINES
            )));
        }
        let is_valid = !diagnostics.iter().any(Diagnostic::is_error);
        match Spelled::of(text) {
            Some(line) if is_valid && is_done_at_once => {
                if line.keyword == Keyword::Delvar && !self.names_anything_in_use(&program) {
                    editing.undeclare(&line.arguments());
                }
                self.start(program);
            }
            Some(line) if is_valid => {
                editing.insert(&line);
                for symbol in program.declared() {
                    self.parts.memory.declare_again(symbol);
                }
                // The next line may use the new names.
                if line.keyword.declares() {
                    self.put_edited(editing);
                }
            }
            _ => refuse_line(self.port, diagnostics, true, self.parts.outbox),
        }
    }

    fn names_anything_in_use(&self, command: &Program) -> bool {
        let blocks = self.parts.memory.image().blocks();
        command
            .mentions
            .iter()
            .any(|mention| blocks.iter().any(|block| block.uses(mention.symbol).next().is_some()))
    }

    fn put_edited(&mut self, editing: &Editing) -> Vec<Diagnostic> {
        self.parts
            .memory
            .put_program(editing.name(), editing.lines(), self.parts.outbox)
    }

    /// Leaves the editor as EXIT does, if it is open.
    pub(super) fn close_editor(&mut self) {
        if let Some(editing) = self.terminal().take_editing() {
            self.store_edited(&editing);
        }
    }

    /// Stores the program, and says whether it is valid.
    fn store_edited(&mut self, editing: &Editing) {
        let name = editing.name();
        let diagnostics = self.put_edited(editing);
        let Some(program) = self
            .parts
            .memory
            .image()
            .find_program(name)
            .filter(|program| !program.valid)
        else {
            self.notice(format!("{name} IS VALID"));
            return;
        };
        let is_inside = |diagnostic: &Diagnostic| {
            let lines = program.first_line..=program.last_line;
            diagnostic
                .place
                .as_ref()
                .is_some_and(|place| place.file == program.file && lines.contains(&place.line))
        };
        let cause = diagnostics
            .into_iter()
            .find(|diagnostic| diagnostic.is_error() && is_inside(diagnostic));
        let cause = cause.unwrap_or_else(|| Diagnostic::error(msg!("invalid-program", name = name)));
        let controller = Some(ControllerError::unnumbered("*** PROGRAM NOT VALID"));
        self.parts.outbox.refuse(self.port, Diagnostic { controller, ..cause });
    }
}
