//! The passes in order: parse every file, declare every name, then lower every block.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::cautions;
use super::declare::declare_block;
use super::lower::lower;
use super::resolve::{Resolver, Scope};
use crate::lang::commands::Mode;
use crate::lang::fix::Edit;
use crate::lang::ir::program::{Image, Program};
use crate::lang::ir::symbols::{ProgramId, Symbols};
use crate::lang::mistakes::{self, Names};
use crate::lang::syntax::blocks::parse_file;
use crate::lang::syntax::parse::parse_typed;
use crate::lang::syntax::{Block, File, Statement};
use crate::lang::{Category, Diagnostic, Message, Place, SourceFile, msg};

#[derive(Clone, Debug, Default)]
pub struct Compiled {
    pub image: Arc<Image>,
    /// In the order of the files and their lines.
    pub diagnostics: Vec<Diagnostic>,
    /// One for each name that is not declared.
    pub missing: Vec<Missing>,
}

/// What would declare a name.
#[derive(Clone, Debug)]
pub struct Missing {
    pub edits: Vec<Edit>,
    /// That a size is only a guess, if it is.
    pub guess: Option<Message>,
}

impl Compiled {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

/// Reports every use of an undeclared name, and a mistake as whatever errors it leads to.
pub(super) fn compile_plainly(sources: &[Arc<SourceFile>], known: &Symbols) -> Compiled {
    let mut diagnostics = Vec::new();
    let mut symbols = known.clone();
    symbols.retire_sources();

    let files: Vec<File> = sources
        .iter()
        .map(|source| parse_file(source, &mut diagnostics))
        .collect();
    let blocks: Vec<_> = files
        .iter()
        .flat_map(|file| file.blocks.iter().map(|block| (&file.source, block)))
        .collect();
    let (ids, programs) = name_blocks(&blocks, &mut symbols, &mut diagnostics);
    let declared: Vec<_> = (blocks.iter().zip(&ids))
        .map(|(&(file, block), &id)| declare_block(block, Some(id), file, &mut symbols, &mut diagnostics))
        .collect();

    for (&(file, block), &id) in blocks.iter().zip(&ids) {
        diagnostics.extend(cautions::of_lines(
            file,
            block,
            Names {
                symbols: &symbols,
                program: Some(id),
            },
        ));
    }
    let mut scope = Scope {
        symbols: &symbols,
        programs: &programs,
        diagnostics: &mut diagnostics,
    };
    let mut lowered = Vec::new();
    for ((&(file, block), id), mentions) in blocks.iter().zip(ids).zip(declared) {
        lowered.push(lower(
            block,
            Resolver {
                scope: &mut scope,
                file,
                program: Some(id),
                line: 0,
                mentions,
            },
        ));
    }

    let file_index = |file| sources.iter().position(|source| Arc::ptr_eq(source, file));
    let position = |diagnostic: &'_ Diagnostic| {
        let place = diagnostic.place.as_ref();
        place.map(|place| {
            (
                sources.iter().position(|it| Arc::ptr_eq(it, &place.file)),
                place.line,
                place.span.start,
            )
        })
    };
    diagnostics.sort_by_cached_key(position);
    let errors: BTreeSet<_> = diagnostics
        .iter()
        .filter(|it| it.is_error())
        .filter_map(position)
        .collect();
    for (program, (file, _)) in lowered
        .iter_mut()
        .zip(&blocks)
        .filter(|(program, _)| program.kind.is_program())
    {
        let file = file_index(file);
        let lines = (file, program.first_line, 0)..(file, program.last_line + 1, 0);
        if errors.range(lines).next().is_some() {
            program.valid = false;
        }
    }
    let image = Image::new(symbols, sources.to_vec(), lowered.into_iter().map(Arc::new).collect());
    Compiled {
        image: Arc::new(image),
        missing: Vec::new(),
        diagnostics,
    }
}

/// Gives each block an id, which its private variables belong to, and collects the ids that RUN may name.
fn name_blocks(
    blocks: &[(&Arc<SourceFile>, &Block)],
    symbols: &mut Symbols,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Vec<ProgramId>, BTreeSet<ProgramId>) {
    let mut first_seen = BTreeMap::new();
    let mut ids = Vec::new();
    for &(file, block) in blocks {
        if !block.kind.is_program() {
            ids.push(symbols.declare_program(&format!("<{}>", file.name)));
            continue;
        }
        let id = symbols.declare_program(&block.name.text);
        let place = Place::new(file, block.first_line, block.name.span);
        if let Some(first) = first_seen.insert(id, place.clone()) {
            let message = msg!(
                "redeclared_program",
                name = &block.name.text,
                file = &first.file.name,
                line = first.line
            );
            diagnostics.push(Category::Redeclared.error(message).at(place));
        }
        ids.push(id);
    }
    (ids, first_seen.into_keys().collect())
}

/// What was typed at the terminal, compiled.
pub struct Typed {
    pub program: Program,
    pub diagnostics: Vec<Diagnostic>,
}

/// Compiles one line. `scope` is the program that the editor has open, whose private variables it may use.
pub fn compile_typed(text: &str, scope: Option<ProgramId>, image: &mut Arc<Image>) -> Typed {
    let file = SourceFile::new("", text);
    let mut diagnostics = Vec::new();
    let block = parse_typed(
        &file,
        if scope.is_some() { Mode::Edit } else { Mode::Direct },
        &mut diagnostics,
    );
    let mut typed = compile_block(&block, &file, scope, image);
    typed.diagnostics.splice(..0, diagnostics);
    let names = Names {
        symbols: &image.symbols,
        program: scope,
    };
    if let Some(error) = typed
        .diagnostics
        .iter_mut()
        .find(|it| it.is_error() && it.category != Category::Unmatched)
        && let Some((message, hint)) = mistakes::explain_typed(text, names)
    {
        error.message = message;
        error.hint = hint;
    }
    if scope.is_some() {
        // Whether its IFs and labels match up is not a question for one line.
        typed
            .diagnostics
            .retain(|diagnostic| diagnostic.category != Category::Unmatched);
    }
    typed
}

/// Compiles lines that belong to no file of the image. What they declare is added to it.
pub fn compile_block(block: &Block, file: &Arc<SourceFile>, scope: Option<ProgramId>, image: &mut Arc<Image>) -> Typed {
    let mut diagnostics = Vec::new();
    let declares = block
        .lines
        .iter()
        .any(|line| matches!(line.statement, Statement::Declare(_)));
    // Only a declaration is worth a copy of an image that is shared.
    let mentions = if declares {
        declare_block(block, scope, file, &mut Arc::make_mut(image).symbols, &mut diagnostics)
    } else {
        Vec::new()
    };
    let programs = image.programs().filter_map(|program| program.id).collect();
    let mut shared = Scope {
        symbols: &image.symbols,
        programs: &programs,
        diagnostics: &mut diagnostics,
    };
    let program = lower(
        block,
        Resolver {
            scope: &mut shared,
            file,
            program: scope,
            line: 1,
            mentions,
        },
    );
    Typed {
        program: Program { id: None, ..program },
        diagnostics,
    }
}
