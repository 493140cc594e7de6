//! RECEIVE and APPEND: a backup, typed at the terminal, goes into the memory.

use std::sync::Arc;

use super::questions::ERASE_WARNING;
use super::{Executor, Waiting};
use crate::controller::tasks::Wait;
use crate::controller::terminal::refuse_line;
use crate::lang::action::{Action, PositionAction, SystemAction};
use crate::lang::syntax::listing::{self, Spelled};
use crate::lang::syntax::{Block, BlockKind, Declaration, Line, Operand, Reference, Statement};
use crate::lang::{Diagnostic, SourceFile, msg, parse_file};

const MAX_LINES: usize = 100_000;

/// What is taken from the text that arrives.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Intake<'a> {
    Everything,
    /// Its first program, which goes under this name, and its data.
    Program(&'a str),
    /// What the memory does not have yet.
    Missing,
}

impl Executor<'_> {
    pub(super) fn receive(&mut self, program: Option<&str>) -> Waiting {
        self.require_terminal("RECEIVE")?;
        self.ask_for_backup(program.map_or(Intake::Everything, Intake::Program))
    }

    pub(super) fn append(&mut self) -> Waiting {
        self.require_terminal("APPEND")?;
        self.ask_for_backup(Intake::Missing)
    }

    /// Asks for one line after another, until `(END)`.
    fn ask_for_backup(&mut self, intake: Intake) -> Waiting {
        if self.task().prompting().step == 0 {
            if intake == Intake::Everything {
                match self.confirm(ERASE_WARNING) {
                    None => return Ok(Some(Wait::Line)),
                    Some(false) => return Ok(None),
                    Some(true) => self.erase(),
                }
            }
            self.notice("PLEASE SEND FILES");
            self.task_mut().prompting_mut().step = 1;
        }
        while let Some(line) = self.ask(":") {
            let received = &mut self.task_mut().prompting_mut().texts;
            if listing::is_end_mark(&listing::code(&line)) {
                let file = SourceFile::new("", std::mem::take(received).join("\n"));
                self.load_backup(&file, intake);
                self.notice("END OF LOADING");
                return Ok(None);
            }
            if received.len() == MAX_LINES {
                return Err(msg!("limit_lines", path = "RECEIVE", most = MAX_LINES).into());
            }
            // A host may confirm although it was not asked.
            let is_confirmation = received.is_empty() && line.trim().eq_ignore_ascii_case("YES");
            if !is_confirmation {
                received.push(line);
            }
        }
        Ok(Some(Wait::Line))
    }

    fn load_backup(&mut self, file: &Arc<SourceFile>, intake: Intake) {
        let port = self.task().port;
        let mut diagnostics = Vec::new();
        let is_program = |block: &Block| match block.kind {
            BlockKind::Program => true,
            BlockKind::File => matches!(intake, Intake::Program(_)),
            BlockKind::Script | BlockKind::Direct => false,
        };
        let (programs, data): (Vec<_>, Vec<_>) = parse_file(file, &mut diagnostics)
            .blocks
            .into_iter()
            .partition(is_program);

        // The data is compiled first, since it declares the names that the programs use.
        let mut commands = Vec::new();
        for mut block in data {
            block.kind = BlockKind::Direct;
            block.lines.retain(|line| self.is_wanted(line, intake));
            let typed = self.memory.compile_block(&block, file);
            diagnostics.extend(typed.diagnostics);
            commands.push(typed.program);
        }
        for (index, block) in programs.iter().enumerate() {
            let name = match intake {
                Intake::Program(name) if index == 0 => name,
                Intake::Program(_) => break,
                Intake::Missing if self.memory.image().find_program(&block.name.text).is_some() => continue,
                Intake::Missing | Intake::Everything => &block.name.text,
            };
            let mut lines = self.memory.declarations_of(name);
            lines.extend(block.lines.iter().flat_map(|line| stored_text(line, file)));
            self.memory.put_program(name, &lines, self.outbox);
        }
        diagnostics.retain(Diagnostic::is_error);
        refuse_line(port, diagnostics, false, self.outbox);
        for command in commands.into_iter().filter(|command| command.valid) {
            self.terminal.start_command(command, self.scheduler).make_silent();
        }
    }

    /// A backup may only declare and set things.
    fn is_wanted(&self, line: &Line, intake: Intake) -> bool {
        let overwrites = intake != Intake::Missing;
        match &line.statement {
            Statement::Declare(_) => true,
            Statement::Set { target, .. } => {
                overwrites || self.memory.symbols().find_variable(&target.name.text, None).is_none()
            }
            Statement::Act(Action::Position(PositionAction::Record { position, .. })) => {
                position.name.text != "POSITION" && (overwrites || !self.is_recorded(position))
            }
            Statement::Act(Action::System(SystemAction::LetParameter { .. })) => overwrites,
            _ => false,
        }
    }

    fn is_recorded(&self, Reference { name, index }: &Reference) -> bool {
        let spelled = match index.as_deref() {
            Some(Operand::Number(index)) => format!("{}[{index}]", name.text),
            _ => name.text.clone(),
        };
        self.memory
            .symbols()
            .find_slot(&spelled)
            .is_some_and(|slot| self.eval().stored(slot).is_recorded())
    }
}

/// A received line as the editor would have stored it. The record of a private variable becomes its declaration.
fn stored_text(line: &Line, file: &SourceFile) -> Vec<String> {
    let declare = |Declaration { name, length, .. }: &Declaration| match length {
        Some(length) => format!("  DIM {}[{length}]", name.text),
        None => format!("  DEFINE {}", name.text),
    };
    match (Spelled::of(file.line(line.number)), &line.statement) {
        (Some(spelled), _) => vec![format!("  {spelled}")],
        (None, Statement::Declare(declarations)) => declarations.iter().map(declare).collect(),
        (None, _) => Vec::new(),
    }
}
