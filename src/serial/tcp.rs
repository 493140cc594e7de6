//! The virtual port on loopback TCP.
//!
//! Any web page can make a browser send a request to a local port, and its body would be typed at the controller. So a
//! connection that opens with HTTP is dropped before one byte of it is acted on.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::time::{Duration, Instant};

use super::wire::{Heard, Wire};

const MAX_WAITING: usize = 8;
const MAX_OPENING_BYTES: usize = 8192;
/// A client that has finished sending, as `nc` does at the end of its input, still gets replies for this long.
const LINGER: Duration = Duration::from_secs(2);

pub fn listen(port: u16) -> io::Result<(Box<dyn Wire>, String)> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))?;
    listener.set_nonblocking(true)?;
    let address = listener.local_addr()?.to_string();
    Ok((
        Box::new(Tcp {
            listener,
            client: None,
            waiting: Vec::new(),
        }),
        address,
    ))
}

struct Tcp {
    listener: TcpListener,
    client: Option<Client>,
    /// They take the client's place once they send something, since a client may have gone without a word.
    waiting: Vec<TcpStream>,
}

struct Client {
    stream: TcpStream,
    /// Its first line so far; `None` once that is over.
    opening: Option<Vec<u8>>,
    finished: Option<Instant>,
}

fn is_http(opening: &[u8]) -> bool {
    const METHODS: [&str; 9] = [
        "GET", "POST", "PUT", "HEAD", "OPTIONS", "DELETE", "PATCH", "CONNECT", "TRACE",
    ];
    const TLS_HANDSHAKE: &[u8] = b"\x16\x03";
    let text = String::from_utf8_lossy(opening);
    let line = text.split(['\r', '\n']).next().unwrap_or_default();
    let is_request = |(method, rest): (&str, &str)| {
        (METHODS.contains(&method) && rest.starts_with('/')) || (rest.contains(" HTTP/") && !rest.contains('"'))
    };
    opening.starts_with(TLS_HANDSHAKE) || line.split_once(' ').is_some_and(is_request)
}

impl Tcp {
    fn newcomer(&mut self) -> Option<TcpStream> {
        while let Ok((stream, _)) = self.listener.accept() {
            if stream
                .set_nonblocking(true)
                .and_then(|()| stream.set_nodelay(true))
                .is_ok()
            {
                self.waiting.push(stream);
                self.waiting.drain(..self.waiting.len().saturating_sub(MAX_WAITING));
            }
        }
        // Whether a connection has spoken; `None` if it has gone, or is not welcome.
        let has_spoken = |stream: &TcpStream| {
            let mut first = [0; 256];
            match stream.peek(&mut first) {
                Ok(count) => (count > 0 && !is_http(&first[..count])).then_some(true),
                Err(error) => (error.kind() == ErrorKind::WouldBlock).then_some(false),
            }
        };
        self.waiting.retain(|stream| has_spoken(stream).is_some());
        let speaker = self.waiting.iter().position(|stream| has_spoken(stream) == Some(true));
        let vacant = self.client.as_ref().is_none_or(|client| client.finished.is_some());
        speaker
            .or((vacant && !self.waiting.is_empty()).then_some(0))
            .map(|index| self.waiting.remove(index))
    }
}

impl Client {
    /// `None` when it is to be dropped.
    fn read(&mut self, buffer: &mut [u8]) -> Option<Heard> {
        let count = match self.stream.read(buffer) {
            Ok(0) => {
                return (self.finished.get_or_insert_with(Instant::now).elapsed() < LINGER).then_some(Heard::Nothing);
            }
            Ok(count) => count,
            Err(error) => {
                return matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted)
                    .then_some(Heard::Nothing);
            }
        };
        if let Some(opening) = &mut self.opening {
            opening.extend(&buffer[..count]);
            if is_http(opening) {
                return None;
            }
            if opening.contains(&b'\r') || opening.len() > MAX_OPENING_BYTES {
                self.opening = None;
            }
        }

        Some(Heard::Bytes(count))
    }
}

impl Wire for Tcp {
    fn read(&mut self, buffer: &mut [u8]) -> Heard {
        if let Some(stream) = self.newcomer() {
            self.client = Some(Client {
                stream,
                opening: Some(Vec::new()),
                finished: None,
            });
            return Heard::Newcomer;
        }
        let heard = self.client.as_mut().and_then(|client| client.read(buffer));
        if heard.is_none() {
            self.client = None;
        }
        heard.unwrap_or(Heard::Nobody)
    }

    fn write(&mut self, bytes: &[u8]) -> usize {
        self.client
            .as_mut()
            .and_then(|client| client.stream.write(bytes).ok())
            .unwrap_or(0)
    }
}
