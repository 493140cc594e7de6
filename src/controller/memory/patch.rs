//! Taking a change to the globals and positions back, without touching the other names.

use std::collections::{BTreeMap, BTreeSet};

use super::{Globals, Memory, Positions, SavedPosition, SavedVariable, Stored};
use crate::lang::Message;
use crate::lang::ir::symbols::{BuiltInPosition, Origin, Symbol};
use crate::robot::Counts;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct MemoryPatch {
    pub globals: Patch<SavedVariable>,
    pub positions: Patch<SavedPosition>,
}

/// What a project should keep under some names, which may be nothing. A vector counts as one name.
#[derive(Clone, Debug, PartialEq)]
pub struct Patch<T> {
    names: BTreeSet<String>,
    entries: BTreeMap<String, T>,
}

impl<T> Default for Patch<T> {
    fn default() -> Self {
        Self {
            names: BTreeSet::new(),
            entries: BTreeMap::new(),
        }
    }
}

/// `V` for `V[2]`.
fn name_in(key: &str) -> &str {
    key.split('[').next().unwrap_or(key)
}

impl<T: Clone + PartialEq> Patch<T> {
    /// What turns one into the other.
    pub fn between(from: &BTreeMap<String, T>, to: &BTreeMap<String, T>) -> Self {
        let differing = from
            .keys()
            .chain(to.keys())
            .filter(|key| from.get(*key) != to.get(*key));
        Self::of(differing.map(|key| name_in(key).to_owned()).collect(), to)
    }

    fn of(names: BTreeSet<String>, all: &BTreeMap<String, T>) -> Self {
        let mut entries = all.clone();
        entries.retain(|key, _| names.contains(name_in(key)));
        Self { names, entries }
    }

    /// Gives the patch that undoes it.
    pub fn apply(&self, all: &mut BTreeMap<String, T>) -> Self {
        let inverse = Self::of(self.names.clone(), all);
        all.retain(|key, _| !self.names.contains(name_in(key)));
        all.extend(self.entries.clone());
        inverse
    }
}

impl MemoryPatch {
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.positions
            .names
            .iter()
            .chain(&self.globals.names)
            .map(String::as_str)
    }

    /// Gives the patch that undoes it.
    pub fn apply(&self, globals: &mut Globals, positions: &mut Positions) -> Self {
        Self {
            globals: self.globals.apply(globals),
            positions: self.positions.apply(positions),
        }
    }
}

impl Memory {
    /// A name that it has nothing for is emptied, and deleted too unless a file declares it.
    pub fn patch(&mut self, patch: &MemoryPatch, home: Counts) -> Result<(), Message> {
        for name in &patch.globals.names {
            let Some(id) = self.symbols().find_variable(name, None) else {
                continue;
            };
            self.fill_variable(id, 0);
            if self.symbols().variable(id).origin == Origin::Memory {
                self.retire(Symbol::Variable(id));
            }
        }
        for name in &patch.positions.names {
            let Some(id) = self.symbols().find_position(name) else {
                continue;
            };
            let is_home = id.0 == BuiltInPosition::HomePos.slot();
            self.fill_position(id, if is_home { Stored::at(home) } else { Stored::Unrecorded });
            if self.symbols().position(id).origin == Origin::Memory {
                self.retire(Symbol::Position(id));
            }
        }
        self.note_change_by_person();
        self.restore(&patch.globals.entries, &patch.positions.entries)
    }
}
