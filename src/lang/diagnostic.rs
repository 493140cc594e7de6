//! The one type for everything that can be wrong with a program, before or while it runs.

use super::{Message, Place, msg};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: Message,
    /// What to try. Without it, the message's own `.help` in the translation files is shown.
    pub hint: Option<Message>,
    pub place: Option<Place>,
    pub controller: Option<ControllerError>,
}

/// What the real controller prints for a fault. It is never translated.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ControllerError {
    pub number: Option<u16>,
    pub text: String,
}

impl Diagnostic {
    pub fn error(message: Message) -> Self {
        Self {
            severity: Severity::Error,
            message,
            hint: None,
            place: None,
            controller: None,
        }
    }

    pub fn warning(message: Message) -> Self {
        Self {
            severity: Severity::Warning,
            ..Self::error(message)
        }
    }

    pub fn at(self, place: impl Into<Option<Place>>) -> Self {
        Self {
            place: place.into(),
            ..self
        }
    }

    pub fn with_hint(self, hint: Option<Message>) -> Self {
        Self {
            hint: hint.or(self.hint),
            ..self
        }
    }

    /// Adds a "did you mean" if one of the known names is a likely slip of the fingers away.
    pub fn suggesting<'a>(self, typed: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let allowed = typed.len().div_ceil(3).min(3);
        let nearest = known
            .into_iter()
            .filter(|name| name.len().abs_diff(typed.len()) <= allowed)
            .map(|name| (strsim::osa_distance(typed, name), name))
            .filter(|&(distance, _)| distance <= allowed && distance < typed.len().max(2))
            .min_by_key(|&(distance, _)| distance);
        self.with_hint(nearest.map(|(_, name)| msg!("did-you-mean", name = name)))
    }

    /// The stable name of this kind of problem: the message's key up to its underscore.
    pub fn code(&self) -> &'static str {
        self.message.key.split('_').next().unwrap_or_default()
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
