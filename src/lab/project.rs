//! A project on its way to the real controller.

use super::{Export, Taught};
use crate::controller::{Controller, Stored};
use crate::lab;
use crate::lang::action::{Anchor, Space};
use crate::lang::ir::program::Image;
use crate::lang::{Diagnostic, msg};
use crate::project::Project;
use crate::robot::Model;
use crate::sim::Setup;

/// What the lab would refuse or do differently.
pub fn findings(image: &Image, model: &Model) -> Vec<Diagnostic> {
    foreign_robot(model)
        .into_iter()
        .chain(super::check::check(image))
        .collect()
}

fn foreign_robot(model: &Model) -> Option<Diagnostic> {
    (model.conventions != Default::default()).then(|| Diagnostic::error(msg!("lab-robot", name = &model.name)))
}

pub fn export_project(project: &Project, setup: &Setup) -> Result<Export, Vec<Diagnostic>> {
    let (simulation, compiled) = project.switch_on(setup);
    let image = &compiled.image;
    let entry = project.entry();
    let errors = compiled
        .diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.is_error())
        .cloned();
    let errors: Vec<_> = errors
        .chain(foreign_robot(&setup.model))
        .chain(entry.check(image).err().map(|error| *error))
        .collect();
    if !errors.is_empty() {
        return Err(errors);
    }
    super::export(
        image,
        &taught(simulation.controller()),
        entry.program(image).and_then(|program| program.id),
    )
}

pub fn taught(controller: &Controller) -> Taught {
    let memory = controller.memory();
    let globals = memory
        .globals()
        .flat_map(|(symbol, values)| symbol.slots.all().zip(values.iter().copied()));
    let slots = memory.symbols().positions().flat_map(|(_, symbol)| symbol.slots.all());
    let positions = slots.filter_map(|slot| {
        let (space, anchor, values) = match memory.position(slot) {
            Stored::Absolute(point) => (Space::Joint, Anchor::Absolute, point.counts.0),
            Stored::Relative { space, offset, base } => (space, base.map_or(Anchor::Current, Anchor::Position), offset),
            Stored::Unrecorded | Stored::Deleted => return None,
        };
        Some((
            slot,
            space,
            anchor,
            values[..controller.axes().numbers(memory.group_of(slot)).len().max(1)].to_vec(),
        ))
    });
    Taught {
        values: globals.filter(|&(_, value)| value != 0).collect(),
        positions: positions.collect(),
    }
}
