//! The findings of each line.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::Finding;
use crate::lab::limits::{
    FORCES, MAX_DECLARED, MAX_INTEGRAL_AXES, MAX_TEXT_LENGTH, OPENINGS, PrintLimit, SPEEDS, VOLTAGES, arguments_taken,
};
use crate::lang::action::{
    Action, Anchor, Answers, AxisChoice, Expression, Group, MotionAction, PositionAction, Route, SystemAction,
    TaskAction,
};
use crate::lang::commands::{Keyword, LineKind, Mode, Modes};
use crate::lang::ir::op::{Op, Variable};
use crate::lang::ir::program::{Image, Program};
use crate::lang::ir::symbols::{BuiltInPosition, Symbol, SystemVariable, VariableId};
use crate::lang::syntax::listing::{self, Spelled, Term};
use crate::lang::syntax::parse::parse_typed;
use crate::lang::syntax::{Block, BlockKind, Declaration, Declared, File, Line, Operand, Statement, Written};
use crate::lang::{Diagnostic, SourceFile, compile_block, parse_file};

/// An image's syntax trees beside its compiled programs.
pub struct Survey<'a> {
    pub image: &'a Image,
    files: Vec<File>,
    /// The names that may hold a relative position.
    relative: BTreeSet<String>,
    /// Some `@` line declares names, which no check of the files can know.
    declares_while_running: bool,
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
        Self {
            image,
            relative: relative_names(&files),
            declares_while_running: forwarded_commands(image)
                .filter_map(listing::keyword)
                .any(Keyword::declares),
            files,
            scratch: OnceCell::new(),
        }
    }

    pub fn blocks(&self) -> impl Iterator<Item = (&Block, &'a Arc<Program>)> {
        self.files.iter().flat_map(|file| &file.blocks).zip(self.image.blocks())
    }

    pub fn findings(&self, block: &Block, program: &Program, line: &Line) -> Vec<Finding> {
        let Some(spelled) = Spelled::of(program.file.line(line.number)) else {
            return Vec::new();
        };
        let of_command = [
            mode_finding(block, line),
            length_finding(&spelled),
            self.form_finding(block, program, line, &spelled),
            range_finding(self.image, program, line),
        ];
        let mut findings: Vec<_> = of_command.into_iter().flatten().collect();
        if spelled
            .terms
            .iter()
            .any(|term| term.index.as_ref().is_some_and(|index| index.index.is_some()))
        {
            findings.push(Finding::NestedIndex);
        }
        if self.image.symbols.find_variable("MOVING", program.id).is_none()
            && !spelled.keyword.takes_text()
            && spelled
                .terms_and_indices()
                .any(|term| is_system_variable(term, "MOVING", program, line))
        {
            findings.push(Finding::Moving);
        }
        let mut targets = program.ops_on(line.number).flat_map(Op::targets);
        if targets.any(|target| matches!(target, Variable::System(SystemVariable::In, _))) {
            findings.push(Finding::SetsInput);
        }
        for mention in program.mentions_on(line.number) {
            if let Symbol::Position(id) = mention.symbol
                && BuiltInPosition::at(id.0).is_some_and(BuiltInPosition::is_extension)
            {
                findings.push(Finding::BuiltInPosition {
                    name: self.image.symbols.name(mention.symbol).into(),
                });
            }
        }
        if line.keyword == Keyword::At {
            findings.extend(self.direct_findings(&spelled.arguments()));
        }
        findings
    }

    /// Those of the direct command that an `@` forwards.
    fn direct_findings(&self, text: &str) -> Vec<Finding> {
        let file = SourceFile::new("", text);
        let image = self.scratch.get_or_init(|| Arc::new(self.image.clone()));
        let mut diagnostics = Vec::new();
        let block = parse_typed(&file, Mode::Direct, &mut diagnostics);
        let typed = compile_block(&block, &file, None, &mut Arc::clone(image));
        diagnostics.extend(typed.diagnostics);
        let is_certain =
            |it: &Diagnostic| it.is_error() && !(self.declares_while_running && it.category.is_undeclared());
        if let Some(error) = diagnostics.into_iter().find(is_certain) {
            return vec![Finding::BadForward(error.message)];
        }
        let program = typed.program;
        let sound = block
            .lines
            .iter()
            .filter(|line| !matches!(line.statement, Statement::Broken));
        sound.flat_map(|line| self.findings(&block, &program, line)).collect()
    }

    fn form_finding(&self, block: &Block, program: &Program, line: &Line, spelled: &Spelled) -> Option<Finding> {
        let keyword = line.keyword;
        match &line.statement {
            Statement::If(..) | Statement::Act(Action::Task(TaskAction::Wait(_))) => {
                (spelled.terms.len() == 1 || spelled.terms[0].is_number()).then_some(Finding::LooseCondition(keyword))
            }
            Statement::For {
                first: Operand::Number(first),
                last: Operand::Number(last),
                ..
            } => (first > last).then_some(Finding::Countdown),
            Statement::Declare(declarations) => {
                let is_scalar = |declaration: &Declaration| {
                    declaration.length.is_none() && !matches!(declaration.kind, Declared::Position(_))
                };
                let max = if declarations.iter().all(is_scalar) {
                    MAX_DECLARED
                } else {
                    1
                };
                (declarations.len() > max).then_some(Finding::TooManyOnLine { keyword, max })
            }
            Statement::Act(_) if keyword == Keyword::Cls => Some(Finding::Cls),
            Statement::Act(_) if keyword == Keyword::Abort => Some(Finding::Abort),
            Statement::Act(_) if keyword.kind() == LineKind::AtOnce && is_program(block) => {
                Some(Finding::NotStored(keyword))
            }
            Statement::Act(action) => self.action_finding(action, keyword, program),
            _ => None,
        }
    }

    fn action_finding(&self, action: &Action<Written>, keyword: Keyword, program: &Program) -> Option<Finding> {
        match action {
            Action::Position(PositionAction::Record {
                answers: Answers::Inline(_),
                ..
            }) => Some(Finding::InlineValues(keyword)),
            Action::Motion(
                MotionAction::Servos { axes, .. } | MotionAction::Speed(axes, _) | MotionAction::ClearBuffer(axes),
            ) => match *axes {
                AxisChoice::One(Operand::Number(axis)) if self.is_grouped(axis) => {
                    Some(Finding::GroupedAxis { keyword, axis })
                }
                _ => None,
            },
            Action::System(SystemAction::Integral(axes)) => {
                (axes.len() > MAX_INTEGRAL_AXES).then_some(Finding::TooManyOnLine {
                    keyword,
                    max: MAX_INTEGRAL_AXES,
                })
            }
            Action::Motion(MotionAction::Move {
                route: Route::Through { vector, .. },
                ..
            }) => self.relative.contains(&vector.text).then(|| Finding::RelativeInMoves {
                vector: vector.text.clone(),
            }),
            _ => {
                let variable = self.private_semaphore(action, program)?;
                Some(Finding::PrivateSemaphore {
                    name: self.image.symbols.variable(variable).name.clone(),
                })
            }
        }
    }

    /// Whether an axis is in group A or B, or is the gripper. A position declared for it in group C shows that the
    /// lab's controller is configured otherwise.
    pub fn is_grouped(&self, axis: i32) -> bool {
        const USUAL_AXES: RangeInclusive<i32> = 1..=8;
        let mut positions = self.image.symbols.positions();
        USUAL_AXES.contains(&axis) && positions.all(|(_, symbol)| Some(symbol.group) != Group::independent(axis))
    }

    /// The variable that a PEND or a POST signals with, if it is private.
    pub fn private_semaphore(&self, action: &Action<Written>, program: &Program) -> Option<VariableId> {
        let Action::Task(TaskAction::Pend { source: semaphore, .. } | TaskAction::Post { target: semaphore, .. }) =
            action
        else {
            return None;
        };
        let symbols = &self.image.symbols;
        symbols
            .find_variable(&semaphore.name.text, program.id)
            .filter(|&id| symbols.variable(id).owner.is_some())
    }
}

/// The text of every `@` line.
pub fn forwarded_commands(image: &Image) -> impl Iterator<Item = &str> {
    let ops = image.blocks().iter().flat_map(|block| &block.ops);
    ops.filter_map(|op| match op.action()? {
        Action::System(SystemAction::Forward(command)) => Some(command.as_str()),
        _ => None,
    })
}

/// The value of a line that has a range, which a run here would bring it into.
pub fn ranged_value<'a>(
    image: &Image,
    program: &Program,
    line: &'a Line,
) -> Option<(&'a Operand, RangeInclusive<i32>)> {
    match &line.statement {
        Statement::Act(Action::Motion(MotionAction::Speed(_, percent))) => Some((percent, SPEEDS)),
        Statement::Act(Action::Motion(MotionAction::Jaw { percent, .. })) => Some((percent, OPENINGS)),
        Statement::Act(Action::Motion(MotionAction::Grip { force: Some(force), .. })) => Some((force, FORCES)),
        Statement::Set {
            target,
            value: Expression::Value(value),
        } if target.name.text == "ANOUT" => image
            .symbols
            .find_variable("ANOUT", program.id)
            .is_none()
            .then_some((value, VOLTAGES)),
        _ => None,
    }
}

fn range_finding(image: &Image, program: &Program, line: &Line) -> Option<Finding> {
    match ranged_value(image, program, line)? {
        (&Operand::Number(given), range) if !range.contains(&given) => Some(Finding::OutOfRange { given, range }),
        _ => None,
    }
}

/// The names under which some line records a relative position, and those that they are copied to.
fn relative_names(files: &[File]) -> BTreeSet<String> {
    let mut unvisited = Vec::new();
    let mut copies = BTreeMap::<_, Vec<_>>::new();
    for line in files
        .iter()
        .flat_map(|file| &file.blocks)
        .flat_map(|block| &block.lines)
    {
        let Statement::Act(Action::Position(action)) = &line.statement else {
            continue;
        };
        match action {
            PositionAction::HereRelative { position, .. }
            | PositionAction::Record {
                position,
                anchor: Anchor::Current | Anchor::Position(_),
                ..
            } => {
                unvisited.push(position.name.text.clone());
            }
            PositionAction::Copy { to, from } => copies.entry(&from.name.text).or_default().push(to.name.text.clone()),
            _ => {}
        }
    }
    let mut relative = BTreeSet::new();
    while let Some(name) = unvisited.pop() {
        unvisited.extend(copies.remove(&name).unwrap_or_default());
        relative.insert(name);
    }
    relative
}

/// Whether a term is this system variable, and not a program or a position of the same name.
fn is_system_variable(term: &Term, name: &str, program: &Program, line: &Line) -> bool {
    term.text == name
        && program
            .mentions_on(line.number)
            .all(|mention| mention.span != term.span)
}

/// Where the real controller takes this line.
pub fn modes(line: &Line) -> Modes {
    match &line.statement {
        Statement::Act(Action::Position(PositionAction::Record {
            answers: Answers::Following(_),
            ..
        })) => Modes::Direct,
        Statement::Comment => Modes::Both,
        _ => line.keyword.command().modes,
    }
}

/// A file with no block could as well be typed at the terminal, unless it has a command that only a program can have.
fn is_program(block: &Block) -> bool {
    block.kind == BlockKind::Program || (block.kind == BlockKind::File && block.needs_edit_mode)
}

fn mode_finding(block: &Block, line: &Line) -> Option<Finding> {
    match modes(line) {
        Modes::Direct if is_program(block) => Some(Finding::DirectCommandInProgram(line.keyword)),
        Modes::Edit if !is_program(block) => Some(Finding::EditCommandOutsideProgram(line.keyword)),
        _ => None,
    }
}

fn length_finding(line: &Spelled) -> Option<Finding> {
    if line.keyword.takes_text() {
        let length = line.arguments().chars().count();
        return (length > MAX_TEXT_LENGTH).then_some(Finding::TextTooLong { length });
    }
    let limit = PrintLimit::of(line.keyword)?;
    let taken = line.terms.iter().skip(limit.leading_terms).map(arguments_taken).sum();
    (taken > limit.arguments).then_some(Finding::TooManyArguments {
        keyword: line.keyword,
        taken,
        max: limit.arguments,
    })
}
