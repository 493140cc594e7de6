//! Rewrites one block's lines without extensions.

use std::collections::BTreeSet;

use std::ops::RangeInclusive;

use super::ascii::ascii;
use super::names::Names;
use crate::controller::CHUNK;
use crate::lab::check::{is_system_variable, modes};
use crate::lab::limits::{MAX_TEXT_LENGTH, PrintLimit, arguments_taken};
use crate::lang::action::{Action, Answers, COORDINATES, Comparison, Exported, PositionAction};
use crate::lang::commands::{Keyword, Modes};
use crate::lang::ir::program::{Image, Program};
use crate::lang::ir::symbols::{Namespace, Symbol};
use crate::lang::syntax::lexer::{self, TokenKind};
use crate::lang::syntax::listing::{self, Spelled, Term};
use crate::lang::syntax::{Block, Line, Operand, Statement, Written};
use crate::lang::{Message, msg};

/// What all blocks add to.
pub struct Shared {
    pub names: Names,
    pub declarations: Vec<String>,
    /// DIRECT commands, each with the answers to its questions.
    pub setup: Vec<Vec<String>>,
}

pub struct Rewriter<'a> {
    image: &'a Image,
    program: &'a Program,
    shared: &'a mut Shared,
    lines: Vec<String>,
    /// The private variables that the rewriting needs.
    temporaries: Vec<String>,
    /// How many of them hold a value that the current line, or its run of IF, ANDIF and ORIF, still needs.
    in_use: usize,
    /// Those that loops keep for themselves.
    reserved: Vec<String>,
    /// Where helper lines go: before the current line, or before the IF that it joins.
    preamble: usize,
    labels: BTreeSet<i32>,
    /// For each open FOR, the line that hands its counter back to the one that stands in for it.
    loop_ends: Vec<Option<String>>,
}

impl<'a> Rewriter<'a> {
    pub fn new(image: &'a Image, block: &Block, program: &'a Program, shared: &'a mut Shared) -> Self {
        let labels = block.lines.iter().filter_map(|line| {
            if let Statement::Label(label) = line.statement {
                Some(label)
            } else {
                None
            }
        });

        Self {
            image,
            program,
            shared,
            lines: Vec::new(),
            temporaries: Vec::new(),
            in_use: 0,
            reserved: Vec::new(),
            preamble: 0,
            labels: labels.collect(),
            loop_ends: Vec::new(),
        }
    }

    /// The line with its names shortened and its text in ASCII.
    fn spell(&self, line: &Line) -> Option<Spelled> {
        let mut spelled = Spelled::of(self.program.file.line(line.number))?;
        for term in &mut spelled.terms {
            self.shorten(term, line);
        }
        spelled.terms.retain(|term| term.text != ",");
        Some(spelled)
    }

    fn shorten(&self, term: &mut Term, line: &Line) {
        term.text = match self
            .program
            .mentions_on(line.number)
            .find(|mention| mention.span == term.span)
        {
            Some(mention) => self.shared.names.get(mention.symbol).to_owned(),
            None => ascii(&term.text),
        };
        if let Some(index) = &mut term.index {
            self.shorten(index, line);
        }
    }

    /// Adds a script's line to what is typed at the terminal, unless it would need helper lines. Says whether it did.
    pub fn add_to_setup(&mut self, line: &Line) -> bool {
        if matches!(line.statement, Statement::Declare(_) | Statement::Comment) {
            return true;
        }
        let Some(mut spelled) = self.spell(line) else {
            return false;
        };
        let answers = match record_answers(line) {
            Some(answers) => constant_answers(&mut spelled, answers),
            None => Some(Vec::new()),
        };
        let is_nested = spelled
            .terms
            .iter()
            .any(|term| term.index.as_ref().is_some_and(|index| index.index.is_some()));
        let needs_helpers = is_nested || spelled.terms_and_indices().any(|term| term.text == "MOVING");
        match answers {
            Some(answers) if !needs_helpers => {
                self.shared.setup.push([vec![spelled.to_string()], answers].concat());
                true
            }
            _ => false,
        }
    }

    /// Turns the comments of ours on these lines of the source into real ones.
    pub fn copy_comments(&mut self, numbers: RangeInclusive<u32>) {
        for number in numbers {
            if let Some(comment) = listing::trailing_comment(self.program.file.line(number)) {
                self.wrap(comment.text.trim_start_matches(['/', ';', '#']));
            }
        }
    }

    fn wrap(&mut self, text: &str) {
        let text = ascii(text);
        let mut row = String::new();
        for word in text
            .split_whitespace()
            .flat_map(|word| word.as_bytes().chunks(MAX_TEXT_LENGTH - 1))
            .map(String::from_utf8_lossy)
        {
            if row.len() + 1 + word.len() > MAX_TEXT_LENGTH {
                self.helper(format!("*{}", std::mem::take(&mut row)));
            }
            row = format!("{row} {word}");
        }
        self.helper(format!("*{row}"));
    }

    /// Later comments and helper lines go after the lines so far. An ANDIF's must not, so it does not call this.
    pub fn begin_statement(&mut self) {
        self.preamble = self.lines.len();
        self.in_use = 0;
    }

    pub fn into_lines(self) -> Vec<String> {
        self.lines
    }

    fn helper(&mut self, line: String) {
        self.lines.insert(self.preamble, line);
        self.preamble += 1;
    }

    fn temporary(&mut self) -> String {
        if self.in_use == self.temporaries.len() {
            self.temporaries
                .push(self.shared.names.fresh(Namespace::Variables, "TMP"));
        }
        self.in_use += 1;
        self.temporaries[self.in_use - 1].clone()
    }

    fn loop_counter(&mut self) -> String {
        let name = self.shared.names.fresh(Namespace::Variables, "LOOP");
        self.reserved.push(name.clone());
        name
    }

    pub fn private_variables(&self) -> impl Iterator<Item = &String> {
        self.temporaries.iter().chain(&self.reserved)
    }

    /// Moves MOVING and nested indices out into temporaries.
    fn flatten(&mut self, term: &mut Term, line: &Line, is_index: bool) {
        if let Some(index) = &mut term.index {
            self.flatten(index, line, true);
        }
        if is_system_variable(term, "MOVING", self.program, line) {
            let name = self.temporary();
            for it in ["MFLAG AND 31".to_owned(), format!("NOT {name}"), format!("NOT {name}")] {
                self.helper(format!("SET {name} = {it}"));
            }
            *term = Term::new(name);
        } else if is_index && term.index.is_some() {
            *term = self.evaluated(term);
        }
    }

    fn evaluated(&mut self, term: &Term) -> Term {
        let name = self.temporary();
        self.helper(format!("SET {name} = {term}"));
        Term::new(name)
    }

    /// The error says why the line cannot be rewritten.
    pub fn line(&mut self, line: &Line) -> Result<(), Message> {
        let Some(mut spelled) = self.spell(line).filter(|_| !line.keyword.declares()) else {
            return Ok(());
        };
        let first_helper = self.preamble;
        if !spelled.keyword.takes_text() {
            for term in &mut spelled.terms {
                self.flatten(term, line, false);
            }
        }
        if spelled.keyword == Keyword::Do {
            self.lines.push(spelled.arguments());
            return Ok(());
        }
        match &line.statement {
            Statement::Comment if spelled.arguments().len() > MAX_TEXT_LENGTH => self.wrap(&spelled.arguments()),
            Statement::If(..) => self.condition(spelled, first_helper),
            Statement::For {
                first: Operand::Number(first),
                last: Operand::Number(last),
                ..
            } if first > last => {
                let rising = self.loop_counter();
                let counter = &spelled.terms[0];
                self.lines.push(format!("FOR {rising} = {} TO {}", -first, -last));
                self.lines.push(format!("SET {counter} = 0 - {rising}"));
                self.loop_ends.push(Some(format!("SET {rising} = 0 - {counter}")));
            }
            Statement::For { .. } => {
                self.loop_ends.push(None);
                self.lines.push(spelled.to_string());
            }
            Statement::EndFor => {
                if let Some(Some(last_line)) = self.loop_ends.pop() {
                    self.lines.push(last_line);
                }
                self.lines.push(spelled.to_string());
            }
            Statement::Act(action) => return self.action(action, line, spelled, first_helper),
            Statement::Program(_)
            | Statement::End
            | Statement::Comment
            | Statement::Declare(_)
            | Statement::Set { .. }
            | Statement::Else
            | Statement::EndIf
            | Statement::Label(_)
            | Statement::Goto(_)
            | Statement::Gosub(_)
            | Statement::Broken => self.lines.push(spelled.to_string()),
        }
        Ok(())
    }

    fn action(
        &mut self,
        action: &Action<Written>,
        line: &Line,
        spelled: Spelled,
        first_helper: usize,
    ) -> Result<(), Message> {
        match action.traits().exported {
            Exported::AsWritten if let Some(answers) = record_answers(line) => return self.record(spelled, answers),
            Exported::AsWritten if modes(line) == Modes::Direct => self.forward(&spelled),
            Exported::AsWritten if let Some(limit) = PrintLimit::of(spelled.keyword) => self.print(spelled, limit),
            Exported::AsWritten => self.lines.push(spelled.to_string()),
            Exported::Forwarded => self.forward(&spelled),
            Exported::Omitted => {}
            Exported::Refused => return Err(msg!("unexportable_dialogue", command = line.keyword.name())),
            Exported::Verbatim => {
                self.require_same_names(&spelled.arguments())?;
                self.lines.push(spelled.to_string());
            }
            Exported::AsCondition => self.condition(spelled, first_helper),
            Exported::AsStop => {
                if spelled.terms.is_empty() {
                    self.lines.push("CLRBUF".into());
                }
                self.lines.push(
                    Spelled {
                        keyword: Keyword::Stop,
                        ..spelled
                    }
                    .to_string(),
                );
            }
            Exported::AsZeroing => self.clear(line, &spelled.arguments()),
        }
        Ok(())
    }

    /// Hands a direct command to the terminal. `@` does not wait for it, so the program pauses for a tick.
    fn forward(&mut self, command: &Spelled) {
        self.lines.push(format!("@{command}"));
        self.lines.push("DELAY 1".into());
    }

    /// The text of an `@` is not rewritten, so it must name nothing that the export renames.
    fn require_same_names(&self, command: &str) -> Result<(), Message> {
        let symbols = &self.image.symbols;
        for token in lexer::tokens(command)
            .skip(1)
            .filter(|token| token.kind == TokenKind::Word)
        {
            let word = token.text.to_ascii_uppercase();
            let named = [
                symbols.find_variable(&word, None).map(Symbol::Variable),
                symbols.find_position(&word).map(Symbol::Position),
                symbols.find_program(&word).map(Symbol::Program),
            ];
            if named
                .into_iter()
                .flatten()
                .any(|symbol| self.shared.names.get(symbol) != word)
            {
                return Err(msg!("unexportable_at", name = word));
            }
        }
        Ok(())
    }

    fn condition(&mut self, mut line: Spelled, first_helper: usize) {
        if line.terms.len() == 1 {
            line.terms.extend([">", "0"].map(Term::new));
        }
        let word = |comparison: Comparison| Term::new(comparison.word());
        let mut comparison = Comparison::WORDS
            .iter()
            .find(|(word, _)| *word == line.terms[1].text)
            .map_or(Comparison::Equal, |&(_, it)| it);
        if line.terms[0].is_number() && line.terms[2].is_number() {
            line.terms[0] = self.evaluated(&line.terms[0]);
        } else if line.terms[0].is_number() {
            line.terms.swap(0, 2);
            comparison = comparison.mirrored();
        }
        line.terms[1] = word(comparison);
        if line.keyword != Keyword::Wait || self.preamble == first_helper {
            self.lines.push(line.to_string());
            return;
        }
        // The helpers must run again for each look at the condition, so the WAIT becomes a loop.
        let label = (0..=9999).rev().find(|label| !self.labels.contains(label)).unwrap_or(0);
        self.labels.insert(label);
        self.lines.insert(first_helper, format!("LABEL {label}"));
        line.keyword = Keyword::If;
        line.terms[1] = word(comparison.negated());
        self.lines.extend([
            line.to_string(),
            "DELAY 1".into(),
            format!("GOTO {label}"),
            "ENDIF".into(),
        ]);
    }

    /// A variable that is deleted comes back as zeros, so zeroing it has the same effect on a correct program.
    fn clear(&mut self, line: &Line, name: &str) {
        let symbols = &self.image.symbols;
        let deleted = self.program.mentions_on(line.number).find_map(|it| {
            if let Symbol::Variable(id) = it.symbol {
                Some(id)
            } else {
                None
            }
        });
        match deleted.and_then(|id| symbols.variable(id).slots.length) {
            None => self.lines.push(format!("SET {name} = 0")),
            Some(length) => {
                let index = self.temporary();
                self.lines.extend([
                    format!("FOR {index} = 1 TO {length}"),
                    format!("SET {name}[{index}] = 0"),
                    "ENDFOR".into(),
                ]);
            }
        }
    }

    /// A program cannot answer questions, so the values are taught beforehand to a position of their own, and copied.
    fn record(&mut self, mut line: Spelled, answers: &Answers<Written>) -> Result<(), Message> {
        let command = line.keyword.name();
        let (values, variables) = match constant_answers(&mut line, answers) {
            Some(values) => (values, Vec::new()),
            // Set one coordinate at a time, an absolute pose could pass through one that is out of reach.
            None if line.keyword == Keyword::Teach => return Err(msg!("unexportable_teach")),
            None => (
                vec!["0".into(); COORDINATES.len()],
                line.terms.split_off(line.terms.len() - COORDINATES.len()),
            ),
        };
        let base_varies = line
            .terms
            .get(1)
            .and_then(|base| base.index.as_ref())
            .is_some_and(|index| !index.is_number());
        if values.iter().any(String::is_empty)
            || base_varies
            || (line.terms[0].text == "POSITION" && !variables.is_empty())
        {
            return Err(msg!("unexportable_record", command = command));
        }
        let constant = self.shared.names.fresh(Namespace::Positions, "K");
        let target = std::mem::replace(&mut line.terms[0], Term::new(&constant));
        self.shared.declarations.push(format!(
            "{} {constant}",
            if values.len() == COORDINATES.len() {
                "DEFP"
            } else {
                "DEFPB"
            }
        ));
        self.shared.setup.push([vec![line.to_string()], values].concat());
        self.lines.push(if target.text == "POSITION" {
            format!("MOVE {constant}")
        } else {
            format!("SETP {target} = {constant}")
        });
        for (index, value) in variables.iter().enumerate() {
            self.lines.push(match line.keyword {
                Keyword::Teachr => format!("SETPVC {target} {} {value}", COORDINATES[index]),
                _ => format!("SETPV {target} {} {value}", index + 1),
            });
        }
        Ok(())
    }

    fn print(&mut self, Spelled { keyword, mut terms }: Spelled, limit: PrintLimit) {
        let mut rows: Vec<Vec<Term>> = vec![Vec::new()];
        for term in terms.split_off(limit.leading_terms) {
            let pieces = match term.string() {
                Some(text) if text.len() > limit.arguments * CHUNK => text
                    .as_bytes()
                    .chunks(limit.arguments * CHUNK)
                    .map(|piece| Term::new(format!("\"{}\"", String::from_utf8_lossy(piece))))
                    .collect(),
                _ => vec![term],
            };
            for piece in pieces {
                match rows
                    .last_mut()
                    .filter(|row| row.iter().chain([&piece]).map(arguments_taken).sum::<usize>() <= limit.arguments)
                {
                    Some(row) => row.push(piece),
                    None => rows.push(vec![piece]),
                }
            }
        }
        let last = rows.len() - 1;
        self.lines.extend(rows.into_iter().enumerate().map(|(index, row)| {
            let keyword = match keyword {
                Keyword::Println if index > 0 => Keyword::Print,
                Keyword::Prlncom if index < last => Keyword::Prcom,
                Keyword::Read if row.iter().all(|term| term.string().is_some()) => Keyword::Print,
                keyword => keyword,
            };
            Spelled {
                keyword,
                terms: [terms.clone(), row].concat(),
            }
            .to_string()
        }));
    }
}

fn record_answers(line: &Line) -> Option<&Answers<Written>> {
    if let Statement::Act(Action::Position(PositionAction::Record { answers, .. })) = &line.statement {
        Some(answers)
    } else {
        None
    }
}

/// The answers as they would be typed, taken off the line if they are on it. `None` if one is a variable.
fn constant_answers(line: &mut Spelled, answers: &Answers<Written>) -> Option<Vec<String>> {
    match answers {
        Answers::Following(given) => {
            let asked = given
                .iter()
                .rposition(Option::is_some)
                .filter(|_| line.keyword == Keyword::Setpv && given.len() < COORDINATES.len());
            let given = &given[..asked.map_or(given.len(), |last| last + 1)];
            Some(
                given
                    .iter()
                    .map(|answer| answer.map(|value| value.to_string()).unwrap_or_default())
                    .collect(),
            )
        }
        _ => {
            let first = line.terms.len().checked_sub(COORDINATES.len())?;
            if !line.terms[first..].iter().all(Term::is_number) {
                return None;
            }
            Some(line.terms.drain(first..).map(|term| term.text).collect())
        }
    }
}
