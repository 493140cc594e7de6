//! Where files are kept. Every read, write, listing and `exists` goes through [`Storage`].

#[cfg(not(target_family = "wasm"))]
mod disk;
mod interface;
mod memory;
mod mounted;
#[cfg(test)]
mod tests;

#[cfg(not(target_family = "wasm"))]
pub use disk::Disk;
pub use interface::{Stamp, Storage};
pub use memory::{FileChange, InMemory};
pub use mounted::Mounted;
