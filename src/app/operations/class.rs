//! Marking a class, saving its marks, and watching a student's run.

use crate::app::commands::{ClassCommand, DialogRequest, WindowCommand};
use crate::app::locale::language;
use crate::app::state::{Destination, State};
use crate::grading::sheets::MarkSheet;
use crate::grading::{BUILT_IN, Exercise};
use crate::lang::msg;
use crate::project::bundle::Bundle;
use crate::project::{Problem, holds_program, path_name, problem, unwritable};

pub fn carry_out(command: ClassCommand, state: &mut State, window: &mut Vec<WindowCommand>) -> Result<(), Problem> {
    // A page never asks for these, and is the smaller without them.
    if cfg!(target_family = "wasm") {
        return Ok(());
    }
    let State {
        class,
        documents,
        practice,
        messages,
        preferences,
        ..
    } = state;
    let files = documents.files();
    let sheet = class.exercise().map(|exercise| MarkSheet {
        exercise,
        rows: class.rows(),
        language: language(),
    });
    match (command, sheet) {
        (ClassCommand::Show, _) => {
            if class.download().is_none() {
                let exercise = practice
                    .exercise()
                    .cloned()
                    .map_or_else(|| Exercise::built_in(BUILT_IN[0]), Ok)?;
                class.set_exercise(exercise, files);
            }
            window.push(WindowCommand::OpenDialog(DialogRequest::Class));
        }
        (ClassCommand::SetExercise(name), _) => class.set_exercise(Exercise::named(files, &name)?, files),
        (ClassCommand::SetDownload(path), _) => class.set_download(path, files),
        (ClassCommand::SaveCsv(path), Some(sheet)) => {
            if holds_program(files, &path) || class.download() == Some(&path) {
                return Err(problem(msg!("output-over-work", path = path_name(&path))));
            }
            files.save(&path, &sheet.csv().map_err(|error| unwritable(&path, &error.into()))?)?;
            messages.remark(msg!("saved", name = path_name(&path)));
        }
        (ClassCommand::SaveFeedback(folder), Some(sheet)) => {
            sheet.save_feedback(files, &folder, preferences.settings().link_base.as_deref())?;
            messages.remark(msg!("feedback-written", path = path_name(&folder)));
        }
        (ClassCommand::Watch(index), Some(sheet)) => {
            if let Some(row) = sheet.rows.get(index)
                && let Some(template) = row.replay(sheet.exercise)
            {
                let folder = documents.folders().free_project(files, Bundle::new(row.name()).name());
                window.push(WindowCommand::Leave(Destination::Watch {
                    folder,
                    template,
                    case: row.mark.case_to_watch(),
                }));
            }
        }
        (ClassCommand::SaveCsv(_) | ClassCommand::SaveFeedback(_) | ClassCommand::Watch(_), None) => {}
    }
    Ok(())
}
