//! Which panels there are, and where they are docked.

mod dock;
mod panel;

pub use dock::Dock;
pub use panel::Panel;
