//! The past: a strip under the views to move about in it, and a panel with a lane for each task and line.

mod ruler;

use egui::{Align2, Color32, FontId, Rangef, Rect, Response, Sense, Ui, WidgetType, vec2};

use super::signals::bank_name;
use crate::app::commands::{CommandQueue, DebugCommand, WindowCommand};
use crate::app::locale::{language, tr};
use crate::app::state::{Debugger, TimeSpan};
use crate::app::theme::Palette;
use crate::app::widgets::{hint, icon_button, named};
use crate::controller::{Activity, LineNumber};
use crate::lang::Place;
use crate::lang::action::Bank;
use crate::sim::debug::{Lane, LaneEntry, Moment, Track};
use crate::sim::{Rewind, Snapshot};
use ruler::Ruler;

const SCRUBBER_HEIGHT: f32 = 26.0;
const LANE_HEIGHT: f32 = 18.0;
const NAME_WIDTH: f32 = 72.0;

/// Takes the bottom of a view.
pub fn strip(ui: &mut Ui, snapshot: &Snapshot, debugger: &Debugger, commands: &mut CommandQueue) {
    let frame = egui::Frame::new().inner_margin(egui::Margin {
        top: 4,
        ..Default::default()
    });
    egui::Panel::bottom(ui.id().with("strip"))
        .frame(frame)
        .show_separator_line(false)
        .show(ui, |ui| {
            ui.horizontal(|ui| {
                let (rect, _) = ui.allocate_exact_size(
                    vec2((ui.available_width() - 34.0).max(20.0), SCRUBBER_HEIGHT),
                    Sense::hover(),
                );
                let ruler = Ruler {
                    across: rect.x_range().shrink(4.0),
                    ticks: debugger.visible_ticks(snapshot),
                    origin: debugger.origin(snapshot),
                    snapshot,
                };
                ruler.scrubber(ui, rect.y_range(), debugger, commands);
                ruler.playhead(ui, rect.y_range());
                if icon_button(ui, snapshot.is_in_the_past(), "⏭", &tr!("timeline-latest")) {
                    commands.send(DebugCommand::Rewind(Rewind::To(Moment::LATEST)));
                }
            });
        });
}

pub fn span_choice(ui: &mut Ui, debugger: &Debugger, commands: &mut CommandQueue) {
    for (span, label) in [(TimeSpan::Run, "timeline-run"), (TimeSpan::All, "timeline-all")] {
        let response = ui.selectable_label(*debugger.span() == span, tr!(label));
        if response.on_hover_text(tr!("timeline-zoom")).clicked() {
            commands.send(DebugCommand::SetSpan(span));
        }
    }
}

pub fn show(ui: &mut Ui, snapshot: &Snapshot, debugger: &Debugger, commands: &mut CommandQueue) {
    ui.horizontal_wrapped(|ui| {
        span_choice(ui, debugger, commands);
        ui.separator();
        for activity in [
            Activity::Running,
            Activity::Moving,
            Activity::Gripping,
            Activity::Delayed,
            Activity::Waiting,
        ] {
            let text = format!("■ {}", language().say(&activity.describe()));
            ui.label(
                egui::RichText::new(text)
                    .small()
                    .color(color(activity, &Palette::here(ui))),
            );
        }
    });
    let (top, _) = ui.allocate_exact_size(vec2(ui.available_width(), SCRUBBER_HEIGHT), Sense::hover());
    let ruler = Ruler {
        across: Rangef::new(top.left() + NAME_WIDTH, top.right() - 16.0),
        ticks: debugger.visible_ticks(snapshot),
        origin: debugger.origin(snapshot),
        snapshot,
    };
    ruler.scrubber(ui, top.y_range(), debugger, commands);
    ruler.playhead(ui, top.y_range());

    egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        let rows = rows(ui, &ruler, debugger);
        if rows.is_empty() {
            hint(ui, tr!("timeline-empty"));
            return;
        }
        for TimelineRow { response, pointed_line } in rows {
            ruler.steer(ui, &response, commands);
            if response.clicked()
                && let Some(place) = pointed_line
            {
                commands.send(WindowCommand::GoTo(place));
            }
        }
        ruler.playhead(ui, ui.min_rect().y_range());
    });
}

struct TimelineRow {
    response: Response,
    pointed_line: Option<Place>,
}

/// Draws a row for each task that ran in the ruler's ticks, and for each input and output that was ever used.
fn rows(ui: &mut Ui, ruler: &Ruler, debugger: &Debugger) -> Vec<TimelineRow> {
    let timeline = debugger.timeline().lock();
    let start = Moment::start_of(ruler.ticks.start);
    let mut rows = Vec::new();
    for lane in &timeline.lanes {
        let was_running = matches!(lane.entries.at(start), Some(Some(_)));
        if was_running || lane.entries.during(&ruler.ticks).next().is_some() {
            rows.push(task_row(ui, ruler, lane));
        }
    }
    for bank in [Bank::In, Bank::Out] {
        for line in LineNumber::all().filter(|line| timeline.used_signals[bank as usize] & line.bit() != 0) {
            let response = signal_row(ui, ruler, &timeline.signals[bank as usize], bank, line);
            rows.push(TimelineRow {
                response,
                pointed_line: None,
            });
        }
    }
    rows
}

fn color(activity: Activity, palette: &Palette) -> Color32 {
    match activity {
        Activity::Running => palette.good,
        Activity::Moving => palette.info,
        Activity::Gripping => palette.accent,
        Activity::Delayed | Activity::Suspended => palette.faint,
        Activity::Waiting | Activity::Asking => palette.warning,
    }
}

fn row(ui: &mut Ui, ruler: &Ruler, name: &str) -> Response {
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), LANE_HEIGHT), Sense::hover());
    let painter = ui.painter_at(rect.with_max_x(ruler.across.min - 4.0));
    painter.text(
        rect.left_center(),
        Align2::LEFT_CENTER,
        name,
        FontId::monospace(11.0),
        ui.visuals().text_color(),
    );
    let lane = Rect::from_x_y_ranges(ruler.across, rect.y_range());
    ui.painter().rect_filled(lane, 2.0, ui.visuals().extreme_bg_color);
    named(
        ui.interact(lane, ui.id().with(name), Sense::click_and_drag()),
        WidgetType::Slider,
        &tr!("timeline-lane", name = name),
    )
}

fn task_row(ui: &mut Ui, ruler: &Ruler, lane: &Lane) -> TimelineRow {
    let response = row(ui, ruler, &lane.name);
    let palette = Palette::here(ui);
    for (ticks, entry) in lane.entries.spans(ruler.ticks.clone(), ruler.grain()) {
        let Some(entry) = entry else { continue };
        let rect = ruler.rect(&ticks, response.rect.y_range());
        let rect = if rect.width() > 4.0 {
            rect.with_max_x(rect.right() - 1.0)
        } else {
            rect
        };
        ui.painter().rect_filled(rect, 1.0, color(entry.activity, &palette));
        if rect.width() > 28.0 && entry.activity != Activity::Running {
            // MOVELD must not be cut to MOVEL, so a word is shown whole or not at all.
            let line = entry.place.text().trim();
            let ink = ui.visuals().extreme_bg_color;
            let texts = [line, line.split_whitespace().next().unwrap_or(line)];
            let galleys = texts.map(|text| ui.painter().layout_no_wrap(text.into(), FontId::monospace(10.0), ink));
            if let Some(galley) = galleys.into_iter().find(|galley| galley.size().x < rect.width() - 2.0) {
                ui.painter()
                    .galley(rect.left_center() + vec2(2.0, -galley.size().y / 2.0), galley, ink);
            }
        }
    }
    // A run that is over within its tick has no length.
    for (moment, _) in lane
        .entries
        .during(&ruler.ticks)
        .filter(|(_, entry)| entry.is_none())
        .take(1000)
    {
        ui.painter()
            .vline(ruler.x(moment.tick), response.rect.y_range(), (1.5, palette.good));
    }
    let pointed = response
        .hover_pos()
        .and_then(|pointer| lane.entries.at(Moment::end_of(ruler.tick(pointer.x)))?.as_ref());
    TimelineRow {
        response: match pointed {
            Some(entry) => response.on_hover_text_at_pointer(describe(entry)),
            None => response,
        },
        pointed_line: pointed.map(|entry| entry.place.clone()),
    }
}

fn describe(entry: &LaneEntry) -> String {
    let LaneEntry {
        activity,
        place,
        started_at,
    } = entry;
    let quote = |place: &Place| format!("{}:{}  {}", place.file.name, place.line, place.text().trim());
    let starter = started_at
        .as_ref()
        .map_or_else(|| tr!("started-by-you"), |place| tr!("started-by", line = quote(place)));
    format!("{}: {}\n{starter}", language().say(&activity.describe()), quote(place))
}

fn signal_row(ui: &mut Ui, ruler: &Ruler, states: &Track<u16>, bank: Bank, line: LineNumber) -> Response {
    let lit = Palette::here(ui).signal(bank);
    let response = row(ui, ruler, &format!("{}[{}]", bank_name(bank), line.get()));
    for (ticks, _) in states
        .spans(ruler.ticks.clone(), ruler.grain())
        .filter(|(_, bits)| **bits & line.bit() != 0)
    {
        ui.painter()
            .rect_filled(ruler.rect(&ticks, response.rect.y_range().shrink(4.0)), 0.0, lit);
    }
    response
}
