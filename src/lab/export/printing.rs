//! PRINT and the other commands that hold only so much text.

use super::draft::Draft;
use crate::controller::{CHUNK, chunks};
use crate::lab::limits::PrintLimit;
use crate::lang::commands::Keyword;

/// Over as many lines as it takes.
pub fn print(draft: &mut Draft, keyword: Keyword, mut arguments: Vec<String>, limit: PrintLimit) {
    let mut rows: Vec<Vec<String>> = vec![Vec::new()];
    for argument in arguments.split_off(limit.leading_terms) {
        let pieces = match unquoted(&argument) {
            Some(text) if text.len() > limit.arguments * CHUNK => text
                .as_bytes()
                .chunks(limit.arguments * CHUNK)
                .map(|piece| format!("\"{}\"", String::from_utf8_lossy(piece)))
                .collect(),
            _ => vec![argument],
        };
        for piece in pieces {
            let taken = |argument: &String| unquoted(argument).map_or(1, chunks);
            let has_room = |row: &[String]| row.iter().chain([&piece]).map(taken).sum::<usize>() <= limit.arguments;
            match rows.last_mut().filter(|row| has_room(row)) {
                Some(row) => row.push(piece),
                None => rows.push(vec![piece]),
            }
        }
    }
    let last = rows.len() - 1;
    for (index, row) in rows.into_iter().enumerate() {
        let keyword = match keyword {
            Keyword::Println if index > 0 => Keyword::Print,
            Keyword::Prlncom if index < last => Keyword::Prcom,
            Keyword::Read if row.iter().all(|argument| unquoted(argument).is_some()) => Keyword::Print,
            keyword => keyword,
        };
        draft.push_command(keyword.name(), &[arguments.clone(), row].concat());
    }
}

fn unquoted(argument: &str) -> Option<&str> {
    argument.strip_prefix('"')?.strip_suffix('"')
}
