//! The little that differs between a desktop and a browser: where files are kept, and how work gets time.

mod storage;

pub use storage::{Disk, InMemory, Stamp, Storage};
