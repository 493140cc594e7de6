//! A project on its way to the real controller.

use super::Project;
use crate::controller::Entry;
use crate::lang::ir::program::Image;
use crate::lang::lab::{self, Export};
use crate::lang::{Diagnostic, msg};
use crate::robot::Model;
use crate::sim::Setup;

/// What the lab would refuse or do differently.
pub fn findings(image: &Image, model: &Model) -> Vec<Diagnostic> {
    foreign_robot(model).into_iter().chain(lab::check(image)).collect()
}

fn foreign_robot(model: &Model) -> Option<Diagnostic> {
    (model.conventions != Default::default()).then(|| Diagnostic::error(msg!("lab-robot", name = &model.name)))
}

impl Project {
    pub fn export(&self, setup: &Setup) -> Result<Export, Vec<Diagnostic>> {
        let (simulation, compiled) = self.switch_on(setup);
        let (image, entry): (_, Entry) = (&compiled.image, self.entry());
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
        lab::export(
            image,
            &simulation.controller().taught(),
            entry.program(image).and_then(|program| program.id),
        )
    }
}
