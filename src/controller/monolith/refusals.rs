//! The real controller's words for a line that it will not take.

use super::{Controller, Event, Port};
use crate::lang::commands::Keyword;
use crate::lang::syntax::listing::Spelled;
use crate::lang::{Category, ControllerError, Diagnostic, Place};

impl Controller {
    /// Reports what is wrong with a typed line. Like the controller, it gives up at the first error.
    pub(super) fn refuse_line(&mut self, port: Port, mut diagnostics: Vec<Diagnostic>, in_editor: bool) {
        diagnostics.truncate(
            diagnostics
                .iter()
                .position(Diagnostic::is_error)
                .map_or(usize::MAX, |first| first + 1),
        );
        for mut diagnostic in diagnostics {
            if diagnostic.is_error() {
                diagnostic.controller = words(&diagnostic, in_editor).map(ControllerError::unnumbered);
            }
            self.events.push(Event::Refusal(port, diagnostic));
        }
    }
}

fn words(diagnostic: &Diagnostic, in_editor: bool) -> Option<&'static str> {
    let line = diagnostic.place.as_ref().and_then(|place| Spelled::of(place.text()));
    Some(match diagnostic.category {
        Category::UnknownCommand if in_editor => "UNRECOGNIZED COMMAND",
        Category::UnknownCommand => "ACL - unrecognized request.",
        Category::UndeclaredVariable => undefined_variable(&line?, diagnostic.place.as_ref()?),
        Category::UndeclaredPosition => "UNDEFINED POINT OR INCOMPATIBLE GROUP",
        Category::UndeclaredProgram => "UNDEFINED PROGRAM",
        Category::Redeclared => "NAME ALREADY IN USE.",
        Category::Syntax if line.as_ref().is_some_and(lacks_operator) => "MISSING (OR BAD) OPERATOR",
        Category::Syntax => "SYNTAX ERROR",
        Category::Unmatched | Category::Other => "BAD ARGUMENT(S)",
    })
}

fn undefined_variable(line: &Spelled, place: &Place) -> &'static str {
    let is_operand = |text: &str| text.contains(char::is_alphanumeric) && !["TO", "FROM", "BY"].contains(&text);
    let is_operator = |index: usize| {
        line.keyword == Keyword::Set && index == if line.terms.len() == 5 { 3 } else { 2 } && line.terms.len() > 3
    };
    let before =
        line.terms.iter().enumerate().filter(|&(index, term)| {
            term.span.start <= place.span.start && is_operand(&term.text) && !is_operator(index)
        });
    match before.count() {
        0 | 1 if line.keyword == Keyword::For => "UNDEFINED LOOP COUNTER",
        0 | 1 => "FIRST VARIABLE UNDEFINED",
        2 => "SECOND VARIABLE UNDEFINED",
        _ => "THIRD VARIABLE UNDEFINED",
    }
}

/// Whether a comparison or a calculation has something else where its operator should be.
fn lacks_operator(line: &Spelled) -> bool {
    use crate::lang::action::{Binary, Comparison};
    let term = |index: usize| line.terms.get(index).map(|term| term.text.as_str());
    match line.keyword {
        Keyword::If | Keyword::Andif | Keyword::Orif | Keyword::Wait => {
            term(1).is_some_and(|it| Comparison::WORDS.iter().all(|(word, _)| *word != it))
        }
        Keyword::Set => {
            term(1) != Some("=") || term(3).is_some_and(|it| Binary::WORDS.iter().all(|(word, _)| *word != it))
        }
        _ => false,
    }
}
