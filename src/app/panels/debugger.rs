//! The call stacks, the watches and the breakpoints.

use egui::{RichText, TextEdit, Ui};

use crate::app::bench::{Bench, Intent};
use crate::app::locale::{language, tr};
use crate::app::theme::Palette;
use crate::app::widgets::{edited_text, entered, hint, icon_button, text_field};
use crate::controller::{Probe, Task};
use crate::lang::ir::op::Value;
use crate::lang::{Diagnostic, Place};
use crate::sim::debug::{Breakpoint, Watch};
use crate::sim::{Request, Rewind};

#[derive(Default)]
pub struct DebuggerPanel {
    typed: String,
}

impl DebuggerPanel {
    pub fn show(&mut self, ui: &mut Ui, bench: &mut Bench) {
        for task in &bench.controller().tasks().cloned().collect::<Vec<_>>() {
            stack(ui, bench, task);
        }
        if bench.is_running() {
            ui.separator();
        }

        let mut watches = std::mem::take(&mut bench.debugging.stops.watches);
        watches.retain_mut(|watch| ui.horizontal(|ui| watch_row(ui, bench, watch)).inner);
        let edit = TextEdit::singleline(&mut self.typed)
            .id_salt("new-watch")
            .hint_text(tr!("watch-new"))
            .desired_width(f32::INFINITY);
        let field = text_field(ui, &tr!("watch-new"), edit);
        if entered(ui, &field) && !self.typed.trim().is_empty() {
            watches.push(new_watch(bench, std::mem::take(&mut self.typed).trim()));
            field.request_focus();
        }
        bench.debugging.stops.watches = watches;
        ui.separator();

        ui.horizontal_wrapped(|ui| {
            ui.checkbox(&mut bench.debugging.stops.on_fault, tr!("stop-on-fault"));
            ui.checkbox(&mut bench.debugging.stops.on_output, tr!("stop-on-output"));
        });
        let mut breakpoints = std::mem::take(&mut bench.debugging.stops.breakpoints);
        breakpoints.retain_mut(|breakpoint| ui.horizontal(|ui| breakpoint_row(ui, bench, breakpoint)).inner);
        if breakpoints.is_empty() {
            hint(ui, tr!("breakpoints-none"));
        }
        bench.debugging.stops.breakpoints = breakpoints;
    }
}

/// The task's name, which makes it the one to step, and then its frames from the outermost in.
fn stack(ui: &mut Ui, bench: &mut Bench, task: &Task) {
    ui.horizontal_wrapped(|ui| {
        let is_focus = bench.snapshot.focus().is_some_and(|focus| focus.id == task.id);
        if ui
            .radio(is_focus, task.program().title())
            .on_hover_text(tr!("task-focus"))
            .clicked()
        {
            bench.request(Request::Focus(task.id));
        }
        let callers = task
            .callers()
            .iter()
            .map(|frame| (frame, frame.program.place(frame.address)));
        for (frame, place) in callers.chain([(task.frame(), bench.controller().place_of(task))]) {
            ui.weak("›");
            let link = ui
                .link(format!("{}:{}", frame.program.title(), place.line))
                .on_hover_text(place.text().trim());
            bench.intents.extend(link.clicked().then_some(Intent::GoTo(place)));
        }
    });
}

/// A name means what it does where the world stands, or else in the first program that knows it.
fn new_watch(bench: &mut Bench, text: &str) -> Watch {
    if !bench.is_running() {
        bench.sync_sources();
    }
    let watch = |program: &str| Watch {
        text: text.to_ascii_uppercase(),
        program: program.into(),
        stops_on_change: false,
    };
    let here = bench.snapshot.focus().map(|task| &task.frame().program);
    let mut candidates = here
        .into_iter()
        .chain(bench.checked.image.blocks())
        .map(|program| watch(program.title()));
    let mut reader = bench.snapshot.simulation();
    reader.load(&bench.workspace.sources());
    candidates
        .find(|watch| watch.probe(reader.controller()).is_ok())
        .unwrap_or_else(|| watch(""))
}

/// Says whether the watch stays.
fn watch_row(ui: &mut Ui, bench: &mut Bench, watch: &mut Watch) -> bool {
    let name = watch.text.clone();
    let probe = watch.probe(bench.controller());
    let removed = icon_button(ui, true, "×", &tr!("delete-named", name = &name));
    let location = match &probe {
        Ok(Probe::Value(Value::Variable(variable))) => bench.controller().eval().locate(variable).ok(),
        _ => None,
    };
    if icon_button(ui, location.is_some(), "⏮", &tr!("watch-last-write", name = &name)) {
        if let Some(location) = location {
            bench.rewind(Rewind::LastWrite(location));
        }
    }
    let tip = tr!("watch-stop", name = &name);
    let stops = ui.toggle_value(&mut watch.stops_on_change, "⏸");
    crate::app::widgets::named(stops, egui::WidgetType::Button, &tip).on_hover_text(tip);
    match probe.map(|probe| probe.measure(bench.controller().eval())) {
        Ok(value) => {
            _ = ui.monospace(format!(
                "{name}: {}",
                value.map_or("?".into(), |value| value.to_string())
            ))
        }
        Err(problem) => {
            ui.monospace(name);
            complain(ui, &problem);
        }
    }
    !removed
}

/// Says whether the breakpoint stays.
fn breakpoint_row(ui: &mut Ui, bench: &mut Bench, breakpoint: &mut Breakpoint) -> bool {
    let name = format!("{}:{}", breakpoint.file, breakpoint.line);
    let removed = icon_button(ui, true, "×", &tr!("delete-named", name = &name));
    if ui.link(&name).clicked() {
        let file = bench
            .workspace
            .find(&breakpoint.file)
            .map(|index| &bench.workspace.buffers[index].source);
        bench
            .intents
            .extend(file.map(|file| Intent::GoTo(Place::whole_line(file, breakpoint.line))));
    }
    let label = tr!("breakpoint-condition-of", name = &name);
    if let Some(condition) = edited_text(ui, &label, &breakpoint.condition, |text| {
        TextEdit::singleline(text)
            .hint_text(tr!("breakpoint-condition"))
            .desired_width(130.0)
    }) {
        breakpoint.condition = condition;
        if !bench.is_running() {
            bench.sync_sources();
        }
    }
    if let Some(problem) = breakpoint.probe(bench.controller()).and_then(Result::err) {
        complain(ui, &problem);
    }
    !removed
}

fn complain(ui: &mut Ui, problem: &Diagnostic) {
    ui.add(egui::Label::new(RichText::new(language().headline(problem)).color(Palette::here(ui).error)).truncate());
}
