//! A port that a frame can use without waiting. A thread carries its bytes on a desktop, and the page in a browser.

use crossbeam_channel::{Receiver, Sender, TryRecvError};

/// How ports are found and opened.
#[derive(Clone, Debug)]
pub enum Ports {
    /// This computer's own, by name.
    #[cfg(not(target_family = "wasm"))]
    Devices,
    /// The browser asks its user which. Whoever receives an end carries its bytes.
    Chosen(Sender<PortEnd>),
    Unavailable,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ListedPort {
    pub name: String,
    /// What a USB adapter calls itself.
    pub product: Option<String>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum PortNews {
    Opened,
    Received(Vec<u8>),
    /// It could not be opened, or has been lost, for this reason.
    Failed(String),
    /// The user chose no port.
    Declined,
}

/// Dropping it closes the port.
pub struct SerialPort {
    outgoing: Sender<Vec<u8>>,
    news: Receiver<PortNews>,
}

/// The carrier's side of a [`SerialPort`].
#[derive(Debug)]
pub struct PortEnd {
    pub baud: u32,
    outgoing: Receiver<Vec<u8>>,
    news: Sender<PortNews>,
}

impl Ports {
    /// Whether the user names the port to us, and not to the browser.
    pub fn go_by_name(&self) -> bool {
        !matches!(self, Self::Chosen(_) | Self::Unavailable)
    }

    /// USB adapters come first, since few computers have anything at their own ports.
    pub fn list(&self) -> Vec<ListedPort> {
        match self {
            #[cfg(not(target_family = "wasm"))]
            Self::Devices => devices::list(),
            Self::Chosen(_) | Self::Unavailable => Vec::new(),
        }
    }

    /// `wake` is called when a thread has news.
    #[cfg_attr(target_family = "wasm", expect(unused_variables, reason = "a page has no devices"))]
    pub fn open(&self, name: &str, baud: u32, wake: impl Fn() + Send + 'static) -> SerialPort {
        let (outgoing, to_write) = crossbeam_channel::unbounded();
        let (tell, news) = crossbeam_channel::unbounded();
        let end = PortEnd {
            baud,
            outgoing: to_write,
            news: tell,
        };
        match self {
            #[cfg(not(target_family = "wasm"))]
            Self::Devices => devices::start_carrying(name.to_owned(), end, wake),
            Self::Chosen(carrier) => _ = carrier.send(end),
            Self::Unavailable => end.tell(PortNews::Declined),
        }
        SerialPort { outgoing, news }
    }
}

impl SerialPort {
    pub fn write(&self, bytes: &[u8]) {
        _ = self.outgoing.send(bytes.to_vec());
    }

    pub fn news(&self) -> impl Iterator<Item = PortNews> {
        self.news.try_iter()
    }
}

impl PortEnd {
    pub fn tell(&self, news: PortNews) {
        _ = self.news.send(news);
    }

    /// What has been written since the last call, or `None` once the port is closed.
    pub fn take_outgoing(&self) -> Option<Vec<u8>> {
        let mut bytes = Vec::new();
        loop {
            match self.outgoing.try_recv() {
                Ok(more) => bytes.extend(more),
                Err(TryRecvError::Disconnected) if bytes.is_empty() => return None,
                Err(_) => return Some(bytes),
            }
        }
    }
}

#[cfg(not(target_family = "wasm"))]
mod devices {
    use std::io;
    use std::path::Path;

    use serialport::{SerialPortInfo, SerialPortType};

    use super::{ListedPort, PortEnd, PortNews};
    use crate::platform::port::Device;
    use crate::platform::spawn;

    pub fn list() -> Vec<ListedPort> {
        // serialport panics without this folder.
        if cfg!(target_os = "linux") && std::fs::read_dir(Path::new("/sys/class/tty")).is_err() {
            return Vec::new();
        }
        let listed = |SerialPortInfo { port_name, port_type }| ListedPort {
            name: port_name,
            product: match port_type {
                SerialPortType::UsbPort(usb) => Some(usb.product.unwrap_or_else(|| "USB".into())),
                _ => None,
            },
        };
        let found = serialport::available_ports().unwrap_or_default();
        let mut ports: Vec<_> = found.into_iter().map(listed).collect();
        ports.sort_by_cached_key(|port| (port.product.is_none(), port.name.len(), port.name.clone()));
        ports
    }

    pub fn start_carrying(name: String, end: PortEnd, wake: impl Fn() + Send + 'static) {
        let news = end.news.clone();
        let started = spawn("serial port", move || {
            if let Err(error) = carry(&name, &end, &wake) {
                end.tell(PortNews::Failed(error.to_string()));
                wake();
            }
        });
        if let Err(error) = started {
            _ = news.send(PortNews::Failed(error.to_string()));
        }
    }

    fn carry(name: &str, end: &PortEnd, wake: &impl Fn()) -> io::Result<()> {
        let mut device = Device::open(name, end.baud)?;
        end.tell(PortNews::Opened);
        wake();
        let mut unsent = Vec::new();
        while let Some(more) = end.take_outgoing() {
            unsent.extend(more);
            unsent.drain(..device.write(&unsent)?);
            let received = device.read()?;
            if !received.is_empty() {
                end.tell(PortNews::Received(received));
                wake();
            }
        }
        Ok(())
    }
}
