//! The things that can be typed, each of which may be started again if the line garbles it.

/// What the controller waits with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cue {
    Direct,
    Editor,
    Question,
}

impl Cue {
    /// Only a whole row counts, since a listing that arrives byte by byte has many that end in `>` for a moment.
    pub fn of(row: &str) -> Option<Self> {
        let row = row.trim();
        let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        if row == ">" {
            Some(Self::Direct)
        } else if row.strip_suffix(":?").is_some_and(is_number) {
            Some(Self::Editor)
        } else if row.ends_with('>') || row.to_ascii_uppercase().ends_with("(YES/NO)") {
            Some(Self::Question)
        } else {
            None
        }
    }
}

#[derive(Clone, Debug)]
pub struct TypedLine {
    pub text: String,
    /// What follows it, unless it is refused.
    pub cue: Cue,
}

#[derive(Clone, Debug)]
pub enum Errand {
    /// Gets to the direct prompt with echo on, from wherever the last user left the terminal.
    Attention,
    /// A command that only prints. It is repeated until two replies agree.
    Ask(String),
    /// A command, and the answers to its questions.
    Tell(Vec<TypedLine>),
}

impl Errand {
    /// Each line but the last leads to a question, and the last to `end`.
    pub fn tell(lines: impl IntoIterator<Item = impl Into<String>>, end: Cue) -> Self {
        let typed = |text: String| TypedLine {
            text,
            cue: Cue::Question,
        };
        let mut lines: Vec<_> = lines.into_iter().map(Into::into).map(typed).collect();
        if let Some(last) = lines.last_mut() {
            last.cue = end;
        }
        Self::Tell(lines)
    }

    /// The text of one of its lines.
    pub fn line(&self, index: usize) -> &str {
        match self {
            Self::Attention => "",
            Self::Ask(command) => command,
            Self::Tell(lines) => lines.get(index).map_or("", |line| &line.text),
        }
    }
}
