//! The port to a real controller, for `send` and `pull`.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::path::Path;
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, select};
use indicatif::ProgressBar;
use serialport::FlowControl;

use super::report::Reporter;
use crate::lab::{BAUD, Transfer, TransferStatus};
use crate::lang::msg;
use crate::project::{Files, Problem, problem};

/// How long a read or a write may block.
const POLL_PERIOD: Duration = Duration::from_millis(50);

trait Duplex: Read + Write {}

impl<T: Read + Write> Duplex for T {}

#[derive(clap::Args)]
pub struct Device {
    /// A serial port, or the 127.0.0.1:PORT of `scorbot serve --tcp`
    #[arg(long, value_name = "DEVICE")]
    pub port: String,
}

impl Device {
    pub fn open(&self) -> Result<Connection, Problem> {
        // Ctrl+C must not end the process: that would leave the port locked, and the controller in its editor.
        let (interrupt, interrupts) = crossbeam_channel::bounded(1);
        _ = ctrlc::set_handler(move || _ = interrupt.try_send(()));
        let port = self
            .open_port()
            .map_err(|error| problem(msg!("no-port", name = &self.port, why = error.to_string())))?;
        Ok(Connection {
            port,
            interrupts,
            transfer: Transfer::connect(),
        })
    }

    fn open_port(&self) -> io::Result<Box<dyn Duplex>> {
        if let Ok(address) = self.port.parse::<SocketAddr>()
            && address.ip().is_loopback()
        {
            let stream = TcpStream::connect(address)?;
            stream.set_nodelay(true)?;
            stream.set_read_timeout(Some(POLL_PERIOD))?;
            stream.set_write_timeout(Some(POLL_PERIOD))?;
            return Ok(Box::new(stream));
        }
        let settings = serialport::new(&self.port, BAUD).flow_control(FlowControl::Software);
        Ok(Box::new(settings.timeout(POLL_PERIOD).open()?))
    }
}

pub struct Connection {
    port: Box<dyn Duplex>,
    interrupts: Receiver<()>,
    pub transfer: Transfer,
}

impl Connection {
    /// Carries bytes until the transfer is ready for more, or has failed.
    pub fn finish(&mut self) -> Result<(), Problem> {
        let progress = ProgressBar::new(1);
        let mut last_poll = Instant::now();
        let outcome = loop {
            match self.transfer.status() {
                TransferStatus::Ready => break Ok(()),
                TransferStatus::Failed(why) => break Err(why),
                TransferStatus::Working { done, total } => {
                    progress.set_length(total as u64);
                    progress.set_position(done as u64);
                }
            }
            if self.interrupts.try_recv().is_ok() {
                self.transfer.cancel();
            }
            match exchange(&mut self.port, &mut self.transfer) {
                Ok(received) => self.transfer.poll(&received, last_poll.elapsed()),
                Err(error) => break Err(msg!("port-lost", why = error.to_string())),
            }
            last_poll = Instant::now();
        };
        progress.finish_and_clear();
        outcome.map_err(problem)
    }

    /// Makes a project of all that the controller holds.
    pub fn pull(&mut self, folder: &Path, robot: Option<String>, reporter: &Reporter) -> Result<(), Problem> {
        self.transfer.read_contents();
        self.finish()?;
        let contents = self.transfer.contents();
        reporter.show(contents.warnings());
        contents.project(robot)?.create(&Files::on_disk(), folder)
    }

    /// A line of standard input. It is empty after Ctrl+C.
    pub fn read_answer(&self) -> String {
        let (answer, answers) = crossbeam_channel::bounded(1);
        std::thread::spawn(move || answer.send(io::stdin().lines().next().and_then(Result::ok)));
        select! {
            recv(answers) -> line => line.ok().flatten().unwrap_or_default(),
            recv(self.interrupts) -> _ => String::new(),
        }
    }
}

/// One write and one read, either of which may move nothing. The transfer decides when that has gone on too long.
fn exchange(port: &mut impl Duplex, transfer: &mut Transfer) -> io::Result<Vec<u8>> {
    let is_timeout = |error: &io::Error| {
        matches!(
            error.kind(),
            ErrorKind::TimedOut | ErrorKind::WouldBlock | ErrorKind::Interrupted
        )
    };
    if !transfer.outgoing().is_empty() {
        match port.write(transfer.outgoing()) {
            // On Windows a write that times out gives 0.
            Ok(count) => transfer.mark_sent(count),
            Err(error) if is_timeout(&error) => {}
            Err(error) => return Err(error),
        }
    }
    let mut buffer = [0; 1024];
    match port.read(&mut buffer) {
        Ok(0) => Err(ErrorKind::UnexpectedEof.into()),
        Ok(count) => Ok(buffer[..count].to_vec()),
        Err(error) if is_timeout(&error) => Ok(Vec::new()),
        Err(error) => Err(error),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// As a port on Windows whose writes time out.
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

    #[test]
    fn a_port_that_takes_nothing_is_given_up_on() {
        let mut transfer = Transfer::connect();
        for _ in 0..10 {
            let received = exchange(&mut Stuck, &mut transfer).unwrap();
            transfer.poll(&received, Duration::from_secs(1));
        }
        assert_eq!(transfer.status(), TransferStatus::Failed(msg!("no-answer_at-all")));
    }
}
