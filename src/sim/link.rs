//! A client's line to a session that keeps step with the wall clock, on a thread or between the client's frames.

use std::io;
use std::time::Duration;

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender};

use super::pacer::Pacer;
use super::{Command, Request, Session, Update};
use crate::platform::{Concurrency, Instant, SLICE, spawn};

/// So that a flood of requests cannot keep the clock from running.
const MAX_REQUESTS_PER_TURN: usize = 1000;
const FINISH_TIMEOUT: Duration = Duration::from_secs(5);

/// The session ends when this is dropped.
pub struct Link {
    requests: Sender<Request>,
    pub updates: Receiver<Update>,
    sent: u64,
    /// `None` if a thread has it.
    polled: Option<Box<Runner>>,
}

impl Link {
    /// `wake` is called after each update, for clients that sleep.
    pub fn start(
        session: Session,
        concurrency: Concurrency,
        wake: impl Fn() + Send + Sync + 'static,
    ) -> io::Result<Self> {
        let (requests, inbox) = crossbeam_channel::unbounded();
        // A slow client must not hold up the clock: while the channel is full, the session just goes on.
        let (outbox, updates) = crossbeam_channel::bounded(2);
        let runner = Runner {
            session,
            pacer: Pacer::default(),
            last_turn: Instant::now(),
            inbox,
            outbox,
            wake: Box::new(wake),
        };
        let polled = match concurrency {
            Concurrency::Polled => Some(Box::new(runner)),
            Concurrency::Threads => {
                spawn("simulation", move || runner.run())?;
                None
            }
        };
        Ok(Self {
            requests,
            updates,
            sent: 0,
            polled,
        })
    }

    /// Gives a session without a thread its turn. Says how soon it needs the next; `None` if only after a request.
    pub fn poll(&mut self) -> Option<Duration> {
        let runner = self.polled.as_mut()?;
        runner.take_turn(None);
        (!runner.session.is_dormant()).then(|| Pacer::wait(&runner.session))
    }

    /// If the thread has died, `updates` tells.
    pub fn request(&mut self, request: Request) {
        if self.requests.send(request).is_ok() {
            self.sent += 1;
        }
        if let Some(runner) = &self.polled {
            (runner.wake)();
        }
    }

    pub fn command(&mut self, command: Command) {
        self.request(Request::Command(command));
    }

    /// A snapshot reflects every request once its `handled` has reached this.
    pub fn sent(&self) -> u64 {
        self.sent
    }

    pub fn remote(&self) -> Remote {
        Remote(self.requests.clone())
    }
}

/// A way in for a second client on another thread, such as the serial port.
pub struct Remote(Sender<Request>);

impl Remote {
    pub fn command(&self, command: Command) {
        _ = self.0.send(Request::Remote(command, None));
    }

    /// Returns once the command has been done, and its events have been heard.
    pub fn finish(&self, command: Command) {
        let (done, waiting) = crossbeam_channel::bounded(0);
        _ = self.0.send(Request::Remote(command, Some(done)));
        _ = waiting.recv_timeout(FINISH_TIMEOUT);
    }

    /// A client that waits while this holds cannot bury the others' requests.
    pub fn is_backed_up(&self) -> bool {
        self.0.len() > 2
    }
}

/// The session's end of a link.
struct Runner {
    session: Session,
    pacer: Pacer,
    last_turn: Instant,
    inbox: Receiver<Request>,
    outbox: Sender<Update>,
    wake: Box<dyn Fn() + Send + Sync>,
}

impl Runner {
    fn run(mut self) {
        loop {
            match self.inbox.recv_timeout(Pacer::wait(&self.session)) {
                Ok(request) => self.take_turn(Some(request)),
                Err(RecvTimeoutError::Timeout) => self.take_turn(None),
                Err(RecvTimeoutError::Disconnected) => return,
            }
        }
    }

    /// Catches up with the clock, then handles the requests, `first` before those in the inbox.
    fn take_turn(&mut self, first: Option<Request>) {
        let now = Instant::now();
        self.pacer
            .advance(&mut self.session, now - self.last_turn, || now.elapsed() < SLICE);
        self.last_turn = now;
        let requests = first
            .into_iter()
            .chain(self.inbox.try_iter().take(MAX_REQUESTS_PER_TURN));
        self.pacer.handle(&mut self.session, requests);
        if self.session.has_changed() && !self.outbox.is_full() && self.outbox.send(self.session.take_update()).is_ok()
        {
            (self.wake)();
        }
    }
}
