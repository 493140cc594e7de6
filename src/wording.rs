//! Puts messages into English or Spanish, from the Fluent files under `assets/locales`.

use std::borrow::Cow;
use std::sync::OnceLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};
use include_dir::{Dir, include_dir};
use serde::{Deserialize, Serialize};

use crate::controller::Output;
use crate::lang::{Argument, Diagnostic, Message};

static LOCALES: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/locales");

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[cfg_attr(cli, derive(clap::ValueEnum))]
pub enum Language {
    #[default]
    #[serde(rename = "en")]
    #[cfg_attr(cli, value(name = "en"))]
    English,
    #[serde(rename = "es")]
    #[cfg_attr(cli, value(name = "es"))]
    Spanish,
}

impl Language {
    pub fn of_system() -> Self {
        if sys_locale::get_locale().is_some_and(|locale| locale.starts_with("es")) {
            Self::Spanish
        } else {
            Self::English
        }
    }

    pub fn code(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::Spanish => "es",
        }
    }

    fn texts(self) -> impl Iterator<Item = &'static str> {
        LOCALES
            .get_dir(self.code())
            .into_iter()
            .flat_map(Dir::files)
            .filter_map(|file| file.contents_utf8())
    }

    fn bundle(self) -> &'static FluentBundle<FluentResource> {
        static BUNDLES: [OnceLock<FluentBundle<FluentResource>>; 2] = [OnceLock::new(), OnceLock::new()];
        BUNDLES[self as usize].get_or_init(|| {
            let mut bundle = FluentBundle::new_concurrent(self.code().parse().into_iter().collect());
            bundle.set_use_isolating(false);
            for text in self.texts() {
                bundle.add_resource_overriding(
                    FluentResource::try_new(text.to_owned()).unwrap_or_else(|(valid, _)| valid),
                );
            }
            bundle
        })
    }

    pub fn say(self, message: &Message) -> String {
        let text = self.format(message, None);
        debug_assert!(text.is_some(), "no words for {}", message.key);
        text.unwrap_or_else(|| message.key.to_owned())
    }

    /// The `.help` that goes with a message, if it has one.
    pub fn advice(self, message: &Message) -> Option<String> {
        self.format(message, Some("help"))
    }

    /// What went wrong: the controller's own words, if it has any, and then ours.
    pub fn headline(self, diagnostic: &Diagnostic) -> String {
        let ours = self.say(&diagnostic.message);
        diagnostic.controller.as_ref().map_or_else(
            || ours.clone(),
            |error| format!("{}: {ours}", error.text.trim_end_matches('.')),
        )
    }

    /// The headline, after the file and line if there are any.
    pub fn located(self, diagnostic: &Diagnostic) -> String {
        let place = diagnostic.place.as_ref().filter(|place| !place.file.name.is_empty());
        place
            .map(|place| format!("{}:{}: ", place.file.name, place.line))
            .unwrap_or_default()
            + &self.headline(diagnostic)
    }

    /// What to try.
    pub fn help(self, diagnostic: &Diagnostic) -> Option<String> {
        diagnostic
            .hint
            .as_ref()
            .map(|hint| self.say(hint))
            .or_else(|| self.advice(&diagnostic.message))
    }

    /// The part of a terminal's traffic that counts as printed by the programs.
    pub fn printed(self, output: Output) -> Option<String> {
        match output {
            Output::Text(text) => Some(text),
            Output::Help(message) => Some(self.say(&message) + "\n"),
            _ => None,
        }
    }

    fn format(self, message: &Message, attribute: Option<&str>) -> Option<String> {
        let bundle = self.bundle();
        let entry = bundle.get_message(message.key)?;
        let pattern = attribute.map_or(entry.value(), |name| entry.get_attribute(name).map(|it| it.value()))?;
        let arguments: FluentArgs = message
            .arguments
            .iter()
            .map(|(name, value)| (*name, self.value(value)))
            .collect();
        let mut errors = Vec::new();
        let text = bundle
            .format_pattern(pattern, Some(&arguments), &mut errors)
            .into_owned();
        debug_assert!(errors.is_empty(), "{}: {errors:?}", message.key);
        Some(text)
    }

    fn value(self, argument: &Argument) -> FluentValue<'_> {
        match argument {
            Argument::Text(text) => text.as_str().into(),
            Argument::Number(number) => (*number).into(),
            Argument::Message(message) => self.say(message).into(),
            Argument::Help(message) => self.advice(message).unwrap_or_default().into(),
            Argument::Lines(lines) => lines
                .iter()
                .map(|line| format!("\n  {}", self.say(line)))
                .collect::<String>()
                .into(),
        }
    }
}

/// Whether some diagnostic has this public code.
pub fn is_code(code: &str) -> bool {
    let keys = Language::English
        .texts()
        .flat_map(str::lines)
        .filter_map(|line| line.split_once(" ="));
    keys.map(|(key, _)| key.split('_').next())
        .any(|known| known == Some(code))
}

/// Users' text with its control characters made visible, so that it cannot command a terminal.
pub fn harmless(text: &str) -> Cow<'_, str> {
    let is_harmful = |letter: char| letter.is_control() && letter != '\n' && letter != '\t';
    if text.contains(is_harmful) {
        text.replace(is_harmful, "\u{FFFD}").into()
    } else {
        text.into()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use super::*;
    use crate::lang::commands::COMMANDS;
    use crate::testing::source_files;

    /// Each key with the names of its blanks.
    fn entries(language: Language) -> BTreeMap<&'static str, BTreeSet<&'static str>> {
        let mut entries = BTreeMap::new();
        for text in language.texts() {
            assert_eq!(
                FluentResource::try_new(text.to_owned()).err().map(|(_, errors)| errors),
                None
            );
            let mut key = "";
            for line in text.lines().filter(|line| !line.starts_with('#')) {
                if line.starts_with(char::is_alphabetic) {
                    key = line.split_once(" =").unwrap().0;
                    assert!(entries.insert(key, BTreeSet::new()).is_none(), "{key} is there twice");
                }
                let blanks = line.split("{ $").skip(1).filter_map(|rest| rest.split(' ').next());
                if let Some(known) = entries.get_mut(key) {
                    known.extend(blanks.clone());
                }
            }
        }
        entries
    }

    #[test]
    fn every_message_has_words_and_all_words_are_used() {
        let entries = entries(Language::English);
        let code = source_files().into_values().collect::<String>();
        let openers = ["msg", "tr"].into_iter().flat_map(|name| {
            code.split("!(")
                .zip(code.split("!(").skip(1))
                .filter(move |(before, _)| {
                    before.rsplit(|it: char| !it.is_alphanumeric() && it != '_').next() == Some(name)
                })
                .map(|(_, rest)| rest)
        });
        let named = openers.filter_map(|rest| rest.trim_start().strip_prefix('"')?.split('"').next());
        let described: Vec<_> = COMMANDS.iter().map(|command| command.help).collect();
        let missing: BTreeSet<_> = named
            .chain(described.clone())
            .filter(|key| !entries.contains_key(key))
            .collect();
        assert_eq!(missing, BTreeSet::new());

        let is_used = |key: &&&str| code.contains(&format!("\"{key}\"")) || described.contains(*key);
        assert_eq!(
            entries.keys().filter(|key| !is_used(key)).collect::<Vec<_>>(),
            Vec::<&&str>::new()
        );
    }

    #[test]
    fn spanish_has_the_same_messages_with_the_same_blanks() {
        assert_eq!(entries(Language::Spanish), entries(Language::English));
    }

    #[test]
    fn control_characters_cannot_reach_a_terminal() {
        assert_eq!(harmless("a\u{1b}[2J\u{9b}\r\tb\n"), "a\u{FFFD}[2J\u{FFFD}\u{FFFD}\tb\n");
    }
}
