//! Sending the project to a real controller, or pulling what that holds.

use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::app::background::Background;
use crate::lab::{BAUD, Contents, Export, Transfer, TransferStatus};
use crate::lang::{Diagnostic, Message, msg};
use crate::platform::Instant;
use crate::platform::port::{ListedPort, PortNews, Ports, SerialPort};

/// A hidden window gets no frames. That is not the controller's silence.
const LONGEST_FRAME: Duration = Duration::from_millis(500);

pub struct LabVisit {
    ports: Ports,
    listed: Vec<ListedPort>,
    background: Background,
    current: Option<Connection>,
    outcome: Option<VisitOutcome>,
    /// The project that was made of what the controller held, in this visit or the last.
    saved: Option<PathBuf>,
}

struct Connection {
    port: SerialPort,
    port_name: String,
    transfer: Transfer,
    /// `None` for a pull.
    export: Option<Export>,
    stage: VisitStage,
    last_poll: Instant,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum VisitStage {
    Opening,
    Connecting,
    /// Waits for leave to replace these names.
    Asking(Vec<String>),
    Reading,
    /// Waits for what was read to be stored.
    Saving,
    Loading,
}

#[derive(Clone, Debug)]
pub enum VisitOutcome {
    Sent {
        entry: Option<String>,
    },
    Pulled,
    Failed {
        why: Diagnostic,
        /// In what state a send has left the controller.
        aftermath: Option<Message>,
    },
}

impl LabVisit {
    pub fn new(ports: Ports, background: Background) -> Self {
        Self {
            ports,
            listed: Vec::new(),
            background,
            current: None,
            outcome: None,
            saved: None,
        }
    }

    pub fn ports(&self) -> &Ports {
        &self.ports
    }

    pub fn listed_ports(&self) -> &[ListedPort] {
        &self.listed
    }

    pub fn list_ports(&mut self) {
        self.listed = self.ports.list();
    }

    /// `None` between visits.
    pub fn stage(&self) -> Option<&VisitStage> {
        self.current.as_ref().map(|connection| &connection.stage)
    }

    /// How much of the stage is done, from 0 to 1.
    pub fn progress(&self) -> f32 {
        match self.current.as_ref().map(|connection| connection.transfer.status()) {
            Some(TransferStatus::Working { done, total }) => done as f32 / total as f32,
            _ => 1.0,
        }
    }

    pub fn outcome(&self) -> Option<&VisitOutcome> {
        self.outcome.as_ref()
    }

    pub fn saved(&self) -> Option<&Path> {
        self.saved.as_deref()
    }

    pub fn is_sending(&self) -> bool {
        self.current.as_ref().is_some_and(|visit| visit.export.is_some())
    }

    /// Sends the export, or pulls if there is none.
    pub fn start(&mut self, port_name: String, export: Option<Export>) {
        if self.current.is_some() {
            return;
        }
        self.outcome = None;
        self.saved = None;
        self.current = Some(Connection {
            port: self.ports.open(&port_name, BAUD, self.background.waker()),
            port_name,
            transfer: Transfer::connect(),
            export,
            stage: VisitStage::Opening,
            last_poll: Instant::now(),
        });
    }

    pub fn allow_replacing(&mut self) {
        if let Some(connection) = &mut self.current
            && matches!(connection.stage, VisitStage::Asking(_))
        {
            connection.read();
        }
    }

    pub fn cancel(&mut self) {
        let Some(connection) = &mut self.current else { return };
        match connection.stage {
            VisitStage::Opening | VisitStage::Asking(_) | VisitStage::Saving => self.current = None,
            // It goes on until the controller is back at its prompt.
            VisitStage::Connecting | VisitStage::Reading | VisitStage::Loading => connection.transfer.cancel(),
        }
    }

    /// What has been read from the controller, while that waits to be stored.
    pub fn unsaved_contents(&self) -> Option<&Contents> {
        let connection = self.current.as_ref()?;
        (connection.stage == VisitStage::Saving).then(|| connection.transfer.contents())
    }

    /// A send goes on only once what it replaces is safe.
    pub fn finish_saving(&mut self, saved: Result<PathBuf, Diagnostic>) {
        let Some(connection) = &mut self.current else { return };
        match saved {
            Ok(folder) => {
                self.saved = Some(folder);
                if !connection.load() {
                    self.end(VisitOutcome::Pulled);
                }
            }
            Err(why) => self.fail(why),
        }
    }

    /// Carries the bytes, and goes on to the next stage when it can.
    pub fn poll(&mut self) {
        let Some(connection) = &mut self.current else { return };
        let news: Vec<_> = connection.port.news().collect();
        let mut received = Vec::new();
        for news in news {
            match news {
                PortNews::Opened => connection.stage = VisitStage::Connecting,
                PortNews::Received(bytes) => received.extend(bytes),
                PortNews::Failed(why) => {
                    let why = connection.explain_loss(why);
                    return self.fail(Diagnostic::error(why));
                }
                PortNews::Declined => {
                    self.current = None;
                    return;
                }
            }
        }
        if connection.stage == VisitStage::Opening {
            return;
        }
        connection.exchange(&received);
        match connection.transfer.status() {
            TransferStatus::Working { .. } => {}
            TransferStatus::Failed(why) => self.fail(Diagnostic::error(why)),
            TransferStatus::Ready if connection.stage == VisitStage::Loading => {
                let entry = connection.export.take().and_then(|export| export.entry);
                self.end(VisitOutcome::Sent { entry });
            }
            TransferStatus::Ready => connection.go_on(),
        }
    }

    fn fail(&mut self, why: Diagnostic) {
        let aftermath = match self.stage() {
            Some(VisitStage::Loading) => Some(msg!("send-incomplete")),
            _ => self.is_sending().then(|| msg!("send-unchanged")),
        };
        self.end(VisitOutcome::Failed { why, aftermath });
    }

    fn end(&mut self, outcome: VisitOutcome) {
        self.current = None;
        self.outcome = Some(outcome);
    }
}

impl Connection {
    fn exchange(&mut self, received: &[u8]) {
        let elapsed = std::mem::replace(&mut self.last_poll, Instant::now()).elapsed();
        self.transfer.poll(received, elapsed.min(LONGEST_FRAME));
        let outgoing = self.transfer.outgoing();
        self.port.write(outgoing);
        self.transfer.mark_sent(outgoing.len());
    }

    fn explain_loss(&self, why: String) -> Message {
        match self.stage {
            VisitStage::Opening if self.port_name.is_empty() => msg!("no-port_chosen", why = why),
            VisitStage::Opening => msg!("no-port", name = &self.port_name, why = why),
            _ => msg!("port-lost", why = why),
        }
    }

    /// The transfer is ready for more.
    fn go_on(&mut self) {
        match (&self.stage, &self.export) {
            (VisitStage::Connecting, Some(export)) => {
                let replaced = self.transfer.replaced_by(export);
                if replaced.is_empty() {
                    self.load();
                } else {
                    self.stage = VisitStage::Asking(replaced);
                }
            }
            (VisitStage::Connecting, None) => self.read(),
            (VisitStage::Reading, _) => self.stage = VisitStage::Saving,
            _ => {}
        }
    }

    fn read(&mut self) {
        self.transfer.read_contents();
        self.stage = VisitStage::Reading;
    }

    /// Says whether there was anything to load.
    fn load(&mut self) -> bool {
        let Some(export) = &self.export else { return false };
        self.transfer.load(export);
        self.stage = VisitStage::Loading;
        true
    }
}
