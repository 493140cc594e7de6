//! Enters a block's declarations into the symbol table, before any line is compiled.

use std::sync::Arc;

use crate::lang::ir::program::{Mention, Role};
use crate::lang::ir::symbols::{MAX_ELEMENTS, Origin, ProgramId, Symbol, Symbols, SystemVariable};
use crate::lang::syntax::{Block, BlockKind, Declaration, Declared, Statement};
use crate::lang::{Category, Diagnostic, Place, SourceFile, msg};

pub fn declare_block(
    block: &Block,
    id: Option<ProgramId>,
    file: &Arc<SourceFile>,
    symbols: &mut Symbols,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Mention> {
    let origin = if block.kind == BlockKind::Direct && id.is_none() {
        Origin::Memory
    } else {
        Origin::Source
    };
    let mut mentions = Vec::new();
    for line in &block.lines {
        let Statement::Declare(declarations) = &line.statement else {
            continue;
        };
        for declaration in declarations {
            let span = declaration.name.span;
            match declare(declaration, id, origin, symbols) {
                Ok(symbol) => mentions.push(Mention {
                    symbol,
                    line: line.number,
                    span,
                    role: Role::Declares,
                }),
                Err(error) => diagnostics.push(error.at(Place::new(file, line.number, span))),
            }
        }
    }
    mentions
}

fn declare(
    Declaration { kind, name, length }: &Declaration,
    program: Option<ProgramId>,
    origin: Origin,
    symbols: &mut Symbols,
) -> Result<Symbol, Box<Diagnostic>> {
    let name = &name.text;
    let length = length.map(|length| u32::try_from(length).unwrap_or(0));
    if length.is_some_and(|length| !(1..=MAX_ELEMENTS).contains(&length)) {
        return Err(Diagnostic::error(msg!("limit_elements", name = name, most = MAX_ELEMENTS)).into());
    }
    let declared = match kind {
        Declared::Private => symbols
            .declare_variable(name, program, length, origin)
            .map(Symbol::Variable),
        // MOVING is ours, so a program from the lab may have its own.
        Declared::Global if SystemVariable::find(name).is_some_and(|system| system != SystemVariable::Moving) => {
            return Err(Category::Redeclared
                .error(msg!("redeclared_system", name = name))
                .into());
        }
        Declared::Global => symbols
            .declare_variable(name, None, length, origin)
            .map(Symbol::Variable),
        Declared::Position(group) => symbols
            .declare_position(name, *group, length, origin)
            .map(Symbol::Position),
    };
    declared.map_err(|refusal| refusal.explain(name).into())
}
