//! The declarations that a captured listing lacks.

use crate::lang::commands::Keyword;
use crate::lang::syntax::listing::{Spelled, Term};
use crate::lang::{Compiled, Diagnostic};

/// An array whose indices are all variables gets this many elements.
const GUESSED_LENGTH: i32 = 20;

/// A line that declares each undeclared variable and position. Variables become global, since a listing does not say.
pub fn missing_declarations(compiled: &Compiled) -> Vec<String> {
    let missing: Vec<_> = compiled.diagnostics.iter().filter_map(undeclared).collect();
    let texts = compiled
        .image
        .files
        .iter()
        .flat_map(|file| file.lines())
        .filter(|_| !missing.is_empty());
    let mut lengths = std::collections::BTreeMap::new();
    for line in texts.filter_map(|(_, text)| Spelled::of(text)) {
        let mut note = |name: &Term, index: &Term| {
            let length = lengths.entry(name.text.clone()).or_insert(1);
            *length = index.text.parse().unwrap_or(GUESSED_LENGTH).max(*length);
        };
        let indexed = line
            .terms
            .iter()
            .flat_map(|term| std::iter::successors(Some(term), |term| term.index.as_deref()));
        for term in indexed {
            if let Some(index) = &term.index {
                note(term, index);
            }
        }
        match (line.keyword, &line.terms[..]) {
            (Keyword::Moves | Keyword::Movesd, [vector, first, last, ..]) => {
                for it in [first, last] {
                    note(vector, it);
                }
            }
            (Keyword::Qpend | Keyword::Qpost, [.., queue]) => note(queue, queue),
            _ => {}
        }
    }
    let declare = |(is_position, name): (bool, String)| match (is_position, lengths.get(&name)) {
        (true, Some(length)) => format!("DIMP {name}[{length}]"),
        (true, None) => format!("DEFP {name}"),
        (false, Some(length)) => format!("DIMG {name}[{length}]"),
        (false, None) => format!("GLOBAL {name}"),
    };
    missing.into_iter().map(declare).collect()
}

/// Whether it is a position, and its name.
fn undeclared(diagnostic: &Diagnostic) -> Option<(bool, String)> {
    let is_position = ["undeclared_variable", "undeclared_position"]
        .iter()
        .position(|key| *key == diagnostic.message.key)?
        == 1;
    let place = diagnostic.place.as_ref()?;
    Some((is_position, place.text().get(place.span.range())?.to_ascii_uppercase()))
}
