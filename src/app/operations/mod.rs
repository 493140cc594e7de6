//! What needs more than one owner: carrying out commands, taking in the simulation's news, and each frame's upkeep.
//!
//! Nothing here draws. What an operation wants of the window, it adds to a list of [`WindowCommand`]s.

mod debug;
mod edit;
mod files;
mod input;
mod news;
mod power;
mod practice;
mod recovery;
mod run;
mod saving;
mod sources;
mod upkeep;

pub use files::start_work;
pub use news::receive_news;
pub use run::launch;
pub use upkeep::end_frame;

use super::commands::{AppCommand, FeedbackCommand, SettingsCommand, WindowCommand};
use super::state::{Messages, Preferences, Selection, SimClient, State};
use crate::project::Problem;
use crate::sim::Command;

/// The one way in which anything that the user does changes the state. An error is the reason for a refusal.
pub fn carry_out(command: AppCommand, state: &mut State, window: &mut Vec<WindowCommand>) -> Result<(), Problem> {
    match command {
        AppCommand::Run(command) => run::carry_out(command, state, window),
        AppCommand::Controller(command) => input::command_controller(command, &mut state.sim, &mut state.documents),
        AppCommand::Input(command) => input::carry_out(command, state)?,
        AppCommand::Edit(command) => edit::carry_out(command, state)?,
        AppCommand::File(command) => files::carry_out(command, state, window)?,
        AppCommand::Debug(command) => debug::carry_out(command, state),
        AppCommand::Practice(command) => practice::carry_out(command, state, window)?,
        AppCommand::Settings(command) => change_settings(command, &mut state.preferences, &mut state.sim),
        AppCommand::Feedback(command) => give_feedback(command, &mut state.messages, &mut state.selection),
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
        SettingsCommand::MarkWelcomed => preferences.mark_welcomed(),
    }
}

fn give_feedback(command: FeedbackCommand, messages: &mut Messages, selection: &mut Selection) {
    match command {
        FeedbackCommand::Remark(message) => messages.remark(message),
        FeedbackCommand::Report(diagnostic) => messages.report(diagnostic),
        FeedbackCommand::RefuseEntry(refusal) => messages.report_refusal(refusal),
        FeedbackCommand::SelectCube(name) => selection.select_cube(name),
        FeedbackCommand::SelectPosition(slot) => selection.select_position(slot),
    }
}
