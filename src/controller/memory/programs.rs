//! Changing the stored programs. They live as source text, so each change edits a file and compiles again.

use std::ops::Range;
use std::sync::Arc;

use super::Memory;
use crate::controller::Event;
use crate::controller::fault::Fallible;
use crate::controller::outbox::Outbox;
use crate::lang::ir::program::Program;
use crate::lang::ir::symbols::{Origin, ProgramId, Symbol};
use crate::lang::syntax::{BlockKind, listing};
use crate::lang::{Diagnostic, SourceFile, compile, msg, navigate};

/// How many of the lines that name a program are quoted when it cannot be removed.
const MAX_QUOTED_USES: usize = 10;

struct FileEdit {
    /// `None` for a new file.
    before: Option<Arc<SourceFile>>,
    after: Arc<SourceFile>,
}

impl FileEdit {
    fn new_text(file: &Arc<SourceFile>, text: String) -> Self {
        Self {
            before: Some(Arc::clone(file)),
            after: SourceFile::new(&file.name, text),
        }
    }

    fn replace_lines(file: &Arc<SourceFile>, lines: Range<u32>, text: &str) -> Self {
        let before = &file.text()[..file.line_start(lines.start)];
        let after = &file.text()[file.line_start(lines.end)..];
        let gap = if before.is_empty() || before.ends_with('\n') {
            ""
        } else {
            "\n"
        };
        Self::new_text(file, format!("{before}{gap}{text}{after}"))
    }
}

impl Memory {
    pub fn stored_program(&self, name: &str) -> Fallible<Arc<Program>> {
        self.image
            .find_program(name)
            .cloned()
            .ok_or_else(|| msg!("undeclared_program", name = name).into())
    }

    /// The number that LIST gives a program's first line. One sequence runs through all programs.
    pub fn first_line_number(&self, program: &Program) -> usize {
        let with_end = |program: &Arc<Program>| program.body().filter(|line| listing::is_stored(line)).count() + 1;
        1 + self
            .image
            .programs()
            .take_while(|other| other.id != program.id)
            .map(with_end)
            .sum::<usize>()
    }

    /// A program's declarations, which outlast its other lines.
    pub fn declarations_of(&self, name: &str) -> Vec<String> {
        let lines = self
            .image
            .find_program(name)
            .into_iter()
            .flat_map(|program| program.body());
        let declares = |line: &&str| listing::keyword(line).is_some_and(|keyword| keyword.declares());
        lines.filter(declares).map(str::to_owned).collect()
    }

    /// Replaces a program's lines, or makes a new one in a file of its own. Gives what is then wrong with any file.
    pub fn put_program(&mut self, name: &str, lines: &[String], outbox: &mut Outbox) -> Vec<Diagnostic> {
        let body: String = lines.iter().map(|line| format!("{line}\n")).collect();
        let edit = match self.image.find_program(name) {
            Some(old) => FileEdit::replace_lines(&old.file, old.body_lines(), &body),
            None => {
                let text = format!("PROGRAM {name}\n{body}END\n");
                FileEdit {
                    before: None,
                    after: SourceFile::new(self.free_file_name(name), text),
                }
            }
        };
        self.edit_files(vec![edit], outbox)
    }

    fn free_file_name(&self, program: &str) -> String {
        let stem = program.to_lowercase();
        let mut name = format!("{stem}.acl");
        let mut number = 1;
        while self.image.files.iter().any(|file| file.name == name) {
            number += 1;
            name = format!("{stem}-{number}.acl");
        }
        name
    }

    fn edit_files(&mut self, edits: Vec<FileEdit>, outbox: &mut Outbox) -> Vec<Diagnostic> {
        let mut files = self.image.files.clone();
        for FileEdit { before, after } in edits {
            if before.as_ref() == Some(&after) {
                continue;
            }
            match files
                .iter_mut()
                .find(|file| before.as_ref().is_some_and(|before| Arc::ptr_eq(before, file)))
            {
                Some(file) => *file = Arc::clone(&after),
                None => files.push(Arc::clone(&after)),
            }
            outbox.push(Event::Edited { before, after });
        }
        // An emptied file would count as a program, named after it.
        files.retain(|file| !file.text().trim().is_empty());
        let compiled = compile(&files, &self.symbols_to_keep());
        self.load(compiled.image, outbox);
        compiled.diagnostics
    }

    fn require_free(&self, name: &str) -> Fallible {
        match self.image.find_program(name) {
            Some(_) => Err(msg!("redeclared_taken", name = name).into()),
            None => Ok(()),
        }
    }

    pub fn copy_program(&mut self, from: ProgramId, to: &str, outbox: &mut Outbox) -> Fallible {
        self.require_free(to)?;
        let original = self.stored_program(self.symbols().program_name(from))?;
        let lines: Vec<_> = original.body().map(str::to_owned).collect();
        self.put_program(to, &lines, outbox);
        Ok(())
    }

    /// The lines that name the program are changed too. On the real controller they hold its number, not its name.
    pub fn rename_program(&mut self, from: ProgramId, to: &str, outbox: &mut Outbox) -> Fallible {
        self.require_free(to)?;
        let program = self.stored_program(self.symbols().program_name(from))?;
        if program.kind != BlockKind::Program {
            return Err(msg!("named-by-file", name = &program.name).into());
        }
        let edit = |after: Arc<SourceFile>| FileEdit {
            before: self.image.files.iter().find(|file| file.name == after.name).cloned(),
            after,
        };
        let renamed = navigate::with_name(&self.image, Symbol::Program(from), to);
        self.edit_files(renamed.into_iter().map(edit).collect(), outbox);
        Ok(())
    }

    /// The program, if no other one names it.
    pub fn removable_program(&self, name: &str) -> Fallible<Arc<Program>> {
        let program = self.stored_program(name)?;
        let Some(symbol) = program.id.map(Symbol::Program) else {
            return Ok(program);
        };
        let others = self.image.programs().filter(|other| other.id != program.id);
        let uses = others.flat_map(|other| {
            other
                .uses(symbol)
                .map(|mention| format!("{}: {}", other.name, other.file.line(mention.line).trim()))
        });
        let quoted: Vec<_> = uses.take(MAX_QUOTED_USES).collect();
        if quoted.is_empty() {
            return Ok(program);
        }
        Err(msg!("in-use_program", name = name, lines = quoted.join("; ")).into())
    }

    /// Of the names that it declares, only its private variables go with it.
    pub fn remove_program(&mut self, program: &Program, outbox: &mut Outbox) {
        let symbols = self.symbols_mut();
        for symbol in program.declared() {
            let is_private = matches!(symbol, Symbol::Variable(id) if symbols.variable(id).owner.is_some());
            if !is_private {
                symbols.set_origin(symbol, Origin::Memory);
            }
        }
        let edit = FileEdit::replace_lines(&program.file, program.first_line..program.last_line + 1, "");
        self.edit_files(vec![edit], outbox);
    }

    pub fn empty_program(&mut self, name: &str, outbox: &mut Outbox) -> Fallible {
        self.stored_program(name)?;
        self.put_program(name, &self.declarations_of(name), outbox);
        Ok(())
    }

    /// Wipes programs, variables and positions. The files that they came from are not touched.
    pub fn erase(&mut self, outbox: &mut Outbox) {
        let image = Arc::clone(&self.image);
        let variables = image.symbols.variables().map(|(id, _)| Symbol::Variable(id));
        let positions = image
            .symbols
            .positions()
            .filter(|(_, symbol)| symbol.origin != Origin::BuiltIn);
        let mut remaining = image.symbols.clone();
        for symbol in variables.chain(positions.map(|(id, _)| Symbol::Position(id))) {
            self.delete(symbol);
            remaining.set_origin(symbol, Origin::Retired);
        }
        self.load(compile(&[], &remaining).image, outbox);
        outbox.push(Event::Erased);
    }
}
