//! The commands by which a program prints and asks.

use std::fmt::Write;

use super::execute::Waiting;
use super::fault::Fallible;
use super::{Controller, Output, Wait};
use crate::lang::action::{ConsoleAction, Item};
use crate::lang::ir::op::{Resolved, Value, Variable};

/// A typed number, if it is one that a variable can hold.
pub(super) fn number(reply: &str) -> Option<i32> {
    reply.trim().parse().ok().filter(|&number| number != i32::MIN)
}

impl Controller {
    pub(super) fn console_command(&mut self, action: &ConsoleAction<Resolved>) -> Waiting {
        match action {
            ConsoleAction::Print { items, new_line } => {
                let text = self.format(items)?;
                self.print(match (new_line, self.model.conventions.println_ends_line) {
                    (false, _) => text,
                    (true, false) => format!("\n{text}"),
                    (true, true) => text + "\n",
                });
            }
            ConsoleAction::Read(items) => return self.read_items(items),
            ConsoleAction::Get(target) => {
                match self.task_mut().dialogue.reply.take().and_then(|key| key.chars().next()) {
                    Some(key) => self.assign(target, key as i32)?,
                    None => return Ok(Some(Wait::Key)),
                }
            }
            ConsoleAction::Clear => self.write(self.task().port, Output::Clear),
        }
        Ok(None)
    }

    pub(super) fn print(&mut self, text: impl Into<String>) {
        self.write(self.task().port, Output::Text(text.into()));
    }

    pub(super) fn format(&self, items: &[Item<Value>]) -> Fallible<String> {
        let mut text = String::new();
        for item in items {
            match item {
                Item::Text(piece) => text.push_str(piece),
                Item::Value(value) => _ = write!(text, "{}", self.value(value)?),
            }
        }
        Ok(text)
    }

    /// Goes on from the item that it last waited at.
    fn read_items(&mut self, items: &[Item<Variable>]) -> Waiting {
        while let Some(item) = items.get(self.task().dialogue.step) {
            match (item, self.task_mut().dialogue.reply.take()) {
                (Item::Text(text), _) => self.print(text),
                (Item::Value(target), Some(reply)) => self.assign(target, number(&reply).unwrap_or(0))?,
                (Item::Value(_), None) => {
                    self.print("?");
                    return Ok(Some(Wait::Line));
                }
            }
            self.task_mut().dialogue.step += 1;
        }
        Ok(None)
    }
}
