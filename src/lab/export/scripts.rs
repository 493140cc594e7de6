//! Script lines run at each Run, so in the lab they become a program that starts the project. This finds those that
//! may be typed once at the terminal instead, and the scripts that no program can stand in for.

use std::collections::BTreeSet;

use crate::lab::check::{Survey, forwarded_commands, programs_reached};
use crate::lang::action::{Action, Anchor, Answers, Expression, MotionAction, PositionAction, TaskAction};
use crate::lang::commands::{Keyword, LineKind};
use crate::lang::ir::op::{Op, Resolved};
use crate::lang::ir::program::{Image, Program, Role};
use crate::lang::ir::symbols::{BuiltInPosition, Symbol};
use crate::lang::syntax::{Block, BlockKind, Line, Operand, Reference, Statement, lexer};
use crate::lang::{Diagnostic, Message, Place, msg};

/// The variables and positions that scripts give constants before anything reads them, and that nothing else changes.
pub struct Constants(BTreeSet<Symbol>);

impl Constants {
    pub fn of(survey: &Survey) -> Self {
        let image = survey.image;
        let mut given = BTreeSet::new();
        let mut varying = names_in_forwarded_commands(image);
        let mut past = LinesSoFar::default();
        for (block, program) in survey.blocks() {
            let sets_up = block.kind == BlockKind::Script || is_only_data(image, block, program);
            for line in block
                .lines
                .iter()
                .filter(|line| !matches!(line.statement, Statement::Declare(_)))
            {
                if sets_up
                    && let Some(target) = constant_target(image, program, line)
                    && !past.may_have_read(target)
                {
                    given.insert(target);
                    continue;
                }
                let written = program
                    .mentions_on(line.number)
                    .filter(|mention| mention.role == Role::Writes);
                varying.extend(written.map(|mention| mention.symbol));
                if sets_up {
                    past.add(program, line);
                }
            }
        }
        Self(&given - &varying)
    }

    /// Whether typing this line once has the effect of running it every time.
    pub fn may_type_once(&self, image: &Image, program: &Program, line: &Line) -> bool {
        constant_target(image, program, line).is_some_and(|target| self.0.contains(&target))
    }
}

/// What the script lines that must run each time have done.
#[derive(Default)]
struct LinesSoFar {
    named: BTreeSet<Symbol>,
    /// Any position may be the base of the one that was read.
    has_read_position: bool,
    may_have_branched: bool,
}

impl LinesSoFar {
    fn add(&mut self, program: &Program, line: &Line) {
        for mention in program.mentions_on(line.number) {
            self.named.insert(mention.symbol);
            match mention.symbol {
                Symbol::Position(_) if mention.role == Role::Reads => self.has_read_position = true,
                Symbol::Program(_) => self.may_have_branched = true,
                _ => {}
            }
        }
        if line.keyword.kind() == LineKind::Opens || matches!(line.keyword, Keyword::Label | Keyword::Goto) {
            self.may_have_branched = true;
        }
    }

    fn may_have_read(&self, symbol: Symbol) -> bool {
        self.may_have_branched
            || self.named.contains(&symbol)
            || (self.has_read_position && matches!(symbol, Symbol::Position(_)))
    }
}

/// Such as a backup without programs.
fn is_only_data(image: &Image, block: &Block, program: &Program) -> bool {
    let is_data = |line: &Line| {
        matches!(line.statement, Statement::Declare(_)) || constant_target(image, program, line).is_some()
    };
    block.kind == BlockKind::File && block.lines.iter().all(is_data)
}

/// What a line writes, if it only stores numbers that are written out.
fn constant_target(image: &Image, program: &Program, line: &Line) -> Option<Symbol> {
    let is_number = |operand: &Operand| matches!(operand, Operand::Number(_));
    let is_fixed = |reference: &Reference| reference.index.as_deref().is_none_or(is_number);
    match &line.statement {
        Statement::Set {
            target,
            value: Expression::Value(Operand::Number(_)),
        } if is_fixed(target) => {
            let id = image.symbols.find_variable(&target.name.text, program.id)?;
            image
                .symbols
                .variable(id)
                .owner
                .is_none()
                .then_some(Symbol::Variable(id))
        }
        Statement::Act(Action::Position(PositionAction::Record {
            position,
            anchor,
            answers,
            ..
        })) => {
            let id = image.symbols.find_position(&position.name.text)?;
            let varies = !is_fixed(position)
                || matches!(anchor, Anchor::Position(base) if !is_fixed(base))
                || matches!(answers, Answers::Inline(values) if !values.iter().all(is_number));
            (!varies && BuiltInPosition::at(id.0).is_none()).then_some(Symbol::Position(id))
        }
        _ => None,
    }
}

/// Whatever the text of an `@` may name.
fn names_in_forwarded_commands(image: &Image) -> BTreeSet<Symbol> {
    forwarded_commands(image)
        .flat_map(|command| names_in(image, command))
        .collect()
}

pub fn names_in(image: &Image, command: &str) -> Vec<Symbol> {
    let symbols = &image.symbols;
    let mut named = Vec::new();
    for token in lexer::tokens(command).skip(1) {
        let word = token.text.to_ascii_uppercase();
        named.extend(symbols.find_variable(&word, None).map(Symbol::Variable));
        named.extend(symbols.find_position(&word).map(Symbol::Position));
        named.extend(symbols.find_program(&word).map(Symbol::Program));
    }
    named
}

pub fn has_action(program: &Program, wanted: impl Fn(&Action<Resolved>) -> bool) -> bool {
    program.ops.iter().filter_map(Op::action).any(wanted)
}

pub fn is_run(action: &Action<Resolved>) -> bool {
    matches!(action, Action::Task(TaskAction::Run { .. }))
}

/// Why the scripts would act otherwise as a program.
pub fn obstacles(survey: &Survey) -> Vec<Diagnostic> {
    let image = survey.image;
    let stops_all =
        |action: &Action<Resolved>| matches!(action, Action::Task(TaskAction::Stop(None) | TaskAction::Abort(None)));
    let ends_others = |action: &Action<Resolved>| {
        stops_all(action)
            || matches!(
                action,
                Action::Motion(MotionAction::Home(_) | MotionAction::HardHome(_))
            )
    };
    let mut obstacles = Vec::from_iter(teaching_after_init(survey));
    let mut has_started_stopper = false;
    for (block, program) in survey.blocks().filter(|(block, _)| block.kind == BlockKind::Script) {
        let mut refuse = |line: &Line, why: Message| {
            obstacles.push(Diagnostic::error(why).at(Place::new(&program.file, line.number, line.span)));
        };
        if let Some(line) = uncertain_run(block) {
            refuse(line, msg!("unexportable_run"));
        }
        for line in &block.lines {
            let reaches = |wanted: &dyn Fn(&Action<Resolved>) -> bool| {
                let named = program
                    .mentions_on(line.number)
                    .filter_map(|mention| match mention.symbol {
                        Symbol::Program(id) => image.program(id),
                        _ => None,
                    });
                named
                    .flat_map(|named| programs_reached(image, named))
                    .any(|reached| has_action(reached, wanted))
            };
            match line.keyword {
                Keyword::Run | Keyword::Trigger => has_started_stopper = has_started_stopper || reaches(&ends_others),
                Keyword::Gosub if reaches(&stops_all) => refuse(line, msg!("unexportable_outlives")),
                Keyword::Gosub if reaches(&is_run) && !has_action(program, is_run) => {
                    refuse(line, msg!("unexportable_run"));
                }
                keyword if has_started_stopper && keyword != Keyword::Comment && !keyword.declares() => {
                    refuse(line, msg!("unexportable_outlives"));
                    has_started_stopper = false;
                }
                _ => {}
            }
        }
    }
    obstacles
}

/// The export works a TEACH out beforehand, and so with the parameters as they were.
fn teaching_after_init(survey: &Survey) -> Option<Diagnostic> {
    let (scripts, programs): (Vec<_>, Vec<_>) =
        survey.blocks().partition(|(block, _)| block.kind != BlockKind::Program);
    let lines = scripts
        .into_iter()
        .chain(programs)
        .flat_map(|(block, program)| block.lines.iter().map(move |line| (line, program)));
    let (line, program) = lines
        .skip_while(|(line, _)| line.keyword != Keyword::Init)
        .find(|(line, _)| line.keyword == Keyword::Teach)?;
    Some(Diagnostic::error(msg!("unexportable_init")).at(Place::new(&program.file, line.number, line.span)))
}

/// The IF or GOTO that may pass over all of a script's RUNs. The usual program would start only if it did.
fn uncertain_run(block: &Block) -> Option<&Line> {
    let mut open = Vec::new();
    let mut jump = None;
    let mut uncertain = None;
    for line in &block.lines {
        match line.statement {
            Statement::If(..) if line.keyword == Keyword::If => open.push(line),
            Statement::EndIf => {
                open.pop();
            }
            Statement::Goto(label) if is_ahead(block, label, line) => jump = jump.or(Some(line)),
            Statement::Act(Action::Task(TaskAction::Run { .. })) => uncertain = Some(open.first().copied().or(jump)?),
            _ => {}
        }
    }
    uncertain
}

fn is_ahead(block: &Block, label: i32, of: &Line) -> bool {
    let is_label = |line: &&Line| matches!(line.statement, Statement::Label(own) if own == label);
    block
        .lines
        .iter()
        .find(is_label)
        .is_some_and(|line| line.number > of.number)
}
