//! The past: a strip under the views to move about in it, and a panel with a lane for each task and line.

mod ruler;

use egui::{Align2, Color32, FontId, Rangef, Rect, Response, Sense, Ui, WidgetType, vec2};

use crate::app::bench::{Bench, Intent};
use crate::app::debugging::View;
use crate::app::locale::{language, tr};
use crate::app::theme::Palette;
use crate::app::widgets::{hint, icon_button, named};
use crate::controller::{Activity, LineNumber};
use crate::lang::Place;
use crate::lang::action::Bank;
use crate::sim::Rewind;
use crate::sim::debug::{Lane, LaneEntry, Moment, Track};
use ruler::Ruler;

const SCRUBBER_HEIGHT: f32 = 26.0;
const LANE_HEIGHT: f32 = 18.0;
const NAME_WIDTH: f32 = 72.0;

/// Takes the bottom of a view.
pub fn strip(ui: &mut Ui, bench: &mut Bench) {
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
                    ticks: bench.view(),
                };
                ruler.scrubber(ui, rect.y_range(), bench);
                ruler.playhead(ui, rect.y_range(), bench);
                if icon_button(ui, bench.snapshot.is_in_the_past(), "⏭", &tr!("timeline-latest")) {
                    bench.rewind(Rewind::To(Moment::LATEST));
                }
            });
        });
}

pub fn view_choice(ui: &mut Ui, bench: &mut Bench) {
    for (view, name) in [(View::Run, "timeline-run"), (View::All, "timeline-all")] {
        ui.selectable_value(&mut bench.debugging.view, view, tr!(name))
            .on_hover_text(tr!("timeline-zoom"));
    }
}

pub fn show(ui: &mut Ui, bench: &mut Bench) {
    ui.horizontal_wrapped(|ui| {
        view_choice(ui, bench);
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
        ticks: bench.view(),
    };
    ruler.scrubber(ui, top.y_range(), bench);
    ruler.playhead(ui, top.y_range(), bench);

    egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        let shared = bench.debugging.timeline.clone();
        let timeline = shared.lock();
        let is_in_view = |lane: &&Lane| {
            let start = Moment::start_of(ruler.ticks.start);
            matches!(lane.entries.at(start), Some(Some(_))) || lane.entries.during(&ruler.ticks).next().is_some()
        };
        let mut rows: Vec<_> = timeline
            .lanes
            .iter()
            .filter(is_in_view)
            .map(|lane| task_row(ui, &ruler, lane))
            .collect();
        for bank in [Bank::In, Bank::Out] {
            let used = LineNumber::all().filter(|line| timeline.used_signals[bank as usize] & line.bit() != 0);
            rows.extend(used.map(|line| {
                (
                    signal_row(ui, &ruler, &timeline.signals[bank as usize], bank, line),
                    None,
                )
            }));
        }
        drop(timeline);
        if rows.is_empty() {
            return hint(ui, tr!("timeline-empty"));
        }
        for (response, place) in rows {
            ruler.steer(ui, &response, bench);
            bench
                .intents
                .extend(place.filter(|_| response.clicked()).map(Intent::GoTo));
        }
        ruler.playhead(ui, ui.min_rect().y_range(), bench);
    });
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

/// Also gives the line under the pointer.
fn task_row(ui: &mut Ui, ruler: &Ruler, lane: &Lane) -> (Response, Option<Place>) {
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
    match pointed {
        Some(entry) => (
            response.on_hover_text_at_pointer(describe(entry)),
            Some(entry.place.clone()),
        ),
        None => (response, None),
    }
}

fn describe(
    LaneEntry {
        activity,
        place,
        started_at,
    }: &LaneEntry,
) -> String {
    let quote = |place: &Place| format!("{}:{}  {}", place.file.name, place.line, place.text().trim());
    let starter = started_at
        .as_ref()
        .map_or_else(|| tr!("started-by-you"), |place| tr!("started-by", line = quote(place)));
    format!("{}: {}\n{starter}", language().say(&activity.describe()), quote(place))
}

fn signal_row(ui: &mut Ui, ruler: &Ruler, states: &Track<u16>, bank: Bank, line: LineNumber) -> Response {
    let (word, lit) = if bank == Bank::In {
        ("IN", Palette::here(ui).good)
    } else {
        ("OUT", Palette::here(ui).accent)
    };
    let response = row(ui, ruler, &format!("{word}[{}]", line.get()));
    for (ticks, _) in states
        .spans(ruler.ticks.clone(), ruler.grain())
        .filter(|(_, bits)| **bits & line.bit() != 0)
    {
        ui.painter()
            .rect_filled(ruler.rect(&ticks, response.rect.y_range().shrink(4.0)), 0.0, lit);
    }
    response
}
