//! Our controller on a virtual RS-232 port, for scripts that drive the real one.

mod paced;
#[cfg(unix)]
mod pty;
mod replies;
mod server;
mod tcp;
mod wire;

#[cfg(test)]
pub use replies::bytes as reply_bytes;
pub use server::{Endpoint, PortSettings, Server};
