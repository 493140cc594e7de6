//! Offering the unsaved work that other runs have left in a project.

use super::power::power_on;
use crate::app::commands::{DialogRequest, RecoveryAnswer, WindowCommand};
use crate::app::state::{State, UndoHistory};
use crate::lang::msg;
use crate::project::recovery::Offer;
use crate::project::{Problem, path_name};

/// A file that cannot be read is reported and left, so that the user can pick the text out of it.
pub fn make_offers(state: &mut State, window: &mut Vec<WindowCommand>) {
    let files = state.documents.files().clone();
    let slots = state.documents.recovery_slots();
    let mut paths = slots.used(&files);
    if state.page.is_some() {
        // There the first is restored unasked.
        paths.reverse();
    }
    for path in paths {
        let Some(offer) = state.messages.ok_or_report(Offer::read(&files, &slots, &path)) else {
            continue;
        };
        let workspace = state.documents.workspace();
        if offer.recovery.changes_nothing(workspace) {
            offer.withdraw(&files);
        } else if state.page.is_some() && !workspace.is_edited() && offer.newer_files(workspace).is_empty() {
            // A page is closed without a thought, and is expected to come back as it was.
            let restored = answer(&offer, RecoveryAnswer::Restore, state);
            state.messages.ok_or_report(restored);
        } else {
            window.push(WindowCommand::OpenDialog(DialogRequest::Recover(Box::new(offer))));
        }
    }
}

/// The offer's file goes only once its work is safe somewhere else.
pub fn answer(offer: &Offer, answer: RecoveryAnswer, state: &mut State) -> Result<(), Problem> {
    if offer.project != state.documents.recovery_slots() {
        return Ok(());
    }
    match answer {
        RecoveryAnswer::Restore => {
            state.documents.restore(offer.recovery.clone());
            state.history = UndoHistory::default();
            power_on(state);
            state.documents.autosave()?;
        }
        RecoveryAnswer::KeepBoth => {
            let mut copy = state.documents.workspace().clone();
            offer.recovery.clone().restore(&mut copy);
            let name = format!("{}-recovered", copy.title());
            let folder = state.documents.folders().free_project(copy.files(), &name);
            copy.save_as(&folder)?;
            state
                .messages
                .remark(msg!("recovered-beside", path = path_name(&folder)));
        }
        RecoveryAnswer::Discard => {}
    }
    offer.withdraw(state.documents.files());
    Ok(())
}
