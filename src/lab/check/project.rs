//! The findings of a whole project: its robot, its text, its names, its lines and its size.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::{Survey, cautions};
use crate::controller::{Controller, Usage};
use crate::lab::limits::MAX_NAME_LENGTH;
use crate::lang::action::{Action, Anchor, Answers, PositionAction, TaskAction};
use crate::lang::ir::program::{Image, Role};
use crate::lang::ir::symbols::{Origin, ProgramId, Symbol, SystemVariable};
use crate::lang::syntax::{BlockKind, Statement, listing};
use crate::lang::{Diagnostic, Message, Place, SourceFile, Span, msg};
use crate::robot::Model;

/// What the lab would refuse or do differently, as errors, and what may surprise there, as warnings. The controller
/// tells the robot, and which positions are recorded.
pub fn findings(image: &Image, controller: &Controller) -> Vec<Diagnostic> {
    let mut findings = Vec::from_iter(foreign_robot(controller.model()));
    findings.extend(image_findings(image));
    findings.extend(unrecorded_bases(image, controller));
    findings.extend(cautions(image));
    findings
}

/// Each TEACHR of a script whose base nothing can have recorded yet.
fn unrecorded_bases(image: &Image, controller: &Controller) -> Vec<Diagnostic> {
    let memory = controller.memory();
    let mut recorded = BTreeSet::new();
    for (_, symbol) in memory.symbols().positions() {
        if symbol.origin == Origin::BuiltIn || symbol.slots.all().any(|slot| memory.position(slot).is_recorded()) {
            recorded.insert(symbol.name.as_str());
        }
    }
    let mut findings = Vec::new();
    let survey = Survey::of(image);
    for (block, program) in survey.blocks().filter(|(block, _)| block.kind != BlockKind::Program) {
        for line in &block.lines {
            match &line.statement {
                // From here on, any line may have run.
                Statement::Gosub(_) | Statement::Goto(_) | Statement::Act(Action::Task(TaskAction::Run { .. })) => {
                    return findings;
                }
                Statement::Act(Action::Position(PositionAction::Record {
                    anchor: Anchor::Position(base),
                    answers,
                    ..
                })) if !recorded.contains(base.name.text.as_str()) && !matches!(answers, Answers::Restored(_)) => {
                    let place = Place::new(&program.file, line.number, base.name.span);
                    findings.push(Diagnostic::error(msg!("lab-base", name = &base.name.text)).at(place));
                }
                _ => {}
            }
            for mention in program.mentions_on(line.number) {
                if mention.role == Role::Writes && matches!(mention.symbol, Symbol::Position(_)) {
                    recorded.insert(image.symbols.name(mention.symbol));
                }
            }
        }
    }
    findings
}

/// Whether the real controller takes a name as it is.
pub fn is_plain_name(symbol: Symbol, name: &str) -> bool {
    name_fault(symbol, name).is_none()
}

fn name_fault(symbol: Symbol, name: &str) -> Option<Message> {
    if name.len() > MAX_NAME_LENGTH {
        Some(msg!("lab-name", name = name, most = MAX_NAME_LENGTH))
    } else if name.starts_with('_') {
        Some(msg!("lab-name_start", name = name))
    } else if matches!(symbol, Symbol::Variable(_)) && SystemVariable::find(name).is_some() {
        Some(msg!("lab-name_system", name = name))
    } else {
        None
    }
}

pub fn foreign_robot(model: &Model) -> Option<Diagnostic> {
    model
        .conventions
        .are_foreign()
        .then(|| Diagnostic::error(msg!("lab-robot", name = &model.name)))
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

/// Names that it would not take, and those that are the same once they are cut.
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
        if let Some(fault) = name_fault(symbol, name) {
            report(fault);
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
