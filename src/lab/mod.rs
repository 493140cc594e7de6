//! The way to a real controller: what it would refuse, the same programs written so that it would not, and the
//! dialogue that takes them there and back.

mod check;
mod declaration;
mod export;
mod limits;
mod transfer;

pub use check::findings;
#[cfg(any(test, feature = "harness"))]
pub use export::export;
pub use export::{Export, export_project};
pub use limits::BAUD;
pub use transfer::{Contents, Transfer, TransferStatus};
