//! The port to a real controller, for `send` and `pull`.

use std::io;
use std::path::Path;
use std::time::Instant;

use crossbeam_channel::{Receiver, select};
use indicatif::ProgressBar;

use super::report::Reporter;
use crate::lab::{BAUD, Transfer, TransferStatus};
use crate::lang::msg;
use crate::platform::port::Device;
use crate::project::{Files, Problem, problem};

#[derive(clap::Args)]
pub struct PortOption {
    /// A serial port, or the 127.0.0.1:PORT of `scorbot serve --tcp`
    #[arg(long, value_name = "DEVICE")]
    pub port: String,
}

impl PortOption {
    pub fn open(&self) -> Result<Connection, Problem> {
        // Ctrl+C must not end the process: that would leave the port locked, and the controller in its editor.
        let (interrupt, interrupts) = crossbeam_channel::bounded(1);
        _ = ctrlc::set_handler(move || _ = interrupt.try_send(()));
        let port = Device::open(&self.port, BAUD)
            .map_err(|error| problem(msg!("no-port", name = &self.port, why = error.to_string())))?;
        Ok(Connection {
            port,
            interrupts,
            transfer: Transfer::connect(),
        })
    }
}

pub struct Connection {
    port: Device,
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
fn exchange(port: &mut Device, transfer: &mut Transfer) -> io::Result<Vec<u8>> {
    transfer.mark_sent(port.write(transfer.outgoing())?);
    port.read()
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[test]
    fn a_port_that_takes_nothing_is_given_up_on() {
        let mut transfer = Transfer::connect();
        for _ in 0..10 {
            let received = exchange(&mut Device::stuck(), &mut transfer).unwrap();
            transfer.poll(&received, Duration::from_secs(1));
        }
        assert_eq!(transfer.status(), TransferStatus::Failed(msg!("no-answer_at-all")));
    }
}
