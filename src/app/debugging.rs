//! The bench's side of the debugger: stops, steps and journeys in time.

use std::ops::Range;
use std::sync::Arc;

use super::bench::Bench;
use super::foresight::Foresight;
use crate::lang::{Message, SourceFile, msg};
use crate::sim::debug::{Breakpoint, Moment, PauseReason, RunTarget, SharedTimeline, Stops};
use crate::sim::{Command, Request, Rewind};

/// A timeline is never narrower than this many ticks, unless it is zoomed.
const MIN_VIEW_TICKS: u64 = 100;

#[derive(Default)]
pub struct Debugging {
    pub stops: Stops,
    sent: Stops,
    pub timeline: SharedTimeline,
    pub view: View,
    /// Where a drag wants to be. It is sent once the last seek has been answered.
    wanted: Option<Moment>,
    pub foresight: Foresight,
}

/// What the timelines and the plots span.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum View {
    #[default]
    Run,
    All,
    Ticks(Range<u64>),
}

impl Debugging {
    pub fn new(timeline: SharedTimeline) -> Self {
        Self {
            timeline,
            ..Self::default()
        }
    }

    /// Keeps a file's breakpoints on their lines while lines come and go above them.
    pub fn follow_edit(&mut self, before: &SourceFile, after: &SourceFile) {
        let old = before.line_count() as u32;
        let new = after.line_count() as u32;
        let kept_below = (0..old.min(new))
            .take_while(|up| before.line(old - up) == after.line(new - up))
            .count() as u32;
        let kept_above = (1..=old.min(new) - kept_below)
            .take_while(|&line| before.line(line) == after.line(line))
            .count() as u32;
        self.stops.breakpoints.retain_mut(|Breakpoint { file, line, .. }| {
            if *file != before.name || *line <= kept_above {
                return true;
            }
            let is_below = *line > old - kept_below;
            *line = if is_below { *line + new - old } else { *line };
            is_below || *line <= new - kept_below
        });
    }
}

impl Bench {
    pub fn seek(&mut self, moment: Moment) {
        self.debugging.wanted = Some(moment);
    }

    pub fn rewind(&mut self, rewind: Rewind) {
        self.notice = None;
        self.request(Request::Rewind(rewind));
    }

    /// The ticks that the timelines show.
    pub fn view(&self) -> Range<u64> {
        let timeline = self.debugging.timeline.lock();
        let ticks = match &self.debugging.view {
            View::Run => timeline.run_around(self.snapshot.now),
            View::All => 0..timeline.last_busy() + 1,
            View::Ticks(ticks) => return ticks.clone(),
        };
        let start = ticks.start.max(self.snapshot.start.tick);
        start..ticks.end.max(start + MIN_VIEW_TICKS)
    }

    /// Goes on from where the world stands, in the text as it is now. If no program runs, starts one.
    pub fn go(&mut self, target: Option<RunTarget>) {
        let is_under_way = self.is_running() || (self.snapshot.paused && !self.snapshot.at_rest && target.is_none());
        if !is_under_way {
            return self.launch(target);
        }
        let sources = self.workspace.sources();
        let is_current = |file: &Arc<SourceFile>| sources.iter().any(|source| Arc::ptr_eq(source, file));
        let is_edited = !self
            .controller()
            .tasks()
            .flat_map(|task| task.frames())
            .all(|frame| is_current(&frame.program.file));
        if self.snapshot.paused && is_edited {
            if !self.prepare_run() {
                return;
            }
            self.command(Command::HotReload);
        }
        self.request(target.map_or(Request::Pause(false), Request::Go));
    }

    /// The first line at or after this one that runs.
    pub fn runnable_line(&self, file: &str, line: u32) -> Option<u32> {
        let blocks = self
            .checked
            .image
            .blocks()
            .iter()
            .filter(|block| block.file.name == file && !block.is_empty());
        blocks
            .flat_map(|block| &block.lines)
            .copied()
            .filter(|&runs| runs >= line)
            .min()
    }

    pub fn toggle_breakpoint(&mut self, file: &str, clicked: u32) {
        let line = self.runnable_line(file, clicked);
        let breakpoints = &mut self.debugging.stops.breakpoints;
        let is_hit = |it: &mut Breakpoint| it.file == file && (it.line == clicked || Some(it.line) == line);
        if breakpoints.extract_if(.., is_hit).count() == 0 {
            breakpoints.extend(line.map(|line| Breakpoint {
                file: file.into(),
                line,
                condition: String::new(),
            }));
        }
    }

    /// Sends what the panels have changed during a frame.
    pub fn debug_chores(&mut self) {
        if self.is_up_to_date()
            && let Some(moment) = self.debugging.wanted.take()
        {
            self.request(Request::Rewind(Rewind::To(moment)));
        }
        self.send_stops();
        self.look_ahead();
    }

    pub fn send_stops(&mut self) {
        if self.debugging.sent != self.debugging.stops {
            self.debugging.sent = self.debugging.stops.clone();
            self.request(Request::Stops(self.debugging.sent.clone()));
        }
    }

    /// Why the world stands still, if there is more to say than that it does.
    pub fn pause_reason(&self) -> Option<Message> {
        let shown = |value: &Option<i32>| value.map_or("?".into(), |value| value.to_string());
        Some(match self.snapshot.reason.as_ref()? {
            PauseReason::Target => return None,
            PauseReason::Breakpoint => msg!("paused-breakpoint"),
            PauseReason::Changed { what, from, to } => {
                msg!("paused-change", what = what, from = shown(from), to = shown(to))
            }
            PauseReason::Fault => msg!("paused-fault"),
            PauseReason::NothingEarlier => msg!("nothing-earlier"),
        })
    }
}
