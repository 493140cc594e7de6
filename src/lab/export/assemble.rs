//! Puts an export together: declarations, then values, then each program after those that it calls.

use std::collections::{BTreeMap, BTreeSet};

use super::names::Names;
use super::rewrite::{Rewriter, Shared};
use super::{Export, ExportedProgram, memory};
use crate::controller::{Controller, Usage};
use crate::lab::check::{Survey, foreign_robot, image_findings, memory_findings};
use crate::lang::commands::{Keyword, LineKind};
use crate::lang::ir::program::{Image, Program, Role};
use crate::lang::ir::symbols::{
    BuiltInPosition, Namespace, PositionId, ProgramId, Symbol, Symbols, SystemVariable, VariableId,
};
use crate::lang::syntax::{Block, BlockKind, Line, Statement, listing};
use crate::lang::{Diagnostic, Message, Place, SourceFile, compile, msg};
use crate::project::Project;
use crate::sim::Setup;

/// The error is every reason why it cannot be exported.
pub fn export_project(project: &Project, setup: &Setup) -> Result<Export, Vec<Diagnostic>> {
    let (simulation, compiled) = project.switch_on(setup);
    let entry = project.entry();
    let errors = compiled.diagnostics.into_iter().filter(Diagnostic::is_error);
    let no_entry = entry.check(&compiled.image).err().map(|error| *error);
    let errors: Vec<_> = errors.chain(foreign_robot(&setup.model)).chain(no_entry).collect();
    if !errors.is_empty() {
        return Err(errors);
    }
    export(
        simulation.controller(),
        entry.program(&compiled.image).and_then(|program| program.id),
    )
}

/// Exports a controller's memory, whose programs must have no errors. `entry` is what runs once the scripts have,
/// unless they run something.
pub fn export(controller: &Controller, entry: Option<ProgramId>) -> Result<Export, Vec<Diagnostic>> {
    let image = controller.image();
    // Nothing this long can fit, and rewriting it would take a while.
    let lines = image.blocks().iter().map(|block| block.ops.len()).sum::<usize>() as u32;
    if lines > 10 * Usage::USUAL.lines {
        return Err(memory_findings(Usage {
            lines,
            ..Usage::default()
        }));
    }
    let survey = Survey::of(image);
    let export = assemble(&survey, controller, entry, None)?;
    // What starts the project should be called MAIN. If the export had to add a program for that, rename the old MAIN.
    let is_added =
        |name: &String| image.find_program(name).is_none() && export.renamed.iter().all(|(_, new)| new != name);
    match image.find_program("MAIN") {
        Some(main) if export.entry.as_ref().is_some_and(is_added) => assemble(&survey, controller, entry, main.id),
        _ => Ok(export),
    }
}

/// `displaced` is a program that must leave its name free.
fn assemble(
    survey: &Survey,
    controller: &Controller,
    entry: Option<ProgramId>,
    displaced: Option<ProgramId>,
) -> Result<Export, Vec<Diagnostic>> {
    let image = survey.image;
    let promoted = promoted(survey);
    let names = Names::of(image, &promoted, displaced);
    let mut declarations = memory::declare_variables(image, None, &promoted, &names);
    declarations.extend(memory::declare_positions(image, &names));
    let shared = Shared {
        declarations,
        setup: memory::teach(controller, &names),
        names,
    };
    let mut exporter = Exporter {
        survey,
        promoted,
        shared,
        refusals: Vec::new(),
    };

    let mut programs = BTreeMap::new();
    let mut script_lines = Vec::new();
    for (block, program) in survey.blocks() {
        let lines = exporter.block(
            block,
            program,
            block.kind == BlockKind::Script && script_lines.is_empty(),
        );
        match program.id {
            Some(id) if block.kind.is_program() => _ = programs.insert(id, lines),
            _ => script_lines.extend(lines),
        }
    }
    if !exporter.refusals.is_empty() {
        return Err(exporter.refusals);
    }
    let Shared {
        mut names,
        declarations,
        setup,
    } = exporter.shared;
    let mut export = Export {
        declarations,
        setup,
        renamed: renamed(image, &names),
        ..Export::default()
    };
    for id in callees_first(image) {
        if let Some(lines) = programs.remove(&id) {
            export.programs.push(ExportedProgram {
                name: names.get(Symbol::Program(id)).into(),
                lines,
            });
        }
    }
    add_entry(&mut export, script_lines, entry, &mut names);

    // Whatever is left, such as a full memory, is found by checking the result like any other file.
    let compiled = compile(
        &[SourceFile::new("export.dnl", export.to_string())],
        &Symbols::default(),
    );
    let findings = image_findings(&compiled.image).into_iter().chain(compiled.diagnostics);
    let refusals: Vec<_> = findings.filter(Diagnostic::is_error).collect();
    if refusals.is_empty() { Ok(export) } else { Err(refusals) }
}

/// Script lines that do more than set things up become a program, so that loading moves nothing.
fn add_entry(export: &mut Export, mut lines: Vec<String>, entry: Option<ProgramId>, names: &mut Names) {
    if let Some(entry) = entry
        && !lines.iter().any(|line| listing::keyword(line) == Some(Keyword::Run))
    {
        lines.push(format!("RUN {}", names.get(Symbol::Program(entry))));
    }
    let has_main = export.programs.iter().any(|program| program.name == "MAIN");
    if let [line] = &lines[..]
        && let Some(name) = line.strip_prefix("RUN ").filter(|name| !name.contains(' '))
        && (has_main || export.programs.len() == 1)
    {
        export.entry = Some(name.to_owned());
    } else if !lines.is_empty() {
        let name = names.fresh(Namespace::Programs, if has_main { "START" } else { "MAIN" });
        export.programs.push(ExportedProgram {
            name: name.clone(),
            lines,
        });
        export.entry = Some(name);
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
    promoted: BTreeSet<VariableId>,
    shared: Shared,
    refusals: Vec<Diagnostic>,
}

impl Exporter<'_> {
    /// With `sets_up`, the lines at the top that only set things up go to the terminal instead.
    fn block(&mut self, block: &Block, program: &Program, sets_up: bool) -> Vec<String> {
        let image = self.survey.image;
        let mut declarations = memory::declare_variables(image, program.id, &self.promoted, &self.shared.names);
        let mut rewriter = Rewriter::new(image, block, program, &mut self.shared);
        let mut refuse = |line: &Line, why| {
            self.refusals
                .push(Diagnostic::error(why).at(Place::new(&program.file, line.number, line.span)));
        };
        if let Some(line) = uncertain_run(block) {
            refuse(line, msg!("unexportable_run"));
        }
        // A program keeps the comments between its lines. A script's may belong to the programs that it surrounds.
        let keeps_comments = block.kind.is_program();
        let mut uncopied = block.first_line;
        let mut is_setting_up = sets_up;
        for (index, line) in block.lines.iter().enumerate() {
            for why in obstacles(self.survey, block, program, line) {
                refuse(line, why);
            }
            if is_setting_up && is_setup(line, program) && rewriter.add_to_setup(line) {
                continue;
            }
            is_setting_up = false;
            let next_code = block.lines[index..]
                .iter()
                .find(|line| line.keyword != Keyword::Comment);
            if next_code.is_none_or(|line| line.keyword.kind() != LineKind::Joins) {
                rewriter.begin_statement();
            }
            let first = if keeps_comments {
                uncopied.min(line.number)
            } else {
                line.number
            };
            rewriter.copy_comments(first..=line.number);
            uncopied = line.number + 1;
            if let Err(why) = rewriter.line(line) {
                refuse(line, why);
            }
        }
        if keeps_comments {
            rewriter.begin_statement();
            rewriter.copy_comments(uncopied..=block.last_line);
        }
        declarations.extend(rewriter.private_variables().map(|name| format!("DEFINE {name}")));
        let lines = rewriter.into_lines();
        if !block.kind.is_program() && lines.iter().all(|line| line.starts_with('*')) {
            return Vec::new();
        }
        [declarations, lines].concat()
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

/// The IF of a script whose only RUNs are inside one. The usual program would start only if they were passed over.
fn uncertain_run(block: &Block) -> Option<&Line> {
    if block.kind != BlockKind::Script {
        return None;
    }
    let mut open = Vec::new();
    let mut uncertain = None;
    for line in &block.lines {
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
    match &line.statement {
        Statement::Declare(_) | Statement::Comment => true,
        Statement::Set { target, .. } => SystemVariable::find(&target.name.text).is_none(),
        Statement::Act(action) => action.traits().is_setup && !program.moves_by_recording(line.number),
        _ => false,
    }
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
