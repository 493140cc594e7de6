//! The page with everybody's marks.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::MarkSheet;
use super::html::{self, escape, verdict_class};
use crate::grading::Shortfall;
use crate::grading::class::Marked;
use crate::lang::msg;

const MAX_LISTED: usize = 5;

impl MarkSheet<'_> {
    /// `pages` are the files that the rows link to, if there are any.
    pub fn class_page(&self, pages: &[String]) -> String {
        let mut body = format!("<p>{}</p>\n", escape(&self.summary()));
        _ = writeln!(
            body,
            "<div class=\"columns\">{}{}</div>",
            self.commonest_mistakes(),
            self.quickest_cycles()
        );
        let first = if self.is_of_class() {
            vec![msg!("mark-student"), msg!("mark-id")]
        } else {
            vec![msg!("mark-submission")]
        };
        body += "<table><tr>";
        for heading in first.into_iter().chain([
            msg!("mark-result"),
            msg!("mark-points"),
            msg!("mark-cycle"),
            msg!("mark-reasons"),
        ]) {
            _ = write!(body, "<th>{}</th>", self.say(heading));
        }
        body += "</tr>\n";
        for (index, row) in self.rows.iter().enumerate() {
            body += &self.table_row(row, pages.get(index));
        }
        html::page(
            self.exercise.title.get(self.language),
            self.language,
            &(body + "</table>\n"),
        )
    }

    fn table_row(&self, row: &Marked, page: Option<&String>) -> String {
        let mark = &row.mark;
        let name = escape(row.name());
        let name = page.map_or_else(
            || name.clone(),
            |page| format!("<a href=\"{}\">{name}</a>", escape(page)),
        );
        let id = row
            .student
            .as_ref()
            .map(|student| format!("<td>{}</td>", escape(&student.id)))
            .unwrap_or_default();
        let cycle = mark
            .cycle_s()
            .map(|seconds| format!("{seconds:.1} s"))
            .unwrap_or_default();
        let mut remarks = String::new();
        for reason in self.reasons(mark) {
            _ = write!(remarks, "<li>{}</li>", escape(&reason));
        }
        for note in self.notes(row) {
            _ = write!(remarks, "<li class=\"note\">{}</li>", escape(&note));
        }
        format!(
            "<tr><td>{name}</td>{id}<td class=\"{}\">{}</td><td>{} / {}</td><td>{cycle}</td><td><ul>{remarks}</ul></td></tr>\n",
            verdict_class(mark),
            self.verdict(mark),
            mark.points(),
            mark.max_points()
        )
    }

    /// Each student counts once, by the first reason, since the others mostly follow from it.
    fn commonest_mistakes(&self) -> String {
        let mut kinds: BTreeMap<&str, Vec<&Shortfall>> = BTreeMap::new();
        for reason in self
            .rows
            .iter()
            .filter(|row| row.mark.is_readable)
            .filter_map(|row| row.mark.reasons().next())
        {
            kinds.entry(reason.message().key).or_default().push(reason);
        }
        let mut kinds: Vec<_> = kinds.into_values().collect();
        kinds.sort_by_key(|reasons| std::cmp::Reverse(reasons.len()));
        let items = kinds.iter().map(|reasons| {
            let count = self.say(msg!("mark-students", count = reasons.len()));
            let example = escape(&self.language.say(reasons[0].message()));
            format!(
                "<strong>{count}</strong>, <small>{}</small> {example}",
                self.say(msg!("mark-for-example"))
            )
        });
        ranking(&self.say(msg!("mark-commonest")), items)
    }

    fn quickest_cycles(&self) -> String {
        let passed = self.rows.iter().filter(|row| row.mark.passed());
        let mut cycles: Vec<_> = passed
            .filter_map(|row| Some((row.mark.cycle_s()?, row.name())))
            .collect();
        cycles.sort_by(|(a, _), (b, _)| a.total_cmp(b));
        let items = cycles
            .iter()
            .map(|(seconds, name)| format!("<strong>{seconds:.1} s</strong> {}", escape(name)));
        ranking(&self.say(msg!("mark-quickest")), items)
    }
}

/// Nothing, if there are no items.
fn ranking(heading: &str, items: impl Iterator<Item = String>) -> String {
    let mut list = String::new();
    for item in items.take(MAX_LISTED) {
        _ = write!(list, "<li>{item}</li>");
    }
    if list.is_empty() {
        list
    } else {
        format!("<div><h2>{heading}</h2><ol>{list}</ol></div>")
    }
}
