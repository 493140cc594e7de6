//! A project's files in one piece: a zip, or a link.

mod contents;
pub mod link;
#[cfg(test)]
mod tests;
pub mod zip;

pub use contents::{Bundle, is_portable_name, too_large};
