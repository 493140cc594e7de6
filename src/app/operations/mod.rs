//! What needs more than one owner: carrying out commands, taking in the simulation's news, and each frame's upkeep.
//!
//! Nothing here draws. What an operation wants of the window, it adds to a list of [`WindowCommand`]s.

mod class;
mod debug;
mod edit;
mod files;
mod importing;
mod input;
mod lab;
mod naming;
mod news;
mod opening;
mod plan;
mod power;
mod practice;
mod projects;
mod recovery;
mod run;
mod saving;
mod sharing;
mod sources;
mod undo;
mod upkeep;
mod uploads;

pub use lab::advance_visit;
pub use news::receive_news;
pub use opening::start_work;
pub use run::launch;

pub use sources::current_project;
pub use undo::grant_wishes;
pub use upkeep::end_frame;

use super::commands::{AppCommand, FeedbackCommand, SettingsCommand, WindowCommand};
use super::state::{Preferences, SimClient, State};
use crate::project::Problem;
use crate::sim::Command;

/// The one way in which anything that the user does changes the state. An error is the reason for a refusal.
pub fn carry_out(command: AppCommand, state: &mut State, window: &mut Vec<WindowCommand>) -> Result<(), Problem> {
    match command {
        AppCommand::Run(command) => run::carry_out(command, state, window),
        AppCommand::Controller(command) => {
            state.messages.forget_trouble();
            input::command_controller(command, &mut state.sim, &mut state.documents);
        }
        AppCommand::Input(command) => input::carry_out(command, state)?,
        AppCommand::Edit(command) => edit::carry_out(command, state, window)?,
        AppCommand::File(command) => files::carry_out(command, state, window)?,
        AppCommand::Debug(command) => debug::carry_out(command, state),
        AppCommand::Practice(command) => practice::carry_out(command, state, window)?,
        AppCommand::Class(command) => class::carry_out(command, state, window)?,
        AppCommand::Plan(command) => plan::carry_out(command, state, window)?,
        AppCommand::Lab(command) => lab::carry_out(command, state, window),
        AppCommand::Settings(command) => change_settings(command, &mut state.preferences, &mut state.sim),
        AppCommand::Feedback(command) => give_feedback(command, state),
        AppCommand::Window(command) => window.push(command),
    }
    Ok(())
}

fn change_settings(command: SettingsCommand, preferences: &mut Preferences, sim: &mut SimClient) {
    match command {
        SettingsCommand::Replace(settings) => {
            if settings.options() != preferences.settings().options() {
                sim.command(Command::SetOptions(settings.options()));
            }
            preferences.replace(*settings);
        }
        SettingsCommand::Zoom(points) => preferences.zoom(points),
        SettingsCommand::MarkWelcomed => preferences.mark_welcomed(),
        SettingsCommand::SetLinkBase(address) => preferences.set_link_base(address),
    }
}

fn give_feedback(command: FeedbackCommand, state: &mut State) {
    let State {
        messages,
        selection,
        page,
        ..
    } = state;
    match command {
        FeedbackCommand::Remark(message) => messages.remark(message),
        FeedbackCommand::Report(diagnostic) => messages.report(diagnostic),
        FeedbackCommand::RefuseEntry(refusal) => messages.report_refusal(refusal),
        FeedbackCommand::StorageTrouble(why) => {
            if let Some(page) = page {
                page.set_storage_trouble(why);
            }
        }
        FeedbackCommand::Select(item) => selection.select(item),
        FeedbackCommand::SelectPosition(slot) => selection.select_position(slot),
    }
}
