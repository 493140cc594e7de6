//! `scorbot send`

use std::io::{self, Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::time::Duration;

use indicatif::ProgressBar;
use serialport::FlowControl;

use super::Exit;
use super::export::ExportSource;
use super::report::Reporter;
use crate::lab::{BAUD, Downloader, Export};
use crate::lang::msg;
use crate::project::{Problem, problem};

/// A silence this long ends a reply that has no prompt.
const MOMENT: Duration = Duration::from_millis(200);

/// Type the project into a controller. It never starts a move, and has met only our virtual controller
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  scorbot send lab1 --port /dev/ttyUSB0\n  scorbot send lab1 --port COM3")]
pub struct Send {
    #[command(flatten)]
    source: ExportSource,

    /// A serial port, or the 127.0.0.1:PORT of `scorbot serve --tcp`
    #[arg(long, value_name = "DEVICE")]
    port: String,

    /// Replace programs, positions and variables without asking
    #[arg(short, long)]
    yes: bool,
}

impl Send {
    pub(super) fn execute(self, reporter: &Reporter) -> Result<Exit, Problem> {
        let (project, setup) = self.source.open()?;
        let Some(export) = super::export::export(&project, &setup, reporter) else {
            return Ok(Exit::Failure);
        };
        let failed = |error: io::Error| problem(msg!("no-port", name = &self.port, why = error.to_string()));
        let sent = match self
            .port
            .parse()
            .ok()
            .filter(|address: &SocketAddr| address.ip().is_loopback())
        {
            Some(address) => {
                let stream = TcpStream::connect(address)
                    .and_then(|stream| stream.set_read_timeout(Some(MOMENT)).map(|()| stream));
                self.send(stream.map_err(failed)?, &export, reporter)
            }
            None => {
                let port = serialport::new(&self.port, BAUD)
                    .flow_control(FlowControl::Software)
                    .timeout(MOMENT)
                    .open();
                self.send(port.map_err(|error| failed(error.into()))?, &export, reporter)
            }
        };
        let Err(refusal) = sent else { return Ok(Exit::Success) };
        reporter.show(&[*refusal]);
        Ok(Exit::Failure)
    }

    fn send<P: Read + Write>(&self, port: P, export: &Export, reporter: &Reporter) -> Result<(), Problem> {
        let mut downloader = Downloader::connect(port)?;
        let clashes = downloader.clashes(export);
        if !clashes.is_empty() && !self.yes {
            reporter.say(&msg!("send-replace", names = clashes.join(", ")));
            let answer = io::stdin().lines().next().and_then(Result::ok).unwrap_or_default();
            if !["y", "yes", "s", "si", "sí"].contains(&answer.trim().to_lowercase().as_str()) {
                return Err(problem(msg!("send-declined")));
            }
        }
        let progress = ProgressBar::new(Downloader::<P>::steps(export) as u64);
        let loaded = downloader.load(export, || progress.inc(1));
        progress.finish_and_clear();
        loaded?;
        reporter.say(&export.summary(&self.port));
        Ok(())
    }
}
