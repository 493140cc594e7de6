//! Sorts a file's lines into programs and script, and gives prompting commands their answers.

use std::sync::Arc;

use super::lexer::{Token, program_name};
use super::parse::{Lexed, LineParser, lex};
use super::records::Record;
use super::{Block, BlockKind, File, Line, Name, Statement, capture, listing, records};
use crate::lang::action::{Action, Answers, COORDINATES, Dialogue, PositionAction};
use crate::lang::commands::{Keyword, Mode};
use crate::lang::{Category, Diagnostic, SourceFile, Span, msg};

pub fn parse_file(source: &Arc<SourceFile>, diagnostics: &mut Vec<Diagnostic>) -> File {
    let mut lexed = lex(source);
    capture::sift(&mut lexed);
    let name = Name {
        text: program_name(source.stem()),
        span: Span::default(),
    };
    let mut sorter = BlockSorter {
        parser: LineParser::new(source, diagnostics),
        script: Block::new(BlockKind::Script, name, 1),
        programs: Vec::new(),
        open: None,
        privates: Vec::new(),
    };
    let mut rest = &lexed[..];
    while let Some((line, following)) = rest.split_first() {
        let taken = match records::read_listed(rest).filter(|_| sorter.open.is_none()) {
            Some(record) => sorter.listed_position(line, record, following),
            None => sorter.take(line, following),
        };
        rest = &following[taken..];
    }
    File {
        source: Arc::clone(source),
        blocks: sorter.finish(),
    }
}

struct BlockSorter<'a> {
    parser: LineParser<'a>,
    script: Block,
    programs: Vec<Block>,
    open: Option<Block>,
    /// A backup declares private variables apart from their programs.
    privates: Vec<(String, Line)>,
}

impl<'a> BlockSorter<'a> {
    /// Says how many of the following lines it used up too.
    fn take(&mut self, lexed: &'a Lexed<'a>, following: &[Lexed]) -> usize {
        let number = lexed.number;
        let name = |token: &Token| Name {
            text: token.text.to_ascii_uppercase(),
            span: token.span,
        };
        match &lexed.tokens[..] {
            tokens if listing::is_end_mark(tokens) => self.close(number),
            tokens if records::is_record(tokens) => self.record(lexed, records::read(tokens)),
            [mark, _, program] if mark.is("$pr") => self.start(name(program), number),
            // A file may hold what one would type at the terminal's editor.
            [edit, program] if edit.is("EDIT") && self.open.is_none() => {
                self.start(name(program), number);
                return usize::from(following.first().is_some_and(|next| confirmation(next).is_some()));
            }
            [exit] if exit.is("EXIT") && self.open.is_some() => self.close(number),
            _ => return self.line(lexed, following),
        }
        0
    }

    fn line(&mut self, lexed: &'a Lexed<'a>, following: &[Lexed]) -> usize {
        let Some(mut line) = self
            .parser
            .line(lexed, if self.open.is_some() { Mode::Edit } else { Mode::Script })
        else {
            return 0;
        };
        match (line.keyword, &mut self.open) {
            (Keyword::Program, _) => {
                let unnamed = || Name {
                    text: format!("?{}", line.number),
                    span: line.span,
                };
                self.start(
                    if let Statement::Program(name) = &line.statement {
                        name.clone()
                    } else {
                        unnamed()
                    },
                    line.number,
                );
            }
            (Keyword::End, Some(_)) => self.close(line.number),
            // A listing whose heading was not captured: what came before is a program.
            (Keyword::End, None) if self.programs.is_empty() => {
                let script = Block::new(BlockKind::Script, self.script.name.clone(), line.number);
                let headless = std::mem::replace(&mut self.script, script);
                self.programs.push(Block {
                    kind: BlockKind::File,
                    last_line: line.number,
                    ..headless
                });
            }
            (_, Some(program)) => program.push(line),
            (_, None) => {
                let taken = take_answers(&mut line.statement, following);
                self.script.push(line);
                self.script.last_line += taken as u32;
                return taken;
            }
        }
        0
    }

    fn start(&mut self, name: Name, line: u32) {
        // A backup names each program twice: in its record, and in its heading.
        if let Some(open) = &self.open
            && open.name.text == name.text
            && open.lines.is_empty()
        {
            self.open = None;
        }
        self.abandon();
        self.open = Some(Block::new(BlockKind::Program, name, line));
    }

    fn close(&mut self, last_line: u32) {
        if let Some(program) = self.open.take() {
            self.programs.push(Block { last_line, ..program });
        }
    }

    fn abandon(&mut self) {
        if let Some(unclosed) = self.open.take() {
            let message = msg!("unclosed_program", name = &unclosed.name.text);
            self.parser
                .report(unclosed.first_line, unclosed.name.span, Diagnostic::error(message));
            self.programs.push(unclosed);
        }
    }

    /// Uses up its counts, and the row of X, Y and Z that says the same.
    fn listed_position(&mut self, heading: &Lexed, record: Record, following: &[Lexed]) -> usize {
        self.record(heading, Some(record));
        1 + usize::from(
            following
                .get(1)
                .is_some_and(|row| row.text.trim_start().starts_with("X:")),
        )
    }

    fn record(&mut self, Lexed { number, tokens, .. }: &Lexed, record: Option<Record>) {
        let span = tokens[0].span.to(tokens[tokens.len() - 1].span);
        let Some(Record { owner, statements }) = record else {
            self.parser
                .report(*number, span, Category::Syntax.error(msg!("syntax_record")));
            return;
        };
        for (keyword, statement) in statements {
            let line = Line {
                number: *number,
                keyword,
                span,
                statement,
            };
            match &owner {
                Some(owner) => self.privates.push((owner.clone(), line)),
                None => self.script.push(line),
            }
        }
    }

    fn finish(mut self) -> Vec<Block> {
        self.abandon();
        for (owner, line) in self.privates {
            for it in self.programs.iter_mut().filter(|program| program.name.text == owner) {
                it.lines.push(line.clone());
            }
        }
        if self.programs.is_empty() {
            self.script.kind = BlockKind::File;
        }
        let after_headless = self
            .programs
            .iter()
            .take_while(|program| program.kind == BlockKind::File)
            .count();
        self.programs.insert(after_headless, self.script);
        self.programs
    }
}

/// Whether a line answers a yes-or-no question, and with the whole word YES.
fn confirmation(line: &Lexed) -> Option<bool> {
    match line.tokens[..] {
        [answer] if ["YES", "NO", "Y", "N"].iter().any(|word| answer.is(word)) => Some(answer.is("YES")),
        _ => None,
    }
}

/// A number, or an empty line. A line with only a comment is neither, and must not silently keep an old value.
fn number(line: &Lexed) -> Option<Option<i32>> {
    match line.tokens[..] {
        [] => line.text.trim().is_empty().then_some(None),
        [_] | [_, _] => {
            let text: String = line.tokens.iter().map(|token| token.text).collect();
            text.parse().ok().filter(|&number| number != i32::MIN).map(Some)
        }
        _ => None,
    }
}

/// Lets the lines after a prompting command answer it, and says how many did.
fn take_answers(statement: &mut Statement, following: &[Lexed]) -> usize {
    let Statement::Act(action) = statement else { return 0 };
    match action {
        Action::Position(PositionAction::Record {
            answers: answers @ Answers::Prompted,
            ..
        }) => {
            let given: Vec<_> = following.iter().take(COORDINATES.len()).map_while(number).collect();
            let taken = given.len();
            *answers = Answers::Following(given);
            taken
        }
        Action::Position(PositionAction::Delete { confirmed, .. }) => {
            *confirmed = following.first().and_then(confirmation);
            usize::from(confirmed.is_some())
        }
        Action::Dialogue(Dialogue { replies, .. }) => {
            let answers = following
                .iter()
                .take_while(|line| number(line).is_some() || confirmation(line).is_some());
            *replies = answers
                .map(|line| line.tokens.iter().map(|token| token.text).collect())
                .collect();
            replies.len()
        }
        _ => 0,
    }
}
