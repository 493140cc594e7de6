//! Starting an exercise, checking it, and watching one of its cases.

use std::path::PathBuf;
use std::sync::Arc;

use super::power::forget_run;
use super::run::prepare_run;
use super::sharing::offer_link;
use super::sources::{current_project, set_scene};
use crate::app::commands::{DialogRequest, LinkContents, PracticeCommand, WindowCommand};
use crate::app::layout::Panel;
use crate::app::state::{Destination, Documents, Grouping, State};
use crate::controller::Port;
use crate::grading::Exercise;
use crate::lang::msg;
use crate::project::bundle::Bundle;
use crate::project::{Problem, Project, numbered_names, path_name};
use crate::sim::Command;

pub fn carry_out(command: PracticeCommand, state: &mut State, window: &mut Vec<WindowCommand>) -> Result<(), Problem> {
    match command {
        PracticeCommand::Start(name) => window.push(WindowCommand::Leave(project_for(&name, &state.documents)?)),
        PracticeCommand::Restart => {
            if let Some(exercise) = state.practice.exercise() {
                window.push(WindowCommand::Leave(fresh_attempt(exercise, &state.documents)?));
            }
        }
        PracticeCommand::RestoreScene => {
            if let Some(scene) = state
                .practice
                .exercise()
                .map(|exercise| Arc::clone(&exercise.cases[0].scene))
            {
                let restore = set_scene(scene, state);
                state
                    .history
                    .record(msg!("change-scene"), vec![restore], Grouping::Alone);
            }
        }
        PracticeCommand::Author => {
            let solution = current_project(&state.sim, &state.documents, &state.practice);
            window.push(WindowCommand::OpenDialog(DialogRequest::MakeExercise(Box::new(
                solution,
            ))));
        }
        PracticeCommand::SaveExercise { name, files } => {
            let folder = state
                .documents
                .folders()
                .free_project(state.documents.files(), Bundle::new(&name).name());
            files.create(state.documents.files(), &folder)?;
            state.preferences.add_recent_project(&folder);
            state.messages.remark(msg!("make-saved", path = path_name(&folder)));
        }
        PracticeCommand::ShareExercise { name, files } => {
            offer_link(LinkContents::Exercise(Bundle::of(&name, &files.0)?), state, window);
        }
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
    if let Some(exercise) = &exercise {
        for warning in &exercise.warnings {
            state.messages.report(warning.clone());
        }
        window.push(WindowCommand::Show(Panel::Exercises));
    }
    state.practice.set_exercise(exercise);
    state.planner.set_goals(Vec::new());
}

/// The student's latest attempt at an exercise, or else a new project from its starter.
fn project_for(name: &str, documents: &Documents) -> Result<Destination, Problem> {
    let files = documents.files();
    let exercise = Exercise::named(files, name)?;
    let answers_it = |folder: &PathBuf| {
        let answered = Project::open_programs(files, &[folder]).and_then(|project| Exercise::of(&project));
        answered
            .ok()
            .flatten()
            .is_some_and(|answered| answered.identity() == exercise.identity())
    };
    let short_name = exercise.short_name();
    let folders = numbered_names(&short_name).map(|name| documents.folders().projects.join(name));
    match folders
        .take_while(|folder| files.exists(folder))
        .filter(answers_it)
        .last()
    {
        Some(folder) => Ok(Destination::Open(vec![folder])),
        None => fresh_attempt(&exercise, documents),
    }
}

fn fresh_attempt(exercise: &Exercise, documents: &Documents) -> Result<Destination, Problem> {
    let folder = documents
        .folders()
        .free_project(documents.files(), &exercise.short_name());
    Ok(Destination::Create(folder, exercise.starter()?))
}

pub fn watch_case(index: usize, state: &mut State, window: &mut Vec<WindowCommand>) {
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
    let Some(exercise) = practice.exercise().filter(|exercise| index < exercise.cases.len()) else {
        return;
    };
    let project = current_project(sim, documents, practice);
    let (simulation, _) = exercise.stage(&exercise.cases[index], &project);
    sim.replace(simulation);
    forget_run(messages, debugger);
    sim.command(Command::Launch(project.entry(), Port::Console));
    practice.start_watching(index, project.manifest);
    messages.remark(msg!("exercise-watching", number = index + 1));
}
