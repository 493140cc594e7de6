//! The dockable panels, a file each. A panel keeps only what is its own; the rest is in the bench.

mod com;
mod completion;
mod console;
mod debugger;
pub mod editor;
mod equipment;
mod exercises;
mod files;
mod help;
mod lab;
mod objects;
mod pendant;
mod plots;
mod problems;
mod readouts;
mod settings;
mod signals;
mod tasks;
mod timeline;
mod variables;

use egui::Ui;

use super::bench::Bench;
use super::layout::Panel;
use super::views::Views;

#[derive(Default)]
pub struct Panels {
    pub editor: editor::EditorPanel,
    pub help: help::HelpPanel,
    pub views: Views,
    console: console::ConsolePanel,
    exercises: exercises::ExercisesPanel,
    com: com::ComPanel,
    lab: lab::LabPanel,
    debugger: debugger::DebuggerPanel,
    plots: plots::PlotsPanel,
    objects: objects::ObjectsPanel,
    pendant: pendant::PendantPanel,
    variables: variables::VariablesPanel,
}

impl Panels {
    pub fn begin_frame(&mut self) {
        self.views.space.picture = None;
    }

    pub fn show(&mut self, ui: &mut Ui, panel: Panel, bench: &mut Bench) {
        match panel {
            Panel::Editor => self.editor.show(ui, bench),
            Panel::Files => scrolling(ui, |ui| files::show(ui, bench)),
            Panel::Problems => scrolling(ui, |ui| problems::show(ui, bench)),
            Panel::Tasks => scrolling(ui, |ui| tasks::show(ui, bench)),
            Panel::Help => self.help.show(ui),
            Panel::Debugger => scrolling(ui, |ui| self.debugger.show(ui, bench)),
            Panel::Timeline => timeline::show(ui, bench),
            Panel::Plots => self.plots.show(ui, bench),
            Panel::View3d => {
                timeline::strip(ui, bench);
                self.views.show_space(ui, bench);
            }
            Panel::Flat => {
                timeline::strip(ui, bench);
                self.views.show_flat(ui, bench);
            }
            Panel::Console => self.console.show(ui, bench),
            Panel::Signals => scrolling(ui, |ui| {
                signals::show(ui, bench);
                self.com.show(ui, bench);
            }),
            Panel::Lab => scrolling(ui, |ui| self.lab.show(ui, bench)),
            Panel::Variables => self.variables.show(ui, bench),
            Panel::Pendant => scrolling(ui, |ui| self.pendant.show(ui, bench)),
            Panel::Objects => scrolling(ui, |ui| self.objects.show(ui, bench)),
            Panel::Exercises => scrolling(ui, |ui| self.exercises.show(ui, bench)),
            Panel::Settings => scrolling(ui, |ui| settings::show(ui, bench)),
        }
    }

    /// What must happen whether or not its panel is in sight.
    pub fn end_frame(&mut self, context: &egui::Context, bench: &mut Bench) {
        self.pendant.send_keys(bench);
        self.console.notice_questions(bench);
        self.variables.show_form(context, bench);
        self.views.show_offer(context, bench);
    }
}

fn scrolling(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    egui::ScrollArea::vertical().auto_shrink(false).show(ui, contents);
}
