//! What the controller's battery would keep: globals and positions, by name.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Controller, Stored};
use crate::lang::action::{Anchor, Group, Space};
use crate::lang::ir::symbols::{BuiltInPosition, MAX_ELEMENTS, Origin, Symbol, Symbols};
use crate::lang::lab::Taught;
use crate::lang::{Message, is_position_name, is_variable_name, msg};
use crate::robot::{AXES, Counts, Model};

pub type Globals = BTreeMap<String, SavedVariable>;

/// A vector has an entry with its `length`, and one for each recorded element, such as `V[2]`.
pub type Positions = BTreeMap<String, SavedPosition>;

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(untagged, expecting = "expected a whole number or an array of them")]
pub enum SavedVariable {
    Scalar(i32),
    Array(Vec<i32>),
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct SavedPosition {
    group: Option<Group>,
    length: Option<u32>,
    counts: Option<[i32; AXES]>,
    offset_counts: Option<[i32; AXES]>,
    offset_xyzpr: Option<[i32; AXES]>,
    /// What an offset counts from; without it, wherever the arm is.
    from: Option<String>,
}

impl SavedVariable {
    pub fn values(&self) -> &[i32] {
        match self {
            Self::Scalar(value) => std::slice::from_ref(value),
            Self::Array(values) => values,
        }
    }
}

/// Re-expresses arm positions for other encoders, so that they stay the same poses.
pub fn convert(positions: &mut Positions, from: &Model, to: &Model) {
    let convert = |counts: Counts| to.counts(from.joints(counts));
    for saved in positions.values_mut().filter(|saved| saved.group.is_none()) {
        saved.counts = saved.counts.map(|counts| convert(Counts(counts)).0);
        saved.offset_counts = saved
            .offset_counts
            .map(|by| convert(from.home().plus(Counts(by))).minus(convert(from.home())).0);
    }
}

impl Controller {
    /// The globals with a value or with no file to declare them.
    pub fn saved_globals(&self) -> Globals {
        let kept = self
            .globals()
            .filter(|(symbol, values)| symbol.origin == Origin::Memory || values.iter().any(|&it| it != 0));
        kept.map(|(symbol, values)| (symbol.name.clone(), SavedVariable::of(symbol.slots.length, values)))
            .collect()
    }

    /// The positions that are recorded or have no file to declare them.
    pub fn saved_positions(&self) -> Positions {
        let mut saved = Positions::new();
        for (id, symbol) in self
            .symbols_to_keep()
            .positions()
            .filter(|&(id, _)| !self.is_deleted(id))
        {
            let moved_home =
                id.0 == BuiltInPosition::HomePos.slot() && self.stored(id.0) != Stored::at(self.model.home());
            if symbol.origin != Origin::Memory && !moved_home {
                continue;
            }
            let blank = SavedPosition {
                group: Some(symbol.group).filter(|&it| it != Group::A),
                ..SavedPosition::default()
            };
            saved.insert(
                symbol.name.clone(),
                SavedPosition {
                    length: symbol.slots.length,
                    ..blank.clone()
                },
            );
            for slot in symbol.slots.all() {
                let mut entry = blank.clone();
                match self.stored(slot) {
                    Stored::Unrecorded | Stored::Deleted => continue,
                    Stored::Absolute(point) => entry.counts = Some(point.counts.0),
                    Stored::Relative { space, offset, base } => {
                        *if space == Space::Joint {
                            &mut entry.offset_counts
                        } else {
                            &mut entry.offset_xyzpr
                        } = Some(offset);
                        entry.from = base.map(|base| self.name_of(base));
                    }
                }
                saved.insert(self.name_of(slot), entry);
            }
        }
        saved
    }

    /// The same, for an export.
    pub fn taught(&self) -> Taught {
        let globals = self
            .globals()
            .flat_map(|(symbol, values)| symbol.slots.all().zip(values.iter().copied()));
        let slots = self
            .image
            .symbols
            .positions()
            .flat_map(|(_, symbol)| symbol.slots.all());
        let positions = slots.filter_map(|slot| {
            let (space, anchor, values) = match self.stored(slot) {
                Stored::Absolute(point) => (Space::Joint, Anchor::Absolute, point.counts.0),
                Stored::Relative { space, offset, base } => {
                    (space, base.map_or(Anchor::Current, Anchor::Position), offset)
                }
                Stored::Unrecorded | Stored::Deleted => return None,
            };
            Some((
                slot,
                space,
                anchor,
                values[..self.axes(self.group_of(slot)).len().max(1)].to_vec(),
            ))
        });
        Taught {
            values: globals.filter(|&(_, value)| value != 0).collect(),
            positions: positions.collect(),
        }
    }

    /// What to compile on top of: a recorded position, and its base, outlive the line that declared them.
    pub fn symbols_to_keep(&self) -> Symbols {
        let mut kept = self.image.symbols.clone();
        let symbols = &self.image.symbols;
        for (id, symbol) in symbols.positions() {
            for stored in symbol
                .slots
                .all()
                .map(|slot| self.stored(slot))
                .filter(|stored| stored.is_recorded())
            {
                let base = if let Stored::Relative { base, .. } = stored {
                    base
                } else {
                    None
                };
                for id in base.map(|base| symbols.position_at(base)).into_iter().chain([id]) {
                    if symbols.position(id).origin == Origin::Source {
                        kept.set_origin(Symbol::Position(id), Origin::Memory);
                    }
                }
            }
        }
        kept
    }

    /// Declares and fills what was saved. The error names the entry that makes no sense.
    pub fn restore(&mut self, globals: &Globals, positions: &Positions) -> Result<(), Message> {
        let declared = self.declare_saved(globals, positions);
        self.fit_memory();
        declared?;
        for (name, saved) in globals {
            if let Some(id) = self.image.symbols.find_variable(&name.to_ascii_uppercase(), None) {
                self.memory.cells[self.image.symbols.variable(id).slots.range()].copy_from_slice(saved.values());
            }
        }
        for (name, saved) in positions {
            let bad = || msg!("saved-entry", key = format!("positions.{name}"));
            let find = |name: &str| self.image.symbols.find_slot(name).ok_or_else(bad);
            let base = saved.from.as_deref().map(find).transpose()?;
            let stored = match (saved.counts, saved.offset_counts, saved.offset_xyzpr, base) {
                (None, None, None, None) => continue,
                (Some(counts), None, None, None) => Stored::at(Counts(counts)),
                (None, Some(offset), None, _) => Stored::Relative {
                    space: Space::Joint,
                    offset,
                    base,
                },
                (None, None, Some(offset), _) => Stored::Relative {
                    space: Space::Cartesian,
                    offset,
                    base,
                },
                _ => return Err(bad()),
            };
            self.put(find(name)?, stored);
        }
        Ok(())
    }

    fn declare_saved(&mut self, globals: &Globals, positions: &Positions) -> Result<(), Message> {
        let symbols = &mut Arc::make_mut(&mut self.image).symbols;
        let fits = |length: Option<u32>| length.is_none_or(|length| (1..=MAX_ELEMENTS).contains(&length));
        for (name, saved) in globals {
            let length = matches!(saved, SavedVariable::Array(_)).then(|| saved.values().len() as u32);
            if !is_variable_name(name) || !fits(length) || saved.values().contains(&i32::MIN) {
                return Err(msg!("saved-entry", key = format!("globals.{name}")));
            }
            symbols
                .declare_variable(&name.to_ascii_uppercase(), None, length, Origin::Memory)
                .map_err(|it| it.explain(name).message)?;
        }
        for (name, saved) in positions.iter().filter(|(name, _)| !name.contains('[')) {
            if !is_position_name(name) || !fits(saved.length) {
                return Err(msg!("saved-entry", key = format!("positions.{name}")));
            }
            let upper = name.to_ascii_uppercase();
            let group = saved.group.unwrap_or_default();
            symbols
                .declare_position(&upper, group, saved.length, Origin::Memory)
                .map_err(|it| it.explain(name).message)?;
        }
        Ok(())
    }
}

impl SavedVariable {
    pub fn of(length: Option<u32>, values: &[i32]) -> Self {
        length.map_or(Self::Scalar(values[0]), |_| Self::Array(values.to_vec()))
    }
}
