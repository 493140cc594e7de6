//! Every program, with its own run, pause, step and stop, and the state of those that are running.

use egui::{RichText, Ui};

use crate::app::commands::{CommandQueue, RunCommand, WindowCommand};
use crate::app::locale::{language, tr};
use crate::app::theme::Palette;
use crate::app::widgets::{hint, icon_button, live_field};
use crate::controller::{PanelCommand, Task};
use crate::lang::ir::program::Program;
use crate::lang::{Place, msg};
use crate::sim::{Control, Snapshot};

const MAX_SHOWN: usize = 200;

pub fn show(ui: &mut Ui, snapshot: &Snapshot, commands: &mut CommandQueue) {
    let controller = &snapshot.controller;
    let image = controller.image();
    let is_running = |program: &Program| controller.tasks().any(|task| task.program().id == program.id);
    let mut programs: Vec<_> = image
        .blocks()
        .iter()
        .filter(|program| program.kind.is_program() || is_running(program))
        .collect();
    if programs.len() > MAX_SHOWN {
        programs.sort_by_key(|program| !is_running(program));
    }
    if programs.is_empty() {
        hint(ui, tr!("no-tasks"));
        return;
    }
    egui::Grid::new("tasks")
        .striped(true)
        .num_columns(4)
        .min_col_width(10.0)
        .show(ui, |ui| {
            for heading in ["", &tr!("task-program"), &tr!("task-priority"), &tr!("task-state")] {
                ui.weak(heading);
            }
            ui.end_row();
            for program in programs.into_iter().take(MAX_SHOWN) {
                row(ui, program, snapshot, commands);
                ui.end_row();
            }
        });
}

fn row(ui: &mut Ui, program: &Program, snapshot: &Snapshot, commands: &mut CommandQueue) {
    let controller = &snapshot.controller;
    let Some(id) = program.id else { return };
    let task = controller.tasks().find(|task| task.program().id == program.id);
    ui.horizontal(|ui| {
        if let Some(control) = buttons(ui, &program.name, task) {
            commands.send(RunCommand::ControlProgram(id, control));
        }
    });

    let place = match task {
        Some(task) => controller.place_of(task),
        None => Place::whole_line(&program.file, program.first_line),
    };
    if ui.link(&program.name).clicked() {
        commands.send(WindowCommand::GoTo(place.clone()));
    }

    let priority = task.map_or(controller.scheduler().priority_of(id), |task| task.priority);
    let label = tr!("task-priority-of", name = &program.name);
    if let Some(typed) = live_field::<u8>(ui, &label, priority.to_string(), 26.0) {
        commands.send(PanelCommand::Priority {
            program: program.name.clone(),
            priority: typed.into(),
        });
    }

    let palette = Palette::here(ui);
    let status = match task {
        Some(_) if snapshot.paused => {
            RichText::new(tr!("task-at-line", state = msg!("task-paused"), line = place.line)).color(palette.warning)
        }
        Some(task) => {
            let activity = language().say(&task.activity().describe());
            RichText::new(tr!("task-at-line", state = activity, line = place.line)).color(palette.good)
        }
        None => RichText::new(tr!("task-idle")).color(palette.faint),
    };
    ui.add(egui::Label::new(status).truncate());
}

/// Gives the one that was pressed.
fn buttons(ui: &mut Ui, program: &str, task: Option<&Task>) -> Option<Control> {
    ui.spacing_mut().item_spacing.x = 2.0;
    let mut pressed = None;
    let mut add = |control, enabled, symbol, label| {
        if icon_button(ui, enabled, symbol, &tr!(label, name = program)) {
            pressed = Some(control);
        }
    };
    let running = task.is_some();
    let paused = task.is_some_and(|task| task.is_suspended());
    let start = if paused { Control::Resume } else { Control::Run };
    add(start, !running || paused, "▶", "task-run");
    add(Control::Pause, running && !paused, "⏸", "task-pause");
    add(Control::Step, true, "⏭", "task-step");
    add(Control::Stop, running, "⏹", "task-stop");
    pressed
}
