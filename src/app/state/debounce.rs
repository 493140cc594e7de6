//! A timer that gathers a burst of changes into one piece of work.

use std::time::Duration;

use crate::platform::Instant;

pub struct Debounce {
    delay: Duration,
    due: Option<Instant>,
}

impl Debounce {
    pub fn new(delay: Duration) -> Self {
        Self { delay, due: None }
    }

    /// Starts the timer unless it is running, and gives the time that is left. `None` once the work is due.
    pub fn remaining(&mut self) -> Option<Duration> {
        let now = Instant::now();
        self.due.get_or_insert(now + self.delay).checked_duration_since(now)
    }

    pub fn reset(&mut self) {
        self.due = None;
    }
}
