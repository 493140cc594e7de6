//! A serial line between a transfer and our controller, in made-up time and with whatever faults a test asks for.

use std::collections::VecDeque;
use std::time::Duration;

use super::{Command, Port, Simulation};
use crate::lab::{Export, Transfer, TransferStatus};
use crate::lang::Message;
use crate::serial::reply_bytes;

const STEP: Duration = Duration::from_millis(20);
const XON: u8 = 0x11;
const XOFF: u8 = 0x13;

/// By default there are none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Faults {
    pub seed: u64,
    /// At most this many bytes pass at a time.
    pub max_burst: Option<u64>,
    /// Now and then nothing passes, for up to this many steps.
    pub max_stall: u64,
    /// The controller fills those stalls with XOFF.
    pub stalls_with_xoff: bool,
    /// One byte in this many is changed, lost or doubled.
    pub noise: Option<u64>,
    /// The cable is pulled after this many bytes.
    pub lifetime: Option<usize>,
}

pub struct Cable<'a> {
    lab: &'a mut Simulation,
    faults: Faults,
    to_host: VecDeque<u8>,
    stall_left: u64,
    pub bytes_carried: usize,
}

impl<'a> Cable<'a> {
    pub fn new(lab: &'a mut Simulation, faults: Faults) -> Self {
        drop(lab.take_events());
        Self {
            lab,
            faults,
            to_host: VecDeque::new(),
            stall_left: 0,
            bytes_carried: 0,
        }
    }

    pub fn send(&mut self, export: &Export) -> Result<(), Message> {
        let mut transfer = self.connect()?;
        transfer.load(export);
        self.finish(&mut transfer)
    }

    pub fn connect(&mut self) -> Result<Transfer, Message> {
        let mut transfer = Transfer::connect();
        self.finish(&mut transfer)?;
        Ok(transfer)
    }

    pub fn finish(&mut self, transfer: &mut Transfer) -> Result<(), Message> {
        for _ in 0..1_000_000 {
            match transfer.status() {
                TransferStatus::Working { .. } => self.step(transfer),
                TransferStatus::Ready => return Ok(()),
                TransferStatus::Failed(why) => return Err(why),
            }
        }
        panic!("the transfer never ends");
    }

    pub fn step(&mut self, transfer: &mut Transfer) {
        if self.stall_left == 0 && self.faults.max_stall > 0 && self.below(40) == 0 {
            self.stall_left = 1 + self.below(self.faults.max_stall);
            if self.faults.stalls_with_xoff {
                transfer.poll(&[XOFF], Duration::ZERO);
            }
        }
        if self.stall_left > 0 {
            return self.stall(transfer);
        }
        let count = transfer.outgoing().len().min(self.burst());
        let typed = self.carry(&transfer.outgoing()[..count]);
        transfer.mark_sent(count);
        if !typed.is_empty() {
            self.lab.apply(&Command::Type(
                Port::Serial,
                typed.into_iter().map(char::from).collect(),
            ));
            self.to_host
                .extend(self.lab.take_events().filter_map(|event| reply_bytes(&event)).flatten());
        }
        let count = self.burst().min(self.to_host.len());
        let replied: Vec<_> = self.to_host.drain(..count).collect();
        transfer.poll(&self.carry(&replied), STEP);
    }

    fn stall(&mut self, transfer: &mut Transfer) {
        self.stall_left -= 1;
        if self.faults.stalls_with_xoff {
            assert_eq!(transfer.outgoing(), b"", "it sends in spite of XOFF");
        }
        let is_released = self.faults.stalls_with_xoff && self.stall_left == 0;
        transfer.poll(if is_released { &[XON] } else { &[] }, STEP);
    }

    fn burst(&mut self) -> usize {
        self.faults
            .max_burst
            .map_or(usize::MAX, |max| 1 + self.below(max) as usize)
    }

    /// What comes out at the other end.
    fn carry(&mut self, bytes: &[u8]) -> Vec<u8> {
        let mut arrived = Vec::new();
        for &byte in bytes {
            self.bytes_carried += 1;
            if self
                .faults
                .lifetime
                .is_some_and(|lifetime| self.bytes_carried > lifetime)
            {
                break;
            }
            match self.faults.noise.map(|rarity| self.below(3 * rarity)) {
                Some(0) => arrived.push(byte ^ (1 << self.below(8))),
                Some(1) => {}
                Some(2) => arrived.extend([byte, byte]),
                _ => arrived.push(byte),
            }
        }
        arrived
    }

    /// Knuth's linear congruential generator.
    fn below(&mut self, limit: u64) -> u64 {
        let state = &mut self.faults.seed;
        *state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (*state >> 33) % limit
    }
}
