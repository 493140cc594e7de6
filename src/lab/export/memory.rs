//! The lines that declare a project's variables and positions, and give them the values that they have here.

use std::collections::BTreeSet;

use super::names::Names;
use crate::controller::{Controller, Stored};
use crate::lab::limits::MAX_DECLARED;
use crate::lang::action::{Group, Space};
use crate::lang::ir::program::Image;
use crate::lang::ir::symbols::{BuiltInPosition, Origin, PositionId, PositionSymbol, ProgramId, Symbol, VariableId};

/// Declares a program's private variables, or without an `owner` the global ones. The `promoted` ones count as global.
pub fn declare_variables(
    image: &Image,
    owner: Option<ProgramId>,
    promoted: &BTreeSet<VariableId>,
    names: &Names,
) -> Vec<String> {
    let mut scalars = Vec::new();
    let mut arrays = Vec::new();
    for (id, symbol) in image.symbols.variables() {
        let exported_owner = if promoted.contains(&id) { None } else { symbol.owner };
        if exported_owner == owner {
            let list = if symbol.slots.length.is_some() {
                &mut arrays
            } else {
                &mut scalars
            };
            list.push(symbol.slots.declare(names.get(Symbol::Variable(id))));
        }
    }
    let (for_scalars, for_arrays) = if owner.is_some() {
        ("DEFINE", "DIM")
    } else {
        ("GLOBAL", "DIMG")
    };
    let rows = scalars
        .chunks(MAX_DECLARED / 2)
        .map(|row| format!("{for_scalars} {}", row.join(" ")));
    rows.chain(arrays.iter().map(|array| format!("{for_arrays} {array}")))
        .collect()
}

pub fn declare_positions(image: &Image, names: &Names) -> Vec<String> {
    let declare = |(id, symbol): (PositionId, &PositionSymbol)| {
        let command = if symbol.slots.length.is_some() { "DIMP" } else { "DEFP" };
        let name = symbol.slots.declare(names.get(Symbol::Position(id)));
        match symbol.group {
            Group::A => format!("{command} {name}"),
            Group::B => format!("{command}B {name}"),
            Group::C(axis) => format!("{command}C {name} {axis}"),
        }
    };
    exported_positions(image).map(declare).collect()
}

/// The project's own, and stand-ins for the built-in ones that it uses and the real controller lacks.
/// ACTUAL needs none, and teaching it would move the arm.
fn exported_positions(image: &Image) -> impl Iterator<Item = (PositionId, &PositionSymbol)> {
    let needs_stand_in = |id: PositionId| {
        BuiltInPosition::at(id.0).is_some_and(|position| position.is_extension() && !position.is_current())
            && image
                .blocks()
                .iter()
                .any(|program| program.uses(Symbol::Position(id)).next().is_some())
    };
    image
        .symbols
        .positions()
        .filter(move |&(id, symbol)| symbol.origin != Origin::BuiltIn || needs_stand_in(id))
}

/// Direct commands, each followed by the answers to its questions.
pub fn teach(controller: &Controller, names: &Names) -> Vec<Vec<String>> {
    let memory = controller.memory();
    let symbols = memory.symbols();
    let mut setup = Vec::new();
    for (id, symbol) in symbols.variables().filter(|(_, symbol)| symbol.owner.is_none()) {
        for (cell, &value) in symbol.slots.all().zip(memory.values(id).unwrap_or_default()) {
            if value != 0 {
                setup.push(vec![format!(
                    "SET {} = {value}",
                    symbol.slots.spell(names.get(Symbol::Variable(id)), cell)
                )]);
            }
        }
    }

    let spell = |slot| {
        let id = symbols.position_at(slot);
        symbols.position(id).slots.spell(names.get(Symbol::Position(id)), slot)
    };
    let mut slots: Vec<_> = exported_positions(memory.image())
        .flat_map(|(_, symbol)| symbol.slots.all())
        .collect();
    // A base must be taught before the positions that are relative to it.
    slots.sort_by_key(|&slot| matches!(memory.position(slot), Stored::Relative { .. }));
    for slot in slots {
        let name = spell(slot);
        let group = memory.group_of(slot);
        let axes = controller.axes().numbers(group).len().max(1);
        let (command, values) = match memory.position(slot) {
            Stored::Unrecorded | Stored::Deleted => continue,
            Stored::Absolute(point) => (format!("SETPV {name}"), point.counts.0),
            Stored::Relative {
                space: Space::Joint,
                offset,
                base: None,
            } => (format!("HERER {name}"), offset),
            Stored::Relative {
                space: Space::Cartesian,
                offset,
                base: None,
            } => (format!("TEACHR {name}"), offset),
            Stored::Relative {
                space: Space::Cartesian,
                offset,
                base: Some(base),
            } => (format!("TEACHR {name} {}", spell(base)), offset),
            // No command asks for this kind, so it is made where the arm stands and then corrected.
            Stored::Relative {
                space: Space::Joint,
                offset,
                base: Some(base),
            } => {
                setup.push(vec![format!("HERER {name} {}", spell(base))]);
                for (axis, value) in (group.first_axis()..).zip(&offset[..axes]) {
                    setup.push(vec![format!("SETPV {name} {axis} {value}")]);
                }
                continue;
            }
        };
        setup.push(
            [command]
                .into_iter()
                .chain(values[..axes].iter().map(i32::to_string))
                .collect(),
        );
    }
    setup
}
