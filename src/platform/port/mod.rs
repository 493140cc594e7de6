//! The serial port that leads to a real controller.

#[cfg(feature = "gui")]
mod channels;
#[cfg(not(target_family = "wasm"))]
mod device;

#[cfg(feature = "gui")]
pub use channels::{ListedPort, PortEnd, PortNews, Ports, SerialPort};
#[cfg(not(target_family = "wasm"))]
pub use device::Device;
