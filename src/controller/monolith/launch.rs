//! Starting a project: each file's script lines in turn, and then the entry program.

use std::collections::VecDeque;
use std::sync::Arc;

use super::{Controller, Port, TaskId};
use crate::lang::ir::program::{Image, Program};
use crate::lang::ir::symbols::ProgramId;
use crate::lang::syntax::BlockKind;
use crate::lang::{Diagnostic, msg};

/// What runs after the scripts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Entry {
    /// As at power-on: AUTO, if there is one.
    Auto,
    Named(String),
    /// The first file if it has no block; else nothing if a script ran a program; else MAIN; else the first program.
    Usual,
}

impl Entry {
    /// The program that it means, if no script runs one.
    pub fn program<'a>(&self, image: &'a Image) -> Option<&'a Arc<Program>> {
        match self {
            Self::Auto => None,
            Self::Named(name) => image.find_program(name),
            Self::Usual if starts_with_file(image) => image.blocks().first(),
            Self::Usual => image.find_program("MAIN").or_else(|| image.programs().next()),
        }
    }

    /// Refuses a name that no loaded program has.
    pub fn check(&self, image: &Image) -> Result<(), Box<Diagnostic>> {
        let Self::Named(name) = self else { return Ok(()) };
        if image.find_program(name).is_some() {
            return Ok(());
        }
        let known = image.programs().map(|program| program.name.as_str());
        let name = name.to_uppercase();
        Err(Box::new(
            Diagnostic::error(msg!("undeclared_program", name = &name)).suggesting(&name, known),
        ))
    }
}

fn starts_with_file(image: &Image) -> bool {
    image
        .blocks()
        .first()
        .is_some_and(|first| first.kind == BlockKind::File)
}

#[derive(Clone, Debug)]
pub(super) struct Launch {
    scripts: VecDeque<ProgramId>,
    running: Option<TaskId>,
    entry: Entry,
    port: Port,
    pub script_ran_program: bool,
}

impl Controller {
    pub fn launch(&mut self, entry: Entry, port: Port) {
        let scripts = self.image.scripts().filter_map(|script| script.id).collect();
        self.launch = Some(Launch {
            scripts,
            running: None,
            entry,
            port,
            script_ran_program: false,
        });
        self.continue_launch();
    }

    /// AUTO or CRASH. A file that merely has such a name does not count.
    pub fn reserved_program(&self, name: &str) -> Option<ProgramId> {
        self.image
            .find_program(name)
            .filter(|program| program.kind == BlockKind::Program)?
            .id
    }

    /// Starts whatever comes next, once the script before it has ended.
    pub(super) fn continue_launch(&mut self) {
        let has_ended = |launch: &mut Launch| self.tasks.iter().all(|task| Some(task.id) != launch.running);
        let Some(mut launch) = self.launch.take_if(has_ended) else {
            return;
        };
        if let Some(script) = launch.scripts.pop_front() {
            let port = launch.port;
            launch.running = Some(self.next_task);
            self.run(script, port);
            self.launch = Some(launch);
            return self.continue_launch();
        }
        let image = &self.image;
        let entry = match &launch.entry {
            Entry::Auto => self.reserved_program("AUTO").and_then(|id| image.program(id)),
            Entry::Usual if launch.script_ran_program && !starts_with_file(image) => None,
            entry => entry.program(image),
        };
        if let Some(id) = entry.and_then(|program| program.id) {
            self.run(id, launch.port);
        }
    }
}
