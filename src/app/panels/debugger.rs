//! The call stacks, the watches and the breakpoints.

use egui::{RichText, TextEdit, Ui};

use crate::app::commands::{CommandQueue, DebugCommand, WindowCommand};
use crate::app::locale::{language, tr};
use crate::app::state::{Debugger, Documents, SimClient, SourceLine};
use crate::app::theme::Palette;
use crate::app::widgets::{checkbox, edited_text, entered, hint, icon_button, named, text_field};
use crate::controller::{Controller, Probe, Task};
use crate::lang::ir::op::Value;
use crate::lang::{Diagnostic, Place};
use crate::sim::Rewind;
use crate::sim::debug::{Breakpoint, Watch};

#[derive(Default)]
pub struct DebuggerPanel {
    typed: String,
}

impl DebuggerPanel {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        sim: &SimClient,
        debugger: &Debugger,
        documents: &Documents,
        commands: &mut CommandQueue,
    ) {
        let controller = sim.controller();
        let stops = debugger.stops();
        for task in controller.tasks() {
            ui.horizontal_wrapped(|ui| stack(ui, task, sim, commands));
        }
        if sim.is_running() {
            ui.separator();
        }

        for (index, watch) in stops.watches.iter().enumerate() {
            ui.horizontal(|ui| watch_row(ui, index, watch, controller, commands));
        }
        self.new_watch(ui, commands);
        ui.separator();

        ui.horizontal_wrapped(|ui| {
            if let Some(on) = checkbox(ui, stops.on_fault, tr!("stop-on-fault")) {
                commands.send(DebugCommand::StopOnFault(on));
            }
            if let Some(on) = checkbox(ui, stops.on_output, tr!("stop-on-output")) {
                commands.send(DebugCommand::StopOnOutput(on));
            }
        });
        for breakpoint in &stops.breakpoints {
            ui.horizontal(|ui| breakpoint_row(ui, breakpoint, controller, documents, commands));
        }
        if stops.breakpoints.is_empty() {
            hint(ui, tr!("breakpoints-none"));
        }
    }

    fn new_watch(&mut self, ui: &mut Ui, commands: &mut CommandQueue) {
        let edit = TextEdit::singleline(&mut self.typed)
            .id_salt("new-watch")
            .hint_text(tr!("watch-new"))
            .desired_width(f32::INFINITY);
        let field = text_field(ui, &tr!("watch-new"), edit);
        if entered(ui, &field) && !self.typed.trim().is_empty() {
            commands.send(DebugCommand::AddWatch(self.typed.trim().to_owned()));
            self.typed.clear();
            field.request_focus();
        }
    }
}

/// The task's name, which makes it the one to step, and then its frames from the outermost in.
fn stack(ui: &mut Ui, task: &Task, sim: &SimClient, commands: &mut CommandQueue) {
    let is_focus = sim.snapshot().focus().is_some_and(|focus| focus.id == task.id);
    let radio = ui.radio(is_focus, task.program().title());
    if radio.on_hover_text(tr!("task-focus")).clicked() {
        commands.send(DebugCommand::Focus(task.id));
    }
    let callers = task
        .callers()
        .iter()
        .map(|frame| (frame, frame.program.place(frame.address)));
    for (frame, place) in callers.chain([(task.frame(), sim.controller().place_of(task))]) {
        ui.weak("›");
        let link = ui.link(format!("{}:{}", frame.program.title(), place.line));
        if link.on_hover_text(place.text().trim()).clicked() {
            commands.send(WindowCommand::GoTo(place));
        }
    }
}

fn watch_row(ui: &mut Ui, index: usize, watch: &Watch, controller: &Controller, commands: &mut CommandQueue) {
    let name = &watch.text;
    let probe = watch.probe(controller);
    if icon_button(ui, true, "×", &tr!("delete-named", name = name)) {
        commands.send(DebugCommand::RemoveWatch(index));
    }
    let location = match &probe {
        Ok(Probe::Value(Value::Variable(variable))) => controller.eval().locate(variable).ok(),
        _ => None,
    };
    if icon_button(ui, location.is_some(), "⏮", &tr!("watch-last-write", name = name))
        && let Some(location) = location
    {
        commands.send(DebugCommand::Rewind(Rewind::LastWrite(location)));
    }
    let tip = tr!("watch-stop", name = name);
    let mut stops = watch.stops_on_change;
    let toggle = named(ui.toggle_value(&mut stops, "⏸"), egui::WidgetType::Button, &tip);
    if toggle.on_hover_text(tip).changed() {
        commands.send(DebugCommand::StopOnChange(index, stops));
    }
    match probe {
        Ok(probe) => {
            let value = probe
                .measure(controller.eval())
                .map_or("?".into(), |value| value.to_string());
            ui.monospace(format!("{name}: {value}"));
        }
        Err(problem) => {
            ui.monospace(name);
            show_problem(ui, &problem);
        }
    }
}

fn breakpoint_row(
    ui: &mut Ui,
    breakpoint: &Breakpoint,
    controller: &Controller,
    documents: &Documents,
    commands: &mut CommandQueue,
) {
    let line = || SourceLine {
        file: breakpoint.file.clone(),
        line: breakpoint.line,
    };
    let name = format!("{}:{}", breakpoint.file, breakpoint.line);
    if icon_button(ui, true, "×", &tr!("delete-named", name = &name)) {
        commands.send(DebugCommand::RemoveBreakpoint(line()));
    }
    if ui.link(&name).clicked()
        && let Some(buffer) = documents.workspace().find(&breakpoint.file)
    {
        let place = Place::whole_line(documents.source(buffer), breakpoint.line);
        commands.send(WindowCommand::GoTo(place));
    }
    let label = tr!("breakpoint-condition-of", name = &name);
    let edited = edited_text(ui, &label, &breakpoint.condition, |text| {
        TextEdit::singleline(text)
            .hint_text(tr!("breakpoint-condition"))
            .desired_width(130.0)
    });
    if let Some(condition) = edited {
        commands.send(DebugCommand::SetCondition(line(), condition));
    }
    if let Some(Err(problem)) = breakpoint.probe(controller) {
        show_problem(ui, &problem);
    }
}

fn show_problem(ui: &mut Ui, problem: &Diagnostic) {
    ui.add(egui::Label::new(RichText::new(language().headline(problem)).color(Palette::here(ui).error)).truncate());
}
