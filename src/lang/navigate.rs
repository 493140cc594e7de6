//! Where a name is used and defined, and the text with another name in its place.

use std::cmp::Reverse;
use std::sync::Arc;

use super::commands::Keyword;
use super::ir::program::{Image, Program, Role};
use super::ir::symbols::{ProgramId, Symbol};
use super::syntax::{BlockKind, listing};
use super::{Place, SourceFile};

/// The block that a line belongs to. A script surrounds the programs of its file.
fn block_at<'a>(image: &'a Image, file: &str, line: u32) -> Option<&'a Arc<Program>> {
    let blocks = image.blocks().iter().filter(|block| block.file.name == file);
    let around = blocks.filter(|block| (block.first_line..=block.last_line).contains(&line));
    around.max_by_key(|block| block.kind == BlockKind::Program)
}

/// The name in a PROGRAM line.
fn heading_of(image: &Image, id: ProgramId) -> Option<Place> {
    let program = image.program(id).filter(|program| program.kind == BlockKind::Program)?;
    let name = *listing::code(program.file.line(program.first_line)).last()?;
    Some(Place::new(&program.file, program.first_line, name.span))
}

/// The name that touches a byte of a line.
pub fn symbol_near(image: &Image, file: &str, line: u32, byte: usize) -> Option<Symbol> {
    let block = block_at(image, file, line)?;
    let mut mentions = block.mentions_on(line);
    let found = mentions.find(|mention| (mention.span.start..=mention.span.end).contains(&byte));
    let own = block
        .id
        .filter(|_| block.kind == BlockKind::Program && line == block.first_line);
    found.map(|mention| mention.symbol).or(own.map(Symbol::Program))
}

/// Where a file declares it, or else first gives it a value.
pub fn definition_of(image: &Image, symbol: Symbol) -> Option<Place> {
    if let Symbol::Program(id) = symbol {
        let program = image.program(id)?;
        return Some(heading_of(image, id).unwrap_or_else(|| Place::whole_line(&program.file, program.first_line)));
    }
    let first_with = |role| {
        image.blocks().iter().find_map(|block| {
            let mention = block
                .mentions
                .iter()
                .find(|it| it.symbol == symbol && it.role == role)?;
            Some(Place::new(&block.file, mention.line, mention.span))
        })
    };
    first_with(Role::Declares).or_else(|| first_with(Role::Writes))
}

/// The LABEL that a GOTO line leads to.
pub fn label_of(image: &Image, file: &str, line: u32) -> Option<Place> {
    let block = block_at(image, file, line)?;
    let number_after = |keyword, line| {
        let text = block.file.line(line);
        let last = *listing::code(text).last()?;
        last.text
            .parse::<u32>()
            .ok()
            .filter(|_| listing::keyword(text) == Some(keyword))
    };
    let wanted = number_after(Keyword::Goto, line)?;
    let found = block
        .lines
        .iter()
        .find(|&&line| number_after(Keyword::Label, line) == Some(wanted))?;
    Some(Place::whole_line(&block.file, *found))
}

/// The files that change, with their new text.
pub fn with_name(image: &Image, symbol: Symbol, name: &str) -> Vec<Arc<SourceFile>> {
    let mut places = Vec::new();
    for block in image.blocks() {
        let mentions = block.mentions.iter().filter(|mention| mention.symbol == symbol);
        places.extend(mentions.map(|mention| Place::new(&block.file, mention.line, mention.span)));
    }
    if let Symbol::Program(id) = symbol {
        places.extend(heading_of(image, id));
    }
    // From the end, so that a replacement does not shift the places that are still to come.
    places.sort_by_key(|place| Reverse((place.line, place.span.start)));
    let mut changed = Vec::new();
    for file in &image.files {
        let mut own: Vec<_> = places.iter().filter(|place| Arc::ptr_eq(&place.file, file)).collect();
        own.dedup();
        let mut text = file.text().to_owned();
        for place in own {
            let line_start = file.line_start(place.line);
            text.replace_range(line_start + place.span.start..line_start + place.span.end, name);
        }
        if text != file.text() {
            changed.push(SourceFile::new(&file.name, text));
        }
    }
    changed
}

/// The first `@` line with this word in it. What it means there is only known when it runs.
pub fn forwarded_use(image: &Image, name: &str) -> Option<Place> {
    image.files.iter().find_map(|file| {
        let has_it = |text: &str| {
            let mut words = text.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
            listing::keyword(text) == Some(Keyword::At) && words.any(|word| word.eq_ignore_ascii_case(name))
        };
        let (line, _) = file.lines().find(|(_, text)| has_it(text))?;
        Some(Place::whole_line(file, line))
    })
}
