//! The auxiliary serial ports. Nothing is wired to them: the user feeds them and reads what they send.

use std::collections::VecDeque;

use super::execute::Waiting;
use super::fault::{Cause, Fallible};
use super::{Controller, Wait};
use crate::lang::action::ComAction;
use crate::lang::ir::op::{Resolved, Value};
use crate::lang::msg;

pub const COM_PORTS: usize = 8;
/// Each buffer keeps the newest of its bytes.
const BUFFER: usize = 1 << 16;

#[derive(Clone, Debug, Default)]
pub struct ComPort {
    /// Fed, and not yet taken by a program.
    pub received: VecDeque<u8>,
    pub sent: VecDeque<u8>,
}

fn append(buffer: &mut VecDeque<u8>, bytes: &[u8]) {
    buffer.extend(bytes);
    buffer.drain(..buffer.len().saturating_sub(BUFFER));
}

impl Controller {
    pub fn com_ports(&self) -> &[ComPort; COM_PORTS] {
        &self.com
    }

    /// `port` counts from 0.
    pub fn feed_com(&mut self, port: usize, bytes: &[u8]) {
        if let Some(port) = self.com.get_mut(port) {
            append(&mut port.received, bytes);
        }
    }

    fn com_index(&self, port: &Value) -> Fallible<usize> {
        let port = self.value(port)?;
        let missing = || Cause::Index.because(msg!("index", name = "COM", index = port, length = COM_PORTS));
        (port as usize)
            .checked_sub(1)
            .filter(|&index| index < COM_PORTS)
            .ok_or_else(missing)
    }

    pub(super) fn com_blocks(&self, port: &Value, action: &ComAction<Resolved>) -> Fallible<bool> {
        Ok(match action {
            ComAction::Get(_) => self.com[self.com_index(port)?].received.is_empty(),
            ComAction::Read(_) => !self.com[self.com_index(port)?].received.contains(&b'\r'),
            _ => false,
        })
    }

    pub(super) fn com_command(&mut self, port: &Value, action: &ComAction<Resolved>) -> Waiting {
        if matches!(action, ComAction::Clear) && self.value(port)? == 0 {
            for port in &mut self.com {
                port.received.clear();
            }
            return Ok(None);
        }
        if self.com_blocks(port, action)? {
            return Ok(Some(Wait::Condition));
        }
        let index = self.com_index(port)?;
        match action {
            ComAction::Send(value) => {
                let byte = self.value(value)? as u8;
                append(&mut self.com[index].sent, &[byte]);
            }
            ComAction::Print { items, ends_line } => {
                let text = self.format(items)? + if *ends_line { "\r" } else { "" };
                append(&mut self.com[index].sent, text.as_bytes());
            }
            ComAction::Get(target) => {
                let byte = self.com[index].received.pop_front().unwrap_or(0);
                self.assign(target, byte.into())?;
            }
            ComAction::Read(target) => {
                let line =
                    std::iter::from_fn(|| self.com[index].received.pop_front()).take_while(|&byte| byte != b'\r');
                let number = super::console::number(&line.map(char::from).collect::<String>());
                self.assign(target, number.unwrap_or(0))?;
            }
            ComAction::Clear => self.com[index].received.clear(),
        }
        Ok(None)
    }
}
