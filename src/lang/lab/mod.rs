//! What the real controller would refuse, and the same programs written so that it would not.

mod check;
mod export;
mod names;
mod rewrite;
mod usage;

pub use check::check;
pub use export::{Export, ExportedProgram, Taught, export};
pub use usage::{Capacity, Usage};

use super::commands::Keyword;
use super::syntax::listing::Term;

pub const MAX_NAME_LENGTH: usize = 5;
/// Of a comment or an `@`.
const MAX_TEXT_LENGTH: usize = 40;
/// Strings are stored in chunks of this many characters, and each chunk takes one of a line's arguments.
const CHUNK: usize = 10;
const MAX_DECLARED: usize = 12;

/// How many arguments a printing line holds, and how many of its terms come before them.
fn printing(keyword: Keyword) -> Option<(usize, usize)> {
    match keyword {
        Keyword::Print | Keyword::Println | Keyword::Read => Some((4, 0)),
        Keyword::Prcom | Keyword::Prlncom => Some((3, 1)),
        _ => None,
    }
}

fn chunks(text: &str) -> usize {
    text.chars().count().div_ceil(CHUNK).max(1)
}

fn arguments_taken(term: &Term) -> usize {
    term.string().map_or(usize::from(term.text != ","), chunks)
}
