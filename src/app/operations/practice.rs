//! Starting an exercise, checking it, and watching one of its cases.

use std::path::Path;

use super::power::forget_run;
use super::run::prepare_run;
use super::sources::current_project;
use crate::app::commands::{PracticeCommand, WindowCommand};
use crate::app::layout::Panel;
use crate::app::state::{Destination, Documents, State};
use crate::controller::Port;
use crate::grading::Exercise;
use crate::lang::msg;
use crate::project::{Problem, Project};
use crate::sim::Command;

pub fn carry_out(command: PracticeCommand, state: &mut State, window: &mut Vec<WindowCommand>) -> Result<(), Problem> {
    match command {
        PracticeCommand::Start(name) => window.push(WindowCommand::Leave(project_for(&name, &state.documents)?)),
        PracticeCommand::Check => {
            let project = current_project(&state.sim, &state.documents, &state.practice);
            state.practice.start_check(project, state.documents.workspace());
        }
        PracticeCommand::WatchCase(index) => watch_case(index, state, window),
        PracticeCommand::ShowTargets(shown) => state.practice.set_shows_targets(shown),
    }
    Ok(())
}

/// Reads the exercise that the project answers, if there is one.
pub fn load_exercise(state: &mut State, window: &mut Vec<WindowCommand>) {
    let exercise = Exercise::of(&state.documents.workspace().project());
    let exercise = state.messages.ok_or_report(exercise).flatten();
    if exercise.is_some() {
        window.push(WindowCommand::Show(Panel::Exercises));
    }
    state.practice.set_exercise(exercise);
}

/// The student's earlier attempt at an exercise, or else a new project from its starter.
fn project_for(name: &str, documents: &Documents) -> Result<Destination, Problem> {
    let files = documents.files();
    let exercise = Exercise::open(files, name)?;
    let stem = Path::new(&exercise.name)
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy();
    let usual_folder = documents.folders().projects.join(&*stem);
    let has_attempt = Project::open_programs(files, &[&usual_folder])
        .is_ok_and(|project| project.manifest.exercise.as_ref() == Some(&exercise.name));
    if has_attempt {
        return Ok(Destination::Open(vec![usual_folder]));
    }
    Ok(Destination::Create(
        documents.folders().free_project(files, &stem),
        exercise.starter()?,
    ))
}

fn watch_case(index: usize, state: &mut State, window: &mut Vec<WindowCommand>) {
    if !prepare_run(state, window) {
        return;
    }
    let State {
        sim,
        documents,
        practice,
        messages,
        debugger,
        ..
    } = state;
    let Some(exercise) = practice.exercise() else { return };
    let project = current_project(sim, documents, practice);
    let (simulation, _) = exercise.stage(&exercise.cases[index], &project);
    sim.replace(simulation);
    forget_run(messages, debugger);
    sim.command(Command::Launch(project.entry(), Port::Console));
    practice.start_watching(index, project.manifest);
    messages.remark(msg!("exercise-watching", number = index + 1));
}
