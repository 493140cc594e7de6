//! Which panels there are, and where they are docked.

mod dock;
mod panel;
mod saved;
mod titles;
mod usual;

pub use dock::{Dock, Standing, TabGroup};
pub use panel::Panel;
pub use titles::{BUTTON_WIDTH, fit_titles};
