//! Inputs and replies that are given in advance, as `--input` and an exercise's cases do.

use std::collections::VecDeque;
use std::str::FromStr;

use serde::Deserialize;

use crate::controller::{Asking, Controller, LineNumber, Port};
use crate::lang::action::Bank;

/// An input that changes at a tick, spelled `TICK:N=V`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub struct Input {
    pub tick: u64,
    pub line: LineNumber,
    pub on: bool,
}

impl FromStr for Input {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parse = || {
            let (tick, change) = text.split_once(':')?;
            let (line, state) = change.split_once('=')?;
            let on = match state.trim() {
                "0" => false,
                "1" => true,
                _ => return None,
            };
            Some(Self {
                tick: tick.trim().parse().ok()?,
                line: LineNumber::new(line.trim().parse().ok()?)?,
                on,
            })
        };
        parse().ok_or_else(|| format!("`{text}` is not TICK:N=V with N from 1 to 16 and V 0 or 1, as in 200:1=1"))
    }
}

impl std::fmt::Display for Input {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{}:{}={}", self.tick, self.line.get(), u8::from(self.on))
    }
}

impl TryFrom<String> for Input {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

#[derive(Clone, Debug, Default)]
pub struct ScriptedInput {
    inputs: VecDeque<Input>,
    replies: VecDeque<i32>,
}

impl ScriptedInput {
    pub fn new(inputs: &[Input], replies: &[i32]) -> Self {
        let mut inputs = inputs.to_vec();
        inputs.sort_by_key(|input| input.tick);
        Self {
            inputs: inputs.into(),
            replies: replies.iter().copied().collect(),
        }
    }

    pub fn has_inputs(&self) -> bool {
        !self.inputs.is_empty()
    }

    pub fn next_tick(&self) -> Option<u64> {
        self.inputs.front().map(|input| input.tick)
    }

    pub fn has_replies(&self) -> bool {
        !self.replies.is_empty()
    }

    /// Gives what is due. A GET takes a reply as a key's code.
    pub fn give(&mut self, controller: &mut Controller) {
        while let Some(Input { line, on, .. }) = self.inputs.pop_front_if(|input| input.tick <= controller.time()) {
            controller.set_line(Bank::In, line, on);
        }
        let typed = self
            .replies
            .front()
            .and_then(|&reply| match controller.asking(Port::Console) {
                Asking::Number => Some(format!("{reply}\r")),
                Asking::Key => Some(char::from(reply as u8).into()),
                _ => None,
            });
        if let Some(typed) = typed {
            self.replies.pop_front();
            controller.type_text(Port::Console, &typed);
        }
    }
}
