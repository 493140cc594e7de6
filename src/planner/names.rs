//! Names that the real controller takes, and that the project does not use yet.

use std::collections::BTreeSet;

use crate::lang::ir::program::Image;

const MAX_LENGTH: usize = 5;

#[derive(Clone, Debug, Default)]
pub struct Namer(BTreeSet<String>);

impl Namer {
    pub fn beside(image: &Image) -> Self {
        let variables = image.symbols.variables().map(|(_, symbol)| &symbol.name);
        let positions = image.symbols.positions().map(|(_, symbol)| &symbol.name);
        Self(
            variables
                .chain(positions)
                .chain(image.programs().map(|program| &program.name))
                .cloned()
                .collect(),
        )
    }

    /// The word itself if it is free, and else with a number.
    pub fn word(&mut self, word: &str) -> String {
        if self.0.insert(word.into()) {
            word.into()
        } else {
            self.numbered(word, 2)
        }
    }

    pub fn numbered(&mut self, stem: &str, first: u32) -> String {
        let name = |number: u32| {
            let digits = number.to_string();
            format!("{stem:.*}{digits}", MAX_LENGTH.saturating_sub(digits.len()).max(1))
        };
        (first..)
            .map(name)
            .find(|name| self.0.insert(name.clone()))
            .unwrap_or_default()
    }

    /// `blue` gives BLUE1, BLUE2 and so on, and `cube12` gives C12A and C12B.
    pub fn after_piece(&mut self, piece: &str) -> String {
        let mut plain = deunicode::deunicode(piece).to_ascii_uppercase();
        plain.retain(|letter| letter.is_ascii_alphanumeric());
        if !plain.starts_with(|first: char| first.is_ascii_alphabetic()) {
            plain.insert(0, 'P');
        }
        let word = plain.trim_end_matches(|last: char| last.is_ascii_digit());
        let digits = &plain[word.len()..];
        let mut lettered = ('A'..='Z').map(|letter| format!("{word:.1}{digits}{letter}"));
        let found = lettered.find(|name| !digits.is_empty() && name.len() <= MAX_LENGTH && self.0.insert(name.clone()));
        found.unwrap_or_else(|| self.numbered(word, 1))
    }
}
