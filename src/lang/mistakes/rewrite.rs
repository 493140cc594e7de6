//! What a rule of the table makes of a line.

use crate::lang::Message;

#[derive(Clone, Debug)]
pub struct Rewrite {
    pub message: Message,
    /// The ACL for it. Other rules may have more to mend there.
    pub lines: Vec<String>,
    pub certainty: Certainty,
}

/// From the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// The lines only stand in, so that the rest of the program can be checked. The message's own help says what to do.
    StandIn,
    /// They are shown, but the student must decide.
    Likely,
    Certain,
}

impl Rewrite {
    /// `lines` has LF between them.
    fn of(message: Message, lines: &str, certainty: Certainty) -> Option<Self> {
        Some(Self {
            message,
            lines: lines.lines().map(|line| line.trim().to_owned()).collect(),
            certainty,
        })
    }

    pub fn certain(message: Message, lines: impl AsRef<str>) -> Option<Self> {
        Self::of(message, lines.as_ref(), Certainty::Certain)
    }

    pub fn likely(message: Message, lines: impl AsRef<str>) -> Option<Self> {
        Self::of(message, lines.as_ref(), Certainty::Likely)
    }

    /// For a line that has no ACL of its own. One that opens a block still does.
    pub fn advice(message: Message, words: &[&str]) -> Option<Self> {
        let stand_in = match words.first().copied() {
            Some("IF") => "IF TIME > 0",
            Some("FOR") => "FOR ERROR = 1 TO 2",
            _ => "",
        };
        Self::of(message, stand_in, Certainty::StandIn)
    }
}
