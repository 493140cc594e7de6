//! The way to a real controller: what it would refuse, the same programs written so that it would not, and typing
//! them into it.

mod check;
mod download;
mod export;
mod names;
mod project;
mod rewrite;

use crate::controller::{CHUNK, Usage, chunks};
use crate::lang::commands::Keyword;
use crate::lang::syntax::listing::Term;
pub use download::Downloader;
pub use export::{Export, ExportedProgram, Taught, export};
pub use project::{export_project, findings, taught};

pub const MAX_NAME_LENGTH: usize = 5;
/// Of a comment or an `@`.
const MAX_TEXT_LENGTH: usize = 40;

const MAX_DECLARED: usize = 12;

/// How many arguments a printing line holds, and how many of its terms come before them.
fn printing(keyword: Keyword) -> Option<(usize, usize)> {
    match keyword {
        Keyword::Print | Keyword::Println | Keyword::Read => Some((4, 0)),
        Keyword::Prcom | Keyword::Prlncom => Some((3, 1)),
        _ => None,
    }
}

/// Each chunk of a text takes one of a line's arguments.

fn arguments_taken(term: &Term) -> usize {
    term.string().map_or(usize::from(term.text != ","), chunks)
}
