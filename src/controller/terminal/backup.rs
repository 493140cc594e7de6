//! What SEND prints: the memory as text that RECEIVE, or a project, can load. `lang/syntax/records.rs` reads it.

use crate::controller::axes::Axes;
use crate::controller::memory::{Memory, Stored};
use crate::lang::action::{Backup, Group};
use crate::lang::ir::program::Program;
use crate::lang::ir::symbols::{Origin, ProgramId};
use crate::lang::syntax::listing::{self, END_MARK};

/// Keeps a record within the longest line that can be read back.
const MAX_VALUES_PER_RECORD: usize = 100;

pub fn of_memory(memory: &Memory, axes: &Axes, contents: Backup) -> Vec<String> {
    let mut lines = Vec::new();
    if contents.variables {
        lines.extend(variable_records(memory));
    }
    if contents.positions {
        lines.extend(position_records(memory, axes));
    }
    if contents.parameters {
        lines.extend(
            axes.parameters()
                .all()
                .map(|(number, value)| format!("LET PAR {number} = {value}")),
        );
    }
    if contents.programs {
        lines.extend(
            memory
                .image()
                .programs()
                .flat_map(|program| program_record(memory, program)),
        );
    }
    lines.push(END_MARK.into());
    lines
}

pub fn of_program(memory: &Memory, id: ProgramId) -> Vec<String> {
    let mut lines = memory
        .image()
        .program(id)
        .map(|program| program_record(memory, program))
        .unwrap_or_default();
    lines.push(END_MARK.into());
    lines
}

fn program_record(memory: &Memory, program: &Program) -> Vec<String> {
    let identity = 1 + memory
        .image()
        .programs()
        .take_while(|other| other.id != program.id)
        .count();
    let mut lines = vec![format!("$pr {identity} {}", program.name), String::new()];
    lines.extend(listing::heading(&program.name));
    lines.push(String::new());
    lines.extend(
        listing::rows(program.body(), memory.first_line_number(program))
            .into_iter()
            .map(|row| row.text),
    );
    // The END stands between two empty lines.
    lines.insert(lines.len() - 1, String::new());
    lines.push(String::new());
    lines
}

fn variable_records(memory: &Memory) -> Vec<String> {
    let mut records = Vec::new();
    let variables = memory
        .symbols()
        .variables()
        .filter_map(|(id, symbol)| Some((symbol, memory.values(id)?)));
    for (number, (symbol, values)) in (1..).zip(variables) {
        let name = symbol.slots.declare(&symbol.name);
        let (first, rest) = values.split_at(values.len().min(MAX_VALUES_PER_RECORD));
        let listed = with_blanks(first);
        let Some(owner) = symbol.owner else {
            records.push(format!("$v {number} {name}{listed}"));
            for (index, value) in (first.len() + 1..).zip(rest).filter(|(_, value)| **value != 0) {
                records.push(format!("SET {}[{index}] = {value}", symbol.name));
            }
            continue;
        };
        if let Some(owner) = memory
            .image()
            .program(owner)
            .filter(|program| program.kind.is_program())
        {
            records.push(format!("$l {number} {name} {}{listed}", owner.name));
        }
    }
    records
}

fn position_records(memory: &Memory, axes: &Axes) -> Vec<String> {
    let mut records = Vec::new();
    for (id, symbol) in memory.symbols().positions() {
        if symbol.origin == Origin::BuiltIn || memory.is_deleted(id) {
            continue;
        }
        let group = symbol.group.name().number();
        let axis = if let Group::C(axis) = symbol.group {
            format!(" {axis}")
        } else {
            String::new()
        };
        if symbol.slots.length.is_some() || !memory.position(symbol.slots.first).is_recorded() {
            records.push(format!("{group} {}{axis} 0", symbol.slots.declare(&symbol.name)));
        }
        for slot in symbol.slots.all() {
            let stored = memory.position(slot);
            let (values, base) = match stored {
                Stored::Absolute(point) => (point.counts.0, None),
                Stored::Relative { offset, base, .. } => (offset, base),
                Stored::Unrecorded | Stored::Deleted => continue,
            };
            let values = with_blanks(values.iter().take(axes.numbers(symbol.group).len()));
            let base = base
                .map(|base| format!(", {}", memory.name_of(base)))
                .unwrap_or_default();
            records.push(format!(
                "{group} {}{values}{axis} {}{base}",
                memory.name_of(slot),
                stored.status()
            ));
        }
    }
    (1..)
        .zip(records)
        .map(|(number, record)| format!("$p {number} {record}"))
        .collect()
}

/// Each value after a blank.
fn with_blanks<'a>(values: impl IntoIterator<Item = &'a i32>) -> String {
    values.into_iter().map(|value| format!(" {value}")).collect()
}
