//! Finds each use of an extension, and everything else that only works here.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::{MAX_DECLARED, MAX_NAME_LENGTH, MAX_TEXT_LENGTH, Usage, arguments_taken, printing};
use crate::lang::action::{
    Action, Anchor, Answers, AxisChoice, Group, MotionAction, PositionAction, Route, TaskAction,
};
use crate::lang::commands::{Keyword, Mode, Modes};
use crate::lang::ir::op::{Op, Variable};
use crate::lang::ir::program::{Image, Program};
use crate::lang::ir::symbols::{BuiltInPosition, Origin, Symbol, SystemVariable};
use crate::lang::syntax::blocks::parse_file;
use crate::lang::syntax::lexer::{self, Kind};
use crate::lang::syntax::listing::{self, Spelled, Term};
use crate::lang::syntax::parse::parse_typed;
use crate::lang::syntax::{Block, BlockKind, Declared, File, Line, Operand, Statement};
use crate::lang::{Diagnostic, Message, Place, SourceFile, compile_block, msg};

pub fn check(image: &Image) -> Vec<Diagnostic> {
    let survey = Survey::of(image);
    let mut findings: Vec<_> = image
        .files
        .iter()
        .flat_map(text_findings)
        .chain(name_findings(image))
        .collect();
    for (block, program) in survey.blocks() {
        for line in &block.lines {
            let place = Place::new(&program.file, line.number, line.span);
            findings.extend(
                survey
                    .findings(block, program, line)
                    .into_iter()
                    .map(|it| Diagnostic::error(it).at(place.clone())),
            );
        }
    }
    findings.sort_by_cached_key(|it| {
        it.place
            .as_ref()
            .map(|at| (image.files.iter().position(|file| Arc::ptr_eq(file, &at.file)), at.line))
    });
    findings.extend(memory_findings(Usage::of(image)));
    findings
}

/// An image's syntax trees beside its compiled programs.
pub(super) struct Survey<'a> {
    pub image: &'a Image,
    files: Vec<File>,
    /// The names under which some line records a relative position.
    relative: BTreeSet<String>,
    /// A copy of the image for `@` lines to be compiled against.
    scratch: OnceCell<Arc<Image>>,
}

impl<'a> Survey<'a> {
    pub fn of(image: &'a Image) -> Self {
        let files: Vec<_> = image
            .files
            .iter()
            .map(|file| parse_file(file, &mut Vec::new()))
            .collect();
        let lines = files
            .iter()
            .flat_map(|file| &file.blocks)
            .flat_map(|block| &block.lines);
        let relative = lines.clone().filter_map(|line| match &line.statement {
            Statement::Act(Action::Position(
                PositionAction::HereRelative { position, .. }
                | PositionAction::Record {
                    position,
                    anchor: Anchor::Current | Anchor::Position(_),
                    ..
                },
            )) => Some(position.name.text.clone()),
            _ => None,
        });
        let mut copies = BTreeMap::<_, Vec<_>>::new();
        for line in lines {
            if let Statement::Act(Action::Position(PositionAction::Copy { to, from })) = &line.statement {
                copies.entry(&from.name.text).or_default().push(to.name.text.clone());
            }
        }
        let mut unvisited = relative.collect::<Vec<_>>();
        let mut relative = BTreeSet::new();
        while let Some(name) = unvisited.pop() {
            unvisited.extend(copies.remove(&name).into_iter().flatten());
            relative.insert(name);
        }
        Self {
            image,
            relative,
            files,
            scratch: OnceCell::new(),
        }
    }

    pub fn blocks(&self) -> impl Iterator<Item = (&Block, &'a Arc<Program>)> {
        self.files.iter().flat_map(|file| &file.blocks).zip(self.image.blocks())
    }

    pub fn findings(&self, block: &Block, program: &Program, line: &Line) -> Vec<Message> {
        let Some(spelled) = Spelled::of(program.file.line(line.number)) else {
            return Vec::new();
        };
        let own = |name: &str| self.image.symbols.find_variable(name, program.id);
        let mut terms = spelled
            .terms
            .iter()
            .flat_map(|term| std::iter::successors(Some(term), |term| term.index.as_deref()));
        let is_nested = spelled
            .terms
            .iter()
            .any(|term| term.index.as_ref().is_some_and(|index| index.index.is_some()));
        let uses_moving = own("MOVING").is_none()
            && !spelled.keyword.takes_text()
            && terms.any(|term| is_system(term, "MOVING", program, line));
        let sets_input = program.ops_on(line.number).any(writes_input);
        let built_in = program
            .mentions_on(line.number)
            .filter_map(|mention| match mention.symbol {
                Symbol::Position(id) if BuiltInPosition::at(id.0).is_some_and(BuiltInPosition::is_extension) => {
                    Some(msg!("lab-built-in", name = self.image.symbols.name(mention.symbol)))
                }
                _ => None,
            });
        let general = [
            mode_finding(block, line),
            length_finding(&spelled),
            self.form_finding(block, program, line, &spelled),
            is_nested.then(|| msg!("lab-index")),
            uses_moving.then(|| msg!("lab-built-in_moving")),
            sets_input.then(|| msg!("lab-input")),
        ];
        let handed_over = (line.keyword == Keyword::At).then(|| self.direct_findings(&spelled.arguments()));
        general
            .into_iter()
            .flatten()
            .chain(built_in)
            .chain(handed_over.into_iter().flatten())
            .collect()
    }

    fn direct_findings(&self, text: &str) -> Vec<Message> {
        let file = SourceFile::new("", text);
        let image = self.scratch.get_or_init(|| Arc::new(self.image.clone()));
        let block = parse_typed(&file, Mode::Direct, &mut Vec::new());
        let program = compile_block(&block, &file, None, &mut Arc::clone(image)).program;
        let sound = block
            .lines
            .iter()
            .filter(|line| !matches!(line.statement, Statement::Broken));
        sound.flat_map(|line| self.findings(&block, &program, line)).collect()
    }

    fn form_finding(&self, block: &Block, program: &Program, line: &Line, spelled: &Spelled) -> Option<Message> {
        let command = line.keyword.name();
        let in_program = is_program(block);
        let action = match &line.statement {
            Statement::If(..) | Statement::Act(Action::Task(TaskAction::Wait(_))) => {
                return (spelled.terms.len() == 1 || spelled.terms[0].is_number())
                    .then(|| msg!("lab-condition", command = command));
            }
            Statement::For {
                first: Operand::Number(first),
                last: Operand::Number(last),
                ..
            } => {
                return (first > last).then(|| msg!("lab-countdown"));
            }
            Statement::Declare(all) => {
                let most = if all
                    .iter()
                    .all(|it| it.length.is_none() && !matches!(it.kind, Declared::Position(_)))
                {
                    MAX_DECLARED
                } else {
                    1
                };
                return (all.len() > most).then(|| msg!("lab-declare", command = command, most = most));
            }
            Statement::Act(action) => action,
            _ => return None,
        };
        match (line.keyword, action) {
            (Keyword::Cls, _) => Some(msg!("lab-command_cls")),
            (Keyword::Abort, _) => Some(msg!("lab-command_abort")),
            (Keyword::Delvar | Keyword::Delp | Keyword::Undef | Keyword::Help, _) if in_program => {
                Some(msg!("lab-at-once", command = command))
            }
            (
                _,
                Action::Position(PositionAction::Record {
                    answers: Answers::Inline(_),
                    ..
                }),
            ) => Some(msg!("lab-inline", command = command)),
            (
                _,
                Action::Motion(MotionAction::Servos {
                    axes: AxisChoice::One(axis),
                    ..
                }),
            ) => matches!(axis, Operand::Number(axis) if Group::ARM_AXES.contains(axis))
                .then(|| msg!("lab-axis", command = command)),
            (
                _,
                Action::Motion(MotionAction::Move {
                    route: Route::Through { vector, .. },
                    ..
                }),
            ) => self
                .relative
                .contains(&vector.text)
                .then(|| msg!("lab-relative", name = &vector.text)),
            (_, Action::Task(TaskAction::Pend { source: shared, .. } | TaskAction::Post { target: shared, .. })) => {
                let symbols = &self.image.symbols;
                symbols
                    .variable(symbols.find_variable(&shared.name.text, program.id)?)
                    .owner
                    .map(|_| msg!("lab-private", name = &shared.name.text))
            }
            _ => None,
        }
    }
}

/// Whether a term is this system variable, and not a program or a position of the same name.
pub(super) fn is_system(term: &Term, name: &str, program: &Program, line: &Line) -> bool {
    term.text == name
        && program
            .mentions_on(line.number)
            .all(|mention| mention.span != term.span)
}

fn writes_input(op: &Op) -> bool {
    op.targets()
        .any(|target| matches!(target, Variable::System(SystemVariable::In, _)))
}

pub(super) fn modes(line: &Line) -> Modes {
    match &line.statement {
        Statement::Act(Action::Position(PositionAction::Record {
            answers: Answers::Following(_),
            ..
        })) => Modes::Direct,
        Statement::Comment => Modes::Both,
        _ => line.keyword.command().modes,
    }
}

/// A file with no block could as well be typed at the terminal, unless it has a command that only a program can.
fn is_program(block: &Block) -> bool {
    block.kind == BlockKind::Program || (block.kind == BlockKind::File && block.needs_edit_mode)
}

fn mode_finding(block: &Block, line: &Line) -> Option<Message> {
    match (modes(line), is_program(block)) {
        (Modes::Direct, true) => Some(msg!("lab-mode_direct", command = line.keyword.name())),
        (Modes::Edit, false) => Some(msg!("lab-mode_edit", command = line.keyword.name())),
        _ => None,
    }
}

fn length_finding(line: &Spelled) -> Option<Message> {
    if line.keyword.takes_text() {
        let length = line.arguments().chars().count();
        return (length > MAX_TEXT_LENGTH).then(|| msg!("lab-length_text", length = length, most = MAX_TEXT_LENGTH));
    }
    let (most, skipped) = printing(line.keyword)?;
    let taken: usize = line.terms.iter().skip(skipped).map(arguments_taken).sum();
    (taken > most).then(|| {
        msg!(
            "lab-length_print",
            command = line.keyword.name(),
            taken = taken,
            most = most
        )
    })
}

fn text_findings(file: &Arc<SourceFile>) -> Vec<Diagnostic> {
    let mut findings = Vec::new();
    for (number, text) in file.lines() {
        let comment = lexer::tokens(text)
            .find(|token| token.kind == Kind::Comment)
            .filter(|_| listing::keyword(text) != Some(Keyword::Comment));
        let mut report = |span, message| findings.push(Diagnostic::error(message).at(Place::new(file, number, span)));
        if let Some(comment) = comment {
            report(comment.span, msg!("lab-comment"));
        }
        let code = &text[..comment.map_or(text.len(), |comment| comment.span.start)];
        if let Some((start, letter)) = code.char_indices().find(|(_, letter)| !letter.is_ascii()) {
            report(
                crate::lang::Span {
                    start,
                    end: start + letter.len_utf8(),
                },
                msg!("lab-ascii", letter = letter.to_string()),
            );
        }
    }
    findings
}

/// Over-long names, and those that are the same once they are cut.
fn name_findings(image: &Image) -> Vec<Diagnostic> {
    let symbols = &image.symbols;
    let mut places = BTreeMap::new();
    for program in image.blocks() {
        let heading = (program.kind == BlockKind::Program)
            .then_some(program.id)
            .flatten()
            .map(|id| (Symbol::Program(id), program.first_line, None));
        let mentions = program
            .mentions
            .iter()
            .filter(|it| !matches!(it.symbol, Symbol::Program(_)))
            .map(|it| (it.symbol, it.line, Some(it.span)));
        for (symbol, line, span) in heading.into_iter().chain(mentions) {
            places.entry(symbol).or_insert_with(|| {
                span.map_or_else(
                    || Place::whole_line(&program.file, line),
                    |it| Place::new(&program.file, line, it),
                )
            });
        }
    }
    let variables = symbols
        .variables()
        .map(|(id, symbol)| (Symbol::Variable(id), symbol.owner));
    let positions = symbols
        .positions()
        .filter(|(_, it)| it.origin != Origin::BuiltIn)
        .map(|(id, _)| (Symbol::Position(id), None));
    let programs = image
        .programs()
        .filter(|it| it.kind == BlockKind::Program)
        .filter_map(|it| Some((Symbol::Program(it.id?), None)));

    let mut findings = Vec::new();
    let mut cut_names = BTreeMap::<_, Vec<_>>::new();
    for (symbol, owner) in variables.chain(positions).chain(programs) {
        let name = symbols.name(symbol);
        let place = places.get(&symbol).cloned();
        let cut: String = name.chars().take(MAX_NAME_LENGTH).collect();
        let kind = match symbol {
            Symbol::Variable(_) => 0,
            Symbol::Position(_) => 1,
            Symbol::Program(_) => 2,
        };
        let alike = cut_names.entry((kind, cut.clone())).or_default();
        let clash = alike
            .iter()
            .find(|&&(other, its_owner)| other != name && owner.zip(its_owner).is_none_or(|(a, b)| a == b));
        let messages = [
            (name.len() > MAX_NAME_LENGTH).then(|| msg!("lab-name", name = name, most = MAX_NAME_LENGTH)),
            clash.map(|&(other, _)| msg!("lab-clash", name = name, other = other, cut = cut)),
        ];
        findings.extend(
            messages
                .into_iter()
                .flatten()
                .map(|message| Diagnostic::error(message).at(place.clone())),
        );
        alike.push((name, owner));
    }
    findings
}

pub(super) fn memory_findings(used: Usage) -> impl Iterator<Item = Diagnostic> {
    let room = Usage::USUAL;
    let kinds = [
        ("memory-programs", used.programs, room.programs),
        ("memory-lines", used.lines, room.lines),
        ("memory-variables", used.variables, room.variables),
        ("memory-arm-positions", used.positions[0], room.positions[0]),
        (
            "memory-other-positions",
            used.positions[1] + used.positions[2],
            room.positions[1],
        ),
        ("memory-chunks", used.chunks, room.chunks),
    ];
    let over = kinds.into_iter().filter(|(_, used, most)| used > most);
    over.map(|(what, used, most)| Diagnostic::error(msg!("lab-memory", what = msg!(what), used = used, most = most)))
}
