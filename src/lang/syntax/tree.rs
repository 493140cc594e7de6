//! The syntax tree: lines as they were written, with names still unresolved.

use std::sync::Arc;

use crate::lang::action::{Action, Condition, Expression, Fold, Group, Stage};
use crate::lang::commands::{Keyword, Modes};
use crate::lang::{SourceFile, Span};

#[derive(Clone, Debug)]
pub struct Written;

impl Stage for Written {
    type Value = Operand;
    type Variable = Reference;
    type WholeVariable = Name;
    type Position = Reference;
    type WholePosition = Name;
    type Program = Name;
}

/// A name in upper case.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// `name` or `name[index]`.
#[derive(Clone, Debug)]
pub struct Reference {
    pub name: Name,
    pub index: Option<Box<Operand>>,
}

#[derive(Clone, Debug)]
pub enum Operand {
    Number(i32),
    Variable(Reference),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Declared {
    Private,
    Global,
    Position(Group),
}

#[derive(Clone, Debug)]
pub struct Declaration {
    pub kind: Declared,
    pub name: Name,
    /// The length of an array or a vector.
    pub length: Option<i32>,
}

#[derive(Clone, Debug)]
pub enum Statement {
    Program(Name),
    End,
    Comment,
    Declare(Vec<Declaration>),
    Set {
        target: Reference,
        value: Expression<Written>,
    },
    If(Fold, Condition<Written>),
    Else,
    EndIf,
    For {
        counter: Reference,
        first: Operand,
        last: Operand,
    },
    EndFor,
    Label(i32),
    Goto(i32),
    Gosub(Name),
    Act(Action<Written>),
    /// Already reported. The line's keyword still opens or closes its block, so that one mistake gives one error.
    Broken,
}

#[derive(Clone, Debug)]
pub struct Line {
    pub number: u32,
    pub keyword: Keyword,
    /// From the keyword to the last argument.
    pub span: Span,
    pub statement: Statement,
}

/// The lines of one program, or the script lines of a file.
#[derive(Clone, Debug)]
pub struct Block {
    pub kind: BlockKind,
    pub name: Name,
    pub lines: Vec<Line>,
    pub first_line: u32,
    pub last_line: u32,
    /// It has a command that cannot be typed at the terminal.
    pub needs_edit_mode: bool,
}

impl Block {
    pub fn new(kind: BlockKind, name: Name, line: u32) -> Self {
        Self {
            kind,
            name,
            lines: Vec::new(),
            first_line: line,
            last_line: line,
            needs_edit_mode: false,
        }
    }

    /// An empty block for a line from a terminal or a panel.
    pub fn direct() -> Self {
        Self::new(
            BlockKind::Direct,
            Name {
                text: String::new(),
                span: Span::default(),
            },
            1,
        )
    }

    pub fn push(&mut self, line: Line) {
        if line.keyword.command().modes == Modes::Edit && line.keyword != Keyword::Comment {
            self.needs_edit_mode = true;
        }
        self.last_line = line.number;
        self.lines.push(line);
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockKind {
    /// `PROGRAM name` to `END`.
    Program,
    /// A file with no blocks: one program, named after the file.
    File,
    /// What stands outside the blocks of a file.
    Script,
    /// A line typed at the terminal.
    Direct,
}

impl BlockKind {
    /// Whether RUN and GOSUB know it by its name.
    pub fn is_program(self) -> bool {
        matches!(self, Self::Program | Self::File)
    }
}

#[derive(Clone, Debug)]
pub struct File {
    pub source: Arc<SourceFile>,
    pub blocks: Vec<Block>,
}
