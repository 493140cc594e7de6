//! Words over a view: why the world stands still, and what the preview found.

use egui::{Color32, Rect, RichText, Sense, Ui, UiBuilder};

use crate::app::bench::{Bench, Intent};
use crate::app::locale::{language, tr};
use crate::app::theme::Palette;
use crate::lang::{Diagnostic, Place};
use crate::sim::debug::{Ending, Moment, Preview};

struct Caption {
    text: String,
    color: Color32,
    /// Where a click on it leads.
    place: Option<Place>,
}

pub fn show(ui: &mut Ui, over: Rect, bench: &mut Bench) {
    let palette = Palette::here(ui);
    let snapshot = &bench.snapshot;
    let plain = ui.visuals().text_color();
    let say = |text| Caption {
        text,
        color: plain,
        place: None,
    };
    let tell = |it: &Diagnostic| Caption {
        text: language().located(it),
        color: palette.severity(it.is_error()),
        place: it.place.clone(),
    };

    let mut captions: Vec<_> = bench
        .pause_reason()
        .map(|reason| say(language().say(&reason)))
        .into_iter()
        .collect();
    if snapshot.is_in_the_past() {
        captions.push(say(tr!(
            "in-the-past",
            seconds = format!("{:.2}", snapshot.now.seconds())
        )));
        captions.extend(snapshot.was_taught_later.then(|| Caption {
            color: palette.warning,
            ..say(tr!("taught-later"))
        }));
        let timeline = bench.debugging.timeline.lock();
        let markers = timeline.markers.during(&(snapshot.now.tick..snapshot.now.tick + 1));
        let urgent = markers.filter(|(moment, marker)| *moment == snapshot.now && marker.kind.is_trouble());
        captions.extend(urgent.map(|(_, marker)| tell(&marker.what)));
    }
    if let Some(Preview {
        ticks,
        warnings,
        ending,
        ..
    }) = &bench.debugging.foresight.preview
    {
        let seconds = format!("{:.2}", Moment::start_of(*ticks).seconds());
        captions.push(match ending {
            Ending::Finished => say(tr!("preview-finished", seconds = seconds)),
            Ending::Fault(_) => say(tr!("preview-fault", seconds = seconds)),
            Ending::Waits(place) => {
                let line = place.as_ref().map_or("", |place| place.text().trim());
                Caption {
                    place: place.clone(),
                    ..say(tr!("preview-waits", seconds = seconds, line = line))
                }
            }
            Ending::Endless => say(tr!("preview-endless", seconds = seconds)),
        });
        captions.extend(if let Ending::Fault(fault) = ending {
            Some(tell(fault))
        } else {
            warnings.first().map(tell)
        });
    }

    let mut ui = ui.new_child(UiBuilder::new().max_rect(over.shrink(4.0)));
    ui.spacing_mut().item_spacing.y = 2.0;
    for Caption { text, color, place } in captions {
        let label = egui::Label::new(RichText::new(text).color(color)).wrap();
        let label = if place.is_some() {
            label.sense(Sense::click())
        } else {
            label
        };
        let frame = egui::Frame::new()
            .fill(palette.sky.gamma_multiply(0.9))
            .corner_radius(3)
            .inner_margin(3);
        let clicked = frame.show(&mut ui, |ui| ui.add(label).clicked()).inner;
        bench.intents.extend(place.filter(|_| clicked).map(Intent::GoTo));
    }
}
