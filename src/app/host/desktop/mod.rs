//! The workbench in a window of the desktop.

mod graphics;
mod keyboard;
mod launch;
mod mac;
#[cfg(target_os = "macos")]
mod mac_menu;
mod modifiers;
mod screenshot;

pub use launch::run;
