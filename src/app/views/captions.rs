//! Words over a view: why the world stands still, and what the preview found.

use egui::{Color32, Rect, RichText, Sense, Ui, UiBuilder};

use crate::app::commands::{CommandQueue, WindowCommand};
use crate::app::locale::{language, tr};
use crate::app::state::{Debugger, State, seconds_since};
use crate::app::theme::Palette;
use crate::app::widgets::Caption;
use crate::lang::Diagnostic;
use crate::sim::Snapshot;
use crate::sim::debug::{Ending, Moment, PauseReason, Preview};

pub fn show(ui: &mut Ui, over: Rect, first: Option<Caption>, state: &State, commands: &mut CommandQueue) {
    let palette = Palette::here(ui);
    let mut captions = Captions {
        palette,
        plain: ui.visuals().text_color(),
        list: Vec::from_iter(first),
    };
    let snapshot = state.sim.snapshot();
    if state.sim.imagined().is_some() {
        captions.list.push(Caption::new(tr!("plan-moment"), palette.warning));
    }
    if let Some(reason) = &snapshot.reason {
        captions.about_pause(reason);
    }
    if snapshot.is_in_the_past() {
        captions.about_past(snapshot, &state.debugger);
    }
    if let Some(preview) = state.previewer.preview() {
        captions.about_preview(preview);
    }

    let mut ui = ui.new_child(UiBuilder::new().max_rect(over.shrink(4.0)));
    ui.spacing_mut().item_spacing.y = 2.0;
    let frame = egui::Frame::new()
        .fill(ui.visuals().panel_fill)
        .corner_radius(3)
        .inner_margin(3);
    for Caption { text, color, place } in captions.list {
        let mut label = egui::Label::new(RichText::new(text).color(color)).wrap();
        if place.is_some() {
            label = label.sense(Sense::click());
        }
        let clicked = frame.show(&mut ui, |ui| ui.add(label).clicked()).inner;
        if clicked && let Some(place) = place {
            commands.send(WindowCommand::GoTo(place));
        }
    }
}

struct Captions {
    palette: Palette,
    plain: Color32,
    list: Vec<Caption>,
}

impl Captions {
    fn say(&mut self, text: String) {
        self.list.push(Caption::new(text, self.plain));
    }

    fn quote(&mut self, diagnostic: &Diagnostic) {
        self.list.push(Caption {
            text: language().located(diagnostic),
            color: self.palette.severity(diagnostic.is_error()),
            place: diagnostic.place.clone(),
        });
    }

    fn about_pause(&mut self, reason: &PauseReason) {
        let shown = |value: &Option<i32>| value.map_or("?".into(), |value| value.to_string());
        match reason {
            PauseReason::Target => {}
            PauseReason::Breakpoint => self.say(tr!("paused-breakpoint")),
            PauseReason::Changed { what, from, to } => {
                self.say(tr!("paused-change", what = what, from = shown(from), to = shown(to)));
            }
            PauseReason::Fault => self.say(tr!("paused-fault")),
            PauseReason::NothingEarlier => self.say(tr!("nothing-earlier")),
        }
    }

    fn about_past(&mut self, snapshot: &Snapshot, debugger: &Debugger) {
        let now = snapshot.now;
        let seconds = seconds_since(debugger.origin(snapshot), now.tick);
        self.say(tr!("in-the-past", seconds = format!("{seconds:.2}")));
        if snapshot.was_taught_later {
            self.list.push(Caption::new(tr!("taught-later"), self.palette.warning));
        }
        let timeline = debugger.timeline().lock();
        for (moment, marker) in timeline.markers.during(&(now.tick..now.tick + 1)) {
            if *moment == now && marker.kind.is_trouble() {
                self.quote(&marker.what);
            }
        }
    }

    fn about_preview(&mut self, preview: &Preview) {
        let seconds = format!("{:.2}", Moment::start_of(preview.ticks).seconds());
        match &preview.ending {
            Ending::Finished => self.say(tr!("preview-finished", seconds = seconds)),
            Ending::Fault(_) => self.say(tr!("preview-fault", seconds = seconds)),
            Ending::Waits(place) => {
                let line = place.as_ref().map_or("", |place| place.text().trim());
                self.list.push(Caption {
                    text: tr!("preview-waits", seconds = seconds, line = line),
                    color: self.plain,
                    place: place.clone(),
                });
            }
            Ending::Endless => self.say(tr!("preview-endless", seconds = seconds)),
        }
        if let Ending::Fault(fault) = &preview.ending {
            self.quote(fault);
        } else if let Some(warning) = preview.warnings.first() {
            self.quote(warning);
        }
    }
}
