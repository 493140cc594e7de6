//! The findings of a whole project: its robot, its text, its names, its lines and its size.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Survey;
use crate::controller::Usage;
use crate::lab::limits::MAX_NAME_LENGTH;
use crate::lang::ir::program::Image;
use crate::lang::ir::symbols::{Origin, ProgramId, Symbol};
use crate::lang::syntax::{BlockKind, listing};
use crate::lang::{Diagnostic, Place, SourceFile, Span, msg};
use crate::robot::Model;

/// What the lab would refuse or do differently.
pub fn findings(image: &Image, model: &Model) -> Vec<Diagnostic> {
    foreign_robot(model).into_iter().chain(image_findings(image)).collect()
}

pub fn foreign_robot(model: &Model) -> Option<Diagnostic> {
    (model.conventions != Default::default()).then(|| Diagnostic::error(msg!("lab-robot", name = &model.name)))
}

/// In the order of the files and their lines.
pub fn image_findings(image: &Image) -> Vec<Diagnostic> {
    let survey = Survey::of(image);
    let mut findings: Vec<_> = image
        .files
        .iter()
        .flat_map(text_findings)
        .chain(name_findings(image))
        .collect();
    for (block, program) in survey.blocks() {
        for line in &block.lines {
            for finding in survey.findings(block, program, line) {
                findings.push(Diagnostic::error(finding.message()).at(Place::new(
                    &program.file,
                    line.number,
                    line.span,
                )));
            }
        }
    }
    findings.sort_by_cached_key(|finding| {
        let place = finding.place.as_ref()?;
        Some((
            image.files.iter().position(|file| Arc::ptr_eq(file, &place.file)),
            place.line,
        ))
    });
    findings.extend(memory_findings(Usage::of(image)));
    findings
}

/// Our own kinds of comment, and letters that are not ASCII.
fn text_findings(file: &Arc<SourceFile>) -> Vec<Diagnostic> {
    let mut findings = Vec::new();
    for (number, text) in file.lines() {
        let mut code = text;
        if let Some(comment) = listing::trailing_comment(text) {
            findings.push(Diagnostic::error(msg!("lab-comment")).at(Place::new(file, number, comment.span)));
            code = &text[..comment.span.start];
        }
        if let Some((start, letter)) = code.char_indices().find(|(_, letter)| !letter.is_ascii()) {
            let place = Place::new(
                file,
                number,
                Span {
                    start,
                    end: start + letter.len_utf8(),
                },
            );
            findings.push(Diagnostic::error(msg!("lab-ascii", letter = letter.to_string())).at(place));
        }
    }
    findings
}

/// Over-long names, and those that are the same once they are cut.
fn name_findings(image: &Image) -> Vec<Diagnostic> {
    let symbols = &image.symbols;
    let variables = symbols
        .variables()
        .map(|(id, symbol)| (Symbol::Variable(id), symbol.owner));
    let positions = symbols
        .positions()
        .filter(|(_, symbol)| symbol.origin != Origin::BuiltIn);
    let positions = positions.map(|(id, _)| (Symbol::Position(id), None));
    let programs = image.programs().filter(|program| program.kind == BlockKind::Program);
    let programs = programs.filter_map(|program| Some((Symbol::Program(program.id?), None)));

    let places = first_places(image);
    let mut findings = Vec::new();
    let mut by_cut_name = BTreeMap::<_, Vec<(&str, Option<ProgramId>)>>::new();
    for (symbol, owner) in variables.chain(positions).chain(programs) {
        let name = symbols.name(symbol);
        let mut report = |message| findings.push(Diagnostic::error(message).at(places.get(&symbol).cloned()));
        if name.len() > MAX_NAME_LENGTH {
            report(msg!("lab-name", name = name, most = MAX_NAME_LENGTH));
        }
        let cut: String = name.chars().take(MAX_NAME_LENGTH).collect();
        let alike = by_cut_name.entry((symbol.namespace(), cut.clone())).or_default();
        // Private variables of different programs cannot clash.
        let can_meet = |other: Option<ProgramId>| owner.is_none() || other.is_none() || owner == other;
        if let Some(&(other, _)) = alike
            .iter()
            .find(|&&(other, its_owner)| other != name && can_meet(its_owner))
        {
            report(msg!("lab-clash", name = name, other = other, cut = cut));
        }
        alike.push((name, owner));
    }
    findings
}

/// Where each variable and position is first named, and where each program starts.
fn first_places(image: &Image) -> BTreeMap<Symbol, Place> {
    let mut places = BTreeMap::new();
    for program in image.blocks() {
        if program.kind == BlockKind::Program
            && let Some(id) = program.id
        {
            places
                .entry(Symbol::Program(id))
                .or_insert_with(|| Place::whole_line(&program.file, program.first_line));
        }
        for mention in program
            .mentions
            .iter()
            .filter(|mention| !matches!(mention.symbol, Symbol::Program(_)))
        {
            places
                .entry(mention.symbol)
                .or_insert_with(|| Place::new(&program.file, mention.line, mention.span));
        }
    }
    places
}

pub fn memory_findings(used: Usage) -> Vec<Diagnostic> {
    let room = Usage::USUAL;
    let [arm, group_b, group_c] = used.positions;
    let mut findings = Vec::new();
    let mut check = |what, used: u32, max: u32| {
        if used > max {
            findings.push(Diagnostic::error(msg!(
                "lab-memory",
                what = what,
                used = used,
                most = max
            )));
        }
    };
    check(msg!("memory-programs"), used.programs, room.programs);
    check(msg!("memory-lines"), used.lines, room.lines);
    check(msg!("memory-variables"), used.variables, room.variables);
    check(msg!("memory-arm-positions"), arm, room.positions[0]);
    check(msg!("memory-other-positions"), group_b + group_c, room.positions[1]);
    check(msg!("memory-chunks"), used.chunks, room.chunks);
    findings
}
