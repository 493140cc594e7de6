//! A wire that is no faster than a real line, so that a script which is too hasty for the lab fails here too.

use std::num::NonZeroU32;
use std::time::{Duration, Instant};

use super::wire::{Heard, Wire};

/// With its start and stop bits.
const BITS_PER_BYTE: u32 = 10;
/// Time that a line has not used is kept for this long, to make up for the server's naps.
const MAX_CATCH_UP: Duration = Duration::from_millis(5);

pub struct Paced {
    wire: Box<dyn Wire>,
    start: Instant,
    inbound: Throttle,
    outbound: Throttle,
}

impl Paced {
    pub fn new(wire: Box<dyn Wire>, baud: NonZeroU32) -> Self {
        Self {
            wire,
            start: Instant::now(),
            inbound: Throttle::new(baud),
            outbound: Throttle::new(baud),
        }
    }
}

impl Wire for Paced {
    fn read(&mut self, buffer: &mut [u8]) -> Heard {
        let allowed = self.inbound.allowance(self.start.elapsed()).min(buffer.len());
        if allowed == 0 {
            return Heard::Nothing;
        }
        let heard = self.wire.read(&mut buffer[..allowed]);
        if let Heard::Bytes(count) = heard {
            self.inbound.spend(count);
        }
        heard
    }

    fn write(&mut self, bytes: &[u8]) -> usize {
        let allowed = self.outbound.allowance(self.start.elapsed()).min(bytes.len());
        if allowed == 0 {
            return 0;
        }
        let written = self.wire.write(&bytes[..allowed]);
        self.outbound.spend(written);
        written
    }
}

/// One direction of a line.
struct Throttle {
    byte_time: Duration,
    /// When the next byte may pass.
    free_at: Duration,
}

impl Throttle {
    fn new(baud: NonZeroU32) -> Self {
        Self {
            byte_time: Duration::from_secs(BITS_PER_BYTE.into()) / baud.get(),
            free_at: Duration::ZERO,
        }
    }

    fn allowance(&mut self, now: Duration) -> usize {
        self.free_at = self.free_at.max(now.saturating_sub(MAX_CATCH_UP));
        now.checked_sub(self.free_at)
            .map_or(0, |spare| 1 + spare.div_duration_f64(self.byte_time) as usize)
    }

    fn spend(&mut self, bytes: usize) {
        self.free_at += self.byte_time.mul_f64(bytes as f64);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn at_9600_baud_a_second_carries_960_bytes_however_long_the_line_was_idle() {
        let mut throttle = Throttle::new(NonZeroU32::new(9600).unwrap());
        let mut carried = 0;
        for millisecond in (60_000..=61_000).step_by(2) {
            let allowed = throttle.allowance(Duration::from_millis(millisecond));
            throttle.spend(allowed);
            carried += allowed;
        }
        assert!((960..=965).contains(&carried), "{carried}");
    }
}
