//! Breakpoints and watches, the recorded past, and the part of it that is shown.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::lang::{SourceFile, match_lines};
use crate::robot::TICKS_PER_SECOND;
use crate::sim::Snapshot;
use crate::sim::debug::{Breakpoint, Moment, SharedTimeline, Stops, Watch};

/// A timeline is never narrower than this many ticks, unless it is zoomed.
const MIN_SPAN_TICKS: u64 = 100;

/// What the timelines and the plots show.
#[derive(Clone, Debug, PartialEq)]
pub enum TimeSpan {
    Run,
    All,
    Ticks(Range<u64>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceLine {
    pub file: String,
    pub line: u32,
}

impl SourceLine {
    fn has(&self, breakpoint: &Breakpoint) -> bool {
        breakpoint.file == self.file && breakpoint.line == self.line
    }
}

pub struct Debugger {
    stops: Stops,
    /// The stops that the simulation has.
    sent_stops: Stops,
    timeline: SharedTimeline,
    span: TimeSpan,
    /// A drag seeks faster than the simulation answers, so only the latest moment is kept.
    pending_seek: Option<Moment>,
}

/// Negative before the origin.
pub fn seconds_since(origin: u64, tick: u64) -> f64 {
    (tick as f64 - origin as f64) / TICKS_PER_SECOND
}

impl Debugger {
    pub fn new(timeline: SharedTimeline) -> Self {
        Self {
            stops: Stops::default(),
            sent_stops: Stops::default(),
            timeline,
            span: TimeSpan::Run,
            pending_seek: None,
        }
    }

    pub fn timeline(&self) -> &SharedTimeline {
        &self.timeline
    }

    pub fn span(&self) -> &TimeSpan {
        &self.span
    }

    pub fn set_span(&mut self, span: TimeSpan) {
        self.span = span;
    }

    pub fn visible_ticks(&self, snapshot: &Snapshot) -> Range<u64> {
        let timeline = self.timeline.lock();
        let ticks = match &self.span {
            TimeSpan::Run => timeline.run_around(snapshot.now),
            TimeSpan::All => 0..timeline.last_busy() + 1,
            TimeSpan::Ticks(ticks) => return ticks.clone(),
        };
        let start = ticks.start.max(snapshot.start.tick);
        start..ticks.end.max(start + MIN_SPAN_TICKS)
    }

    /// The tick that counts as 0 s: the start of the run that is shown, unless all of the past is.
    pub fn origin(&self, snapshot: &Snapshot) -> u64 {
        match self.span {
            TimeSpan::All => 0,
            TimeSpan::Run | TimeSpan::Ticks(_) => self.timeline.lock().run_around(snapshot.now).start,
        }
    }

    /// How far into its run the moment that is shown lies. The clock of an idle controller does not count.
    pub fn seconds_into_run(&self, snapshot: &Snapshot) -> f64 {
        let timeline = self.timeline.lock();
        let start = timeline.run_around(snapshot.now).start;
        seconds_since(start, snapshot.now.tick.min(timeline.last_busy().max(start)))
    }

    pub fn seek(&mut self, moment: Moment) {
        self.pending_seek = Some(moment);
    }

    pub fn take_seek(&mut self) -> Option<Moment> {
        self.pending_seek.take()
    }

    pub fn stops(&self) -> &Stops {
        &self.stops
    }

    /// The stops, if they have changed since the last call.
    pub fn take_changed_stops(&mut self) -> Option<Stops> {
        if self.sent_stops == self.stops {
            return None;
        }
        self.sent_stops = self.stops.clone();
        Some(self.stops.clone())
    }

    pub fn clear_stops(&mut self) {
        self.stops = Stops::default();
    }

    pub fn set_stop_on_fault(&mut self, stops: bool) {
        self.stops.on_fault = stops;
    }

    pub fn set_stop_on_output(&mut self, stops: bool) {
        self.stops.on_output = stops;
    }

    pub fn add_watch(&mut self, watch: Watch) {
        self.stops.watches.push(watch);
    }

    pub fn remove_watch(&mut self, index: usize) {
        if index < self.stops.watches.len() {
            self.stops.watches.remove(index);
        }
    }

    pub fn set_stop_on_change(&mut self, index: usize, stops: bool) {
        if let Some(watch) = self.stops.watches.get_mut(index) {
            watch.stops_on_change = stops;
        }
    }

    /// Removes the breakpoints on a line and on the `runnable` line that it leads to. If there are none, sets one.
    pub fn toggle_breakpoint(&mut self, clicked: &SourceLine, runnable: Option<SourceLine>) {
        let count = self.stops.breakpoints.len();
        self.remove_breakpoint(clicked);
        let Some(runnable) = runnable else { return };
        self.remove_breakpoint(&runnable);
        if self.stops.breakpoints.len() == count {
            let SourceLine { file, line } = runnable;
            self.stops.breakpoints.push(Breakpoint {
                file,
                line,
                condition: String::new(),
            });
        }
    }

    pub fn remove_breakpoint(&mut self, at: &SourceLine) {
        self.stops.breakpoints.retain(|breakpoint| !at.has(breakpoint));
    }

    pub fn set_condition(&mut self, at: &SourceLine, condition: String) {
        if let Some(breakpoint) = self.stops.breakpoints.iter_mut().find(|breakpoint| at.has(breakpoint)) {
            breakpoint.condition = condition;
        }
    }

    /// Keeps a file's breakpoints on their lines while lines are added and removed above them.
    pub fn follow_edit(&mut self, before: &SourceFile, after: &SourceFile) {
        let breakpoints = &mut self.stops.breakpoints;
        if !breakpoints.iter().any(|breakpoint| breakpoint.file == before.name) {
            return;
        }
        let moved = lines_after_edit(before, after);
        breakpoints.retain_mut(|Breakpoint { file, line, .. }| {
            if *file != before.name {
                return true;
            }
            let Some(&Some(new)) = moved.get((*line as usize).wrapping_sub(1)) else {
                return false;
            };
            *line = new as u32 + 1;
            true
        });
    }
}

/// For each old line, its new index. A line that was changed in place follows the one above it.
fn lines_after_edit(before: &SourceFile, after: &SourceFile) -> Vec<Option<usize>> {
    // From the bottom, so that a line moves down when its copy is put above it.
    let old: Vec<_> = before.text().rsplit('\n').collect();
    let new: Vec<_> = after.text().rsplit('\n').collect();
    let from_top = |index: usize| new.len() - 1 - index;
    let matches = match_lines(&old, &new).into_iter().rev();
    let mut moved: Vec<_> = matches.map(|index| index.map(from_top)).collect();
    let taken: BTreeSet<_> = moved.iter().flatten().copied().collect();
    let mut next = 0;
    for place in &mut moved {
        if place.is_none() && next < new.len() && !taken.contains(&next) {
            *place = Some(next);
        }
        next = place.map_or(next, |index| index + 1);
    }
    moved
}

#[cfg(test)]
mod tests {
    use super::*;

    fn moved(before: &str, after: &str) -> Vec<Option<usize>> {
        let file = |letters: &str| SourceFile::new("", letters.replace(' ', "\n"));
        lines_after_edit(&file(before), &file(after))
    }

    #[test]
    fn lines_are_followed_through_insertions_changes_and_deletions() {
        assert_eq!(moved("a b c", "x a b c"), [Some(1), Some(2), Some(3)]);
        assert_eq!(moved("a b c", "a B c"), [Some(0), Some(1), Some(2)]);
        assert_eq!(moved("a b c", "a c"), [Some(0), None, Some(1)]);
        assert_eq!(moved("a b", "a a b"), [Some(1), Some(2)]);
        assert_eq!(moved("a b c", "x a B c y"), [Some(1), Some(2), Some(3)]);
    }
}
