//! The commands for the auxiliary serial ports.

use super::{Executor, Waiting};
use crate::controller::eval::arithmetic::parse_number;
use crate::controller::tasks::Wait;
use crate::lang::action::ComAction;
use crate::lang::ir::op::{Resolved, Value};

impl Executor<'_> {
    pub(super) fn com_command(&mut self, port: &Value, action: &ComAction<Resolved>) -> Waiting {
        if matches!(action, ComAction::Clear) && self.value(port)? == 0 {
            self.io.clear_com_ports();
            return Ok(None);
        }
        if self.eval().com_action_is_blocked(port, action)? {
            return Ok(Some(Wait::Condition));
        }
        let port = self.eval().com_index(port)?;
        match action {
            ComAction::Send(value) => {
                let byte = self.value(value)? as u8;
                self.io.com_mut(port).send(&[byte]);
            }
            ComAction::Print { items, ends_line } => {
                let mut text = self.eval().text(items)?;
                if *ends_line {
                    text.push('\r');
                }
                self.io.com_mut(port).send(text.as_bytes());
            }
            ComAction::Get(target) => {
                let byte = self.io.com_mut(port).take_byte().unwrap_or(0);
                self.assign(target, byte.into())?;
            }
            ComAction::Read(target) => {
                let line = self.io.com_mut(port).take_line();
                self.assign(target, parse_number(&line).unwrap_or(0))?;
            }
            ComAction::Clear => self.io.com_mut(port).clear(),
        }
        Ok(None)
    }
}
