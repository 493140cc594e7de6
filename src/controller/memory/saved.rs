//! What a project keeps of the memory: globals and positions, by name.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Memory, Stored};
use crate::lang::action::{Group, Space};
use crate::lang::ir::symbols::{BuiltInPosition, MAX_ELEMENTS, Origin, Symbol};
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
    pub group: Option<Group>,
    pub length: Option<u32>,
    pub counts: Option<[i32; AXES]>,
    pub offset_counts: Option<[i32; AXES]>,
    pub offset_xyzpr: Option<[i32; AXES]>,
    /// What an offset counts from; without it, wherever the arm is.
    pub from: Option<String>,
}

impl SavedPosition {
    /// Declared, and not recorded.
    pub fn in_group(group: Group) -> Self {
        Self {
            group: (group != Group::A).then_some(group),
            ..Self::default()
        }
    }
}

impl SavedVariable {
    pub fn of(length: Option<u32>, values: &[i32]) -> Self {
        match length {
            Some(_) => Self::Array(values.to_vec()),
            None => Self::Scalar(values[0]),
        }
    }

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

impl Memory {
    /// The globals that have a value, or no file to declare them.
    pub fn saved_globals(&self) -> Globals {
        let mut saved = Globals::new();
        for (symbol, values) in self.globals() {
            if symbol.origin == Origin::Memory || values.iter().any(|&value| value != 0) {
                saved.insert(symbol.name.clone(), SavedVariable::of(symbol.slots.length, values));
            }
        }
        saved
    }

    /// The positions that are recorded or have no file to declare them, and HOMEPOS if it is not at `home`.
    pub fn saved_positions(&self, home: Counts) -> Positions {
        let mut saved = Positions::new();
        for (id, symbol) in self.symbols_to_keep().positions() {
            let is_moved_home = id.0 == BuiltInPosition::HomePos.slot() && self.position(id.0) != Stored::at(home);
            if self.is_deleted(id) || (symbol.origin != Origin::Memory && !is_moved_home) {
                continue;
            }
            let blank = SavedPosition::in_group(symbol.group);
            saved.insert(
                symbol.name.clone(),
                SavedPosition {
                    length: symbol.slots.length,
                    ..blank.clone()
                },
            );
            for slot in symbol.slots.all() {
                let mut entry = blank.clone();
                match self.position(slot) {
                    Stored::Unrecorded | Stored::Deleted => continue,
                    Stored::Absolute(point) => entry.counts = Some(point.counts.0),
                    Stored::Relative { space, offset, base } => {
                        match space {
                            Space::Joint => entry.offset_counts = Some(offset),
                            Space::Cartesian => entry.offset_xyzpr = Some(offset),
                        }
                        entry.from = base.map(|base| self.name_of(base));
                    }
                }
                saved.insert(self.name_of(slot), entry);
            }
        }
        saved
    }

    /// Declares and fills what was saved. The error names the entry that makes no sense.
    pub fn restore(&mut self, globals: &Globals, positions: &Positions) -> Result<(), Message> {
        let declared = self.declare_saved(globals, positions);
        self.fit();
        declared?;
        for name in positions.keys() {
            if let Some(id) = self.symbols().find_position(name) {
                self.declare_again(Symbol::Position(id));
            }
        }
        for (name, saved) in globals {
            if let Some(id) = self.symbols().find_variable(&name.to_ascii_uppercase(), None) {
                self.values_mut(id).copy_from_slice(saved.values());
            }
        }
        for (name, saved) in positions {
            let find = |wanted: &str| {
                self.symbols()
                    .find_slot(wanted)
                    .ok_or_else(|| bad_entry("positions", name))
            };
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
                _ => return Err(bad_entry("positions", name)),
            };
            self.put(find(name)?, stored);
        }
        Ok(())
    }

    fn declare_saved(&mut self, globals: &Globals, positions: &Positions) -> Result<(), Message> {
        let symbols = self.symbols_mut();
        let fits = |length: Option<u32>| length.is_none_or(|length| (1..=MAX_ELEMENTS).contains(&length));
        for (name, saved) in globals {
            let length = match saved {
                SavedVariable::Scalar(_) => None,
                SavedVariable::Array(values) => Some(values.len() as u32),
            };
            if !is_variable_name(name) || !fits(length) || saved.values().contains(&i32::MIN) {
                return Err(bad_entry("globals", name));
            }
            let declared = symbols.declare_variable(&name.to_ascii_uppercase(), None, length, Origin::Memory);
            declared.map_err(|refusal| refusal.explain(name).message)?;
        }
        for (name, saved) in positions.iter().filter(|(name, _)| !name.contains('[')) {
            if !is_position_name(name) || !fits(saved.length) {
                return Err(bad_entry("positions", name));
            }
            let group = saved.group.unwrap_or_default();
            let declared = symbols.declare_position(&name.to_ascii_uppercase(), group, saved.length, Origin::Memory);
            declared.map_err(|refusal| refusal.explain(name).message)?;
        }
        Ok(())
    }
}

fn bad_entry(table: &str, name: &str) -> Message {
    msg!("saved-entry", key = format!("{table}.{name}"))
}
