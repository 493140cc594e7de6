//! An export, and its text.

use std::fmt;

use crate::lang::commands::{Keyword, LineKind};
use crate::lang::syntax::listing;
use crate::lang::{Message, msg};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Export {
    pub declarations: Vec<String>,
    /// DIRECT commands that move nothing, each with the answers to its questions.
    pub setup: Vec<Vec<String>>,
    /// Each after those that it names, where that is possible.
    pub programs: Vec<ExportedProgram>,
    /// What to RUN.
    pub entry: Option<String>,
    pub renamed: Vec<(String, String)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExportedProgram {
    pub name: String,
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
        for line in self.declarations.iter().chain(self.setup.iter().flatten()) {
            writeln!(out, "{line}")?;
        }
        for ExportedProgram { name, lines } in &self.programs {
            writeln!(out, "PROGRAM {name}")?;
            let mut depth = 1;
            for line in lines {
                let kind = listing::keyword(line).map(Keyword::kind);
                if depth > 1 && matches!(kind, Some(LineKind::Divides | LineKind::Closes)) {
                    depth -= 1;
                }
                writeln!(out, "{}{line}", "  ".repeat(depth))?;
                if matches!(kind, Some(LineKind::Opens | LineKind::Divides)) {
                    depth += 1;
                }
            }
            writeln!(out, "END")?;
        }
        Ok(())
    }
}
