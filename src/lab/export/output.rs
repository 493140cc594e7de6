//! An export, and its text.

use std::fmt;

use crate::lab::declaration::{PositionDeclaration, SizedName, declare_globals, declare_privates};
use crate::lang::commands::{Keyword, LineKind};
use crate::lang::syntax::listing;
use crate::lang::{Diagnostic, Message, msg};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Export {
    pub globals: Vec<SizedName>,
    pub positions: Vec<PositionDeclaration>,
    /// DIRECT commands that move nothing, each with the answers to its questions.
    pub setup: Vec<Vec<String>>,
    /// Each after those that it names, where that is possible.
    pub programs: Vec<ExportedProgram>,
    /// What to RUN.
    pub entry: Option<String>,
    pub renamed: Vec<(String, String)>,
    pub warnings: Vec<Diagnostic>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ExportedProgram {
    pub name: String,
    pub privates: Vec<SizedName>,
    pub lines: Vec<String>,
}

impl Export {
    /// With DOS line ends, since the lab's downloader is a DOS program.
    pub fn bytes(&self) -> Vec<u8> {
        self.to_string().replace('\n', "\r\n").into_bytes()
    }

    pub fn summary(&self, destination: &str) -> Message {
        match &self.entry {
            Some(entry) => msg!("exported", path = destination, entry = entry),
            None => msg!("exported-data", path = destination),
        }
    }
}

impl fmt::Display for Export {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for line in declare_globals(&self.globals) {
            writeln!(out, "{line}")?;
        }
        for position in &self.positions {
            writeln!(out, "{position}")?;
        }
        for line in self.setup.iter().flatten() {
            writeln!(out, "{line}")?;
        }
        for program in &self.programs {
            write!(out, "{program}")?;
        }
        Ok(())
    }
}

impl fmt::Display for ExportedProgram {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "PROGRAM {}", self.name)?;
        let mut depth = 1;
        for line in declare_privates(&self.privates).iter().chain(&self.lines) {
            let kind = listing::keyword(line).map(Keyword::kind);
            if depth > 1 && matches!(kind, Some(LineKind::Divides | LineKind::Closes)) {
                depth -= 1;
            }
            writeln!(out, "{}{line}", "  ".repeat(depth))?;
            if matches!(kind, Some(LineKind::Opens | LineKind::Divides)) {
                depth += 1;
            }
        }
        writeln!(out, "END")
    }
}
