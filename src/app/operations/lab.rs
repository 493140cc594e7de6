//! The way to a real controller and back: the export, Send and Pull.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::saving::show_reports;
use super::sources::current_project;
use crate::app::commands::{LabCommand, WindowCommand};
use crate::app::locale::tr;
use crate::app::state::{Documents, LineStyle, State, VisitStage};
use crate::lab::{self, Contents, Export};
use crate::lang::SourceFile;
use crate::project::{Problem, SCENE_FILE, path_name, robot_file, to_text};

/// The dialogue waits for silences, which wake nobody.
const POLL_PERIOD: Duration = Duration::from_millis(50);
const PULLED_FOLDER: &str = "from-the-lab";
const BACKUP_FOLDER: &str = "controller-backup";

pub fn carry_out(command: LabCommand, state: &mut State, window: &mut Vec<WindowCommand>) {
    match command {
        LabCommand::ListPorts => state.lab_visit.list_ports(),
        LabCommand::Send { port } => {
            if let Some(export) = prepare(state, window) {
                for warning in &export.warnings {
                    state.messages.report(warning.clone());
                }
                state.lab_visit.start(port, Some(export));
            }
        }
        LabCommand::Pull { port } => state.lab_visit.start(port, None),
        LabCommand::AllowReplacing => state.lab_visit.allow_replacing(),
        LabCommand::Cancel => state.lab_visit.cancel(),
    }
}

pub fn export(path: &Path, state: &mut State, window: &mut Vec<WindowCommand>) -> Result<(), Problem> {
    if let Some(export) = prepare(state, window) {
        state.documents.files().save(path, &export.bytes())?;
        state.messages.remark(export.summary(&path_name(path)));
        show_reports(export.warnings, &mut state.messages, window);
    }
    Ok(())
}

/// Lists the names that it changes, or else shows why it is refused.
fn prepare(state: &mut State, window: &mut Vec<WindowCommand>) -> Option<Export> {
    let project = current_project(&state.sim, &state.documents, &state.practice);
    let setup = project
        .setup(state.documents.robot_override())
        .map_err(|problem| vec![*problem]);
    match setup.and_then(|setup| lab::export_project(&project, &setup)) {
        Ok(export) => {
            for (old, new) in &export.renamed {
                let renaming = tr!("export-renamed", old = old, new = new);
                state.messages.log_mut().line(&renaming, LineStyle::Remark, None);
            }
            Some(export)
        }
        Err(refusals) => {
            show_reports(refusals, &mut state.messages, window);
            None
        }
    }
}

/// Says how soon it needs another frame, if it does.
pub fn advance_visit(state: &mut State) -> Option<Duration> {
    let State {
        lab_visit,
        documents,
        messages,
        ..
    } = state;
    lab_visit.poll();
    if let Some(contents) = lab_visit.unsaved_contents() {
        for warning in contents.warnings() {
            messages.report(warning.clone());
        }
        let name = if lab_visit.is_sending() {
            BACKUP_FOLDER
        } else {
            PULLED_FOLDER
        };
        let saved = save_contents(contents, name, documents);

        lab_visit.finish_saving(saved.map_err(|why| *why));
    }
    match lab_visit.stage()? {
        VisitStage::Opening | VisitStage::Asking(_) => None,
        _ => Some(POLL_PERIOD),
    }
}

/// Makes a new project with the open one's robot and scene, so that work can go on in it.
fn save_contents(contents: &Contents, name: &str, documents: &Documents) -> Result<PathBuf, Problem> {
    let files = documents.files();
    let (mut robot, relative_to) = match documents.robot_override() {
        Some(robot) => (Some(robot.to_owned()), None),
        None => (documents.manifest().robot.clone(), documents.workspace().folder()),
    };
    let mut extras = vec![SourceFile::new(SCENE_FILE, to_text(documents.scene())?)];
    if let Some(name) = &mut robot
        && let Some(copy) = robot_file(files, name, relative_to.unwrap_or(Path::new("")))?
    {
        name.clone_from(&copy.name);
        extras.push(copy);
    }
    let mut project = contents.project(robot)?;
    project.0.extend(extras);
    let folder = documents.folders().free_project(files, name);
    project.create(files, &folder)?;
    Ok(folder)
}
