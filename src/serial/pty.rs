//! The virtual port as a pseudo-terminal, which programs open as they would a real one.

use std::fs;
use std::io;
use std::os::fd::AsRawFd;
use std::path::{Path, PathBuf};

use nix::errno::Errno;
use nix::fcntl::{FcntlArg, OFlag, fcntl, open as open_device};
use nix::sys::termios::{FlushArg, tcflush};
use nix::unistd;
use serialport::{SerialPort, TTYPort};

use super::wire::{Heard, Wire};

pub fn open(link: &Path) -> io::Result<(Box<dyn Wire>, String)> {
    // Our own copy of the client's end is dropped, or there would be no telling when a client leaves.
    let (master, slave) = TTYPort::pair()?;
    let device = PathBuf::from(slave.name().ok_or(io::ErrorKind::NotFound)?);
    fcntl(master.as_raw_fd(), FcntlArg::F_SETFL(OFlag::O_NONBLOCK))?;
    // A link that an earlier run left behind is replaced. Anything else there is not ours to remove.
    if fs::read_link(link).is_ok_and(|old| old.parent() == device.parent()) {
        fs::remove_file(link)?;
    }
    std::os::unix::fs::symlink(&device, link)?;
    Ok((
        Box::new(Pty {
            master,
            device,
            link: link.to_owned(),
            has_written: false,
        }),
        link.display().to_string(),
    ))
}

struct Pty {
    master: TTYPort,
    device: PathBuf,
    link: PathBuf,
    has_written: bool,
}

impl Pty {
    /// The kernel would keep what the last client did not read for the next one.
    fn discard_unread(&self) -> nix::Result<()> {
        let slave = open_device(
            &self.device,
            OFlag::O_RDWR | OFlag::O_NOCTTY | OFlag::O_NONBLOCK,
            nix::sys::stat::Mode::empty(),
        )?;
        tcflush(slave, FlushArg::TCIFLUSH).and(unistd::close(slave))
    }
}

impl Wire for Pty {
    fn read(&mut self, buffer: &mut [u8]) -> Heard {
        match unistd::read(self.master.as_raw_fd(), buffer) {
            Ok(count @ 1..) => Heard::Bytes(count),
            Err(Errno::EAGAIN | Errno::EINTR) => Heard::Nothing,
            Ok(0) | Err(_) => {
                if self.has_written {
                    self.has_written = false;
                    _ = self.discard_unread();
                }
                Heard::Nobody
            }
        }
    }

    fn write(&mut self, bytes: &[u8]) -> usize {
        self.has_written = true;
        unistd::write(self.master.as_raw_fd(), bytes).unwrap_or(0)
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        if fs::read_link(&self.link).is_ok_and(|target| target == self.device) {
            _ = fs::remove_file(&self.link);
        }
    }
}
