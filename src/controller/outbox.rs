//! Collects what the controller has to say, until somebody takes it.

use std::collections::BTreeSet;

use super::{Event, Output, Port};
use crate::lang::{Diagnostic, Message, Place, msg};

#[derive(Clone, Debug, Default)]
pub struct Outbox {
    events: Vec<Event>,
    warned: BTreeSet<GivenWarning>,
    tampering: Option<Box<Diagnostic>>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct GivenWarning {
    key: &'static str,
    file: String,
    line: u32,
}

impl Outbox {
    pub fn push(&mut self, event: Event) {
        self.events.push(event);
    }

    pub fn take(&mut self) -> std::vec::Drain<'_, Event> {
        self.events.drain(..)
    }

    pub fn write(&mut self, port: Port, output: Output) {
        self.push(Event::Output(port, output));
    }

    pub fn notice(&mut self, port: Port, text: impl Into<String>) {
        self.write(port, Output::Notice(text.into()));
    }

    pub fn refuse(&mut self, port: Port, why: Diagnostic) {
        self.push(Event::Refusal(port, why));
    }

    /// Warns about a program's line the first time only, and about what a person does every time.
    pub fn warn(&mut self, message: Message, place: Option<Place>) {
        if let Some(place) = &place {
            let warning = GivenWarning {
                key: message.key,
                file: place.file.name.clone(),
                line: place.line,
            };
            if !self.warned.insert(warning) {
                return;
            }
        }
        self.push(Event::Diagnostic(Port::Console, Diagnostic::warning(message).at(place)));
    }

    /// Lets every warning be given again, as it must be once the lines have changed.
    pub fn forget_warnings(&mut self) {
        self.warned.clear();
    }

    /// The first line that faked an input or changed the machine, which an exercise must not allow.
    pub fn tampering(&self) -> Option<&Diagnostic> {
        self.tampering.as_deref()
    }

    pub fn note_tampering(&mut self, command: &str, place: Option<Place>) {
        if self.tampering.is_none() {
            self.tampering = Some(Box::new(
                Diagnostic::error(msg!("tampering", command = command)).at(place),
            ));
        }
    }

    #[cfg(test)]
    pub fn fingerprint(&self) -> String {
        format!("{:?}", self.warned)
    }
}
