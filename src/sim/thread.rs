//! Runs a session on a thread of its own, in step with the wall clock.

use std::io;
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender};

use super::{Command, Playback, Request, Session, Update};
use crate::robot::TICKS_PER_SECOND;

/// Requests and updates wait no longer than this, however fast the playback.
const SLICE: Duration = Duration::from_millis(8);
const IDLE_NAP: Duration = Duration::from_millis(250);
/// After a longer gap, such as a laptop's sleep, the simulation carries on instead of catching up.
const LONGEST_CATCH_UP: Duration = Duration::from_secs(1);

/// A client's end of the simulation thread, which ends when this is dropped.
pub struct Link {
    requests: Sender<Request>,
    pub updates: Receiver<Update>,
    sent: u64,
}

impl Link {
    /// `wake` is called after each update, for clients that sleep.
    pub fn spawn(session: Session, wake: impl Fn() + Send + 'static) -> io::Result<Self> {
        let (requests, inbox) = crossbeam_channel::unbounded();
        // A slow client must not hold up the clock: while the channel is full, the session just goes on.
        let (outbox, updates) = crossbeam_channel::bounded(2);
        std::thread::Builder::new().name("simulation".into()).spawn(move || serve(session, &inbox, &outbox, wake))?;
        Ok(Self { requests, updates, sent: 0 })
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
        let idle = session.is_idle();
        let nap = match session.playback {
            _ if idle && !session.has_changed() => IDLE_NAP,
            Playback::Fastest if !idle => Duration::ZERO,
            _ => SLICE,
        };
        let request = match inbox.recv_timeout(nap) {
            Err(RecvTimeoutError::Disconnected) => return,
            received => received.ok(),
        };

        let now = Instant::now();
        let elapsed = (now - std::mem::replace(&mut last, now)).min(LONGEST_CATCH_UP);
        let hurries = session.playback == Playback::Fastest && !idle;
        let rate = if let Playback::Times(rate) = session.playback { rate } else { 1.0 };
        ticks_owed =
            (ticks_owed + elapsed.as_secs_f64() * TICKS_PER_SECOND * rate).min(TICKS_PER_SECOND * rate.max(1.0));
        while (ticks_owed >= 1.0 || (hurries && !session.is_idle())) && now.elapsed() < SLICE {
            session.tick();
            ticks_owed = (ticks_owed - 1.0).max(0.0);
        }

        request.into_iter().chain(inbox.try_iter().take(1000)).for_each(|request| session.handle(request));
        if session.has_changed() && !outbox.is_full() && outbox.send(session.take_update()).is_ok() {
            wake();
        }
    }
}
