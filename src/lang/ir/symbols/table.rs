//! Declaring names, and finding them again.

use std::collections::BTreeMap;

use super::{BuiltInPosition, Slots};
use crate::lang::action::Group;
use crate::lang::{Category, Diagnostic, msg};

pub const MAX_ELEMENTS: u32 = 1_000_000;
pub const MAX_CELLS: u32 = 4_000_000;
pub const MAX_POSITIONS: u32 = 250_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ProgramId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VariableId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PositionId(pub u32);

impl PositionId {
    /// Whether it stands for wherever the arm is, as POSITION does.
    pub fn is_current(self) -> bool {
        BuiltInPosition::at(self.0).is_some_and(BuiltInPosition::is_current)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symbol {
    Variable(VariableId),
    Position(PositionId),
    Program(ProgramId),
}

/// A variable, a position and a program may all have the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Namespace {
    Variables,
    Positions,
    Programs,
}

impl Symbol {
    pub fn namespace(self) -> Namespace {
        match self {
            Self::Variable(_) => Namespace::Variables,
            Self::Position(_) => Namespace::Positions,
            Self::Program(_) => Namespace::Programs,
        }
    }
}

/// Who declared a name, which decides how long it lasts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    BuiltIn,
    /// A file: it lasts while the file declares it.
    Source,
    /// The terminal, the pendant or a project's stored memory: it lasts until it is deleted.
    Memory,
    /// Nothing declares it any more. If it is declared again, it gets its old slots.
    Retired,
}

#[derive(Clone, Debug)]
pub struct VariableSymbol {
    pub name: String,
    /// The program that a private variable belongs to.
    pub owner: Option<ProgramId>,
    pub slots: Slots,
    pub origin: Origin,
}

#[derive(Clone, Debug)]
pub struct PositionSymbol {
    pub name: String,
    pub group: Group,
    pub slots: Slots,
    pub origin: Origin,
}

/// Why a name could not be declared.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// It exists in another shape, spelled here.
    Conflict(String),
    Full {
        most: u32,
    },
}

impl Refusal {
    pub fn explain(self, name: &str) -> Diagnostic {
        match self {
            Self::Conflict(old) => Category::Redeclared.error(msg!("redeclared_shape", name = name, old = old)),
            Self::Full { most } => Diagnostic::error(msg!("limit_memory", name = name, most = most)),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Symbols {
    variables: Vec<VariableSymbol>,
    positions: Vec<PositionSymbol>,
    programs: Vec<String>,
    variable_ids: BTreeMap<Option<ProgramId>, BTreeMap<String, VariableId>>,
    position_ids: BTreeMap<String, PositionId>,
    program_ids: BTreeMap<String, ProgramId>,
}

impl Default for Symbols {
    fn default() -> Self {
        let positions = BuiltInPosition::ALL.map(|(name, position)| PositionSymbol {
            name: name.to_owned(),
            group: if position == BuiltInPosition::PeripheralZero {
                Group::B
            } else {
                Group::A
            },
            slots: Slots {
                first: position.slot(),
                length: None,
            },
            origin: Origin::BuiltIn,
        });
        Self {
            position_ids: positions
                .iter()
                .map(|symbol| (symbol.name.clone(), PositionId(symbol.slots.first)))
                .collect(),
            positions: positions.into(),
            variables: Vec::new(),
            programs: Vec::new(),
            variable_ids: BTreeMap::new(),
            program_ids: BTreeMap::new(),
        }
    }
}

impl Symbols {
    pub fn cell_count(&self) -> u32 {
        self.variables
            .last()
            .map_or(0, |last| last.slots.first + last.slots.count())
    }

    pub fn position_count(&self) -> u32 {
        self.positions
            .last()
            .map_or(0, |last| last.slots.first + last.slots.count())
    }

    pub fn variable(&self, id: VariableId) -> &VariableSymbol {
        &self.variables[id.0 as usize]
    }

    pub fn position(&self, id: PositionId) -> &PositionSymbol {
        &self.positions[id.0 as usize]
    }

    pub fn program_name(&self, id: ProgramId) -> &str {
        &self.programs[id.0 as usize]
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Variable(id) => &self.variable(id).name,
            Symbol::Position(id) => &self.position(id).name,
            Symbol::Program(id) => self.program_name(id),
        }
    }

    /// The variables that exist, in the order of their declaration.
    pub fn variables(&self) -> impl Iterator<Item = (VariableId, &VariableSymbol)> {
        (0..)
            .map(VariableId)
            .zip(&self.variables)
            .filter(|(_, symbol)| symbol.origin != Origin::Retired)
    }

    pub fn positions(&self) -> impl Iterator<Item = (PositionId, &PositionSymbol)> {
        (0..)
            .map(PositionId)
            .zip(&self.positions)
            .filter(|(_, symbol)| symbol.origin != Origin::Retired)
    }

    /// A private variable hides a global one of the same name.
    pub fn find_variable(&self, name: &str, scope: Option<ProgramId>) -> Option<VariableId> {
        let exists = |id: &VariableId| self.variable(*id).origin != Origin::Retired;
        self.variable_id(name, scope)
            .filter(exists)
            .or_else(|| self.variable_id(name, None).filter(exists))
    }

    fn variable_id(&self, name: &str, owner: Option<ProgramId>) -> Option<VariableId> {
        self.variable_ids.get(&owner)?.get(name).copied()
    }

    pub fn find_position(&self, name: &str) -> Option<PositionId> {
        self.position_ids
            .get(name)
            .copied()
            .filter(|&id| self.position(id).origin != Origin::Retired)
    }

    /// The slot that `P` or `V[2]` spells, in any case.
    pub fn find_slot(&self, spelled: &str) -> Option<u32> {
        let (name, index) = match spelled.trim().split_once('[') {
            Some((name, rest)) => (name, Some(rest.strip_suffix(']')?.trim().parse().ok()?)),
            None => (spelled, None),
        };
        let slots = self
            .position(self.find_position(&name.trim().to_ascii_uppercase())?)
            .slots;
        slots
            .element(index.unwrap_or(1))
            .filter(|_| index.is_some() == slots.length.is_some())
    }

    /// The id that a program of this name has or once had.
    pub fn find_program(&self, name: &str) -> Option<ProgramId> {
        self.program_ids.get(name).copied()
    }

    /// The variable that a cell belongs to.
    pub fn variable_at(&self, cell: u32) -> VariableId {
        VariableId(
            self.variables
                .partition_point(|symbol| symbol.slots.first <= cell)
                .saturating_sub(1) as u32,
        )
    }

    pub fn position_at(&self, slot: u32) -> PositionId {
        PositionId(
            self.positions
                .partition_point(|symbol| symbol.slots.first <= slot)
                .saturating_sub(1) as u32,
        )
    }

    pub fn spell_cell(&self, cell: u32) -> String {
        let symbol = self.variable(self.variable_at(cell));
        symbol.slots.spell(&symbol.name, cell)
    }

    pub fn spell_position(&self, slot: u32) -> String {
        let symbol = self.position(self.position_at(slot));
        symbol.slots.spell(&symbol.name, slot)
    }

    pub fn declare_program(&mut self, name: &str) -> ProgramId {
        *self.program_ids.entry(name.to_owned()).or_insert_with(|| {
            self.programs.push(name.to_owned());
            ProgramId(self.programs.len() as u32 - 1)
        })
    }

    pub fn declare_variable(
        &mut self,
        name: &str,
        owner: Option<ProgramId>,
        length: Option<u32>,
        origin: Origin,
    ) -> Result<VariableId, Refusal> {
        let old = self.variable_id(name, owner);
        if let Some(id) = old {
            let old = &mut self.variables[id.0 as usize];
            if old
                .origin
                .redeclare(origin, old.slots.length == length, || old.slots.declare(name))?
            {
                return Ok(id);
            }
        }
        let slots = allocate(self.cell_count(), length, MAX_CELLS)?;
        let id = VariableId(self.variables.len() as u32);
        self.variables.push(VariableSymbol {
            name: name.to_owned(),
            owner,
            slots,
            origin,
        });
        self.variable_ids.entry(owner).or_default().insert(name.to_owned(), id);
        Ok(id)
    }

    pub fn declare_position(
        &mut self,
        name: &str,
        group: Group,
        length: Option<u32>,
        origin: Origin,
    ) -> Result<PositionId, Refusal> {
        if let Some(&id) = self.position_ids.get(name) {
            let old = &mut self.positions[id.0 as usize];
            let same = (old.slots.length, old.group) == (length, group);
            if old.origin.redeclare(origin, same, || {
                format!("{} ({})", old.slots.declare(name), old.group.letter())
            })? {
                return Ok(id);
            }
        }
        let slots = allocate(self.position_count(), length, MAX_POSITIONS)?;
        let id = PositionId(self.positions.len() as u32);
        self.positions.push(PositionSymbol {
            name: name.to_owned(),
            group,
            slots,
            origin,
        });
        self.position_ids.insert(name.to_owned(), id);
        Ok(id)
    }

    /// False for a symbol that is newer than this table.
    pub fn is_retired(&self, symbol: Symbol) -> bool {
        let origin = match symbol {
            Symbol::Variable(id) => self.variables.get(id.0 as usize).map(|variable| variable.origin),
            Symbol::Position(id) => self.positions.get(id.0 as usize).map(|position| position.origin),
            Symbol::Program(_) => None,
        };
        origin == Some(Origin::Retired)
    }

    pub fn set_origin(&mut self, symbol: Symbol, origin: Origin) {
        match symbol {
            Symbol::Variable(id) => self.variables[id.0 as usize].origin = origin,
            Symbol::Position(id) => self.positions[id.0 as usize].origin = origin,
            Symbol::Program(_) => {}
        }
    }

    /// Drops what files declared, before they are compiled again.
    pub fn retire_sources(&mut self) {
        let variables = self.variables.iter_mut().map(|symbol| &mut symbol.origin);
        let origins = variables.chain(self.positions.iter_mut().map(|symbol| &mut symbol.origin));
        for origin in origins.filter(|origin| **origin == Origin::Source) {
            *origin = Origin::Retired;
        }
    }
}

impl Origin {
    /// Takes a second declaration of the same name into account, and says whether it can share the old slots.
    fn redeclare(&mut self, new: Self, same_shape: bool, spell: impl FnOnce() -> String) -> Result<bool, Refusal> {
        let gives_way = matches!((*self, new), (Self::Retired, _) | (Self::Memory, Self::Source));
        match (same_shape, gives_way) {
            (true, true) => *self = new,
            (true, false) => {}
            (false, true) => *self = Self::Retired,
            (false, false) => return Err(Refusal::Conflict(spell())),
        }
        Ok(same_shape)
    }
}

fn allocate(first: u32, length: Option<u32>, most: u32) -> Result<Slots, Refusal> {
    let slots = Slots { first, length };
    if slots.count() > most - first {
        Err(Refusal::Full { most })
    } else {
        Ok(slots)
    }
}
