//! Giving the project to someone else, as a zip or a link.

use std::path::Path;

use super::sources::current_project;
use crate::app::commands::{DialogRequest, LinkBase, LinkContents, Shareable, WindowCommand};
use crate::app::state::State;
use crate::lang::msg;
use crate::project::bundle::zip;
use crate::project::{Problem, path_name};
use crate::share::{add_other_texts, pack_exercise, pack_project};

pub fn save_zip(path: &Path, state: &mut State) -> Result<(), Problem> {
    let project = current_project(&state.sim, &state.documents, &state.practice);
    let mut bundle = pack_project(&project, &state.documents.workspace().title())?;
    add_other_texts(&mut bundle, &project);
    project.files.save(path, &zip::write(&bundle)?)?;
    state.messages.remark(msg!("saved", name = path_name(path)));
    Ok(())
}

pub fn share(state: &State, window: &mut Vec<WindowCommand>) -> Result<(), Problem> {
    let project = current_project(&state.sim, &state.documents, &state.practice);
    let exercise = state.practice.exercise().map(pack_exercise).transpose()?;
    let project = pack_project(&project, &state.documents.workspace().title())?;
    let contents = match exercise {
        Some(exercise) => LinkContents::Either { project, exercise },
        None => LinkContents::Project(project),
    };
    offer_link(contents, state, window);
    Ok(())
}

pub fn offer_link(contents: LinkContents, state: &State, window: &mut Vec<WindowCommand>) {
    let shareable = Shareable {
        contents,
        base: match &state.page {
            Some(page) => LinkBase::Own(page.address().to_owned()),
            None => LinkBase::Typed(state.preferences.settings().link_base.clone().unwrap_or_default()),
        },
    };
    window.push(WindowCommand::OpenDialog(DialogRequest::Share(Box::new(shareable))));
}
