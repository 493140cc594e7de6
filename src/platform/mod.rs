//! The little that differs between a desktop and a browser: where files are kept and chosen, how work gets time, and
//! how a serial port is reached.

mod concurrency;
#[cfg(feature = "gui")]
mod file_dialog;
mod job;
pub mod port;
mod storage;
#[cfg(feature = "gui")]
mod watcher;

pub use concurrency::{Concurrency, SLICE, spawn};
#[cfg(feature = "gui")]
pub use file_dialog::{FileDialog, FileDialogMode, FileDialogStatus};
pub use job::{Job, Progress, Work};
#[cfg(not(target_family = "wasm"))]
pub use storage::Disk;
pub use storage::{FileChange, InMemory, Mounted, Stamp, Storage};
#[cfg(feature = "gui")]
pub use watcher::FileWatcher;
/// The standard library's own clock panics in a browser.
pub use web_time::Instant;
