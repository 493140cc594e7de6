//! An error or a warning.

use serde::Serialize;

use crate::lang::Diagnostic;
use crate::lang::fix::Edit;
use crate::wording::Language;

const MAX_LISTED: usize = 1000;

#[derive(Serialize)]
pub struct JsonDiagnostic {
    severity: &'static str,
    code: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    number: Option<u16>,
    message: String,
    help: String,
    file: Option<String>,
    line: Option<u32>,
    column: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fix: Option<Vec<JsonEdit>>,
}

#[derive(Serialize)]
struct JsonEdit {
    file: String,
    line: u32,
    /// How many lines it takes out there.
    removes: usize,
    text: String,
}

impl JsonEdit {
    fn of(edit: &Edit) -> Self {
        Self {
            file: edit.file.name.clone(),
            line: edit.lines.start,
            removes: edit.lines.len(),
            text: edit.text.clone(),
        }
    }
}

impl JsonDiagnostic {
    pub fn list<'a>(diagnostics: impl IntoIterator<Item = &'a Diagnostic>, language: Language) -> Vec<Self> {
        let convert = |diagnostic: &Diagnostic| Self {
            severity: if diagnostic.is_error() { "error" } else { "warning" },
            code: diagnostic.code(),
            number: diagnostic.controller.as_ref().and_then(|error| error.number),
            message: language.headline(diagnostic),
            help: language.help(diagnostic).unwrap_or_default(),
            file: diagnostic.place.as_ref().map(|place| place.file.name.clone()),
            line: diagnostic.place.as_ref().map(|place| place.line),
            column: diagnostic.place.as_ref().map(|place| place.columns().start + 1),
            fix: diagnostic
                .fix
                .as_ref()
                .map(|edits| edits.iter().map(JsonEdit::of).collect()),
        };
        diagnostics.into_iter().take(MAX_LISTED).map(convert).collect()
    }
}
