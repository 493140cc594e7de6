//! Diagnostics for people, on standard error, and for scripts, as JSON.

use std::io::{self, IsTerminal, Write};

use ariadne::{Color, Config, Label, Report, ReportKind, Source};
use serde::Serialize;

use crate::json::JsonDiagnostic;
use crate::lang::{Diagnostic, Message, Place, Severity, msg};
use crate::wording::{Language, harmless};

/// More than this on a terminal only scrolls the first, and most useful, away.
const MAX_SHOWN: usize = 50;
/// A longer line is shown only around the place that matters.
const MAX_EXCERPT_WIDTH: usize = 160;

#[derive(Clone, Copy)]
pub struct Reporter {
    pub language: Language,
    /// Scripts get the same words on every machine, unless they ask for others.
    pub json_language: Language,
    colored: bool,
}

impl Reporter {
    pub fn new(chosen: Option<Language>) -> Self {
        Self {
            language: chosen.unwrap_or_else(Language::of_system),
            json_language: chosen.unwrap_or_default(),
            colored: io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none(),
        }
    }

    /// A closed standard error leaves nowhere to complain, so failures to write are ignored.
    pub fn say(&self, message: &Message) {
        _ = writeln!(io::stderr(), "{}", harmless(&self.language.say(message)));
    }

    pub fn show(&self, diagnostics: &[Diagnostic]) {
        for diagnostic in diagnostics.iter().take(MAX_SHOWN) {
            _ = io::stderr().write_all(self.render(diagnostic).as_bytes());
        }
        if diagnostics.len() > MAX_SHOWN {
            self.say(&msg!(
                "more-diagnostics",
                count = diagnostics.len() - MAX_SHOWN,
                most = MAX_SHOWN
            ));
        }
    }

    pub fn render(&self, diagnostic: &Diagnostic) -> String {
        let (kind, color) = match diagnostic.severity {
            Severity::Error => (msg!("severity-error"), Color::Red),
            Severity::Warning => (msg!("severity-warning"), Color::Yellow),
        };
        let number = diagnostic.controller.as_ref().and_then(|error| error.number);
        let kind = format!(
            "{}[{}]",
            self.language.say(&kind),
            number.map_or(diagnostic.code().into(), |it| it.to_string())
        );
        let headline = harmless(&self.language.headline(diagnostic)).into_owned();
        let help = self.language.help(diagnostic).map(|help| harmless(&help).into_owned());
        let Some(place) = diagnostic.place.as_ref().filter(|place| !place.file.name.is_empty()) else {
            return format!(
                "{kind}: {headline}\n{}",
                help.map(|help| format!("  {help}\n")).unwrap_or_default()
            );
        };

        let name = harmless(&place.file.name).into_owned();
        let (line, columns) = excerpt(place);
        // Empty lines stand in for those above, so that the margin shows the right number.
        let above = place.line.saturating_sub(1) as usize;
        let span = (name.clone(), above + columns.start..above + columns.end);
        let label = Label::new(span.clone())
            .with_color(color)
            .with_message(help.unwrap_or_default());
        let report = Report::build(ReportKind::Custom(&kind, color), span)
            .with_config(Config::new().with_color(self.colored))
            .with_message(headline)
            .with_label(label)
            .finish();
        let mut text = Vec::new();
        _ = report.write((name, Source::from("\n".repeat(above) + &line)), &mut text);
        let text = String::from_utf8_lossy(&text);
        // ariadne colours a custom kind whatever the configuration says.
        match text.split_once(&format!("{kind}:")) {
            Some((_, rest)) if !self.colored => format!("{kind}:{}", rest.trim_start_matches("\u{1b}[0m")),
            _ => text.into_owned(),
        }
    }

    pub fn json<'a>(&self, diagnostics: impl IntoIterator<Item = &'a Diagnostic>) -> Vec<JsonDiagnostic> {
        JsonDiagnostic::list(diagnostics, self.json_language)
    }
}

/// The line, or the part of it around the span, with the span's columns in that.
fn excerpt(place: &Place) -> (String, std::ops::Range<usize>) {
    let columns = place.columns();
    let skipped = if columns.start > MAX_EXCERPT_WIDTH {
        columns.start - MAX_EXCERPT_WIDTH / 2
    } else {
        0
    };
    let one_line = |letter: char| {
        if letter.is_whitespace() && letter != '\t' {
            ' '
        } else {
            letter
        }
    };
    let text: String = place
        .text()
        .chars()
        .skip(skipped)
        .take(2 * MAX_EXCERPT_WIDTH)
        .map(one_line)
        .chain([' '])
        .collect();
    let start = columns.start - skipped;
    (
        harmless(&text).into_owned(),
        start..(columns.end - skipped).clamp(start + 1, text.chars().count().max(start + 1)),
    )
}

/// Whoever closed standard output has heard enough, so a failure to write is ignored.
pub fn print_json(value: &impl Serialize) {
    let mut out = io::BufWriter::new(io::stdout().lock());
    if serde_json::to_writer(&mut out, value).is_ok() {
        _ = writeln!(out);
    }
}
