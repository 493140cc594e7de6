//! What the console panel shows: a bounded list of lines, as they stood at some moment.

use std::collections::VecDeque;

use crate::lang::{Diagnostic, Place};
use crate::sim::debug::Moment;
use crate::wording::{Language, harmless};

const MAX_LINES: usize = 2000;
const MAX_ENTRIES: usize = 10_000;
const MAX_LINE_LENGTH: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineStyle {
    Printed,
    Typed,
    Remark,
    /// How a run ended.
    Ending,
    Warning,
    Error,
}

#[derive(Clone, Debug)]
pub struct LogLine {
    pub text: String,
    pub style: LineStyle,
    /// Where a click on it leads.
    pub place: Option<Place>,
}

#[derive(Debug)]
enum LogEntry {
    Print(String),
    Line(LogLine),
    Clear,
}

#[derive(Debug, Default)]
pub struct Log {
    journal: VecDeque<(Moment, LogEntry)>,
    now: Moment,
    /// How many entries of the journal are visible.
    shown: usize,
    /// How many entries have ever been added.
    written: u64,
    visible: VisibleLines,
}

#[derive(Debug, Default)]
struct VisibleLines {
    lines: VecDeque<LogLine>,
    /// The last line has not been ended, so printing carries on in it.
    open: bool,
    /// Rises with every change.
    revision: u64,
}

impl Log {
    pub fn lines(&self) -> &VecDeque<LogLine> {
        &self.visible.lines
    }

    pub fn revision(&self) -> u64 {
        self.visible.revision
    }

    /// Whether nothing has been written since it was last cleared. Rewinding does not change that.
    pub fn is_unused(&self) -> bool {
        matches!(self.journal.back(), None | Some((_, LogEntry::Clear)))
    }

    pub fn written(&self) -> u64 {
        self.written
    }

    pub fn clear(&mut self) {
        self.add(LogEntry::Clear);
    }

    pub fn print(&mut self, text: &str) {
        self.add(LogEntry::Print(text.into()));
    }

    pub fn line(&mut self, text: &str, style: LineStyle, place: Option<&Place>) {
        for text in text.split('\n') {
            self.add(LogEntry::Line(LogLine {
                text: harmless(text).into_owned(),
                style,
                place: place.cloned(),
            }));
        }
    }

    pub fn diagnostic(&mut self, diagnostic: &Diagnostic, language: Language) {
        let place = diagnostic.place.as_ref().filter(|place| !place.file.name.is_empty());

        let style = if diagnostic.is_error() {
            LineStyle::Error
        } else {
            LineStyle::Warning
        };
        self.line(&language.located(diagnostic), style, place);
        if let Some(help) = language.help(diagnostic) {
            self.line(&format!("  {help}"), LineStyle::Remark, place);
        }
    }

    fn add(&mut self, entry: LogEntry) {
        self.visible.take(&entry);
        self.journal.insert(self.shown, (self.now, entry));
        self.shown += 1;
        self.written += 1;
        if self.journal.len() > MAX_ENTRIES {
            self.journal.pop_front();
            self.shown -= 1;
        }
    }

    /// Shows what had been written by a moment, and dates what is written next to that moment.
    pub fn go_to(&mut self, now: Moment) {
        let due = self.journal.partition_point(|(moment, _)| *moment <= now);
        if due < self.shown {
            self.visible.clear();
            self.shown = 0;
        }
        for (_, entry) in self.journal.range(self.shown..due) {
            self.visible.take(entry);
        }
        self.now = now;
        self.shown = due;
    }

    pub fn forget_after(&mut self, moment: Moment) {
        self.go_to(moment);
        self.journal.truncate(self.shown);
    }

    /// For when the simulation's clock starts again at zero. All that has been written stays in sight.
    pub fn restart_clock(&mut self) {
        self.go_to(Moment::LATEST);
        self.now = Moment::default();
        for (moment, _) in &mut self.journal {
            *moment = self.now;
        }
    }
}

impl VisibleLines {
    fn take(&mut self, entry: &LogEntry) {
        match entry {
            LogEntry::Print(text) => self.print(text),
            LogEntry::Line(line) => self.push(line.clone()),
            LogEntry::Clear => self.clear(),
        }
    }

    fn clear(&mut self) {
        *self = Self {
            revision: self.revision + 1,
            ..Self::default()
        };
    }

    fn print(&mut self, text: &str) {
        for (index, piece) in text.split('\n').enumerate() {
            if index > 0 {
                self.open = false;
            }
            match self
                .lines
                .back_mut()
                .filter(|last| self.open && last.text.len() < MAX_LINE_LENGTH)
            {
                Some(last) => last.text.push_str(&harmless(piece)),
                // A line break after a line that is already closed would leave a gap.
                None if piece.is_empty() && (index == 0 || text.ends_with('\n') && text.len() > 1) => continue,
                None => self.push(LogLine {
                    text: harmless(piece).into_owned(),
                    style: LineStyle::Printed,
                    place: None,
                }),
            }
            self.open = true;
        }
        self.revision += 1;
    }

    fn push(&mut self, line: LogLine) {
        if self.lines.len() == MAX_LINES {
            self.lines.pop_front();
        }
        self.lines.push_back(line);
        self.open = false;
        self.revision += 1;
    }
}
