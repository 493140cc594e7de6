//! The dockable panels. Each reads the owners that it needs and sends commands; it keeps only what is being typed or
//! chosen in it.

mod com;
mod completion;
mod console;
mod debugger;
mod editor;
mod equipment;
mod exercises;
mod files;
mod help;
mod jog_focus;
mod lab;
mod objects;
mod pendant;
mod planner;
mod plots;
mod problems;
mod readouts;
mod settings;
mod signals;
mod tasks;
mod timeline;
mod variables;

use egui::{Context, Ui};

use super::layout::Panel;
use super::views::{self, Tools, View3d};
use crate::app::commands::{CommandQueue, PlanCommand};
use crate::app::state::State;

pub use editor::EditorPanel;

#[derive(Default)]
pub struct Panels {
    editor: EditorPanel,
    help: help::HelpPanel,
    view_3d: View3d,
    tools: Tools,
    console: console::ConsolePanel,
    exercises: exercises::ExercisesPanel,
    com: com::ComPanel,
    lab: lab::LabPanel,
    debugger: debugger::DebuggerPanel,
    plots: plots::PlotsPanel,
    planner: planner::PlannerPanel,
    objects: objects::ObjectsPanel,
    pendant: pendant::PendantPanel,
    variables: variables::VariablesPanel,
    jog_focus: jog_focus::JogFocus,
    /// In this frame.
    shown: Vec<Panel>,
    is_form_open: bool,
}

impl Panels {
    pub fn begin_frame(&mut self, is_dialog_open: bool) {
        self.tools.is_planning = self.shown.contains(&Panel::Planner);
        self.shown.clear();
        self.is_form_open = is_dialog_open || self.tools.has_popup() || self.variables.has_form();
        self.view_3d.picture = None;
        self.tools.is_by_hand = self.jog_focus.panel().is_some();
    }

    pub fn show(&mut self, ui: &mut Ui, panel: Panel, state: &State, commands: &mut CommandQueue) {
        let State {
            sim,
            documents,
            debugger,
            messages,
            preferences,
            ..
        } = state;
        let settings = preferences.settings();
        self.shown.push(panel);
        let has_keys = self.jog_focus.watch(ui, panel, self.is_form_open);
        match panel {
            Panel::Editor => self.editor.show(ui, state, commands),
            Panel::Files => scrolling(ui, |ui| files::show(ui, documents, commands)),
            Panel::Problems => scrolling(ui, |ui| problems::show(ui, documents, messages, settings, commands)),
            Panel::Tasks => scrolling(ui, |ui| tasks::show(ui, sim.snapshot(), commands)),
            Panel::Help => self.help.show(ui),
            Panel::Debugger => scrolling(ui, |ui| self.debugger.show(ui, sim, debugger, documents, commands)),
            Panel::Timeline => timeline::show(ui, sim.snapshot(), debugger, commands),
            Panel::Plots => self.plots.show(ui, sim.snapshot(), debugger, commands),
            Panel::View3d => {
                timeline::strip(ui, sim.snapshot(), debugger, commands);
                self.view_3d.show(ui, &mut self.tools, has_keys, state, commands);
            }
            Panel::Flat => {
                timeline::strip(ui, sim.snapshot(), debugger, commands);
                views::show_flat(ui, &mut self.tools, has_keys, state, commands);
            }
            Panel::Console => self.console.show(ui, sim.controller(), messages.log(), commands),
            Panel::Signals => scrolling(ui, |ui| {
                signals::show(ui, sim.controller(), commands);
                self.com.show(ui, sim.controller(), commands);
            }),
            Panel::Lab => scrolling(ui, |ui| self.lab.show(ui, state, commands)),
            Panel::Planner => scrolling(ui, |ui| self.planner.show(ui, state, commands)),
            Panel::Variables => self.variables.show(ui, sim.controller(), commands),
            Panel::Pendant => scrolling(ui, |ui| {
                self.pendant.show(ui, sim.controller(), messages, settings, commands);
            }),
            Panel::Objects => scrolling(ui, |ui| self.objects.show(ui, state, commands)),
            Panel::Exercises => scrolling(ui, |ui| self.exercises.show(ui, state, commands)),
            Panel::Settings => scrolling(ui, |ui| settings::show(ui, state, commands)),
        }
    }

    /// What must happen whether or not its panel is in sight.
    pub fn end_frame(&mut self, context: &Context, state: &State, commands: &mut CommandQueue) {
        self.jog_focus.leave(|panel| !self.shown.contains(&panel));
        if self.jog_focus.end_frame() {
            self.pendant.take_keyboard(context, commands);
        }
        self.pendant.send_jog_keys(state.preferences.settings(), commands);
        self.console.notice_questions(state.sim.controller(), commands);
        self.variables.show_form(context, state.sim.controller(), commands);
        self.tools.end_frame(context, &state.sim, commands);
        if state.sim.imagined().is_some() && !self.shown.contains(&Panel::Planner) {
            commands.send(PlanCommand::Show(None));
        }
    }

    /// What follows a panel's name on its tab.
    pub fn badge(&self, panel: Panel, state: &State, is_in_front: bool) -> String {
        let problems = state.documents.compiled().diagnostics.len() + state.messages.troubles().len();
        match panel {
            Panel::Problems if problems > 0 => format!(" ({problems})"),
            Panel::Console if !is_in_front && self.console.has_unseen_output(state.messages.log()) => " ●".into(),
            _ => String::new(),
        }
    }

    pub fn editor(&self) -> &EditorPanel {
        &self.editor
    }

    pub fn editor_mut(&mut self) -> &mut EditorPanel {
        &mut self.editor
    }

    pub fn help_mut(&mut self) -> &mut help::HelpPanel {
        &mut self.help
    }

    pub fn view_3d(&self) -> &View3d {
        &self.view_3d
    }

    pub fn view_3d_mut(&mut self) -> &mut View3d {
        &mut self.view_3d
    }
}

fn scrolling(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    egui::ScrollArea::vertical().auto_shrink(false).show(ui, contents);
}
