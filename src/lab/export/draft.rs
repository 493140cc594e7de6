//! A program's lines as they are being written, with the helper lines that plain operands need.

use std::collections::BTreeMap;

use super::arguments::Phrase;
use super::ascii::ascii;
use super::names::Names;
use super::setup::MemorySetup;
use crate::lab::declaration::SizedName;
use crate::lab::limits::MAX_TEXT_LENGTH;
use crate::lang::ir::program::{Image, Program};
use crate::lang::ir::symbols::{Namespace, Symbol};
use crate::lang::syntax::{Name, Operand, Reference};
use crate::lang::{Message, msg};

/// What all blocks add to.
pub struct Shared<'a> {
    pub names: Names,
    pub setup: MemorySetup<'a>,
    /// What the scripts last gave each program, by its exported name. `None` if that was a variable.
    pub priorities: BTreeMap<String, Option<i32>>,
}

impl Shared<'_> {
    /// The line by which a program starts another as a script would.
    pub fn run_line(&self, program: &str) -> Result<String, Message> {
        match self.priorities.get(program) {
            None => Ok(format!("RUN {program}")),
            Some(Some(priority)) => Ok(format!("RUN {program} {priority}")),
            Some(None) => Err(msg!("unexportable_priority", name = program)),
        }
    }
}

pub struct Draft<'a, 's> {
    pub image: &'a Image,
    pub program: &'a Program,
    pub shared: &'a mut Shared<'s>,
    lines: Vec<String>,
    /// Private variables for values that are soon used.
    temporaries: Vec<String>,
    /// How many of them the current line, or its run of IF, ANDIF and ORIF, still needs.
    in_use: usize,
    /// Private variables that loops keep for themselves.
    reserved: Vec<String>,
    /// Where helper lines go: before the current line, or before the IF that it joins.
    preamble: usize,
}

impl<'a, 's> Draft<'a, 's> {
    pub fn new(image: &'a Image, program: &'a Program, shared: &'a mut Shared<'s>) -> Self {
        Self {
            image,
            program,
            shared,
            lines: Vec::new(),
            temporaries: Vec::new(),
            in_use: 0,
            reserved: Vec::new(),
            preamble: 0,
        }
    }

    /// The private variables that it has added, and its lines.
    pub fn finish(self) -> (Vec<SizedName>, Vec<String>) {
        let added = self.temporaries.into_iter().chain(self.reserved);
        (added.map(SizedName::single).collect(), self.lines)
    }

    /// Frees the temporaries, and has later helper lines go after the lines so far. An ANDIF must do neither.
    pub fn begin_statement(&mut self) {
        self.begin_step();
        self.in_use = 0;
    }

    /// The second half of that alone, for a statement that becomes several.
    pub fn begin_step(&mut self) {
        self.preamble = self.lines.len();
    }

    pub fn push(&mut self, line: impl Into<String>) {
        self.lines.push(line.into());
    }

    pub fn push_command(&mut self, command: &str, arguments: &[String]) {
        self.push(format!("{command} {}", arguments.join(" ")).trim_end());
    }

    pub fn push_helper(&mut self, line: String) {
        self.lines.insert(self.preamble, line);
        self.preamble += 1;
    }

    pub fn push_comment(&mut self, text: &str) {
        let text = ascii(text);
        let mut row = String::new();
        for word in text
            .split_whitespace()
            .flat_map(|word| word.as_bytes().chunks(MAX_TEXT_LENGTH - 1))
            .map(String::from_utf8_lossy)
        {
            if row.len() + 1 + word.len() > MAX_TEXT_LENGTH {
                self.push_helper(format!("*{}", std::mem::take(&mut row)));
            }
            row = format!("{row} {word}");
        }
        self.push_helper(format!("*{row}"));
    }

    pub fn temporary(&mut self) -> String {
        if self.in_use == self.temporaries.len() {
            self.temporaries
                .push(self.shared.names.fresh(Namespace::Variables, "TMP"));
        }
        self.in_use += 1;
        self.temporaries[self.in_use - 1].clone()
    }

    pub fn loop_variable(&mut self) -> String {
        let name = self.shared.names.fresh(Namespace::Variables, "LOOP");
        self.reserved.push(name.clone());
        name
    }

    /// A temporary that holds a value as it is now.
    pub fn evaluated(&mut self, value: &str) -> String {
        let name = self.temporary();
        self.push_helper(format!("SET {name} = {value}"));
        name
    }

    fn is_moving(&self, Reference { name, .. }: &Reference) -> bool {
        name.text == "MOVING" && self.image.symbols.find_variable(&name.text, self.program.id).is_none()
    }

    /// Whether the real controller cannot take it in one line.
    pub fn needs_helpers(&self, reference: &Reference) -> bool {
        let has_hard_index = matches!(reference.index.as_deref(), Some(Operand::Variable(index)) if index.index.is_some() || self.is_moving(index));
        has_hard_index || self.is_moving(reference)
    }

    pub fn spell_all(&mut self, phrases: &[Phrase]) -> Vec<String> {
        phrases.iter().map(|&phrase| self.spell(phrase)).collect()
    }

    pub fn spell(&mut self, phrase: Phrase) -> String {
        match phrase {
            Phrase::Word(word) => word.to_owned(),
            Phrase::Text(text) => format!("\"{}\"", ascii(text)),
            Phrase::Value(value) => self.value(value),
            Phrase::Variable(variable) => self.variable(variable),
            Phrase::WholeVariable(name) => self.variable_name(name),
            Phrase::Position(position) => self.position(position),
            Phrase::WholePosition(name) => self.position_name(name),
            Phrase::Program(name) => self.program_name(name),
        }
    }

    /// For the command of an `@`, which sees no private variable and runs later: each value goes by way of a global.
    pub fn spell_for_terminal(&mut self, phrase: Phrase) -> String {
        match phrase {
            Phrase::Value(value @ Operand::Variable(_)) => {
                let value = self.value(value);
                let global = self.shared.names.fresh(Namespace::Variables, "ARG");
                self.shared.setup.globals.push(SizedName::single(&global));
                self.push_helper(format!("SET {global} = {value}"));
                global
            }
            Phrase::Position(Reference {
                name,
                index: Some(index),
            }) => {
                format!(
                    "{}[{}]",
                    self.position_name(name),
                    self.spell_for_terminal(Phrase::Value(index))
                )
            }
            _ => self.spell(phrase),
        }
    }

    pub fn value(&mut self, value: &Operand) -> String {
        match value {
            Operand::Number(number) => number.to_string(),
            Operand::Variable(variable) => self.variable(variable),
        }
    }

    pub fn variable(&mut self, variable: &Reference) -> String {
        if !self.is_moving(variable) {
            return self.indexed(self.variable_name(&variable.name), variable);
        }
        let flag = self.evaluated("MFLAG AND 31");
        for _ in 0..2 {
            self.push_helper(format!("SET {flag} = NOT {flag}"));
        }
        flag
    }

    pub fn position(&mut self, position: &Reference) -> String {
        self.indexed(self.position_name(&position.name), position)
    }

    fn indexed(&mut self, name: String, reference: &Reference) -> String {
        let Some(index) = reference.index.as_deref() else {
            return name;
        };
        let mut spelled = self.value(index);
        if matches!(index, Operand::Variable(Reference { index: Some(_), .. })) {
            spelled = self.evaluated(&spelled);
        }
        format!("{name}[{spelled}]")
    }

    pub fn variable_name(&self, name: &Name) -> String {
        self.exported(
            name,
            self.image
                .symbols
                .find_variable(&name.text, self.program.id)
                .map(Symbol::Variable),
        )
    }

    pub fn position_name(&self, name: &Name) -> String {
        self.exported(name, self.image.symbols.find_position(&name.text).map(Symbol::Position))
    }

    pub fn program_name(&self, name: &Name) -> String {
        self.exported(name, self.image.symbols.find_program(&name.text).map(Symbol::Program))
    }

    /// A system variable has no symbol, and keeps its name.
    fn exported(&self, name: &Name, symbol: Option<Symbol>) -> String {
        symbol
            .map_or(name.text.as_str(), |symbol| self.shared.names.get(symbol))
            .to_owned()
    }
}
