//! SEND, RECEIVE and APPEND: the memory as text, and back.

use std::sync::Arc;

use super::execute::Waiting;
use super::{Controller, Stored, Wait};
use crate::lang::action::{Action, Backup, Group, PositionAction};
use crate::lang::ir::program::Program;
use crate::lang::ir::symbols::Origin;
use crate::lang::syntax::{Block, BlockKind, Line, Operand, Reference, Statement, listing};
use crate::lang::{Diagnostic, SourceFile, Typed, compile_block, msg, parse_file};

const MAX_LINES: usize = 100_000;
/// Keeps a record within the longest line that can be read back.
const MAX_VALUES_PER_RECORD: usize = 100;

impl Controller {
    pub(super) fn backup(&self, parts: Backup) -> Vec<String> {
        let mut lines = Vec::new();
        if parts.variables {
            lines.extend(self.variable_records());
        }
        if parts.positions {
            lines.extend(self.position_records());
        }
        if parts.parameters {
            lines.extend(
                self.parameters
                    .all()
                    .map(|(number, value)| format!("LET PAR {number} = {value}")),
            );
        }
        if parts.programs {
            lines.extend(self.image.programs().flat_map(|program| self.program_record(program)));
        }
        lines.push("(END)".into());
        lines
    }

    pub(super) fn program_record(&self, program: &Program) -> Vec<String> {
        let identity = 1 + self.image.programs().take_while(|other| other.id != program.id).count();
        let mut rows: Vec<_> = listing::rows(program.body(), self.first_number(program))
            .into_iter()
            .map(|row| row.text)
            .collect();
        rows.insert(rows.len() - 1, String::new());
        [
            vec![format!("$pr {identity} {}", program.name), String::new()],
            listing::heading(&program.name).into(),
            vec![String::new()],
            rows,
            vec![String::new()],
        ]
        .concat()
    }

    fn variable_records(&self) -> Vec<String> {
        let symbols = &self.image.symbols;
        let mut records = Vec::new();
        for (number, (symbol, values)) in (1..).zip(
            symbols
                .variables()
                .filter_map(|(id, symbol)| Some((symbol, self.values(id)?))),
        ) {
            let name = symbol.slots.declare(&symbol.name);
            let (first, rest) = values.split_at(values.len().min(MAX_VALUES_PER_RECORD));
            let listed: String = first.iter().map(|value| format!(" {value}")).collect();
            match symbol
                .owner
                .map(|owner| self.image.program(owner).filter(|program| program.kind.is_program()))
            {
                Some(Some(owner)) => records.push(format!("$l {number} {name} {}{listed}", owner.name)),
                Some(None) => {}
                None => {
                    records.push(format!("$v {number} {name}{listed}"));
                    let others = (first.len() + 1..).zip(rest).filter(|(_, value)| **value != 0);
                    records.extend(others.map(|(index, value)| format!("SET {}[{index}] = {value}", symbol.name)));
                }
            }
        }
        records
    }

    fn position_records(&self) -> Vec<String> {
        let mut records = Vec::new();
        for (_, symbol) in self
            .image
            .symbols
            .positions()
            .filter(|&(id, it)| it.origin != Origin::BuiltIn && !self.is_deleted(id))
        {
            let group = symbol.group.name().number();
            let axis = if let Group::C(axis) = symbol.group {
                format!(" {axis}")
            } else {
                String::new()
            };
            if symbol.slots.length.is_some() || !self.stored(symbol.slots.first).is_recorded() {
                records.push(format!("{group} {}{axis} 0", symbol.slots.declare(&symbol.name)));
            }
            for (slot, stored) in symbol.slots.all().map(|slot| (slot, self.stored(slot))) {
                let (values, base) = match stored {
                    Stored::Absolute(point) => (point.counts.0, None),
                    Stored::Relative { offset, base, .. } => (offset, base),
                    Stored::Unrecorded | Stored::Deleted => continue,
                };
                let values: String = self
                    .axes(symbol.group)
                    .zip(values)
                    .map(|(_, value)| format!(" {value}"))
                    .collect();
                let base = base.map(|base| format!(", {}", self.name_of(base))).unwrap_or_default();
                records.push(format!(
                    "{group} {}{values}{axis} {}{base}",
                    self.name_of(slot),
                    stored.status()
                ));
            }
        }
        (1..)
            .zip(records)
            .map(|(number, record)| format!("$p {number} {record}"))
            .collect()
    }

    /// Asks for one line after another, until `(END)`.
    pub(super) fn receive(&mut self, only: Option<&str>, appends: bool) -> Waiting {
        if !self.task().is_direct() {
            return Err(msg!("terminal-only", command = if appends { "APPEND" } else { "RECEIVE" }).into());
        }
        if self.task().dialogue.step == 0 {
            if only.is_none() && !appends {
                match self.confirm("!!!WARNING ALL USER PROGRAMS WILL BE ERASED.\nARE YOU SURE ??? [YES/NO] >") {
                    None => return Ok(Some(Wait::Line)),
                    Some(false) => return Ok(None),
                    Some(true) => self.erase(),
                }
            }
            self.notice("PLEASE SEND FILES");
            self.task_mut().dialogue.step = 1;
        }
        while let Some(line) = self.ask(":".into()) {
            let texts = &mut self.task_mut().dialogue.texts;
            if listing::is_end_mark(&listing::code(&line)) {
                let file = SourceFile::new("", std::mem::take(texts).join("\n"));
                self.take_in(&file, only, appends);
                self.notice("END OF LOADING");
                return Ok(None);
            } else if texts.len() == MAX_LINES {
                return Err(msg!("limit_lines", path = "RECEIVE", most = MAX_LINES).into());
            } else if !(texts.is_empty() && line.trim().eq_ignore_ascii_case("YES")) {
                texts.push(line);
            }
        }
        Ok(Some(Wait::Line))
    }

    fn take_in(&mut self, file: &Arc<SourceFile>, only: Option<&str>, appends: bool) {
        let port = self.task().port;
        let mut diagnostics = Vec::new();
        let is_program =
            |block: &Block| block.kind == BlockKind::Program || (block.kind == BlockKind::File && only.is_some());
        let (programs, scripts): (Vec<_>, Vec<_>) = parse_file(file, &mut diagnostics)
            .blocks
            .into_iter()
            .partition(is_program);
        let mut data = Vec::new();
        for mut script in scripts {
            script.kind = BlockKind::Direct;
            script.lines.retain(|line| self.is_wanted(line, appends));
            let Typed {
                program,
                diagnostics: found,
            } = compile_block(&script, file, None, &mut self.image);
            diagnostics.extend(found);
            data.push(program);
        }
        self.fit_memory();
        for block in programs.iter().take(if only.is_some() { 1 } else { usize::MAX }) {
            let name = only.unwrap_or(&block.name.text);
            if !(appends && self.image.find_program(name).is_some()) {
                let lines = block.lines.iter().flat_map(|line| text_of(line, file));
                self.put_program(
                    name,
                    &self.declarations_of(name).into_iter().chain(lines).collect::<Vec<_>>(),
                );
            }
        }
        diagnostics.retain(Diagnostic::is_error);
        self.refuse_line(port, diagnostics, false);
        for program in data.into_iter().filter(|program| program.valid) {
            self.start_quietly(program, port);
        }
    }

    /// A backup may only declare and set things; APPEND, only those that are not there yet.
    fn is_wanted(&self, line: &Line, appends: bool) -> bool {
        let symbols = &self.image.symbols;
        let is_recorded = |Reference { name, index }: &Reference| {
            let spelled = if let Some(Operand::Number(index)) = index.as_deref() {
                format!("{}[{index}]", name.text)
            } else {
                name.text.clone()
            };
            symbols
                .find_slot(&spelled)
                .is_some_and(|slot| self.stored(slot).is_recorded())
        };
        match &line.statement {
            Statement::Declare(_) => true,
            Statement::Set { target, .. } => !appends || symbols.find_variable(&target.name.text, None).is_none(),
            Statement::Act(Action::Position(PositionAction::Record { position, .. })) => {
                position.name.text != "POSITION" && !(appends && is_recorded(position))
            }
            Statement::Act(Action::System(crate::lang::action::SystemAction::LetParameter { .. })) => !appends,
            _ => false,
        }
    }
}

/// A received line as the editor would have stored it.
fn text_of(line: &Line, file: &SourceFile) -> Vec<String> {
    match (listing::Spelled::of(file.line(line.number)), &line.statement) {
        (Some(spelled), _) => vec![format!("  {spelled}")],
        (None, Statement::Declare(all)) => all
            .iter()
            .map(|it| {
                it.length.map_or(format!("  DEFINE {}", it.name.text), |length| {
                    format!("  DIM {}[{length}]", it.name.text)
                })
            })
            .collect(),
        (None, _) => Vec::new(),
    }
}
