//! The state, and the way in which commands reach it.

use egui::Context;

use super::commands::{AppCommand, CommandQueue, WindowCommand};
use super::operations;
use super::state::State;
use crate::project::Problem;

pub struct Store {
    pub state: State,
    /// They wait until everything has been drawn.
    pub window_commands: Vec<WindowCommand>,
}

impl Store {
    /// Lets a part of the window read the state, then carries out its commands, so that the next part sees the result.
    pub fn draw<T>(&mut self, context: &Context, part: impl FnOnce(&State, &mut CommandQueue) -> T) -> T {
        let mut commands = CommandQueue::default();
        let result = part(&self.state, &mut commands);
        for command in commands.take() {
            self.carry_out(command);
            // The state has changed since it was drawn.
            context.request_repaint();
        }
        result
    }

    pub fn carry_out(&mut self, command: AppCommand) {
        if let Err(refusal) = self.try_carry_out(command) {
            self.state.messages.report(*refusal);
        }
    }

    pub fn try_carry_out(&mut self, command: AppCommand) -> Result<(), Problem> {
        operations::carry_out(command, &mut self.state, &mut self.window_commands)
    }
}
