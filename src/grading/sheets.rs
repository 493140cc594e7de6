//! A class's marks as JSON, CSV and HTML. File names and reasons come from students, and stay text in each.

use std::fmt::Write;

use serde_json::{Value, json};

use super::{CaseMark, Mark};
use crate::lang::msg;
use crate::wording::{Language, harmless};

pub struct MarkSheet<'a> {
    pub title: &'a str,
    /// Each submission as it was given.
    pub rows: &'a [(String, Mark)],
    pub language: Language,
}

const STYLE: &str = "\
body{font:15px/1.45 system-ui,sans-serif;margin:2em auto;max-width:64em;padding:0 1em;color:#1c2128}\
table{border-collapse:collapse;width:100%}th,td{text-align:left;vertical-align:top;padding:.45em .7em;border-bottom:1px solid #d5d9df}\
td{overflow-wrap:anywhere}td+td:not(:last-child){white-space:nowrap}ul{margin:0;padding-left:1.1em}li{white-space:pre-line}\
.pass{color:#14702f;font-weight:600}.fail{color:#b3261e;font-weight:600}";

impl MarkSheet<'_> {
    pub fn verdict(&self, mark: &Mark) -> String {
        self.language.say(&if mark.passed() {
            msg!("mark-pass")
        } else {
            msg!("mark-fail")
        })
    }

    pub fn summary(&self) -> String {
        let passed = self.rows.iter().filter(|(_, mark)| mark.passed()).count();
        self.language
            .say(&msg!("mark-summary", passed = passed, total = self.rows.len()))
    }

    /// Every reason, with its case's number if there are several cases.
    pub fn reasons(&self, mark: &Mark) -> Vec<String> {
        let numbered = (1_usize..)
            .zip(&mark.cases)
            .flat_map(|(number, case)| self.words(case).into_iter().map(move |it| (number, it)));
        let label = |(number, reason)| match mark.cases.len() {
            1 => reason,
            _ => format!("{}: {reason}", self.language.say(&msg!("mark-case", number = number))),
        };
        numbered.map(label).collect()
    }

    fn words(&self, case: &CaseMark) -> Vec<String> {
        case.reasons.iter().map(|reason| reason.words(self.language)).collect()
    }

    pub fn json(&self) -> Value {
        let case =
            |case: &CaseMark| json!({ "passed": case.passed(), "ticks": case.ticks, "reasons": self.words(case) });
        let result = |(submission, mark): &(String, Mark)| {
            let cases: Value = mark.cases.iter().map(case).collect();
            json!({ "submission": submission, "passed": mark.passed(), "cases": cases })
        };
        json!({ "results": self.rows.iter().map(result).collect::<Value>() })
    }

    pub fn csv(&self) -> csv::Result<Vec<u8>> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(["submission", "passed", "cases_passed", "cases", "reasons"])?;
        for (submission, mark) in self.rows {
            let numbers = [
                mark.passed().to_string(),
                mark.cases_passed().to_string(),
                mark.cases.len().to_string(),
            ];
            writer.write_record(
                [inert(submission)]
                    .into_iter()
                    .chain(numbers)
                    .chain([inert(&self.reasons(mark).join("; "))]),
            )?;
        }
        writer.into_inner().map_err(|error| error.into_error().into())
    }

    pub fn html(&self) -> String {
        let title = escape(self.title);
        let summary = escape(&self.summary());
        let mut page = format!(
            "<!DOCTYPE html>\n<html lang=\"{}\"><head><meta charset=\"utf-8\"><title>{title}</title><style>{STYLE}</style></head>\n\
             <body><h1>{title}</h1><p>{summary}</p>\n<table><tr>",
            self.language.code()
        );
        for heading in [
            msg!("mark-submission"),
            msg!("mark-result"),
            msg!("mark-cases"),
            msg!("mark-reasons"),
        ] {
            _ = write!(page, "<th>{}</th>", self.language.say(&heading));
        }
        for (submission, mark) in self.rows {
            let reasons: String = self
                .reasons(mark)
                .iter()
                .map(|reason| format!("<li>{}</li>", escape(reason)))
                .collect();
            let class = if mark.passed() { "pass" } else { "fail" };
            let verdict = self.verdict(mark);
            _ = write!(
                page,
                "</tr>\n<tr><td>{}</td><td class=\"{class}\">{verdict}</td>",
                escape(submission)
            );
            _ = write!(
                page,
                "<td>{} / {}</td><td><ul>{reasons}</ul></td>",
                mark.cases_passed(),
                mark.cases.len()
            );
        }
        page + "</tr></table></body></html>\n"
    }
}

/// A leading apostrophe keeps a spreadsheet from taking a cell for a formula.
fn inert(text: &str) -> String {
    let text = harmless(text).replace('\n', " ");
    if text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with('\t') {
        format!("'{text}")
    } else {
        text
    }
}

fn escape(text: &str) -> String {
    harmless(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
