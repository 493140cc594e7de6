//! Carries bytes between one client at a time and the controller's serial terminal.

use std::collections::VecDeque;
use std::io;
use std::num::NonZeroU32;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::JoinHandle;
use std::time::Duration;

use super::paced::Paced;
use super::wire::{Heard, Wire};
use crate::controller::Port;
use crate::lang::msg;
use crate::project::{Problem, problem};
use crate::sim::{Command, Link, Remote, Request};

/// A client that stops reading loses what goes beyond this, oldest first.
const MAX_UNSENT: usize = 1 << 20;
const NAP: Duration = Duration::from_millis(2);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Endpoint {
    /// On loopback only. With 0, any free port.
    Tcp(u16),
    /// The symbolic link to make.
    Pty(PathBuf),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PortSettings {
    pub endpoint: Endpoint,
    /// Without it, bytes pass as fast as they come.
    pub baud: Option<NonZeroU32>,
}

type Unsent = Arc<Mutex<VecDeque<u8>>>;

/// Serves until it is dropped.
pub struct Server {
    /// What clients open.
    pub address: String,
    stop: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
}

impl Server {
    pub fn start(PortSettings { endpoint, baud }: &PortSettings, link: &mut Link) -> Result<Self, Problem> {
        let failed = |error: io::Error| {
            let name = match endpoint {
                Endpoint::Tcp(port) => format!("127.0.0.1:{port}"),
                Endpoint::Pty(path) => path.display().to_string(),
            };
            problem(msg!("no-port", name = name, why = error.to_string()))
        };
        let (mut wire, address) = match endpoint {
            Endpoint::Tcp(port) => super::tcp::listen(*port),
            #[cfg(unix)]
            Endpoint::Pty(path) => super::pty::open(path),
            #[cfg(not(unix))]
            Endpoint::Pty(_) => Err(io::ErrorKind::Unsupported.into()),
        }
        .map_err(failed)?;
        if let Some(baud) = baud {
            wire = Box::new(Paced::new(wire, *baud));
        }

        let unsent = Unsent::default();
        let stop = Arc::new(AtomicBool::new(false));
        let filled = Arc::downgrade(&unsent);
        let stopped = Arc::clone(&stop);
        let remote = link.remote();
        link.request(Request::Tap(Box::new(move |event| {
            if let Some((bytes, unsent)) = super::replies::bytes(event).zip(filled.upgrade()) {
                let mut unsent = unsent.lock().unwrap_or_else(PoisonError::into_inner);
                unsent.extend(bytes);
                let excess = unsent.len().saturating_sub(MAX_UNSENT);
                unsent.drain(..excess);
            }
        })));
        let thread = std::thread::Builder::new()
            .name("serial".into())
            .spawn(move || carry(wire, &remote, &unsent, &stopped));
        Ok(Self {
            address,
            stop,
            thread: Some(thread.map_err(failed)?),
        })
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.stop.store(true, Ordering::Relaxed);
        if let Some(thread) = self.thread.take() {
            drop(thread.join());
        }
    }
}

fn carry(mut wire: Box<dyn Wire>, remote: &Remote, unsent: &Unsent, stop: &AtomicBool) {
    let mut buffer = [0; 1024];
    let mut connected = false;
    let unsent = || unsent.lock().unwrap_or_else(PoisonError::into_inner);
    while !stop.load(Ordering::Relaxed) {
        let heard = if remote.is_backed_up() {
            None
        } else {
            Some(wire.read(&mut buffer))
        };
        match heard {
            Some(Heard::Bytes(count)) => remote.command(Command::Type(
                Port::Serial,
                buffer[..count].iter().copied().map(char::from).collect(),
            )),
            Some(Heard::Nobody | Heard::Newcomer) => {
                // The next client must not get the last one's replies, so they are waited for and dropped.
                if connected {
                    remote.finish(Command::HangUp(Port::Serial));
                }
                unsent().clear();
            }
            Some(Heard::Nothing) | None => {}
        }
        connected = heard.map_or(connected, |heard| heard != Heard::Nobody);
        let mut unsent = unsent();
        let written = if unsent.is_empty() {
            0
        } else {
            wire.write(unsent.as_slices().0)
        };
        unsent.drain(..written);
        drop(unsent);
        if written == 0 && !matches!(heard, Some(Heard::Bytes(_) | Heard::Newcomer)) {
            std::thread::sleep(if connected { NAP } else { 5 * NAP });
        }
    }
    remote.command(Command::HangUp(Port::Serial));
}
