//! Where files are kept. Every read, write, listing and `exists` goes through [`Storage`].

mod disk;
mod interface;
mod memory;
mod mounted;
#[cfg(test)]
mod tests;

pub use disk::Disk;
pub use interface::{Stamp, Storage};
pub use memory::InMemory;
pub use mounted::Mounted;
