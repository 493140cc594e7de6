//! The commands by which a program prints and asks.

use super::{Executor, Waiting};
use crate::controller::Output;
use crate::controller::eval::arithmetic::parse_number;
use crate::controller::tasks::Wait;
use crate::lang::action::{ConsoleAction, Item};
use crate::lang::ir::op::{Resolved, Variable};

impl Executor<'_> {
    pub(super) fn console_command(&mut self, action: &ConsoleAction<Resolved>) -> Waiting {
        match action {
            ConsoleAction::Print { items, new_line } => {
                let mut text = self.eval().text(items)?;
                if *new_line {
                    let ends_line = self.axes.model().conventions.println_ends_line;
                    text.insert(if ends_line { text.len() } else { 0 }, '\n');
                }
                self.print(text);
            }
            ConsoleAction::Read(items) => return self.read_items(items),
            ConsoleAction::Get(target) => match self.take_reply().and_then(|reply| reply.chars().next()) {
                Some(key) => self.assign(target, key as i32)?,
                None => return Ok(Some(Wait::Key)),
            },
            ConsoleAction::Clear => self.write(Output::Clear),
        }
        Ok(None)
    }

    /// Goes on from the item that it last waited at.
    fn read_items(&mut self, items: &[Item<Variable>]) -> Waiting {
        while let Some(item) = items.get(self.task().prompting().step) {
            match (item, self.take_reply()) {
                (Item::Text(text), _) => self.print(text),
                (Item::Value(target), Some(reply)) => self.assign(target, parse_number(&reply).unwrap_or(0))?,
                (Item::Value(_), None) => {
                    self.print("?");
                    return Ok(Some(Wait::Line));
                }
            }
            self.task_mut().prompting_mut().step += 1;
        }
        Ok(None)
    }
}
