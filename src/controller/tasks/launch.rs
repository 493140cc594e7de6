//! Starting a project: each file's script lines in turn, and then the entry program.

use std::collections::VecDeque;
use std::sync::Arc;

use super::Scheduler;
use crate::controller::Port;
use crate::controller::memory::Memory;
use crate::controller::outbox::Outbox;
use crate::controller::requester::TaskId;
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

    /// The program that it means once the scripts have run.
    pub fn program_after<'a>(&self, image: &'a Image, script_ran_program: bool) -> Option<&'a Arc<Program>> {
        match self {
            Self::Usual if script_ran_program && !starts_with_file(image) => None,
            _ => self.program(image),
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
    script_ran_program: bool,
}

impl Launch {
    fn entry_program(&self, memory: &Memory) -> Option<ProgramId> {
        match &self.entry {
            Entry::Auto => memory.reserved_program("AUTO"),
            entry => entry.program_after(memory.image(), self.script_ran_program)?.id,
        }
    }
}

impl Scheduler {
    pub fn launch(&mut self, entry: Entry, port: Port, memory: &mut Memory, outbox: &mut Outbox) {
        let scripts = memory.image().scripts().filter_map(|script| script.id).collect();
        self.launch = Some(Launch {
            scripts,
            running: None,
            entry,
            port,
            script_ran_program: false,
        });
        self.continue_launch(memory, outbox);
    }

    pub fn note_script_ran_program(&mut self) {
        if let Some(launch) = &mut self.launch {
            launch.script_ran_program = true;
        }
    }

    /// Ends a task that has faulted. What was to follow a script counts on all its lines, and so does not start.
    pub fn end_by_fault(&mut self, id: TaskId) {
        self.end(|task| task.id == id);
        if self.launch.as_ref().is_some_and(|launch| launch.running == Some(id)) {
            self.launch = None;
        }
    }

    /// Starts whatever comes next, once the script before it has ended.
    pub(super) fn continue_launch(&mut self, memory: &mut Memory, outbox: &mut Outbox) {
        // A script that cannot start leaves no task, so the loop goes straight on to the next.
        while let Some(launch) = &mut self.launch
            && self.tasks.iter().all(|task| Some(task.id) != launch.running)
        {
            let port = launch.port;
            if let Some(script) = launch.scripts.pop_front() {
                launch.running = Some(self.next_id);
                self.run(script, port, memory, outbox);
            } else {
                let entry = launch.entry_program(memory);
                self.launch = None;
                if let Some(entry) = entry {
                    self.run(entry, port, memory, outbox);
                }
            }
        }
    }
}
