//! The bytes on their way in each direction.

use std::time::Duration;

const XON: u8 = 0x11;
const XOFF: u8 = 0x13;

#[derive(Default)]
pub struct Channel {
    outgoing: Vec<u8>,
    /// With LF for each line's end, whether that came as CR, LF or both.
    heard: String,
    after_cr: bool,
    /// The controller has sent XOFF. Not every port acts on that by itself.
    is_held: bool,
    /// Since anything last passed.
    silence: Duration,
}

impl Channel {
    /// `elapsed` has passed since the last call, and the bytes came at the end of it.
    pub fn receive(&mut self, bytes: &[u8], elapsed: Duration) {
        self.silence = self.silence.saturating_add(elapsed);
        for &byte in bytes {
            match byte {
                0 => {}
                XOFF => self.is_held = true,
                XON if self.is_held => {
                    self.is_held = false;
                    self.silence = Duration::ZERO;
                }
                XON => {}
                _ => self.hear(byte),
            }
        }
    }

    fn hear(&mut self, byte: u8) {
        match byte {
            b'\n' if self.after_cr => {}
            b'\r' => self.heard.push('\n'),
            _ => self.heard.push(byte.into()),
        }
        self.after_cr = byte == b'\r';
        self.silence = Duration::ZERO;
    }

    /// Forgets what was heard, and whatever has not left yet.
    pub fn start_over(&mut self, text: &str) {
        self.heard.clear();
        self.outgoing.clear();
        self.send(text);
    }

    pub fn send(&mut self, text: &str) {
        self.outgoing.extend(text.bytes());
        self.silence = Duration::ZERO;
    }

    pub fn outgoing(&self) -> &[u8] {
        if self.is_held { &[] } else { &self.outgoing }
    }

    pub fn mark_sent(&mut self, count: usize) {
        if count > 0 {
            self.outgoing.drain(..count.min(self.outgoing.len()));
            self.silence = Duration::ZERO;
        }
    }

    pub fn has_sent_all(&self) -> bool {
        self.outgoing.is_empty()
    }

    pub fn is_held(&self) -> bool {
        self.is_held
    }

    pub fn silence(&self) -> Duration {
        self.silence
    }

    pub fn heard(&self) -> &str {
        &self.heard
    }

    /// The line that has not ended yet, where a prompt would be.
    pub fn last_row(&self) -> &str {
        self.heard.rsplit('\n').next().unwrap_or_default()
    }

    pub fn forget_last_row(&mut self) {
        self.heard.truncate(self.heard.len() - self.last_row().len());
    }
}
