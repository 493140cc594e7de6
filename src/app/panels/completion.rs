//! What a half-typed word could become, for the editor and the console.

use std::ops::Range;

use crate::lang::commands::{COMMANDS, Keyword, Mode, Topic};
use crate::lang::ir::program::Image;
use crate::lang::ir::symbols::{ProgramId, SystemVariable};
use crate::lang::syntax::lexer::{self, TokenKind};

const MAX_CHOICES: usize = 8;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Completion {
    /// The bytes of the line that a choice replaces.
    pub typed: Range<usize>,
    pub choices: Vec<String>,
}

/// `line` ends at the cursor. A word that is already complete, with nothing longer, has no choices.
pub fn complete(line: &str, mode: Mode, image: &Image, scope: Option<ProgramId>) -> Completion {
    let tokens: Vec<_> = lexer::tokens(line).collect();
    let Some(last) = tokens
        .last()
        .filter(|last| last.kind == TokenKind::Word && last.span.end == line.len())
    else {
        return Completion::default();
    };
    let prefix = last.text.to_ascii_uppercase();
    let keyword = Keyword::find(tokens[0].text).filter(|_| tokens.len() > 1);
    let mut choices: Vec<String> = match keyword {
        Some(Keyword::Comment | Keyword::Program) => Vec::new(),
        Some(Keyword::Help) | None => COMMANDS
            .iter()
            .filter(|command| command.modes.allow(mode))
            .map(|command| command.name.to_owned())
            .collect(),
        Some(keyword) => names(keyword, image, scope),
    };
    choices.retain(|choice| choice.starts_with(&prefix));
    let mut seen = std::collections::BTreeSet::new();
    choices.retain(|choice| seen.insert(choice.clone()));
    choices.sort_by_key(|choice| *choice != prefix);
    if choices == [prefix] {
        choices.clear();
    }
    choices.truncate(MAX_CHOICES);
    Completion {
        typed: last.span.range(),
        choices,
    }
}

/// The likeliest kind of name for the command comes first, then the others, then the fixed words of its forms.
fn names(keyword: Keyword, image: &Image, scope: Option<ProgramId>) -> Vec<String> {
    let symbols = &image.symbols;
    let command = keyword.command();
    let visible = symbols
        .variables()
        .filter(|(_, symbol)| symbol.owner.is_none() || symbol.owner == scope);
    let variables = visible
        .map(|(_, symbol)| symbol.name.clone())
        .chain(SystemVariable::ALL.map(|(name, ..)| name.to_owned()));
    let positions = symbols.positions().map(|(_, symbol)| symbol.name.clone());
    let mut names: Vec<_> = match command.topic {
        _ if command.takes_program() => image
            .programs()
            .map(|program| program.name.clone())
            .chain(variables)
            .collect(),
        Topic::Motion | Topic::Positions => positions.chain(variables).collect(),
        _ if keyword == Keyword::Set => variables.chain(positions).collect(),
        _ => variables.collect(),
    };
    for form in command.forms() {
        let words = form.split(|letter: char| !letter.is_ascii_alphabetic()).skip(1);
        names.extend(
            words
                .filter(|word| word.len() > 1 && word.bytes().all(|it| it.is_ascii_uppercase()))
                .map(str::to_owned),
        );
    }
    names
}
