//! Why a case has failed.

use crate::lang::{Diagnostic, Message, Place};
use crate::wording::Language;

#[derive(Clone, Debug, PartialEq)]
pub enum Shortfall {
    /// A fault or a warning of the run, or a line that a goal forbids.
    Trouble(Box<Diagnostic>),
    Goal(Message),
}

impl From<Diagnostic> for Shortfall {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Trouble(Box::new(diagnostic))
    }
}

impl From<Message> for Shortfall {
    fn from(message: Message) -> Self {
        Self::Goal(message)
    }
}

impl Shortfall {
    pub fn words(&self, language: Language) -> String {
        match self {
            Self::Trouble(diagnostic) => language.located(diagnostic),
            Self::Goal(message) => language.say(message),
        }
    }

    /// What to try.
    pub fn help(&self, language: Language) -> Option<String> {
        match self {
            Self::Trouble(diagnostic) => language.help(diagnostic),
            Self::Goal(_) => None,
        }
    }

    pub fn message(&self) -> &Message {
        match self {
            Self::Trouble(diagnostic) => &diagnostic.message,
            Self::Goal(message) => message,
        }
    }

    pub fn place(&self) -> Option<&Place> {
        match self {
            Self::Trouble(diagnostic) => diagnostic.place.as_ref(),
            Self::Goal(_) => None,
        }
    }
}
