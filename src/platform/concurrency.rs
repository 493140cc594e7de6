//! How work that must not hold up a frame gets its time.

use std::io;
use std::time::Duration;

/// The longest that background work runs before it looks at its requests, or gives the frame back.
pub const SLICE: Duration = Duration::from_millis(8);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Concurrency {
    /// Each piece of work has a thread.
    Threads,
    /// There are no threads, as in a web page. Work gets a slice of time whenever its owner polls it.
    Polled,
}

/// Starts a thread that ends by itself. Only for [`Concurrency::Threads`].
pub fn spawn(name: &str, work: impl FnOnce() + Send + 'static) -> io::Result<()> {
    std::thread::Builder::new().name(name.into()).spawn(work)?;
    Ok(())
}
