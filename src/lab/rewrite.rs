//! Rewrites one block's lines without extensions.

use std::collections::BTreeSet;

use super::check::{is_system, modes};
use super::names::Names;
use super::{CHUNK, MAX_TEXT_LENGTH, arguments_taken, printing};
use crate::lang::action::{Action, Answers, COORDINATES, Comparison, PositionAction};
use crate::lang::commands::{Keyword, Modes};
use crate::lang::ir::program::{Image, Program};
use crate::lang::ir::symbols::{Namespace, Symbol};
use crate::lang::syntax::lexer::{self, Kind};
use crate::lang::syntax::listing::{Spelled, Term};
use crate::lang::syntax::{Block, Line, Operand, Statement};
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
    pub lines: Vec<String>,
    /// The private variables that the rewriting needs.
    pub temporaries: Vec<String>,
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
        let (lines, temporaries, reserved) = Default::default();
        Self {
            image,
            program,
            shared,
            lines,
            temporaries,
            in_use: 0,
            reserved,
            preamble: 0,
            labels: labels.collect(),
            loop_ends: Vec::new(),
        }
    }

    /// The line with its names shortened and its text in ASCII.
    fn spell(&self, line: &Line) -> Option<Spelled> {
        let mut spelled = Spelled::of(self.program.file.line(line.number))?;
        for mut term in spelled.terms.iter_mut().map(Some) {
            while let Some(Term { text, span, index }) = term {
                let mention = self
                    .program
                    .mentions_on(line.number)
                    .find(|mention| mention.span == *span);
                *text = mention.map_or_else(
                    || ascii(text),
                    |mention| self.shared.names.get(mention.symbol).to_owned(),
                );
                term = index.as_deref_mut();
            }
        }
        spelled.terms.retain(|term| term.text != ",");
        Some(spelled)
    }

    /// A script line as one to type at the terminal; `None` if it would need helper lines.
    pub fn direct(&mut self, line: &Line) -> Option<()> {
        if matches!(line.statement, Statement::Declare(_) | Statement::Comment) {
            return Some(());
        }
        let mut spelled = self.spell(line)?;
        let answers = match record_answers(line) {
            Some(answers) => constant_answers(&mut spelled, answers)?,
            None => Vec::new(),
        };
        let is_plain = |term: &Term| {
            term.index
                .as_ref()
                .is_none_or(|it| it.index.is_none() && it.text != "MOVING")
                && term.text != "MOVING"
        };
        spelled
            .terms
            .iter()
            .all(is_plain)
            .then(|| self.shared.setup.push([vec![spelled.to_string()], answers].concat()))
    }

    /// A comment of ours on a line, as a real one.
    pub fn comment(&mut self, number: u32) {
        let text = self.program.file.line(number);
        let comment = lexer::tokens(text).find(|token| token.kind == Kind::Comment);
        if let Some(comment) = comment.filter(|_| crate::lang::syntax::listing::keyword(text) != Some(Keyword::Comment))
        {
            self.wrap(comment.text.trim_start_matches(['/', ';', '#']));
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

    /// Starts on the next line of the source. Comments and helpers for an ANDIF go before its IF.
    pub fn begin(&mut self, joins: bool) {
        if !joins {
            self.preamble = self.lines.len();
            self.in_use = 0;
        }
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
        if is_system(term, "MOVING", self.program, line) {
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
        match (spelled.keyword, &line.statement) {
            (Keyword::Comment, _) if spelled.arguments().len() > MAX_TEXT_LENGTH => self.wrap(&spelled.arguments()),
            (Keyword::At, _) => return self.hand_over(&spelled.arguments(), false),
            (Keyword::Cls | Keyword::Help | Keyword::Delp, _) => {}
            (Keyword::If | Keyword::Andif | Keyword::Orif | Keyword::Wait, _) => self.condition(spelled, first_helper),
            (
                Keyword::For,
                Statement::For {
                    first: Operand::Number(first),
                    last: Operand::Number(last),
                    ..
                },
            ) if first > last => {
                let rising = self.loop_counter();
                let counter = &spelled.terms[0];
                self.lines.extend([
                    format!("FOR {rising} = {} TO {}", -first, -last),
                    format!("SET {counter} = 0 - {rising}"),
                ]);
                self.loop_ends.push(Some(format!("SET {rising} = 0 - {counter}")));
            }
            (Keyword::For, _) => {
                self.loop_ends.push(None);
                self.lines.push(spelled.to_string());
            }
            (Keyword::Endfor, _) => self
                .lines
                .extend(self.loop_ends.pop().flatten().into_iter().chain([spelled.to_string()])),
            (Keyword::A | Keyword::Abort, _) => {
                self.lines.extend(spelled.terms.is_empty().then(|| "CLRBUF".into()));
                self.lines.push(
                    Spelled {
                        keyword: Keyword::Stop,
                        ..spelled
                    }
                    .to_string(),
                );
            }
            (Keyword::Delvar, _) => self.clear(line, &spelled.arguments()),
            (Keyword::Do, _) => self.lines.push(spelled.arguments()),
            _ if let Some(answers) = record_answers(line) => return self.record(spelled, answers),
            (_, Statement::Act(Action::Dialogue(_))) => {
                return Err(msg!("unexportable_dialogue", command = line.keyword.name()));
            }
            _ if modes(line) == Modes::Direct || spelled.keyword == Keyword::Undef => {
                return self.hand_over(&spelled.to_string(), true);
            }
            _ if let Some((most, skipped)) = printing(spelled.keyword) => self.print(spelled, most, skipped),
            _ => self.lines.push(spelled.to_string()),
        }
        Ok(())
    }

    /// `@` does not wait, so a line that used to be done at once is given its tick.
    fn hand_over(&mut self, command: &str, waits: bool) -> Result<(), Message> {
        let words = lexer::tokens(command)
            .skip(1)
            .filter(|token| token.kind == Kind::Word)
            .map(|token| token.text.to_ascii_uppercase());
        let symbols = &self.image.symbols;
        for word in words.filter(|_| !waits) {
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
        self.lines.push(format!("@{command}"));
        self.lines.extend(waits.then(|| "DELAY 1".into()));
        Ok(())
    }

    fn condition(&mut self, mut line: Spelled, first_helper: usize) {
        if line.terms.len() == 1 {
            line.terms.extend([">", "0"].map(Term::new));
        }
        let word = |comparison: Comparison| Term::new(Comparison::WORDS[comparison as usize].0);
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
            return self.lines.push(line.to_string());
        }
        // The helpers must run again for each look at the condition, so the WAIT becomes a loop.
        let label = (0..=9999).rev().find(|label| self.labels.insert(*label)).unwrap_or(0);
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
    fn record(&mut self, mut line: Spelled, answers: &Answers<crate::lang::syntax::Written>) -> Result<(), Message> {
        let command = line.keyword.name();
        let (values, variables) = match constant_answers(&mut line, answers) {
            Some(values) => (values, Vec::new()),
            // Only here do the values between the first edit and the last not matter.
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

    fn print(&mut self, Spelled { keyword, mut terms }: Spelled, most: usize, skipped: usize) {
        let mut rows: Vec<Vec<Term>> = vec![Vec::new()];
        for term in terms.split_off(skipped) {
            let pieces = match term.string() {
                Some(text) if text.len() > most * CHUNK => text
                    .as_bytes()
                    .chunks(most * CHUNK)
                    .map(|piece| Term::new(format!("\"{}\"", String::from_utf8_lossy(piece))))
                    .collect(),
                _ => vec![term],
            };
            for piece in pieces {
                match rows
                    .last_mut()
                    .filter(|row| row.iter().chain([&piece]).map(arguments_taken).sum::<usize>() <= most)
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

fn record_answers(line: &Line) -> Option<&Answers<crate::lang::syntax::Written>> {
    if let Statement::Act(Action::Position(PositionAction::Record { answers, .. })) = &line.statement {
        Some(answers)
    } else {
        None
    }
}

/// The answers as they would be typed, taken off the line if they are on it. `None` if one is a variable.
fn constant_answers(line: &mut Spelled, answers: &Answers<crate::lang::syntax::Written>) -> Option<Vec<String>> {
    match answers {
        Answers::Following(given) => {
            let asked = given
                .iter()
                .rposition(Option::is_some)
                .filter(|_| line.keyword == Keyword::Setpv && given.len() < COORDINATES.len());
            Some(
                given[..asked.map_or(given.len(), |last| last + 1)]
                    .iter()
                    .map(|it| it.map(|it| it.to_string()).unwrap_or_default())
                    .collect(),
            )
        }
        _ => {
            let first = line.terms.len().checked_sub(COORDINATES.len())?;
            line.terms[first..]
                .iter()
                .all(Term::is_number)
                .then(|| line.terms.split_off(first).into_iter().map(|term| term.text).collect())
        }
    }
}

/// Accents are dropped. What has no likeness in ASCII becomes a question mark.
fn ascii(text: &str) -> String {
    const ACCENTED: &str = "áàâäãéèêëíìîïóòôöõúùûüñçÁÀÂÄÃÉÈÊËÍÌÎÏÓÒÔÖÕÚÙÛÜÑÇ¡¿°ºª“”„‘’–—\u{A0}\t";
    const PLAIN: &str = "aaaaaeeeeiiiiooooouuuuncAAAAAEEEEIIIIOOOOOUUUUNC!?ooa'''''--  ";
    let plain = |letter: char| {
        ACCENTED
            .chars()
            .zip(PLAIN.chars())
            .find(|&(accented, _)| accented == letter)
            .map_or('?', |(_, plain)| plain)
    };
    text.chars()
        .map(|letter| {
            if (' '..='~').contains(&letter) {
                letter
            } else {
                plain(letter)
            }
        })
        .collect()
}
