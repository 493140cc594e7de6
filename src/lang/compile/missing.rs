//! The declarations that a captured listing lacks.

use std::collections::BTreeMap;

use super::Compiled;
use crate::lang::commands::Keyword;
use crate::lang::ir::program::Image;
use crate::lang::syntax::listing::{Spelled, Term};
use crate::lang::{Category, Diagnostic};

/// An array whose indices are all variables gets this many elements.
const GUESSED_LENGTH: i32 = 20;

/// Whether [`missing_declarations`] has a line for it.
pub fn lacks_declaration(diagnostic: &Diagnostic) -> bool {
    matches!(
        diagnostic.category,
        Category::UndeclaredVariable | Category::UndeclaredPosition
    )
}

/// A line that declares each undeclared variable and position. Variables become global, since a listing does not say.
pub fn missing_declarations(compiled: &Compiled) -> Vec<String> {
    let missing: Vec<_> = compiled
        .diagnostics
        .iter()
        .filter(|diagnostic| lacks_declaration(diagnostic))
        .collect();
    if missing.is_empty() {
        return Vec::new();
    }
    let lengths = lengths(&compiled.image);
    missing
        .into_iter()
        .filter_map(|diagnostic| declaration(diagnostic, &lengths))
        .collect()
}

fn declaration(undeclared: &Diagnostic, lengths: &BTreeMap<String, i32>) -> Option<String> {
    let place = undeclared.place.as_ref()?;
    let name = place.text().get(place.span.range())?.to_ascii_uppercase();
    Some(match (undeclared.category, lengths.get(&name)) {
        (Category::UndeclaredPosition, Some(length)) => format!("DIMP {name}[{length}]"),
        (Category::UndeclaredPosition, None) => format!("DEFP {name}"),
        (_, Some(length)) => format!("DIMG {name}[{length}]"),
        (_, None) => format!("GLOBAL {name}"),
    })
}

/// The highest index that each array or vector is used with.
fn lengths(image: &Image) -> BTreeMap<String, i32> {
    let mut lengths = BTreeMap::new();
    let mut note = |name: &Term, index: Option<i32>| {
        let length = lengths.entry(name.text.clone()).or_insert(1);
        *length = index.unwrap_or(GUESSED_LENGTH).max(*length);
    };
    for line in image
        .files
        .iter()
        .flat_map(|file| file.lines())
        .filter_map(|(_, text)| Spelled::of(text))
    {
        for term in line.terms_and_indices() {
            if let Some(index) = &term.index {
                note(term, index.number());
            }
        }
        match (line.keyword, &line.terms[..]) {
            (Keyword::Moves | Keyword::Movesd, [vector, first, last, ..]) => {
                note(vector, first.number());
                note(vector, last.number());
            }
            (Keyword::Qpend | Keyword::Qpost, [.., queue]) => note(queue, queue.number()),
            _ => {}
        }
    }
    lengths
}
