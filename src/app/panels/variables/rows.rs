//! The rows of the variables panel, counted without being made: an array may have a million.

use std::collections::BTreeSet;

use crate::controller::Controller;
use crate::lang::ir::symbols::{BuiltInPosition, PositionId, Slots, Symbols, SystemVariable, VariableId};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum VariablesTab {
    #[default]
    Positions,
    Vectors,
    Scalars,
    Arrays,
}

impl VariablesTab {
    pub const ALL: [(Self, &str); 4] = [
        (Self::Positions, "tab-positions"),
        (Self::Vectors, "tab-vectors"),
        (Self::Scalars, "tab-scalars"),
        (Self::Arrays, "tab-arrays"),
    ];

    pub fn has_elements(self) -> bool {
        matches!(self, Self::Arrays | Self::Vectors)
    }
}

/// Something with a name, which holds one value or an array of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Holder {
    Variable(VariableId),
    /// An index into [`SystemVariable::ALL`].
    System(usize),
    Position(PositionId),
}

impl Holder {
    pub fn name_and_slots(self, symbols: &Symbols) -> (&str, Slots) {
        match self {
            Self::Variable(id) => (&symbols.variable(id).name, symbols.variable(id).slots),
            Self::System(index) => (SystemVariable::ALL[index].0, SystemVariable::ALL[index].1.slots()),
            Self::Position(id) => (&symbols.position(id).name, symbols.position(id).slots),
        }
    }

    pub fn values(self, controller: &Controller) -> Option<&[i32]> {
        if let Self::Variable(id) = self {
            controller.memory().values(id)
        } else {
            None
        }
    }
}

#[derive(Clone, Copy, Debug, Hash)]
pub struct Row {
    pub holder: Holder,
    /// `None` for a single value, or for the heading of an array.
    pub index: Option<u32>,
}

pub struct Rows(Vec<RowGroup>);

/// The rows of one holder.
struct RowGroup {
    holder: Holder,
    /// The number of the row after its last.
    end: usize,
}

impl Rows {
    pub fn len(&self) -> usize {
        self.0.last().map_or(0, |group| group.end)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, row: usize) -> Option<Row> {
        let at = self.0.partition_point(|group| group.end <= row);
        let first = at.checked_sub(1).map_or(0, |before| self.0[before].end);
        Some(Row {
            holder: self.0.get(at)?.holder,
            index: (row > first).then_some((row - first) as u32),
        })
    }
}

/// The user's own names come first.
pub fn list(controller: &Controller, tab: VariablesTab, unfolded: &BTreeSet<Holder>) -> Rows {
    let symbols = &controller.image().symbols;
    let holders: Vec<_> = if matches!(tab, VariablesTab::Positions | VariablesTab::Vectors) {
        let is_stored =
            |id: &PositionId| BuiltInPosition::at(id.0).is_none_or(|it| !it.is_current() && !it.is_read_only());
        let mut ids: Vec<_> = symbols
            .positions()
            .map(|(id, _)| id)
            .filter(|id| is_stored(id) && !controller.memory().is_deleted(*id))
            .collect();
        ids.sort_by_key(|id| BuiltInPosition::at(id.0).is_some());
        ids.into_iter().map(Holder::Position).collect()
    } else {
        let own = symbols
            .variables()
            .map(|(id, _)| Holder::Variable(id))
            .filter(|holder| holder.values(controller).is_some());
        own.chain((0..SystemVariable::ALL.len()).map(Holder::System)).collect()
    };
    let mut end = 0;
    let mut groups = Vec::new();
    for holder in holders {
        let (_, slots) = holder.name_and_slots(symbols);
        if slots.length.is_some() != tab.has_elements() {
            continue;
        }
        end += 1;
        if unfolded.contains(&holder) {
            end += slots.length.unwrap_or(0) as usize;
        }
        groups.push(RowGroup { holder, end });
    }
    Rows(groups)
}
