//! What the controller sends down the wire.

use crate::controller::{Event, Output, Port};
use crate::wording::Language;

/// An event as the real controller's bytes. Our explanations stay off the wire, where a script would trip on them.
pub fn bytes(event: &Event) -> Option<Vec<u8>> {
    let text = match event {
        Event::Output(Port::Serial, output) => match output {
            Output::Text(text) | Output::Echo(text) | Output::Prompt(text) => text.clone(),
            Output::Notice(notice) => format!("{notice}\n"),
            Output::Help(message) => Language::English.say(message) + "\n",
            Output::Done => "\0Done.\n".into(),
            Output::Clear => return None,
        },
        Event::Diagnostic(Port::Serial, diagnostic) | Event::Refusal(Port::Serial, diagnostic)
            if diagnostic.is_error() =>
        {
            // Hosts know an error by its asterisks.
            match &diagnostic.controller {
                Some(error) => format!("{}{}\n", error.prefix, error.text),
                None => format!("*** {}\n", Language::English.say(&diagnostic.message).to_uppercase()),
            }
        }
        _ => return None,
    };
    Some(
        text.replace('\n', "\r\n")
            .chars()
            .map(|letter| u8::try_from(letter).unwrap_or(b'?'))
            .collect(),
    )
}
