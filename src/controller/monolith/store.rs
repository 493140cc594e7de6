//! Changing the stored programs. They live as source text, so each change edits a file and compiles again.

use std::ops::Range;
use std::sync::Arc;

use super::fault::Fallible;
use super::{Controller, Event};
use crate::lang::action::Group;
use crate::lang::ir::program::Program;
use crate::lang::ir::symbols::{Origin, ProgramId, Symbol};
use crate::lang::syntax::{BlockKind, listing};
use crate::lang::{Diagnostic, SourceFile, compile, msg};

/// Declarations, which outlast the lines of their program.
fn declarations(program: &Program) -> impl Iterator<Item = String> {
    program
        .body()
        .filter(|line| listing::keyword(line).is_some_and(|it| it.declares()))
        .map(str::to_owned)
}

impl Controller {
    pub(super) fn stored_program(&self, name: &str) -> Fallible<Arc<Program>> {
        self.image
            .find_program(name)
            .cloned()
            .ok_or_else(|| msg!("undeclared_program", name = name).into())
    }

    /// The number that LIST gives a program's first line. One sequence runs through all programs.
    pub(super) fn first_number(&self, program: &Program) -> usize {
        let before = self.image.programs().take_while(|other| other.id != program.id);
        1 + before
            .map(|other| 1 + other.body().filter(|line| listing::is_stored(line)).count())
            .sum::<usize>()
    }

    /// Replaces a program's lines, or makes a new one in a file of its own. Gives what is then wrong with any file.
    pub(super) fn put_program(&mut self, name: &str, lines: &[String]) -> Vec<Diagnostic> {
        let body: String = lines.iter().map(|line| format!("{line}\n")).collect();
        let Some(old) = self.image.find_program(name).cloned() else {
            let mut names = (1..).map(|number| {
                format!(
                    "{}{}.acl",
                    name.to_lowercase(),
                    if number > 1 {
                        format!("-{number}")
                    } else {
                        String::new()
                    }
                )
            });
            let free = names
                .find(|free| self.image.files.iter().all(|file| file.name != *free))
                .unwrap_or_default();
            return self.replace_files(vec![(
                None,
                SourceFile::new(free, format!("PROGRAM {name}\n{body}END\n")),
            )]);
        };
        self.splice(&old.file, old.body_lines(), &body)
    }

    fn splice(&mut self, file: &Arc<SourceFile>, lines: Range<u32>, text: &str) -> Vec<Diagnostic> {
        let before = &file.text()[..file.line_start(lines.start)];
        let after = &file.text()[file.line_start(lines.end)..];
        let gap = if before.is_empty() || before.ends_with('\n') {
            ""
        } else {
            "\n"
        };
        self.replace_files(vec![(
            Some(Arc::clone(file)),
            SourceFile::new(&file.name, format!("{before}{gap}{text}{after}")),
        )])
    }

    fn replace_files(&mut self, changes: Vec<(Option<Arc<SourceFile>>, Arc<SourceFile>)>) -> Vec<Diagnostic> {
        let mut files = self.image.files.clone();
        for (before, after) in changes
            .into_iter()
            .filter(|(before, after)| before.as_ref() != Some(after))
        {
            match files
                .iter_mut()
                .find(|file| before.as_ref().is_some_and(|before| Arc::ptr_eq(before, file)))
            {
                Some(file) => file.clone_from(&after),
                None => files.push(Arc::clone(&after)),
            }
            self.events.push(Event::Edited { before, after });
        }
        // An emptied file would count as a program, named after it.
        files.retain(|file| !file.text().trim().is_empty());
        let compiled = compile(&files, &self.symbols_to_keep());
        self.load(compiled.image);
        compiled.diagnostics
    }

    fn need_free(&self, name: &str) -> Fallible {
        if self.image.find_program(name).is_some() {
            Err(msg!("redeclared_taken", name = name).into())
        } else {
            Ok(())
        }
    }

    pub(super) fn copy_program(&mut self, from: ProgramId, to: &str) -> Fallible {
        self.need_free(to)?;
        let original = self.stored_program(self.image.symbols.program_name(from))?;
        self.put_program(to, &original.body().map(str::to_owned).collect::<Vec<_>>());
        Ok(())
    }

    /// Every line that names the program follows, as it does on the controller, where lines hold numbers.
    pub(super) fn rename_program(&mut self, from: ProgramId, to: &str) -> Fallible {
        self.need_free(to)?;
        let program = self.stored_program(self.image.symbols.program_name(from))?;
        if program.kind != BlockKind::Program {
            return Err(msg!("named-by-file", name = &program.name).into());
        }
        let heading = listing::code(program.file.line(program.first_line))
            .last()
            .map(|name| (&program.file, program.first_line, name.span));
        let uses = self.image.blocks().iter().flat_map(|block| {
            block
                .uses(Symbol::Program(from))
                .map(|it| (&block.file, it.line, it.span))
        });
        let mut places: Vec<_> = uses.chain(heading).collect();
        places.sort_by_key(|&(_, line, span)| std::cmp::Reverse((line, span.start)));
        let rename = |file: &Arc<SourceFile>| {
            let mut text = file.text().to_owned();
            for (_, line, span) in places.iter().filter(|(other, ..)| Arc::ptr_eq(other, file)) {
                text.replace_range(
                    file.line_start(*line) + span.start..file.line_start(*line) + span.end,
                    to,
                );
            }
            (Some(Arc::clone(file)), SourceFile::new(&file.name, text))
        };
        self.replace_files(self.image.files.iter().map(rename).collect());
        Ok(())
    }

    /// A program that no other one names.
    pub(super) fn removable(&self, name: &str) -> Fallible<Arc<Program>> {
        let program = self.stored_program(name)?;
        let others = self.image.programs().filter(|other| other.id != program.id);
        let uses = others.flat_map(|other| {
            program
                .id
                .into_iter()
                .flat_map(|id| other.uses(Symbol::Program(id)))
                .map(move |it| (other, it.line))
        });
        let lines: Vec<_> = uses
            .map(|(other, line)| format!("{}: {}", other.name, other.file.line(line).trim()))
            .take(10)
            .collect();
        if lines.is_empty() {
            Ok(program)
        } else {
            Err(msg!("in-use_program", name = name, lines = lines.join("; ")).into())
        }
    }

    pub(super) fn remove_program(&mut self, name: &str) -> Fallible {
        let program = self.removable(name)?;
        self.abort_programs(self.task().port, |task| task.program().id == program.id);
        // Only its private variables go with it.
        let symbols = &mut Arc::make_mut(&mut self.image).symbols;
        for symbol in program.declared() {
            if !matches!(symbol, Symbol::Variable(id) if symbols.variable(id).owner.is_some()) {
                symbols.set_origin(symbol, Origin::Memory);
            }
        }
        self.splice(&program.file, program.first_line..program.last_line + 1, "");
        Ok(())
    }

    pub(super) fn empty_program(&mut self, name: &str) -> Fallible {
        let program = self.stored_program(name)?;
        self.put_program(name, &declarations(&program).collect::<Vec<_>>());
        Ok(())
    }

    /// The declarations of a program that is about to be replaced.
    pub(super) fn declarations_of(&self, name: &str) -> Vec<String> {
        self.image
            .find_program(name)
            .map(|program| declarations(program).collect())
            .unwrap_or_default()
    }

    /// Wipes programs, variables and positions. The files that they came from are not touched.
    pub(super) fn erase(&mut self) {
        let caller = self.task().id;
        self.abort_programs(self.task().port, |task| task.id != caller);
        self.triggers.clear();
        for group in Group::ALL {
            self.halt(group);
        }
        let mut symbols = self.image.symbols.clone();
        let variables = symbols.variables().map(|(id, _)| Symbol::Variable(id));
        let positions = symbols
            .positions()
            .filter(|(_, it)| it.origin != Origin::BuiltIn)
            .map(|(id, _)| Symbol::Position(id));
        for symbol in variables.chain(positions).collect::<Vec<_>>() {
            self.mark_deleted(symbol);
            symbols.set_origin(symbol, Origin::Retired);
        }
        self.load(compile(&[], &symbols).image);
        self.events.push(Event::Erased);
    }
}
