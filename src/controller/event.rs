//! What the controller tells the outside.

use std::sync::Arc;

use crate::lang::{Diagnostic, Message, SourceFile};

/// A terminal. Each has its own dialogue, and hears only the programs that it started.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Port {
    #[default]
    Console,
    Serial,
    /// The teach pendant and the workbench's panels. Programs that it starts print to the console.
    Pendant,
}

impl Port {
    pub const ALL: [Self; 3] = [Self::Console, Self::Serial, Self::Pendant];
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    Output(Port, Output),
    /// A fault or a warning from a program.
    Diagnostic(Port, Diagnostic),
    /// Why a line typed at the terminal was refused.
    Refusal(Port, Diagnostic),
    /// A command has changed a file's text, or made a new file.
    Edited {
        before: Option<Arc<SourceFile>>,
        after: Arc<SourceFile>,
    },
    /// A command has wiped the programs, variables and positions.
    Erased,
}

/// Text for a terminal, with LF line ends. Each kind of terminal picks what it shows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Output {
    /// What a program prints, or a report.
    Text(String),
    /// A line of help, which unlike the controller's own messages is translated.
    Help(Message),
    /// A line in which the controller says what it is doing.
    Notice(String),
    Done,
    /// Typed characters, sent back.
    Echo(String),
    Prompt(String),
    Clear,
}
