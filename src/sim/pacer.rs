//! Turns wall-clock time into a session's ticks. It knows no thread and reads no clock.

use std::time::Duration;

use super::{Playback, Request, Session};
use crate::platform::SLICE;
use crate::robot::TICKS_PER_SECOND;

const IDLE_WAIT: Duration = Duration::from_millis(250);
/// Further behind than this, as after a laptop's sleep, the simulation carries on instead of catching up.
const MAX_SECONDS_OWED: f64 = 2.0;

#[derive(Debug, Default)]
pub struct Pacer {
    ticks_owed: f64,
}

impl Pacer {
    /// Runs the ticks that `elapsed` has made due, for as long as `has_time` holds. The rest stay owed.
    pub fn advance(&mut self, session: &mut Session, elapsed: Duration, has_time: impl Fn() -> bool) {
        let pace = session.pace();
        self.ticks_owed = match pace {
            Some(Playback::Times(rate)) => {
                let owed = self.ticks_owed + elapsed.as_secs_f64() * TICKS_PER_SECOND * rate;
                owed.min(MAX_SECONDS_OWED * TICKS_PER_SECOND * rate)
            }
            Some(Playback::Fastest) => f64::MAX,
            None => 0.0,
        };
        while self.ticks_owed >= 1.0 && has_time() && session.pace() == pace {
            session.tick();
            self.ticks_owed -= 1.0;
        }
        if session.pace() != pace || pace == Some(Playback::Fastest) {
            self.ticks_owed = 0.0;
        }
    }

    /// Passes requests on. Ticks that were owed at one pace are not made up at another.
    pub fn handle(&mut self, session: &mut Session, requests: impl Iterator<Item = Request>) {
        let pace = session.pace();
        for request in requests {
            session.handle(request);
        }
        if session.pace() != pace {
            self.ticks_owed = 0.0;
        }
    }

    /// How long a session can be left alone, if no request comes.
    pub fn wait(session: &Session) -> Duration {
        match session.pace() {
            Some(Playback::Fastest) => Duration::ZERO,
            _ if session.is_dormant() => IDLE_WAIT,
            _ => SLICE,
        }
    }
}
