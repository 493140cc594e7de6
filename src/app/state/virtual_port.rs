//! The virtual serial port, through which a script on the same computer can drive the simulated controller.

use crate::project::Problem;
#[cfg(serial)]
use crate::serial;
use crate::sim::Link;

pub use serial::PortSettings;

#[derive(Default)]
pub struct VirtualPort {
    server: Option<serial::Server>,
}

impl VirtualPort {
    pub fn is_open(&self) -> bool {
        self.server.is_some()
    }

    /// What clients connect to, while it is open.
    pub fn address(&self) -> Option<&str> {
        self.server.as_ref().map(|server| server.address.as_str())
    }

    pub fn open(&mut self, settings: &PortSettings, link: &mut Link) -> Result<(), Problem> {
        self.server = Some(serial::Server::start(settings, link)?);
        Ok(())
    }

    pub fn close(&mut self) {
        self.server = None;
    }
}

/// A build without the serial port has no endpoints, so its port is always closed.
#[cfg(not(serial))]
mod serial {
    use super::{Link, Problem};

    pub enum PortSettings {}

    pub struct Server {
        pub address: String,
    }

    impl Server {
        pub fn start(settings: &PortSettings, _: &mut Link) -> Result<Self, Problem> {
            match *settings {}
        }
    }
}
