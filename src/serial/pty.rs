//! The virtual port as a pseudo-terminal, which programs open as they would a real one.

use std::fs::{self, File, TryLockError};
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
    let claim = Claim::stake(link)?;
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
            _claim: claim,
        }),
        link.display().to_string(),
    ))
}

struct Pty {
    master: TTYPort,
    device: PathBuf,
    link: PathBuf,
    has_written: bool,
    _claim: Claim,
}

/// A locked file beside the link, which tells a link that is being served from one that was left behind. The system
/// frees the lock however its holder ends.
struct Claim {
    path: PathBuf,
    _lock: File,
}

impl Claim {
    fn stake(link: &Path) -> io::Result<Self> {
        let name = link.file_name().unwrap_or_default().to_string_lossy();
        let path = link.with_file_name(format!(".{name}.scorbot-lock"));
        let lock = File::options().append(true).create(true).open(&path)?;
        match lock.try_lock() {
            Err(TryLockError::WouldBlock) => Err(io::ErrorKind::AddrInUse.into()),
            // A file system that has no locks must not keep the port shut.
            Ok(()) | Err(TryLockError::Error(_)) => Ok(Self { path, _lock: lock }),
        }
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        _ = fs::remove_file(&self.path);
    }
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
