//! Switching the controller on, and resetting the cell.

use std::sync::Arc;

use super::sources::current_project;
use crate::app::locale::{language, tr};
use crate::app::state::{Debugger, LineStyle, Messages, Restore, SimClient, State, TimeSpan, previewing};
use crate::controller::{Entry, Port};
use crate::lang::msg;
use crate::project::{Manifest, Project};
use crate::robot::Model;
use crate::sim::{Command, Setup};

/// Switches on a fresh controller with the open project in it.
pub fn power_on(state: &mut State) {
    let project = state.documents.workspace().project();
    power_on_with(project, state);
}

/// Switches on another robot, with the positions that suit it. Gives what undoes that.
#[must_use]
pub fn change_manifest(manifest: Manifest, state: &mut State) -> Restore {
    let before = current_project(&state.sim, &state.documents, &state.practice).manifest;
    let old = Arc::clone(state.sim.controller().model());
    state.documents.set_manifest(manifest);
    state.documents.clear_robot_override();
    power_on(state);
    tell_differences(&old, state);
    Restore::Robot(Box::new(before))
}

/// Says how the robot that has just been switched on differs from another, and starts to try the project on it.
pub fn tell_differences(old: &Model, state: &mut State) {
    let State {
        sim,
        documents,
        robot_notes,
        messages,
        ..
    } = state;
    let new = sim.controller().model();
    let trial = (!documents.compiled().has_errors()).then(|| previewing(sim, documents));
    robot_notes.compare(old, new, trial);
    messages.remark(msg!("robot-chosen", name = &new.name));
    for difference in robot_notes.differences() {
        messages
            .log_mut()
            .line(&language().say(difference), LineStyle::Remark, None);
    }
}

pub fn tell_trial(state: &mut State) {
    if let Some(trouble) = state.robot_notes.poll() {
        let heading = tr!("robot-trouble", name = &state.sim.controller().model().name);
        state.messages.log_mut().line(&heading, LineStyle::Warning, None);
        state.messages.report(trouble.clone());
    }
}

/// If the project's robot cannot be had, says so and takes the default one.
fn power_on_with(mut project: Project, state: &mut State) {
    let mut setup = state
        .messages
        .ok_or_report(project.setup(state.documents.robot_override()));
    if setup.is_none() {
        project.manifest.robot = None;
        state.documents.clear_robot_override();
        setup = project.setup(None).ok();
    }
    let Some(setup) = setup else { return };
    let options = state.preferences.settings().options();
    let (simulation, compiled) = project.switch_on(&Setup { options, ..setup });
    state.sim.replace(simulation);
    forget_run(&mut state.messages, &mut state.debugger);
    state.documents.set_compiled(compiled);
    state.practice.stop_watching();
}

/// What the real controller does at power-on.
pub fn run_auto(sim: &mut SimClient) {
    if sim.controller().memory().reserved_program("AUTO").is_some() {
        sim.command(Command::Launch(Entry::Auto, Port::Console));
    }
}

/// While a case is being watched, this goes back to the project's own cell and memory.
pub fn reset_cell(state: &mut State) {
    state.messages.clear_notice();
    if let Some(memory) = state.practice.memory_set_aside() {
        let project = Project {
            manifest: memory.clone(),
            ..state.documents.workspace().project()
        };
        state.practice.stop_watching();
        power_on_with(project, state);
    } else {
        state.sim.reset();
        forget_run(&mut state.messages, &mut state.debugger);
        run_auto(&mut state.sim);
    }
}

/// For when the simulation's clock has started again.
pub fn forget_run(messages: &mut Messages, debugger: &mut Debugger) {
    messages.clear_troubles();
    messages.log_mut().restart_clock();
    debugger.set_span(TimeSpan::Run);
}
