//! What the server needs of a pseudo-terminal or a socket.

/// What a look at the wire found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heard {
    Nobody,
    Nothing,
    Bytes(usize),
    /// Another client has taken the last one's place.
    Newcomer,
}

/// Neither method blocks.
pub trait Wire: Send {
    fn read(&mut self, buffer: &mut [u8]) -> Heard;

    /// Says how much it took.
    fn write(&mut self, bytes: &[u8]) -> usize;
}
