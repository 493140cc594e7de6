//! One of this computer's serial ports, or the loopback address of a virtual controller.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::time::Duration;

use serialport::FlowControl;

/// How long a read or a write may block.
const TIMEOUT: Duration = Duration::from_millis(10);

trait Duplex: Read + Write + Send {}

impl<T: Read + Write + Send> Duplex for T {}

/// A read or a write may move nothing. Its owner decides when that has gone on too long.
pub struct Device(Box<dyn Duplex>);

impl Device {
    pub fn open(name: &str, baud: u32) -> io::Result<Self> {
        if let Ok(address) = name.parse::<SocketAddr>()
            && address.ip().is_loopback()
        {
            let stream = TcpStream::connect(address)?;
            stream.set_nodelay(true)?;
            stream.set_read_timeout(Some(TIMEOUT))?;
            stream.set_write_timeout(Some(TIMEOUT))?;
            return Ok(Self(Box::new(stream)));
        }
        let settings = serialport::new(name, baud).flow_control(FlowControl::Software);
        Ok(Self(Box::new(settings.timeout(TIMEOUT).open()?)))
    }

    /// Says how many of the bytes it took.
    pub fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if bytes.is_empty() {
            return Ok(0);
        }
        match self.0.write(bytes) {
            Err(error) if is_timeout(&error) => Ok(0),
            // On Windows a write that times out gives 0.
            written => written,
        }
    }

    pub fn read(&mut self) -> io::Result<Vec<u8>> {
        let mut buffer = [0; 1024];
        match self.0.read(&mut buffer) {
            Ok(0) => Err(ErrorKind::UnexpectedEof.into()),
            Ok(count) => Ok(buffer[..count].to_vec()),
            Err(error) if is_timeout(&error) => Ok(Vec::new()),
            Err(error) => Err(error),
        }
    }
}

fn is_timeout(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::TimedOut | ErrorKind::WouldBlock | ErrorKind::Interrupted
    )
}

#[cfg(test)]
impl Device {
    /// As a port on Windows whose writes time out.
    pub fn stuck() -> Self {
        struct Stuck;

        impl Read for Stuck {
            fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
                Err(ErrorKind::TimedOut.into())
            }
        }

        impl Write for Stuck {
            fn write(&mut self, _: &[u8]) -> io::Result<usize> {
                Ok(0)
            }

            fn flush(&mut self) -> io::Result<()> {
                Ok(())
            }
        }

        Self(Box::new(Stuck))
    }
}
