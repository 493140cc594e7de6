//! Parses one line at a time, so that an error never reaches past its line's end.

use std::sync::Arc;

use chumsky::Parser;
use chumsky::error::{Rich, RichPattern};

use super::grammar;
use super::lexer::{self, MAX_INDEX_DEPTH, MAX_LINE_LENGTH, MAX_NAME_LENGTH, Token, TokenKind};
use super::rules::Rule;
use super::{Block, Line, Statement, listing};
use crate::lang::action::{Action, Answers, PositionAction, Report, SystemAction};
use crate::lang::commands::{COMMANDS, Keyword, Mode, Modes};
use crate::lang::{Category, Diagnostic, Message, Place, SourceFile, Span, msg};

/// Commands of Controller-B, which course notes for that controller are full of.
pub const CONTROLLER_B: [&str; 10] = [
    "SPEEDL", "SPLINE", "SPLINED", "SPLINEL", "SPLINELD", "HEREC", "INSERT", "DELETE", "AUTO", "TOOL",
];

pub struct Lexed<'a> {
    pub number: u32,
    pub text: &'a str,
    pub tokens: Vec<Token<'a>>,
}

pub fn lex(source: &SourceFile) -> Vec<Lexed<'_>> {
    source
        .lines()
        .map(|(number, text)| Lexed {
            number,
            text,
            tokens: listing::code(text),
        })
        .collect()
}

/// Parses what was typed at the terminal as a block of at most one line.
pub fn parse_typed(source: &Arc<SourceFile>, mode: Mode, diagnostics: &mut Vec<Diagnostic>) -> Block {
    let text = source.line(1);
    let lexed = Lexed {
        number: 1,
        text,
        tokens: lexer::tokens(text)
            .take_while(|token| token.kind != TokenKind::Comment)
            .collect(),
    };
    let mut block = Block::direct();
    if let Some(line) = LineParser::new(source, diagnostics).line(&lexed, mode) {
        block.lines.push(line);
    }
    block
}

pub struct LineParser<'a> {
    source: &'a Arc<SourceFile>,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// Built on first use, by keyword.
    rules: Vec<Option<Rule<'a, Statement>>>,
}

impl<'a> LineParser<'a> {
    pub fn new(source: &'a Arc<SourceFile>, diagnostics: &'a mut Vec<Diagnostic>) -> Self {
        Self {
            source,
            diagnostics,
            rules: vec![None; COMMANDS.len()],
        }
    }

    pub fn line(&mut self, lexed: &'a Lexed<'a>, mode: Mode) -> Option<Line> {
        let first = lexed.tokens.first()?;
        let last = lexed.tokens.last()?;
        let Some(keyword) = Keyword::find(first.text) else {
            self.report(lexed.number, first.span, unknown_command(&lexed.tokens));
            return None;
        };
        let statement = match self.statement(keyword, &lexed.tokens, lexed.text, mode) {
            Ok(statement) => statement,
            Err(error) => {
                let (span, diagnostic) = *error;
                self.report(lexed.number, span, diagnostic);
                Statement::Broken
            }
        };
        Some(Line {
            number: lexed.number,
            keyword,
            span: first.span.to(last.span),
            statement,
        })
    }

    fn statement(
        &mut self,
        keyword: Keyword,
        tokens: &'a [Token<'a>],
        text: &str,
        mode: Mode,
    ) -> Result<Statement, LineError> {
        let head = tokens[0].span;
        let arguments = &tokens[1..];
        if text.len() > MAX_LINE_LENGTH {
            return Err(line_error(
                head,
                Category::Other,
                msg!("limit_line", most = MAX_LINE_LENGTH),
            ));
        }
        if !keyword.command().modes.allow(mode) {
            let command = keyword.name();
            let message = match keyword.command().modes {
                Modes::Direct => msg!("wrong-mode_direct", command = command),
                Modes::Editor => msg!("wrong-mode_editor", command = command),
                Modes::Edit | Modes::Both => msg!("wrong-mode_edit", command = command),
            };
            return Err(line_error(head, Category::UnknownCommand, message));
        }
        match (keyword, arguments.first().and_then(|next| Keyword::find(next.text))) {
            (Keyword::Help, _) if arguments.is_empty() => {
                return Ok(Statement::Act(Action::Report(Report::Commands(mode))));
            }
            (Keyword::Do, Some(inner)) if Keyword::DOABLE.contains(&inner) => {
                return self.statement(inner, arguments, text, Mode::Edit);
            }
            (Keyword::Do, _) => {
                return Err(line_error(
                    head,
                    Category::Syntax,
                    msg!("syntax_do", commands = Keyword::DOABLE.map(Keyword::name).join(", ")),
                ));
            }
            (Keyword::Comment, _) => {}
            _ => check_tokens(arguments)?,
        }
        let rule = self.rules[keyword as usize].get_or_insert_with(|| grammar::arguments(keyword));
        let mut statement = rule
            .parse(arguments)
            .into_result()
            .map_err(|errors| mismatch(keyword, tokens, &errors))?;
        if let Statement::Act(Action::System(SystemAction::Forward(command))) = &mut statement {
            text[arguments[0].span.start..tokens[tokens.len() - 1].span.end].clone_into(command);
        }
        let prompts = matches!(
            statement,
            Statement::Act(Action::Position(PositionAction::Record {
                answers: Answers::Prompted,
                ..
            }))
        );
        if prompts && mode == Mode::Edit {
            return Err(line_error(
                head,
                Category::UnknownCommand,
                msg!("wrong-mode_prompt", command = keyword.name()),
            ));
        }
        Ok(statement)
    }

    pub fn report(&mut self, line: u32, span: Span, diagnostic: Diagnostic) {
        self.diagnostics
            .push(diagnostic.at(Place::new(self.source, line, span)));
    }
}

type LineError = Box<(Span, Diagnostic)>;

fn line_error(span: Span, category: Category, message: Message) -> LineError {
    Box::new((span, category.error(message)))
}

/// Long enough to recognise a token by, however long the token is.
fn excerpt(token: &Token) -> String {
    token.text.chars().take(MAX_NAME_LENGTH + 8).collect()
}

fn unknown_command(tokens: &[Token]) -> Diagnostic {
    let word = excerpt(&tokens[0]).to_ascii_uppercase();
    if CONTROLLER_B.contains(&word.as_str()) {
        return Category::UnknownCommand.error(msg!("controller-b_command", word = word));
    }
    Category::UnknownCommand.error(msg!("syntax_unknown-command", word = &word))
}

/// Catches tokens that no command takes, to say more about them than "unexpected".
fn check_tokens(tokens: &[Token]) -> Result<(), LineError> {
    let mut depth = 0_usize;
    for token in tokens {
        if token.is("[") {
            depth += 1;
        } else if token.is("]") {
            depth = depth.saturating_sub(1);
        }
        let (category, message) = match token.kind {
            TokenKind::UnclosedText => (Category::Syntax, msg!("syntax_unclosed-text")),
            TokenKind::Decimal => (Category::Other, msg!("controller-b_decimal", number = excerpt(token))),
            TokenKind::Unknown => (Category::Syntax, msg!("syntax_character", character = excerpt(token))),
            TokenKind::Digits if token.text.parse::<i32>().is_err() => {
                (Category::Syntax, msg!("syntax_big-number", number = excerpt(token)))
            }
            TokenKind::Word | TokenKind::Digits if token.text.len() > MAX_NAME_LENGTH => {
                (Category::Other, msg!("limit_name", most = MAX_NAME_LENGTH))
            }
            _ if depth > MAX_INDEX_DEPTH => (Category::Other, msg!("limit_index", most = MAX_INDEX_DEPTH)),
            _ => continue,
        };
        return Err(line_error(token.span, category, message));
    }
    Ok(())
}

/// Words a parser error. `tokens` starts with the keyword, which the parser did not see.
fn mismatch(keyword: Keyword, tokens: &[Token], errors: &[Rich<Token>]) -> LineError {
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
        Some(token) if token.is("SINUS") => {
            return line_error(
                token.span,
                Category::UnknownCommand,
                msg!("controller-b_command", word = "SINUS"),
            );
        }
        Some(token) => (
            token.span,
            msg!("syntax_unexpected", expected = expected, found = excerpt(token)),
        ),
        None => (last, msg!("syntax_incomplete", expected = expected)),
    };
    let second_operator =
        keyword == Keyword::Set && found.is_some_and(|token| token.kind == TokenKind::Symbol) && may_end;
    let hint = if second_operator {
        msg!("hint-one-operator")
    } else {
        msg!(
            "hint-forms",
            forms = keyword.command().forms().collect::<Vec<_>>().join("  /  ")
        )
    };
    Box::new((span, Category::Syntax.error(message).with_hint(Some(hint))))
}
