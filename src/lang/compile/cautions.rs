//! Warnings about lines that are ACL, but hardly do what was meant.

use std::sync::Arc;

use crate::lang::action::{Action, Anchor, Answers, Coordinate, PositionAction, Space};
use crate::lang::commands::Keyword;
use crate::lang::fix::Edit;
use crate::lang::ir::program::{Image, Role};
use crate::lang::ir::symbols::Symbol;
use crate::lang::mistakes::{Meant, Names, parses, units};
use crate::lang::syntax::lexer::Token;
use crate::lang::syntax::{Block, Line, Operand, Statement, listing};
use crate::lang::{Diagnostic, Message, Place, SourceFile, msg};

/// Among the Cartesian coordinates.
const PITCH: usize = 3;

pub fn of_lines(file: &Arc<SourceFile>, block: &Block, names: Names) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for line in &block.lines {
        let text = file.line(line.number);
        if text.contains(';') {
            warnings.extend(command_in_comment(file, line, text).or_else(|| code_in_comment(file, line, text, names)));
        }
        if let Some(message) = wrong_units(&line.statement) {
            warnings.push(Diagnostic::warning(message).at(Place::new(file, line.number, line.span)));
        }
        if matches!(line.keyword, Keyword::Print | Keyword::Println) && text.contains(['+', '-']) {
            warnings.extend(sum_in_print(file, line, text));
        }
        if line.keyword == Keyword::Wait {
            warnings.extend(wait_for_number(file, line, text));
        }
    }
    warnings
}

fn wrong_units(statement: &Statement) -> Option<Message> {
    let Statement::Act(Action::Position(action)) = statement else {
        return None;
    };
    let number = |operand: &Operand| {
        if let Operand::Number(number) = operand {
            Some(*number)
        } else {
            None
        }
    };
    match action {
        PositionAction::Record {
            space: Space::Cartesian,
            anchor: Anchor::Absolute,
            answers,
            ..
        } => {
            let values: Option<Vec<_>> = match answers {
                Answers::Inline(values) => values.iter().map(number).collect(),
                Answers::Following(values) => values.iter().copied().collect(),
                Answers::Prompted | Answers::Restored(_) => None,
            };
            units::of_pose(values?.try_into().ok()?)
        }
        PositionAction::Set {
            coordinate: Coordinate::Cartesian(PITCH),
            value,
            ..
        } => units::of_pitch(number(value)?),
        _ => None,
    }
}

fn command_in_comment(file: &Arc<SourceFile>, line: &Line, text: &str) -> Option<Diagnostic> {
    let comment = listing::trailing_comment(text).filter(|comment| comment.text.starts_with(';'))?;
    let commands: Vec<_> = comment
        .text
        .split(';')
        .map(str::trim)
        .filter(|part| !part.is_empty())
        .collect();
    let [first, rest @ ..] = &listing::code(commands.first()?)[..] else {
        return None;
    };
    let keyword = Keyword::find(first.text).filter(|keyword| !keyword.takes_text() && first.text.len() > 1)?;
    // "open gripper" and "move down" are remarks, however much they look like commands.
    let is_like_the_code =
        first.text.contains(char::is_lowercase) == text.get(line.span.range())?.starts_with(char::is_lowercase);
    let is_plainly_code = rest
        .iter()
        .any(|token| token.is("=") || token.text.starts_with(['"', '[']) || token.text.parse::<i32>().is_ok());
    let is_remark = !is_plainly_code
        && (keyword == line.keyword && rest.is_empty() || first.text.contains(char::is_lowercase) && rest.len() > 1);
    if !is_like_the_code || is_remark || !commands.iter().all(|command| parses(command)) {
        return None;
    }
    let warning = Diagnostic::warning(msg!("commented-out", command = commands[0])).at(Place::new(
        file,
        line.number,
        comment.span,
    ));
    let indent = &text[..text.len() - text.trim_start().len()];
    let own_lines: String = commands.iter().flat_map(|command| [indent, command, "\n"]).collect();
    let edit = Edit::replace(
        file,
        line.number,
        format!("{}\n{own_lines}", text[..comment.span.start].trim_end()),
    );
    Some(if is_plainly_code {
        warning.with_fix(vec![edit])
    } else {
        warning
    })
}

/// The same for what is not quite ACL, such as `N = 2`.
fn code_in_comment(file: &Arc<SourceFile>, line: &Line, text: &str, names: Names) -> Option<Diagnostic> {
    let lost = *Meant::of(text, names)
        .parts
        .get(1)
        .filter(|_| !line.keyword.takes_text())?;
    let place = Place::new(file, line.number, listing::trailing_comment(text)?.span);
    Some(Diagnostic::warning(msg!("commented-out", command = lost)).at(place))
}

/// `PRINT N + 1` prints N, and then +1.
fn sum_in_print(file: &Arc<SourceFile>, line: &Line, text: &str) -> Option<Diagnostic> {
    let tokens = listing::code(text);
    let is_sum = |three: &&[Token]| {
        let is_apart = |at: usize| three[at].span.end < three[at + 1].span.start;
        (three[0].is_position_name() || three[0].is("]"))
            && (three[1].is("+") || three[1].is("-") && is_apart(0) == is_apart(1))
    };
    let sum = tokens[1..].windows(3).find(is_sum)?;
    Some(Diagnostic::warning(msg!("prints-apart")).at(Place::new(file, line.number, sum[0].span.to(sum[2].span))))
}

fn wait_for_number(file: &Arc<SourceFile>, line: &Line, text: &str) -> Option<Diagnostic> {
    let [wait, number] = listing::code(text)[..] else {
        return None;
    };
    let ticks: i32 = number.text.parse().ok().filter(|&ticks| ticks > 0 && wait.is("WAIT"))?;
    let edit = Edit::replace(
        file,
        line.number,
        format!("{}DELAY{}\n", &text[..wait.span.start], &text[wait.span.end..]),
    );
    Some(
        Diagnostic::warning(msg!("waits-for-nothing", ticks = ticks))
            .at(Place::new(file, line.number, line.span))
            .with_fix(vec![edit]),
    )
}

/// A private variable that hides a global which another program uses.
pub fn of_names(image: &Image) -> Vec<Diagnostic> {
    let symbols = &image.symbols;
    let mut warnings = Vec::new();
    for block in image.blocks() {
        for mention in block.mentions.iter().filter(|mention| mention.role == Role::Declares) {
            if let Symbol::Variable(id) = mention.symbol
                && let own = symbols.variable(id)
                && own.owner.is_some()
                && let Some(global) = symbols.find_variable(&own.name, None)
                && let Some(other) = image
                    .blocks()
                    .iter()
                    .find(|other| other.uses(Symbol::Variable(global)).next().is_some())
            {
                let message = msg!(
                    "hides-global",
                    name = &own.name,
                    program = block.title(),
                    other = other.title()
                );
                warnings.push(Diagnostic::warning(message).at(Place::new(&block.file, mention.line, mention.span)));
            }
        }
    }
    warnings
}
