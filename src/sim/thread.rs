//! Runs a session on a thread of its own, in step with the wall clock.

use std::io;
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender};

use super::{Command, Playback, Request, Session, Update};
use crate::robot::TICKS_PER_SECOND;

/// Requests and updates wait no longer than this, however fast the playback.
const SLICE: Duration = Duration::from_millis(8);
const IDLE_NAP: Duration = Duration::from_millis(250);
/// Further behind than this many ticks, as after a laptop's sleep, the simulation carries on instead of catching up.
const MAX_TICKS_OWED: f64 = 2.0 * TICKS_PER_SECOND;

/// A client's end of the simulation thread, which ends when this is dropped.
pub struct Link {
    requests: Sender<Request>,
    pub updates: Receiver<Update>,
    sent: u64,
}

/// A way in for a second client, such as the serial port.
pub struct Remote(Sender<Request>);

impl Remote {
    pub fn command(&self, command: Command) {
        _ = self.0.send(Request::Remote(command, None));
    }

    /// Returns once the command has been done, and its events have been heard.
    pub fn finish(&self, command: Command) {
        let (done, waiting) = crossbeam_channel::bounded(0);
        _ = self.0.send(Request::Remote(command, Some(done)));
        _ = waiting.recv_timeout(IDLE_NAP * 20);
    }

    /// A client that waits while this holds cannot bury the others' requests.
    pub fn is_backed_up(&self) -> bool {
        self.0.len() > 2
    }
}

impl Link {
    pub fn remote(&self) -> Remote {
        Remote(self.requests.clone())
    }

    /// `wake` is called after each update, for clients that sleep.
    pub fn spawn(session: Session, wake: impl Fn() + Send + 'static) -> io::Result<Self> {
        let (requests, inbox) = crossbeam_channel::unbounded();
        // A slow client must not hold up the clock: while the channel is full, the session just goes on.
        let (outbox, updates) = crossbeam_channel::bounded(2);
        std::thread::Builder::new()
            .name("simulation".into())
            .spawn(move || serve(session, &inbox, &outbox, wake))?;
        Ok(Self {
            requests,
            updates,
            sent: 0,
        })
    }

    /// If the thread has died, `updates` tells.
    pub fn request(&mut self, request: Request) {
        self.sent += u64::from(self.requests.send(request).is_ok());
    }

    pub fn command(&mut self, command: Command) {
        self.request(Request::Command(command));
    }

    /// A snapshot reflects every request once its `handled` has reached this.
    pub fn sent(&self) -> u64 {
        self.sent
    }
}

fn serve(mut session: Session, inbox: &Receiver<Request>, outbox: &Sender<Update>, wake: impl Fn()) {
    let mut last = Instant::now();
    let mut ticks_owed = 0.0;
    loop {
        let pace = session.pace();
        let nap = match pace {
            Some(Playback::Fastest) => Duration::ZERO,
            _ if (pace.is_none() || session.is_idle()) && !session.has_changed() => IDLE_NAP,
            _ => SLICE,
        };
        let request = match inbox.recv_timeout(nap) {
            Err(RecvTimeoutError::Disconnected) => return,
            received => received.ok(),
        };

        let now = Instant::now();
        let elapsed = now - std::mem::replace(&mut last, now);
        ticks_owed = match pace {
            Some(Playback::Times(rate)) => {
                (ticks_owed + elapsed.as_secs_f64() * TICKS_PER_SECOND * rate).min(MAX_TICKS_OWED * rate)
            }
            Some(Playback::Fastest) => f64::MAX,
            None => 0.0,
        };
        while ticks_owed >= 1.0 && now.elapsed() < SLICE && session.pace() == pace {
            session.tick();
            ticks_owed -= 1.0;
        }
        if session.pace() != pace || pace == Some(Playback::Fastest) {
            ticks_owed = 0.0;
        }

        let pace = session.pace();
        for request in request.into_iter().chain(inbox.try_iter().take(1000)) {
            session.handle(request);
        }
        if session.pace() != pace {
            ticks_owed = 0.0;
        }
        if session.has_changed() && !outbox.is_full() && outbox.send(session.take_update()).is_ok() {
            wake();
        }
    }
}
