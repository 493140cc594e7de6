//! Copies of unsaved work, kept up to date so that it survives a crash or a kill.

mod offer;
mod slots;
mod unsaved;

pub use offer::Offer;
pub use slots::RecoverySlots;
pub use unsaved::Recovery;
