//! A small example of each command.

use super::commands::Keyword;

const EXAMPLES: &str = include_str!("../../assets/command-examples.acl");

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Example {
    pub setting: ExampleSetting,
    pub text: String,
    /// Part of what it prints. It may be empty.
    pub printed: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExampleSetting {
    File,
    /// A file that reads from auxiliary port 1, which is sent 42 and a CR.
    Fed,
    Console,
}

impl Example {
    pub fn of(keyword: Keyword) -> Option<Self> {
        let mut sections = EXAMPLES
            .split("//--- ")
            .skip(1)
            .filter_map(|section| section.split_once('\n'));
        let (heading, body) =
            sections.find(|(heading, _)| heading.split_whitespace().any(|word| word == keyword.name()))?;
        let (printed, text): (Vec<_>, Vec<_>) = body.trim_end().lines().partition(|line| line.starts_with("//> "));
        let printed: Vec<_> = printed
            .into_iter()
            .map(|line| line.trim_start_matches("//> "))
            .collect();
        Some(Self {
            setting: match heading.split_whitespace().next() {
                Some("typed") => ExampleSetting::Console,
                Some("fed") => ExampleSetting::Fed,
                _ => ExampleSetting::File,
            },
            text: text.join("\n") + "\n",
            printed: printed.join("\n"),
        })
    }
}
