//! Every program, with its own run, pause, step and stop, and the state of those that are running.

use egui::Ui;

use crate::app::bench::{Bench, Intent};
use crate::app::locale::{language, tr};
use crate::app::theme::Palette;
use crate::app::widgets::{hint, icon_button, live_field};
use crate::controller::PanelCommand;
use crate::controller::Task;
use crate::lang::Place;
use crate::lang::ir::program::Program;
use crate::sim::{Command, Control};

const MAX_SHOWN: usize = 200;

pub fn show(ui: &mut Ui, bench: &mut Bench) {
    let image = bench.controller().image().clone();
    let is_running = |program: &Program| bench.controller().tasks().any(|task| task.program().id == program.id);
    let mut programs: Vec<_> = image
        .blocks()
        .iter()
        .filter(|program| program.kind.is_program() || is_running(program))
        .collect();
    if programs.len() > MAX_SHOWN {
        programs.sort_by_key(|program| !is_running(program));
    }
    if programs.is_empty() {
        return hint(ui, tr!("no-tasks"));
    }
    egui::Grid::new("tasks")
        .striped(true)
        .num_columns(4)
        .min_col_width(10.0)
        .show(ui, |ui| {
            for heading in [
                String::new(),
                tr!("task-program"),
                tr!("task-priority"),
                tr!("task-state"),
            ] {
                ui.weak(heading);
            }
            ui.end_row();
            for program in programs.into_iter().take(MAX_SHOWN) {
                row(ui, bench, program);
                ui.end_row();
            }
        });
}

fn row(ui: &mut Ui, bench: &mut Bench, program: &Program) {
    let Some(id) = program.id else { return };
    let task: Option<Task> = bench
        .controller()
        .tasks()
        .find(|task| task.program().id == program.id)
        .cloned();
    let running = task.is_some();
    let paused = task.as_ref().is_some_and(|task| task.is_suspended());
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        let buttons = [
            (
                if paused { Control::Resume } else { Control::Run },
                !running || paused,
                "▶",
                "task-run",
            ),
            (Control::Pause, running && !paused, "⏸", "task-pause"),
            (Control::Step, true, "⏭", "task-step"),
            (Control::Stop, running, "⏹", "task-stop"),
        ];
        for (control, enabled, symbol, name) in buttons {
            if icon_button(ui, enabled, symbol, &tr!(name, name = &program.name)) && (running || bench.prepare_run()) {
                bench.command(Command::Program(id, control));
            }
        }
    });
    let place = task
        .as_ref()
        .map(|task| bench.controller().place_of(task))
        .unwrap_or_else(|| Place::whole_line(&program.file, program.first_line));
    if ui.link(&program.name).clicked() {
        bench.intents.push(Intent::GoTo(place.clone()));
    }
    let priority = task
        .as_ref()
        .map_or(bench.controller().scheduler().priority_of(id), |task| task.priority);
    if let Some(priority) = live_field::<u8>(
        ui,
        &tr!("task-priority-of", name = &program.name),
        priority.to_string(),
        26.0,
    ) {
        bench.direct(PanelCommand::Priority {
            program: program.name.clone(),
            priority: priority.into(),
        });
    }
    let state = task.map(|task| {
        tr!(
            "task-at-line",
            state = language().say(&task.activity().describe()),
            line = place.line
        )
    });
    let color = if running {
        Palette::here(ui).good
    } else {
        Palette::here(ui).faint
    };
    ui.add(egui::Label::new(egui::RichText::new(state.unwrap_or_else(|| tr!("task-idle"))).color(color)).truncate());
}
