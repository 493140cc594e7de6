//! The auxiliary serial ports. Nothing is wired to them: the user feeds them and reads what they send.

use std::collections::VecDeque;

pub const COM_PORTS: usize = 8;
/// Each buffer keeps the newest of its bytes.
const MAX_BUFFERED: usize = 1 << 16;

/// Which of the ports, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ComIndex(usize);

impl ComIndex {
    pub fn new(index: usize) -> Option<Self> {
        (index < COM_PORTS).then_some(Self(index))
    }

    pub(super) fn get(self) -> usize {
        self.0
    }
}

#[derive(Clone, Debug, Default)]
pub struct ComPort {
    received: VecDeque<u8>,
    sent: VecDeque<u8>,
}

impl ComPort {
    /// What has been fed, and not yet taken by a program.
    pub fn received(&self) -> &VecDeque<u8> {
        &self.received
    }

    pub fn sent(&self) -> &VecDeque<u8> {
        &self.sent
    }

    pub fn feed(&mut self, bytes: &[u8]) {
        append(&mut self.received, bytes);
    }

    pub fn send(&mut self, bytes: &[u8]) {
        append(&mut self.sent, bytes);
    }

    pub fn has_line(&self) -> bool {
        self.received.contains(&b'\r')
    }

    pub fn take_byte(&mut self) -> Option<u8> {
        self.received.pop_front()
    }

    /// Takes the bytes up to and with the next CR, and gives those before it.
    pub fn take_line(&mut self) -> String {
        std::iter::from_fn(|| self.take_byte())
            .take_while(|&byte| byte != b'\r')
            .map(char::from)
            .collect()
    }

    /// Drops what has been received.
    pub fn clear(&mut self) {
        self.received.clear();
    }
}

fn append(buffer: &mut VecDeque<u8>, bytes: &[u8]) {
    buffer.extend(bytes);
    buffer.drain(..buffer.len().saturating_sub(MAX_BUFFERED));
}
