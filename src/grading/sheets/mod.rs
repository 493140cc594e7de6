//! A class's marks as JSON, CSV and web pages. Names and reasons come from students, and stay text in each.

mod class_page;
mod feedback;
mod html;
mod plan_view;
mod student_page;

use serde_json::{Value, json};

use super::class::Marked;
use super::{CaseMark, Exercise, Mark};
use crate::lang::{Message, msg};
use crate::wording::{Language, harmless};

#[derive(Clone, Copy)]
pub struct MarkSheet<'a> {
    pub exercise: &'a Exercise,
    pub rows: &'a [Marked],
    pub language: Language,
}

/// Whole where it can be.
fn number(value: f64) -> Value {
    if value.fract() == 0.0 {
        json!(value as u64)
    } else {
        json!(value)
    }
}

fn state(mark: &Mark) -> &'static str {
    if mark.is_readable { "marked" } else { "unreadable" }
}

impl MarkSheet<'_> {
    fn say(&self, message: Message) -> String {
        self.language.say(&message)
    }

    fn is_of_class(&self) -> bool {
        self.rows.iter().any(|row| row.student.is_some())
    }

    pub fn verdict(&self, mark: &Mark) -> String {
        self.say(match (mark.is_readable, mark.passed()) {
            (false, _) => msg!("mark-unreadable"),
            (true, true) => msg!("mark-pass"),
            (true, false) => msg!("mark-fail"),
        })
    }

    pub fn summary(&self) -> String {
        let passed = self.rows.iter().filter(|row| row.mark.passed()).count();
        let summary = self.say(msg!("mark-summary", passed = passed, total = self.rows.len()));
        match self.rows.iter().filter(|row| !row.mark.is_readable).count() {
            0 => summary,
            count => format!("{summary} {}", self.say(msg!("mark-summary-unreadable", count = count))),
        }
    }

    /// Every reason once, with the numbers of its cases unless it is true of them all.
    pub fn reasons(&self, mark: &Mark) -> Vec<String> {
        let mut reasons: Vec<(String, Vec<String>)> = Vec::new();
        for (number, case) in (1_usize..).zip(&mark.cases) {
            for words in self.words(case) {
                match reasons.iter_mut().find(|(known, _)| *known == words) {
                    Some((_, numbers)) => numbers.push(number.to_string()),
                    None => reasons.push((words, vec![number.to_string()])),
                }
            }
        }
        let label = |(words, numbers): (String, Vec<String>)| {
            if numbers.len() >= mark.cases.len() {
                return words;
            }
            format!("{}: {words}", self.say(msg!("mark-case", number = numbers.join(", "))))
        };
        reasons.into_iter().map(label).collect()
    }

    fn words(&self, case: &CaseMark) -> Vec<String> {
        case.reasons.iter().map(|reason| reason.words(self.language)).collect()
    }

    pub fn notes(&self, row: &Marked) -> Vec<String> {
        row.notes.iter().map(|note| self.language.say(note)).collect()
    }

    pub fn json(&self) -> Value {
        let case = |case: &CaseMark| {
            json!({
                "passed": case.passed(),
                "ticks": case.ticks,
                "reasons": self.words(case),
                "points": number(case.points()),
                "max_points": number(case.max_points),
            })
        };
        let result = |row: &Marked| {
            let mut result = json!({
                "submission": row.submission,
                "passed": row.mark.passed(),
                "cases": row.mark.cases.iter().map(case).collect::<Value>(),
                "state": state(&row.mark),
                "points": number(row.mark.points()),
                "max_points": number(row.mark.max_points()),
                "cycle_s": row.mark.cycle_s(),
                "notes": self.notes(row),
            });
            if let Some(student) = &row.student {
                result["student"] = json!(student.name);
                result["id"] = json!(student.id);
            }
            result
        };
        json!({ "results": self.rows.iter().map(result).collect::<Value>() })
    }

    pub fn csv(&self) -> csv::Result<Vec<u8>> {
        const PLAIN: [&str; 5] = ["submission", "passed", "cases_passed", "cases", "reasons"];
        const OF_CLASS: [&str; 7] = ["student", "id", "points", "max_points", "cycle_s", "state", "notes"];
        let of_class = if self.is_of_class() { &OF_CLASS[..] } else { &[] };
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(of_class.iter().chain(&PLAIN))?;
        for row @ Marked { mark, .. } in self.rows {
            let mut cells = Vec::new();
            if let Some(student) = &row.student {
                let cycle = mark
                    .cycle_s()
                    .map(|seconds| format!("{seconds:.2}"))
                    .unwrap_or_default();
                cells.extend([
                    inert(&student.name),
                    inert(&student.id),
                    mark.points().to_string(),
                    mark.max_points().to_string(),
                ]);
                cells.extend([cycle, state(mark).into(), inert(&self.notes(row).join(" "))]);
            }
            cells.extend([
                inert(&row.submission),
                mark.passed().to_string(),
                mark.cases_passed().to_string(),
            ]);
            cells.extend([mark.cases.len().to_string(), inert(&self.reasons(mark).join("; "))]);
            writer.write_record(cells)?;
        }
        let mut bytes = writer.into_inner().map_err(csv::IntoInnerError::into_error)?;
        // Without this mark, Excel takes the file for Windows-1252. Scripts that read the plain sheet expect none.
        let has_accents =
            String::from_utf8_lossy(&bytes).contains(|letter: char| letter.is_alphabetic() && !letter.is_ascii());
        if self.is_of_class() || has_accents {
            bytes.splice(..0, "\u{FEFF}".bytes());
        }
        Ok(bytes)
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
