//! Carries a serial port's bytes to and from the page, which has it from Web Serial.

use crossbeam_channel::Receiver;

use super::protocol::{Base64, Request};
use crate::platform::port::{PortEnd, PortNews, Ports};

pub struct PagePort {
    wanted: Receiver<PortEnd>,
    open: Option<PortEnd>,
}

impl PagePort {
    pub fn new(has_serial: bool) -> (Self, Ports) {
        let (sender, wanted) = crossbeam_channel::unbounded();
        let ports = if has_serial {
            Ports::Chosen(sender)
        } else {
            Ports::Unavailable
        };
        (Self { wanted, open: None }, ports)
    }

    pub fn tell(&self, news: PortNews) {
        if let Some(end) = &self.open {
            end.tell(news);
        }
    }

    pub fn add_requests(&mut self, requests: &mut Vec<Request>) {
        while let Some(end) = &self.open {
            match end.take_outgoing() {
                Some(bytes) if bytes.is_empty() => return,
                Some(bytes) => requests.push(Request::WritePort { bytes: Base64(bytes) }),
                None => {
                    requests.push(Request::ClosePort);
                    self.open = None;
                }
            }
        }
        if let Ok(end) = self.wanted.try_recv() {
            requests.push(Request::OpenPort { baud: end.baud });
            self.open = Some(end);
        }
    }
}
