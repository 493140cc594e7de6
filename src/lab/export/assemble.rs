//! Puts an export together: declarations, then values, then each program after those that it calls.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use super::draft::{Draft, Shared};
use super::names::Names;
use super::rewrite::Rewriter;
use super::scripts::{self, Constants, has_action, is_run};
use super::setup::MemorySetup;
use super::{Export, ExportedProgram};
use crate::controller::{Controller, Entry, Usage};
use crate::lab::check::{Survey, cautions, foreign_robot, image_findings, memory_findings};
use crate::lab::declaration::SizedName;
use crate::lang::commands::{Keyword, LineKind};
use crate::lang::ir::program::{Image, Program, Role};
use crate::lang::ir::symbols::{BuiltInPosition, Namespace, PositionId, ProgramId, Symbol, Symbols, VariableId};
use crate::lang::syntax::{Block, Line, Statement, listing};
use crate::lang::{Diagnostic, Message, Place, SourceFile, compile, msg};
use crate::project::Project;
use crate::sim::Setup;

/// The error is every reason why it cannot be exported.
pub fn export_project(project: &Project, setup: &Setup) -> Result<Export, Vec<Diagnostic>> {
    let (simulation, compiled) = project.switch_on(setup);
    let entry = project.entry();
    let (mut errors, warnings): (Vec<_>, Vec<_>) = compiled.diagnostics.into_iter().partition(Diagnostic::is_error);
    errors.extend(foreign_robot(&setup.model));
    errors.extend(entry.check(&compiled.image).err().map(|error| *error));
    if !errors.is_empty() {
        return Err(errors);
    }
    let mut export = export(simulation.controller(), &entry)?;
    export.warnings.extend(warnings);
    Ok(export)
}

/// Exports a controller's memory, whose programs must have no errors.
pub fn export(controller: &Controller, entry: &Entry) -> Result<Export, Vec<Diagnostic>> {
    let image = controller.image();
    // Nothing this large can fit, and rewriting it would take a while.
    let rough = Usage {
        lines: image.blocks().iter().map(|block| block.ops.len()).sum::<usize>() as u32,
        variables: image.symbols.variables().map(|(_, symbol)| symbol.slots.count()).sum(),
        ..Usage::default()
    };
    if rough.lines > 10 * Usage::USUAL.lines || rough.variables > Usage::USUAL.variables {
        return Err(memory_findings(rough));
    }
    let survey = Survey::of(image);
    let export = assemble(&survey, controller, entry, None)?;
    // What starts the project should be called MAIN. If the export had to add a program for that, rename the old MAIN.
    let is_added =
        |name: &String| image.find_program(name).is_none() && export.renamed.iter().all(|(_, new)| new != name);
    match image.find_program("MAIN") {
        Some(main) if export.entry.as_ref().is_some_and(is_added) => {
            // An `@` line may need the old name.
            Ok(assemble(&survey, controller, entry, main.id).unwrap_or(export))
        }
        _ => Ok(export),
    }
}

/// `displaced` is a program that must leave its name free.
fn assemble(
    survey: &Survey,
    controller: &Controller,
    entry: &Entry,
    displaced: Option<ProgramId>,
) -> Result<Export, Vec<Diagnostic>> {
    let image = survey.image;
    let promoted = promoted(survey);
    let names = Names::of(image, &promoted, displaced);
    let mut exporter = Exporter {
        survey,
        constants: Constants::of(survey),
        shared: Shared {
            setup: MemorySetup::of(controller, &promoted, &names),
            names,
            priorities: BTreeMap::new(),
        },
        promoted,
        refusals: scripts::obstacles(survey),
    };

    let mut programs = BTreeMap::new();
    let mut starter = ExportedProgram::default();
    for (block, program) in survey.blocks() {
        let exported = exporter.block(block, program);
        if block.kind.is_program() {
            programs.insert(program.id, exported);
        } else if !exported.lines.iter().all(|line| line.starts_with('*')) {
            starter.privates.extend(exported.privates);
            starter.lines.extend(exported.lines);
        }
    }
    let Exporter {
        mut shared,
        mut refusals,
        ..
    } = exporter;
    let script_runs_program = image.scripts().any(|script| has_action(script, is_run));
    if let Some(id) = entry
        .program_after(image, script_runs_program)
        .and_then(|program| program.id)
    {
        match shared.run_line(shared.names.get(Symbol::Program(id))) {
            Ok(line) => starter.lines.push(line),
            Err(why) => refusals.push(Diagnostic::error(why)),
        }
    }
    if !refusals.is_empty() {
        return Err(refusals);
    }
    let mut export = Export {
        globals: shared.setup.globals.clone(),
        positions: shared.setup.positions.clone(),
        setup: shared.setup.dialogues(),
        programs: callees_first(image)
            .into_iter()
            .filter_map(|id| programs.remove(&Some(id)))
            .collect(),
        entry: None,
        renamed: renamed(image, &shared.names),
        warnings: cautions(image),
    };
    add_starter(&mut export, starter, &mut shared.names);

    // Whatever is left, such as a full memory, is found by checking the result like any other file.
    let compiled = compile(
        &[SourceFile::new("export.dnl", export.to_string())],
        &Symbols::default(),
    );
    let findings = image_findings(&compiled.image).into_iter().chain(compiled.diagnostics);
    refusals.extend(findings.filter(Diagnostic::is_error));
    if refusals.is_empty() {
        refusals.extend(shared.setup.rehearse(compiled.image));
    }
    if refusals.is_empty() { Ok(export) } else { Err(refusals) }
}

/// The scripts become a program, unless all that they do is to run one that can as well be run by name.
fn add_starter(export: &mut Export, starter: ExportedProgram, names: &mut Names) {
    let has_main = export.programs.iter().any(|program| program.name == "MAIN");
    if let [line] = &starter.lines[..]
        && let Some(name) = line.strip_prefix("RUN ").filter(|name| !name.contains(' '))
        && (has_main || export.programs.len() == 1)
    {
        export.entry = Some(name.to_owned());
    } else if !starter.lines.is_empty() {
        let name = names.fresh(Namespace::Programs, if has_main { "START" } else { "MAIN" });
        export.entry = Some(name.clone());
        export.programs.push(ExportedProgram { name, ..starter });
    }
}

/// The private variables that must become global: a script's, and those that PEND or POST share.
fn promoted(survey: &Survey) -> BTreeSet<VariableId> {
    let mut promoted = BTreeSet::new();
    for (id, symbol) in survey.image.symbols.variables() {
        if symbol
            .owner
            .and_then(|owner| survey.image.program(owner))
            .is_some_and(|owner| !owner.kind.is_program())
        {
            promoted.insert(id);
        }
    }
    for (block, program) in survey.blocks() {
        for line in &block.lines {
            if let Statement::Act(action) = &line.statement
                && let Some(id) = survey.private_semaphore(action, program)
            {
                promoted.insert(id);
            }
        }
    }
    promoted
}

struct Exporter<'a> {
    survey: &'a Survey<'a>,
    constants: Constants,
    promoted: BTreeSet<VariableId>,
    shared: Shared<'a>,
    refusals: Vec<Diagnostic>,
}

impl Exporter<'_> {
    fn block(&mut self, block: &Block, program: &Program) -> ExportedProgram {
        let image = self.survey.image;
        let mut privates = self.privates(program);
        let mut rewriter = Rewriter::new(self.survey, block, Draft::new(image, program, &mut self.shared));
        // A program keeps the comments between its lines. A script's may belong to the programs that it surrounds.
        let keeps_comments = block.kind.is_program();
        let mut uncopied = block.first_line;
        for (index, line) in block.lines.iter().enumerate() {
            let mut reasons = obstacles(self.survey, block, program, line);
            if self.constants.may_type_once(image, program, line) {
                rewriter.type_once(line);
            } else if !matches!(line.statement, Statement::Declare(_)) {
                let next_code = block.lines[index..]
                    .iter()
                    .find(|line| line.keyword != Keyword::Comment);
                if next_code.is_none_or(|line| line.keyword.kind() != LineKind::Joins) {
                    rewriter.draft.begin_statement();
                }
                let first = if keeps_comments { uncopied } else { line.number };
                copy_comments(&mut rewriter.draft, first..=line.number);
                uncopied = line.number + 1;
                reasons.extend(rewriter.line(line).err());
            }
            let place = Place::new(&program.file, line.number, line.span);
            self.refusals
                .extend(reasons.into_iter().map(|why| Diagnostic::error(why).at(place.clone())));
        }
        if keeps_comments {
            rewriter.draft.begin_statement();
            copy_comments(&mut rewriter.draft, uncopied..=block.last_line);
        }
        let (added, lines) = rewriter.draft.finish();
        privates.extend(added);
        let name = program.id.map(|id| self.shared.names.get(Symbol::Program(id)));
        ExportedProgram {
            name: name.unwrap_or_default().to_owned(),
            privates,
            lines,
        }
    }

    fn privates(&self, program: &Program) -> Vec<SizedName> {
        let variables = self.survey.image.symbols.variables();
        variables
            .filter(|(id, symbol)| symbol.owner == program.id && !self.promoted.contains(id))
            .map(|(id, symbol)| SizedName {
                name: self.shared.names.get(Symbol::Variable(id)).into(),
                length: symbol.slots.length,
            })
            .collect()
    }
}

/// Turns the comments of ours on these lines of the source into real ones.
fn copy_comments(draft: &mut Draft, numbers: RangeInclusive<u32>) {
    for number in numbers {
        if let Some(comment) = listing::trailing_comment(draft.program.file.line(number)) {
            draft.push_comment(comment.text.trim_start_matches(['/', ';', '#']));
        }
    }
}

/// What no rewriting of a line can mend.
fn obstacles(survey: &Survey, block: &Block, program: &Program, line: &Line) -> Vec<Message> {
    let findings = survey.findings(block, program, line);
    let hopeless = findings
        .iter()
        .filter(|finding| !finding.can_be_rewritten(line.keyword));
    let mut obstacles: Vec<_> = hopeless.map(|finding| finding.message()).collect();
    let home = Symbol::Position(PositionId(BuiltInPosition::HomePos.slot()));
    if program
        .mentions_on(line.number)
        .any(|mention| mention.symbol == home && mention.role == Role::Writes)
    {
        obstacles.push(msg!("unexportable_home"));
    }
    obstacles
}

fn callees_first(image: &Image) -> Vec<ProgramId> {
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
        if !seen.insert(root) {
            continue;
        }
        let mut path = vec![(root, callees(root))];
        while let Some((id, rest)) = path.last_mut() {
            if let Some(callee) = rest.find(|callee| !seen.contains(callee)) {
                seen.insert(callee);
                path.push((callee, callees(callee)));
            } else {
                order.push(*id);
                path.pop();
            }
        }
    }
    order
}

/// Each name in the programs that the export changes, with its new one.
fn renamed(image: &Image, names: &Names) -> Vec<(String, String)> {
    let mentioned = image
        .blocks()
        .iter()
        .flat_map(|block| &block.mentions)
        .map(|mention| mention.symbol);
    let programs = image.programs().filter_map(|program| program.id).map(Symbol::Program);
    let pairs: BTreeSet<_> = mentioned
        .chain(programs)
        .map(|symbol| (image.symbols.name(symbol), names.get(symbol)))
        .collect();
    pairs
        .into_iter()
        .filter(|(old, new)| old != new)
        .map(|(old, new)| (old.to_owned(), new.to_owned()))
        .collect()
}
