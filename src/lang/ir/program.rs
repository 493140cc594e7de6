//! Compiled programs, and the image that holds all of a controller's.

use std::sync::Arc;

use super::fast_path::FastOp;
use super::op::{Address, Op};
use super::symbols::{ProgramId, Symbol, Symbols};
use crate::lang::commands::Keyword;
use crate::lang::syntax::{BlockKind, listing};
use crate::lang::{Place, SourceFile, Span};

/// A place where a program names something.
#[derive(Clone, Copy, Debug)]
pub struct Mention {
    pub symbol: Symbol,
    pub line: u32,
    pub span: Span,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Declares,
    Reads,
    Writes,
}

#[derive(Clone, Debug)]
pub struct Program {
    /// `None` for a line typed at the terminal.
    pub id: Option<ProgramId>,
    pub name: String,
    pub kind: BlockKind,
    pub file: Arc<SourceFile>,
    pub first_line: u32,
    pub last_line: u32,
    /// Ends with [`Op::Return`].
    pub ops: Vec<Op>,
    pub fast_ops: Vec<FastOp>,
    /// The source line of each op.
    pub lines: Vec<u32>,
    pub loops: usize,
    /// In the order of their lines.
    pub mentions: Vec<Mention>,
    /// False if the source has errors.
    pub valid: bool,
}

impl Program {
    /// Its name, or for a script that of its file, which a program may be named after.
    pub fn title(&self) -> &str {
        if self.kind.is_program() {
            &self.name
        } else {
            &self.file.name
        }
    }

    pub fn line(&self, address: Address) -> u32 {
        self.lines.get(address).copied().unwrap_or(self.last_line)
    }

    pub fn place(&self, address: Address) -> Place {
        Place::whole_line(&self.file, self.line(address))
    }

    /// The lines between PROGRAM and END; for a file with no block, all of them.
    pub fn body_lines(&self) -> std::ops::Range<u32> {
        let last = self.file.line(self.last_line);
        let has_end = matches!(listing::keyword(last), Some(Keyword::End | Keyword::Exit))
            || listing::is_end_mark(&listing::code(last));
        let first = self.first_line + u32::from(self.kind == BlockKind::Program);
        first..(self.last_line + u32::from(!has_end)).max(first)
    }

    /// The text of those lines.
    pub fn body(&self) -> impl Iterator<Item = &str> {
        self.body_lines().map(|number| self.file.line(number))
    }

    pub fn ops_on(&self, line: u32) -> impl Iterator<Item = &Op> {
        let first = self.lines.partition_point(|&earlier| earlier < line);
        self.ops[first..]
            .iter()
            .zip(&self.lines[first..])
            .take_while(move |(_, found)| **found == line)
            .map(|(op, _)| op)
    }

    pub fn mentions_on(&self, line: u32) -> impl Iterator<Item = &Mention> + Clone {
        self.mentions[self.mentions.partition_point(|it| it.line < line)..]
            .iter()
            .take_while(move |it| it.line == line)
    }

    /// Whether a line changes POSITION, and so moves the arm.
    pub fn moves_by_recording(&self, line: u32) -> bool {
        self.mentions_on(line).any(|mention| {
            mention.role == Role::Writes && matches!(mention.symbol, Symbol::Position(id) if id.is_current())
        })
    }

    pub fn declared(&self) -> impl Iterator<Item = Symbol> {
        self.mentions
            .iter()
            .filter(|mention| mention.role == Role::Declares)
            .map(|mention| mention.symbol)
    }

    pub fn uses(&self, symbol: Symbol) -> impl Iterator<Item = &Mention> {
        self.mentions
            .iter()
            .filter(move |mention| mention.symbol == symbol && mention.role != Role::Declares)
    }

    pub fn is_empty(&self) -> bool {
        self.ops.iter().all(|op| matches!(op, Op::Pass | Op::Return))
    }
}

/// Everything that is loaded into a controller.
#[derive(Clone, Debug, Default)]
pub struct Image {
    pub symbols: Symbols,
    pub files: Vec<Arc<SourceFile>>,
    /// Programs and scripts, in the order in which they were written.
    blocks: Vec<Arc<Program>>,
    by_id: Vec<Option<Arc<Program>>>,
}

impl Image {
    pub(in crate::lang) fn new(symbols: Symbols, files: Vec<Arc<SourceFile>>, blocks: Vec<Arc<Program>>) -> Self {
        let mut by_id = Vec::new();
        for (block, id) in blocks.iter().filter_map(|block| Some((block, block.id?.0 as usize))) {
            by_id.resize(by_id.len().max(id + 1), None);
            by_id[id].get_or_insert_with(|| Arc::clone(block));
        }
        Self {
            symbols,
            files,
            blocks,
            by_id,
        }
    }

    pub fn program(&self, id: ProgramId) -> Option<&Arc<Program>> {
        self.by_id.get(id.0 as usize)?.as_ref()
    }

    pub fn find_program(&self, name: &str) -> Option<&Arc<Program>> {
        self.program(self.symbols.find_program(&crate::lang::program_name(name))?)
    }

    pub fn blocks(&self) -> &[Arc<Program>] {
        &self.blocks
    }

    /// The program that a line is in, or else its file's script.
    pub fn block_at(&self, file: &Arc<SourceFile>, line: u32) -> Option<&Arc<Program>> {
        let own = || self.blocks.iter().filter(|block| Arc::ptr_eq(&block.file, file));
        let holds =
            |block: &&Arc<Program>| block.kind.is_program() && (block.first_line..=block.last_line).contains(&line);
        own()
            .find(holds)
            .or_else(|| own().find(|block| block.kind != BlockKind::Program))
    }

    pub fn programs(&self) -> impl Iterator<Item = &Arc<Program>> {
        self.blocks.iter().filter(|block| block.kind.is_program())
    }

    pub fn scripts(&self) -> impl Iterator<Item = &Arc<Program>> {
        self.blocks
            .iter()
            .filter(|block| block.kind == BlockKind::Script && !block.is_empty())
    }
}
