//! Going to a name's definition, and renaming it in the whole project.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::sources::{current_project, patch_memory, set_text};
use crate::app::commands::WindowCommand;
use crate::app::layout::Panel;
use crate::app::state::{Grouping, Restore, State};
use crate::lang::ir::program::Image;
use crate::lang::ir::symbols::{Origin, Symbol, SystemVariable};
use crate::lang::syntax::BlockKind;
use crate::lang::{Diagnostic, Place, is_position_name, is_variable_name, msg, navigate};
use crate::project::{Manifest, Problem, problem};

fn compiled_image(state: &mut State) -> Arc<Image> {
    state.documents.compile(state.sim.controller());
    Arc::clone(&state.documents.compiled().image)
}

fn symbol_at(image: &Image, cursor: &Place) -> Result<Symbol, Problem> {
    let symbol = navigate::symbol_near(image, &cursor.file.name, cursor.line, cursor.span.start);
    symbol.ok_or_else(|| problem(msg!("no-name-here")))
}

pub fn go_to_definition(cursor: &Place, state: &mut State, window: &mut Vec<WindowCommand>) -> Result<(), Problem> {
    let image = compiled_image(state);
    if let Some(label) = navigate::label_of(&image, &cursor.file.name, cursor.line) {
        window.push(WindowCommand::GoTo(label));
        return Ok(());
    }
    let symbol = symbol_at(&image, cursor)?;
    match navigate::definition_of(&image, symbol) {
        Some(place) => window.push(WindowCommand::GoTo(place)),
        None => {
            state
                .messages
                .remark(msg!("defined-in-memory", name = image.symbols.name(symbol)));
            window.push(WindowCommand::Show(Panel::Variables));
        }
    }
    Ok(())
}

/// The name at the cursor, if it can be renamed.
pub fn renamable(cursor: &Place, state: &mut State) -> Result<(Arc<Image>, Symbol), Problem> {
    let image = compiled_image(state);
    // A line that cannot be read may hold the name unseen.
    if state.documents.compiled().has_errors() {
        return Err(problem(msg!("rename-with-errors")));
    }
    if state.sim.is_running() {
        return Err(problem(msg!("rename-while-running")));
    }
    let symbol = symbol_at(&image, cursor)?;
    let name = image.symbols.name(symbol);
    match symbol {
        Symbol::Position(id) if image.symbols.position(id).origin == Origin::BuiltIn => {
            Err(problem(msg!("rename-built-in", name = name)))
        }
        Symbol::Program(id) if image.program(id).is_some_and(|it| it.kind != BlockKind::Program) => {
            Err(problem(msg!("named-by-file", name = name)))
        }
        _ => match navigate::forwarded_use(&image, name) {
            Some(place) => Err(
                Diagnostic::error(msg!("rename-forwarded", name = name, line = place.line))
                    .at(place)
                    .into(),
            ),
            None => Ok((Arc::clone(&image), symbol)),
        },
    }
}

pub fn rename(cursor: &Place, typed: &str, state: &mut State) -> Result<(), Problem> {
    let (image, symbol) = renamable(cursor, state)?;
    let old = image.symbols.name(symbol);
    let new = &typed.trim().to_ascii_uppercase();
    if old == new {
        return Ok(());
    }
    require_free(&image, symbol, new)?;

    let before = current_project(&state.sim, &state.documents, &state.practice).manifest;
    let mut restores = Vec::new();
    for file in navigate::with_name(&image, symbol, new) {
        if let Some(buffer) = state.documents.workspace().find(&file.name) {
            restores.push(set_text(buffer, file.text().to_owned(), state));
        }
    }
    let mut after = before.clone();
    match symbol {
        Symbol::Position(_) => rename_position(&mut after, old, new),
        Symbol::Variable(id) if image.symbols.variable(id).owner.is_none() => rename_keys(&mut after.globals, old, new),
        Symbol::Variable(_) => {}
        Symbol::Program(_) => restores.extend(keep_entry(&image, &before, state)),
    }
    if after != before {
        restores.push(patch_memory(Arc::new(before.patch_to(&after)), state));
    }
    state
        .history
        .record(msg!("change-name", name = old), restores, Grouping::Alone);
    state.messages.remark(msg!("renamed", old = old, new = new));
    Ok(())
}

/// Run must go on starting the same program, whether that was chosen by its name or for being called MAIN.
fn keep_entry(before: &Image, manifest: &Manifest, state: &mut State) -> Option<Restore> {
    let index_in = |image: &Image| {
        let mut mentions = image.scripts().flat_map(|script| &script.mentions);
        let script_runs_one = mentions.any(|mention| matches!(mention.symbol, Symbol::Program(_)));
        let entry = manifest.entry().program_after(image, script_runs_one)?;
        image.blocks().iter().position(|block| Arc::ptr_eq(block, entry))
    };
    let after = compiled_image(state);
    let index = index_in(before).filter(|&index| index_in(&after) != Some(index))?;
    let name = after.blocks().get(index)?.name.clone();
    Some(Restore::Entry(state.documents.set_entry(Some(name))))
}

/// A variable may not take the name of any that it could hide, or be hidden by.
fn require_free(image: &Image, symbol: Symbol, name: &str) -> Result<(), Problem> {
    let symbols = &image.symbols;
    let (is_valid, is_taken) = match symbol {
        Symbol::Position(_) => (is_position_name(name), symbols.find_position(name).is_some()),
        Symbol::Program(_) => (is_position_name(name), image.find_program(name).is_some()),
        Symbol::Variable(id) => {
            let owner = symbols.variable(id).owner;
            let mut namesakes = symbols.variables().filter(|(_, other)| other.name == name);
            let can_meet = namesakes.any(|(_, other)| owner.is_none() || other.owner.is_none() || other.owner == owner);
            (is_variable_name(name), can_meet || SystemVariable::find(name).is_some())
        }
    };
    if !is_valid {
        return Err(problem(msg!("bad-name_acl", name = name)));
    }
    if is_taken {
        return Err(problem(msg!("rename-taken", name = name)));
    }
    Ok(())
}

fn rename_position(manifest: &mut Manifest, old: &str, new: &str) {
    rename_keys(&mut manifest.positions, old, new);
    for base in manifest
        .positions
        .values_mut()
        .filter_map(|position| position.from.as_mut())
    {
        *base = renamed(base, old, new);
    }
}

fn rename_keys<T>(entries: &mut BTreeMap<String, T>, old: &str, new: &str) {
    let before = std::mem::take(entries).into_iter();
    *entries = before.map(|(key, value)| (renamed(&key, old, new), value)).collect();
}

/// `key` is a name, or an element such as `V[2]`.
fn renamed(key: &str, old: &str, new: &str) -> String {
    match key.strip_prefix(old) {
        Some(index) if index.is_empty() || index.starts_with('[') => format!("{new}{index}"),
        _ => key.to_owned(),
    }
}
