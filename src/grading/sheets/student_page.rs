//! The page that tells one student how their work did.

use std::fmt::Write;

use super::html::{self, escape, verdict_class};
use super::{MarkSheet, plan_view};
use crate::grading::class::Marked;
use crate::grading::{Case, CaseMark, Mark};
use crate::lang::{SourceFile, msg};
use crate::robot::TICKS_PER_SECOND;

const MAX_SOURCE_LINES: usize = 5000;

impl MarkSheet<'_> {
    pub fn student_page(&self, row: &Marked, replay: Option<&str>) -> String {
        let mark = &row.mark;
        let score = self.say(msg!(
            "mark-score",
            points = mark.points().to_string(),
            most = mark.max_points().to_string()
        ));
        let title = escape(self.exercise.title.get(self.language));
        let mut body = format!(
            "<p>{title}: <span class=\"{}\">{}</span>, {score}.</p>\n",
            verdict_class(mark),
            self.verdict(mark)
        );
        for note in self.notes(row) {
            _ = writeln!(body, "<p class=\"note\">{}</p>", escape(&note));
        }
        if let Some(address) = replay {
            let how = self.say(msg!("mark-replay-how", number = mark.case_to_watch() + 1));
            _ = writeln!(
                body,
                "<p><a href=\"{}\">{}</a>. <small>{how}</small></p>",
                escape(address),
                self.say(msg!("mark-replay"))
            );
        }
        let Some(project) = &row.project else {
            return html::page(row.name(), self.language, &(body + &self.reason_list(&mark.cases[0])));
        };
        body += "<div class=\"columns\"><div>\n";
        for (number, (case, result)) in (1..).zip(self.exercise.cases.iter().zip(&mark.cases)) {
            body += &self.case_section(number, case, result);
        }
        body += "</div><div>\n";
        for source in project.sources() {
            body += &self.source_section(&source, mark);
        }
        html::page(row.name(), self.language, &(body + "</div></div>\n"))
    }

    fn reason_list(&self, case: &CaseMark) -> String {
        let mut list = String::from("<ul>");
        for reason in &case.reasons {
            let help = reason
                .help(self.language)
                .map(|help| format!("\n<small>{}</small>", escape(&help)));
            _ = write!(
                list,
                "<li>{}{}</li>",
                escape(&reason.words(self.language)),
                help.unwrap_or_default()
            );
        }
        list + "</ul>\n"
    }

    fn case_section(&self, number: usize, case: &Case, result: &CaseMark) -> String {
        let (class, verdict) = if result.passed() {
            ("pass", msg!("mark-pass"))
        } else {
            ("fail", msg!("mark-fail"))
        };
        let mut section = format!(
            "<h2>{}: <span class=\"{class}\">{}</span> <small>{} / {}, {:.1} s</small></h2>\n",
            self.say(msg!("mark-case", number = number)),
            self.say(verdict),
            result.points(),
            result.max_points,
            result.ticks as f64 / TICKS_PER_SECOND
        );
        let replies = case.replies.iter().map(|reply| format!("READ {reply}"));
        let inputs = case.inputs.iter().map(|input| {
            format!(
                "IN[{}] = {} @ {} s",
                input.line.get(),
                u8::from(input.on),
                input.tick as f64 / TICKS_PER_SECOND
            )
        });
        let given: Vec<_> = replies.chain(inputs).collect();
        if !given.is_empty() {
            _ = writeln!(
                section,
                "<p class=\"note\">{}</p>",
                self.say(msg!("mark-given", what = given.join("; ")))
            );
        }
        section += &self.reason_list(result);
        if let Some(tracks) = result
            .tracks
            .as_ref()
            .filter(|tracks| tracks.tip.len() > 1 || !tracks.pieces.is_empty())
        {
            let picture = plan_view::draw(case, tracks, &self.exercise.model);
            _ = writeln!(
                section,
                "<figure>{picture}<figcaption>{}</figcaption></figure>",
                self.say(msg!("mark-plan"))
            );
        }
        section
    }

    fn source_section(&self, source: &SourceFile, mark: &Mark) -> String {
        let mut section = format!("<h2>{}</h2>\n<ol class=\"source\">", escape(&source.name));
        for (number, line) in source.lines().take(MAX_SOURCE_LINES) {
            let here = mark.reasons().filter(|reason| {
                reason
                    .place()
                    .is_some_and(|it| it.line == number && it.file.name == source.name)
            });
            let mut remarks: Vec<_> = here
                .map(|reason| format!("<em>{}</em>", escape(&self.language.say(reason.message()))))
                .collect();
            remarks.sort();
            remarks.dedup();
            let class = if remarks.is_empty() { "" } else { " class=\"faulty\"" };
            _ = writeln!(section, "<li{class}>{}{}</li>", escape(line), remarks.concat());
        }
        section + "</ol>\n"
    }
}
