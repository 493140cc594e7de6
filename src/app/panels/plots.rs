//! Joint angles, speeds and XYZPR against time, over the stretch that the timeline shows.

use std::ops::Range;

use egui::{Color32, RichText, Ui};
use egui_plot::{GridInput, GridMark, Line, Plot, VLine};

use super::timeline;
use crate::app::commands::{CommandQueue, DebugCommand, DialogRequest, PickPurpose};
use crate::app::locale::tr;
use crate::app::state::{Debugger, seconds_since};
use crate::app::theme::{AXES, Palette};
use crate::lang::action::COORDINATES;
use crate::robot::ticks;
use crate::sim::Snapshot;
use crate::sim::debug::{Moment, Sample};

const MAX_SAMPLES: u64 = 400;
const JOINTS: [&str; 5] = ["plot-base", "plot-shoulder", "plot-elbow", "plot-pitch", "plot-roll"];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Quantity {
    #[default]
    Angles,
    Speeds,
    TipSpeed,
    Pose,
}

impl Quantity {
    const ALL: [(Self, &str); 4] = [
        (Self::Angles, "plot-angles"),
        (Self::Speeds, "plot-speeds"),
        (Self::TipSpeed, "plot-tip"),
        (Self::Pose, "plot-pose"),
    ];

    fn names(self) -> Vec<String> {
        match self {
            Self::Angles | Self::Speeds => JOINTS.map(|joint| tr!(joint)).into(),
            Self::TipSpeed => vec![tr!("plot-tip")],
            Self::Pose => COORDINATES.map(String::from).into(),
        }
    }

    fn of(self, sample: &Sample, curve: usize) -> f64 {
        match self {
            Self::Angles => sample.joints_deg[curve],
            Self::Speeds => sample.speeds_deg_s[curve],
            Self::TipSpeed => sample.tip_mm_s,
            Self::Pose => sample.pose[curve],
        }
    }
}

#[derive(Default)]
pub struct PlotsPanel {
    quantity: Quantity,
    hidden: [bool; 5],
    samples: Vec<Sample>,
    sampled: SampleBasis,
}

/// What the samples were taken from.
#[derive(Default, PartialEq)]
struct SampleBasis {
    ticks: Range<u64>,
    last_busy: u64,
    requests_handled: u64,
}

impl PlotsPanel {
    pub fn show(&mut self, ui: &mut Ui, snapshot: &Snapshot, debugger: &Debugger, commands: &mut CommandQueue) {
        ui.horizontal_wrapped(|ui| {
            for (quantity, name) in Quantity::ALL {
                ui.selectable_value(&mut self.quantity, quantity, tr!(name));
            }
            ui.separator();
            timeline::span_choice(ui, debugger, commands);
            if ui.button("CSV…").on_hover_text(tr!("title-export-csv")).clicked() {
                commands.send(DialogRequest::Pick(PickPurpose::ExportCsv));
            }
        });
        let visible = debugger.visible_ticks(snapshot);
        self.sample(&visible, snapshot, debugger);
        let names = self.quantity.names();
        let palette = Palette::here(ui);
        let colors = [
            AXES[0],
            AXES[1],
            AXES[2],
            palette.warning,
            Color32::from_rgb(190, 110, 230),
        ];
        self.legend(ui, &names, &colors);
        let size = ui.available_size();
        let origin = debugger.origin(snapshot);
        let seconds = |tick| seconds_since(origin, tick);
        let plot = Plot::new("plot")
            .allow_zoom(false)
            .allow_drag(false)
            .allow_scroll(false)
            .allow_boxed_zoom(false)
            .allow_axis_zoom_drag(false)
            .y_axis_min_width(36.0)
            .x_axis_formatter(|mark, _| format!("{} s", mark.value as f32))
            .x_grid_spacer(|input| round_marks(input, size.x / 80.0))
            .y_grid_spacer(|input| round_marks(input, size.y / 36.0))
            .grid_color(palette.faint.gamma_multiply(0.6))
            .reset()
            .default_x_bounds(seconds(visible.start), seconds(visible.end));
        let shown = plot.show(ui, |plot| {
            for (curve, (name, color)) in names.iter().zip(colors).enumerate() {
                if self.hidden[curve] {
                    continue;
                }
                let points: Vec<_> = self
                    .samples
                    .iter()
                    .map(|sample| [sample.seconds + seconds(0), self.quantity.of(sample, curve)])
                    .collect();
                plot.line(Line::new(name, points).color(color).width(1.5));
            }
            plot.vline(
                VLine::new("", seconds(snapshot.now.tick.min(visible.end)))
                    .color(palette.faint)
                    .width(2.0),
            );
            plot.pointer_coordinate()
        });
        if let Some(pointer) = shown.inner
            && (shown.response.clicked() || shown.response.dragged())
        {
            let tick = ticks((pointer.x - seconds(0)).max(0.0)).clamp(visible.start, visible.end - 1);
            commands.send(DebugCommand::Seek(Moment::start_of(tick)));
        }
    }

    /// A click on a name hides its curve, or shows it again.
    fn legend(&mut self, ui: &mut Ui, names: &[String], colors: &[Color32]) {
        let panel = egui::Panel::right("legend")
            .frame(egui::Frame::NONE)
            .resizable(false)
            .show_separator_line(false)
            .exact_size(80.0);
        panel.show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for ((name, &color), hidden) in names.iter().zip(colors).zip(&mut self.hidden) {
                let text = RichText::new(format!("{} {name}", if *hidden { "□" } else { "■" })).color(color);
                if ui.add(egui::Button::new(text).frame(false).truncate()).clicked() {
                    *hidden = !*hidden;
                }
            }
        });
    }

    fn sample(&mut self, visible: &Range<u64>, snapshot: &Snapshot, debugger: &Debugger) {
        let timeline = debugger.timeline().lock();
        let basis = SampleBasis {
            ticks: visible.clone(),
            last_busy: timeline.last_busy(),
            requests_handled: snapshot.handled,
        };
        if basis != self.sampled {
            let stride = (visible.end - visible.start).div_ceil(MAX_SAMPLES) as usize;
            self.samples = timeline
                .samples(snapshot.controller.axes().true_model(), visible.clone(), stride)
                .collect();
            self.sampled = basis;
        }
    }
}

/// Up to `most` marks, at steps of 1, 2 or 5 times a power of ten.
fn round_marks(input: GridInput, most: f32) -> Vec<GridMark> {
    let (low, high) = input.bounds;
    let least = ((high - low) / f64::from(most.max(2.0))).max(0.01);
    let decade = 10_f64.powf(least.log10().floor());
    let step_size = [1.0, 2.0, 5.0]
        .into_iter()
        .map(|digit| digit * decade)
        .find(|&step| step >= least)
        .unwrap_or(10.0 * decade);
    let counts = (low / step_size).ceil() as i64..=(high / step_size).floor() as i64;
    counts
        .take(100)
        .map(|count| GridMark {
            value: count as f64 * step_size,
            step_size,
        })
        .collect()
}
