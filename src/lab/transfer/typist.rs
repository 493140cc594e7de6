//! Gets one errand through. A line is entered only once its echo shows that it arrived whole.

use std::time::Duration;

use super::channel::Channel;
use super::errand::{Cue, Errand};
use crate::controller::CTRL_C;
use crate::lang::{Message, msg};

/// A silence this long shows that a prompt which nobody was waiting for is the last thing to come.
const MOMENT: Duration = Duration::from_millis(200);
const PATIENCE: Duration = Duration::from_secs(5);
const PATIENCE_WHILE_HELD: Duration = Duration::from_secs(30);
const MAX_SETBACKS: u32 = 8;
const MAX_LISTING_BYTES: usize = 1 << 20;
const MAX_REPLY_BYTES: usize = 4096;

/// What the controller is known to refuse with. An error's asterisks are followed by a blank; a heading's are not.
const REFUSALS: [&str; 9] = [
    "*** ",
    "UNRECOGNIZED",
    "SYNTAX ERROR",
    "BAD ARGUMENT",
    "BAD POINT",
    "UNDEFINED",
    "ALREADY IN USE",
    "MISSING (OR BAD)",
    "NOT VALID",
];

/// `Ok(None)` while the errand goes on, and then its reply.
type Polled = Result<Option<String>, Message>;

#[derive(Clone, Copy)]
enum Awaited {
    /// Any prompt, and a moment's silence.
    Calm,
    /// The echo of this many characters of the line.
    Echo(usize),
    Reply,
}

pub struct Typist {
    errand: Errand,
    /// Which of the errand's lines is being typed.
    index: usize,
    awaited: Awaited,
    setbacks: u32,
    earlier_replies: Vec<String>,
    has_asked_for_echo: bool,
}

impl Typist {
    pub fn start(errand: Errand, channel: &mut Channel) -> Self {
        let mut typist = Self {
            errand,
            index: 0,
            awaited: Awaited::Calm,
            setbacks: 0,
            earlier_replies: Vec::new(),
            has_asked_for_echo: false,
        };
        match typist.errand {
            Errand::Attention => channel.start_over(&CTRL_C.to_string()),
            Errand::Ask(_) | Errand::Tell(_) => typist.type_line(0, channel),
        }
        typist
    }

    fn line(&self) -> &str {
        self.errand.line(self.index)
    }

    /// The first character goes alone. Were it garbled into `~`, the others would jog the arm.
    fn type_line(&mut self, index: usize, channel: &mut Channel) {
        self.index = index;
        let first = self.line().ceil_char_boundary(1);
        channel.start_over(&self.line()[..first]);
        self.awaited = Awaited::Echo(first);
    }

    pub fn poll(&mut self, channel: &mut Channel) -> Polled {
        let room = match self.errand {
            Errand::Ask(_) => MAX_LISTING_BYTES,
            Errand::Attention | Errand::Tell(_) => MAX_REPLY_BYTES,
        };
        let patience = if channel.is_held() {
            PATIENCE_WHILE_HELD
        } else {
            PATIENCE
        };
        if channel.heard().len() > room {
            return Err(self.no_answer());
        }
        if channel.silence() >= patience {
            return self.time_out(channel);
        }
        match self.awaited {
            Awaited::Calm => self.settle(channel),
            Awaited::Echo(sent) => self.check_echo(sent, channel),
            Awaited::Reply => self.check_reply(channel),
        }
    }

    fn no_answer(&self) -> Message {
        match self.errand {
            Errand::Attention => msg!("no-answer_at-all"),
            Errand::Ask(_) | Errand::Tell(_) => msg!("no-answer", line = self.errand.line(0)),
        }
    }

    fn garbled(&self) -> Message {
        msg!("garbled", line = self.errand.line(0))
    }

    fn time_out(&mut self, channel: &mut Channel) -> Polled {
        match (self.awaited, &self.errand) {
            _ if !channel.has_sent_all() => Err(self.no_answer()),
            (Awaited::Calm, _) if channel.heard().is_empty() => Err(self.no_answer()),
            // A program that is asking answers Ctrl+C, but never with a prompt.
            (Awaited::Calm, Errand::Attention) if self.setbacks > 0 => Err(self.no_answer()),
            (Awaited::Calm, _) => self.try_again(self.no_answer(), channel),
            // Whether the line was acted on is not known, so it must not be typed twice.
            (Awaited::Reply, Errand::Tell(_)) => Err(self.no_answer()),
            _ => self.try_again(self.garbled(), channel),
        }
    }

    fn count_setback(&mut self, why: Message) -> Result<(), Message> {
        self.setbacks += 1;
        if self.setbacks > MAX_SETBACKS { Err(why) } else { Ok(()) }
    }

    /// Ctrl+C drops the line, and the command that it may be answering.
    fn try_again(&mut self, why: Message, channel: &mut Channel) -> Polled {
        self.count_setback(why)?;
        channel.start_over(&CTRL_C.to_string());
        self.awaited = Awaited::Calm;
        Ok(None)
    }

    fn settle(&mut self, channel: &mut Channel) -> Polled {
        if !channel.has_sent_all() || channel.silence() < MOMENT {
            return Ok(None);
        }
        match (Cue::of(channel.last_row()), &self.errand) {
            (None | Some(Cue::Question), _) => {}
            // Echo may be off, so these two are typed blind.
            (Some(Cue::Editor), Errand::Attention) => {
                self.count_setback(self.no_answer())?;
                channel.start_over("EXIT\r");
            }
            (Some(Cue::Direct), Errand::Attention) if !self.has_asked_for_echo => {
                self.has_asked_for_echo = true;
                channel.start_over("ECHO\r");
            }
            (Some(Cue::Direct), Errand::Attention) => return Ok(Some(String::new())),
            (Some(_), Errand::Ask(_) | Errand::Tell(_)) => self.type_line(0, channel),
        }
        Ok(None)
    }

    fn check_echo(&mut self, sent: usize, channel: &mut Channel) -> Polled {
        // The end of the last prompt may come late.
        let echo = channel.heard().trim_start_matches([' ', '>']);
        let (typed, rest) = self.line().split_at(sent);
        if echo.contains('\n') && matches!(self.errand, Errand::Tell(_)) {
            // A character may have become a CR, and entered half the line.
            return Err(self.garbled());
        }
        if !typed.starts_with(echo) {
            return self.try_again(self.garbled(), channel);
        }
        if echo == typed && rest.is_empty() {
            channel.start_over("\r");
            self.awaited = Awaited::Reply;
        } else if echo == typed {
            channel.send(rest);
            self.awaited = Awaited::Echo(self.line().len());
        }
        Ok(None)
    }

    fn check_reply(&mut self, channel: &mut Channel) -> Polled {
        if channel.last_row().trim_start().starts_with("Type <cr>") {
            if channel.silence() >= MOMENT {
                channel.forget_last_row();
                channel.send("\r");
            }
            return Ok(None);
        }
        let Some(cue) = Cue::of(channel.last_row()) else {
            return Ok(None);
        };
        let Some((before_enter, rest)) = channel.heard().split_once('\n') else {
            return Ok(None);
        };
        let is_whole = before_enter.trim_matches([' ', '>']).is_empty();
        let reply = rest[..rest.len() - channel.last_row().len()].to_owned();
        match &self.errand {
            Errand::Tell(lines) if is_whole => {
                let is_expected = lines.get(self.index).is_none_or(|line| line.cue == cue);
                let is_last = self.index + 1 >= lines.len();
                if let Some(refusal) = refusal_in(&reply).or((!is_expected).then_some(rest)) {
                    return Err(msg!("refused", line = self.errand.line(0), reply = refusal.trim()));
                }
                if is_last {
                    return Ok(Some(reply));
                }
                self.type_line(self.index + 1, channel);
                Ok(None)
            }
            Errand::Tell(_) => Err(self.garbled()),
            _ if cue != Cue::Direct => Ok(None),
            _ if is_whole => self.compare(reply, channel),
            _ => self.try_again(self.garbled(), channel),
        }
    }

    /// A reply has no echo to check it by, so only a second one can show that it came whole.
    fn compare(&mut self, reply: String, channel: &mut Channel) -> Polled {
        if self.earlier_replies.contains(&reply) {
            return Ok(Some(reply));
        }
        self.count_setback(msg!("garbled_reply", line = self.line()))?;
        self.earlier_replies.push(reply);
        self.type_line(0, channel);
        Ok(None)
    }
}

fn refusal_in(reply: &str) -> Option<&str> {
    reply.lines().find(|row| {
        let row = row.to_ascii_uppercase();
        REFUSALS.iter().any(|refusal| row.contains(refusal))
    })
}
