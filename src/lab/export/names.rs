//! Five-character names for everything, without clashes.

use std::collections::{BTreeMap, BTreeSet};

use crate::lab::check::is_plain_name;
use crate::lab::limits::MAX_NAME_LENGTH;
use crate::lang::ir::program::Image;
use crate::lang::ir::symbols::{Namespace, ProgramId, Symbol, SystemVariable, VariableId};
use crate::lang::syntax::BlockKind;

/// The controller starts programs with these names by itself.
const SELF_STARTING: [&str; 2] = ["AUTO", "CRASH"];

#[derive(Default)]
pub struct Names {
    short: BTreeMap<Symbol, String>,
    taken: BTreeSet<(Namespace, String)>,
    /// The last number that was tried after each stem, so that a thousand names do not take a million tries.
    counters: BTreeMap<(Namespace, String), u32>,
}

impl Names {
    /// `shared` are private variables that will become global, and so need a name that nothing else has.
    /// `displaced` is a program that must leave its name free.
    pub fn of(image: &Image, shared: &BTreeSet<VariableId>, displaced: Option<ProgramId>) -> Self {
        let symbols = &image.symbols;
        let variables = symbols.variables().map(|(id, _)| Symbol::Variable(id));
        let positions = symbols.positions().map(|(id, _)| Symbol::Position(id));
        let programs = image.programs().filter_map(|program| program.id).map(Symbol::Program);
        let can_keep_name = |&symbol: &Symbol| {
            let is_shared = matches!(symbol, Symbol::Variable(id) if shared.contains(&id));
            let name = symbols.name(symbol);
            let is_named_by_file =
                matches!(symbol, Symbol::Program(id) if image.program(id).is_some_and(|it| it.kind == BlockKind::File));
            let would_start_itself = is_named_by_file && SELF_STARTING.contains(&name);
            !name.is_empty() && is_plain_name(symbol, name) && !is_shared && !would_start_itself
        };
        let (kept, changed): (Vec<_>, Vec<_>) = variables.chain(positions).chain(programs).partition(can_keep_name);

        let mut names = Self::default();
        names
            .taken
            .extend(SystemVariable::ALL.map(|(name, ..)| (Namespace::Variables, name.to_owned())));

        names
            .taken
            .extend(SELF_STARTING.map(|name| (Namespace::Programs, name.to_owned())));
        for symbol in kept {
            names
                .taken
                .insert((symbol.namespace(), symbols.name(symbol).to_owned()));
            names.short.insert(symbol, symbols.name(symbol).to_owned());
        }
        for symbol in changed {
            let is_current = matches!(symbol, Symbol::Position(id) if id.is_current());
            let short = if is_current {
                "POSITION".into()
            } else {
                names.fresh(symbol.namespace(), symbols.name(symbol))
            };
            names.short.insert(symbol, short);
        }
        if let Some(symbol) = displaced.map(Symbol::Program) {
            let other = names.fresh(Namespace::Programs, symbols.name(symbol));
            names.short.insert(symbol, other);
            names
                .taken
                .remove(&(Namespace::Programs, symbols.name(symbol).to_owned()));
        }
        names
    }

    pub fn get(&self, symbol: Symbol) -> &str {
        self.short.get(&symbol).map_or("", String::as_str)
    }

    /// An unused name, as like `wanted` as can be.
    pub fn fresh(&mut self, namespace: Namespace, wanted: &str) -> String {
        let lettered = if wanted.starts_with(|first: char| first.is_ascii_alphabetic()) {
            wanted.to_owned()
        } else {
            format!("P{wanted}")
        };
        let stem: String = lettered.chars().take(MAX_NAME_LENGTH).collect();
        let counter = self.counters.entry((namespace, stem.clone())).or_insert(1);
        let mut name = stem.clone();
        while !self.taken.insert((namespace, name.clone())) {
            *counter += 1;
            let number = counter.to_string();
            name = stem
                .chars()
                .take(MAX_NAME_LENGTH.saturating_sub(number.len()).max(1))
                .chain(number.chars())
                .collect();
        }
        name
    }
}
