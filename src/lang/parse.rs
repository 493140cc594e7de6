//! Reads a file line by line into blocks, recovering at each line's end.

use std::sync::Arc;

use chumsky::Parser;
use chumsky::error::{Rich, RichPattern};

use super::action::{Action, Answers, COORDINATES, PositionAction};
use super::commands::{COMMANDS, Keyword, Mode};
use super::grammar::{self, Rule};
use super::lexer::{self, Kind, LONGEST_NAME, Token};
use super::syntax::{Block, BlockKind, File, Line, Name, Statement};
use super::{Diagnostic, Message, Place, SourceFile, Span, msg};

pub const LONGEST_LINE: usize = 2000;
pub const DEEPEST_INDEX: usize = 8;

/// One line's tokens, without its trailing comment.
struct Lexed<'a> {
    number: u32,
    text: &'a str,
    tokens: Vec<Token<'a>>,
}

fn lex(source: &SourceFile) -> Vec<Lexed<'_>> {
    let code = |text| lexer::tokens(text).filter(|token| token.kind != Kind::Comment).take(LONGEST_LINE).collect();
    source.lines().map(|(number, text)| Lexed { number, text, tokens: code(text) }).collect()
}

pub fn parse_file(source: &Arc<SourceFile>, diagnostics: &mut Vec<Diagnostic>) -> File {
    let lexed = lex(source);
    let mut parser = LineParser::new(source, diagnostics);
    let mut script = block(BlockKind::Script, program_name_of(source), 1);
    let mut programs = Vec::new();
    let mut open: Option<Block> = None;

    let mut rest = &lexed[..];
    while let Some((first, following)) = rest.split_first() {
        rest = following;
        let mode = if open.is_some() { Mode::Edit } else { Mode::Script };
        let Some(mut line) = parser.line(first, mode) else { continue };
        match (line.keyword, &mut open) {
            (Keyword::Program, _) => {
                let name = match line.statement {
                    Statement::Program(name) => name,
                    _ => Name { text: format!("?{}", line.number), span: line.span },
                };
                let unclosed = open.replace(block(BlockKind::Program, name, line.number));
                programs.extend(unclosed.inspect(|unclosed| parser.missing_end(unclosed)));
            }
            (Keyword::End, Some(program)) => {
                program.last_line = line.number;
                programs.extend(open.take());
            }
            (_, Some(program)) => {
                program.last_line = line.number;
                program.lines.push(line);
            }
            (_, None) => {
                rest = &rest[take_answers(&mut line.statement, rest)..];
                script.last_line = line.number;
                script.lines.push(line);
            }
        }
    }
    programs.extend(open.inspect(|unclosed| parser.missing_end(unclosed)));

    if programs.is_empty() {
        script.kind = BlockKind::File;
        script.lines.pop_if(|line| line.keyword == Keyword::End);
    }
    programs.insert(0, script);
    File { source: Arc::clone(source), blocks: programs }
}

/// Parses what was typed at the terminal as a block of at most one line.
pub fn parse_direct(source: &Arc<SourceFile>, mode: Mode, diagnostics: &mut Vec<Diagnostic>) -> Block {
    let lexed = lex(source);
    let mut parser = LineParser::new(source, diagnostics);
    let lines = lexed.first().and_then(|line| parser.line(line, mode)).into_iter().collect();
    Block { lines, ..block(BlockKind::Direct, Name { text: String::new(), span: Span::default() }, 1) }
}

fn block(kind: BlockKind, name: Name, line: u32) -> Block {
    Block { kind, name, lines: Vec::new(), first_line: line, last_line: line }
}

fn program_name_of(source: &SourceFile) -> Name {
    Name { text: program_name(source.stem()), span: Span::default() }
}

/// A file's name as one that RUN can spell.
pub fn program_name(stem: &str) -> String {
    let spellable = |letter: char| if letter.is_ascii_alphanumeric() || letter == '$' { letter } else { '_' };
    stem.chars().take(LONGEST_NAME).map(spellable).collect::<String>().to_ascii_uppercase()
}

/// Lets the lines after a prompting command answer it, and says how many did.
fn take_answers(statement: &mut Statement, following: &[Lexed]) -> usize {
    match statement {
        Statement::Act(Action::Position(PositionAction::Record { answers: answers @ Answers::Prompted, .. })) => {
            let answer = |line: &Lexed| match line.tokens[..] {
                [] => Some(None),
                [_] | [_, _] => line.tokens.iter().map(|token| token.text).collect::<String>().parse().ok().map(Some),
                _ => None,
            };
            let given: Vec<_> = following.iter().take(COORDINATES.len()).map_while(answer).collect();
            let taken = given.len();
            *answers = Answers::Following(given);
            taken
        }
        Statement::Act(Action::Position(PositionAction::Delete { confirmed, .. })) => {
            *confirmed = match following.first().map(|line| &line.tokens[..]) {
                Some([answer]) if ["YES", "NO", "Y", "N"].iter().any(|word| answer.is(word)) => Some(answer.is("YES")),
                _ => None,
            };
            confirmed.iter().count()
        }
        _ => 0,
    }
}

struct LineParser<'a> {
    source: &'a Arc<SourceFile>,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// Built on first use, by keyword.
    rules: Vec<Option<Rule<'a, Statement>>>,
}

impl<'a> LineParser<'a> {
    fn new(source: &'a Arc<SourceFile>, diagnostics: &'a mut Vec<Diagnostic>) -> Self {
        Self { source, diagnostics, rules: vec![None; COMMANDS.len()] }
    }

    fn line(&mut self, lexed: &'a Lexed<'a>, mode: Mode) -> Option<Line> {
        let (first, last) = (lexed.tokens.first()?, lexed.tokens.last()?);
        let Some(keyword) = Keyword::find(first.text) else {
            self.report(lexed.number, first.span, unknown_command(&lexed.tokens));
            return None;
        };
        let statement = self.statement(keyword, lexed, mode).unwrap_or_else(|problem| {
            let (span, diagnostic) = *problem;
            self.report(lexed.number, span, diagnostic);
            Statement::Broken
        });
        Some(Line { number: lexed.number, keyword, span: first.span.to(last.span), statement })
    }

    fn statement(&mut self, keyword: Keyword, lexed: &'a Lexed<'a>, mode: Mode) -> Result<Statement, Problem> {
        let (head, arguments) = (lexed.tokens[0].span, &lexed.tokens[1..]);
        if lexed.text.len() > LONGEST_LINE {
            return Err(problem(head, msg!("limit_line", most = LONGEST_LINE)));
        }
        if !keyword.command().modes.allow(mode) {
            let key = if mode == Mode::Edit { "wrong-mode_direct" } else { "wrong-mode_edit" };
            return Err(problem(head, msg!(key, command = keyword.name())));
        }
        if keyword != Keyword::Comment {
            check_tokens(arguments)?;
        }
        let rule = self.rules[keyword as usize].get_or_insert_with(|| grammar::arguments(keyword));
        let statement =
            rule.parse(arguments).into_result().map_err(|errors| mismatch(keyword, &lexed.tokens, &errors))?;
        let prompts = matches!(
            statement,
            Statement::Act(Action::Position(PositionAction::Record { answers: Answers::Prompted, .. }))
        );
        if prompts && mode == Mode::Edit {
            return Err(problem(head, msg!("wrong-mode_prompt", command = keyword.name())));
        }
        Ok(statement)
    }

    fn missing_end(&mut self, block: &Block) {
        let message = msg!("unclosed_program", name = &block.name.text);
        self.report(block.first_line, block.name.span, Diagnostic::error(message));
    }

    fn report(&mut self, line: u32, span: Span, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic.at(Place::new(self.source, line, span)));
    }
}

type Problem = Box<(Span, Diagnostic)>;

fn problem(span: Span, message: Message) -> Problem {
    Box::new((span, Diagnostic::error(message)))
}

/// Long enough to recognise a token by, however long the token is.
fn excerpt(token: &Token) -> String {
    token.text.chars().take(LONGEST_NAME + 8).collect()
}

fn unknown_command(tokens: &[Token]) -> Diagnostic {
    let word = excerpt(&tokens[0]).to_ascii_uppercase();
    let error = Diagnostic::error(msg!("syntax_unknown-command", word = &word));
    if tokens.iter().any(|token| token.is("=")) && tokens.get(1).is_some_and(|next| next.is("=") || next.is("[")) {
        return error.with_hint(Some(msg!("hint-set", name = word)));
    }
    error.suggesting(&word, COMMANDS.iter().map(|command| command.name).filter(|name| name.len() > 1))
}

/// Catches tokens that no command takes, to say more about them than "unexpected".
fn check_tokens(tokens: &[Token]) -> Result<(), Problem> {
    let mut depth = 0_usize;
    for token in tokens {
        depth = (depth + usize::from(token.is("["))).saturating_sub(usize::from(token.is("]")));
        let message = match token.kind {
            Kind::UnclosedText => msg!("syntax_unclosed-text"),
            Kind::Decimal => msg!("syntax_decimal", number = excerpt(token)),
            Kind::Unknown => msg!("syntax_character", character = excerpt(token)),
            Kind::Digits if token.text.parse::<i32>().is_err() => msg!("syntax_big-number", number = excerpt(token)),
            Kind::Word | Kind::Digits if token.text.len() > LONGEST_NAME => msg!("limit_name", most = LONGEST_NAME),
            _ if depth > DEEPEST_INDEX => msg!("limit_index", most = DEEPEST_INDEX),
            _ => continue,
        };
        return Err(problem(token.span, message));
    }
    Ok(())
}

/// Words a parser error. `tokens` starts with the keyword, which the parser did not see.
fn mismatch(keyword: Keyword, tokens: &[Token], errors: &[Rich<Token>]) -> Problem {
    let found = errors.first().and_then(|error| tokens.get(error.span().start + 1));
    let patterns = || errors.iter().flat_map(Rich::expected);
    let may_end = patterns().any(|pattern| matches!(pattern, RichPattern::EndOfInput));
    let mut labels: Vec<&str> = patterns()
        .filter_map(|pattern| match pattern {
            RichPattern::Label(label) => Some(label.as_ref()),
            _ => None,
        })
        .collect();
    // Any name may be followed by an index; that is worth saying only when nothing else would do.
    if labels.len() > 1 || may_end {
        labels.retain(|label| *label != "[");
    }
    let expected = labels
        .into_iter()
        .map(|label| msg!("expected", what = label))
        .chain(may_end.then(|| msg!("expected", what = "end")))
        .reduce(|first, second| msg!("either", first = first, second = second))
        .unwrap_or_else(|| msg!("expected", what = "end"));

    let last = tokens.last().map(|token| token.span).unwrap_or_default();
    let (span, message) = match found {
        Some(token) => (token.span, msg!("syntax_unexpected", expected = expected, found = excerpt(token))),
        None => (last, msg!("syntax_incomplete", expected = expected)),
    };
    let second_operator = keyword == Keyword::Set && found.is_some_and(|token| token.kind == Kind::Symbol) && may_end;
    let hint = if second_operator {
        msg!("hint-one-operator")
    } else {
        msg!("hint-forms", forms = keyword.command().forms().collect::<Vec<_>>().join("  /  "))
    };
    Box::new((span, Diagnostic::error(message).with_hint(Some(hint))))
}
