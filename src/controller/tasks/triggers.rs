//! Programs that start when a digital line changes.

use super::Scheduler;
use crate::controller::io::{LineChange, LineNumber};
use crate::controller::memory::Memory;
use crate::controller::outbox::Outbox;
use crate::controller::requester::Requester;
use crate::controller::{Event, Port};
use crate::lang::Place;
use crate::lang::action::Bank;
use crate::lang::ir::symbols::ProgramId;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trigger {
    pub program: ProgramId,
    pub bank: Bank,
    pub line: LineNumber,
    /// `None` fires on any change.
    pub state: Option<bool>,
    pub port: Port,
    pub place: Option<Place>,
}

impl Trigger {
    fn waits_for(&self, change: LineChange) -> bool {
        self.bank == change.bank && self.line == change.line && self.state.is_none_or(|state| state == change.on)
    }
}

impl Scheduler {
    pub fn add_trigger(&mut self, trigger: Trigger) {
        if !self.triggers.contains(&trigger) {
            self.triggers.push(trigger);
        }
    }

    pub fn clear_triggers(&mut self) {
        self.triggers.clear();
    }

    pub fn has_input_trigger(&self) -> bool {
        self.triggers.iter().any(|trigger| trigger.bank == Bank::In)
    }

    /// Starts the programs that wait for a change. Each trigger fires once.
    pub fn fire_triggers(&mut self, change: LineChange, memory: &mut Memory, outbox: &mut Outbox) {
        let fired: Vec<_> = self
            .triggers
            .extract_if(.., |trigger| trigger.waits_for(change))
            .collect();
        for Trigger {
            program, port, place, ..
        } in fired
        {
            let requester = Requester {
                task: None,
                port,
                place: place.clone(),
            };
            if let Err(fault) = self.start(program, self.priority_of(program), requester, memory, outbox) {
                outbox.push(Event::Diagnostic(port, memory.note_fault(fault, place)));
            }
        }
    }
}
