//! What every page has.

use crate::grading::Mark;
use crate::wording::{Language, harmless};

/// By which we know our own pages.
pub const SIGNATURE: &str = r#"<meta name="generator" content="scorbot-sim">"#;
const STYLE: &str = include_str!("../../../assets/marks.css");

/// `body` is HTML already.
pub fn page(title: &str, language: Language, body: &str) -> String {
    let title = escape(title);
    format!(
        "<!DOCTYPE html>\n<html lang=\"{}\"><head><meta charset=\"utf-8\">{SIGNATURE}\n\
         <meta name=\"viewport\" content=\"width=device-width\"><title>{title}</title>\n<style>\n{STYLE}</style></head>\n\
         <body><h1>{title}</h1>\n{body}</body></html>\n",
        language.code()
    )
}

pub fn escape(text: &str) -> String {
    harmless(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

pub fn verdict_class(mark: &Mark) -> &'static str {
    match (mark.is_readable, mark.passed()) {
        (false, _) => "unreadable",
        (true, true) => "pass",
        (true, false) => "fail",
    }
}
