//! The real controller's words for a line that it will not take.

use crate::controller::Port;
use crate::controller::outbox::Outbox;
use crate::lang::action::{Binary, Comparison};
use crate::lang::commands::Keyword;
use crate::lang::syntax::listing::Spelled;
use crate::lang::{Category, ControllerError, Diagnostic, Place};

pub const UNRECOGNIZED_REQUEST: &str = "ACL - unrecognized request.";

/// Reports what is wrong with a typed line. Like the real controller, it stops at the first error.
pub fn refuse_line(port: Port, diagnostics: Vec<Diagnostic>, in_editor: bool, outbox: &mut Outbox) {
    for diagnostic in diagnostics {
        if diagnostic.is_error() {
            let controller = words(&diagnostic, in_editor).map(ControllerError::unnumbered);
            outbox.refuse(
                port,
                Diagnostic {
                    controller,
                    ..diagnostic
                },
            );
            return;
        }
        outbox.refuse(port, diagnostic);
    }
}

fn words(diagnostic: &Diagnostic, in_editor: bool) -> Option<&'static str> {
    let line = diagnostic.place.as_ref().and_then(|place| Spelled::of(place.text()));
    Some(match diagnostic.category {
        Category::UnknownCommand if in_editor => "*** UNRECOGNIZED COMMAND ***",
        Category::UnknownCommand => UNRECOGNIZED_REQUEST,
        Category::UndeclaredVariable => undefined_variable(&line?, diagnostic.place.as_ref()?),
        Category::UndeclaredPosition => "UNDEFINED POINT OR INCOMPATIBLE GROUP",
        Category::UndeclaredProgram => "UNDEFINED PROGRAM",
        Category::Redeclared => "NAME ALREADY IN USE.",
        Category::Syntax if line.as_ref().is_some_and(lacks_operator) => "MISSING (OR BAD) OPERATOR",
        Category::Syntax => "SYNTAX ERROR",
        Category::NoArray | Category::Unmatched | Category::Other => "BAD ARGUMENT(S)",
    })
}

fn undefined_variable(line: &Spelled, place: &Place) -> &'static str {
    let is_operand = |text: &str| text.contains(char::is_alphanumeric) && !["TO", "FROM", "BY"].contains(&text);
    // SET's operator may be a word: `SET A = NOT B` has it third, and `SET A = B MOD C` fourth.
    let operator = match (line.keyword, line.terms.len()) {
        (Keyword::Set, 5) => Some(3),
        (Keyword::Set, 4..) => Some(2),
        _ => None,
    };
    let before = line.terms.iter().enumerate().filter(|&(index, term)| {
        term.span.start <= place.span.start && is_operand(&term.text) && Some(index) != operator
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
    let term = |index: usize| line.terms.get(index).map(|term| term.text.as_str());
    match line.keyword {
        Keyword::If | Keyword::Andif | Keyword::Orif | Keyword::Wait => {
            term(1).is_some_and(|found| Comparison::WORDS.iter().all(|(word, _)| *word != found))
        }
        Keyword::Set => {
            term(1) != Some("=") || term(3).is_some_and(|found| Binary::WORDS.iter().all(|(word, _)| *word != found))
        }
        _ => false,
    }
}
