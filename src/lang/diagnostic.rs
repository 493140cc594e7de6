//! The one type for everything that can be wrong with a program, before or while it runs.

use super::fix::{Edit, Fix};
use super::{Message, Place, msg};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
}

/// What sort of mistake it is, for code that treats some sorts differently. A message's key only picks its words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Category {
    /// Not a command, or not one for this mode.
    UnknownCommand,
    Syntax,
    UndeclaredVariable,
    UndeclaredPosition,
    UndeclaredProgram,
    /// A single variable or position is given an index.
    NoArray,
    Redeclared,
    /// A block or a jump lacks its other end, which only a whole program can show.
    Unmatched,
    Other,
}

impl Category {
    pub fn is_undeclared(self) -> bool {
        matches!(
            self,
            Self::UndeclaredVariable | Self::UndeclaredPosition | Self::UndeclaredProgram
        )
    }

    pub fn error(self, message: Message) -> Diagnostic {
        Diagnostic {
            category: self,
            ..Diagnostic::error(message)
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub category: Category,
    pub message: Message,
    /// What to try. Without it, the message's own `.help` in the translation files is shown.
    pub hint: Option<Message>,
    pub place: Option<Place>,
    pub controller: Option<ControllerError>,
    pub fix: Option<Fix>,
}

/// What the real controller prints for a fault. It is never translated.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ControllerError {
    pub number: Option<u16>,
    pub text: String,
    /// What comes before the text on the serial line.
    pub prefix: &'static str,
}

impl ControllerError {
    pub fn unnumbered(text: impl Into<String>) -> Self {
        Self {
            number: None,
            text: text.into(),
            prefix: "",
        }
    }
}

impl Diagnostic {
    pub fn error(message: Message) -> Self {
        Self {
            severity: Severity::Error,
            category: Category::Other,
            message,
            hint: None,
            place: None,
            controller: None,
            fix: None,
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

    pub fn with_fix(self, edits: Vec<Edit>) -> Self {
        Self {
            fix: Some(edits.into()),
            ..self
        }
    }

    /// Adds a "did you mean", if one of the known names is likely.
    pub fn suggesting<'a>(self, typed: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        self.with_hint(likely(typed, known).map(|name| msg!("did-you-mean", name = name)))
    }

    /// The stable name of this kind of problem: the message's key up to its underscore.
    pub fn code(&self) -> &'static str {
        self.message.key.split('_').next().unwrap_or_default()
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// The known name that `typed` is a slip of the finger for. Short names, and those that differ only in their numbers,
/// are alike on purpose.
pub fn likely<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = match typed.len() {
        0..=2 => return None,
        3..=6 => 1,
        7..=11 => 2,
        _ => 3,
    };
    let letters = |name: &str| name.replace(|letter: char| letter.is_ascii_digit(), "");
    let candidates = known
        .into_iter()
        .filter(|name| name.len() > 2 && name.len().abs_diff(typed.len()) <= allowed);
    let near = candidates
        .map(|name| (strsim::osa_distance(typed, name), name))
        .filter(|&(distance, _)| distance <= allowed);
    near.filter(|(_, name)| letters(name) != letters(typed))
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, name)| name)
}
