//! A whole project as plain lab ACL, in the order in which the real editor needs it.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use super::check::{Survey, check, memory_findings};
use super::names::Names;
use super::rewrite::{Rewriter, Shared};
use super::{MAX_DECLARED, Usage};
use crate::lang::action::{self, Action, Anchor, Group, MotionAction, PositionAction, TaskAction};
use crate::lang::commands::Keyword;
use crate::lang::ir::program::{Image, Program, Role};
use crate::lang::ir::symbols::{
    BuiltInPosition, Namespace, Origin, PositionId, ProgramId, Slots, Symbol, Symbols, SystemVariable, VariableId,
};
use crate::lang::syntax::{Block, BlockKind, Line, Statement, listing};
use crate::lang::{Diagnostic, Message, Place, SourceFile, compile, msg};

/// Findings that no rewriting can mend.
const HOPELESS: [&str; 3] = ["lab-input", "lab-axis", "lab-relative"];

/// What the controller's memory holds before any line runs.
#[derive(Clone, Debug, Default)]
pub struct Taught {
    /// By cell.
    pub values: Vec<(u32, i32)>,
    /// By slot, with as many values as its group has axes.
    pub positions: Vec<(u32, action::Space, Anchor<u32>, Vec<i32>)>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Export {
    pub declarations: Vec<String>,
    /// DIRECT commands that move nothing, each with the answers to its questions.
    pub setup: Vec<Vec<String>>,
    /// Each after those that it names, where that is possible.
    pub programs: Vec<ExportedProgram>,
    /// What to RUN.
    pub entry: Option<String>,
    pub renamed: Vec<(String, String)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExportedProgram {
    pub name: String,
    pub lines: Vec<String>,
}

impl fmt::Display for Export {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for line in self.declarations.iter().chain(self.setup.iter().flatten()) {
            writeln!(out, "{line}")?;
        }
        for ExportedProgram { name, lines } in &self.programs {
            writeln!(out, "PROGRAM {name}")?;
            let mut depth = 1_usize;
            for (line, keyword) in lines.iter().map(|line| (line, listing::keyword(line))) {
                depth -=
                    usize::from(matches!(keyword, Some(Keyword::Else | Keyword::Endif | Keyword::Endfor)) && depth > 1);
                writeln!(out, "{}{line}", "  ".repeat(depth))?;
                depth += usize::from(matches!(keyword, Some(Keyword::If | Keyword::For | Keyword::Else)));
            }
            writeln!(out, "END")?;
        }
        Ok(())
    }
}

/// `image` must have compiled without errors. `entry` is what runs once the scripts have, unless they run something.
pub fn export(image: &Image, taught: &Taught, entry: Option<ProgramId>) -> Result<Export, Vec<Diagnostic>> {
    // Nothing this long can fit, and rewriting it would take a while.
    let lines = image.blocks().iter().map(|block| block.ops.len()).sum::<usize>() as u32;
    if lines > 10 * Usage::USUAL.lines {
        return Err(memory_findings(Usage {
            lines,
            ..Usage::default()
        })
        .collect());
    }
    let survey = Survey::of(image);
    let export = rewrite(&survey, taught, entry, None)?;
    // What starts the project should be called MAIN, so if that is a new program, the old MAIN gives way.
    let is_new =
        |name: &String| image.find_program(name).is_none() && export.renamed.iter().all(|(_, new)| new != name);
    match image
        .find_program("MAIN")
        .filter(|_| export.entry.as_ref().is_some_and(is_new))
    {
        Some(main) => rewrite(&survey, taught, entry, main.id),
        None => Ok(export),
    }
}

fn rewrite(
    survey: &Survey,
    taught: &Taught,
    entry: Option<ProgramId>,
    displaced: Option<ProgramId>,
) -> Result<Export, Vec<Diagnostic>> {
    let image = survey.image;
    let promoted = promoted(survey);
    let shared = Shared {
        names: Names::of(image, &promoted, displaced),
        declarations: Vec::new(),
        setup: Vec::new(),
    };
    let mut exporter = Exporter {
        image,
        survey,
        promoted,
        shared,
        refusals: Vec::new(),
    };
    exporter.declare();
    exporter.teach(taught);

    let mut programs = BTreeMap::new();
    let mut start = Vec::new();
    for (block, program) in survey.blocks() {
        let lines = exporter.block(block, program, block.kind == BlockKind::Script && start.is_empty());
        match program.id.filter(|_| block.kind.is_program()) {
            Some(id) => _ = programs.insert(id, lines),
            None => start.extend(lines),
        }
    }
    let Exporter {
        shared: Shared {
            mut names,
            declarations,
            setup,
        },
        mut refusals,
        ..
    } = exporter;
    let mut export = Export {
        declarations,
        setup,
        renamed: renamed(image, &names),
        ..Export::default()
    };
    for id in callee_first(image) {
        export
            .programs
            .extend(programs.remove(&id).map(|lines| ExportedProgram {
                name: names.get(Symbol::Program(id)).into(),
                lines,
            }));
    }
    export.start_with(
        start,
        entry.map(|id| names.get(Symbol::Program(id)).to_owned()),
        &mut names,
    );

    // Whatever is left, such as a full memory, is found by checking the result like any other file.
    if refusals.is_empty() {
        let compiled = compile(
            &[SourceFile::new("export.dnl", export.to_string())],
            &Symbols::default(),
        );
        refusals.extend(
            check(&compiled.image)
                .into_iter()
                .chain(compiled.diagnostics)
                .filter(Diagnostic::is_error),
        );
    }
    if refusals.is_empty() { Ok(export) } else { Err(refusals) }
}

impl Export {
    /// With DOS line ends, since the lab's downloader is a DOS program.
    pub fn bytes(&self) -> Vec<u8> {
        self.to_string().replace('\n', "\r\n").into_bytes()
    }

    pub fn summary(&self, destination: &str) -> Message {
        match &self.entry {
            Some(entry) => msg!("exported", path = destination, entry = entry),
            None => msg!("exported-data", path = destination),
        }
    }

    /// Script lines that do more than set things up become a program, so that loading moves nothing.
    fn start_with(&mut self, mut lines: Vec<String>, entry: Option<String>, names: &mut Names) {
        if !lines.iter().any(|line| listing::keyword(line) == Some(Keyword::Run)) {
            lines.extend(entry.map(|entry| format!("RUN {entry}")));
        }
        let has_main = self.programs.iter().any(|program| program.name == "MAIN");
        let only_run = if let [line] = &lines[..] {
            line.strip_prefix("RUN ").filter(|name| !name.contains(' '))
        } else {
            None
        };
        self.entry = match only_run {
            Some(name) if has_main || self.programs.len() == 1 => Some(name.to_owned()),
            _ if lines.is_empty() => None,
            _ => {
                let name = names.fresh(Namespace::Programs, if has_main { "START" } else { "MAIN" });
                self.programs.push(ExportedProgram {
                    name: name.clone(),
                    lines,
                });
                Some(name)
            }
        };
    }
}

struct Exporter<'a> {
    image: &'a Image,
    survey: &'a Survey<'a>,
    promoted: BTreeSet<VariableId>,
    shared: Shared,
    refusals: Vec<Diagnostic>,
}

/// The private variables that must become global: a script's, and those that PEND or POST share.
fn promoted(survey: &Survey) -> BTreeSet<VariableId> {
    let symbols = &survey.image.symbols;
    let of_scripts = symbols.variables().filter(|(_, it)| {
        it.owner
            .is_some_and(|id| survey.image.program(id).is_some_and(|it| !it.kind.is_program()))
    });
    let signalled = survey.blocks().flat_map(|(block, program)| {
        block.lines.iter().filter_map(|line| match &line.statement {
            Statement::Act(Action::Task(
                TaskAction::Pend { source: shared, .. } | TaskAction::Post { target: shared, .. },
            )) => symbols
                .find_variable(&shared.name.text, program.id)
                .filter(|&id| symbols.variable(id).owner.is_some()),
            _ => None,
        })
    });
    of_scripts.map(|(id, _)| id).chain(signalled).collect()
}

/// Whether a built-in position that the real controller lacks is used, and so must be declared and taught.
/// The current position never is: teaching it would move the arm.
fn needs_stand_in(image: &Image, id: PositionId) -> bool {
    BuiltInPosition::at(id.0).is_some_and(|it| it.is_extension() && !it.is_current())
        && image
            .blocks()
            .iter()
            .any(|program| program.uses(Symbol::Position(id)).next().is_some())
}

impl Exporter<'_> {
    fn variable_declarations(&self, owner: Option<ProgramId>, [scalars, arrays]: [&str; 2]) -> Vec<String> {
        let own = self
            .image
            .symbols
            .variables()
            .filter(|(id, it)| it.owner.filter(|_| !self.promoted.contains(id)) == owner);
        let (several, single): (Vec<_>, Vec<_>) = own.partition(|(_, symbol)| symbol.slots.length.is_some());
        let spell = |(id, symbol): &(VariableId, &crate::lang::ir::symbols::VariableSymbol)| {
            symbol.slots.declare(self.shared.names.get(Symbol::Variable(*id)))
        };
        let rows = single
            .chunks(MAX_DECLARED / 2)
            .map(|row| format!("{scalars} {}", row.iter().map(spell).collect::<Vec<_>>().join(" ")));
        rows.chain(several.iter().map(|array| format!("{arrays} {}", spell(array))))
            .collect()
    }

    fn declare(&mut self) {
        self.shared.declarations = self.variable_declarations(None, ["GLOBAL", "DIMG"]);
        for (id, symbol) in self.image.symbols.positions() {
            if symbol.origin != Origin::BuiltIn || needs_stand_in(self.image, id) {
                let verb = if symbol.slots.length.is_some() { "DIMP" } else { "DEFP" };
                let name = self.shared.names.get(Symbol::Position(id));
                self.shared
                    .declarations
                    .push(match (symbol.group, symbol.slots.declare(name)) {
                        (Group::A, name) => format!("{verb} {name}"),
                        (Group::B, name) => format!("{verb}B {name}"),
                        (Group::C(axis), name) => format!("{verb}C {name} {axis}"),
                    });
            }
        }
    }

    fn teach(&mut self, taught: &Taught) {
        let symbols = &self.image.symbols;
        let Shared { names, setup, .. } = &mut self.shared;
        let spell = |symbol, slots: Slots, slot| slots.spell(names.get(symbol), slot);
        let position = |slot| {
            spell(
                Symbol::Position(symbols.position_at(slot)),
                symbols.position(symbols.position_at(slot)).slots,
                slot,
            )
        };
        for &(cell, value) in &taught.values {
            let id = symbols.variable_at(cell);
            setup.push(vec![format!(
                "SET {} = {value}",
                spell(Symbol::Variable(id), symbols.variable(id).slots, cell)
            )]);
        }
        let mut wanted: Vec<_> = taught
            .positions
            .iter()
            .filter(|(slot, ..)| {
                BuiltInPosition::at(*slot).is_none() || needs_stand_in(self.image, symbols.position_at(*slot))
            })
            .collect();
        wanted.sort_by_key(|(_, _, anchor, _)| *anchor != Anchor::Absolute);
        for (slot, space, anchor, values) in wanted {
            let name = position(*slot);
            let first_axis = symbols.position(symbols.position_at(*slot)).group.first_axis();
            let command = match (space, anchor) {
                (_, Anchor::Absolute) => format!("SETPV {name}"),
                (action::Space::Joint, Anchor::Current) => format!("HERER {name}"),
                (action::Space::Cartesian, Anchor::Current) => format!("TEACHR {name}"),
                (action::Space::Cartesian, Anchor::Position(base)) => format!("TEACHR {name} {}", position(*base)),
                // No command asks for this kind, so it is made where the arm stands and then corrected.
                (action::Space::Joint, Anchor::Position(base)) => {
                    setup.push(vec![format!("HERER {name} {}", position(*base))]);
                    setup.extend(
                        (first_axis..)
                            .zip(values)
                            .map(|(axis, value)| vec![format!("SETPV {name} {axis} {value}")]),
                    );
                    continue;
                }
            };
            setup.push([command].into_iter().chain(values.iter().map(i32::to_string)).collect());
        }
    }

    /// With `sets_up`, the lines at the top that only set things up go to the terminal instead.
    fn block(&mut self, block: &Block, program: &Program, sets_up: bool) -> Vec<String> {
        let mut declarations = self.variable_declarations(program.id, ["DEFINE", "DIM"]);
        let mut rewriter = Rewriter::new(self.image, block, program, &mut self.shared);
        let mut refuse = |line: &Line, message| {
            self.refusals
                .push(Diagnostic::error(message).at(Place::new(&program.file, line.number, line.span)))
        };
        let set_up = block
            .lines
            .iter()
            .take_while(|line| sets_up && is_setup(line, program) && rewriter.direct(line).is_some())
            .count();
        if let Some(line) = uncertain_run(block) {
            refuse(line, msg!("unexportable_run"));
        }
        let mut next_number = if block.kind.is_program() {
            block.first_line
        } else {
            u32::MAX
        };
        for (index, line) in block.lines.iter().enumerate() {
            for it in
                self.survey.findings(block, program, line).into_iter().filter(|it| {
                    HOPELESS.contains(&it.key) || (line.keyword == Keyword::At && it.key != "lab-length_text")
                })
            {
                refuse(line, it);
            }
            let home = Symbol::Position(PositionId(BuiltInPosition::HomePos.slot()));
            if program
                .mentions_on(line.number)
                .any(|mention| mention.symbol == home && mention.role == Role::Writes)
            {
                refuse(line, msg!("unexportable_home"));
            }
            if index >= set_up {
                let next_code = block.lines[index..]
                    .iter()
                    .find(|line| line.keyword != Keyword::Comment);
                rewriter.begin(next_code.is_some_and(|line| matches!(line.keyword, Keyword::Andif | Keyword::Orif)));
                for number in std::mem::replace(&mut next_number, line.number + 1).min(line.number)..=line.number {
                    rewriter.comment(number);
                }
                next_number = if block.kind.is_program() { next_number } else { u32::MAX };
                rewriter.line(line).unwrap_or_else(|why| refuse(line, why));
            }
        }
        rewriter.begin(false);
        for number in next_number..=block.last_line {
            rewriter.comment(number);
        }
        declarations.extend(rewriter.private_variables().map(|name| format!("DEFINE {name}")));
        if !block.kind.is_program() && rewriter.lines.iter().all(|line| line.starts_with('*')) {
            return Vec::new();
        }
        [declarations, rewriter.lines].concat()
    }
}

/// The IF of a script whose only RUNs are inside one. The usual program would start only if they were passed over.
fn uncertain_run(block: &Block) -> Option<&Line> {
    let mut open = Vec::new();
    let mut uncertain = None;
    for line in block.lines.iter().filter(|_| block.kind == BlockKind::Script) {
        match line.keyword {
            Keyword::If => open.push(line),
            Keyword::Endif => _ = open.pop(),
            Keyword::Run => uncertain = Some(*open.first()?),
            _ => {}
        }
    }
    uncertain
}

/// Whether a line can be typed at the terminal without anything moving or running.
fn is_setup(line: &Line, program: &Program) -> bool {
    let is_current = |id: u32| BuiltInPosition::at(id).is_some_and(BuiltInPosition::is_current);
    let moves = program
        .mentions_on(line.number)
        .any(|it| it.role == Role::Writes && matches!(it.symbol, Symbol::Position(id) if is_current(id.0)));
    match &line.statement {
        Statement::Declare(_) | Statement::Comment => true,
        Statement::Set { target, .. } => SystemVariable::find(&target.name.text).is_none(),
        Statement::Act(Action::Position(action)) => !moves && !matches!(action, PositionAction::Delete { .. }),
        Statement::Act(Action::Motion(
            MotionAction::Speed(..) | MotionAction::Profile(..) | MotionAction::Exact { .. },
        )) => true,
        _ => false,
    }
}

fn callee_first(image: &Image) -> Vec<ProgramId> {
    let callees = |id| {
        let mentions = image.program(id).into_iter().flat_map(|program| &program.mentions);
        mentions.filter_map(|mention| {
            if let Symbol::Program(callee) = mention.symbol {
                Some(callee)
            } else {
                None
            }
        })
    };
    let mut order = Vec::new();
    let mut seen = BTreeSet::new();
    for root in image.programs().filter_map(|program| program.id) {
        let mut path = Vec::from_iter(seen.insert(root).then(|| (root, callees(root))));
        while let Some((id, rest)) = path.last_mut() {
            match rest.find(|callee| seen.insert(*callee)) {
                Some(callee) => path.push((callee, callees(callee))),
                None => {
                    order.push(*id);
                    path.pop();
                }
            }
        }
    }
    order
}

fn renamed(image: &Image, names: &Names) -> Vec<(String, String)> {
    let mentioned = image.blocks().iter().flat_map(|it| {
        it.mentions
            .iter()
            .map(|it| it.symbol)
            .chain(it.id.filter(|_| it.kind.is_program()).map(Symbol::Program))
    });
    let pairs: BTreeSet<_> = mentioned
        .map(|symbol| (image.symbols.name(symbol), names.get(symbol)))
        .filter(|(old, new)| old != new)
        .collect();
    pairs
        .into_iter()
        .map(|(old, new)| (old.to_owned(), new.to_owned()))
        .collect()
}
